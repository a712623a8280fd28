/* TCP connections by way of an HTTP proxy's CONNECT method. */
#ifndef PLENUM_CHANNEL_TUNNEL_H
#define PLENUM_CHANNEL_TUNNEL_H

#include "base/error.h"

/* The proxy, and who we are to it. */
struct tunnel {
  char *host; /* a name, or an address with no brackets */
  uint16_t port;
  char *user, *password; /* both or neither */
};

#endif
