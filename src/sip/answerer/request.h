/* What the focus does with any request, in a dialog or outside one. */
#ifndef PLENUM_SIP_REQUEST_H
#define PLENUM_SIP_REQUEST_H

#include "sip/answerer/services.h"

/* Answers OPTIONS, and whatever cannot be served. Returns false for an INVITE, UPDATE, BYE or
 * service's request that is left for the caller to answer. */
bool request_is_settled(const struct services *services, nta_incoming_t *request,
                        const sip_t *message, bool in_dialog);

#endif
