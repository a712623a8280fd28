/* The owned floors that one subject has in a conference: one in each sub-conference. */
#ifndef PLENUM_CONFERENCE_FLOOR_SET_H
#define PLENUM_CONFERENCE_FLOOR_SET_H

#include "conference/conference.h"

/* Lives inside whatever stands for the subject. */
struct floor_set {
  struct conference *conference;
  struct floor *floors; /* floor N is in sub-conference N */
  struct link link;
};

/* A pass over the sets that a conference had when it began. It may be spread over time: sets that
 * close meanwhile are left out. All zeros is one that has ended. */
struct floor_walk {
  struct floor_set *next, *last;
  struct link link;
};

/* The floors start unheld. */
void floor_set_open(struct floor_set *set, struct conference *conference);
void floor_set_close(struct floor_set *set);

static inline size_t floor_set_size(const struct floor_set *set) {
  return set->conference->subs.count;
}

/* Whether `who` holds or waits for any of the floors. */
bool floor_set_involves(const struct floor_set *set, attendee_id who);

void floor_walk_begin(struct floor_walk *walk, struct conference *conference);
/* NULL once the walk has ended. */
struct floor_set *floor_walk_next(struct floor_walk *walk);
void floor_walk_end(struct floor_walk *walk);

#endif
