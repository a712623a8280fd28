/* What a caller and its calls share. These functions run on the loop's thread. */
#ifndef PLENUM_SIP_CALLER_PRIVATE_H
#define PLENUM_SIP_CALLER_PRIVATE_H

#include "sip/caller/caller.h"
#include "sip/caller/flow.h"
#include "sip/loop.h"

struct caller {
  const struct designator *designator;
  struct server_uri server;
  struct sip_loop *loop;
  struct flow flow;
  const endpoint *hop; /* that is being tried, while it opens */
  bool hop_is_absent;
  /* The request that is under way: */
  struct task *task;
  nta_leg_t *probe;
  struct outgoing_call *call;
};

static inline struct caller *caller_of(struct flow *flow) {
  return CONTAINER_OF(flow, struct caller, flow);
}

static inline bool succeeded(const sip_t *response) {
  return response && response->sip_status->st_status < 300;
}

/* Both address the request's federation, or the server if it has none. */
nta_leg_t *caller_open_leg(struct caller *caller, const struct call_request *request);
void caller_send(struct caller *caller, nta_leg_t *leg, sip_method_t method,
                 const struct call_request *request, const tagi_t *headers,
                 flow_outcome *on_outcome);

/* Each gives CONNECTION_FAILED with "URI what: cause". The cause is the last message, an errno
 * value or a response. */
plenum_status caller_blame(const struct caller *caller, const char *what);
plenum_status caller_unreachable(const struct caller *caller, int error);
plenum_status caller_refused(const struct caller *caller, const sip_t *response, const char *what);

#endif
