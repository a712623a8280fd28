/* Session timers (RFC 4028): they keep a quiet dialog alive in proxies, and end a dead one. */
#ifndef PLENUM_SIP_ANSWERER_SESSION_TIMER_H
#define PLENUM_SIP_ANSWERER_SESSION_TIMER_H

#include "sip/answerer/request.h"

struct dialog;

/* All zeros is one that is stopped. */
struct session_timer {
  unsigned long seconds, least_seconds;
  bool is_ours; /* to refresh */
  bool is_known_to_peer, peer_takes_update;
  uint64_t expiry;
  su_timer_t *alarm;
  nta_outgoing_t *refresh;
};

/* Answers 422 if a request asks for too short an interval, and returns whether it did. */
bool session_timer_refuses(unsigned long usual_seconds, const struct request *request);

/* Settles the interval and the refresher from the other side's INVITE or UPDATE. */
void session_timer_agree(struct dialog *dialog, const sip_t *request);
/* The same from a 2xx to one of the focus's. */
void session_timer_take_answer(struct dialog *dialog, const sip_t *response);
/* The Session-Expires of the focus's 2xx, for the caller to free. */
char *session_timer_answer(const struct session_timer *timer);

/* Counts from now. */
void session_timer_start(struct dialog *dialog);
void session_timer_stop(struct session_timer *timer);
/* Forgets a refresh of its own that is under way, whose failure would no longer mean anything. */
void session_timer_abandon_refresh(struct session_timer *timer);

/* Whether a re-INVITE of its own is under way. */
bool session_timer_is_offering(const struct session_timer *timer);

#endif
