#include "sip/answerer/dialog.h"

#include "base/error.h"
#include "base/text.h"
#include "sip/answerer/request.h"
#include "sip/headers.h"

static void release_invite(struct dialog *dialog) {
  nta_incoming_destroy(dialog->invite);
  dialog->invite = NULL;
}

void dialog_free(struct dialog *dialog) {
  release_invite(dialog);
  nta_outgoing_destroy(dialog->bye);
  nta_leg_destroy(dialog->leg);
  way_back_free(&dialog->way);
  offer_free(&dialog->offer);
  su_free(NULL, dialog->contact);
  free(dialog->last_sdp);
  free(dialog);
}

static void forget(struct dialog *dialog) {
  struct dialogs *dialogs = dialog->dialogs;
  id_map_remove(&dialogs->by_id, dialog->id);
  dialog_free(dialog);
  if (dialogs->on_drained && dialogs->by_id.count == 0)
    dialogs->on_drained(dialogs);
}

static void report_end(struct dialog *dialog, const char *reason) {
  const struct answerer_events *events = &dialog->dialogs->events;
  if (dialog->state != ENDING)
    events->on_end(events->context, dialog->id, reason);
  dialog->state = ENDING;
}

static int on_bye_response(void *context, nta_outgoing_t *bye, const sip_t *response) {
  (void)response;
  if (nta_outgoing_status(bye) >= 200)
    forget(context);
  return 0;
}

static bool send_bye(struct dialog *dialog) {
  release_invite(dialog);
  dialog->bye =
      way_back_send(&dialog->way, dialog->leg, sip_method_bye, on_bye_response, dialog, NULL);
  return dialog->bye;
}

/* `message` is the ACK or CANCEL, or NULL if the ACK never came. */
static int on_invite_event(void *context, nta_incoming_t *invite, const sip_t *message) {
  struct dialog *dialog = context;
  if (message && message->sip_request->rq_method == sip_method_cancel) {
    nta_incoming_treply(invite, SIP_487_REQUEST_TERMINATED, TAG_END());
    report_end(dialog, "it cancelled its call");
    forget(dialog);
    return 0;
  }
  if (!message)
    report_end(dialog, "it never acknowledged the answer to its call");
  release_invite(dialog);
  if (dialog->state == ENDING && !send_bye(dialog))
    forget(dialog);
  return 0;
}

/* The version in o= goes up only when something else changes (RFC 3264 section 8). */
static void describe_session(struct dialog *dialog) {
  char *sdp = answer_write(&dialog->offer, &dialog->answer, dialog->origin);
  if (dialog->last_sdp && !text_equal(sdp, dialog->last_sdp)) {
    free(sdp);
    dialog->origin.version++;
    sdp = answer_write(&dialog->offer, &dialog->answer, dialog->origin);
  }
  free(dialog->last_sdp);
  dialog->last_sdp = sdp;
}

static void send_ok(struct dialog *dialog, nta_incoming_t *request, bool with_sdp) {
  nta_incoming_treply(request, SIP_200_OK, SIPTAG_CONTACT(dialog->contact),
                      SIPTAG_ALLOW_STR(dialog->dialogs->services.allowed),
                      SIPTAG_SERVER_STR(PRODUCT),
                      TAG_IF(with_sdp, SIPTAG_CONTENT_TYPE_STR(SDP_TYPE)),
                      TAG_IF(with_sdp, SIPTAG_PAYLOAD_STR(dialog->last_sdp)), TAG_END());
}

static plenum_status take_new_offer(struct dialog *dialog, const char *sdp) {
  struct offer offer;
  TRY(offer_read(sdp, &offer));
  if (!stream_terms_equal(&offer.terms, &dialog->offer.terms)) {
    offer_free(&offer);
    return failure(PLENUM_INVALID_ARGUMENT, "the channel's stream cannot change during a call");
  }
  offer_free(&dialog->offer);
  dialog->offer = offer;
  describe_session(dialog);
  return PLENUM_OK;
}

