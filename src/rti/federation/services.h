/* What the files of the focus offer each other. An `on_` function handles one type of message. */
#ifndef PLENUM_RTI_FEDERATION_SERVICES_H
#define PLENUM_RTI_FEDERATION_SERVICES_H

#include "rti/federation/survey.h"

/* execution.c: federations */
request_handler on_create, on_destroy, on_list;
plenum_status find_federation(struct focus *focus, const char *name,
                              struct federation **federation);
plenum_status create_federation(struct focus *focus, const char *name, const plenum_module *mim,
                                const plenum_module *modules, size_t count,
                                const char *time_implementation);
void destroy_federation(struct federation *federation);
plenum_status extend_federation(struct federation *federation, const module_list *modules);

/* membership.c */
request_handler on_join, on_resign;
plenum_status join_by_invitation(struct guest *guest, const struct invitation *invitation);
void resign(struct member *member, plenum_resign_action action);

/* synchronization.c */
request_handler on_register_sync, on_achieve_sync;
void enter_open_sync_points(struct member *member);
void leave_sync_points(struct federation *federation, plenum_federate federate);

/* declaration.c */
request_handler on_declare_class, on_declare_interaction;
/* Takes `declaration`. */
void declare_class(struct member *member, const struct fom_class *class,
                   struct class_declaration *declaration, enum survey_ending ending);
void declare_interaction(struct member *member, const struct fom_class *class, uint32_t declares);
void withdraw_declarations(struct member *member);

/* seating.c: which conferences exist, and who sits in them */
struct class_conference *class_conference(const struct federation *federation, uint32_t class);
struct class_conference *interaction_conference(const struct federation *federation,
                                                uint32_t class);
/* After a member's declaration at a class has changed. `change` is 1 if it is new, -1 if it has
 * gone, and otherwise 0. */
void reseat_in_classes(struct member *member, const struct fom_class *class, int change);
void reseat_in_interactions(struct member *member, const struct fom_class *class, int change);
void close_class_conference_if_idle(struct federation *federation,
                                    struct class_conference *conference);
/* Lists the classes that have a conference, from `class` downwards. */
void gather_open_classes(const struct id_map *conferences, const struct fom_hierarchy *hierarchy,
                         const struct fom_class *class, struct id_set *classes);

/* naming.c */
request_handler on_reserve_names, on_release_names;
plenum_status claim_name(struct member *member, const char *text, struct object_name **name);
void vacate_name(struct federation *federation, struct object_name *name);
void release_all_names(struct member *member);
/* NULL if it is automatic. */
const char *chosen_name(const struct object *object);
const char *object_label(const struct object *object, char room[AUTOMATIC_NAME_CAPACITY]);

/* lease.c */
request_handler on_want_handles;
void grant_lease(struct member *member);
plenum_status use_leased_handle(struct member *member, plenum_object handle);

/* object.c */
request_handler on_register, on_delete, on_request_update;
void delete_object(struct federation *federation, struct object *object, plenum_federate by,
                   plenum_bytes tag);

/* announcement.c */
request_handler on_update, on_interaction;

/* discovery.c */
request_handler on_forget;
void introduce_to_listeners(struct object *object);
/* Dismisses the audience afterwards. */
void introduce_to_audience(struct object *object, struct audience *audience);
/* A member's subscriptions as they apply to the conferences under a class, noted before they change
 * so that catch_up can tell it only what is new. */
struct survey *prepare_catch_up(struct member *member, const struct fom_class *class);
void catch_up(struct survey *survey, bool publishes_more, enum survey_ending ending);

/* ownership.c */
request_handler on_floor_request, on_floor_cancel, on_floor_offer, on_floor_withdraw,
    on_floor_confirm, on_floor_hand_over, on_floor_release, on_floor_deny, on_floor_query;
/* Goes through some attributes of an object, one holder at a time. The unheld ones come first. */
struct holder_groups {
  struct federation *federation;
  const struct object *object;
  const struct id_set *attributes;
  uint64_t next_holder;
};
struct holder_groups group_by_holder(struct federation *federation, const struct object *object,
                                     const struct id_set *attributes);
bool next_holder_group(struct holder_groups *groups, plenum_federate *holder,
                       plenum_bytes *handles);

/* stakes.c */
void add_stake(struct member *member, const struct object *object,
               const struct fom_class *known_as);
void review_stake(struct member *member, const struct object *object);
void drop_stakes(struct federation *federation, const struct object *object);
/* Releases the floors that a member has as `class` and no longer publishes there. */
void release_unpublished(struct member *member, const struct fom_class *class,
                         const struct id_set *published);
void give_up_stakes(struct member *member, bool delete_objects);

/* notices.c: from what floors report to what federates are told */
struct floor_events collect_notices(struct focus *focus);
/* Sends what has been collected, which all concerns one object. */
void deliver_notices(struct federation *federation, struct object *object);
void remind_of_offers(struct member *member, struct object *object);

/* support.c */
request_handler on_set_directive, on_find_federate;
plenum_status check_federate_handle(const struct federation *federation, plenum_federate handle);

/* roster.c */
request_handler on_describe;

#endif
