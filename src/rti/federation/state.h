/* What the focus remembers: objects, holders and declarations, and never a value. Nor does it know
 * which federate has discovered which object, so its memory does not grow with their product. */
#ifndef PLENUM_RTI_FEDERATION_STATE_H
#define PLENUM_RTI_FEDERATION_STATE_H

#include <plenum/callbacks.h>

#include "base/audit.h"
#include "base/heap.h"
#include "base/name_map.h"
#include "conference/audience.h"
#include "conference/floor_set.h"
#include "rti/federation/focus.h"
#include "rti/policy.h"
#include "rti/region.h"
#include "rti/rules.h"
#include "wire/lists.h"
#include "wire/message.h"

/* Holds the floors of the management objects. It is no member, and is 0 in messages. */
#define THE_RTI UINT32_MAX

/* A subscriber, one of whose regions overlaps one that an attribute is updated with. */
struct match {
  plenum_attribute attribute;
  plenum_federate federate;
  struct terms terms;
};

/* In order of attribute, and then of federate. */
typedef ARRAY(struct match) match_list;

/* One attribute's share of an advisory. */
struct advice {
  enum message_type type;
  plenum_federate federate;
  plenum_attribute attribute;
  bool is_on;
  uint32_t rate;
};

struct focus {
  struct focus_limits limits;
  struct directory directory;
  struct storage storage;
  const struct policy *policy; /* NULL allows everything */
  uint64_t now, last_roster_version;
  struct name_map federations;
  struct chain guests, written;
  struct guest *congested;
  struct chain surveys;
  struct chain reviews; /* of class conferences */
  struct chain handovers;
  struct chain timed_members; /* those with a report period */

  /* Kept between messages, so that the steady state allocates nothing. */
  struct audience audience;
  ARRAY(struct floor_notice) notices;
  struct id_set attributes; /* the `handles` of the request in hand */
  struct id_set gathered, newcomers;
  struct id_set lot_attributes; /* unpacked from `lot_field` */
  struct buffer lot_field;
  ARRAY(struct advice) advice;
  ARRAY(struct member *) disturbed; /* those who wait, and have just been sent something */
  struct buffer packed, conveyed, reply_field;
  binding_list bindings;
  range_list ranges;
  match_list matches;
  struct queue frames;
};

/* A FOM module that a federate joined with. */
struct joined_module {
  char *name;
  size_t index; /* among the model's modules */
  char *text;   /* NULL unless it added nothing, and so is not among them */
};

/* Each number has a bit for each federate_attribute. */
struct status_change {
  plenum_federate federate;
  uint64_t changed, status;
};

enum { FEDERATION_MARKS = 8 };

struct federation_management {
  bool is_wanted; /* someone has subscribed to a management object class */
  plenum_object object;
  struct id_map subjects;              /* HLAfederate objects to their federates */
  ARRAY(struct status_change) changes; /* yet to be announced */
  /* As at the last review. A mark changes when its conditional attribute does. */
  uint64_t marks[FEDERATION_MARKS];
  uint32_t state;
};

/* A floor that a manager has ordered a member to take or to yield. */
struct assignment {
  plenum_object object;
  plenum_attribute attribute;
};

struct member_management {
  ARRAY(struct assignment) assignments;
  plenum_object object;
  uint64_t status; /* its conditional attributes that are true */
  uint32_t period; /* in seconds */
  struct link link;
  uint64_t due, time_granted, time_advancing, counted_until; /* by the focus's clock */
};

/* Someone who wants something of a federation, which need not exist. Any of its text may be NULL.
 */
struct petitioner {
  char *identity, *host, *federation;
  struct rights rights;
};

struct guest {
  struct focus *focus;
  struct petitioner as;
  enum admission admission;
  struct queue *outbox;
  void *owner;
  void (*describe_path)(void *owner, plenum_path *path);
  struct member *member;
  char *former_name; /* once it has resigned */
  struct link link, written_link;
  char *fault;
  bool is_lost, was_called;
  uint32_t takes; /* which handover callbacks it has */
  ARRAY(struct joined_module) modules;
};

