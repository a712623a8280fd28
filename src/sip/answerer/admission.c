#include "sip/answerer/admission.h"

#include "base/log.h"
#include "sip/answerer/invitation.h"
#include "sip/headers.h"

static void ask_owner(const struct dialog *dialog, const struct invitation *invitation,
                      size_t listener) {
  const struct stream_terms *terms = &dialog->offer.terms;
  bool on_channel = invitation->purpose == CALL_JOIN && terms->joins_on_channel;
  char *source = server_uri_authority(&dialog->way.source);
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
                               .listener = listener,
                               .source = source};
  dialog->dialogs->events.on_invite(dialog->dialogs->events.context, &call);
  free(source);
}

/* Returns 0, or the code to refuse it with. */
static int read_invite(const sip_t *message, struct invitation *invitation, struct offer *offer) {
  if (invitation_read(message, invitation) != PLENUM_OK)
    return 400;
  char *sdp = message_sdp(message);
  plenum_status status = offer_read(sdp, offer);
  free(sdp);
  offer->keeps_connection = false;
  return status ? 488 : 0;
}

void admit_invite(struct dialogs *dialogs, nta_agent_t *agent, size_t listener,
                  nta_incoming_t *invite, const sip_t *message) {
  struct dialog *dialog = NEW(struct dialog);
  struct invitation invitation = {0};
  *dialog = (struct dialog){.dialogs = dialogs, .id = ++dialogs->last_id, .invite = invite};
  way_back_note(&dialog->way, agent, invite);
  int code = dialogs->on_drained ? 503 : read_invite(message, &invitation, &dialog->offer);
  if (code) {
    const char *cause = dialogs->on_drained ? SHUTTING_DOWN : plenum_last_error();
    log_info("refused a call from %s with %d: %s", dialog->way.source.host, code, cause);
    reply_with_warning(invite, code, cause, NULL);
    dialog_free(dialog);
  } else {
    dialog->contact = way_back_contact(&dialog->way, invitation.federation);
    nta_incoming_treply(invite, SIP_100_TRYING, TAG_END());
    dialog_open(dialog, agent, message);
    ask_owner(dialog, &invitation, listener);
  }
  invitation_free(&invitation);
}
