/* What the focus remembers: objects, holders and declarations, and never a value. Nor does it know
 * which federate has discovered which object, so its memory does not grow with their product. */
#ifndef PLENUM_RTI_FEDERATION_STATE_H
#define PLENUM_RTI_FEDERATION_STATE_H

#include <plenum/callbacks.h>

#include "base/name_map.h"
#include "conference/audience.h"
#include "conference/floor_set.h"
#include "rti/federation/focus.h"
#include "rti/rules.h"
#include "wire/lists.h"
#include "wire/message.h"

struct focus {
  struct focus_limits limits;
  struct directory directory;
  struct name_map federations;
  struct chain written; /* of guests */
  struct guest *congested;
  struct chain surveys;

  /* Kept between messages, so that the steady state allocates nothing. */
  struct audience audience;
  ARRAY(struct floor_notice) notices;
  struct id_set attributes; /* the `handles` of the request in hand */
  struct id_set gathered;
  struct buffer packed, reply_field;
};

struct guest {
  struct focus *focus;
  char *federation_name;
  enum admission admission;
  struct queue *outbox;
  void *owner;
  struct member *member;
  struct link written_link;
};

struct federation {
  struct focus *focus;
  char *name;
  const char *time_implementation;
  struct fom *fom;
  struct buffer fom_image;

  struct conference root; /* every member is a talker */
  struct id_map class_conferences, interaction_conferences;

  struct name_map members_by_name;
  plenum_federate last_federate;
  struct id_map objects;
  plenum_object last_leased;
  struct name_map object_names;
  struct chain sync_points;
  struct name_map sync_points_by_label;
};

struct member {
  struct attendee attendee; /* its id is the federate handle */
  struct guest *guest;
  struct federation *federation;
  char *name, *type;
  bool is_chair;
  plenum_resign_action resign_directive;

  struct id_map declarations;
  struct interaction_declarations interactions;

  /* The objects whose floors it holds or waits for, each with the class that it knows it as. */
  struct id_map stakes;
  struct chain reservations;
  struct lease lease, next_lease;
  uint64_t lease_size;
  bool awaits_reply; /* its last request is still being worked on */
};

/* For an object class, sub-conference N is that of the class's attribute in slot N. */
struct class_conference {
  struct conference conference;
  uint32_t class;
  size_t declarations; /* made at this very class, not inherited */
  /* They may still know its objects, and so must hear of deletions. */
  struct id_set former_listeners;
  size_t objects_on_offer;
};

struct object {
  struct floor_set set;
  plenum_object handle;
  struct object_name *name; /* NULL if it is automatic */
  plenum_federate registrant;
  bool on_offer;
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

void tell(struct guest *guest, const struct message *message);
/* Does nothing if the federate has left. */
void tell_federate(const struct federation *federation, plenum_federate federate,
                   const struct message *message);
/* Passes a frame on as it came. */
void forward(struct guest *guest, plenum_bytes frame);
bool is_congested(const struct guest *guest);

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

/* The class has the attribute. */
static inline size_t slot_of(const struct fom_class *class, plenum_attribute attribute) {
  return id_set_position(&class->members, attribute);
}

#endif
