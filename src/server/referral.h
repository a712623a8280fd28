/* A REFER's way to its federation's worker, whose focus says whether the sender has the right. */
#ifndef PLENUM_SERVER_REFERRAL_H
#define PLENUM_SERVER_REFERRAL_H

struct incoming_referral;
struct server;

void post_referral(struct server *server, const struct incoming_referral *referral);

#endif
