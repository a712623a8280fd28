/* What the focus does with any request, in a dialog or outside one. */
#ifndef PLENUM_SIP_REQUEST_H
#define PLENUM_SIP_REQUEST_H

#include <stdbool.h>

#include "sip/sofia.h"

#define FOCUS_METHODS "INVITE, ACK, BYE, CANCEL, OPTIONS, UPDATE"

/* Answers OPTIONS, and whatever cannot be served. Returns false for an INVITE, UPDATE or BYE that
 * is left for the caller to answer. */
bool request_is_settled(nta_incoming_t *request, const sip_t *message, bool in_dialog);

#endif
