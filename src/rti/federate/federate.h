/* The federate's half of the RTI. It knows what the federate has declared, discovered and holds,
 * and checks each call against that.
 *
 * Frames are handed to it, and it writes to an uplink. It has no sockets, threads or clock, and one
 * thread at a time may use it. Its view changes with its own calls, and with each event as that is
 * taken: an attribute is owned from the callback that says so, not from the frame's arrival. */
#ifndef PLENUM_RTI_FEDERATE_FEDERATE_H
#define PLENUM_RTI_FEDERATE_FEDERATE_H

#include <plenum/callbacks.h>

#include "rti/federate/uplink.h"

struct federate;

struct federate *federate_new(void);
void federate_free(struct federate *federate);

bool federate_is_joined(const struct federate *federate);

/* Takes a frame from the uplink that it joined on. An error means that the focus broke the
 * protocol. */
plenum_status federate_receive(struct federate *federate, plenum_bytes frame);

/* The bytes of frames that are waiting to become events. */
uint64_t federate_backlog(const struct federate *federate);

/* Whether federate_next_event has a frame to look at. It may still come to nothing. */
bool federate_has_events(struct federate *federate);

/* Returns false if no event is waiting. The event stays valid, whatever else is called, until this
 * is next called. */
bool federate_next_event(struct federate *federate, plenum_event *event);

/* A chore is what a management interaction asks of this half. It may need a reply from the focus,
 * so chores wait until no call is in progress. Doing them changes the last error. */
bool federate_has_chores(const struct federate *federate);
void federate_do_chores(struct federate *federate);

/* Ends the membership with no word to the focus. The events that have arrived are still given, and
 * then CONNECTION_LOST. */
void federate_lose_connection(struct federate *federate, const char *explanation);

/* Forgets the membership, and the events that are waiting. */
void federate_reset(struct federate *federate);

/* Gives back memory that is only kept for speed. */
void federate_trim(struct federate *federate);

#endif
