/* What the federate's half remembers, and what its files offer each other. */
#ifndef PLENUM_RTI_FEDERATE_STATE_H
#define PLENUM_RTI_FEDERATE_STATE_H

#include "base/chain.h"
#include "base/name_map.h"
#include "rti/federate/services.h"
#include "rti/region.h"
#include "rti/rules.h"

/* The federate's part in one attribute of one object. */
struct holding {
  /* Requests whose grant, refusal or cancellation has not been given as an event yet. Counting them
   * keeps this right when a new request crosses the answer to an old one. */
  uint32_t unanswered;
  bool owned : 1;
  bool offering : 1;
  bool insisting : 1; /* one of the unanswered requests is a full acquisition */
  bool was_offered : 1;
  bool is_in_scope : 1; /* as it has been advised */
  bool is_changing_transport : 1;
  bool is_handing_over : 1;
  bool was_handed : 1; /* so what earlier holders sent is older than what it has */
  /* Each is 0 for the FOM's. */
  uint32_t order : 2;
  uint32_t transport : 22;
};

enum { TRANSPORT_MASK = (1 << 22) - 1 };

/* How the federate sends an interaction class that it publishes. 0 is for the FOM's. */
struct interaction_choices {
  plenum_order order;
  plenum_transport transport;
  plenum_transport requested_transport; /* until that is confirmed */
};

struct own_region {
  range_list ranges; /* as last set; one that never has been has an upper bound of 0 */
  bool is_committed, has_been_subscribed;
};

/* Saves have these numbers. */
enum acquaintance {
  KNOWN,
  FORGOTTEN, /* deleted locally: it can be discovered again, and its name is still taken */
  DELETED,   /* by this federate, which must not be fooled by an introduction still on its way */
  DOOMED     /* deleted in timestamp order, and kept whole in case that is retracted */
};

struct known_object {
  plenum_object handle;
  plenum_object_class class;
  plenum_object_class registered_class;
  uint32_t tallied; /* a bit for each tally_kind that has counted it */
  enum acquaintance acquaintance;
  /* By slot of the known class. There are none until the federate has a part in the object. */
  struct holding *holdings;
  size_t holding_count;
  struct link involvement;
  struct known_object *namesake; /* a name can come round again before its last bearer is removed */
  char name[];
};

/* What is counted for the management object model. Saves have these numbers. */
enum tally_kind {
  UPDATES_SENT,
  REFLECTIONS_RECEIVED,
  INTERACTIONS_SENT,
  INTERACTIONS_RECEIVED,
  OBJECTS_UPDATED,
  OBJECTS_REFLECTED,
  OBJECTS_DELETED,
  OBJECTS_REMOVED,
  OBJECTS_REGISTERED,
  OBJECTS_DISCOVERED,
  TALLY_KINDS
};

/* By class handle. */
typedef ARRAY(uint64_t) count_list;

/* All of this is zero while the federate has not joined. */
struct membership {
  plenum_federate handle;
  bool is_leaving;
  plenum_resign_action resign_directive;
  struct fom *fom;
  ARRAY(struct fom *) older_foms;

  uint32_t switches;

  struct declarations declarations;
  struct id_map interaction_choices;
  bool has_subscribed; /* to any object class, ever */

  struct id_map objects;
  struct name_map objects_by_name; /* those with chosen names */
  struct chain involvements;       /* the objects that have holdings */
  struct name_map reserved_names;
  struct lease lease, next_lease;

  struct id_map regions;
  region_id last_region;

  struct logical_clock clock;
  bool delivers_asynchronously;
  uint64_t last_serial;

  plenum_stage save_stage, restore_stage;
  uint64_t attempt;       /* the focus's number for the save or restore */
  struct buffer snapshot; /* the one that it is being restored to */

  ARRAY(count_list) tallies; /* by tally_index */
  uint64_t invocations_reported;
  struct queue chores;
};

/* What an event points to, other than its frame. */
struct event_room {
  ARRAY(plenum_value) values;
  struct id_set handles;
  name_list names;
  ARRAY(plenum_federation_info) federations;
  struct buffer name, update_rate;
  ARRAY(plenum_progress) progress;
  ARRAY(plenum_lot) lots;
  ARRAY(plenum_attribute) lot_attributes;
  ARRAY(plenum_region) regions;
  ARRAY(range_list) region_ranges; /* at least as many */
};

