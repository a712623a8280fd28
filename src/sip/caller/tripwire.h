/* Notices that a connection has been closed, with no request on it to say so. */
#ifndef PLENUM_SIP_CALLER_TRIPWIRE_H
#define PLENUM_SIP_CALLER_TRIPWIRE_H

#include "sip/sofia.h"

struct tripwire;

/* It runs inside the agent, which it must not destroy. */
typedef void tripwire_loss(struct tripwire *tripwire);

/* Lives inside its owner. All zeros is one that watches nothing. */
struct tripwire {
  tport_t *transport;
  int number; /* 0 if the transport is no connection */
  tripwire_loss *on_loss;
};

/* Watches the transport that a request went on, in place of any other. */
void tripwire_set(struct tripwire *tripwire, nta_outgoing_t *request, tripwire_loss *on_loss);
/* Before the agent is destroyed. */
void tripwire_clear(struct tripwire *tripwire);

#endif
