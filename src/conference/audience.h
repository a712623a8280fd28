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

/* Adds a conference's listeners. Nobody hears their own announcement. */
static inline void audience_add(struct audience *audience, const struct conference *conference,
                                attendee_id announcer) {
  audience->conferences++;
  ARRAY_EACH (listener, &conference->listeners)
    if (listener->id != announcer && listener->attendee->heard++ == 0)
      array_push(&audience->attendees, listener->attendee);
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
