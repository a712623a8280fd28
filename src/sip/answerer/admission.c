#include "sip/answerer/admission.h"

#include "base/log.h"
#include "sip/answerer/invitation.h"
#include "sip/answerer/listener.h"
#include "sip/description.h"

static void ask_owner(const struct dialog *dialog, const struct invitation *invitation,
                      const struct request *request) {
  const struct stream_terms *terms = &dialog->offer.terms;
  bool on_channel = invitation->purpose == CALL_JOIN && terms->joins_on_channel;
  endpoint origin = dialog->way.source;
  server_uri_set_host(&origin, request->host);
  char *source = server_uri_authority(&origin);
  struct incoming_call call = {.id = dialog->id,
                               .purpose = on_channel ? CALL_JOIN_ON_CHANNEL : invitation->purpose,
                               .federation = invitation->federation,
                               .display_name = invitation->display_name,
                               .class_name = invitation->class_name,
                               .attribute_name = invitation->attribute_name,
                               .sends = terms->sends,
                               .receives = terms->receives,
                               .fingerprint = terms->fingerprint,
                               .floor_control = terms->floor_control,
                               .identity = dialog->identity,
                               .listener = dialog->way.listener->index,
                               .source = source};
  dialog->dialogs->events.on_invite(dialog->dialogs->events.context, &call);
  free(source);
}

/* Returns 0, or the code to refuse it with. */
static int read_invite(const struct dialogs *dialogs, const sip_t *message,
                       struct invitation *invitation, struct offer *offer) {
  if (invitation_read(message, invitation) != PLENUM_OK)
    return 400;
  char *sdp = message_sdp(message);
  plenum_status status = offer_read(sdp, offer);
  free(sdp);
  offer->keeps_connection = false;
  struct floor_control_offer floor_control = offer->terms.floor_control;
  if (floor_control.present && !floor_control.uses_dtls && !dialogs->takes_clear_floor_control) {
    offer_free(offer);
    status = failure(PLENUM_INVALID_ARGUMENT,
                     "BFCP needs DTLS unless bfcp_insecure is on: offer " FLOOR_CONTROL_PROTOCOL);
  }
  return status ? 488 : 0;
}

static struct dialog *begin_dialog(struct dialogs *dialogs, struct request *request,
                                   const char *federation, struct offer offer) {
  struct dialog *dialog = NEW(struct dialog);
  *dialog = (struct dialog){.dialogs = dialogs,
                            .id = ++dialogs->last_id,
                            .tag = random_token(),
                            .sip_call_id = copy_text(request->message->sip_call_id->i_id),
                            .remote_sequence = request->message->sip_cseq->cs_seq,
                            .federation = copy_text(federation),
                            .identity = copy_text(request->identity),
                            .is_by_proxy = request->is_from_proxy,
                            .contact = way_back_contact(&request->way, federation),
                            .offer = offer};
  nta_incoming_treply(request->transaction, SIP_100_TRYING, TAG_END());
  dialog->leg = request_open_leg(request, dialog->tag.text);
  way_back_copy(&dialog->way, &request->way);
  session_timer_agree(dialog, request->message);
  dialog_hold_invite(dialog, request_take(request));
  dialog_open(dialog);
  return dialog;
}

void admit_invite(struct dialogs *dialogs, struct request *request) {
  if (session_timer_refuses(dialogs->session_seconds, request))
    return;
  struct invitation invitation = {0};
  struct offer offer;
  int code = read_invite(dialogs, request->message, &invitation, &offer);
  if (code) {
    log_info("refused a call from %s with %d: %s", request->host, code, plenum_last_error());
    reply_with_warning(request->transaction, code, plenum_last_error(), NULL);
  } else {
    ask_owner(begin_dialog(dialogs, request, invitation.federation, offer), &invitation, request);
  }
  invitation_free(&invitation);
}
