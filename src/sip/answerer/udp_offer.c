#include "sip/answerer/udp_offer.h"

#include "base/error.h"
#include "sip/answerer/dialog.h"

plenum_status udp_offer_read(const struct dialog *dialog, const char *sdp, struct offer *offer) {
  TRY(offer_read(sdp, offer));
  if (!stream_terms_equal(&offer->terms, &dialog->offer.terms))
    return failure(PLENUM_INVALID_ARGUMENT, "the channel's stream cannot change during a call");
  if (offer->terms.floor_control.present || !dialog->dialogs->events.on_udp_offer)
    return PLENUM_OK;
  return udp_stream_read(sdp, UDP_OFFER, &offer->udp);
}

static void accept_offer(struct dialog *dialog) {
  struct udp_negotiation *negotiation = &dialog->udp;
  nta_incoming_t *request = negotiation->request;
  offer_free(&dialog->offer);
  dialog->offer = negotiation->offer;
  negotiation->offer = (struct offer){0};
  negotiation->request = NULL;
  dialog_describe(dialog);
  dialog_renew(dialog, request, true);
}

/* A re-INVITE that is cancelled leaves the call as it was. */
static int on_cancel(void *context, nta_incoming_t *invite, const sip_t *message) {
  (void)invite, (void)message;
  udp_offer_drop(context);
  return 0;
}

static void tell_owner(struct dialog *dialog, const char *local_address) {
  struct udp_negotiation *negotiation = &dialog->udp;
  const struct answerer_events *events = &dialog->dialogs->events;
  negotiation->offered = negotiation->offer.udp.terms;
  negotiation->answers_owed += negotiation->offered.present;
  events->on_udp_offer(events->context, dialog->id, &negotiation->offered, local_address);
}

void udp_offer_serve(struct dialog *dialog, struct offer *offer, struct request *request) {
  struct udp_negotiation *negotiation = &dialog->udp;
  negotiation->offer = *offer;
  *offer = (struct offer){0};
  negotiation->request = request_take(request);
  if (!udp_terms_are_of_one_path(&negotiation->offer.udp.terms, &negotiation->offered))
    tell_owner(dialog, request->way.local.host);
  if (!negotiation->offered.present || !negotiation->answers_owed) {
    accept_offer(dialog);
  } else if (request_method(request) == sip_method_invite) {
    nta_incoming_treply(negotiation->request, SIP_100_TRYING, TAG_END());
    nta_incoming_bind(negotiation->request, on_cancel, negotiation);
  }
}

void udp_offer_take_answer(struct dialog *dialog, const struct udp_terms *answer) {
  struct udp_negotiation *negotiation = &dialog->udp;
  if (!negotiation->answers_owed || --negotiation->answers_owed)
    return;
  negotiation->answered = *answer;
  if (negotiation->request)
    accept_offer(dialog);
}

void udp_offer_drop(struct udp_negotiation *negotiation) {
  if (negotiation->request)
    nta_incoming_treply(negotiation->request, SIP_487_REQUEST_TERMINATED, TAG_END());
  nta_incoming_destroy(negotiation->request);
  negotiation->request = NULL;
  offer_free(&negotiation->offer);
}
