/* A REFER's way to its federation's worker, whose focus says whether the sender has the right. */
#ifndef PLENUM_SERVER_REFERRAL_H
#define PLENUM_SERVER_REFERRAL_H

struct incoming_call;
struct incoming_referral;
struct server;

void post_referral(struct server *server, const struct incoming_referral *referral);
/* Follows post_call, for the place of one whom the focus calls. */
void post_call_out(struct server *server, const struct incoming_call *call);

#endif
