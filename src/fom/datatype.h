/* Datatypes, reduced to what decides their encoding. */
#ifndef PLENUM_FOM_DATATYPE_H
#define PLENUM_FOM_DATATYPE_H

#include "base/name_map.h"
#include "fom/fom.h"

/* The image has these numbers. */
enum datatype_kind {
  DATATYPE_UNDEFINED,
  DATATYPE_CUSTOM, /* its encoding is prose */
  DATATYPE_SIGNED,
  DATATYPE_UNSIGNED,
  DATATYPE_FLOAT,
  DATATYPE_BITS, /* a basic type of which only the size is known */
  DATATYPE_ALIAS,
  DATATYPE_ENUMERATED,
  DATATYPE_FIXED_ARRAY,
  DATATYPE_VARIABLE_ARRAY,
  DATATYPE_LENGTHLESS_ARRAY,
  DATATYPE_TERMINATED_ARRAY,
  DATATYPE_PADDING,
  DATATYPE_RECORD,
  DATATYPE_VARIANT,
  DATATYPE_EXTENDABLE_VARIANT,
  DATATYPE_KIND_COUNT
};

enum { DATATYPE_MAX_BOUNDARY = 8, DATATYPE_COUNT_SIZE = 4 };

/* A field, an enumerator, or an alternative with one range of its discriminant. */
struct datatype_part {
  const char *name;
  const struct datatype *type; /* NULL for an enumerator or an empty alternative */
  int64_t low, high;
};

/* Its strings belong to the model's modules or its arena. */
struct datatype {
  const char *name;
  uint32_t number; /* its position in the model, from 1 */
  enum datatype_kind kind;
  bool little_endian;
  /* The bytes of a basic type, the elements of a fixed array, or what padding aligns to. */
  uint32_t size;
  /* The representation, the element or the discriminant. */
  const struct datatype *base;
  const char *discriminant;
  /* Enumerators and alternatives are in the order of their values. */
  ARRAY(struct datatype_part) parts;
  struct datatype_part other; /* HLAother, if it has a name */
  size_t boundary;
};

struct fom_datatypes {
  ARRAY(struct datatype *) all;
  struct name_map by_name;
};

static inline bool datatype_is_basic(const struct datatype *type) {
  return type->kind >= DATATYPE_SIGNED && type->kind <= DATATYPE_BITS;
}

static inline bool datatype_is_variant(const struct datatype *type) {
  return type->kind == DATATYPE_VARIANT || type->kind == DATATYPE_EXTENDABLE_VARIANT;
}

static inline bool datatype_is_array(const struct datatype *type) {
  return type->kind >= DATATYPE_FIXED_ARRAY && type->kind <= DATATYPE_TERMINATED_ARRAY;
}

static inline bool datatype_has_base(const struct datatype *type) {
  return type->kind == DATATYPE_ALIAS || type->kind == DATATYPE_ENUMERATED ||
         datatype_is_array(type) || datatype_is_variant(type);
}

static inline bool datatype_has_parts(const struct datatype *type) {
  return type->kind == DATATYPE_ENUMERATED || type->kind == DATATYPE_RECORD ||
         datatype_is_variant(type);
}

/* Whether a kind can have this size. */
bool datatype_size_suits(enum datatype_kind kind, uint64_t size);

/* Returns the datatype of this name, which is undefined if it is new. The name is not copied. */
struct datatype *datatype_named(struct fom *fom, const char *name);
const struct datatype *datatype_find(const struct fom *fom, const char *name);

/* The enumerator or alternative for a value, or NULL. */
const struct datatype_part *datatype_part_for(const struct datatype *type, int64_t value);
const struct datatype_part *datatype_part_named(const struct datatype *type, const char *name);

/* Works out every boundary, once all are defined and numbered. */
void datatypes_align(struct fom_datatypes *datatypes);
void datatypes_free(struct fom_datatypes *datatypes);

#endif