struct federation {
  struct focus *focus;
  char *name;
  plenum_time_type time_type;
  uint32_t switches; /* the FEDERATION_SWITCHES */
  struct fom *fom;
  struct buffer fom_image;

  struct conference root; /* every member is a talker */
  struct id_map conferences[CLASS_KINDS];

  struct name_map members_by_name;
  plenum_federate last_federate;
  uint64_t roster_version;
  struct id_map objects;
  plenum_object last_leased;
  struct name_map object_names;
  struct chain sync_points;
  struct name_map sync_points_by_label;

  struct id_map handovers, lots; /* by number; the first lot of each object */
  struct chain doubted_handovers;
  plenum_handover last_handover;
  size_t handover_bytes;

  size_t attribute_advisees; /* members with the scope or the attribute relevance switch on */
  struct space_index *update_regions, *subscription_regions;

  struct heap promises;   /* the regulating members, by the earliest that each may send */
  struct heap needs;      /* the members that wait, by the promise that each waits for */
  struct heap lookaheads; /* the regulating members that wait for their next message */

  struct save *save;       /* NULL unless one is waiting or under way */
  struct restore *restore; /* NULL unless one is under way */
  uint64_t last_attempt; /* numbers saves and restores, so that a late word on one is not taken for
                            the next */
  char *last_save_label;
  uint64_t last_save_time; /* as a field */

  struct federation_management management;
};

/* A member's part in time management. */
struct timing {
  struct logical_clock clock;
  time_edge assured; /* it has been given to understand that nothing earlier will come */
  bool is_ready_to_save;
  struct heap_node promise, need, lookahead;
  struct heap queue;       /* of timed_deliveries */
  struct heap retractable; /* of timed_records */
  struct id_map retractable_by_serial;
  uint64_t last_serial;
  size_t bytes; /* of the two heaps */
};

struct member {
  struct attendee attendee; /* its id is the federate handle */
  struct guest *guest;
  struct federation *federation;
  char *name, *type;
  plenum_resign_action resign_directive;
  uint32_t switches;
  plenum_stage stage; /* in a save or a restore */
  bool has_rates;     /* it has subscribed at an update rate */
  bool awaits_reply;  /* its last request is still being worked on */
  bool awaits_snapshot;
  struct buffer snapshot; /* its half's share of a save */

  struct declarations declarations;
  struct id_set wanted[CLASS_KINDS];   /* the classes that it has been advised are wanted */
  struct id_set in_doubt[CLASS_KINDS]; /* those that were wanted when the advice stopped */
  struct id_map interaction_transports;
  struct id_map regions;
  struct timing timing;
  struct member_management management;

  /* The objects whose floors it holds or waits for, each with the class that it knows it as. */
  struct id_map stakes;
  struct chain reservations;
  struct lease lease, next_lease;
  uint64_t lease_size;
};

/* For an object class, sub-conference N is that of the class's attribute in slot N. */
struct class_conference {
  struct conference conference;
  uint32_t class;
  size_t declarations; /* made at this very class, not inherited */
  /* They may still know its objects, and so must hear of deletions. */
  struct id_set former_listeners;
  size_t objects_on_offer;
  /* A pass over its objects, to bring their advisories up to date. */
  struct federation *federation;
  struct floor_walk review;
  struct link review_link;
  bool needs_another_review;
};

struct region {
  struct member *owner;
  region_id id;
  range_list ranges;
  struct id_map objects; /* that it is associated with */
  size_t subscriptions;
  struct space_entry *as_update, *as_subscription;
};

struct association {
  plenum_federate federate;
  region_id region;
  plenum_attribute attribute;
  struct region *used;
};

/* What goes with one holder's tenure of a floor. */
struct tenure {
  attendee_id holder;
  plenum_transport transport;     /* 0 for the FOM's */
  bool is_targeted, was_targeted; /* the holder has regions for it */
  bool is_wanted;                 /* as the holder has been advised */
  uint32_t wanted_rate;
  bool is_in_doubt; /* it was wanted when the advice stopped */
};

