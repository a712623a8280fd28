#include "sip/answerer/in_dialog.h"

#include "base/text.h"
#include "sip/proof.h"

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

/* A proof covers the CSeq, so a replay is out of order. The first proof sets the order anew, since
 * what came before it may have been anyone's. */
static bool is_in_order(const struct dialog *dialog, uint32_t sequence, bool has_proof) {
  if (has_proof)
    return !dialog->is_proved || sequence > dialog->remote_sequence;
  return sequence >= dialog->remote_sequence;
}

bool dialog_heeds(struct dialog *dialog, struct gate *gate, struct request *request) {
  bool has_proof = proof_is_right(request->message, dialog->answer.secret);
  if (!has_proof && dialog->is_proved)
    return deny(request);
  if (!has_proof && !is_from_its_party(dialog, gate, request))
    return false;
  uint32_t sequence = request->message->sip_cseq->cs_seq;
  if (!is_in_order(dialog, sequence, has_proof)) {
    reply_with_warning(request->transaction, 500, "the request is out of order", NULL);
    return false;
  }
  dialog->remote_sequence = sequence;
  dialog->is_proved = has_proof;
  free(request->identity);
  request->identity = copy_text(dialog->identity);
  return true;
}

/* Answers a request that must wait (RFC 3261 section 14.2), and returns whether it did. An offer of
 * the focus's that went another way has been lost, and is in nobody's way. */
static bool is_untimely(const struct dialog *dialog, const struct request *request,
                        bool describes) {
  nta_incoming_t *transaction = request->transaction;
  bool crosses = describes && session_timer_is_offering(&dialog->timer) &&
                 way_back_is_same(&dialog->way, &request->way);
  if (dialog->state == ENDING)
    nta_incoming_treply(transaction, SIP_481_NO_TRANSACTION, TAG_END());
  else if (dialog->state == DECIDING || crosses)
    nta_incoming_treply(transaction, SIP_491_REQUEST_PENDING, TAG_END());
  else if (describes && dialog->udp.request)
    reply_with_warning(transaction, 500, "an earlier offer has not been answered yet",
                       (tagi_t[]){{SIPTAG_RETRY_AFTER_STR("1")}, {TAG_END()}});
  else
    return false;
  return true;
}

static void follow(struct dialog *dialog, const struct request *request) {
  if (!way_back_is_same(&dialog->way, &request->way) || !session_timer_is_offering(&dialog->timer))
    session_timer_abandon_refresh(&dialog->timer);
  nta_leg_server_route(dialog->leg, NULL, request->message->sip_contact);
  way_back_copy(&dialog->way, &request->way);
  dialog->is_by_proxy = request->is_from_proxy;
  session_timer_agree(dialog, request->message);
  session_timer_start(dialog); /* even if the request is cancelled before it is answered */
}

void dialog_renegotiate(struct dialog *dialog, struct request *request) {
  char *sdp = message_sdp(request->message);
  bool describes = sdp || request_method(request) == sip_method_invite;
  struct offer offer = {0};
  if (is_untimely(dialog, request, describes) ||
      session_timer_refuses(dialog->dialogs->session_seconds, request)) {
    /* It has been answered. */
  } else if (sdp && udp_offer_read(dialog, sdp, &offer) != PLENUM_OK) {
    reply_with_warning(request->transaction, 488, plenum_last_error(), NULL);
  } else {
    follow(dialog, request);
    if (sdp)
      udp_offer_serve(dialog, &offer, request);
    else
      dialog_renew(dialog, request_take(request), describes);
  }
  offer_free(&offer);
  free(sdp);
}
