#include "sip/answerer/referral/call_out.h"

#include "sip/answerer/parts.h"

enum {
  RINGING_MILLISECONDS = (REPORT_SECONDS - 10) * 1000,
  CANCELLING_MILLISECONDS = 64 * NTA_SIP_T1,
  MOST_CHALLENGES = 4 /* a proxy's and the callee's, each with one nonce that is stale */
};

static void release_seat(const struct referral *referral, const char *reason) {
  const struct answerer_events *events = &referral->answerer->dialogs.events;
  if (referral->state == CALLING)
    events->on_end(events->context, referral->id, reason, false);
}

static void fail(struct referral *referral, int code, const char *phrase, const char *explanation) {
  release_seat(referral, "it was called, and did not take the call");
  referral_report(referral, code, phrase, explanation);
  referral_free(referral);
}

static void on_patience(su_root_magic_t *magic, su_timer_t *timer, void *context) {
  (void)magic, (void)timer;
  struct referral *referral = context;
  release_seat(referral, "it was called, and did not answer");
  if (referral->state == CALLING)
    call_out_cancel(referral, 408, NULL);
  else
    referral_free(referral);
}

void call_out_cancel(struct referral *referral, int code, const char *explanation) {
  referral->state = CANCELLING;
  referral_report(referral, code, NULL, explanation);
  su_timer_set_interval(referral->patience, on_patience, referral, CANCELLING_MILLISECONDS);
  nta_outgoing_cancel(referral->invite);
}

/* An answer that takes the stream reads like the offer of one who calls in. */
static bool takes_the_stream(struct dialog *dialog, const sip_t *response) {
  char *sdp = message_sdp(response);
  struct offer terms;
  bool takes_it = offer_read(sdp, &terms) == PLENUM_OK && !terms.terms.floor_control.present;
  offer_free(takes_it ? &dialog->offer : &terms);
  if (takes_it)
    dialog->offer = terms;
  free(sdp);
  return takes_it;
}

static void take_answer(struct referral *referral, const sip_t *response) {
  struct dialog *dialog = referral->dialog;
  referral->dialog = NULL;
  nta_leg_rtag(dialog->leg, response->sip_to->a_tag);
  nta_leg_client_route(dialog->leg, response->sip_record_route, response->sip_contact);
  way_back_acknowledge(&dialog->way, dialog->leg, referral->invite);
  dialog->state = ESTABLISHED;
  dialog_open(dialog);
  if (referral->state == CALLING && takes_the_stream(dialog, response)) {
    session_timer_take_answer(dialog, response);
    session_timer_start(dialog);
  } else {
    release_seat(referral, "it took the call, but not the channel");
    dialog_hang_up(dialog->dialogs, dialog->id);
  }
  referral_report(referral, response->sip_status->st_status, response->sip_status->st_phrase, NULL);
  referral_free(referral);
}

static bool has_answer_to(struct referral *referral, const sip_t *response) {
  if (!is_challenge(response) || referral->challenges++ == MOST_CHALLENGES)
    return false;
  msg_t *sent = nta_outgoing_getrequest(referral->invite);
  bool has_answer = digest_client_learn(referral->digest, sip_object(sent), response);
  msg_destroy(sent);
  return has_answer;
}

static bool has_another_hop(struct referral *referral, bool was_answered) {
  struct dialog *dialog = referral->dialog;
  if (!outbound_try_next(&referral->answerer->outbound, &dialog->way, was_answered))
    return false;
  su_free(NULL, dialog->contact);
  dialog->contact = way_back_contact(&dialog->way, dialog->federation);
  return true;
}

static void send_invite(struct referral *referral);

