/* The messages of STUN and TURN (RFC 8489, RFC 8656), and ICE's candidates (RFC 8839). codec.c is
 * the only file of the folder that sees libre. */
#ifndef PLENUM_CHANNEL_UDP_CODEC_H
#define PLENUM_CHANNEL_UDP_CODEC_H

#include "channel/udp/socket.h"

enum { TRANSACTION_ID_SIZE = 12, LONG_TERM_KEY_SIZE = 16 };

enum stun_verb { STUN_BINDING = 1, STUN_ALLOCATE = 3, STUN_REFRESH = 4, STUN_CHANNEL_BIND = 9 };
enum stun_kind { STUN_REQUEST, STUN_INDICATION, STUN_SUCCESS, STUN_ERROR };

/* A member that is zero stands for no attribute. */
struct stun_message {
  enum stun_verb verb;
  enum stun_kind kind;
  uint8_t id[TRANSACTION_ID_SIZE];
  const char *username, *realm, *nonce;
  union udp_address mapped;
  uint32_t priority;
  bool nominates;

  /* Only sent */
  uint64_t tie_breaker;   /* of the controlling agent */
  union udp_address peer; /* to bind TURN_CHANNEL to */
  bool wants_ipv6, releases;

  /* Only read */
  union udp_address relayed;
  uint32_t lifetime;
  unsigned error;
  const char *reason;
  void *decoded;
};

/* It is signed unless the key is empty. Returns 0 or an errno. */
int stun_message_send(const struct route *route, const struct stun_message *message,
                      plenum_bytes key);
/* A message that has been read must be freed. */
bool stun_message_read(plenum_bytes datagram, struct stun_message *message);
bool stun_message_is_signed(const struct stun_message *message, plenum_bytes key);
void stun_message_free(struct stun_message *message);

void long_term_key(const char *user, const char *realm, const char *password,
                   uint8_t key[LONG_TERM_KEY_SIZE]);

enum candidate_type { CANDIDATE_HOST, CANDIDATE_REFLEXIVE, CANDIDATE_RELAYED };

/* The candidate becomes the default one. `related` is NULL for a host's. */
void candidate_add(struct udp_terms *terms, enum candidate_type type,
                   const union udp_address *address, const union udp_address *related);
/* The one of highest priority that is UDP, for RTP, and of this family. */
bool candidate_choose(const struct udp_terms *terms, int family, union udp_address *address);

/* The PRIORITY of a check tells the focus whether it has come through a relay. */
uint32_t check_priority(bool is_relayed);
bool priority_is_relayed(uint32_t priority);

#endif
