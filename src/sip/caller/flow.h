/* A caller's path to its next hop, the server or a proxy: one connection or one datagram socket,
 * which carries all its requests, one at a time. All of this runs on the loop's thread. */
#ifndef PLENUM_SIP_FLOW_H
#define PLENUM_SIP_FLOW_H

#include "sip/address.h"
#include "sip/sofia.h"

struct flow;

/* `response` is final, or else NULL with an errno value: ETIMEDOUT if the time ran out. It must not
 * close the flow. */
typedef void flow_outcome(struct flow *flow, const sip_t *response, int error);

struct flow {
  nta_agent_t *agent;
  char *hop;
  endpoint seen_as; /* where the hop says that requests come from */
  su_timer_t *timer;
  su_duration_t patience;
  nta_outgoing_t *request;
  flow_outcome *on_outcome;
};

/* Returns 0 or an errno value. It is to be closed either way, which may be done twice. */
int flow_open(struct flow *flow, su_root_t *root, const endpoint *hop, double seconds);
void flow_close(struct flow *flow);

/* The outcome may come before this returns. With a `uri` of NULL it goes to the dialog's target. */
void flow_request(struct flow *flow, nta_leg_t *leg, sip_method_t method, const url_t *uri,
                  const tagi_t *headers, flow_outcome *on_outcome);

/* Confirms the dialog that a 2xx to an INVITE has made. */
void flow_acknowledge(struct flow *flow, nta_leg_t *leg, const sip_t *response);

#endif
