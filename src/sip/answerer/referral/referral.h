/* REFER to a conference (RFC 4579): to have the focus call someone in, or remove a federate. */
#ifndef PLENUM_SIP_ANSWERER_REFERRAL_H
#define PLENUM_SIP_ANSWERER_REFERRAL_H

#include "base/chain.h"
#include "sip/answerer/dialog.h"

/* A referral has the id of the call that it may lead to. All zeros is none. */
struct referrals {
  struct id_map by_id;
  struct chain reports;
};

/* Refuses a REFER, or puts it to the owner. `dialog` is NULL for one that is outside any. */
void referral_take(struct answerer *answerer, struct request *request, const struct dialog *dialog);

/* The owner's decisions. These ignore a referral that is gone, or past the point where they apply.
 */
void referral_permit(struct referrals *referrals, call_id id);
void referral_accept(struct referrals *referrals, call_id id, const struct call_answer *answer);
void referral_refuse(struct referrals *referrals, call_id id, int code, const char *explanation);
void referral_hang_up(struct referrals *referrals, call_id id);

/* Gives up on all of them, and says so. */
void referrals_drain(struct referrals *referrals);
void referrals_free(struct referrals *referrals);

#endif
