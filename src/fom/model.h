/* How a model is put together, whether from modules or from an image. */
#ifndef PLENUM_FOM_MODEL_H
#define PLENUM_FOM_MODEL_H

#include "base/name_map.h"
#include "fom/source.h"

#define OBJECT_ROOT_NAME "HLAobjectRoot"
#define INTERACTION_ROOT_NAME "HLAinteractionRoot"
#define PRIVILEGE_NAME "HLAprivilegeToDeleteObject"

/* Inheritance repeats paths and members in every subclass, so a small file could ask for a great
 * deal of memory. A hierarchy may spend this much on them, and a little more for each class. */
enum { INHERITANCE_BYTES = 16 << 20, INHERITANCE_BYTES_PER_CLASS = 1024 };

struct class_entry {
  struct fom_class class;
  struct name_map children, declared;
  const struct class_entry *namesake; /* the previous class with this short name */
};

struct fom_index {
  const char *class_noun, *member_noun;
  struct name_map by_short_name;
  size_t inherited_bytes;
};

struct fom_store {
  struct arena arena;
  /* These point to handles. */
  struct name_map dimensions, transports, update_rates;
  ARRAY(struct source *) sources;
};

static inline struct class_entry *class_entry(const struct fom_class *class) {
  return (struct class_entry *)class;
}

/* It has the roots, the privilege to delete and the two standard transports. */
struct fom *model_new(void);

/* Returns NULL if the path does not fit in INHERITANCE_BYTES. */
struct fom_class *model_add_class(struct fom *fom, struct fom_hierarchy *hierarchy,
                                  struct fom_class *parent, const char *name);
struct fom_member *model_add_member(struct fom *fom, struct fom_hierarchy *hierarchy,
                                    struct fom_class *class, const char *name);

/* Each returns the handle of a name, which it adds if it is new. */
plenum_dimension model_dimension(struct fom *fom, const char *name);
plenum_transport model_transport(struct fom *fom, const char *name);
uint32_t model_update_rate(struct fom *fom, const char *name);

/* Gives every class its inherited members, once all are added. False if they do not fit. */
bool model_inherit(struct fom_hierarchy *hierarchy);

struct fom_class *class_child(const struct fom_class *class, const char *name);
/* The path may leave out the root. */
const struct fom_class *class_at_path(const struct fom_class *root, const char *path);
struct fom_member *class_declared(const struct fom_class *class, const char *name);
/* Looks in the class, which may be NULL, and its ancestors. */
const struct fom_member *class_member(const struct fom_class *class, const char *name);

#endif
