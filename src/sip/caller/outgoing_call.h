/* A caller's dialog, as the files that keep it see it. These run on the loop's thread. */
#ifndef PLENUM_SIP_OUTGOING_CALL_H
#define PLENUM_SIP_OUTGOING_CALL_H

#include <stdatomic.h>

#include "sip/caller/own_session.h"
#include "sip/caller/petition.h"
#include "sip/caller/reinvite.h"
#include "sip/caller/tripwire.h"

#define CALLER_METHODS "INVITE, ACK, BYE, CANCEL, OPTIONS, UPDATE"

/* Session timers (RFC 4028) and keep-alives. */
struct upkeep {
  unsigned long interval, least; /* Session-Expires, and Min-SE or 0 */
  bool is_ours, peer_takes_update;
  uint64_t refresh_time, probe_time, expiry;
  endpoint told; /* where the last refresh came from */
  su_timer_t *timer;
};

/* What a leg was made with, and does not give back. */
struct dialog_name {
  sip_call_id_t *call_id;
  sip_from_t *local;
  sip_to_t *remote;
};

struct outgoing_call {
  struct petition invite;
  struct call_request request;
  struct call_answer answer;
  char secret[CALL_TICKET_CAPACITY];
  struct own_session session;
  char *answer_origin; /* the o= line, which stays the same until our next offer */
  endpoint hop;
  struct server_uri hop_uri; /* that led to it */
  bool was_answered; /* set before caller_invite returns, so its owner's thread may read it */
  struct flow *flow;
  struct tripwire tripwire; /* on its connection */
  struct dialog_name name;
  nta_leg_t *leg;       /* NULL unless the dialog stands */
  struct errand errand; /* its one request at a time */
  struct upkeep upkeep;
  struct reinvite reinvite;
  struct task *hanging_up;
  _Atomic(const char *) ending;
};

static inline const struct designator *designator_of(const struct outgoing_call *call) {
  return call->invite.caller->designator;
}

/* Ends the dialog and tells its owner. `why` is a constant. */
void call_lose(struct outgoing_call *call, const char *why);
/* Does so if the response says that the dialog is unknown, and returns whether it did. */
bool call_is_forgotten(struct outgoing_call *call, const sip_t *response);
/* The callback of its leg. */
nta_request_f call_serve;

/* Puts the dialog on a new flow to the same hop, and abandons its errand. Not from within one of
 * the agent's callbacks. Errors: CONNECTION_FAILED, and then nothing has changed. */
plenum_status call_move(struct outgoing_call *call);
void dialog_name_note(struct dialog_name *name, const sip_t *response);
void dialog_name_free(struct dialog_name *name);

/* The headers of an INVITE or an UPDATE, to be freed with su_free. */
tagi_t *upkeep_headers(const struct outgoing_call *call, const struct flow *flow, bool offers);
/* Returns whether the response is a 422 that a longer interval will now satisfy. */
bool upkeep_lengthen(struct upkeep *upkeep, const sip_t *response);
/* Takes a 2xx to either, and starts the timers afresh. */
void upkeep_take_answer(struct outgoing_call *call, const struct errand *errand,
                        const sip_t *response);
/* Sets the timer for whatever is due next. */
void upkeep_schedule(struct outgoing_call *call);
/* Answers the other side's re-INVITE or UPDATE. */
void upkeep_serve(struct outgoing_call *call, nta_incoming_t *request, const sip_t *message);
void upkeep_stop(struct upkeep *upkeep);

/* 0 if there is no response. */
static inline int code_of(const sip_t *response) {
  return response ? response->sip_status->st_status : 0;
}

#endif
