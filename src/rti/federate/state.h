/* What the federate's half remembers, and what its files offer each other. */
#ifndef PLENUM_RTI_FEDERATE_STATE_H
#define PLENUM_RTI_FEDERATE_STATE_H

#include "base/chain.h"
#include "base/name_map.h"
#include "rti/federate/services.h"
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
};

enum acquaintance {
  KNOWN,
  FORGOTTEN, /* deleted locally: it can be discovered again, and its name is still taken */
  DELETED    /* by this federate, which must not be fooled by an introduction still on its way */
};

struct known_object {
  plenum_object handle;
  plenum_object_class class;
  enum acquaintance acquaintance;
  /* By slot of the known class. There are none until the federate has a part in the object. */
  struct holding *holdings;
  size_t holding_count;
  struct link involvement;
  char name[];
};

/* All of this is zero while the federate has not joined. */
struct membership {
  plenum_federate handle;
  plenum_resign_action resign_directive;
  struct fom *fom;
  ARRAY(struct fom *) older_foms;

  struct id_map declarations;
  struct interaction_declarations interactions;
  bool has_subscribed; /* to any object class, ever */

  struct id_map objects;
  struct name_map objects_by_name; /* those with chosen names */
  struct chain involvements;       /* the objects that have holdings */
  struct name_map reserved_names;
  struct lease lease, next_lease;
};

/* What an event points to, other than its frame. */
struct event_room {
  ARRAY(plenum_value) values;
  struct id_set handles;
  name_list names;
  ARRAY(plenum_federation_info) federations;
  struct buffer name;
};

struct federate {
  struct uplink *uplink;
  struct membership joined;
  struct queue inbox;
  struct event_room room;
  struct id_set attributes; /* those of the call in hand */
  struct id_set affected;   /* those that its reply names */
  struct buffer packed;
};

/* Acts on a message as it arrives, before any event that it makes. Returns false if it is
 * malformed. */
typedef bool arrival_handler(struct federate *federate, const struct message *message);

/* Acts on a message in its turn, and fills in the event. Returns false if there is to be none: the
 * federate's own calls may have overtaken it. */
typedef bool event_maker(struct federate *federate, const struct message *message,
                         plenum_event *event);

/* execution.c */
event_maker make_federations_listed;
/* Reads modules into the form in which CREATE and JOIN carry them. */
plenum_status load_modules(const struct uplink *uplink, const plenum_module *modules, size_t count,
                           struct buffer *out);

/* membership.c */
arrival_handler on_joined, on_model;
event_maker make_connection_lost;
void forget_membership(struct federate *federate);

/* synchronization.c */
event_maker make_sync_event;

/* naming.c */
arrival_handler on_names_reserved;
event_maker make_names_answer;
void forget_reserved_names(struct membership *joined);

/* object.c */
arrival_handler on_lease;
event_maker make_discover, make_remove;

/* announcement.c */
event_maker make_reflect, make_receive;

/* notices.c */
event_maker make_attribute_notice;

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

/* ownership.c. `attributes` is NULL for all. */
plenum_status check_no_acquisition(const struct membership *joined,
                                   const struct known_object *object,
                                   const struct id_set *attributes);
plenum_status check_nothing_owned(const struct membership *joined,
                                  const struct known_object *object);

static inline const struct fom_class *known_class(const struct membership *joined,
                                                  const struct known_object *object) {
  return joined->fom->objects.classes.items[object->class - 1];
}

static inline bool owns_slot(const struct known_object *object, size_t slot) {
  return slot < object->holding_count && object->holdings[slot].owned;
}

#endif
