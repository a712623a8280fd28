/* A running server: a focus for many federations, on threads of its own. */
#ifndef PLENUM_SERVER_SERVER_H
#define PLENUM_SERVER_SERVER_H

#include "server/settings.h"
#include "sip/call.h"

struct focus;
struct server;

/* Checks what can be checked without listening: addresses, the rule that only loopback may go
 * without authentication, and the files. */
plenum_status server_check(const struct server_settings *settings);

/* Checks the settings, which it does not keep, and serves from the moment that it returns. */
plenum_status server_start(const struct server_settings *settings, struct server **server);

/* Rereads the users and the certificates that the settings name. Each is taken on its own: one
 * whose file is bad stays as it was, and the error says which file and line. */
plenum_status server_reload(struct server *server, const struct server_settings *settings);

/* Runs `visit` on each worker's thread, one after the other, and waits. Not for those threads. */
void server_each_focus(struct server *server, void (*visit)(struct focus *, void *),
                       void *argument);

/* A listener's URI with the port that it really has. */
const char *server_uri(const struct server *server, size_t listener);

/* Takes a call from inside this process, with no SIP and no TLS. Returns the caller's end of the
 * channel, or -1 with errno set. */
int server_call_locally(struct server *server, enum call_purpose purpose, const char *federation);

size_t server_federation_count(struct server *server);

/* Tells every federate, sends every BYE, ends the threads and frees the server. */
void server_stop(struct server *server);

#endif
