#include "sip/caller/own_session.h"

#include "base/text.h"

void own_session_open(struct own_session *session, struct caller_terms terms) {
  *session =
      (struct own_session){.terms = terms, .version = 1, .sdp = offer_write(&terms, 1, NULL)};
}

void own_session_free(struct own_session *session) {
  free(session->sdp);
}

/* An m= line never goes away (RFC 3264 section 8), and the first change is what adds it. */
void own_session_offer(struct own_session *session, const struct udp_terms *udp) {
  session->offered = *udp;
  if (session->version == 1 && !udp->present)
    return;
  char *same_version = offer_write(&session->terms, session->version, udp);
  if (!text_equal(same_version, session->sdp)) {
    free(session->sdp);
    session->sdp = offer_write(&session->terms, ++session->version, udp);
  }
  free(same_version);
}