struct federate {
  struct uplink *uplink;
  uint32_t takes; /* which handover callbacks it has */
  struct membership joined;
  /* Frames that will become events, oldest in the first of these. */
  struct queue held;     /* receive-order messages, until a constrained federate advances */
  struct queue deferred; /* until a save or restore ends */
  struct queue inbox;
  struct event_room room;
  struct id_set attributes; /* those of the call in hand */
  struct id_set affected;   /* those that its reply names */
  binding_list bindings;
  ARRAY(plenum_value) values;
  struct buffer packed;
};

/* Acts on a message as it arrives, before any event that it makes. Returns false if it is
 * malformed. */
typedef bool arrival_handler(struct federate *federate, const struct message *message);

/* Acts on a message in its turn, and fills in the event. Returns false if there is to be none: the
 * federate's own calls may have overtaken it. */
typedef bool event_maker(struct federate *federate, const struct message *message,
                         plenum_event *event);

/* federate.c */
/* Whether a frame of this type is deferred during a save or a restore, and so is part of a save. */
bool waits_out_saves(enum message_type type);

/* execution.c */
event_maker make_federations_listed;
/* Reads modules into the form in which CREATE and JOIN carry them. */
plenum_status load_modules(const struct uplink *uplink, const plenum_module *modules, size_t count,
                           struct buffer *out);

/* membership.c */
arrival_handler on_joined, on_model;
event_maker make_connection_lost;
void forget_membership(struct federate *federate);
void forget_what_is_saved(struct federate *federate);

/* declaration.c. It takes the declaration. */
void adopt_declaration(struct membership *joined, enum class_kind kind, uint32_t class,
                       struct class_declaration *declaration);

/* synchronization.c */
event_maker make_sync_event;

/* naming.c */
arrival_handler on_names_reserved;
event_maker make_names_answer;
void note_reserved_name(struct membership *joined, const char *name);
void forget_reserved_names(struct membership *joined);

/* object.c */
arrival_handler on_lease;
event_maker make_discover, make_remove;

/* announcement.c */
event_maker make_reflect, make_receive;
/* Gives the event those of a message's values that are wanted. Returns false if it is malformed. */
bool keep_values(struct federate *federate, const struct message *message,
                 const struct id_set *wanted, plenum_event *event);

/* handover_events.c */
event_maker make_handover_event, make_lot_discovery, make_lot_reflection;

/* handover_forgo.c */
void forgo_arrivals(struct federate *federate, plenum_object_class class,
                    const struct id_set *unpublished);

/* notices.c */
event_maker make_attribute_notice, make_class_advice;

/* support.c */
arrival_handler on_switches;

/* transport.c */
event_maker make_transport_event;
/* For a class that the federate must publish. */
plenum_status find_interaction_choices(struct membership *joined, plenum_interaction_class handle,
                                       struct interaction_choices **choices);

/* time.c */
event_maker make_time_event, make_retraction_requested;
plenum_time time_or_none(const struct membership *joined, uint64_t field);
/* In which order a timestamped message about an owned attribute would go. */
plenum_order sent_order(const struct membership *joined, const struct known_object *object,
                        plenum_attribute attribute);
/* Gives a message its time and, if it goes in timestamp order, its serial. It is the last check. */
plenum_status stamp(struct membership *joined, struct message *message, plenum_time time,
                    plenum_order order, plenum_retraction *retraction);

/* region.c */
/* Leaves the checked pairs in federate->bindings. One that cannot exist is an error only to add. */
plenum_status resolve_pairs(struct federate *federate, enum class_kind kind,
                            const struct fom_class *class, const plenum_attribute_regions *pairs,
                            size_t count, bool is_adding);
bool convey_regions(struct federate *federate, const struct message *message, plenum_event *event);
void free_own_region(struct own_region *region);

/* save.c */
arrival_handler on_snapshot_wanted;
event_maker take_snapshot_part, make_save_initiated, make_save_ended, make_restore_event,
    make_restore_ended, make_progress_event;

