/* The UDP port of BFCP participants. Its thread does their DTLS, and starts with the first of them.
 * Each has a line from there to its worker. */
#ifndef PLENUM_SERVER_FLOOR_CONTROL_H
#define PLENUM_SERVER_FLOOR_CONTROL_H

#include "server/settings.h"
#include "sip/answerer/answerer.h"

struct server;

/* Starts after the lobby and before the answerer. Stops after the workers, even if it never
 * started. */
plenum_status floor_control_start(struct server *server, const struct server_settings *settings);
void floor_control_stop(struct server *server);

/* Completes the answer, and accepts or refuses the call. It takes one end of the participant's
 * line, and forgets the participant when the other is closed. Any thread may call it. */
void floor_control_accept(struct server *server, const struct incoming_call *call,
                          const struct call_answer *answer, int descriptor);

#endif
