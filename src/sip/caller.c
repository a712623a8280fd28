#include "sip/caller.h"

#include <errno.h>

#include "base/text.h"
#include "sip/flow.h"
#include "sip/headers.h"
#include "sip/loop.h"
#include "sip/refusal.h"
#include "sip/session.h"

#define CALLER_METHODS "ACK, BYE, CANCEL, OPTIONS"

struct caller {
  const struct designator *designator;
  struct server_uri server;
  struct loop *loop;
  struct flow flow;
  const endpoint *hop; /* that is being tried, while it opens */
  bool hop_is_absent;
  /* The request that is under way: */
  struct task *task;
  nta_leg_t *probe;
  struct outgoing_call *call;
};

struct outgoing_call {
  struct caller *caller;
  struct call_request request;
  struct call_answer answer;
  nta_leg_t *leg; /* NULL once the dialog is over */
};

static struct caller *caller_of(struct flow *flow) {
  return CONTAINER_OF(flow, struct caller, flow);
}

/* Puts the server's URI before the last message. */
static plenum_status blame_server(const struct caller *caller, const char *what) {
  const struct designator *designator = caller->designator;
  return failure(PLENUM_CONNECTION_FAILED, "%s%s%s %s: %s", designator->uri,
                 designator->proxy ? " by way of " : "", designator->proxy ?: "", what,
                 plenum_last_error());
}

static plenum_status unreachable(const struct caller *caller, int error) {
  if (error == ETIMEDOUT)
    set_last_error("no answer came within %g s", caller->designator->timeout);
  else
    set_last_error("%s%s", strerror(error), error == ECONNREFUSED ? "; is plenumd running?" : "");
  return blame_server(caller, "cannot be reached");
}

static plenum_status refused(const struct caller *caller, const sip_t *response, const char *what) {
  const char *warning = response->sip_warning ? response->sip_warning->w_text : NULL;
  set_last_error("%d %s%s%s", response->sip_status->st_status, response->sip_status->st_phrase,
                 warning ? ": " : "", warning ?: "");
  return blame_server(caller, what);
}

static bool succeeded(const sip_t *response) {
  return response && response->sip_status->st_status < 300;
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

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *request, const sip_t *message);

static nta_leg_t *open_leg(struct caller *caller, const char *federation, const char *display_name,
                           struct outgoing_call *call) {
  struct server_uri server = caller->server;
  server.transport = TRANSPORT_ANY;
  char *uri = server_uri_text(&server, federation);
  char *to = format_text("<%s>", uri);
  char *from = from_header(caller, display_name);
  nta_leg_t *leg =
      nta_leg_tcreate(caller->flow.agent, call ? on_request : NULL, call, SIPTAG_FROM_STR(from),
                      SIPTAG_TO_STR(to), SIPTAG_CALL_ID_STR(random_token().text), TAG_END());
  free(from);
  free(to);
  free(uri);
  return leg;
}

static void send_to_server(struct caller *caller, nta_leg_t *leg, sip_method_t method,
                           const struct call_request *request, const tagi_t *headers,
                           flow_outcome *on_outcome) {
  char *server = server_uri_text(&caller->server, request->federation);
  char *uri =
      format_text("%s%s", server, request->purpose == CALL_CONTROL ? ";" CONTROL_PARAMETER : "");
  url_t parsed;
  url_d(&parsed, uri);
  flow_request(&caller->flow, leg, method, &parsed, headers, on_outcome);
  free(uri);
  free(server);
}

static plenum_status check_focus(const struct caller *caller, const sip_t *response) {
  if (!succeeded(response))
    return refused(caller, response, "refused OPTIONS, and may not be a Plenum server");
  char *sdp = message_sdp(response);
  plenum_status status = capabilities_check(sdp);
  free(sdp);
  return status ? blame_server(caller, "speaks SIP, but is not a Plenum server that can be used")
                : PLENUM_OK;
}

static void on_options_outcome(struct flow *flow, const sip_t *response, int error) {
  struct caller *caller = caller_of(flow);
  nta_leg_destroy(caller->probe);
  caller->hop_is_absent = !response && error != ETIMEDOUT;
  task_finish(caller->task, response ? check_focus(caller, response) : unreachable(caller, error));
}

