#include "sip/answerer/dialog.h"

#include "base/error.h"
#include "base/text.h"

static void release_invite(struct dialog *dialog) {
  nta_incoming_destroy(dialog->invite);
  dialog->invite = NULL;
}

void dialog_free(struct dialog *dialog) {
  release_invite(dialog);
  udp_offer_drop(&dialog->udp);
  session_timer_stop(&dialog->timer);
  nta_outgoing_destroy(dialog->bye);
  nta_leg_destroy(dialog->leg);
  way_back_free(&dialog->way);
  offer_free(&dialog->offer);
  su_free(NULL, dialog->contact);
  free(dialog->last_sdp);
  free(dialog->sip_call_id);
  free(dialog->federation);
  free(dialog->identity);
  free(dialog);
}

static void forget(struct dialog *dialog) {
  struct dialogs *dialogs = dialog->dialogs;
  id_map_remove(&dialogs->by_id, dialog->id);
  name_map_remove(&dialogs->by_tag, dialog->tag.text);
  dialog_free(dialog);
  if (dialogs->on_drained && dialogs->by_id.count == 0)
    dialogs->on_drained(dialogs);
}

static void begin_ending(struct dialog *dialog) {
  dialog->state = ENDING;
  udp_offer_drop(&dialog->udp);
  session_timer_stop(&dialog->timer);
}

static void tell_of_end(struct dialog *dialog, const char *reason, bool is_lost) {
  const struct answerer_events *events = &dialog->dialogs->events;
  if (dialog->state != ENDING)
    events->on_end(events->context, dialog->id, reason, is_lost);
  begin_ending(dialog);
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

/* `message` is the ACK or CANCEL, or NULL if the ACK never came. That of a re-INVITE may have
 * gone with a proxy or a connection, which the call is to outlive. */
static int on_invite_event(void *context, nta_incoming_t *invite, const sip_t *message) {
  struct dialog *dialog = context;
  if (message && message->sip_request->rq_method == sip_method_cancel) {
    nta_incoming_treply(invite, SIP_487_REQUEST_TERMINATED, TAG_END());
    tell_of_end(dialog, "it cancelled its call", false);
    forget(dialog);
    return 0;
  }
  if (!message && !dialog->is_renewed)
    tell_of_end(dialog, "it never acknowledged the answer to its call", true);
  release_invite(dialog);
  if (dialog->state == ENDING && !send_bye(dialog))
    forget(dialog);
  return 0;
}

void dialog_hold_invite(struct dialog *dialog, nta_incoming_t *invite) {
  release_invite(dialog);
  dialog->invite = invite;
  nta_incoming_bind(invite, on_invite_event, dialog);
}

/* The version in o= goes up only when something else changes (RFC 3264 section 8). */
void dialog_describe(struct dialog *dialog) {
  const struct udp_terms *udp = &dialog->udp.answered;
  char *sdp = answer_write(&dialog->offer, &dialog->answer, udp, dialog->origin);
  if (dialog->last_sdp && !text_equal(sdp, dialog->last_sdp)) {
    free(sdp);
    dialog->origin.version++;
    sdp = answer_write(&dialog->offer, &dialog->answer, udp, dialog->origin);
  }
  free(dialog->last_sdp);
  dialog->last_sdp = sdp;
}

void dialog_take_answer(struct dialog *dialog, const struct call_answer *answer) {
  dialog->answer = *answer;
  if (!*answer->host)
    memcpy(dialog->answer.host, way_back_told(&dialog->way).host, sizeof dialog->answer.host);
  dialog->origin = (struct session_origin){.id = dialog->id, .version = 1};
  dialog_describe(dialog);
}

static void send_ok(struct dialog *dialog, nta_incoming_t *request, bool with_sdp) {
  char *interval = session_timer_answer(&dialog->timer);
  nta_incoming_treply(request, SIP_200_OK, SIPTAG_CONTACT(dialog->contact),
                      SIPTAG_ALLOW_STR(dialog->dialogs->services.allowed),
                      SIPTAG_SUPPORTED_STR(FOCUS_EXTENSIONS), SIPTAG_SESSION_EXPIRES_STR(interval),
                      TAG_IF(dialog->timer.is_known_to_peer, SIPTAG_REQUIRE_STR("timer")),
                      SIPTAG_SERVER_STR(PRODUCT),
                      TAG_IF(with_sdp, SIPTAG_CONTENT_TYPE_STR(SDP_TYPE)),
                      TAG_IF(with_sdp, SIPTAG_PAYLOAD_STR(dialog->last_sdp)), TAG_END());
  free(interval);
  session_timer_start(dialog);
}

void dialog_renew(struct dialog *dialog, nta_incoming_t *request, bool with_sdp) {
  dialog->is_renewed = true;
  send_ok(dialog, request, with_sdp);
  if (nta_incoming_method(request) == sip_method_invite)
    dialog_hold_invite(dialog, request);
  else
    nta_incoming_destroy(request);
}

void dialog_take_bye(struct dialog *dialog) {
  if (dialog->state == DECIDING)
    nta_incoming_treply(dialog->invite, SIP_487_REQUEST_TERMINATED, TAG_END());
  tell_of_end(dialog, "it hung up", false);
  forget(dialog);
}

void dialog_lose(struct dialog *dialog, const char *reason) {
  tell_of_end(dialog, reason, true);
  if (!send_bye(dialog))
    forget(dialog);
}

void dialog_open(struct dialog *dialog) {
  id_map_put(&dialog->dialogs->by_id, dialog->id, dialog);
  name_map_put(&dialog->dialogs->by_tag, dialog->tag.text, dialog);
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
  dialog_take_answer(dialog, answer);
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
  begin_ending(dialog);
  bool awaits_first_ack = dialog->invite && !dialog->is_renewed;
  if (!awaits_first_ack && !send_bye(dialog))
    forget(dialog);
}

void dialog_answer_udp(struct dialogs *dialogs, call_id id, const struct udp_terms *answer) {
  struct dialog *dialog = find_in_state(dialogs, id, ESTABLISHED);
  if (dialog)
    udp_offer_take_answer(dialog, answer);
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
  name_map_free(&dialogs->by_tag);
}
