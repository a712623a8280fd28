/* Turns a value into JSON. A function that returns false has found that the value does not fit. */
#include <inttypes.h>
#include <math.h>

#include "fom/json_text.h"
#include "fom/number.h"
#include "fom/value.h"

/* Elements can take no bytes at all, so the work is bounded by the size of the value instead. */
enum { BASE_ALLOWANCE = 1 << 20, ALLOWANCE_PER_BYTE = 256, MAX_ALLOWANCE = 1 << 30 };

struct decoder {
  const uint8_t *data;
  size_t at, end;
  struct buffer out;
  size_t depth, steps, allowance;
};

/* `last` says that nothing follows, which is the only way to know where a lengthless array ends. */
static bool decode(struct decoder *decoder, const struct datatype *type, bool last);

static bool put(struct decoder *decoder, const char *text) {
  buffer_append(&decoder->out, text, strlen(text));
  return true;
}

static size_t bytes_left(const struct decoder *decoder) {
  return decoder->end - decoder->at;
}

/* Padding may be missing at the very end. */
static void align(struct decoder *decoder, size_t boundary) {
  size_t aligned = align_up(decoder->at, boundary);
  decoder->at = aligned < decoder->end ? aligned : decoder->end;
}

static const uint8_t *take(struct decoder *decoder, size_t size) {
  if (size > bytes_left(decoder))
    return NULL;
  decoder->at += size;
  return decoder->data + decoder->at - size;
}

static bool take_count(struct decoder *decoder, size_t *count) {
  align(decoder, DATATYPE_COUNT_SIZE);
  const uint8_t *bytes = take(decoder, DATATYPE_COUNT_SIZE);
  *count = bytes ? load_big_endian(bytes, DATATYPE_COUNT_SIZE) : 0;
  return bytes;
}

/* Some encoders pad the end of a value as if another followed. */
static bool only_padding_left(const struct decoder *decoder, size_t boundary) {
  for (size_t at = decoder->at; at < decoder->end; at++)
    if (decoder->data[at] || at % boundary == 0)
      return false;
  return !bytes_left(decoder) || decoder->end % boundary == 0;
}

static bool take_hex(struct decoder *decoder, size_t size) {
  const uint8_t *bytes = take(decoder, size);
  if (bytes)
    write_json_hex(&decoder->out, (plenum_bytes){bytes, size});
  return bytes;
}

static bool put_name(struct decoder *decoder, const char *name) {
  write_json_text(&decoder->out, name);
  return true;
}

static bool put_key(struct decoder *decoder, const char *name) {
  if (decoder->out.data[decoder->out.size - 1] != '{')
    put(decoder, ",");
  return put_name(decoder, name) && put(decoder, ":");
}

/* Many JSON readers refuse an integer above INT64_MAX, so that is a string. */
static bool put_integer(struct decoder *decoder, const struct datatype *integer, uint64_t bits) {
  if (integer->kind == DATATYPE_SIGNED)
    buffer_print(&decoder->out, "%" PRId64, value_sign_extended(integer, bits));
  else
    buffer_print(&decoder->out, bits > INT64_MAX ? "\"%" PRIu64 "\"" : "%" PRIu64, bits);
  return true;
}

static bool decode_integer(struct decoder *decoder, const struct datatype *type, uint64_t *bits) {
  const struct datatype *integer = value_integer_type(type);
  const uint8_t *bytes = integer ? take(decoder, integer->size) : NULL;
  if (!bytes)
    return false;
  *bits = value_load(integer, bytes);
  if (is_boolean(type) && *bits <= 1)
    return put(decoder, *bits ? "true" : "false");
  const struct datatype_part *enumerator =
      type->kind == DATATYPE_ENUMERATED ? value_part(type, integer, *bits) : NULL;
  return enumerator ? put_name(decoder, enumerator->name) : put_integer(decoder, integer, *bits);
}

static bool decode_float(struct decoder *decoder, const struct datatype *type) {
  const uint8_t *bytes = take(decoder, type->size);
  if (!bytes)
    return false;
  uint64_t bits = value_load(type, bytes);
  const char *special = value_special_name(type, bits);
  if (special)
    return put_name(decoder, special);
  bool single = type->size == sizeof(float);
  double number = single ? (union single_bits){.bits = (uint32_t)bits}.number
                         : (union double_bits){.bits = bits}.number;
  if (isnan(number))
    write_json_hex(&decoder->out, (plenum_bytes){bytes, type->size});
  else
    number_put_real(&decoder->out, number, single);
  return true;
}

static bool is_zero(const uint8_t *bytes, size_t size) {
  return load_big_endian(bytes, size) == 0;
}

/* An array of characters or octets. */
static bool decode_run(struct decoder *decoder, const struct datatype *type, size_t count,
                       enum element_form form) {
  size_t size = element_size(form);
  if (form == ELEMENTS_HEX)
    return take_hex(decoder, count);
  const uint8_t *units = take(decoder, count * size);
  if (!units)
    return false;
  while (type->kind == DATATYPE_FIXED_ARRAY && count && is_zero(units + (count - 1) * size, size))
    count--;
  return write_json_units(&decoder->out, units, count, size);
}

static bool decode_list(struct decoder *decoder, const struct datatype *type, size_t count) {
  bool lengthless = type->kind == DATATYPE_LENGTHLESS_ARRAY;
  put(decoder, "[");
  for (size_t i = 0; lengthless ? !only_padding_left(decoder, type->boundary) : i < count; i++) {
    put(decoder, i ? "," : "");
    if (!decode(decoder, type->base, false))
      return false;
  }
  return put(decoder, "]");
}

