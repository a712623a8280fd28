/* What the files of the focus offer each other. An `on_` function handles one type of message. */
#ifndef PLENUM_RTI_FEDERATION_SERVICES_H
#define PLENUM_RTI_FEDERATION_SERVICES_H

#include "rti/federation/survey.h"
#include "rti/federation/timed.h"

/* execution.c: federations */
request_handler on_create, on_destroy, on_list;
plenum_status find_federation(struct focus *focus, const char *name,
                              struct federation **federation);
plenum_status create_federation(struct focus *focus, const char *name, const plenum_module *mim,
                                const plenum_module *modules, size_t count,
                                const char *time_implementation);
void destroy_federation(struct federation *federation);
/* These two leave the model and the directory to the caller. */
struct federation *new_federation(struct focus *focus, const char *name,
                                  plenum_time_type time_type);
void free_federation(struct federation *federation);
plenum_status extend_federation(struct federation *federation, const module_list *modules);

/* membership.c */
request_handler on_join, on_resign;
plenum_status join_by_invitation(struct guest *guest, const struct invitation *invitation);
void resign(struct member *member, plenum_resign_action action);
/* These two leave its guest to the caller. */
struct member *new_member(struct federation *federation, plenum_federate handle, const char *name,
                          const char *type, uint32_t switches);
void remove_member(struct member *member, plenum_resign_action action);

/* synchronization.c */
request_handler on_register_sync, on_achieve_sync;
struct sync_point *add_sync_point(struct federation *federation, const char *label,
                                  plenum_bytes tag, bool takes_newcomers);
void enter_open_sync_points(struct member *member);
void leave_sync_points(struct federation *federation, plenum_federate federate);

/* declaration.c */
request_handler on_declare_class, on_declare_interaction;
/* Takes `declaration`, whose regions are the member's. */
void declare(struct member *member, enum class_kind kind, const struct fom_class *class,
             struct class_declaration *declaration, enum survey_ending ending);
/* Checks and makes the declaration that a message has. */
plenum_status read_declaration(struct member *member, enum class_kind kind,
                               const struct message *message, enum survey_ending ending);
void withdraw_declarations(struct member *member);

/* seating.c: which conferences exist, and who sits in them */
/* After a member's declaration at a class has changed. `change` is 1 if it is new, -1 if it has
 * gone, and otherwise 0. */
void reseat(struct member *member, enum class_kind kind, const struct fom_class *class, int change);
struct class_conference *open_conference(struct federation *federation, enum class_kind kind,
                                         const struct fom_class *class);
void close_conference_if_idle(struct class_conference *open, enum class_kind kind);
/* Sees that a member hears of the deletion of an object that it has met without listening. */
void note_may_know(const struct member *member, const struct object *object);
/* Lists the classes that have a conference, from `class` downwards. */
void gather_open_classes(const struct federation *federation, enum class_kind kind,
                         const struct fom_class *class, struct id_set *classes);

/* naming.c */
request_handler on_reserve_names, on_release_names;
/* Finds a name, or adds it with this reserver, which may be NULL. */
struct object_name *enter_name(struct federation *federation, const char *text,
                               struct member *reserver);
plenum_status claim_name(struct member *member, const char *text, struct object_name **name);
void vacate_name(struct federation *federation, struct object_name *name);
void release_all_names(struct member *member);
/* NULL if it is automatic. */
const char *chosen_name(const struct object *object);
const char *object_label(const struct object *object, char room[AUTOMATIC_NAME_CAPACITY]);

/* lease.c */
request_handler on_want_handles;
/* Sets the next block aside for a member; grant_lease also tells it. */
struct lease renew_lease(struct member *member);
void grant_lease(struct member *member);
plenum_status use_leased_handle(struct member *member, plenum_object handle);

/* object.c */
request_handler on_register, on_delete;
/* Makes an object with unheld floors, of which nobody has been told. */
struct object *open_object(struct federation *federation, const struct fom_class *class,
                           plenum_object handle, plenum_federate registrant);
/* `deletion` has the sender, and perhaps a tag and a time. */
void delete_object(struct federation *federation, struct object *object,
                   const struct message *deletion);
/* A timestamp-order deletion keeps its object until it can neither be delivered nor retracted. */
void hold_object(struct federation *federation, plenum_object handle);
void release_object(struct federation *federation, plenum_object handle);
void reprieve_object(struct federation *federation, plenum_object handle);

/* provision.c */
request_handler on_request_update, on_solicit;

/* announcement.c */
request_handler on_update, on_interaction;
/* Routes an UPDATE or an INTERACTION of the RTI's own. An interaction may have a region, or NULL.
 */
void announce_as_rti(struct federation *federation, const struct message *message,
                     const plenum_value *values, size_t count, const struct box *region);
/* Cuts a frame that has waited down to what a member hears now. Returns false if that is nothing.
 */
bool cut_to_current_seats(struct member *member, plenum_bytes frame, struct message *part);

/* detail.c */
struct object_detail *detail_of(struct object *object);
void free_detail(struct object *object);
/* Brings an object's detail, and everyone's knowledge of it, up to date with its holders and
 * regions. */
void review_object(struct federation *federation, struct object *object);
/* The same, short of advisories. */
void follow_holders(struct federation *federation, struct object *object);
/* The same, telling nobody. */
void rematch(struct federation *federation, struct object *object);
/* The position of a federate's match for an attribute, or of where it would go. */
size_t match_position(const match_list *list, plenum_attribute attribute, plenum_federate federate);
struct match *find_match(const match_list *list, plenum_attribute attribute,
                         plenum_federate federate);
