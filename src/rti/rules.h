/* The HLA rules that both halves need: a federate checks its own calls, and the focus checks again.
 */
#ifndef PLENUM_RTI_RULES_H
#define PLENUM_RTI_RULES_H

#include "base/error.h"
#include "base/id_map.h"
#include "fom/fom.h"

#define DEFAULT_TIME_IMPLEMENTATION "HLAfloat64Time"

/* What one federate has declared at one object class. */
struct class_declaration {
  struct id_set published, subscribed;
  struct id_set passive; /* a subset of `subscribed` */
  bool privilege_is_implied;
};

/* The interaction classes that one federate has declared. */
struct interaction_declarations {
  struct id_set published, subscribed, passive;
};

/* Object handles from `next` up to, but not including, `end`. */
struct lease {
  plenum_object next, end;
};

enum { AUTOMATIC_NAME_CAPACITY = 32 };

plenum_status find_object_class(const struct fom *fom, plenum_object_class handle,
                                const struct fom_class **class);
plenum_status find_interaction_class(const struct fom *fom, plenum_interaction_class handle,
                                     const struct fom_class **class);

plenum_status attribute_not_defined(const struct fom *fom, const struct fom_class *class,
                                    plenum_attribute attribute);
plenum_status check_attributes(const struct fom *fom, const struct fom_class *class,
                               const struct id_set *attributes);
plenum_status check_parameter(const struct fom *fom, const struct fom_class *class,
                              plenum_parameter parameter);

/* The handle is a valid one. */
const char *attribute_name(const struct fom *fom, plenum_attribute attribute);

/* `declarations` maps class handles to class_declarations. */
plenum_status check_class_is_published(const struct id_map *declarations,
                                       const struct fom_class *class,
                                       const struct class_declaration **declaration);
plenum_status check_attributes_are_published(const struct fom *fom,
                                             const struct id_map *declarations,
                                             const struct fom_class *class,
                                             const struct id_set *attributes);

/* Failures that either half may find. */
plenum_status interaction_not_published(const struct fom_class *class);
plenum_status attribute_not_owned(const struct fom *fom, plenum_attribute attribute,
                                  const char *object);
plenum_status privilege_not_held(const char *object);
plenum_status name_not_reserved(const char *name);
plenum_status name_in_use(const char *name);
plenum_status invalid_federate_handle(plenum_federate handle);

/* The nearest class, from `class` upwards, that has a subscription; or NULL. This is the class as
 * which an object is discovered, or an interaction received. */
const struct fom_class *discovery_class(const struct id_map *declarations,
                                        const struct fom_class *class);
const struct fom_class *receiving_class(const struct id_set *subscribed,
                                        const struct fom_class *class);

void class_declaration_free(struct class_declaration *declaration);
void class_declarations_free(struct id_map *declarations);

/* As DECLARES_... bits. */
uint32_t interaction_declares(const struct interaction_declarations *declarations,
                              plenum_interaction_class class);
void set_interaction_declares(struct interaction_declarations *declarations,
                              plenum_interaction_class class, uint32_t declares);
void interaction_declarations_free(struct interaction_declarations *declarations);

plenum_status check_update_size(size_t size, size_t limit);

plenum_status check_resign_action(uint32_t action);
bool resign_action_deletes(plenum_resign_action action);
bool resign_action_divests(plenum_resign_action action);
bool resign_action_cancels(plenum_resign_action action);

/* Names that begin with "HLA" are the RTI's, so an automatic one never clashes with a chosen one.
 */
plenum_status check_object_name(const char *name);
const char *automatic_object_name(plenum_object object, char name[AUTOMATIC_NAME_CAPACITY]);
/* 0 unless the name has that form. */
plenum_object object_of_automatic_name(const char *name);

#endif
