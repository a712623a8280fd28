/* An allocation on a TURN server (RFC 8656), with one channel: to the focus. All zeros is none. */
#ifndef PLENUM_CHANNEL_UDP_RELAY_H
#define PLENUM_CHANNEL_UDP_RELAY_H

#include "channel/udp/server.h"

struct turn_relay {
  struct ice_server server;
  char *user, *password, *realm, *nonce;
  uint8_t key[LONG_TERM_KEY_SIZE];
  struct stun_transaction request; /* one at a time */
  enum stun_verb verb;
  unsigned challenges; /* in a row */
  union udp_address relayed, mapped, peer;
  uint64_t refresh_at, bind_at;
  bool is_bound;
};

void turn_relay_open(struct turn_relay *relay, const struct udp_settings *settings, int socket,
                     int family);
/* It gives the allocation back, and leaves none. */
void turn_relay_close(struct turn_relay *relay);

static inline bool turn_relay_is_allocated(const struct turn_relay *relay) {
  return udp_address_is_set(&relay->relayed);
}

/* Sends what is due: it allocates, binds the channel once `peer` is set, and refreshes both. */
void turn_relay_step(struct turn_relay *relay, uint64_t now);
/* It ignores what is not meant for it. */
void turn_relay_take(struct turn_relay *relay, uint64_t now, const struct arrival *arrival,
                     const struct stun_message *message);
struct route turn_relay_channel(const struct turn_relay *relay);

#endif
