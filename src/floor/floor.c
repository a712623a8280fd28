#include "floor/floor.h"

#include "base/array.h"

struct floor_business {
  ARRAY(struct floor_request) line;
  plenum_bytes offer_note;
};

static plenum_bytes keep_note(plenum_bytes note) {
  return (plenum_bytes){note.size ? copy_bytes(note.data, note.size) : NULL, note.size};
}

static void drop_note(plenum_bytes *note) {
  free((void *)note->data);
  *note = (plenum_bytes){0};
}

static struct floor_business *open_business(struct floor *floor) {
  if (!floor->business)
    floor->business = NEW(struct floor_business);
  return floor->business;
}

/* Most floors are never contested, and there can be millions of them. */
static void close_finished_business(struct floor *floor) {
  struct floor_business *business = floor->business;
  if (!business || business->line.count || business->offer_note.size)
    return;
  array_free(&business->line);
  free(business);
  floor->business = NULL;
}

static void notify(const struct floor *floor, enum floor_notice_kind kind, attendee_id to,
                   attendee_id from, plenum_bytes note, const struct floor_events *events) {
  events->notify(events->context, &(struct floor_notice){kind, floor, to, from, note});
}

static struct floor_request *find_request(const struct floor *floor, attendee_id who) {
  if (floor->business)
    ARRAY_EACH (request, &floor->business->line)
      if (request->who == who)
        return request;
  return NULL;
}

static void remove_request(struct floor *floor, struct floor_request *request) {
  drop_note(&request->note);
  array_remove(&floor->business->line, (size_t)(request - floor->business->line.items));
  close_finished_business(floor);
}

static void set_offer(struct floor *floor, attendee_id by, plenum_bytes note) {
  floor->offered_by = by;
  if (floor->business)
    drop_note(&floor->business->offer_note);
  if (note.size)
    open_business(floor)->offer_note = keep_note(note);
  close_finished_business(floor);
}

static void tell_holder(const struct floor *floor, const struct floor_request *request,
                        const struct floor_events *events) {
  enum floor_notice_kind kind = floor->offered_by ? FLOOR_OFFER_TAKEN : FLOOR_WANTED;
  notify(floor, kind, floor->holder, request->who, request->note, events);
}

static void tell_holder_of_line(const struct floor *floor, const struct floor_events *events) {
  if (floor->business)
    ARRAY_EACH (request, &floor->business->line)
      tell_holder(floor, request, events);
}

static void advertise(const struct floor *floor, const struct floor_events *events) {
  notify(floor, FLOOR_ON_OFFER, NOBODY, floor->offered_by, floor_offer_note(floor), events);
}

static void grant(struct floor *floor, attendee_id to, plenum_bytes note,
                  const struct floor_events *events) {
  attendee_id former = floor->holder;
  floor->holder = to;
  set_offer(floor, NOBODY, PLENUM_NO_TAG);
  notify(floor, FLOOR_GRANTED, to, former, note, events);
  tell_holder_of_line(floor, events);
}

static void renew(struct floor *floor, struct floor_request *waiting,
                  const struct floor_request *request, const struct floor_events *events) {
  if (!request->insistent)
    return;
  waiting->insistent = true;
  drop_note(&waiting->note);
  waiting->note = keep_note(request->note);
  if (!floor->offered_by)
    tell_holder(floor, waiting, events);
}

static void join_line(struct floor *floor, const struct floor_request *request,
                      const struct floor_events *events) {
  bool offer_has_taker = floor->offered_by && floor_is_wanted(floor);
  struct floor_request kept = {request->who, request->insistent, keep_note(request->note)};
  struct floor_business *business = open_business(floor);
  array_push(&business->line, kept);
  if (!offer_has_taker)
    tell_holder(floor, &kept, events);
}

enum floor_status floor_request(struct floor *floor, const struct floor_request *request,
                                const struct floor_events *events) {
  if (floor->holder == request->who)
    return FLOOR_ALREADY_HELD;
  struct floor_request *waiting = find_request(floor, request->who);
  if (waiting) {
    renew(floor, waiting, request, events);
    return FLOOR_ALREADY_WAITING;
  }
  if (floor->holder == NOBODY)
    grant(floor, request->who, request->note, events);
  else if (request->insistent || floor_seeks_holder(floor))
    join_line(floor, request, events);
  else
    notify(floor, FLOOR_REFUSED, request->who, NOBODY, request->note, events);
  return FLOOR_OK;
}

