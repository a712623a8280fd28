/* The facts of the standard MIM of IEEE 1516.1-2010. Every name in it starts with "HLA", which the
 * tables leave out, except for the names of enumerators. */
#ifndef PLENUM_FOM_MIM_H
#define PLENUM_FOM_MIM_H

#include <stddef.h>

/* All is reliable. The roots are in timestamp order, and the rest in receive order. */
struct mim_class {
  size_t depth; /* its parent is the last class before it that is less deep */
  const char *name;
  const char *members;    /* "name:datatype ..." */
  const char *dimensions; /* of the interaction class, or of each attribute */
};

/* Each ends with a row that has no name. */
extern const struct mim_class mim_object_classes[], mim_interaction_classes[];

#endif
