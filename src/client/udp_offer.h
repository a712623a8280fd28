/* The federate's side of opening a UDP path: gathering, offering it by re-INVITE, and trying again.
 *
 * The steps end on the paths' thread and on SIP's, and each starts the next from there, so opening
 * does not wait for the program. */
#ifndef PLENUM_CLIENT_UDP_OFFER_H
#define PLENUM_CLIENT_UDP_OFFER_H

#include <pthread.h>

#include "channel/datagram/udp_carrier.h"
#include "sip/caller/caller.h"

struct udp_attempt {
  struct udp_offer *offer;
  struct udp_path *path; /* NULL until udp_path_offer has returned, and once it is over */
  bool is_answered;
  struct udp_terms answer;
  char *refusal;
};

struct udp_offer {
  struct udp_carrier udp;
  const struct udp_settings *settings;
  const char *focus;        /* its address or name */
  uint64_t next_try, pause; /* NEVER while none is wanted */
  char *failure;            /* of the last try, until one succeeds */

  pthread_mutex_t lock;       /* for the rest */
  struct outgoing_call *call; /* NULL once it is about to be hung up */
  /* By turns, so that a late answer to one is not taken for that to the next. */
  struct udp_attempt attempts[2];
  size_t turn;
};

/* The settings and `focus` must outlast it. */
void udp_offer_init(struct udp_offer *offer, const struct udp_settings *settings, const char *focus,
                    struct outgoing_call *call);
/* Closes the path for good. It comes before the call is hung up, and udp_offer_free after. */
void udp_offer_withdraw(struct udp_offer *offer, struct channel *channel);
void udp_offer_free(struct udp_offer *offer);

static inline bool udp_offer_was_made(const struct udp_offer *offer) {
  return offer->udp.path || offer->failure;
}

/* Begins with a new path, in place of any other. */
void udp_offer_make(struct udp_offer *offer, struct channel *channel, uint64_t now);
/* Returns whether the path has been closed or replaced. */
bool udp_offer_tick(struct udp_offer *offer, struct channel *channel, uint64_t now);

/* NULL unless the focus has taken the latest offer. */
const struct udp_terms *udp_offer_answer(struct udp_offer *offer);

#endif
