/* sofia-sip's transaction layer, nta, with plain pointers as its callbacks' contexts. */
#ifndef PLENUM_SIP_SOFIA_H
#define PLENUM_SIP_SOFIA_H

#define SU_TIMER_ARG_T void
#define NTA_AGENT_MAGIC_T void
#define NTA_LEG_MAGIC_T void
#define NTA_INCOMING_MAGIC_T void
#define NTA_OUTGOING_MAGIC_T void

#include <sofia-sip/msg_addr.h>
#include <sofia-sip/msg_header.h>
#include <sofia-sip/nta.h>
#include <sofia-sip/nta_stateless.h>
#include <sofia-sip/nta_tport.h>
#include <sofia-sip/sip_header.h>
#include <sofia-sip/sip_status.h>
#include <sofia-sip/sip_tag.h>
#include <sofia-sip/su_string.h>
#include <sofia-sip/tport.h>

/* sofia-sip takes a URI as text or parsed, through the same pointer. */
static inline const url_string_t *as_uri(const void *text_or_url) {
  return text_or_url;
}

/* Makes an agent that has no transport yet. */
#define NO_TRANSPORT ((const url_string_t *)SIP_NONE)

#endif
