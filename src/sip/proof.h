/* Shows that a request in a dialog is from whoever holds the call's secret, wherever it comes from.
 * The secret itself travels only on the channel. */
#ifndef PLENUM_SIP_PROOF_H
#define PLENUM_SIP_PROOF_H

#include <stdbool.h>

#include "sip/sofia.h"

/* The request has its CSeq and its body already. A secret that is NULL or empty proves nothing. */
void proof_add(msg_t *request, const char *secret);

/* It says nothing of whether the request has been seen before. */
bool proof_is_right(const sip_t *request, const char *secret);

#endif
