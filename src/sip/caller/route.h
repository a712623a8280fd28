/* The hops by which a server can be reached, and the flow to the one that is in use. */
#ifndef PLENUM_SIP_ROUTE_H
#define PLENUM_SIP_ROUTE_H

#include "sip/caller/flow.h"
#include "sip/caller/hops.h"

struct route {
  struct server_uri server;
  struct server_uri first_hop; /* the proxy, or else the server */
  hop_list hops;               /* of that, or of the HTTP proxy if there is one */
  uint64_t *not_before;        /* for each hop, the end of its Retry-After */
  size_t at;
  struct flow *flow; /* to that hop, or NULL */
};

/* It may block on DNS. It is to be freed either way. Errors: INVALID_ARGUMENT. */
plenum_status route_find(struct route *route, const struct designator *designator,
                         const struct server_uri *server);
/* On the loop's thread, if it has a flow. */
void route_free(struct route *route);

/* Errors: INVALID_LOCAL_SETTINGS_DESIGNATOR, naming the file. */
plenum_status load_trust(const struct designator *designator, struct sip_trust **trust);

#endif
