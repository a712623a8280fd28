/* The focus's side of ICE (RFC 8445 section 7.3): it answers checks, and takes the first pair that
 * is nominated. After that it heeds no other address, so a replayed check moves nothing. */
#ifndef PLENUM_CHANNEL_UDP_LITE_H
#define PLENUM_CHANNEL_UDP_LITE_H

#include "channel/udp/codec.h"

struct ice_lite {
  char username[2 * UDP_WORD_CAPACITY], password[UDP_WORD_CAPACITY];
  struct route route;
  bool was_checked, has_selected, is_relayed;
};

void ice_lite_open(struct ice_lite *lite, int socket, const struct udp_terms *offer,
                   const struct udp_terms *answer);
void ice_lite_take(struct ice_lite *lite, const struct arrival *arrival,
                   const struct stun_message *message);

#endif
