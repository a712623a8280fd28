/* The federates of a test. Make and free them on its main thread. */
#ifndef PLENUM_TESTS_FEDERATES_H
#define PLENUM_TESTS_FEDERATES_H

#include <plenum/plenum.h>

#include "support/federation/leftovers.h"
#include "support/federation/transcript.h"

#define FEDERATION "Exercise"

/* A federate that has joined FEDERATION, and whose callbacks are evoked and recorded. */
plenum_rti *join(const char *name);

/* The steps of that. `callbacks` may be NULL to record them all, evoked; `settings`, which may be
 * NULL, follow the URI in the designator. */
plenum_rti *new_federate(void);
plenum_rti *connect_federate(plenum_rti *rti, const plenum_callbacks *callbacks,
                             const char *settings);
plenum_rti *join_as(plenum_rti *rti, const char *name);

#define connected() connect_federate(new_federate(), NULL, NULL)
#define join_with_callbacks(name, ...)                                                             \
  join_as(connect_federate(new_federate(), PLENUM_CALLBACKS(__VA_ARGS__), NULL), name)

/* plenum_free, before the test ends. */
void free_federate(plenum_rti *rti);

/* Returns once the focus has acted on all that this federate has sent, and the federate has read
 * all that the focus sent before then. It does nothing for one that has not joined. */
void round_trip(plenum_rti *rti);
void round_trip_all(void);

/* Some federate that has joined: handles are the same for all. */
plenum_rti *any_member(void);

/* Lets recorded lines name a federate that join_as did not join. */
void note_federate(const char *name, plenum_federate handle);
/* NULL if it was never noted. */
const char *noted_name(plenum_federate handle);

struct transcript *transcript_of(const plenum_rti *rti);
bool has_immediate_callbacks(const plenum_rti *rti);

#endif
