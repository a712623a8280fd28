/* The caller's description of its session, as it changes during a call. */
#ifndef PLENUM_SIP_CALLER_OWN_SESSION_H
#define PLENUM_SIP_CALLER_OWN_SESSION_H

#include "sip/session.h"

struct own_session {
  struct caller_terms terms;
  uint64_t version;
  char *sdp;                /* as it was last sent */
  struct udp_terms offered; /* in that */
  struct udp_terms agreed;  /* by the last offer that was accepted */
};

void own_session_open(struct own_session *session, struct caller_terms terms);
void own_session_free(struct own_session *session);

/* Brings `sdp` to these terms. Its version goes up only if that changes it. */
void own_session_offer(struct own_session *session, const struct udp_terms *udp);

#endif
