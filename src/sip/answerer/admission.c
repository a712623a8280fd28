#include "sip/answerer/admission.h"

#include "base/log.h"
#include "sip/answerer/invitation.h"
#include "sip/headers.h"

/* A wildcard listener has a transport for each address, so this is the address that was called. */
static void note_addresses(struct dialog *dialog, nta_agent_t *agent) {
  dialog->transport = nta_incoming_transport(agent, dialog->invite, NULL);
  const tport_t *listening = dialog->transport;
  if (tport_is_secondary(listening))
    listening = tport_parent(listening);
  enum transport transport = tport_is_udp(listening) ? TRANSPORT_UDP : TRANSPORT_TCP;
  msg_t *invite = nta_incoming_getrequest(dialog->invite);
  dialog->source = endpoint_of(msg_addrinfo(invite)->ai_addr, transport);
  dialog->local = endpoint_of(tport_get_address(listening)->ai_addr, transport);
  msg_destroy(invite);
}

static sip_contact_t *conference_contact(endpoint local, const struct invitation *invitation) {
  if (local.transport == TRANSPORT_UDP)
    local.transport = TRANSPORT_ANY;
  url_t *url = conference_url(&local, invitation->federation, false);
  sip_contact_t parts;
  *sip_contact_init(&parts)->m_url = *url;
  parts.m_params = (msg_param_t[]){"isfocus", NULL};
  sip_contact_t *contact = sip_contact_dup(NULL, &parts);
  su_free(NULL, url);
  return contact;
}

static void ask_owner(const struct dialog *dialog, const struct invitation *invitation,
                      size_t listener) {
  const struct stream_terms *terms = &dialog->offer.terms;
  bool on_channel = invitation->purpose == CALL_JOIN && terms->joins_on_channel;
  char *source = server_uri_authority(&dialog->source);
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
  note_addresses(dialog, agent);
  int code = dialogs->on_drained ? 503 : read_invite(message, &invitation, &dialog->offer);
  if (code) {
    const char *cause = dialogs->on_drained ? SHUTTING_DOWN : plenum_last_error();
    log_info("refused a call from %s with %d: %s", dialog->source.host, code, cause);
    reply_with_warning(invite, code, cause, NULL);
    dialog_free(dialog);
  } else {
    dialog->contact = conference_contact(dialog->local, &invitation);
    nta_incoming_treply(invite, SIP_100_TRYING, TAG_END());
    dialog_open(dialog, agent, message);
    ask_owner(dialog, &invitation, listener);
  }
  invitation_free(&invitation);
}
