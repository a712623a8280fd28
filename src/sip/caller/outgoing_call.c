/* A caller's dialogs, from INVITE to BYE. */
#include "base/text.h"
#include "sip/caller/caller_private.h"
#include "sip/headers.h"
#include "sip/refusal.h"
#include "sip/session.h"

#define CALLER_METHODS "ACK, BYE, CANCEL, OPTIONS"

struct outgoing_call {
  struct caller *caller;
  struct call_request request;
  struct call_answer answer;
  nta_leg_t *leg; /* NULL once the dialog is over */
};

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
  caller_refused(caller, response, "refused the call");
  return status;
}

static plenum_status take_answer(struct outgoing_call *call, const sip_t *response) {
  flow_acknowledge(&call->caller->flow, call->leg, response);
  char *sdp = message_sdp(response);
  plenum_status status = answer_read(sdp, &call->answer);
  free(sdp);
  return status ? caller_blame(call->caller, "gave an answer that cannot be used") : PLENUM_OK;
}

static void on_invite_outcome(struct flow *flow, const sip_t *response, int error) {
  struct caller *caller = caller_of(flow);
  if (succeeded(response)) {
    task_finish(caller->task, take_answer(caller->call, response));
    return;
  }
  end_dialog(caller->call);
  task_finish(caller->task,
              response ? invite_refused(caller, response) : caller_unreachable(caller, error));
}

static void send_invite(struct task *task, void *argument) {
  struct outgoing_call *call = argument;
  struct caller *caller = call->caller;
  const struct call_request *request = &call->request;
  caller->task = task;
  caller->call = call;
  call->leg = caller_open_leg(caller, request);
  nta_leg_bind(call->leg, on_request, call);
  char *own_uri = server_uri_text(&caller->flow.seen_as, caller->designator->user);
  char *contact = format_text("<%s>", own_uri);
  char *offer = offer_write(request->purpose == CALL_JOIN_ON_CHANNEL, &(struct fingerprint){0});
  caller_send(caller, call->leg, sip_method_invite, request,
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
                            struct call_answer *answer, struct outgoing_call **call) {
  struct outgoing_call *made = NEW(struct outgoing_call);
  *made = (struct outgoing_call){.caller = caller, .request = *request};
  plenum_status status = sip_loop_await(caller->loop, send_invite, made);
  *answer = made->answer;
  if (status)
    caller_hang_up(made);
  *call = status ? NULL : made;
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
    sip_loop_await(call->caller->loop, send_bye, call);
  free(call);
}