enum floor_status floor_cancel(struct floor *floor, attendee_id who,
                               const struct floor_events *events) {
  struct floor_request *request = find_request(floor, who);
  if (!request)
    return FLOOR_NOT_WAITING;
  remove_request(floor, request);
  notify(floor, FLOOR_CANCELLED, who, NOBODY, PLENUM_NO_TAG, events);
  if (floor_seeks_holder(floor))
    advertise(floor, events);
  return FLOOR_OK;
}

enum floor_status floor_offer(struct floor *floor, attendee_id who, plenum_bytes note,
                              const struct floor_events *events) {
  if (floor->holder != who)
    return FLOOR_NOT_HOLDER;
  set_offer(floor, who, note);
  if (floor_is_wanted(floor))
    tell_holder(floor, floor->business->line.items, events);
  else
    advertise(floor, events);
  return FLOOR_OK;
}

static void refuse_first(struct floor *floor, plenum_bytes note,
                         const struct floor_events *events) {
  struct floor_request *first = floor->business->line.items;
  notify(floor, FLOOR_REFUSED, first->who, NOBODY, note, events);
  remove_request(floor, first);
}

enum floor_status floor_withdraw_offer(struct floor *floor, attendee_id who, plenum_bytes note,
                                       const struct floor_events *events) {
  if (floor->holder != who)
    return FLOOR_NOT_HOLDER;
  set_offer(floor, NOBODY, PLENUM_NO_TAG);
  if (floor_is_wanted(floor) && !floor->business->line.items[0].insistent)
    refuse_first(floor, note, events);
  tell_holder_of_line(floor, events);
  return FLOOR_OK;
}

enum floor_status floor_hand_over(struct floor *floor, attendee_id who, plenum_bytes note,
                                  const struct floor_events *events) {
  if (floor->holder != who)
    return FLOOR_NOT_HOLDER;
  if (!floor_is_wanted(floor))
    return FLOOR_NOBODY_WAITING;
  attendee_id taker = floor->business->line.items[0].who;
  remove_request(floor, floor->business->line.items);
  grant(floor, taker, note, events);
  return FLOOR_OK;
}

enum floor_status floor_release(struct floor *floor, attendee_id who, plenum_bytes note,
                                const struct floor_events *events) {
  enum floor_status status = floor_hand_over(floor, who, note, events);
  if (status != FLOOR_NOBODY_WAITING)
    return status;
  bool already_advertised = floor->offered_by != NOBODY;
  floor->holder = NOBODY;
  set_offer(floor, who, note);
  if (!already_advertised)
    advertise(floor, events);
  return FLOOR_OK;
}

enum floor_status floor_deny(struct floor *floor, attendee_id who, plenum_bytes note,
                             const struct floor_events *events) {
  if (floor->holder != who)
    return FLOOR_NOT_HOLDER;
  if (!floor_is_wanted(floor))
    return FLOOR_OK;
  while (floor_is_wanted(floor))
    refuse_first(floor, note, events);
  if (floor->offered_by)
    advertise(floor, events);
  return FLOOR_OK;
}

enum floor_status floor_remind_holder(const struct floor *floor, attendee_id who,
                                      const struct floor_events *events) {
  if (floor->holder != who)
    return FLOOR_NOT_HOLDER;
  if (!floor->offered_by)
    tell_holder_of_line(floor, events);
  return FLOOR_OK;
}

void floor_pass(struct floor *floor, attendee_id to) {
  struct floor_request *request = find_request(floor, to);
  if (request)
    remove_request(floor, request);
  floor->holder = to;
}

void floor_close(struct floor *floor) {
  while (floor_is_wanted(floor))
    remove_request(floor, floor->business->line.items);
  set_offer(floor, NOBODY, PLENUM_NO_TAG);
  floor->holder = NOBODY;
}

const struct floor_request *floor_line(const struct floor *floor, size_t *count) {
  *count = floor->business ? floor->business->line.count : 0;
  return *count ? floor->business->line.items : NULL;
}

bool floor_is_wanted(const struct floor *floor) {
  return floor->business && floor->business->line.count;
}

bool floor_involves(const struct floor *floor, attendee_id who) {
  return floor->holder == who || find_request(floor, who);
}

bool floor_seeks_holder(const struct floor *floor) {
  return floor->offered_by && !floor_is_wanted(floor);
}

plenum_bytes floor_offer_note(const struct floor *floor) {
  return floor->business ? floor->business->offer_note : PLENUM_NO_TAG;
}
