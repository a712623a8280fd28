#include "fom/value.h"

static const struct special {
  const char *name;
  uint32_t single_bits;
  uint64_t double_bits;
} specials[] = {
    {"NaN", 0x7fc00000, 0x7ff8000000000000},
    {"-NaN", 0xffc00000, 0xfff8000000000000},
    {"Infinity", 0x7f800000, 0x7ff0000000000000},
    {"-Infinity", 0xff800000, 0xfff0000000000000},
};

const struct datatype *value_integer_type(const struct datatype *type) {
  for (size_t depth = 0; depth < VALUE_MAX_DEPTH; depth++, type = type->base) {
    if (type->kind == DATATYPE_SIGNED || type->kind == DATATYPE_UNSIGNED)
      return type;
    if (type->kind != DATATYPE_ALIAS && type->kind != DATATYPE_ENUMERATED)
      break;
  }
  return NULL;
}

enum element_form value_element_form(const struct datatype *element) {
  const struct datatype *integer = value_integer_type(element);
  if (!integer)
    return ELEMENTS_LISTED;
  for (; element->kind == DATATYPE_ALIAS; element = element->base) {
    if (integer->size == 1 && text_equal(element->name, "HLAASCIIchar"))
      return ELEMENTS_LATIN1;
    if (integer->size == 2 && text_equal(element->name, "HLAunicodeChar"))
      return ELEMENTS_UTF16;
  }
  return integer->size == 1 && text_equal(element->name, "HLAoctet") ? ELEMENTS_HEX
                                                                     : ELEMENTS_LISTED;
}

static uint64_t in_byte_order(const struct datatype *basic, uint64_t bits) {
  return basic->little_endian ? __builtin_bswap64(bits) >> (64 - 8 * basic->size) : bits;
}

uint64_t value_load(const struct datatype *basic, const uint8_t *at) {
  return in_byte_order(basic, load_big_endian(at, basic->size));
}

void value_store(const struct datatype *basic, uint8_t *at, uint64_t bits) {
  store_big_endian(at, in_byte_order(basic, bits), basic->size);
}

int64_t value_sign_extended(const struct datatype *integer, uint64_t bits) {
  uint64_t sign = UINT64_C(1) << (8 * integer->size - 1);
  return (int64_t)((bits ^ sign) - sign);
}

const struct datatype_part *value_part(const struct datatype *type, const struct datatype *integer,
                                       uint64_t bits) {
  const struct datatype_part *part = datatype_part_for(type, (int64_t)bits);
  if (part && part != &type->other)
    return part;
  return datatype_part_for(type, value_sign_extended(integer, bits));
}

static uint64_t bits_of(const struct special *special, const struct datatype *real) {
  return real->size == sizeof(float) ? special->single_bits : special->double_bits;
}

const char *value_special_name(const struct datatype *real, uint64_t bits) {
  for (size_t i = 0; i < COUNT_OF(specials); i++)
    if (bits_of(&specials[i], real) == bits)
      return specials[i].name;
  return NULL;
}

bool value_special_bits(const struct datatype *real, const char *name, uint64_t *bits) {
  for (size_t i = 0; i < COUNT_OF(specials); i++) {
    *bits = bits_of(&specials[i], real);
    if (text_equal(specials[i].name, name))
      return true;
  }
  return false;
}
