/* What the RTI tells a federate. */
#ifndef PLENUM_CALLBACKS_H
#define PLENUM_CALLBACKS_H

#include <plenum/types.h>

PLENUM_BEGIN_DECLARATIONS

/* Which members of a plenum_event are set. */
enum {
  PLENUM_HAS_OBJECT = 1 << 0,       /* object, object_class and name */
  PLENUM_HAS_INTERACTION = 1 << 1,  /* interaction_class */
  PLENUM_HAS_ATTRIBUTES = 1 << 2,   /* attributes */
  PLENUM_HAS_VALUES = 1 << 3,       /* values */
  PLENUM_HAS_TAG = 1 << 4,          /* tag */
  PLENUM_HAS_FEDERATE = 1 << 5,     /* federate */
  PLENUM_HAS_FEDERATES = 1 << 6,    /* federates */
  PLENUM_HAS_LABEL = 1 << 7,        /* label */
  PLENUM_HAS_NAME = 1 << 8,         /* name */
  PLENUM_HAS_NAMES = 1 << 9,        /* names */
  PLENUM_HAS_REASON = 1 << 10,      /* reason and explanation */
  PLENUM_HAS_FEDERATIONS = 1 << 11, /* federations */
  PLENUM_HAS_TRANSPORT = 1 << 12,   /* transport */
  PLENUM_HAS_CLASS = 1 << 13,       /* object_class alone */
  PLENUM_HAS_TIME = 1 << 14,        /* time */
  PLENUM_HAS_ORDER = 1 << 15,       /* sent_order and received_order */
  PLENUM_HAS_RETRACTION = 1 << 16,  /* retraction */
  PLENUM_HAS_REGIONS = 1 << 17,     /* regions */
  PLENUM_HAS_UPDATE_RATE = 1 << 18, /* update_rate */
  PLENUM_HAS_PROGRESS = 1 << 19,    /* progress */
  /* With `federate`: it is not the RTI, and PLENUM_CONVEY_PRODUCING_FEDERATE is on. */
  PLENUM_HAS_CONVEYED_FEDERATE = 1 << 20,
  PLENUM_HAS_HANDOVER = 1 << 21, /* handover, is_receiver and lots */
  PLENUM_HAS_OUTCOME = 1 << 22   /* outcome and explanation */
};

/* One row for each callback: its kind after `PLENUM_EVENT_`, its member of plenum_callbacks, its
 * clause, and the members of the event that it sets. Rows are only ever added at the end.
 *
 * Reflect, receive and remove also have a time if they were sent with one, and a retraction if they
 * were sent in timestamp order. The first two have regions if PLENUM_CONVEY_REGIONS is on and they
 * were sent with any. Their `federate` is 0 if it was the RTI. */
