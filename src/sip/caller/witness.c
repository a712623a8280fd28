#include "sip/caller/witness.h"

#include "sip/caller/petition.h"

static attempt_witness *the_witness;
static void *its_context;

void caller_set_witness(attempt_witness *witness, void *context) {
  the_witness = witness;
  its_context = context;
}

static void read_request(struct attempt *attempt, nta_outgoing_t *request) {
  msg_t *sent = nta_outgoing_getrequest(request);
  attempt->signed_for_proxy = sip_object(sent)->sip_proxy_authorization;
  attempt->signed_for_server = sip_object(sent)->sip_authorization;
  msg_destroy(sent);
}

void petition_bear_witness(const struct petition *petition, nta_outgoing_t *request,
                           const sip_t *response, int error) {
  if (!the_witness)
    return;
  const struct route *route = petition->route;
  struct attempt attempt = {.hop = route->hops.items[petition->hop].place,
                            .known_as = route->first_hop,
                            .code = response ? response->sip_status->st_status : 0,
                            .error = error,
                            .must_wait = response && response->sip_retry_after,
                            .tls = sip_tls_finding(route->flow ? route->flow->outlet.tls : NULL)};
  if (request)
    read_request(&attempt, request);
  the_witness(its_context, &attempt);
}
