/* A conference: who attends it and in what role, its sub-conferences, and their floors.
 *
 * Every conference has an open floor, on which any of its speakers may announce. Owned floors come
 * in sets, with one floor in each sub-conference. */
#ifndef PLENUM_CONFERENCE_CONFERENCE_H
#define PLENUM_CONFERENCE_CONFERENCE_H

#include "base/array.h"
#include "base/chain.h"
#include "floor/floor.h"

enum role {
  ABSENT = 0,
  SPEAKER = 1,
  LISTENER = 2,
  TALKER = SPEAKER | LISTENER,
  /* With LISTENER: it hears a targeted announcement only if it is one of the targets. */
  SELECTIVE = 4
};

/* Lives inside whatever stands for a participant, and outlasts its delegates. */
struct attendee {
  attendee_id id;
  uint32_t heard; /* see audience.h */
};

struct delegate {
  attendee_id id;
  enum role role;
  struct attendee *attendee;
};

/* In order of id. */
typedef ARRAY(struct delegate) delegate_list;

/* All zeros is an empty conference. */
struct conference {
  delegate_list delegates;
  delegate_list listeners; /* the delegates who hear, ready for routing */
  delegate_list unselective_listeners;
  ARRAY(struct conference) subs;
  struct chain floor_sets;
  struct chain walks;
};

/* Seats a delegate, changes its role or, with ABSENT, removes it. Returns the role that it had. */
enum role conference_seat(struct conference *conference, struct attendee *attendee, enum role role);

/* NULL if `who` has no delegate here. */
const struct delegate *conference_delegate(const struct conference *conference, attendee_id who);
enum role conference_role(const struct conference *conference, attendee_id who);

/* Adds sub-conferences until there are `count`, and to each floor set an unheld floor in each. */
void conference_subdivide(struct conference *conference, size_t count);

/* Whether a sub-conference has a delegate or a floor. One that has neither is only a place. */
bool conference_has_sub(const struct conference *conference, size_t index);

/* Its floor sets have been closed. */
void conference_free(struct conference *conference);

const char *role_name(enum role role);

#endif