/* clang-format off */
#define PLENUM_EVENTS(X) \
  /* The federate is no longer joined or connected. */ \
  X(CONNECTION_LOST, connection_lost, "4.4", PLENUM_HAS_REASON) \
  /* The answer to plenum_list_federations. */ \
  X(FEDERATIONS_LISTED, federations_listed, "4.8", PLENUM_HAS_FEDERATIONS) \
  /* The answers to plenum_register_sync_point. */ \
  X(SYNC_POINT_REGISTERED, sync_point_registered, "4.12", PLENUM_HAS_LABEL) \
  X(SYNC_POINT_REFUSED, sync_point_refused, "4.12", PLENUM_HAS_LABEL | PLENUM_HAS_REASON) \
  /* Answer with plenum_achieve_sync_point when ready. */ \
  X(SYNC_POINT_ANNOUNCED, sync_point_announced, "4.13", PLENUM_HAS_LABEL | PLENUM_HAS_TAG) \
  /* Everyone has achieved the point; `federates` did so without success. */ \
  X(SYNCHRONIZED, synchronized, "4.15", PLENUM_HAS_LABEL | PLENUM_HAS_FEDERATES) \
  /* The answers to plenum_reserve_name and plenum_reserve_names. */ \
  X(NAME_RESERVED, name_reserved, "6.3", PLENUM_HAS_NAME) \
  X(NAME_REFUSED, name_refused, "6.3", PLENUM_HAS_NAME) \
  X(NAMES_RESERVED, names_reserved, "6.6", PLENUM_HAS_NAMES) \
  X(NAMES_REFUSED, names_refused, "6.6", PLENUM_HAS_NAMES) \
  /* An object of a subscribed class exists; `federate` registered it. */ \
  X(DISCOVER, discover, "6.9", PLENUM_HAS_OBJECT | PLENUM_HAS_FEDERATE) \
  /* `federate` updated subscribed attributes. */ \
  X(REFLECT, reflect, "6.11", PLENUM_HAS_OBJECT | PLENUM_HAS_VALUES | PLENUM_HAS_TAG | \
                              PLENUM_HAS_FEDERATE | PLENUM_HAS_TRANSPORT | PLENUM_HAS_ORDER) \
  /* `federate` sent an interaction of a subscribed class, or of one of its subclasses. */ \
  X(RECEIVE, receive, "6.13", PLENUM_HAS_INTERACTION | PLENUM_HAS_VALUES | PLENUM_HAS_TAG | \
                              PLENUM_HAS_FEDERATE | PLENUM_HAS_TRANSPORT | PLENUM_HAS_ORDER) \
  /* `federate` deleted the object, whose handle is no longer known. */ \
  X(REMOVE, remove, "6.15", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_TAG | PLENUM_HAS_FEDERATE | PLENUM_HAS_ORDER) \
  /* Someone wants current values: answer with plenum_update. */ \
  X(PROVIDE_UPDATE, provide_update, "6.20", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES | PLENUM_HAS_TAG) \
  /* The attributes are on offer: take them with plenum_acquire or plenum_acquire_if_available. */ \
  X(OWNERSHIP_OFFERED, ownership_offered, "7.4", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES | PLENUM_HAS_TAG) \
  /* An offer has found a taker: finish with plenum_confirm_offer. */ \
  X(OFFER_TAKEN, offer_taken, "7.5", PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES | PLENUM_HAS_TAG) \
  /* This federate owns the attributes from now on. */ \
  X(OWNERSHIP_ACQUIRED, ownership_acquired, "7.7", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES | PLENUM_HAS_TAG) \
  /* A request for the attributes has ended without them. */ \
  X(OWNERSHIP_UNAVAILABLE, ownership_unavailable, "7.10", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES | PLENUM_HAS_TAG) \
  /* Someone wants the attributes: answer with plenum_divest_if_wanted or plenum_deny_release. */ \
  X(RELEASE_REQUESTED, release_requested, "7.11", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES | PLENUM_HAS_TAG) \
  /* The answer to plenum_cancel_acquisition, unless the attributes were acquired first. */ \
  X(ACQUISITION_CANCELLED, acquisition_cancelled, "7.16", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES) \
  /* The answers to plenum_query_ownership: owned by `federate`, by nobody, by the RTI. */ \
  X(OWNED_BY_FEDERATE, owned_by_federate, "7.18", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES | PLENUM_HAS_FEDERATE) \
  X(NOT_OWNED, not_owned, "7.18", PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES) \
  X(OWNED_BY_RTI, owned_by_rti, "7.18", PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES) \
  /* Save the federate's state under `label`. It has a time if the save was asked for at one. */ \
  X(SAVE_INITIATED, save_initiated, "4.17", PLENUM_HAS_LABEL) \
  X(SAVED, saved, "4.20", 0) \
  X(NOT_SAVED, not_saved, "4.20", PLENUM_HAS_REASON) \
  X(SAVE_STATUS, save_status, "4.23", PLENUM_HAS_PROGRESS) \
  /* The answers to plenum_request_restore. */ \
  X(RESTORE_ACCEPTED, restore_accepted, "4.25", PLENUM_HAS_LABEL) \
  X(RESTORE_REFUSED, restore_refused, "4.25", PLENUM_HAS_LABEL | PLENUM_HAS_REASON) \
  X(RESTORE_BEGUN, restore_begun, "4.26", 0) \
  /* Load what the federate called `name` saved. This one will have its name and its handle. */ \
  X(RESTORE_INITIATED, restore_initiated, "4.27", \
    PLENUM_HAS_LABEL | PLENUM_HAS_NAME | PLENUM_HAS_FEDERATE) \
  X(RESTORED, restored, "4.29", 0) \
  X(NOT_RESTORED, not_restored, "4.29", PLENUM_HAS_REASON) \
  X(RESTORE_STATUS, restore_status, "4.32", PLENUM_HAS_PROGRESS) \
  /* Advisories: whether anyone actively subscribes to what this federate publishes. */ \
  X(OBJECTS_WANTED, objects_wanted, "5.10", PLENUM_HAS_CLASS) \
  X(OBJECTS_UNWANTED, objects_unwanted, "5.11", PLENUM_HAS_CLASS) \
  X(INTERACTIONS_WANTED, interactions_wanted, "5.12", PLENUM_HAS_INTERACTION) \
  X(INTERACTIONS_UNWANTED, interactions_unwanted, "5.13", PLENUM_HAS_INTERACTION) \
  /* Advisories: whether updates of these attributes can reach this federate. */ \
  X(IN_SCOPE, in_scope, "6.17", PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES) \
  X(OUT_OF_SCOPE, out_of_scope, "6.18", PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES) \
  /* Advisories to an owner. The first has an update rate if nobody wants more than that. */ \
  X(UPDATES_WANTED, updates_wanted, "6.21", PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES) \
  X(UPDATES_UNWANTED, updates_unwanted, "6.22", PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES) \
  /* The answers to changing and querying transportation types. */ \
  X(ATTRIBUTE_TRANSPORT_CHANGED, attribute_transport_changed, "6.24", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES | PLENUM_HAS_TRANSPORT) \
  X(ATTRIBUTE_TRANSPORT, attribute_transport, "6.26", \
    PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES | PLENUM_HAS_TRANSPORT) \
  X(INTERACTION_TRANSPORT_CHANGED, interaction_transport_changed, "6.28", \
    PLENUM_HAS_INTERACTION | PLENUM_HAS_TRANSPORT) \
  X(INTERACTION_TRANSPORT, interaction_transport, "6.30", \
    PLENUM_HAS_INTERACTION | PLENUM_HAS_FEDERATE | PLENUM_HAS_TRANSPORT) \
  /* Each has the federate's logical time from now on. */ \
  X(REGULATION_ENABLED, regulation_enabled, "8.3", PLENUM_HAS_TIME) \
  X(CONSTRAINT_ENABLED, constraint_enabled, "8.6", PLENUM_HAS_TIME) \
  X(TIME_GRANTED, time_granted, "8.13", PLENUM_HAS_TIME) \
  /* A message that this federate has had is taken back: undo what it did. */ \
  X(RETRACTION_REQUESTED, retraction_requested, "8.22", PLENUM_HAS_RETRACTION) \
  /* Plenum's own, from <plenum/handover.h>. `federate` is the other side. `other` does not stand */ \
  /* in for the first two. An offer has a time if it is to take effect at one. */ \
  X(HANDOVER_OFFERED, handover_offered, "", \
    PLENUM_HAS_HANDOVER | PLENUM_HAS_FEDERATE | PLENUM_HAS_TAG) \
  /* Its lots have the attributes that this federate holds. */ \
  X(HANDOVER_REQUESTED, handover_requested, "", \
    PLENUM_HAS_HANDOVER | PLENUM_HAS_FEDERATE | PLENUM_HAS_TAG) \
  /* A giver gets the lots without values. A receiver gets them only if they are now its own, */ \
  /* with the last values. `attributes` are those that the receiver would have had to publish. */ \
  X(HANDOVER_ENDED, handover_ended, "", \
    PLENUM_HAS_HANDOVER | PLENUM_HAS_OUTCOME | PLENUM_HAS_FEDERATE | PLENUM_HAS_TAG)