static bool count_to_terminator(const struct decoder *decoder, size_t size, size_t *count) {
  for (*count = 0; (*count + 1) * size <= bytes_left(decoder); ++*count)
    if (is_zero(decoder->data + decoder->at + *count * size, size))
      return true;
  return false;
}

static bool decode_array(struct decoder *decoder, const struct datatype *type, bool last) {
  enum element_form form = value_element_form(type->base);
  size_t count = type->size, terminator = 0;
  if (type->kind == DATATYPE_VARIABLE_ARRAY && !take_count(decoder, &count))
    return false;
  if (type->kind == DATATYPE_LENGTHLESS_ARRAY) {
    if (!last)
      return false;
    count = bytes_left(decoder) / element_size(form);
  }
  if (type->kind == DATATYPE_TERMINATED_ARRAY) {
    const struct datatype *integer = value_integer_type(type->base);
    if (!integer || !count_to_terminator(decoder, integer->size, &count))
      return false;
    terminator = integer->size;
  }
  bool fits = form == ELEMENTS_LISTED ? decode_list(decoder, type, count)
                                      : decode_run(decoder, type, count, form);
  return fits && take(decoder, terminator);
}

static bool decode_record(struct decoder *decoder, const struct datatype *type, bool last) {
  put(decoder, "{");
  for (size_t i = 0; i < type->parts.count; i++) {
    const struct datatype_part *field = &type->parts.items[i];
    decoder->steps++;
    if (field->type->kind == DATATYPE_PADDING)
      align(decoder, field->type->size);
    else if (!put_key(decoder, field->name) ||
             !decode(decoder, field->type, last && i + 1 == type->parts.count))
      return false;
  }
  return put(decoder, "}");
}

/* The alternative comes after its length, so one that is not known can be stepped over. */
static bool decode_extension(struct decoder *decoder, const struct datatype *type,
                             const struct datatype_part *part) {
  size_t length = 0, end = decoder->end;
  if (!take_count(decoder, &length))
    return false;
  if (length)
    align(decoder, type->boundary);
  if (length > bytes_left(decoder))
    return false;
  if (!part || !part->type)
    return !length || (put_key(decoder, VALUE_UNKNOWN_KEY) && take_hex(decoder, length));
  decoder->end = decoder->at + length;
  bool fits = put_key(decoder, part->name) && decode(decoder, part->type, true) &&
              only_padding_left(decoder, type->boundary);
  decoder->at = decoder->end;
  decoder->end = end;
  return fits;
}

static bool decode_variant(struct decoder *decoder, const struct datatype *type, bool last) {
  uint64_t bits = 0;
  put(decoder, "{");
  if (!put_key(decoder, type->discriminant) || !decode_integer(decoder, type->base, &bits))
    return false;
  const struct datatype_part *part = value_part(type, value_integer_type(type->base), bits);
  if (type->kind == DATATYPE_EXTENDABLE_VARIANT)
    return decode_extension(decoder, type, part) && put(decoder, "}");
  if (!part || !part->type)
    return put(decoder, "}");
  align(decoder, type->boundary);
  return put_key(decoder, part->name) && decode(decoder, part->type, last) && put(decoder, "}");
}

static bool decode_kind(struct decoder *decoder, const struct datatype *type, bool last) {
  uint64_t bits = 0;
  if (datatype_is_array(type))
    return decode_array(decoder, type, last);
  if (datatype_is_variant(type))
    return decode_variant(decoder, type, last);
  switch (type->kind) {
  case DATATYPE_SIGNED:
  case DATATYPE_UNSIGNED:
    return decode_integer(decoder, type, &bits);
  case DATATYPE_ENUMERATED:
    return value_integer_type(type) ? decode_integer(decoder, type, &bits)
                                    : decode(decoder, type->base, last);
  case DATATYPE_FLOAT:
    return decode_float(decoder, type);
  case DATATYPE_BITS:
    return take_hex(decoder, type->size);
  case DATATYPE_ALIAS:
    return is_character(value_element_form(type))
               ? decode_run(decoder, type, 1, value_element_form(type))
               : decode(decoder, type->base, last);
  case DATATYPE_PADDING:
    align(decoder, type->size);
    return put(decoder, "null");
  case DATATYPE_RECORD:
    return decode_record(decoder, type, last);
  default:
    return false;
  }
}

static bool decode(struct decoder *decoder, const struct datatype *type, bool last) {
  if (decoder->depth >= VALUE_MAX_DEPTH ||
      ++decoder->steps + decoder->out.size > decoder->allowance)
    return false;
  align(decoder, type->boundary);
  decoder->depth++;
  bool fits = decode_kind(decoder, type, last);
  decoder->depth--;
  return fits;
}

char *fom_value_to_json(const struct fom *fom, const char *datatype, plenum_bytes value) {
  const struct datatype *type = datatype_find(fom, datatype);
  size_t allowance = BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * value.size;
  struct decoder decoder = {.data = value.size ? value.data : "",
                            .end = value.size,
                            .allowance = allowance < MAX_ALLOWANCE ? allowance : MAX_ALLOWANCE};
  if (!type || !decode(&decoder, type, true) || !only_padding_left(&decoder, type->boundary)) {
    decoder.out.size = 0;
    write_json_hex(&decoder.out, value);
  }
  return buffer_take_text(&decoder.out);
}