static void send_options(struct task *task, void *argument) {
  struct caller *caller = argument;
  caller->task = task;
  caller->probe = NULL;
  flow_close(&caller->flow);
  int error =
      flow_open(&caller->flow, loop_root(caller->loop), caller->hop, caller->designator->timeout);
  if (error) {
    on_options_outcome(&caller->flow, NULL, error);
    return;
  }
  caller->probe = open_leg(caller, NULL, NULL, NULL);
  send_to_server(caller, caller->probe, sip_method_options, &(struct call_request){0},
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

plenum_status caller_open(const struct designator *designator, struct caller **opened) {
  struct caller *caller = NEW(struct caller);
  endpoint_list hops = {0};
  caller->designator = designator;
  plenum_status status = list_hops(caller, &hops) ? blame_server(caller, "cannot be reached")
                                                  : loop_hold_shared(&caller->loop);
  for (size_t i = 0; caller->loop && i < hops.count && (i == 0 || caller->hop_is_absent); i++) {
    caller->hop = &hops.items[i];
    status = loop_await(caller->loop, send_options, caller);
  }
  array_free(&hops);
  if (status)
    caller_close(caller);
  *opened = status ? NULL : caller;
  return status;
}

static void close_flow(struct task *task, void *flow) {
  flow_close(flow);
  task_finish(task, PLENUM_OK);
}

void caller_close(struct caller *caller) {
  if (caller && caller->loop) {
    loop_await(caller->loop, close_flow, &caller->flow);
    loop_release_shared(caller->loop);
  }
  free(caller);
}

static void end_dialog(struct outgoing_call *call) {
  nta_leg_destroy(call->leg);
  call->leg = NULL;
}

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *request,
                      const sip_t *message) {
  struct outgoing_call *call = context;
  sip_method_t method = message->sip_request->rq_method;
  if (!message->sip_to->a_tag || !nta_leg_get_rtag(leg))
    return 481;
  if (method == sip_method_bye) {
    end_dialog(call);
    if (call->request.on_hang_up)
      call->request.on_hang_up(call->request.context);
  }
  if (method == sip_method_bye || method == sip_method_options)
    return 200;
  if (method != sip_method_ack)
    reply_not_allowed(request, CALLER_METHODS);
  nta_incoming_destroy(request);
  return 0;
}

/* The focus's own words are the message, when they explain an HLA exception. */
static plenum_status invite_refused(const struct caller *caller, const sip_t *response) {
  plenum_status status = refusal_status(response->sip_status->st_status);
  const sip_warning_t *warning = response->sip_warning;
  if (status != PLENUM_CONNECTION_FAILED && warning && !text_is_empty(warning->w_text))
    return failure(status, "%s", warning->w_text);
  refused(caller, response, "refused the call");
  return status;
}

static plenum_status take_answer(struct outgoing_call *call, const sip_t *response) {
  flow_acknowledge(&call->caller->flow, call->leg, response);
  char *sdp = message_sdp(response);
  plenum_status status = answer_read(sdp, &call->answer);
  free(sdp);
  return status ? blame_server(call->caller, "gave an answer that cannot be used") : PLENUM_OK;
}

static void on_invite_outcome(struct flow *flow, const sip_t *response, int error) {
  struct caller *caller = caller_of(flow);
  if (succeeded(response)) {
    task_finish(caller->task, take_answer(caller->call, response));
    return;
  }
  end_dialog(caller->call);
  task_finish(caller->task,
              response ? invite_refused(caller, response) : unreachable(caller, error));
}

static void send_invite(struct task *task, void *argument) {
  struct outgoing_call *call = argument;
  struct caller *caller = call->caller;
  const struct call_request *request = &call->request;
  caller->task = task;
  caller->call = call;
  call->leg = open_leg(caller, request->federation, request->display_name, call);
  char *own_uri = server_uri_text(&caller->flow.seen_as, caller->designator->user);
  char *contact = format_text("<%s>", own_uri);
  char *offer = offer_write(request->purpose == CALL_JOIN_ON_CHANNEL);
  send_to_server(caller, call->leg, sip_method_invite, request,
                 (tagi_t[]){{SIPTAG_CONTACT_STR(contact)},
                            {SIPTAG_ALLOW_STR(CALLER_METHODS)},
                            {SIPTAG_CONTENT_TYPE_STR(SDP_TYPE)},
                            {SIPTAG_PAYLOAD_STR(offer)},
                            {TAG_END()}},
                 on_invite_outcome);
  free(offer);
  free(contact);
  free(own_uri);
}

plenum_status caller_invite(struct caller *caller, const struct call_request *request,
                            struct call_answer *answer, struct outgoing_call **made) {
  struct outgoing_call *call = NEW(struct outgoing_call);
  *call = (struct outgoing_call){.caller = caller, .request = *request};
  plenum_status status = loop_await(caller->loop, send_invite, call);
  *answer = call->answer;
  if (status)
    caller_hang_up(call);
  *made = status ? NULL : call;
  return status;
}

static void on_bye_outcome(struct flow *flow, const sip_t *response, int error) {
  (void)response, (void)error;
  end_dialog(caller_of(flow)->call);
  task_finish(caller_of(flow)->task, PLENUM_OK);
}

static void send_bye(struct task *task, void *argument) {
  struct outgoing_call *call = argument;
  call->request.on_hang_up = NULL;
  call->caller->task = task;
  call->caller->call = call;
  if (call->leg)
    flow_request(&call->caller->flow, call->leg, sip_method_bye, NULL, NULL, on_bye_outcome);
  else
    task_finish(task, PLENUM_OK);
}

void caller_hang_up(struct outgoing_call *call) {
  if (call)
    loop_await(call->caller->loop, send_bye, call);
  free(call);
}
