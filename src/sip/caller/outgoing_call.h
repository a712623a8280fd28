/* A caller's dialog, as the files that keep it see it. These run on the loop's thread. */
#ifndef PLENUM_SIP_OUTGOING_CALL_H
#define PLENUM_SIP_OUTGOING_CALL_H

#include <stdatomic.h>

#include "sip/caller/petition.h"

#define CALLER_METHODS "INVITE, ACK, BYE, CANCEL, OPTIONS, UPDATE"

/* Session timers (RFC 4028) and keep-alives. */
struct upkeep {
  unsigned long interval, least; /* Session-Expires, and Min-SE or 0 */
  bool is_ours, peer_takes_update;
  uint64_t refresh_time, probe_time, expiry;
  endpoint told; /* where the last refresh came from */
  su_timer_t *timer;
};

struct outgoing_call {
  struct petition invite;
  struct call_request request;
  struct call_answer answer;
  char *offer;
  char *answer_origin; /* the o= line, which stays the same as long as the session does */
  struct flow *flow;
  nta_leg_t *leg;       /* NULL unless the dialog stands */
  struct errand errand; /* its one request at a time */
  struct upkeep upkeep;
  struct task *hanging_up;
  _Atomic(const char *) ending;
};

static inline const struct designator *designator_of(const struct outgoing_call *call) {
  return call->invite.caller->designator;
}

/* Ends the dialog and tells its owner. `why` is a constant. */
void call_lose(struct outgoing_call *call, const char *why);

/* The headers of an INVITE or an UPDATE, to be freed with su_free. */
tagi_t *upkeep_headers(const struct outgoing_call *call, const struct flow *flow, bool offers);
/* Returns whether the response is a 422 that a longer interval will now satisfy. */
bool upkeep_lengthen(struct upkeep *upkeep, const sip_t *response);
/* Takes a 2xx to either, and starts the timers afresh. */
void upkeep_take_answer(struct outgoing_call *call, const sip_t *response);
/* Answers the other side's re-INVITE or UPDATE. */
void upkeep_serve(struct outgoing_call *call, nta_incoming_t *request, const sip_t *message);
void upkeep_stop(struct upkeep *upkeep);

/* NULL if there is none. For the caller to free. */
char *origin_line(const sip_t *message);

#endif
