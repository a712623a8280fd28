/* A federate's half inside the server, for a member that has no library of its own. It takes the
 * frames of the guest's outbox, and hands its own to the focus, on the worker's thread. */
#ifndef PLENUM_SERVER_STAND_IN_H
#define PLENUM_SERVER_STAND_IN_H

#include "rti/federate/services.h"
#include "rti/federation/focus.h"

/* Set the first three members, and then open it. It must not move afterwards. */
struct stand_in {
  struct focus *focus;
  struct guest *guest;
  struct queue *from_focus; /* the guest's outbox */

  struct federate *federate;
  struct uplink uplink;
  struct queue to_focus;
  char *fault; /* why it cannot go on, or NULL */
};

/* The guest has just been admitted as a member. One that fails to open must still be closed. */
plenum_status stand_in_open(struct stand_in *stand_in);
void stand_in_close(struct stand_in *stand_in);

/* Call this before each of the federate's services. */
plenum_status stand_in_check_may_call(const struct stand_in *stand_in);

/* Returns false if no event is waiting. It does what the federation would otherwise wait for:
 * achieves synchronization points, saves, restores, and does the chores of management. */
bool stand_in_next_event(struct stand_in *stand_in, plenum_event *event);

#endif
