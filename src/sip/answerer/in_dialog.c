#include "sip/answerer/in_dialog.h"

#include "base/text.h"

#define NOT_ITS_CALL "the call is someone else's"

struct dialog *dialog_of(const struct dialogs *dialogs, const struct request *request) {
  const sip_t *message = request->message;
  struct dialog *dialog = name_map_get(&dialogs->by_tag, message->sip_to->a_tag);
  bool matches = dialog && dialog->way.listener == request->way.listener &&
                 text_equal(dialog->sip_call_id, message->sip_call_id->i_id) &&
                 su_casematch(nta_leg_get_rtag(dialog->leg) ?: "", message->sip_from->a_tag ?: "");
  return matches ? dialog : NULL;
}

static bool deny(const struct request *request) {
  request_deny(request, 403, NOT_ITS_CALL, NULL);
  return false;
}

static bool has_its_identity(const struct dialog *dialog, const struct request *request) {
  return text_equal(request->identity, dialog->identity) || deny(request);
}

/* The tags are not enough, since whoever has seen one message has them. */
static bool is_from_its_party(const struct dialog *dialog, struct gate *gate,
                              struct request *request) {
  bool can_be_proved = dialog->identity && !dialog->is_call_out;
  const endpoint *then = &dialog->way.source, *now = &request->way.source;
  if (can_be_proved && (request->identity = gate_asserted(request)))
    return has_its_identity(dialog, request);
  if (dialog->is_by_proxy && request->is_from_proxy)
    return true;
  if (!can_be_proved)
    return text_equal(then->host, now->host) || deny(request);
  if (way_back_is_same(&dialog->way, &request->way))
    return true;
  return gate_identify(gate, request) && has_its_identity(dialog, request);
}

bool dialog_heeds(struct dialog *dialog, struct gate *gate, struct request *request) {
  if (!is_from_its_party(dialog, gate, request))
    return false;
  uint32_t sequence = request->message->sip_cseq->cs_seq;
  if (sequence < dialog->remote_sequence) {
    reply_with_warning(request->transaction, 500, "the request is out of order", NULL);
    return false;
  }
  dialog->remote_sequence = sequence;
  free(request->identity);
  request->identity = copy_text(dialog->identity);
  return true;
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
  dialog_describe(dialog);
  return PLENUM_OK;
}

static int untimeliness(const struct dialog *dialog, bool offers_or_asks) {
  if (dialog->state != ESTABLISHED)
    return dialog->state == DECIDING ? 491 : 481;
  return offers_or_asks && session_timer_is_offering(&dialog->timer) ? 491 : 0;
}

void dialog_renegotiate(struct dialog *dialog, struct request *request) {
  char *sdp = message_sdp(request->message);
  bool is_invite = request_method(request) == sip_method_invite;
  int code = untimeliness(dialog, sdp || is_invite);
  if (code) {
    nta_incoming_treply(request->transaction, code, NULL, TAG_END());
  } else if (session_timer_refuses(dialog->dialogs->session_seconds, request)) {
    /* It has been answered. */
  } else if (sdp && take_new_offer(dialog, sdp) != PLENUM_OK) {
    reply_with_warning(request->transaction, 488, plenum_last_error(), NULL);
  } else {
    nta_leg_server_route(dialog->leg, NULL, request->message->sip_contact);
    way_back_copy(&dialog->way, &request->way);
    dialog->is_by_proxy = request->is_from_proxy;
    session_timer_agree(dialog, request->message);
    dialog_send_ok(dialog, request->transaction, sdp || is_invite);
    if (is_invite)
      dialog_hold_invite(dialog, request_take(request));
  }
  free(sdp);
}
