/* A REFER from outside any dialog, and the reports that follow it (RFC 3515). */
#include "base/text.h"
#include "sip/caller/petition.h"
#include "sip/headers.h"

/* A subscription that does not say how long it lasts, and the longest that is believed. */
enum { USUAL_SECONDS = 180, LONGEST_SECONDS = 3600 };

struct outgoing_refer {
  struct petition petition;
  struct call_request request;
  char *header;
  struct flow *flow;
  nta_leg_t *leg;
  su_timer_t *timer;
  unsigned long seconds; /* for which reports may still come */
  int code;              /* of the last report */
  char *report;
  bool is_over;
  struct task *waiting;
};

static void let_go(void *argument) {
  struct outgoing_refer *refer = argument;
  su_timer_destroy(refer->timer);
  nta_leg_destroy(refer->leg);
  flow_release(refer->flow);
  task_finish(refer->waiting, PLENUM_OK);
}

/* Posted, since the flow's agent may go with it. */
static void end_reports(struct outgoing_refer *refer) {
  if (refer->waiting && !refer->is_over)
    sip_loop_post(refer->petition.caller->loop, let_go, refer);
  refer->is_over = true;
}

static void on_timeout(su_root_magic_t *magic, su_timer_t *timer, void *refer) {
  (void)magic, (void)timer;
  end_reports(refer);
}

static void expect_reports(struct outgoing_refer *refer) {
  double seconds = (double)refer->seconds + refer->petition.caller->designator->timeout;
  if (refer->timer)
    su_timer_set_interval(refer->timer, on_timeout, refer, milliseconds_of(seconds));
}

static void read_fragment(struct outgoing_refer *refer, const sip_payload_t *body) {
  msg_t *fragment = msg_make(sip_default_mclass(), 0, body->pl_data, (ssize_t)body->pl_len);
  const sip_t *response = sip_object(fragment);
  if (response && response->sip_status) {
    refer->code = response->sip_status->st_status;
    free(refer->report);
    refer->report = describe_response(response);
  }
  msg_destroy(fragment);
}

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *request,
                      const sip_t *message) {
  (void)leg, (void)request;
  struct outgoing_refer *refer = context;
  const sip_subscription_state_t *state = message->sip_subscription_state;
  if (message->sip_request->rq_method != sip_method_notify || !message->sip_to->a_tag ||
      refer->is_over)
    return 481;
  if (!message->sip_event || !su_casematch(message->sip_event->o_type, "refer"))
    return 489;
  if (message->sip_payload)
    read_fragment(refer, message->sip_payload);
  uint64_t seconds;
  if (state && text_parse_number(state->ss_expires ?: "", LONGEST_SECONDS, &seconds)) {
    refer->seconds = seconds;
    expect_reports(refer);
  }
  if (refer->code >= 200 || (state && su_casematch(state->ss_substate, "terminated")))
    end_reports(refer);
  return 200;
}

/* A report may overtake the 202. The header goes as text, since sofia-sip would undo escapes. */
static void send_refer(struct petition *petition) {
  struct outgoing_refer *refer = CONTAINER_OF(petition, struct outgoing_refer, petition);
  char *contact = flow_contact(petition->flow, petition->caller->designator->user);
  nta_leg_bind(petition->leg, on_request, refer);
  petition_send(
      petition,
      (tagi_t[]){{SIPTAG_CONTACT_STR(contact)}, {SIPTAG_UNKNOWN_STR(refer->header)}, {TAG_END()}});
  free(contact);
}

static plenum_status take_acceptance(struct petition *petition, const sip_t *response) {
  (void)response;
  struct outgoing_refer *refer = CONTAINER_OF(petition, struct outgoing_refer, petition);
  refer->flow = flow_hold(petition->flow);
  refer->leg = petition->leg;
  petition->leg = NULL;
  refer->timer = su_timer_create(su_root_task(refer->flow->outlet.root), 0);
  expect_reports(refer);
  return PLENUM_OK;
}

static void refer_free(struct outgoing_refer *refer) {
  free(refer->header);
  free(refer->report);
  free(refer);
}

static plenum_status start(struct caller *caller, const char *federation, char *header,
                           struct outgoing_refer **refer) {
  static const struct petition_kind kind = {sip_method_refer, "refused", send_refer, NULL,
                                            take_acceptance};
  struct outgoing_refer *made = NEW(struct outgoing_refer);
  *made = (struct outgoing_refer){
      .petition = {.kind = &kind, .caller = caller, .request = &made->request},
      .request.federation = federation,
      .header = header,
      .seconds = USUAL_SECONDS};
  plenum_status status = petition_pursue(&made->petition);
  if (status)
    refer_free(made);
  *refer = status ? NULL : made;
  return status;
}

plenum_status caller_check_invitee(const char *uri) {
  for (const char *at = uri; *at; at++)
    if (*at <= ' ' || *at > '~' || strchr("<>\"", *at))
      return failure(PLENUM_INVALID_ARGUMENT,
                     "cannot use the URI \"%s\": blanks, quotes, angle brackets and all that is "
                     "not ASCII must be percent-encoded",
                     uri);
  if (strcasestr(uri, ";method=") || strchr(uri, '?'))
    return failure(PLENUM_INVALID_ARGUMENT,
                   "cannot use the URI \"%s\": an invitation takes no method or headers", uri);
  return server_uri_within(uri, &(struct server_uri){0});
}

plenum_status caller_refer_in(struct caller *caller, const char *federation, const char *uri,
                              struct outgoing_refer **refer) {
  TRY(caller_check_invitee(uri));
  return start(caller, federation, format_text("Refer-To: <%s>", uri), refer);
}

plenum_status caller_refer_out(struct caller *caller, const char *federation, const char *federate,
                               struct outgoing_refer **refer) {
  struct server_uri host = caller->route.server;
  host.transport = TRANSPORT_ANY;
  char *uri = server_uri_text(&host, federate);
  char *header = format_text("Refer-To: <%s;method=BYE>", uri);
  free(uri);
  return start(caller, federation, header, refer);
}

static void wait_for_end(struct task *task, void *argument) {
  struct outgoing_refer *refer = argument;
  refer->waiting = task;
  if (refer->is_over)
    let_go(refer);
}

plenum_status caller_await_report(struct outgoing_refer *refer, int *code) {
  sip_loop_await(refer->petition.caller->loop, wait_for_end, refer);
  *code = refer->code >= 200 ? refer->code : 0;
  plenum_status status =
      *code / 100 == 2 ? PLENUM_OK
                       : failure(PLENUM_CONNECTION_FAILED, "%s",
                                 *code ? refer->report : "the server never said how it ended");
  refer_free(refer);
  return status;
}
