/* An owned floor: the right to announce on one subject, held by at most one attendee.
 *
 * A floor moves only when its holder lets go, and only to an attendee who asked for it. Requests
 * wait in line in the order that they came, and never wait on a floor that nobody holds. */
#ifndef PLENUM_FLOOR_FLOOR_H
#define PLENUM_FLOOR_FLOOR_H

#include <plenum/types.h>

typedef uint32_t attendee_id;
enum { NOBODY = 0 };

/* All zeros is a floor that has never been held. */
struct floor {
  attendee_id holder;
  attendee_id offered_by;          /* an offer outlasts its maker's hold on the floor */
  struct floor_business *business; /* NULL unless there are requests, or a note on the offer */
};

struct floor_request {
  attendee_id who;
  bool insistent; /* it waits even if the floor is not on offer */
  plenum_bytes note;
};

enum floor_notice_kind {
  FLOOR_GRANTED,     /* to a requester; `from` is the former holder, if any */
  FLOOR_REFUSED,     /* to a requester */
  FLOOR_CANCELLED,   /* to a requester */
  FLOOR_WANTED,      /* to the holder; `from` waits for it */
  FLOOR_OFFER_TAKEN, /* to the holder; `from` waits for it */
  FLOOR_ON_OFFER     /* to the conference's speakers, all but `from` */
};

struct floor_notice {
  enum floor_notice_kind kind;
  const struct floor *floor;
  attendee_id to, from;
  plenum_bytes note; /* lasts as long as the caller's own, or until the floor next changes */
};

struct floor_events {
  void (*notify)(void *context, const struct floor_notice *notice);
  void *context;
};

enum floor_status {
  FLOOR_OK,
  FLOOR_NOT_HOLDER,
  FLOOR_ALREADY_HELD,
  FLOOR_ALREADY_WAITING,
  FLOOR_NOT_WAITING,
  FLOOR_NOBODY_WAITING
};

/* Makes a new floor, held by whoever made it. */
static inline void floor_create_held(struct floor *floor, attendee_id maker) {
  *floor = (struct floor){.holder = maker};
}

/* Asks for a floor. An unheld floor is granted at once; otherwise the request waits in line and
 * only the holder hears of it. A request that is not insistent is refused unless it is the first to
 * take up an offer. Each request that returns FLOOR_OK ends in one grant, refusal or cancellation.
 *
 * Returns FLOOR_ALREADY_HELD if `who` is the holder, and FLOOR_ALREADY_WAITING if this only renewed
 * a request, which keeps its place. */
enum floor_status floor_request(struct floor *floor, const struct floor_request *request,
                                const struct floor_events *events);

/* Leaves the line. Returns FLOOR_NOT_WAITING if `who` was not in it. */
enum floor_status floor_cancel(struct floor *floor, attendee_id who,
                               const struct floor_events *events);

/* The rest are the holder's, and return FLOOR_NOT_HOLDER to anyone else. */

/* Looks for a taker, and keeps the floor until floor_hand_over. */
enum floor_status floor_offer(struct floor *floor, attendee_id who, plenum_bytes note,
                              const struct floor_events *events);
enum floor_status floor_withdraw_offer(struct floor *floor, attendee_id who, plenum_bytes note,
                                       const struct floor_events *events);

/* Grants the floor to the first in line. Returns FLOOR_NOBODY_WAITING if there is none. */
enum floor_status floor_hand_over(struct floor *floor, attendee_id who, plenum_bytes note,
                                  const struct floor_events *events);

/* The same, but with nobody in line the floor becomes unheld, and is on offer. */
enum floor_status floor_release(struct floor *floor, attendee_id who, plenum_bytes note,
                                const struct floor_events *events);

/* Refuses every request in line. */
enum floor_status floor_deny(struct floor *floor, attendee_id who, plenum_bytes note,
                             const struct floor_events *events);

/* Tells the holder again of everyone in line. */
enum floor_status floor_remind_holder(const struct floor *floor, attendee_id who,
                                      const struct floor_events *events);

/* Moves a floor that is not on offer, as its holder and `to` have agreed elsewhere. The line waits
 * on for the new holder, and nobody is told. */
void floor_pass(struct floor *floor, attendee_id to);

/* Drops the floor and its requests without notice. */
void floor_close(struct floor *floor);

/* Returns the requests in line, first to last, until the floor next changes. */
const struct floor_request *floor_line(const struct floor *floor, size_t *count);
bool floor_is_wanted(const struct floor *floor);
/* Whether `who` holds the floor or waits for it. */
bool floor_involves(const struct floor *floor, attendee_id who);
/* Whether the floor is on offer with no taker yet. */
bool floor_seeks_holder(const struct floor *floor);
plenum_bytes floor_offer_note(const struct floor *floor);

#endif
