/* A caller's path to one hop, a server or a proxy: one connection or one datagram socket. A lost
 * connection is made again by the next request. All of this runs on the loop's thread. */
#ifndef PLENUM_SIP_FLOW_H
#define PLENUM_SIP_FLOW_H

#include "sip/caller/errand.h"
#include "sip/designator.h"

struct flow {
  struct outlet outlet;
  endpoint seen_as; /* where the hop says that requests come from */
  bool may_be_dead; /* so no new dialog is begun on it */
  size_t holders;
};

/* `known_as` is the URI that led to the hop, and `trust` may be NULL unless it has TLS. Returns 0
 * or an errno value. */
int flow_open(su_root_t *root, const struct designator *designator, struct sip_trust *trust,
              const endpoint *hop, const struct server_uri *known_as, struct flow **flow);
struct flow *flow_hold(struct flow *flow);
/* Not from within one of its agent's callbacks. NULL is allowed. */
void flow_release(struct flow *flow);

/* Lets an agent reach a hop. A connection needs no listener, and a datagram socket is bound to the
 * one address that faces the hop. Returns 0 or an errno value. */
int add_transport_towards(nta_agent_t *agent, struct sip_tls *tls, const endpoint *hop);

/* Learns from a response's Via. */
void flow_note_how_we_are_seen(struct flow *flow, const sip_t *response);
/* For the caller to free. */
char *flow_contact(const struct flow *flow, const char *user);

/* Confirms the dialog that a 2xx to an INVITE has made or renewed. */
void flow_acknowledge(struct flow *flow, nta_leg_t *leg, const sip_t *response);

#endif