/* A re-INVITE or an UPDATE. Returns whether the dialog keeps the request, to wait for its ACK. */
static bool renegotiate(struct dialog *dialog, nta_incoming_t *request, const sip_t *message) {
  char *sdp = message_sdp(message);
  bool offered = sdp, is_invite = message->sip_request->rq_method == sip_method_invite;
  plenum_status status = offered ? take_new_offer(dialog, sdp) : PLENUM_OK;
  free(sdp);
  if (status) {
    reply_with_warning(request, 488, plenum_last_error(), NULL);
    return false;
  }
  nta_leg_server_route(dialog->leg, NULL, message->sip_contact);
  send_ok(dialog, request, offered || is_invite);
  if (is_invite) {
    release_invite(dialog);
    dialog->invite = request;
    nta_incoming_bind(request, on_invite_event, dialog);
  }
  return is_invite;
}

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *request,
                      const sip_t *message) {
  (void)leg;
  struct dialog *dialog = context;
  if (request_is_settled(&dialog->dialogs->services, request, message, true)) {
    nta_incoming_destroy(request);
    return 0;
  }
  if (message->sip_request->rq_method == sip_method_bye) {
    if (dialog->state == DECIDING)
      nta_incoming_treply(dialog->invite, SIP_487_REQUEST_TERMINATED, TAG_END());
    report_end(dialog, "it hung up");
    forget(dialog);
    return 200;
  }
  if (dialog->state != ESTABLISHED)
    return dialog->state == DECIDING ? 491 : 481;
  if (!renegotiate(dialog, request, message))
    nta_incoming_destroy(request);
  return 0;
}

void dialog_open(struct dialog *dialog, nta_agent_t *agent, const sip_t *invite) {
  dialog->leg = nta_leg_tcreate(agent, on_request, dialog, SIPTAG_CALL_ID(invite->sip_call_id),
                                SIPTAG_FROM(invite->sip_to), SIPTAG_TO(invite->sip_from),
                                NTATAG_REMOTE_CSEQ(invite->sip_cseq->cs_seq), TAG_END());
  struct token tag = random_token();
  nta_leg_tag(dialog->leg, tag.text);
  nta_incoming_tag(dialog->invite, tag.text);
  nta_leg_server_route(dialog->leg, invite->sip_record_route, invite->sip_contact);
  nta_incoming_bind(dialog->invite, on_invite_event, dialog);
  id_map_put(&dialog->dialogs->by_id, dialog->id, dialog);
}

static struct dialog *find_in_state(struct dialogs *dialogs, call_id id, enum dialog_state state) {
  struct dialog *dialog = id_map_get(&dialogs->by_id, id);
  return dialog && dialog->state == state ? dialog : NULL;
}

void dialog_accept(struct dialogs *dialogs, call_id id, const struct call_answer *answer) {
  struct dialog *dialog = find_in_state(dialogs, id, DECIDING);
  if (!dialog)
    return;
  dialog->state = ESTABLISHED;
  dialog->answer = *answer;
  if (!*answer->host)
    memcpy(dialog->answer.host, dialog->way.local.host, sizeof dialog->answer.host);
  dialog->origin = (struct session_origin){.id = id, .version = 1};
  describe_session(dialog);
  send_ok(dialog, dialog->invite, true);
}

void dialog_refuse(struct dialogs *dialogs, call_id id, int code, const char *explanation) {
  struct dialog *dialog = find_in_state(dialogs, id, DECIDING);
  if (!dialog)
    return;
  reply_with_warning(dialog->invite, code, explanation, NULL);
  forget(dialog);
}

void dialog_hang_up(struct dialogs *dialogs, call_id id) {
  dialog_refuse(dialogs, id, 480, "the server ended the call");
  struct dialog *dialog = find_in_state(dialogs, id, ESTABLISHED);
  if (!dialog)
    return;
  dialog->state = ENDING;
  if (!dialog->invite && !send_bye(dialog))
    forget(dialog);
}

void dialogs_drain(struct dialogs *dialogs, void (*on_drained)(struct dialogs *)) {
  size_t count = dialogs->by_id.count;
  call_id *ids = id_map_sorted_ids(&dialogs->by_id);
  for (size_t i = 0; i < count; i++) {
    dialog_refuse(dialogs, ids[i], 503, SHUTTING_DOWN);
    dialog_hang_up(dialogs, ids[i]);
  }
  free(ids);
  dialogs->on_drained = on_drained;
  if (dialogs->by_id.count == 0)
    on_drained(dialogs);
}

void dialogs_free(struct dialogs *dialogs) {
  ID_MAP_EACH (entry, &dialogs->by_id) {
    struct dialog *dialog = entry->value;
    if (!dialog->bye)
      send_bye(dialog);
    dialog_free(dialog);
  }
  id_map_free(&dialogs->by_id);
}