/* clang-format on */

typedef enum plenum_event_kind {
  PLENUM_NO_EVENT,
#define PLENUM_ENUMERATOR(kind, member, clause, members) PLENUM_EVENT_##kind,
  PLENUM_EVENTS(PLENUM_ENUMERATOR)
#undef PLENUM_ENUMERATOR
} plenum_event_kind;

/* Why something did not happen. */
typedef enum plenum_reason {
  PLENUM_REASON_CONNECTION_FAULT = 1,
  PLENUM_REASON_LABEL_NOT_UNIQUE = 2,
  PLENUM_REASON_MEMBER_NOT_JOINED = 3,
  /* Of a save or a restore: */
  PLENUM_REASON_RTI_UNABLE = 4,
  PLENUM_REASON_FEDERATE_REPORTED_FAILURE = 5,
  PLENUM_REASON_FEDERATE_RESIGNED = 6,
  PLENUM_REASON_RTI_DETECTED_FAILURE = 7,
  PLENUM_REASON_ABORTED = 8
} plenum_reason;

/* How far a federate is with a save or a restore. */
typedef enum plenum_stage {
  PLENUM_STAGE_IDLE,
  PLENUM_STAGE_INSTRUCTED, /* to save, and has not begun */
  PLENUM_STAGE_WORKING,
  PLENUM_STAGE_WAITING /* for the others */
} plenum_stage;