/* When a subscriber with an update rate can have an attribute again. */
struct pace {
  plenum_attribute attribute;
  plenum_federate federate;
  uint64_t due;
};

/* What only some objects need: those with regions, advisories or a deletion in the future. */
struct object_detail {
  ARRAY(struct tenure) tenures;           /* by slot */
  ARRAY(struct association) associations; /* in order of federate, region and attribute */
  match_list matches;
  match_list in_scope; /* as members have been advised */
  bool has_been_advised;
  struct id_set introduced; /* the selective listeners who may know it */
  ARRAY(struct pace) paces;
  size_t timed_deletions;
  size_t holds; /* by deletions that are undelivered or can be retracted */
};

struct object {
  struct floor_set set;
  plenum_object handle;
  struct object_name *name;     /* NULL if it is automatic */
  struct object_detail *detail; /* NULL until it is needed */
  plenum_federate registrant;
  bool on_offer;
};

struct sync_point {
  struct link link;
  char *label;
  struct buffer tag;
  bool takes_newcomers;
  struct id_set participants, awaited, unsuccessful;
};

/* It exists while it is reserved or an object bears it. */
struct object_name {
  char *text;
  struct member *reserver;
  struct link link; /* in the reserver's reservations */
  bool in_use;
  bool was_used; /* since it was last reserved */
};

/* A frame from a guest. `member` and `federation` are set if it has joined. */
struct request {
  struct focus *focus;
  struct guest *guest;
  struct member *member;
  struct federation *federation;
  plenum_bytes frame;
  const struct message *message;
  struct message *reply; /* NULL for a type that gets none */
};

typedef plenum_status request_handler(const struct request *request);

/* A member that is being restored has no guest yet, and is told nothing. */
void tell(struct guest *guest, const struct message *message);
/* Does nothing if the federate has left. */
void tell_federate(const struct federation *federation, plenum_federate federate,
                   const struct message *message);
/* Passes a frame on as it came. */
void forward(struct guest *guest, plenum_bytes frame);
bool is_congested(const struct guest *guest);
/* Asks for a guest to be dismissed, for the reason in the last error. */
void condemn(struct guest *guest);

plenum_status malformed(const struct request *request);
/* Reads the request's `handles` into focus->attributes, and checks them against a class. */
plenum_status read_attributes(const struct request *request, const struct fom_class *class);
/* The same for the request's object, which is NULL if it has been deleted. */
plenum_status read_instance_attributes(const struct request *request, struct object **object);

static inline struct member *member_of(struct attendee *attendee) {
  return CONTAINER_OF(attendee, struct member, attendee);
}

static inline plenum_federate handle_of(const struct member *member) {
  return member->attendee.id;
}

static inline void note_roster_change(struct federation *federation) {
  federation->roster_version = ++federation->focus->last_roster_version;
}

static inline bool has_switch(const struct member *member, plenum_switch which) {
  return (member->switches | member->federation->switches) & SWITCH_BIT(which);
}

/* NULL if it has left. */
static inline struct member *find_member(const struct federation *federation,
                                         plenum_federate handle) {
  const struct delegate *delegate = conference_delegate(&federation->root, handle);
  return delegate ? member_of(delegate->attendee) : NULL;
}

static inline struct object *object_of(struct floor_set *set) {
  return CONTAINER_OF(set, struct object, set);
}

static inline struct class_conference *conference_of(const struct object *object) {
  return CONTAINER_OF(object->set.conference, struct class_conference, conference);
}

static inline const struct fom_class *class_of(const struct federation *federation,
                                               const struct object *object) {
  return federation->fom->objects.classes.items[conference_of(object)->class - 1];
}

static inline struct class_conference *class_conference(const struct federation *federation,
                                                        enum class_kind kind, uint32_t class) {
  return id_map_get(&federation->conferences[kind], class);
}

static inline bool is_doomed(const struct object *object) {
  return object->detail && object->detail->timed_deletions;
}

/* The class has the attribute. */
static inline size_t slot_of(const struct fom_class *class, plenum_attribute attribute) {
  return id_set_position(&class->members, attribute);
}

#endif