/* snapshot.c */
void write_snapshot(const struct federate *federate, struct buffer *out);
bool read_snapshot(struct federate *federate, plenum_bytes snapshot);

/* known.c: the objects that the federate knows */
struct known_object *add_object(struct membership *joined, plenum_object handle,
                                plenum_object_class class, const char *chosen_name);
void remove_object(struct membership *joined, struct known_object *object);
void set_acquaintance(struct membership *joined, struct known_object *object,
                      enum acquaintance acquaintance);
void remove_all_objects(struct membership *joined);
/* NULL unless the object is KNOWN. */
struct known_object *known_object(const struct membership *joined, plenum_object handle);
plenum_status find_known_object(const struct membership *joined, plenum_object handle,
                                struct known_object **object);
/* Finds the object, and leaves the checked attributes in federate->attributes. */
plenum_status resolve_selection(struct federate *federate, const struct selection *selection,
                                struct known_object **object);
/* The known class has the attribute. */
struct holding *holding_for(struct membership *joined, struct known_object *object,
                            plenum_attribute attribute);
void describe_object(struct federate *federate, const struct known_object *object,
                     plenum_event *event);

/* ownership.c */
/* resolve_selection, for attributes that the federate must own. */
plenum_status resolve_owned(struct federate *federate, const struct selection *selection,
                            struct known_object **object);
/* `attributes` is NULL for all. */
plenum_status check_no_acquisition(const struct membership *joined,
                                   const struct known_object *object,
                                   const struct id_set *attributes);
plenum_status check_not_handing_over(const struct membership *joined,
                                     const struct known_object *object,
                                     const struct id_set *attributes);
/* Neither in a handover, nor in a negotiated divestiture. */
plenum_status check_not_on_offer(const struct membership *joined, const struct known_object *object,
                                 const struct id_set *attributes);
void list_owned(const struct membership *joined, const struct known_object *object,
                struct id_set *owned);
plenum_status check_nothing_owned(const struct membership *joined,
                                  const struct known_object *object);

/* management_counts.c. Returns false if the model has no such transport or class. */
bool grow_tally(struct membership *joined, enum tally_kind kind, plenum_transport transport,
                uint32_t class, uint64_t amount);

static inline size_t tally_index(enum tally_kind kind, plenum_transport transport) {
  return (size_t)(transport - 1) * TALLY_KINDS + kind;
}

/* A transport of 0 is the reliable one, as in messages, and stands in where there is none. */
static inline void tally(struct membership *joined, enum tally_kind kind,
                         plenum_transport transport, uint32_t class) {
  transport = transport ? transport : PLENUM_RELIABLE;
  size_t index = tally_index(kind, transport);
  if (index < joined->tallies.count && class < joined->tallies.items[index].count)
    joined->tallies.items[index].items[class]++;
  else
    grow_tally(joined, kind, transport, class, 1);
}

/* Counts an update or a reflection, and its object the first time. */
static inline void tally_values(struct membership *joined, enum tally_kind kind,
                                plenum_transport transport, struct known_object *object) {
  enum tally_kind of_objects = kind == UPDATES_SENT ? OBJECTS_UPDATED : OBJECTS_REFLECTED;
  tally(joined, kind, transport, object->registered_class);
  if (!(object->tallied & 1U << of_objects))
    tally(joined, of_objects, 0, object->registered_class);
  object->tallied |= 1U << of_objects;
}

static inline const struct fom_class *known_class(const struct membership *joined,
                                                  const struct known_object *object) {
  return joined->fom->objects.classes.items[object->class - 1];
}

/* What it has been advised of as a subscriber does not go with what it owned. */
static inline void clear_holding(struct holding *holding) {
  *holding = (struct holding){.is_in_scope = holding->is_in_scope};
}

static inline bool has_switch(const struct membership *joined, plenum_switch which) {
  return joined->switches & SWITCH_BIT(which);
}

static inline bool owns_slot(const struct known_object *object, size_t slot) {
  return slot < object->holding_count && object->holdings[slot].owned;
}

static inline void note_transport(struct federate *federate, plenum_transport transport) {
  if (transport && federate->uplink && fom_is_best_effort(federate->joined.fom, transport))
    federate->uplink->has_best_effort = true;
}

#endif
