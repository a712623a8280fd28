/* A sips: listener on the channel's port. The server accepts its connections, and hands over those
 * that are not channels. */
#ifndef PLENUM_SIP_ANSWERER_SHARED_PORT_H
#define PLENUM_SIP_ANSWERER_SHARED_PORT_H

#include "base/error.h"

struct answerer;

/* Finds out whether the listener at `uri` shares the channel's port.
 *
 * Errors: INVALID_ARGUMENT if it has that TCP port, and cannot share it. */
plenum_status shared_port_check(const char *uri, size_t channel_port, bool *is_shared);

/* Takes a socket that has been accepted and not read from. Any thread may call it, and it does not
 * block. `answerer` is NULL for one that has not started. */
void answerer_adopt(struct answerer *answerer, int socket);

#endif
