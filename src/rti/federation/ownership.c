/* Ownership: each service is one operation on the floors of some of an object's attributes.
 *
 * A request for an object that has just been deleted succeeds and does nothing, as it would have a
 * moment earlier: the removal is on its way to the federate. */
#include "rti/federation/handover.h"
#include "rti/federation/rights.h"

typedef enum floor_status holder_operation(struct floor *floor, attendee_id who, plenum_bytes note,
                                           const struct floor_events *events);

static struct floor *floor_of(const struct request *request, struct object *object,
                              plenum_attribute attribute) {
  return &object->set.floors[slot_of(class_of(request->federation, object), attribute)];
}

/* The reply names the attributes that were gathered. */
static plenum_status finish(const struct request *request, struct object *object) {
  struct focus *focus = request->focus;
  request->reply->handles = pack_handles(&focus->reply_field, &focus->gathered);
  deliver_notices(request->federation, object);
  review_stake(request->member, object);
  return PLENUM_OK;
}

/* A handover can change the class as which a member knows an object, and it may not have heard. */
static plenum_status check_class_is_settled(const struct member *member,
                                            const struct object *object,
                                            const struct fom_class *known_as) {
  uint32_t settled = id_map_get_number(&member->stakes, object->handle);
  char room[AUTOMATIC_NAME_CAPACITY];
  if (!settled || settled == known_as->handle)
    return PLENUM_OK;
  return failure(PLENUM_ATTRIBUTE_ALREADY_BEING_ACQUIRED,
                 "\"%s\" is being handed to this federate as a %s: ask again after the outcome",
                 object_label(object, room),
                 fom_class(&member->federation->fom->objects, settled)->name);
}

plenum_status on_floor_request(const struct request *request) {
  struct focus *focus = request->focus;
  const struct fom *fom = request->federation->fom;
  const struct message *message = request->message;
  struct object *object = NULL;
  const struct fom_class *known_as = NULL;
  TRY(read_instance_attributes(request, &object));
  if (!object) {
    request->reply->handles = message->handles;
    return PLENUM_OK;
  }
  TRY(find_class(fom, OBJECT_CLASSES, message->class, &known_as));
  if (!fom_is_a(class_of(request->federation, object), known_as->handle))
    return malformed(request);
  TRY(check_attributes_are_published(fom, &request->member->declarations, known_as,
                                     &focus->attributes));
  TRY(check_class_is_settled(request->member, object, known_as));

  /* The RTI never lets go of what it holds, so nobody waits for that. */
  struct floor_request wish = {.who = handle_of(request->member),
                               .insistent = !(message->code & REQUEST_ONLY_IF_AVAILABLE) &&
                                            object->registrant != THE_RTI,
                               .note = message->tag};
  struct floor_events events = collect_notices(focus);
  focus->gathered.count = 0;
  ARRAY_EACH (attribute, &focus->attributes) {
    bool is_new = false;
    if (!claim_floor(request->member, object, known_as, *attribute, &is_new))
      is_new = floor_request(floor_of(request, object, *attribute), &wish, &events) == FLOOR_OK;
    if (is_new)
      array_push(&focus->gathered, *attribute);
  }
  add_stake(request->member, object, known_as);
  finish(request, object);
  accept_if_claimed(request->member, message->object);
  return PLENUM_OK;
}

static enum floor_status cancel(struct floor *floor, attendee_id who, plenum_bytes note,
                                const struct floor_events *events) {
  (void)note;
  return floor_cancel(floor, who, events);
}

static plenum_status apply(const struct request *request, struct object *object,
                           holder_operation *operate) {
  struct focus *focus = request->focus;
  struct floor_events events = collect_notices(focus);
  focus->gathered.count = 0;
  ARRAY_EACH (attribute, &focus->attributes)
    if (operate(floor_of(request, object, *attribute), handle_of(request->member),
                request->message->tag, &events) == FLOOR_OK)
      array_push(&focus->gathered, *attribute);
  return finish(request, object);
}

plenum_status on_floor_cancel(const struct request *request) {
  struct object *object = NULL;
  TRY(read_instance_attributes(request, &object));
  if (!object)
    return PLENUM_OK;
  withdraw_claims(request->member, object, &request->focus->attributes);
  return apply(request, object, cancel);
}

