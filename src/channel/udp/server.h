/* A STUN or TURN server: where it is, and what has gone wrong with it. All zeros is none. */
#ifndef PLENUM_CHANNEL_UDP_SERVER_H
#define PLENUM_CHANNEL_UDP_SERVER_H

#include "base/buffer.h"
#include "channel/udp/transaction.h"

struct ice_server {
  char *name; /* such as "the TURN server example.org:3478" */
  struct route route;
  struct lookup *lookup;
  char *trouble;    /* it is given up once this is set */
  unsigned refusal; /* the STUN error that was the trouble, or 0 */
};

/* A name is looked up on a thread of its own, since nothing can interrupt that. */
void ice_server_open(struct ice_server *server, const char *protocol,
                     const struct udp_server *setting, int socket, int family);
void ice_server_close(struct ice_server *server);

static inline bool ice_server_is_usable(const struct ice_server *server) {
  return server->name && !server->trouble;
}

/* Whether it is usable and its address is known by now. */
bool ice_server_is_ready(struct ice_server *server);
void ice_server_refused(struct ice_server *server, const char *what,
                        const struct stun_message *response);
/* Adds a clause if it is in trouble, or has not answered `request`. */
void ice_server_explain(const struct ice_server *server, const struct stun_transaction *request,
                        struct buffer *out);

#endif