void add_match(match_list *list, struct match match);
void copy_matches(match_list *copy, const match_list *original);
struct pace *pace_of(const struct federation *federation, struct object *object,
                     plenum_attribute attribute, plenum_federate federate);
/* Whether the updates of an attribute reach a member, as far as seats and regions go. */
bool hears_attribute(const struct member *member, const struct object *object, size_t slot);
/* Adds those whom they reach. */
void add_hearers(struct audience *audience, const struct federation *federation,
                 const struct object *object, size_t slot);

static inline bool is_targeted(const struct object *object, size_t slot) {
  return object->detail && slot < object->detail->tenures.count &&
         object->detail->tenures.items[slot].is_targeted;
}

/* region.c */
request_handler on_commit_regions, on_delete_region, on_associate;
plenum_status commit_regions(struct member *member, plenum_bytes field);
plenum_status find_region(const struct member *member, region_id id, struct region **region);
/* Checks that each binding's attribute is the class's, and its region the member's and fit for it.
 */
plenum_status check_bindings(const struct member *member, enum class_kind kind,
                             const struct fom_class *class, const binding_list *bindings,
                             bool allow_default);
/* Reads the request's `bindings` into focus->bindings, and checks them. */
plenum_status read_bindings(const struct request *request, const struct fom_class *class);
void associate(struct member *member, struct object *object, const binding_list *bindings);
/* Removes one of an object's associations. */
void unassociate_at(struct object *object, size_t index);
/* After a member's subscriptions at a class have changed from `before` to `after`. */
void resubscribe_regions(struct member *member, enum class_kind kind, const binding_list *before,
                         const binding_list *after);
void drop_associations(const struct member *member, struct object *object);
void delete_all_regions(struct member *member);

/* matching.c */
/* Works out afresh, into focus->matches, whom an object's targeted attributes reach. */
void find_matches(struct federation *federation, const struct object *object);
/* Lists the federates whose subscriptions to an interaction class overlap a region. */
void find_receivers(struct federation *federation, const struct fom_class *class, struct box region,
                    struct id_set *federates);
/* Whether an attribute's update regions overlap a region. */
bool updates_overlap(const struct federation *federation, const struct object *object, size_t slot,
                     struct box region);

/* advisory.c */
void advise_on_object(struct federation *federation, struct object *object);
/* Says again what is in scope, to a member that may only now know the object. */
void repeat_scope_advice(struct member *member, const struct object *object);
/* After the subscriptions or publications at a class, or someone's switches, have changed. */
void stop_advising(struct member *member, enum class_kind kind, uint32_t class);
void advise_publishers(struct federation *federation, enum class_kind kind,
                       const struct fom_class *class);

/* review.c */
void review_advice_below(struct federation *federation, const struct fom_class *class);
void finish_reviews(struct federation *federation);
void cancel_review(struct class_conference *open);
/* Does a slice of each review. Returns whether there is more. */
bool work_on_reviews(struct focus *focus);

/* transport.c */
request_handler on_change_transport, on_query_transport;

/* time.c */
request_handler on_enable_regulation, on_disable_regulation, on_enable_constraint,
    on_disable_constraint, on_modify_lookahead, on_advance, on_query_time;
/* GALT and LITS, as fields. */
void time_bounds(const struct member *member, uint64_t *galt, uint64_t *lits);
void leave_time_management(struct member *member);

/* grants.c */
/* After a member's clock or queue has changed. */
void reschedule(struct member *member);
/* Delivers and grants whatever has become safe. */
void grant_what_is_due(struct federation *federation);
/* The earliest that any other member can send. Returns false if none regulates. */
bool greatest_available_time(const struct member *member, time_edge *edge);

/* discovery.c */
request_handler on_forget;
void introduce(struct member *member, struct object *object);
void introduce_to_listeners(struct object *object);
/* Dismisses the audience afterwards. */
void introduce_to_audience(struct object *object, struct audience *audience);
/* A member's subscriptions as they apply to the conferences under a class, noted before they change
 * so that catch_up can tell it only what is new. */
struct survey *prepare_catch_up(struct member *member, const struct fom_class *class);
void catch_up(struct survey *survey, const struct class_declaration *before,
              const struct class_declaration *after, enum survey_ending ending);

/* ownership.c */
request_handler on_floor_request, on_floor_cancel, on_floor_offer, on_floor_withdraw,
    on_floor_confirm, on_floor_hand_over, on_floor_release, on_floor_deny, on_floor_query;
/* read_instance_attributes, for attributes that the member must hold. */
plenum_status read_held_attributes(const struct request *request, struct object **object);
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
/* The same, for notices of floors that have not changed. */
void send_notices(struct federation *federation, const struct object *object);
void review_offers(struct object *object);
void remind_of_offers(struct member *member, struct object *object);

/* support.c */
request_handler on_set_directive, on_find_federate, on_ping, on_set_switch;
/* Sets the member's own switches, and tells it. */
void set_switches(struct member *member, uint32_t switches);
void set_federation_switches(struct federation *federation, uint32_t switches);
void tell_switches(const struct member *member);
void count_advisee(const struct member *member, int change);
plenum_status check_federate_handle(const struct federation *federation, plenum_federate handle);

/* oversight.c */
bool is_chair(const struct member *member);
/* Resigns it, and has its guest dismissed for the reason in the last error. */
void expel(struct member *member, plenum_resign_action action);
/* Whether its leaving, of its own accord, is to be followed by close_federation. */
bool closes_on_leaving(const struct member *member);
void close_federation(struct federation *federation);

/* roster.c */
struct json_t *describe_federation(const struct federation *federation, const struct rights *rights,
                                   uint64_t floors_per_conference);
request_handler on_describe;

#endif