plenum_status read_held_attributes(const struct request *request, struct object **object) {
  char room[AUTOMATIC_NAME_CAPACITY];
  TRY(read_instance_attributes(request, object));
  if (*object)
    ARRAY_EACH (attribute, &request->focus->attributes)
      if (floor_of(request, *object, *attribute)->holder != handle_of(request->member))
        return attribute_not_owned(request->federation->fom, *attribute,
                                   object_label(*object, room));
  return PLENUM_OK;
}

/* What is in a handover goes that way, or stays. A request for one may lose its holder here. */
static plenum_status read_free_attributes(const struct request *request, struct object **object) {
  char room[AUTOMATIC_NAME_CAPACITY];
  TRY(read_held_attributes(request, object));
  if (!*object)
    return PLENUM_OK;
  ARRAY_EACH (attribute, &request->focus->attributes)
    if (lot_with(request->federation, (*object)->handle, *attribute))
      return attribute_on_offer(request->federation->fom, *attribute, object_label(*object, room));
  doubt_requests_for(request->federation, (*object)->handle, &request->focus->attributes);
  return PLENUM_OK;
}

static plenum_status apply_as_holder(const struct request *request, holder_operation *operate) {
  struct object *object = NULL;
  TRY(read_free_attributes(request, &object));
  return object ? apply(request, object, operate) : PLENUM_OK;
}

plenum_status on_floor_offer(const struct request *request) {
  return apply_as_holder(request, floor_offer);
}

plenum_status on_floor_withdraw(const struct request *request) {
  return apply_as_holder(request, floor_withdraw_offer);
}

plenum_status on_floor_hand_over(const struct request *request) {
  return apply_as_holder(request, floor_hand_over);
}

plenum_status on_floor_release(const struct request *request) {
  return apply_as_holder(request, floor_release);
}

plenum_status on_floor_deny(const struct request *request) {
  return apply_as_holder(request, floor_deny);
}

plenum_status on_floor_confirm(const struct request *request) {
  struct object *object = NULL;
  char room[AUTOMATIC_NAME_CAPACITY];
  TRY(read_free_attributes(request, &object));
  if (!object)
    return PLENUM_OK;
  ARRAY_EACH (attribute, &request->focus->attributes)
    if (!floor_is_wanted(floor_of(request, object, *attribute)))
      return failure(PLENUM_NO_ACQUISITION_PENDING, "no federate is asking for %s of \"%s\"",
                     attribute_name(request->federation->fom, *attribute),
                     object_label(object, room));
  return apply(request, object, floor_hand_over);
}

plenum_status on_floor_query(const struct request *request) {
  struct object *object = NULL;
  TRY(read_instance_attributes(request, &object));
  if (!object)
    return PLENUM_OK;
  TRY(check_may_see_attributes(request->member, object, &request->focus->attributes));
  struct holder_groups groups =
      group_by_holder(request->federation, object, &request->focus->attributes);
  struct message answer = {.type = MESSAGE_FLOOR_HOLDER, .object = object->handle};
  for (plenum_federate holder; next_holder_group(&groups, &holder, &answer.handles);) {
    answer.federate = holder == THE_RTI ? NOBODY : holder;
    answer.code = holder == THE_RTI ? HELD_BY_RTI : 0;
    tell(request->guest, &answer);
  }
  return PLENUM_OK;
}

struct holder_groups group_by_holder(struct federation *federation, const struct object *object,
                                     const struct id_set *attributes) {
  return (struct holder_groups){
      .federation = federation, .object = object, .attributes = attributes};
}

bool next_holder_group(struct holder_groups *groups, plenum_federate *holder,
                       plenum_bytes *handles) {
  const struct fom_class *class = class_of(groups->federation, groups->object);
  struct buffer *packed = &groups->federation->focus->packed;
  uint64_t lowest = UINT64_MAX;
  ARRAY_EACH (attribute, groups->attributes) {
    attendee_id candidate = groups->object->set.floors[slot_of(class, *attribute)].holder;
    if (candidate < groups->next_holder || candidate > lowest)
      continue;
    if (candidate < lowest)
      packed->size = 0;
    lowest = candidate;
    buffer_put_varint(packed, *attribute);
  }
  *holder = (plenum_federate)lowest;
  *handles = buffer_bytes(packed);
  groups->next_holder = lowest + 1;
  return lowest != UINT64_MAX;
}
