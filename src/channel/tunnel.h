/* TCP connections by way of an HTTP proxy's CONNECT method (RFC 9110 section 9.3.6). Errors are
 * CONNECTION_FAILED, and name the proxy. */
#ifndef PLENUM_CHANNEL_TUNNEL_H
#define PLENUM_CHANNEL_TUNNEL_H

#include "base/buffer.h"
#include "base/error.h"

/* The proxy, and who we are to it. */
struct tunnel {
  char *host; /* a name, or an address with no brackets */
  uint16_t port;
  char *user, *password; /* both or neither */
};

/* One connection, until the proxy has agreed to it. */
struct tunnel_opening {
  const struct tunnel *tunnel;
  int socket;
  short events;    /* to poll the socket for */
  bool is_reached; /* the proxy has taken the connection */
  int code;        /* of its last response, or 0 */
  char *target;
  struct buffer request, response;
  size_t sent, header_start;
};

/* Starts to ask the proxy, at the numeric `address`, for a connection to `host`. The proxy looks
 * that up. This does not block, and is followed by tunnel_end even if it fails. */
plenum_status tunnel_begin(struct tunnel_opening *opening, const struct tunnel *tunnel,
                           const char *address, const char *host, uint16_t port);
/* Call it whenever the socket is ready, until `*done`. */
plenum_status tunnel_advance(struct tunnel_opening *opening, bool *done);
/* Advances it until it is done. */
plenum_status tunnel_await(struct tunnel_opening *opening, uint64_t deadline);
/* The error for one that has taken too long. */
plenum_status tunnel_overdue(const struct tunnel_opening *opening);

/* Once it is done, gives the caller the socket. */
int tunnel_take_socket(struct tunnel_opening *opening);
void tunnel_end(struct tunnel_opening *opening);

#endif
