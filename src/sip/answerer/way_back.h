/* Where the focus's own requests in a dialog go: back the way that the other side's came. An
 * address that it only advertised is never used. */
#ifndef PLENUM_SIP_ANSWERER_WAY_BACK_H
#define PLENUM_SIP_ANSWERER_WAY_BACK_H

#include "sip/address.h"
#include "sip/sofia.h"

/* All zeros is one that can be freed. */
struct way_back {
  tport_t *transport;
  endpoint local, source;
};

/* Notes how a request came, in place of what was noted before. */
void way_back_note(struct way_back *way, nta_agent_t *agent, nta_incoming_t *request);
void way_back_free(struct way_back *way);

/* The conference's URI at the address that was called, with isfocus. It is freed with su_free. */
sip_contact_t *way_back_contact(const struct way_back *way, const char *federation);

/* Sends a request with the leg's routes and target. `headers` may be NULL. NULL if it cannot. */
nta_outgoing_t *way_back_send(const struct way_back *way, nta_leg_t *leg, sip_method_t method,
                              nta_response_f *on_response, void *context, const tagi_t *headers);

#endif
