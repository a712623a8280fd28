#include "sip/caller/caller_private.h"

#include <errno.h>

#include "base/text.h"
#include "sip/headers.h"
#include "sip/session.h"

plenum_status caller_blame(const struct caller *caller, const char *what) {
  const struct designator *designator = caller->designator;
  return failure(PLENUM_CONNECTION_FAILED, "%s%s%s %s: %s", designator->uri,
                 designator->proxy ? " by way of " : "", designator->proxy ?: "", what,
                 plenum_last_error());
}

plenum_status caller_unreachable(const struct caller *caller, int error) {
  if (error == ETIMEDOUT)
    set_last_error("no answer came within %g s", caller->designator->timeout);
  else
    set_last_error("%s%s", strerror(error), error == ECONNREFUSED ? "; is plenumd running?" : "");
  return caller_blame(caller, "cannot be reached");
}

plenum_status caller_refused(const struct caller *caller, const sip_t *response, const char *what) {
  const char *warning = response->sip_warning ? response->sip_warning->w_text : NULL;
  set_last_error("%d %s%s%s", response->sip_status->st_status, response->sip_status->st_phrase,
                 warning ? ": " : "", warning ?: "");
  return caller_blame(caller, what);
}

/* A caller takes no calls, so its own URI is only a name. */
static char *from_header(const struct caller *caller, const char *display_name) {
  struct server_uri domain = caller->server;
  domain.port = NO_PORT;
  domain.transport = TRANSPORT_ANY;
  char *uri = server_uri_text(&domain, caller->designator->user);
  char *quoted = text_is_empty(display_name) ? NULL : header_quote(display_name);
  char *header = format_text("%s<%s>;tag=%s", quoted ?: "", uri, random_token().text);
  free(quoted);
  free(uri);
  return header;
}

nta_leg_t *caller_open_leg(struct caller *caller, const struct call_request *request) {
  struct server_uri server = caller->server;
  server.transport = TRANSPORT_ANY;
  url_t *url = conference_url(&server, request->federation, false);
  sip_to_t to;
  *sip_to_init(&to)->a_url = *url;
  char *from = from_header(caller, request->display_name);
  nta_leg_t *leg =
      nta_leg_tcreate(caller->flow.agent, NULL, NULL, SIPTAG_FROM_STR(from), SIPTAG_TO(&to),
                      SIPTAG_CALL_ID_STR(random_token().text), TAG_END());
  free(from);
  su_free(NULL, url);
  return leg;
}

void caller_send(struct caller *caller, nta_leg_t *leg, sip_method_t method,
                 const struct call_request *request, const tagi_t *headers,
                 flow_outcome *on_outcome) {
  url_t *url =
      conference_url(&caller->server, request->federation, request->purpose == CALL_CONTROL);
  flow_request(&caller->flow, leg, method, url, headers, on_outcome);
  su_free(NULL, url);
}

static plenum_status check_focus(const struct caller *caller, const sip_t *response) {
  if (!succeeded(response))
    return caller_refused(caller, response, "refused OPTIONS, and may not be a Plenum server");
  char *sdp = message_sdp(response);
  plenum_status status = capabilities_check(sdp);
  free(sdp);
  return status ? caller_blame(caller, "speaks SIP, but is not a Plenum server that can be used")
                : PLENUM_OK;
}

static void on_options_outcome(struct flow *flow, const sip_t *response, int error) {
  struct caller *caller = caller_of(flow);
  nta_leg_destroy(caller->probe);
  caller->hop_is_absent = !response && error != ETIMEDOUT;
  task_finish(caller->task,
              response ? check_focus(caller, response) : caller_unreachable(caller, error));
}

static void send_options(struct task *task, void *argument) {
  struct caller *caller = argument;
  caller->task = task;
  caller->probe = NULL;
  flow_close(&caller->flow);
  int error = flow_open(&caller->flow, sip_loop_root(caller->loop), caller->hop,
                        caller->designator->timeout);
  if (error) {
    on_options_outcome(&caller->flow, NULL, error);
    return;
  }
  const struct call_request no_federation = {0};
  caller->probe = caller_open_leg(caller, &no_federation);
  caller_send(caller, caller->probe, sip_method_options, &no_federation,
              (tagi_t[]){{SIPTAG_ACCEPT_STR(SDP_TYPE)}, {TAG_END()}}, on_options_outcome);
}

/* Every address over TCP and then over UDP, unless the URI chooses. */
static plenum_status list_hops(struct caller *caller, endpoint_list *hops) {
  const struct designator *designator = caller->designator;
  struct server_uri hop;
  TRY(server_uri_parse(designator->uri, &caller->server));
  TRY(server_uri_parse(designator->proxy ?: designator->uri, &hop));
  TRY(server_uri_resolve(&hop, hops));
  for (size_t i = 0, count = hops->count; hop.transport == TRANSPORT_ANY && i < count; i++) {
    endpoint fallback = hops->items[i];
    fallback.transport = TRANSPORT_UDP;
    hops->items[i].transport = TRANSPORT_TCP;
    array_push(hops, fallback);
  }
  return PLENUM_OK;
}

plenum_status caller_open(const struct designator *designator, struct caller **caller) {
  struct caller *made = NEW(struct caller);
  endpoint_list hops = {0};
  made->designator = designator;
  plenum_status status = list_hops(made, &hops) ? caller_blame(made, "cannot be reached")
                                                : sip_loop_hold_shared(&made->loop);
  for (size_t i = 0; made->loop && i < hops.count && (i == 0 || made->hop_is_absent); i++) {
    made->hop = &hops.items[i];
    status = sip_loop_await(made->loop, send_options, made);
  }
  array_free(&hops);
  if (status)
    caller_close(made);
  *caller = status ? NULL : made;
  return status;
}

static void close_flow(struct task *task, void *flow) {
  flow_close(flow);
  task_finish(task, PLENUM_OK);
}

void caller_close(struct caller *caller) {
  if (caller && caller->loop) {
    sip_loop_await(caller->loop, close_flow, &caller->flow);
    sip_loop_release_shared(caller->loop);
  }
  free(caller);
}
