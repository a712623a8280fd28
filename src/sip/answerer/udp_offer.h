/* New offers in a call that stands. All that they can change is its UDP stream, which the owner
 * answers for. */
#ifndef PLENUM_SIP_ANSWERER_UDP_OFFER_H
#define PLENUM_SIP_ANSWERER_UDP_OFFER_H

#include "sip/answerer/answerer.h"
#include "sip/answerer/request.h"
#include "sip/session.h"

struct dialog;
struct dialogs;

/* All zeros is that of a call with no UDP stream. */
struct udp_negotiation {
  struct udp_terms offered, answered; /* what the owner was last told, and what it said */
  unsigned answers_owed;              /* by the owner. All but the last are out of date */
  nta_incoming_t *request;            /* that waits for them, or NULL */
  struct offer offer;                 /* of that request */
};

/* It is to be freed either way. Errors: INVALID_ARGUMENT. */
plenum_status udp_offer_read(const struct dialog *dialog, const char *sdp, struct offer *offer);

/* Takes the offer and its request, and answers: at once, unless the owner must be asked. */
void udp_offer_serve(struct dialog *dialog, struct offer *offer, struct request *request);
void udp_offer_take_answer(struct dialog *dialog, const struct udp_terms *answer);

/* Answers a request that still waits with 487. */
void udp_offer_drop(struct udp_negotiation *negotiation);

#endif
