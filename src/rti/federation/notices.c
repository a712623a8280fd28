/* From what floors report, one floor at a time, to what federates are told: sets of attributes. */
#include "rti/federation/services.h"

static const enum message_type message_types[] = {
    [FLOOR_GRANTED] = MESSAGE_FLOOR_GRANTED,         [FLOOR_REFUSED] = MESSAGE_FLOOR_REFUSED,
    [FLOOR_CANCELLED] = MESSAGE_FLOOR_CANCELLED,     [FLOOR_WANTED] = MESSAGE_FLOOR_WANTED,
    [FLOOR_OFFER_TAKEN] = MESSAGE_FLOOR_OFFER_TAKEN, [FLOOR_ON_OFFER] = MESSAGE_FLOOR_ON_OFFER,
};

static size_t slot_in(const struct object *object, const struct floor_notice *notice) {
  return (size_t)(notice->floor - object->set.floors);
}

static void collect(void *context, const struct floor_notice *notice) {
  struct focus *focus = context;
  array_push(&focus->notices, *notice);
}

struct floor_events collect_notices(struct focus *focus) {
  return (struct floor_events){collect, focus};
}

static int compare(uint64_t a, uint64_t b) {
  return (a > b) - (a < b);
}

/* 0 for notices that belong in one message. Grants sort first, so that a new holder learns what it
 * holds before it is asked for it. */
static int compare_messages(const struct floor_notice *a, const struct floor_notice *b) {
  int order = compare(a->kind, b->kind);
  if (!order)
    order = compare(a->to, b->to);
  if (!order && (a->kind == FLOOR_WANTED || a->kind == FLOOR_OFFER_TAKEN))
    order = compare(a->from, b->from);
  if (!order)
    order = compare(a->note.size, b->note.size);
  if (!order && a->note.size)
    order = memcmp(a->note.data, b->note.data, a->note.size);
  return order;
}

static int compare_notices(const void *left, const void *right) {
  const struct floor_notice *a = left, *b = right;
  int order = compare_messages(a, b);
  return order ? order : compare((uintptr_t)a->floor, (uintptr_t)b->floor);
}

static void send_collected(struct federation *federation, const struct object *object,
                           uint32_t code) {
  struct focus *focus = federation->focus;
  const struct id_set *attributes = &class_of(federation, object)->members;
  struct floor_notice *notices = focus->notices.items;
  size_t count = focus->notices.count;
  if (count > 1)
    qsort(notices, count, sizeof *notices, compare_notices);
  for (size_t first = 0, next = 0; first < count; first = next) {
    focus->packed.size = 0;
    for (; next < count && compare_messages(&notices[first], &notices[next]) == 0; next++)
      buffer_put_varint(&focus->packed, attributes->items[slot_in(object, &notices[next])]);
    tell_federate(federation, notices[first].to,
                  &(struct message){.type = message_types[notices[first].kind],
                                    .object = object->handle,
                                    .code = code,
                                    .handles = buffer_bytes(&focus->packed),
                                    .tag = notices[first].note});
  }
  focus->notices.count = 0;
}

/* An offer goes to the speakers of the floor's own conference. */
static void address_offers(struct focus *focus, const struct object *object) {
  for (size_t i = 0, count = focus->notices.count; i < count; i++) {
    struct floor_notice offer = focus->notices.items[i];
    if (offer.kind != FLOOR_ON_OFFER)
      continue;
    ARRAY_EACH (delegate, &object->set.conference->subs.items[slot_in(object, &offer)].delegates) {
      offer.to = delegate->id;
      if (delegate->role & SPEAKER && delegate->id != offer.from)
        array_push(&focus->notices, offer);
    }
  }
}

void review_offers(struct object *object) {
  struct class_conference *open = conference_of(object);
  open->objects_on_offer -= object->on_offer;
  object->on_offer = false;
  for (size_t slot = 0; slot < floor_set_size(&object->set) && !object->on_offer; slot++)
    object->on_offer = floor_seeks_holder(&object->set.floors[slot]);
  open->objects_on_offer += object->on_offer;
}

void deliver_notices(struct federation *federation, struct object *object) {
  struct focus *focus = federation->focus;
  ARRAY_EACH (notice, &focus->notices) {
    if (notice->kind == FLOOR_GRANTED && notice->from == NOBODY)
      audience_add(&focus->audience, &object->set.conference->subs.items[slot_in(object, notice)],
                   notice->to);
    struct member *refused =
        notice->kind == FLOOR_REFUSED ? find_member(federation, notice->to) : NULL;
    if (refused)
      review_stake(refused, object);
  }
  address_offers(focus, object);
  send_collected(federation, object, 0);
  review_offers(object);
  follow_holders(federation, object);
  /* An attribute that gains an owner can make its object discoverable. */
  introduce_to_audience(object, &focus->audience);
  advise_on_object(federation, object);
}

void send_notices(struct federation *federation, const struct object *object) {
  send_collected(federation, object, 0);
}

void remind_of_offers(struct member *member, struct object *object) {
  if (!object->on_offer)
    return;
  plenum_federate federate = handle_of(member);
  for (size_t slot = 0; slot < floor_set_size(&object->set); slot++) {
    const struct floor *floor = &object->set.floors[slot];
    if (floor_seeks_holder(floor) && floor->offered_by != federate &&
        conference_role(&object->set.conference->subs.items[slot], federate) & SPEAKER)
      collect(member->federation->focus,
              &(struct floor_notice){FLOOR_ON_OFFER, floor, federate, floor->offered_by,
                                     floor_offer_note(floor)});
  }
  send_collected(member->federation, object, OFFER_IS_REMINDER);
}
