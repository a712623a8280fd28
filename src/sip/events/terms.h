/* What a SUBSCRIBE asks for. Each of these refuses the request if it returns false. */
#ifndef PLENUM_SIP_EVENTS_TERMS_H
#define PLENUM_SIP_EVENTS_TERMS_H

#include <stdbool.h>

#include "sip/events/document.h"
#include "sip/sofia.h"

#define CONFERENCE_EVENT "conference"

/* Checks the package, the body types and the duration, and gives the seconds that are granted. */
bool terms_accept(nta_incoming_t *request, const sip_t *message, unsigned *seconds);

/* For the request that starts a subscription. The caller frees the text in `conference`. */
bool terms_read_target(nta_incoming_t *request, const sip_t *message,
                       struct conference_name *conference);

#endif
