/* A caller's dialogs, from INVITE to BYE. */
#include "sip/caller/outgoing_call.h"

#include "sip/headers.h"

static struct outgoing_call *call_of(struct petition *petition) {
  return CONTAINER_OF(petition, struct outgoing_call, invite);
}

static void stop_keeping(struct outgoing_call *call, const char *why) {
  upkeep_stop(&call->upkeep);
  tripwire_clear(&call->tripwire);
  reinvite_stop(&call->reinvite, why);
}

static void end_dialog(struct outgoing_call *call) {
  errand_abandon(&call->errand);
  nta_leg_destroy(call->leg);
  call->leg = NULL;
}

void call_lose(struct outgoing_call *call, const char *why) {
  stop_keeping(call, why);
  end_dialog(call);
  call->ending = why;
  if (call->request.on_hang_up)
    call->request.on_hang_up(call->request.context);
}

bool call_is_forgotten(struct outgoing_call *call, const sip_t *response) {
  bool is_forgotten = code_of(response) == 481;
  if (is_forgotten)
    call_lose(call, "the server no longer knows the call");
  return is_forgotten;
}

const char *caller_why_ended(const struct outgoing_call *call) {
  return call->ending;
}

int call_serve(void *context, nta_leg_t *leg, nta_incoming_t *request, const sip_t *message) {
  (void)leg;
  struct outgoing_call *call = context;
  sip_method_t method = message->sip_request->rq_method;
  bool refreshes = method == sip_method_invite || method == sip_method_update;
  if (!message->sip_to->a_tag || (refreshes && call->hanging_up))
    return 481;
  if (method == sip_method_bye && !call->hanging_up)
    call_lose(call, "the server ended the call");
  if (method == sip_method_bye || method == sip_method_options)
    return 200;
  if (refreshes)
    upkeep_serve(call, request, message);
  else if (method != sip_method_ack)
    reply_not_allowed(request, CALLER_METHODS);
  nta_incoming_destroy(request);
  return 0;
}

static void send_invite(struct petition *petition) {
  tagi_t *headers = upkeep_headers(call_of(petition), petition->flow, true);
  petition_send(petition, headers);
  su_free(NULL, headers);
}

static bool amend_invite(struct petition *petition, const sip_t *response) {
  return upkeep_lengthen(&call_of(petition)->upkeep, response);
}

static plenum_status take_answer(struct petition *petition, const sip_t *response) {
  struct outgoing_call *call = call_of(petition);
  call->hop = petition->route->hops.items[petition->hop].place;
  call->hop_uri = petition->route->first_hop;
  call->was_answered = true;
  call->flow = flow_hold(petition->flow);
  call->leg = petition->leg;
  petition->leg = NULL;
  nta_leg_bind(call->leg, call_serve, call);
  dialog_name_note(&call->name, response);
  upkeep_take_answer(call, &petition->errand, response);
  char *sdp = message_sdp(response);
  plenum_status status = answer_read(sdp, &call->answer);
  free(sdp);
  return status ? caller_blame(petition->caller, "gave an answer that cannot be used") : PLENUM_OK;
}

plenum_status caller_invite(struct caller *caller, const struct call_request *request,
                            struct call_answer *answer, struct outgoing_call **call) {
  static const struct petition_kind invite = {sip_method_invite, "refused the call", send_invite,
                                              amend_invite, take_answer};
  struct outgoing_call *made = NEW(struct outgoing_call);
  made->request = *request;
  made->invite = (struct petition){.kind = &invite, .caller = caller, .request = &made->request};
  own_session_open(&made->session, (struct caller_terms){request->purpose == CALL_JOIN_ON_CHANNEL,
                                                         request->fingerprint});
  made->errand.secret = made->secret;
  made->upkeep.interval = caller->designator->session_expires;
  made->upkeep.is_ours = true;
  plenum_status status = petition_pursue(&made->invite);
  *answer = made->answer;
  if (status)
    caller_hang_up(made);
  *call = status ? NULL : made;
  return status;
}

/* Posted, since the flow's agent may go with it. */
static void let_go(void *argument) {
  struct outgoing_call *call = argument;
  end_dialog(call);
  flow_release(call->flow);
  task_finish(call->hanging_up, PLENUM_OK);
}

static void on_bye_outcome(struct errand *errand, const sip_t *response, int error) {
  (void)response, (void)error;
  struct outgoing_call *call = CONTAINER_OF(errand, struct outgoing_call, errand);
  sip_loop_post(call->invite.caller->loop, let_go, call);
}

static void send_bye(struct task *task, void *argument) {
  struct outgoing_call *call = argument;
  call->hanging_up = task;
  stop_keeping(call, NULL);
  if (call->leg && call->reinvite.needs_flow)
    call_move(call);
  if (call->leg)
    errand_start(&call->errand, &call->flow->outlet, call->leg, sip_method_bye, NULL, NULL,
                 on_bye_outcome);
  else
    let_go(call);
}

void caller_hang_up(struct outgoing_call *call) {
  if (!call)
    return;
  if (call->was_answered)
    sip_loop_await(call->invite.caller->loop, send_bye, call);
  own_session_free(&call->session);
  dialog_name_free(&call->name);
  free(call->answer_origin);
  free(call);
}
