/* BFCP participants, as members of a federation. */
#ifndef PLENUM_SERVER_FLOOR_CONTROL_H
#define PLENUM_SERVER_FLOOR_CONTROL_H

#include "server/settings.h"

struct server;

/* Starts after the lobby and before the answerer. Stops after the workers, even if it never
 * started. */
plenum_status floor_control_start(struct server *server, const struct server_settings *settings);
void floor_control_stop(struct server *server);

#endif
