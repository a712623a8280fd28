/* The re-INVITEs that a call sends between its refreshes: to offer a UDP stream, and to show the
 * other side a new way back. One may do both. These run on the loop's thread. */
#ifndef PLENUM_SIP_CALLER_REINVITE_H
#define PLENUM_SIP_CALLER_REINVITE_H

#include "sip/caller/caller.h"
#include "sip/sofia.h"

/* An offer that has had no outcome yet. */
struct udp_proposal {
  struct udp_terms terms;
  caller_udp_answered *answered; /* NULL if there is no such offer */
  void *context;
  uint64_t deadline;
  bool is_sent;  /* by the request that is under way */
  char *setback; /* why the last try failed, or NULL */
};

/* All zeros is one that wants nothing. */
struct reinvite {
  struct udp_proposal proposal;
  bool needs_flow; /* the call's may be dead */
  bool is_moving;  /* the other side has not heard of the new one */
  uint64_t not_before;
  double pause; /* after the last try; 0 after a success */
};

/* In place of any earlier offer. */
void reinvite_propose(struct outgoing_call *call, const struct udp_terms *terms,
                      caller_udp_answered *answered, void *context);
/* Asks for a new flow, and a re-INVITE on it: at once, or after a pause that grows. */
void reinvite_follow(struct outgoing_call *call);
void reinvite_reconnect(struct outgoing_call *call);

/* When reinvite_act next has something to do, or NEVER. */
uint64_t reinvite_due(const struct outgoing_call *call);
/* Not from within one of the agent's callbacks. */
void reinvite_act(struct outgoing_call *call, uint64_t now);

/* An offer that waits fails with `why`, or has no outcome if that is NULL. */
void reinvite_stop(struct reinvite *reinvite, const char *why);

#endif