static int on_response(void *context, nta_outgoing_t *invite, const sip_t *response) {
  struct referral *referral = context;
  const struct way_back *way = &referral->dialog->way;
  int code = nta_outgoing_status(invite);
  if (code < 200)
    return 0;
  bool was_answered = response && !nta_sip_is_internal(response);
  if (referral->state == CALLING &&
      (!was_answered || code == 503 ? has_another_hop(referral, was_answered)
                                    : has_answer_to(referral, response)))
    send_invite(referral);
  else if (!was_answered)
    fail(referral, code, NULL,
         sip_tls_failure(way->listener->tls, &way->source) ?: "the next hop cannot be reached");
  else if (code < 300)
    take_answer(referral, response);
  else
    fail(referral, code, response->sip_status->st_phrase,
         response->sip_warning ? response->sip_warning->w_text : NULL);
  return 0;
}

/* It names whom the focus has found the inviter to be, and not whom the REFER claimed. */
static char *referred_by(const struct dialog *dialog) {
  if (!dialog->identity)
    return copy_text("<sip:anonymous@anonymous.invalid>");
  endpoint own = way_back_told(&dialog->way);
  char *uri = server_uri_text(&own, dialog->identity);
  char *header = format_text("<%s>", uri);
  free(uri);
  return header;
}

static void send_invite(struct referral *referral) {
  struct dialog *dialog = referral->dialog;
  char *inviter = referred_by(dialog);
  msg_t *draft = nta_msg_create(dialog->way.listener->agent, 0);
  sip_t *signed_part = sip_object(draft);
  signed_part->sip_request =
      sip_request_create(msg_home(draft), SIP_METHOD_INVITE, as_uri(referral->target.uri), NULL);
  digest_client_sign(referral->digest, draft);
  nta_outgoing_destroy(referral->invite);
  referral->invite =
      way_back_send(&dialog->way, dialog->leg, sip_method_invite, on_response, referral,
                    (tagi_t[]){{SIPTAG_REQUEST(signed_part->sip_request)},
                               {SIPTAG_AUTHORIZATION(signed_part->sip_authorization)},
                               {SIPTAG_PROXY_AUTHORIZATION(signed_part->sip_proxy_authorization)},
                               {SIPTAG_CONTACT(dialog->contact)},
                               {SIPTAG_REFERRED_BY_STR(inviter)},
                               {SIPTAG_ALLOW_STR(dialog->dialogs->services.allowed)},
                               {SIPTAG_SUPPORTED_STR(FOCUS_EXTENSIONS)},
                               {SIPTAG_USER_AGENT_STR(PRODUCT)},
                               {SIPTAG_CONTENT_TYPE_STR(SDP_TYPE)},
                               {SIPTAG_PAYLOAD_STR(dialog->last_sdp)},
                               {TAG_END()}});
  msg_destroy(draft);
  free(inviter);
  if (!referral->invite)
    fail(referral, 503, NULL, plenum_last_error());
}

static nta_leg_t *open_leg(const struct dialog *dialog, const url_t *target) {
  sip_from_t from, to;
  *sip_from_init(&from)->a_url = *dialog->contact->m_url;
  *sip_to_init(&to)->a_url = *target;
  from.a_url->url_params = to.a_url->url_params = NULL;
  return way_back_open_leg(&dialog->way, dialog->sip_call_id, &from, dialog->tag.text, &to);
}

/* The focus's offer is what its answer to the smallest offer would be. */
void call_out_start(struct referral *referral, const struct call_answer *answer) {
  struct dialog *dialog = referral->dialog;
  char *smallest = offer_write(&(struct caller_terms){0}, 1, NULL);
  offer_read(smallest, &dialog->offer);
  free(smallest);
  dialog_take_answer(dialog, answer);
  dialog->leg = open_leg(dialog, referral->target.uri);
  const struct outbound *outbound = &referral->answerer->outbound;
  referral->digest = digest_client_create(outbound->user, outbound->password);
  referral->state = CALLING;
  referral->patience = su_timer_create(su_root_task(dialog->dialogs->root), RINGING_MILLISECONDS);
  su_timer_set(referral->patience, on_patience, referral);
  send_invite(referral);
}
