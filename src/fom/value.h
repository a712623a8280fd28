/* What the two directions of turning values into JSON share. */
#ifndef PLENUM_FOM_VALUE_H
#define PLENUM_FOM_VALUE_H

#include "base/text.h"
#include "fom/datatype.h"

/* A datatype may contain itself. */
enum { VALUE_MAX_DEPTH = 128 };

/* The key for what an extendable variant record carries when no alternative describes it. */
#define VALUE_UNKNOWN_KEY "HLAunknown"

/* How an array's elements are shown together. */
enum element_form { ELEMENTS_LISTED, ELEMENTS_HEX, ELEMENTS_LATIN1, ELEMENTS_UTF16 };

union single_bits {
  uint32_t bits;
  float number;
};

union double_bits {
  uint64_t bits;
  double number;
};

static inline size_t align_up(size_t offset, size_t boundary) {
  return (offset + boundary - 1) / boundary * boundary;
}

static inline bool is_character(enum element_form form) {
  return form == ELEMENTS_LATIN1 || form == ELEMENTS_UTF16;
}

/* The bytes of one element, unless they are listed. */
static inline size_t element_size(enum element_form form) {
  return form == ELEMENTS_UTF16 ? 2 : 1;
}

static inline bool is_boolean(const struct datatype *type) {
  return text_equal(type->name, "HLAboolean");
}

enum element_form value_element_form(const struct datatype *element);

/* The integer that a datatype is represented by, through aliases and enumerations, or NULL. */
const struct datatype *value_integer_type(const struct datatype *type);

/* The bits of an integer or a float. */
uint64_t value_load(const struct datatype *basic, const uint8_t *at);
void value_store(const struct datatype *basic, uint8_t *at, uint64_t bits);
int64_t value_sign_extended(const struct datatype *integer, uint64_t bits);

/* The enumerator or alternative for an integer's bits. A FOM may write 255 for a signed octet, or
 * -1 for an unsigned one. */
const struct datatype_part *value_part(const struct datatype *type, const struct datatype *integer,
                                       uint64_t bits);

/* The floats that JSON has no number for are strings. These give NULL or false for any other. */
const char *value_special_name(const struct datatype *real, uint64_t bits);
bool value_special_bits(const struct datatype *real, const char *name, uint64_t *bits);

#endif
