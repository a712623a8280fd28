/* The HLA rules that both halves need: a federate checks its own calls, and the focus checks again.
 */
#ifndef PLENUM_RTI_RULES_H
#define PLENUM_RTI_RULES_H

#include "rti/declaration.h"
#include "rti/logical_time.h"

/* Object handles from `next` up to, but not including, `end`. */
struct lease {
  plenum_object next, end;
};

enum { AUTOMATIC_NAME_CAPACITY = 32 };

plenum_status find_class(const struct fom *fom, enum class_kind kind, uint32_t handle,
                         const struct fom_class **class);
plenum_status find_dimension(const struct fom *fom, plenum_dimension handle,
                             const struct fom_dimension **dimension);
plenum_status check_transport(const struct fom *fom, plenum_transport transport);
plenum_status check_order(plenum_order order);

#define FEDERATE_DIMENSION "HLAfederate"
#define SERVICE_GROUP_DIMENSION "HLAserviceGroup"
/* Where a federate lies in FEDERATE_DIMENSION. */
uint64_t normalized_federate(const struct fom *fom, plenum_federate federate);

/* Whether every handle of the older model means the same in the newer one. */
bool model_extends(const struct fom *newer, const struct fom *older);

/* A set of switches has one bit for each plenum_switch that is on. */
#define SWITCH_BIT(which) (1U << (which))
#define FEDERATION_SWITCHES                                                                        \
  (SWITCH_BIT(PLENUM_AUTO_PROVIDE) | SWITCH_BIT(PLENUM_DELAY_SUBSCRIPTION_EVALUATION))
uint32_t switches_of(const struct fom *fom);
plenum_status check_switch(uint64_t which);
static inline plenum_switch relevance_switch(enum class_kind kind) {
  return kind == OBJECT_CLASSES ? PLENUM_CLASS_RELEVANCE_ADVISORY
                                : PLENUM_INTERACTION_RELEVANCE_ADVISORY;
}
plenum_status check_switch_may_be_set(uint32_t switches, uint64_t which, bool on);

plenum_status attribute_not_defined(const struct fom *fom, const struct fom_class *class,
                                    plenum_attribute attribute);
plenum_status check_attributes(const struct fom *fom, const struct fom_class *class,
                               const struct id_set *attributes);
plenum_status check_parameter(const struct fom *fom, const struct fom_class *class,
                              plenum_parameter parameter);

/* The handle is a valid one. */
const char *attribute_name(const struct fom *fom, plenum_attribute attribute);

/* Failures that either half may find. */
plenum_status attribute_not_owned(const struct fom *fom, plenum_attribute attribute,
                                  const char *object);
plenum_status attribute_on_offer(const struct fom *fom, plenum_attribute attribute,
                                 const char *object);
plenum_status no_such_object(plenum_object object);
plenum_status privilege_not_held(const char *object);
plenum_status name_not_reserved(const char *name);
plenum_status name_in_use(const char *name);
plenum_status invalid_federate_handle(plenum_federate handle);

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
