/* What one end of a UDP path is set up with, and what it tells the other in SDP. */
#ifndef PLENUM_CHANNEL_UDP_TERMS_H
#define PLENUM_CHANNEL_UDP_TERMS_H

#include "channel/tls.h"

struct port_range {
  uint16_t first, last; /* 0 and 0 for any free port */
};

/* A host may be a name. It is NULL if there is no such server. */
struct udp_server {
  char *host;
  uint16_t port;
};

struct udp_settings {
  struct port_range ports;
  size_t dscp;
  /* A federate's */
  struct udp_server stun, turn;
  char *turn_user, *turn_password;
};

enum { UDP_CANDIDATES = 4, UDP_CANDIDATE_CAPACITY = 160, UDP_WORD_CAPACITY = 64 };

struct udp_terms {
  bool present;
  bool is_lite; /* it answers checks and makes none, as the focus does */
  char ufrag[UDP_WORD_CAPACITY], password[UDP_WORD_CAPACITY];
  uint8_t fingerprint[TLS_FINGERPRINT_SIZE];
  char host[UDP_WORD_CAPACITY]; /* the default candidate, for c= and m= */
  uint16_t port;
  size_t candidate_count;
  char candidates[UDP_CANDIDATES][UDP_CANDIDATE_CAPACITY]; /* what follows "a=candidate:" */
};

#endif
