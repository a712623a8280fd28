/* What a caller and its requests share. */
#ifndef PLENUM_SIP_CALLER_PRIVATE_H
#define PLENUM_SIP_CALLER_PRIVATE_H

#include "sip/caller/caller.h"
#include "sip/caller/route.h"
#include "sip/loop.h"

struct caller {
  const struct designator *designator;
  struct sip_loop *loop;
  struct sip_trust *trust; /* NULL until a hop needs it */
  struct route route;
};

/* Gives CONNECTION_FAILED with "URI what: the last error". */
plenum_status caller_blame(const struct caller *caller, const char *what);

/* Frees a route from any other thread than the loop's. */
void caller_drop_route(struct caller *caller, struct route *route);

#endif
