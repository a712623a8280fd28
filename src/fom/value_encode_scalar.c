/* Turns JSON into numbers, enumerators and characters. */
#include <inttypes.h>
#include <math.h>

#include "fom/encoder.h"
#include "fom/number.h"

static void put_big_endian(struct encoder *encoder, uint64_t number, size_t size) {
  store_big_endian(put_zeros(encoder, size), number, size);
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

/* As a signed number or as an unsigned one. */
static bool fits_either_way(const struct datatype *integer, int64_t number) {
  uint64_t bits = (uint64_t)number & UINT64_MAX >> (64 - 8 * integer->size);
  return (int64_t)bits == number || value_sign_extended(integer, bits) == number;
}

plenum_status encode_integer(struct encoder *encoder, const struct datatype *type,
                             const struct datatype *integer, json_t *json) {
  const struct datatype_part *enumerator =
      word_of(json) ? datatype_part_named(type, word_of(json)) : NULL;
  if (json_is_null(json) && !datatype_part_for(type, 0))
    enumerator = type->parts.count ? type->parts.items : NULL;
  if (enumerator && !fits_either_way(integer, enumerator->low))
    return misfit(encoder, "cannot be %s, whose value does not fit in %s", enumerator->name,
                  integer->name);
  uint64_t bits = enumerator ? (uint64_t)enumerator->low : 0;
  if (json_is_boolean(json) && strcasestr(type->name, "bool"))
    bits = json_is_true(json);
  else if (!enumerator && !json_is_null(json))
    TRY(read_number(encoder, type, integer, json, &bits));
  value_store(integer, put_zeros(encoder, integer->size), bits);
  return PLENUM_OK;
}

plenum_status encode_float(struct encoder *encoder, const struct datatype *type, json_t *json) {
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

plenum_status put_string(struct encoder *encoder, json_t *json, enum element_form form) {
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

plenum_status encode_character(struct encoder *encoder, json_t *json, enum element_form form) {
  size_t start = encoder->out.size;
  TRY(put_string(encoder, json, form));
  if (encoder->out.size - start != element_size(form))
    return misfit(encoder, "needs one character");
  return PLENUM_OK;
}
