/* One referral, and the INVITE that the focus sends for it. */
#ifndef PLENUM_SIP_ANSWERER_REFERRAL_CALL_OUT_H
#define PLENUM_SIP_ANSWERER_REFERRAL_CALL_OUT_H

#include "sip/answerer/referral/report.h"
#include "sip/answerer/referral/target.h"
#include "sip/caller/digest_client.h"

enum referral_state {
  ASKING,  /* the owner, whether the sender has the right */
  SEATING, /* the owner makes a place for the callee */
  CALLING,
  CANCELLING /* the owner and the sender have been told, and the callee may yet answer */
};

struct referral {
  struct answerer *answerer;
  call_id id;
  enum referral_state state;
  struct refer_target target;
  struct report *report; /* NULL once it has ended */
  /* What the call will be, if it is answered. It is in no set until then. NULL for a removal. */
  struct dialog *dialog;
  nta_outgoing_t *invite;
  su_timer_t *patience;
  struct digest_client *digest; /* NULL if the focus has no password */
  unsigned challenges;
};

/* referral.c */
void referral_report(struct referral *referral, int code, const char *phrase,
                     const char *explanation);
void referral_free(struct referral *referral);

/* Each of these may free the referral. */
void call_out_start(struct referral *referral, const struct call_answer *answer);
void call_out_cancel(struct referral *referral, int code, const char *explanation);

#endif
