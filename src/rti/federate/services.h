/* The services of the federate's half. Each has the contract of the plenum_ function of the same
 * name. Its caller has checked that pointers are there, that text is UTF-8 and, unless the service
 * takes an uplink of its own, that the federate has joined. */
#ifndef PLENUM_RTI_FEDERATE_SERVICES_H
#define PLENUM_RTI_FEDERATE_SERVICES_H

#include <plenum/region.h>

#include "fom/fom.h"
#include "rti/federate/federate.h"
#include "rti/logical_time.h"

/* Some attributes of one object, and a tag. */
struct selection {
  plenum_object object;
  const plenum_attribute *attributes;
  size_t count;
  plenum_bytes tag;
};

/* What an interaction is sent with, beyond its values and tag. */
struct sending {
  const plenum_time *time; /* NULL for none */
  plenum_retraction *retraction;
  bool has_regions;
  const plenum_region *regions;
  size_t region_count;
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
plenum_status federate_check_may_resign(const struct federate *federate,
                                        plenum_resign_action action);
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
plenum_status federate_subscribe_with_regions(struct federate *federate,
                                              plenum_object_class object_class,
                                              const plenum_attribute_regions *pairs, size_t count,
                                              bool active, const char *update_rate);
plenum_status federate_unsubscribe_with_regions(struct federate *federate,
                                                plenum_object_class object_class,
                                                const plenum_attribute_regions *pairs,
                                                size_t count);
plenum_status federate_subscribe_interaction_with_regions(
    struct federate *federate, plenum_interaction_class interaction_class,
    const plenum_region *regions, size_t count, bool active);
plenum_status
federate_unsubscribe_interaction_with_regions(struct federate *federate,
                                              plenum_interaction_class interaction_class,
                                              const plenum_region *regions, size_t count);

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
plenum_status federate_register_with_regions(struct federate *federate,
                                             plenum_object_class object_class, const char *name,
                                             const plenum_attribute_regions *pairs, size_t count,
                                             plenum_object *object);
plenum_status federate_delete_at(struct federate *federate, plenum_object object, plenum_bytes tag,
                                 plenum_time time, plenum_retraction *retraction);
plenum_status federate_local_delete(struct federate *federate, plenum_object object);
plenum_status federate_request_update(struct federate *federate, const struct selection *selection);
plenum_status federate_request_class_update(struct federate *federate,
                                            plenum_object_class object_class,
                                            const plenum_attribute *attributes, size_t count,
                                            plenum_bytes tag);

/* announcement.c */
plenum_status federate_update(struct federate *federate, plenum_object object,
                              const plenum_value *values, size_t count, plenum_bytes tag);
plenum_status federate_update_at(struct federate *federate, plenum_object object,
                                 const plenum_value *values, size_t count, plenum_bytes tag,
                                 plenum_time time, plenum_retraction *retraction);
plenum_status federate_send_as(struct federate *federate,
                               plenum_interaction_class interaction_class,
                               const plenum_value *values, size_t count, plenum_bytes tag,
                               const struct sending *sending);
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

/* transport.c */
plenum_status federate_change_attribute_transport(struct federate *federate,
                                                  const struct selection *selection,
                                                  plenum_transport transport);
plenum_status federate_change_interaction_transport(struct federate *federate,
                                                    plenum_interaction_class interaction_class,
                                                    plenum_transport transport);
plenum_status federate_query_attribute_transport(struct federate *federate, plenum_object object,
                                                 plenum_attribute attribute);
plenum_status federate_query_interaction_transport(struct federate *federate,
                                                   plenum_federate sender,
                                                   plenum_interaction_class interaction_class);

/* time.c */
plenum_status federate_get_time_type(struct federate *federate, plenum_time_type *type);
plenum_status federate_enable_regulation(struct federate *federate, plenum_time lookahead);
plenum_status federate_disable_regulation(struct federate *federate);
plenum_status federate_enable_constraint(struct federate *federate);
plenum_status federate_disable_constraint(struct federate *federate);
plenum_status federate_advance(struct federate *federate, enum advance advance, plenum_time time);
plenum_status federate_set_asynchronous_delivery(struct federate *federate, bool on);
plenum_status federate_query_time(struct federate *federate, plenum_time *time);
plenum_status federate_query_galt(struct federate *federate, plenum_time *time);
plenum_status federate_query_lits(struct federate *federate, plenum_time *time);
plenum_status federate_modify_lookahead(struct federate *federate, plenum_time lookahead);
plenum_status federate_query_lookahead(struct federate *federate, plenum_time *lookahead);
plenum_status federate_retract(struct federate *federate, plenum_retraction retraction);
plenum_status federate_change_attribute_order(struct federate *federate,
                                              const struct selection *selection,
                                              plenum_order order);
plenum_status federate_change_interaction_order(struct federate *federate,
                                                plenum_interaction_class interaction_class,
                                                plenum_order order);

/* region.c */
plenum_status federate_create_region(struct federate *federate, const plenum_dimension *dimensions,
                                     size_t count, plenum_region *region);
plenum_status federate_set_range(struct federate *federate, plenum_region region,
                                 plenum_dimension dimension, uint64_t lower, uint64_t upper);
plenum_status federate_get_range(struct federate *federate, plenum_region region,
                                 plenum_dimension dimension, uint64_t *lower, uint64_t *upper);
plenum_status federate_region_dimensions(struct federate *federate, plenum_region region,
                                         plenum_dimension **dimensions, size_t *count);
plenum_status federate_commit_regions(struct federate *federate, const plenum_region *regions,
                                      size_t count);
plenum_status federate_delete_region(struct federate *federate, plenum_region region);
plenum_status federate_set_associations(struct federate *federate, plenum_object object,
                                        const plenum_attribute_regions *pairs, size_t count,
                                        bool is_adding);
plenum_status federate_request_update_with_regions(struct federate *federate,
                                                   plenum_object_class object_class,
                                                   const plenum_attribute_regions *pairs,
                                                   size_t count, plenum_bytes tag);

/* save.c */
plenum_status federate_check_not_saving(const struct federate *federate);
plenum_status federate_check_not_restoring(const struct federate *federate);
plenum_status federate_request_save(struct federate *federate, const char *label,
                                    const plenum_time *time);
plenum_status federate_begin_save(struct federate *federate);
plenum_status federate_finish_save(struct federate *federate, bool successfully);
plenum_status federate_abort_save(struct federate *federate);
plenum_status federate_query_save_status(struct federate *federate);
plenum_status federate_request_restore(struct federate *federate, const char *label);
plenum_status federate_finish_restore(struct federate *federate, bool successfully);
plenum_status federate_abort_restore(struct federate *federate);
plenum_status federate_query_restore_status(struct federate *federate);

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
plenum_status federate_attribute_update_rate(struct federate *federate, plenum_object object,
                                             plenum_attribute attribute, double *hertz);
plenum_status federate_set_switch(struct federate *federate, plenum_switch which, bool on);
plenum_status federate_get_switch(struct federate *federate, plenum_switch which, bool *on);
plenum_status federate_normalize_federate(struct federate *federate, plenum_federate handle,
                                          uint64_t *value);

/* management.c */
/* A service or a callback. The two lists of arguments are runs of buffer_put_text. */
struct invocation {
  const char *service;
  const char *exception; /* NULL if it succeeded */
  plenum_service_group group;
  plenum_bytes supplied, returned;
};

/* Whether it has joined, and has this switch on. */
bool federate_reports(const struct federate *federate, plenum_switch which);
/* Not for one that may itself be a report of an invocation, which would go round for ever. */
bool federate_may_report_event(const struct federate *federate, const plenum_event *event);
void federate_report_invocation(struct federate *federate, const struct invocation *invocation);
void federate_report_exception(struct federate *federate, const struct invocation *invocation);
/* Whether it is a management interaction that may be sent during a save or a restore. */
bool federate_may_always_send(const struct federate *federate, plenum_interaction_class handle);

/* The model lasts until the federate resigns, even once a newer one has taken its place. */
/* An offer, or with `request` the answer to one. */
struct handing {
  const plenum_lot *lots;
  size_t count;
  plenum_bytes tag;
  const plenum_time *time; /* may be NULL */
  plenum_federate receiver;
  double timeout;
  plenum_handover request;
};

/* Which of the callbacks it has. It counts from the next join. */
void federate_take_handovers(struct federate *federate, bool offers, bool requests);
plenum_status federate_hand_over(struct federate *federate, const struct handing *handing,
                                 plenum_handover *handover);
plenum_status federate_request_handover(struct federate *federate, const plenum_object *objects,
                                        size_t count, plenum_bytes tag, double timeout,
                                        plenum_handover *handover);
/* `answer` is HANDOVER_ACCEPT, HANDOVER_DECLINE or HANDOVER_CANCEL. */
plenum_status federate_answer_handover(struct federate *federate, plenum_handover handover,
                                       uint32_t answer, plenum_bytes tag);

const struct fom *federate_fom(const struct federate *federate);

#endif
