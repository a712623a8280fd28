/* The services of the federate's half. Each has the contract of the plenum_ function of the same
 * name. Its caller has checked that pointers are there, that text is UTF-8 and, unless the service
 * takes an uplink of its own, that the federate has joined. */
#ifndef PLENUM_RTI_FEDERATE_SERVICES_H
#define PLENUM_RTI_FEDERATE_SERVICES_H

#include "fom/fom.h"
#include "rti/federate/federate.h"

/* Some attributes of one object, and a tag. */
struct selection {
  plenum_object object;
  const plenum_attribute *attributes;
  size_t count;
  plenum_bytes tag;
};

/* execution.c. The uplink is a call to the federation concerned. */
plenum_status federate_create_federation(struct uplink *uplink, const plenum_module *modules,
                                         size_t count, const plenum_module *mim,
                                         const char *time_implementation);
plenum_status federate_destroy_federation(struct uplink *uplink);
plenum_status federate_describe_federation(struct uplink *uplink, size_t max_floors, char **json);
plenum_status federate_list_federations(struct federate *federate, struct uplink *uplink);

/* membership.c. The uplink is kept until the federate resigns, loses it or is reset. */
plenum_status federate_check_may_join(const struct federate *federate);
plenum_status federate_join(struct federate *federate, struct uplink *uplink, const char *name,
                            const char *type, const plenum_module *modules, size_t count,
                            plenum_federate *self);
plenum_status federate_resign(struct federate *federate, plenum_resign_action action);
/* Resigns by the automatic resign directive, whatever that leaves behind. */
plenum_status federate_walk_out(struct federate *federate);

/* synchronization.c */
plenum_status federate_register_sync_point(struct federate *federate, const char *label,
                                           const plenum_federate *federates, size_t count,
                                           plenum_bytes tag);
plenum_status federate_achieve_sync_point(struct federate *federate, const char *label,
                                          bool successfully);

/* declaration.c */
plenum_status federate_publish(struct federate *federate, plenum_object_class object_class,
                               const plenum_attribute *attributes, size_t count);
plenum_status federate_unpublish(struct federate *federate, plenum_object_class object_class,
                                 const plenum_attribute *attributes, size_t count);
plenum_status federate_unpublish_class(struct federate *federate, plenum_object_class object_class);
plenum_status federate_subscribe(struct federate *federate, plenum_object_class object_class,
                                 const plenum_attribute *attributes, size_t count, bool active,
                                 const char *update_rate);
plenum_status federate_unsubscribe(struct federate *federate, plenum_object_class object_class,
                                   const plenum_attribute *attributes, size_t count);
plenum_status federate_unsubscribe_class(struct federate *federate,
                                         plenum_object_class object_class);
plenum_status federate_publish_interaction(struct federate *federate,
                                           plenum_interaction_class interaction_class);
plenum_status federate_unpublish_interaction(struct federate *federate,
                                             plenum_interaction_class interaction_class);
plenum_status federate_subscribe_interaction(struct federate *federate,
                                             plenum_interaction_class interaction_class,
                                             bool active);
plenum_status federate_unsubscribe_interaction(struct federate *federate,
                                               plenum_interaction_class interaction_class);

/* naming.c */
plenum_status federate_reserve_name(struct federate *federate, const char *name);
plenum_status federate_reserve_names(struct federate *federate, const char *const *names,
                                     size_t count);
plenum_status federate_release_names(struct federate *federate, const char *const *names,
                                     size_t count);

/* object.c */
plenum_status federate_register(struct federate *federate, plenum_object_class object_class,
                                const char *name, plenum_object *object);
plenum_status federate_delete(struct federate *federate, plenum_object object, plenum_bytes tag);
plenum_status federate_local_delete(struct federate *federate, plenum_object object);
plenum_status federate_request_update(struct federate *federate, const struct selection *selection);
plenum_status federate_request_class_update(struct federate *federate,
                                            plenum_object_class object_class,
                                            const plenum_attribute *attributes, size_t count,
                                            plenum_bytes tag);

/* announcement.c */
plenum_status federate_update(struct federate *federate, plenum_object object,
                              const plenum_value *values, size_t count, plenum_bytes tag);
plenum_status federate_send(struct federate *federate, plenum_interaction_class interaction_class,
                            const plenum_value *values, size_t count, plenum_bytes tag);

/* ownership.c */
plenum_status federate_divest(struct federate *federate, const struct selection *selection);
plenum_status federate_offer(struct federate *federate, const struct selection *selection);
plenum_status federate_confirm_offer(struct federate *federate, const struct selection *selection);
plenum_status federate_cancel_offer(struct federate *federate, const struct selection *selection);
plenum_status federate_acquire(struct federate *federate, const struct selection *selection);
plenum_status federate_acquire_if_available(struct federate *federate,
                                            const struct selection *selection);
plenum_status federate_cancel_acquisition(struct federate *federate,
                                          const struct selection *selection);
plenum_status federate_deny_release(struct federate *federate, const struct selection *selection);
plenum_status federate_divest_if_wanted(struct federate *federate,
                                        const struct selection *selection,
                                        plenum_attribute *divested, size_t *divested_count);
plenum_status federate_query_ownership(struct federate *federate,
                                       const struct selection *selection);
plenum_status federate_owns(struct federate *federate, plenum_object object,
                            plenum_attribute attribute, bool *owned);

/* support.c */
plenum_status federate_get_resign_directive(struct federate *federate,
                                            plenum_resign_action *action);
plenum_status federate_set_resign_directive(struct federate *federate, plenum_resign_action action);
plenum_status federate_self(struct federate *federate, plenum_federate *self);
plenum_status federate_find_federate(struct federate *federate, const char *name,
                                     plenum_federate *found);
plenum_status federate_federate_name(struct federate *federate, plenum_federate handle,
                                     char **name);
plenum_status federate_known_class(struct federate *federate, plenum_object object,
                                   plenum_object_class *object_class);
plenum_status federate_find_object(struct federate *federate, const char *name,
                                   plenum_object *object);
plenum_status federate_object_name(struct federate *federate, plenum_object object, char **name);

/* The model lasts until the federate resigns, even once a newer one has taken its place. */
const struct fom *federate_fom(const struct federate *federate);

#endif
