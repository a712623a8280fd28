/* Carries a dialog over to a new connection or socket. A leg belongs to one agent, so it is made
 * again in the new flow's. */
#include "sip/caller/outgoing_call.h"

void dialog_name_note(struct dialog_name *name, const sip_t *response) {
  *name = (struct dialog_name){.call_id = sip_call_id_dup(NULL, response->sip_call_id),
                               .local = sip_from_dup(NULL, response->sip_from),
                               .remote = sip_to_dup(NULL, response->sip_to)};
}

void dialog_name_free(struct dialog_name *name) {
  su_free(NULL, name->call_id);
  su_free(NULL, name->local);
  su_free(NULL, name->remote);
}

static nta_leg_t *copy_leg(struct outgoing_call *call, nta_agent_t *agent) {
  const sip_route_t *route = NULL;
  const sip_contact_t *target = NULL;
  sip_cseq_t last;
  sip_cseq_init(&last)->cs_seq = nta_leg_get_seq(call->leg);
  nta_leg_t *leg = nta_leg_tcreate(agent, call_serve, call, SIPTAG_CALL_ID(call->name.call_id),
                                   SIPTAG_FROM(call->name.local), SIPTAG_TO(call->name.remote),
                                   SIPTAG_CSEQ(&last),
                                   NTATAG_REMOTE_CSEQ(nta_leg_get_rseq(call->leg)), TAG_END());
  if (!leg)
    abort(); /* out of memory */
  nta_leg_get_route(call->leg, &route, &target);
  nta_leg_server_route(leg, route, target);
  return leg;
}

/* The old leg stays for as long as other calls keep its flow. A flow that did not know the dialog
 * would end it, by 481 to a request or by BYE after a late 200. */
static int on_request_left_behind(void *context, nta_leg_t *leg, nta_incoming_t *request,
                                  const sip_t *message) {
  (void)context, (void)leg, (void)request, (void)message;
  return 480;
}

/* New calls share it, and the old connection is closed as soon as no call is left on it. */
static void replace_flow(struct route *route, const struct flow *old, struct flow *fresh) {
  if (route->flow != old)
    return;
  flow_release(route->flow);
  route->flow = flow_hold(fresh);
}

plenum_status call_move(struct outgoing_call *call) {
  struct caller *caller = call->invite.caller;
  struct flow *old = call->flow, *fresh;
  int error = flow_open(old->outlet.root, caller->designator, caller->trust, &call->hop,
                        &call->hop_uri, &fresh);
  if (error)
    return failure(PLENUM_CONNECTION_FAILED, "%s", strerror(error));
  errand_abandon(&call->errand);
  tripwire_clear(&call->tripwire);
  nta_leg_t *leg = copy_leg(call, fresh->outlet.agent);
  nta_leg_bind(call->leg, on_request_left_behind, NULL);
  call->leg = leg;
  call->flow = fresh;
  replace_flow(&caller->route, old, fresh);
  flow_release(old);
  return PLENUM_OK;
}
