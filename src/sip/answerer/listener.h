/* One URI that the focus listens at. */
#ifndef PLENUM_SIP_LISTENER_H
#define PLENUM_SIP_LISTENER_H

#include "sip/tls.h"

struct answerer;

struct listener {
  struct answerer *answerer;
  size_t index;
  endpoint place; /* with the port that it really has, once it is open */
  bool is_shared; /* with the channel, so that it has no socket of its own */
  char *uri;
  char *public_host, *public_ip; /* behind NAT: what others are told, and its number */
  nta_agent_t *agent;            /* whose magic is the listener */
  su_home_t *home;               /* of text that the agent borrows */
  struct sip_tls *tls;           /* NULL if it is in the clear */
};

/* A listener that failed to open is closed like any other. Closing leaves its text to be freed.
 *
 * Errors: CONNECTION_FAILED. */
plenum_status listener_open(struct listener *listener);
void listener_close(struct listener *listener);

bool listener_is_wildcard(const struct listener *listener);
/* Whether it has the transport and the kind of address to send there. */
bool listener_can_reach(const struct listener *listener, const endpoint *hop);

#endif