typedef struct plenum_progress {
  plenum_federate federate;
  plenum_federate restored_as; /* 0 unless a restore is under way */
  plenum_stage stage;
} plenum_progress;

typedef struct plenum_federation_info {
  const char *name;
  const char *time_implementation;
} plenum_federation_info;

/* The arguments of a callback. The event and all that it points to last until the callback
 * returns. Members are only ever added at the end. */
typedef struct plenum_event {
  plenum_event_kind kind;
  uint32_t has;    /* PLENUM_HAS_... bits; the other members are zero */
  plenum_rti *rti; /* who is being told */
  plenum_object object;
  plenum_object_class object_class; /* the class as which this federate knows the object */
  plenum_interaction_class interaction_class;
  plenum_federate federate;
  plenum_transport transport;
  const char *name;
  const plenum_value *values;
  size_t value_count;
  plenum_bytes tag;
  const plenum_attribute *attributes;
  size_t attribute_count;
  const plenum_federate *federates;
  size_t federate_count;
  const char *label;
  const char *const *names;
  size_t name_count;
  const plenum_federation_info *federations;
  size_t federation_count;
  const char *explanation;
  plenum_reason reason;
  plenum_order sent_order, received_order;
  plenum_time time;
  plenum_retraction retraction;
  const plenum_region *regions;
  size_t region_count;
  const char *update_rate;
  const plenum_progress *progress;
  size_t progress_count;
  plenum_handover handover;
  const plenum_lot *lots;
  size_t lot_count;
  plenum_outcome outcome;
  bool is_receiver;
} plenum_event;

/* A callback may call any service but connect, disconnect, join, resign and evoke. One federate's
 * callbacks never run at the same time as each other. */
typedef void plenum_callback(void *context, const plenum_event *event);

typedef enum plenum_callback_model {
  PLENUM_EVOKED,   /* callbacks run inside plenum_evoke, on the thread that calls it */
  PLENUM_IMMEDIATE /* callbacks run as they arrive, on a thread of the library's */
} plenum_callback_model;

/* Fill it in with PLENUM_CALLBACKS. A callback that is NULL falls back on `other`, and is skipped
 * if that is NULL too. `size` lets a later library add callbacks and still run this program. */
typedef struct plenum_callbacks {
  size_t size;
  plenum_callback_model model;
  void *context;
  plenum_callback *other;
#define PLENUM_MEMBER(kind, member, clause, members) plenum_callback *member;
  PLENUM_EVENTS(PLENUM_MEMBER)
#undef PLENUM_MEMBER
} plenum_callbacks;

/* For example: PLENUM_CALLBACKS(.context = &world, .reflect = on_reflect) */
#define PLENUM_CALLBACKS(...)                                                                      \
  (&(const plenum_callbacks){.size = sizeof(plenum_callbacks), __VA_ARGS__})

/* Returns the name of a kind's member in plenum_callbacks, such as "reflect". Never NULL. */
PLENUM_API const char *plenum_event_name(plenum_event_kind kind);

/* Returns the value of one attribute or parameter in an event, or NULL if it has none. */
PLENUM_API const plenum_bytes *plenum_event_value(const plenum_event *event, uint32_t handle);

PLENUM_END_DECLARATIONS

#endif
