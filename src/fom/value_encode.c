/* Turns JSON into a value. JSON's null stands for the zero value of any datatype. */
#include <inttypes.h>
#include <jansson.h>
#include <math.h>

#include "base/error.h"
#include "fom/number.h"
#include "fom/value.h"

/* A null or a short string can stand for a fixed array of any length. */
enum { MAX_FILLED = 1 << 20 };

struct encoder {
  struct buffer out;
  struct buffer path; /* of the part being encoded, for messages */
  size_t name_size;   /* of the path of the whole value */
  size_t depth, filled;
};

#define misfit(encoder, format, ...)                                                               \
  failure(PLENUM_COULD_NOT_ENCODE, "%s " format, buffer_text(&(encoder)->path), ##__VA_ARGS__)

static plenum_status encode(struct encoder *encoder, const struct datatype *type, json_t *json);

static uint8_t *put_zeros(struct encoder *encoder, size_t size) {
  uint8_t *start = memset(buffer_reserve(&encoder->out, size), 0, size);
  encoder->out.size += size;
  return start;
}

static void align(struct encoder *encoder, size_t boundary) {
  put_zeros(encoder, align_up(encoder->out.size, boundary) - encoder->out.size);
}

static void put_big_endian(struct encoder *encoder, uint64_t number, size_t size) {
  store_big_endian(put_zeros(encoder, size), number, size);
}

static plenum_status fill(struct encoder *encoder, size_t count) {
  encoder->filled += count;
  if (encoder->filled > MAX_FILLED)
    return misfit(encoder, "would be filled with more zeros than the limit of %d", MAX_FILLED);
  return PLENUM_OK;
}

/* NULL unless it is a string with no NUL in it. */
static const char *word_of(const json_t *json) {
  const char *text = json_string_value(json);
  return text && strlen(text) == json_string_length(json) ? text : NULL;
}

static const char *hex_of(const json_t *json) {
  return json_object_size(json) == 1 ? word_of(json_object_get(json, "hex")) : NULL;
}

static plenum_status put_hex(struct encoder *encoder, const char *hex) {
  if (!hex || !text_parse_hex(hex, &encoder->out))
    return misfit(encoder, "needs {\"hex\":\"...\"} with two digits for each byte");
  return PLENUM_OK;
}

static const struct datatype_part *part_named(const struct datatype *type, const char *name) {
  ARRAY_EACH (part, &type->parts)
    if (text_equal(part->name, name))
      return part;
  return NULL;
}

static plenum_status read_number(struct encoder *encoder, const struct datatype *type,
                                 const struct datatype *integer, json_t *json, uint64_t *bits) {
  const char *word = word_of(json);
  int64_t number = json_integer_value(json);
  double real = json_real_value(json);
  if (json_is_real(json) && real == trunc(real) && fabs(real) < 0x1p53)
    number = (int64_t)real;
  else if (!json_is_integer(json) && !(word && number_parse_integer(word, &number)))
    return word && type->kind == DATATYPE_ENUMERATED
               ? misfit(encoder, "cannot be \"%s\": %s has no such enumerator", word, type->name)
               : misfit(encoder, "needs %s",
                        is_boolean(type)                    ? "true or false"
                        : type->kind == DATATYPE_ENUMERATED ? "the name of an enumerator"
                                                            : "a whole number");
  bool negative = number < 0 && (!word || *word == '-');
  bool is_signed = integer->kind == DATATYPE_SIGNED;
  uint64_t highest = UINT64_MAX >> (64 - 8 * integer->size + is_signed);
  int64_t lowest = is_signed ? -(int64_t)highest - 1 : 0;
  *bits = (uint64_t)number;
  if (negative ? number < lowest : *bits > highest)
    return misfit(encoder, "needs a number from %" PRId64 " to %" PRIu64, lowest, highest);
  return PLENUM_OK;
}

static plenum_status encode_integer(struct encoder *encoder, const struct datatype *type,
                                    const struct datatype *integer, json_t *json) {
  const struct datatype_part *enumerator = word_of(json) ? part_named(type, word_of(json)) : NULL;
  if (json_is_null(json) && !datatype_part_for(type, 0))
    enumerator = type->parts.count ? type->parts.items : NULL;
  uint64_t bits = enumerator ? (uint64_t)enumerator->low : 0;
  if (json_is_boolean(json) && type->kind == DATATYPE_ENUMERATED && type->parts.count == 2)
    bits = json_is_true(json);
  else if (!enumerator && !json_is_null(json))
    TRY(read_number(encoder, type, integer, json, &bits));
  value_store(integer, put_zeros(encoder, integer->size), bits);
  return PLENUM_OK;
}

static plenum_status encode_float(struct encoder *encoder, const struct datatype *type,
                                  json_t *json) {
  uint64_t bits = 0;
  double number = json_number_value(json);
  if (json_is_number(json) && type->size == sizeof(double)) {
    bits = (union double_bits){.number = number}.bits;
  } else if (json_is_number(json)) {
    if (isinf((float)number))
      return misfit(encoder, "is too large for a 32-bit float");
    bits = (union single_bits){.number = (float)number}.bits;
  } else if (!json_is_null(json) &&
             !(word_of(json) && value_special_bits(type, word_of(json), &bits))) {
    return misfit(encoder, "needs a number, \"NaN\", \"Infinity\" or \"-Infinity\"");
  }
  value_store(type, put_zeros(encoder, type->size), bits);
  return PLENUM_OK;
}

static plenum_status put_string(struct encoder *encoder, json_t *json, enum element_form form) {
  const char *text = json_string_value(json), *end = text + json_string_length(json);
  if (form == ELEMENTS_HEX) {
    buffer_append(&encoder->out, text, json_string_length(json));
    return PLENUM_OK;
  }
  while (text < end) {
    uint32_t character = text_next_character(&text);
    if (form == ELEMENTS_LATIN1 && character > 0xff)
      return misfit(encoder, "has one byte for each character, and so cannot have U+%04X",
                    character);
    if (character > 0xffff) {
      put_big_endian(encoder, 0xd800 + ((character - 0x10000) >> 10), 2);
      character = 0xdc00 + (character & 0x3ff);
    }
    put_big_endian(encoder, character, element_size(form));
  }
  return PLENUM_OK;
}

static plenum_status encode_character(struct encoder *encoder, json_t *json,
                                      enum element_form form) {
  size_t start = encoder->out.size;
  TRY(put_string(encoder, json, form));
  if (encoder->out.size - start != element_size(form))
    return misfit(encoder, "needs one character");
  return PLENUM_OK;
}

static plenum_status encode_element(struct encoder *encoder, const struct datatype *type,
                                    size_t index, json_t *json) {
  size_t path_size = encoder->path.size;
  buffer_print(&encoder->path, "[%zu]", index);
  TRY(encode(encoder, type, json));
  encoder->path.size = path_size;
  return PLENUM_OK;
}

static plenum_status put_elements(struct encoder *encoder, const struct datatype *type,
                                  json_t *json, size_t *count) {
  enum element_form form = value_element_form(type->base);
  size_t start = encoder->out.size;
  if (json_is_array(json) || json_is_null(json)) {
    *count = json_is_null(json) ? type->size : json_array_size(json);
    for (size_t i = 0; i < *count; i++)
      TRY(encode_element(encoder, type->base, i,
                         json_is_null(json) ? json : json_array_get(json, i)));
    return PLENUM_OK;
  }
  if (form == ELEMENTS_LISTED || (is_character(form) && !json_is_string(json)))
    return misfit(encoder, "needs %s", is_character(form) ? "a string" : "an array");
  TRY(json_is_string(json) ? put_string(encoder, json, form) : put_hex(encoder, hex_of(json)));
  *count = (encoder->out.size - start) / element_size(form);
  if (json_is_string(json) && *count < type->size) {
    TRY(fill(encoder, type->size - *count));
    put_zeros(encoder, (type->size - *count) * element_size(form));
    *count = type->size;
  }
  return PLENUM_OK;
}

static plenum_status put_terminator(struct encoder *encoder, const struct datatype *type,
                                    size_t start) {
  const struct datatype *integer = value_integer_type(type->base);
  if (!integer)
    return misfit(encoder, "ends with a zero, but its elements are not integers");
  for (size_t at = start; at + integer->size <= encoder->out.size; at += integer->size)
    if (!value_load(integer, encoder->out.data + at))
      return misfit(encoder, "ends at its first zero, and so cannot have one inside it");
  put_zeros(encoder, integer->size);
  return PLENUM_OK;
}

static plenum_status encode_array(struct encoder *encoder, const struct datatype *type,
                                  json_t *json) {
  size_t start = encoder->out.size, count = 0;
  if (type->kind == DATATYPE_VARIABLE_ARRAY)
    put_zeros(encoder, DATATYPE_COUNT_SIZE);
  TRY(put_elements(encoder, type, json, &count));
  if (type->kind == DATATYPE_VARIABLE_ARRAY)
    store_big_endian(encoder->out.data + start, count, DATATYPE_COUNT_SIZE);
  if (type->kind == DATATYPE_FIXED_ARRAY && count != type->size)
    return misfit(encoder, "needs %" PRIu32 " elements, not %zu", type->size, count);
  return type->kind == DATATYPE_TERMINATED_ARRAY ? put_terminator(encoder, type, start) : PLENUM_OK;
}

/* Encodes the member of `object` that has this name. */
static plenum_status encode_member(struct encoder *encoder, const struct datatype *type,
                                   json_t *object, const char *name) {
  size_t path_size = encoder->path.size;
  buffer_print(&encoder->path, ".%s", name);
  json_t *json = json_is_null(object) ? object : json_object_get(object, name);
  if (!json && type->kind != DATATYPE_PADDING)
    return misfit(encoder, "is missing");
  TRY(encode(encoder, type, json ? json : json_null()));
  encoder->path.size = path_size;
  return PLENUM_OK;
}

static plenum_status encode_record(struct encoder *encoder, const struct datatype *type,
                                   json_t *json) {
  const char *key = NULL;
  json_t *member = NULL;
  json_object_foreach (json, key, member)
    if (!part_named(type, key))
      return misfit(encoder, "has no field \"%s\"", key);
  ARRAY_EACH (field, &type->parts)
    TRY(encode_member(encoder, field->type, json, field->name));
  return PLENUM_OK;
}

/* `key` is NULL if there is no alternative, and `type` if it is an unknown one. */
static plenum_status put_alternative(struct encoder *encoder, const struct datatype *variant,
                                     const struct datatype *type, json_t *json, const char *key) {
  bool extendable = variant->kind == DATATYPE_EXTENDABLE_VARIANT;
  if (extendable) {
    align(encoder, DATATYPE_COUNT_SIZE);
    put_zeros(encoder, DATATYPE_COUNT_SIZE);
  }
  if (!key)
    return PLENUM_OK;
  size_t length_end = encoder->out.size;
  align(encoder, variant->boundary);
  size_t start = encoder->out.size;
  TRY(type ? encode_member(encoder, type, json, key)
           : put_hex(encoder, hex_of(json_object_get(json, key))));
  if (extendable)
    store_big_endian(encoder->out.data + length_end - DATATYPE_COUNT_SIZE,
                     encoder->out.size - start, DATATYPE_COUNT_SIZE);
  return PLENUM_OK;
}

static plenum_status encode_variant(struct encoder *encoder, const struct datatype *type,
                                    json_t *json) {
  const struct datatype *integer = value_integer_type(type->base);
  if (!integer)
    return misfit(encoder, "has a discriminant that is not an integer");
  size_t start = encoder->out.size;
  if (json_is_null(json) && type->parts.count)
    value_store(integer, put_zeros(encoder, integer->size), (uint64_t)type->parts.items[0].low);
  else
    TRY(encode_member(encoder, type->base, json, type->discriminant));
  const struct datatype_part *part =
      value_part(type, integer, value_load(integer, encoder->out.data + start));
  const char *wanted = part && part->type ? part->name : NULL, *key = NULL;
  if (!wanted && type->kind == DATATYPE_EXTENDABLE_VARIANT &&
      json_object_get(json, VALUE_UNKNOWN_KEY))
    wanted = VALUE_UNKNOWN_KEY;
  json_t *member = NULL;
  json_object_foreach (json, key, member)
    if (!text_equal(key, type->discriminant) && !(wanted && text_equal(key, wanted)))
      return misfit(encoder, "cannot have \"%s\": its %s selects %s", key, type->discriminant,
                    wanted ? wanted : "no alternative");
  return put_alternative(encoder, type, part ? part->type : NULL, json, wanted);
}

/* The bytes of a value as they are. A scalar of the wrong size would shift what follows it. */
static plenum_status encode_raw(struct encoder *encoder, const struct datatype *type,
                                const char *hex) {
  const struct datatype *basic = value_integer_type(type) ? value_integer_type(type) : type;
  size_t start = encoder->out.size;
  TRY(put_hex(encoder, hex));
  if (encoder->path.size > encoder->name_size && datatype_is_basic(basic) &&
      encoder->out.size - start != basic->size)
    return misfit(encoder, "needs %" PRIu32 " bytes", basic->size);
  return PLENUM_OK;
}

static plenum_status encode_kind(struct encoder *encoder, const struct datatype *type,
                                 json_t *json) {
  bool octets = datatype_is_array(type) && value_element_form(type->base) == ELEMENTS_HEX;
  if (hex_of(json) && !octets && type->kind != DATATYPE_ALIAS)
    return encode_raw(encoder, type, hex_of(json));
  if (datatype_is_array(type))
    return encode_array(encoder, type, json);
  if (datatype_is_variant(type) || type->kind == DATATYPE_RECORD) {
    if (!json_is_object(json) && !json_is_null(json))
      return misfit(encoder, "needs an object");
    return (datatype_is_variant(type) ? encode_variant : encode_record)(encoder, type, json);
  }
  if (type->kind == DATATYPE_ALIAS && json_is_string(json) &&
      is_character(value_element_form(type)))
    return encode_character(encoder, json, value_element_form(type));
  if (type->kind != DATATYPE_ALIAS && value_integer_type(type))
    return encode_integer(encoder, type, value_integer_type(type), json);
  if (type->base)
    return encode(encoder, type->base, json);
  if (type->kind == DATATYPE_FLOAT)
    return encode_float(encoder, type, json);
  if (type->kind == DATATYPE_PADDING && json_is_null(json)) {
    align(encoder, type->size);
    return PLENUM_OK;
  }
  if (type->kind != DATATYPE_BITS || !json_is_null(json))
    return misfit(encoder, "needs {\"hex\":\"...\"}, since the FOM does not describe %s",
                  type->name);
  TRY(fill(encoder, type->size));
  put_zeros(encoder, type->size);
  return PLENUM_OK;
}

static plenum_status encode(struct encoder *encoder, const struct datatype *type, json_t *json) {
  if (encoder->depth >= VALUE_MAX_DEPTH)
    return failure(PLENUM_COULD_NOT_ENCODE, "%s is nested deeper than the limit of %d", type->name,
                   VALUE_MAX_DEPTH);
  TRY(fill(encoder, json_is_null(json)));
  align(encoder, type->boundary);
  encoder->depth++;
  TRY(encode_kind(encoder, type, json));
  encoder->depth--;
  return PLENUM_OK;
}

plenum_status fom_value_from_json(const struct fom *fom, const char *datatype, const char *json,
                                  struct buffer *out) {
  json_error_t error;
  json_t *parsed =
      json_loads(json, JSON_DECODE_ANY | JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, &error);
  if (!parsed)
    return failure(PLENUM_COULD_NOT_ENCODE, "the value is not JSON: %s", error.text);
  const struct datatype undefined = {.name = text_is_empty(datatype) ? "its datatype" : datatype,
                                     .boundary = 1};
  const struct datatype *type = datatype_find(fom, datatype);
  struct encoder encoder = {0};
  buffer_print(&encoder.path, "%s", type ? datatype : "the value");
  encoder.name_size = encoder.path.size;
  plenum_status status = encode(&encoder, type ? type : &undefined, parsed);
  if (status == PLENUM_OK)
    buffer_append(out, encoder.out.data, encoder.out.size);
  buffer_free(&encoder.out);
  buffer_free(&encoder.path);
  json_decref(parsed);
  return status;
}

char *fom_zero_value(const struct fom *fom, const char *datatype) {
  struct buffer value = {0};
  bool described = fom_value_from_json(fom, datatype, "null", &value) == PLENUM_OK;
  char *json = fom_value_to_json(fom, described ? datatype : NULL, buffer_bytes(&value));
  buffer_free(&value);
  return json;
}
