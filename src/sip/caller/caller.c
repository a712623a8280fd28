#include "sip/caller/petition.h"
#include "sip/headers.h"
#include "sip/session.h"

plenum_status caller_blame(const struct caller *caller, const char *what) {
  const struct designator *designator = caller->designator;
  return failure(PLENUM_CONNECTION_FAILED, "%s%s%s %s: %s", designator->uri,
                 designator->proxy ? " by way of " : "", designator->proxy ?: "", what,
                 plenum_last_error());
}

static void free_route(struct task *task, void *route) {
  route_free(route);
  task_finish(task, PLENUM_OK);
}

void caller_drop_route(struct caller *caller, struct route *route) {
  if (route->flow)
    sip_loop_await(caller->loop, free_route, route);
  else
    route_free(route);
}

static void send_options(struct petition *petition) {
  petition_send(petition, (tagi_t[]){{SIPTAG_ACCEPT_STR(SDP_TYPE)}, {TAG_END()}});
}

static plenum_status check_focus(struct petition *petition, const sip_t *response) {
  char *sdp = message_sdp(response);
  plenum_status status = capabilities_check(sdp);
  free(sdp);
  return status ? caller_blame(petition->caller,
                               "speaks SIP, but is not a Plenum server that can be used")
                : PLENUM_OK;
}

static plenum_status probe(struct caller *caller) {
  static const struct petition_kind options = {
      .method = sip_method_options,
      .refusal = "refused OPTIONS, and may not be a Plenum server",
      .send = send_options,
      .take = check_focus};
  struct server_uri server;
  if (server_uri_parse(caller->designator->uri, &server) ||
      route_find(&caller->route, caller->designator, &server))
    return caller_blame(caller, "cannot be reached");
  TRY(sip_loop_hold_shared(&caller->loop));
  return petition_pursue(
      &(struct petition){.kind = &options, .caller = caller, .request = &(struct call_request){0}});
}

plenum_status caller_open(const struct designator *designator, struct caller **caller) {
  struct caller *made = NEW(struct caller);
  made->designator = designator;
  plenum_status status = probe(made);
  if (status)
    caller_close(made);
  *caller = status ? NULL : made;
  return status;
}

plenum_status caller_check_files(const struct designator *designator) {
  struct sip_trust *trust = NULL;
  TRY(load_trust(designator, &trust));
  sip_trust_release(trust);
  return PLENUM_OK;
}

void caller_close(struct caller *caller) {
  if (!caller)
    return;
  caller_drop_route(caller, &caller->route);
  if (caller->loop)
    sip_loop_release_shared(caller->loop);
  sip_trust_release(caller->trust);
  free(caller);
}
