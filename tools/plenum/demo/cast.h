/* Finds in any FOM a class and attributes that a demo can play with, and values for them. */
#ifndef PLENUM_TOOLS_DEMO_CAST_H
#define PLENUM_TOOLS_DEMO_CAST_H

#include "program.h"

struct cast {
  const struct fom_class *class;
  const struct fom_member *attributes[2];
  size_t attribute_count; /* 1 if the class has no second */
};

/* `name` is NULL to leave the choice open. */
plenum_status choose_cast(const struct fom *fom, const char *name, struct cast *cast);

/* Appends a value that fits the attribute. Each `turn` gives another, if the datatype is simple.
 * Returns how well it reads: 2 for a number or text, 1 for any other decoded value, 0 for hex. */
int sample_value(const struct fom *fom, const struct fom_member *attribute, unsigned turn,
                 struct buffer *value);

#endif
