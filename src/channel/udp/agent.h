/* The federate's side of ICE (RFC 8445): it gathers, checks and nominates. The focus has one
 * candidate, so there are two pairs: the direct one, and the one through the relay. */
#ifndef PLENUM_CHANNEL_UDP_AGENT_H
#define PLENUM_CHANNEL_UDP_AGENT_H

#include "channel/udp/relay.h"

struct ice_pair {
  struct route route;
  struct stun_transaction check;
  bool is_valid;
};

struct ice_agent {
  struct turn_relay *relay;
  union udp_address host, reflexive;
  struct ice_server stun;
  struct stun_transaction binding;
  uint64_t gather_until;

  char username[2 * UDP_WORD_CAPACITY], password[UDP_WORD_CAPACITY];
  uint64_t tie_breaker, prefer_direct_until;
  struct ice_pair direct, relayed;
  struct ice_pair *nominee;
  bool has_selected; /* the focus has agreed to the nominee */
};

/* It opens `relay`, which outlives it. It must not move afterwards. */
void ice_agent_open(struct ice_agent *agent, uint64_t now, const struct udp_settings *settings,
                    int socket, const union udp_address *host, struct turn_relay *relay);
void ice_agent_close(struct ice_agent *agent);

/* Adds the candidates, once every server has answered or has had its time. */
bool ice_agent_gather(const struct ice_agent *agent, uint64_t now, struct udp_terms *offer);
/* Returns false if the answer has no candidate that it can use. */
bool ice_agent_start_checks(struct ice_agent *agent, uint64_t now, const struct udp_terms *offer,
                            const struct udp_terms *answer);

void ice_agent_step(struct ice_agent *agent, uint64_t now);
void ice_agent_take(struct ice_agent *agent, uint64_t now, const struct arrival *arrival,
                    const struct stun_message *message);
/* Why no pair has been selected. */
void ice_agent_explain(const struct ice_agent *agent, struct buffer *out);

#endif
