/* The part of a designator that gets a federate out of its site: UDP, and the HTTP proxy. Errors
 * are INVALID_LOCAL_SETTINGS_DESIGNATOR. */
#ifndef PLENUM_SIP_DESIGNATOR_NETWORK_H
#define PLENUM_SIP_DESIGNATOR_NETWORK_H

#include "sip/designator.h"
#include "sip/designator_words.h"

/* Takes each word on its own. */
plenum_status network_words_interpret(const struct words *words, struct designator *designator);
/* Once the words are whole, and the server and the SIP proxy have been read. */
plenum_status network_words_check(const struct words *words, const struct designator *designator);

plenum_status network_take_passwords(struct designator *designator);
void network_settings_free(struct designator *designator);

#endif
