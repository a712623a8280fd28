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
  PLENUM_HAS_TRANSPORT = 1 << 12    /* transport */
};

/* One row for each callback: its kind after `PLENUM_EVENT_`, its member of plenum_callbacks, its
 * clause, and the members of the event that it sets. Rows are only ever added at the end. */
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
                              PLENUM_HAS_FEDERATE | PLENUM_HAS_TRANSPORT) \
  /* `federate` sent an interaction of a subscribed class, or of one of its subclasses. */ \
  X(RECEIVE, receive, "6.13", PLENUM_HAS_INTERACTION | PLENUM_HAS_VALUES | PLENUM_HAS_TAG | \
                              PLENUM_HAS_FEDERATE | PLENUM_HAS_TRANSPORT) \
  /* `federate` deleted the object, whose handle is no longer known. */ \
  X(REMOVE, remove, "6.15", PLENUM_HAS_OBJECT | PLENUM_HAS_TAG | PLENUM_HAS_FEDERATE) \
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
  X(OWNED_BY_RTI, owned_by_rti, "7.18", PLENUM_HAS_OBJECT | PLENUM_HAS_ATTRIBUTES)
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
  PLENUM_REASON_MEMBER_NOT_JOINED = 3
} plenum_reason;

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
