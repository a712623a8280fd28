/* Who hears an announcement that is made in several conferences at once.
 *
 * Each attendee is listed once, and its `heard` counts the conferences in which it listens. So only
 * one audience can be gathered at a time. */
#ifndef PLENUM_CONFERENCE_AUDIENCE_H
#define PLENUM_CONFERENCE_AUDIENCE_H

#include "conference/conference.h"

/* All zeros is an empty one. */
struct audience {
  ARRAY(struct attendee *) attendees;
  uint32_t conferences;
};

/* Nobody hears their own announcement. */
static inline void audience_admit(struct audience *audience, const struct delegate *listener,
                                  attendee_id announcer) {
  if (listener->id != announcer && listener->attendee->heard++ == 0)
    array_push(&audience->attendees, listener->attendee);
}

static inline void audience_add_list(struct audience *audience, const delegate_list *listeners,
                                     attendee_id announcer) {
  audience->conferences++;
  ARRAY_EACH (listener, listeners)
    audience_admit(audience, listener, announcer);
}

/* Adds a conference's listeners. */
static inline void audience_add(struct audience *audience, const struct conference *conference,
                                attendee_id announcer) {
  audience_add_list(audience, &conference->listeners, announcer);
}

/* For a targeted announcement: adds those who hear everything. Then call audience_target. */
static inline void audience_add_unselective(struct audience *audience,
                                            const struct conference *conference,
                                            attendee_id announcer) {
  audience_add_list(audience, &conference->unselective_listeners, announcer);
}

/* Adds one target, if it is a selective listener. Name each only once for a conference. */
static inline void audience_target(struct audience *audience, const struct conference *conference,
                                   attendee_id target, attendee_id announcer) {
  const struct delegate *delegate = conference_delegate(conference, target);
  if (delegate && delegate->role & SELECTIVE)
    audience_admit(audience, delegate, announcer);
}

static inline bool audience_hears_all(const struct audience *audience,
                                      const struct attendee *attendee) {
  return attendee->heard == audience->conferences;
}

/* Empties the audience, and keeps its memory for the next. */
static inline void audience_dismiss(struct audience *audience) {
  ARRAY_EACH (attendee, &audience->attendees)
    (*attendee)->heard = 0;
  audience->attendees.count = 0;
  audience->conferences = 0;
}

#endif
