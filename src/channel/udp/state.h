/* A path's insides. It belongs to the opener's thread until it has keys, and then to its owner. */
#ifndef PLENUM_CHANNEL_UDP_STATE_H
#define PLENUM_CHANNEL_UDP_STATE_H

#include <stdatomic.h>

#include "base/chain.h"
#include "channel/udp/agent.h"
#include "channel/udp/handshake.h"
#include "channel/udp/lite.h"
#include "channel/udp/traffic.h"

enum { OPENING_SECONDS = 10 };

/* What other threads leave for the opener, under its lock. */
struct inbox {
  struct link link; /* among the paths that are opening */
  bool has_news;
  struct chain arrivals;
  struct udp_terms *answer;
};

struct udp_path {
  int socket;
  bool is_focus;
  _Atomic enum udp_state state;
  _Atomic(char *) failure;
  atomic_bool is_keyed;
  struct inbox inbox;

  struct udp_terms terms;
  uint8_t peer_fingerprint[TLS_FINGERPRINT_SIZE];
  uint64_t deadline;
  struct handshake handshake;
  struct traffic traffic;
  struct arrival arrival;

  /* The focus's */
  struct ice_lite lite;

  /* A federate's */
  udp_gathered *on_gathered; /* NULL once it has been called */
  void *context;
  bool has_answer;
  struct ice_agent agent;
  struct turn_relay relay;
};

/* Any thread may call these. The first failure is the one that is kept, and it is final. */
void udp_path_fail(struct udp_path *path, const char *format, ...) PRINTF_LIKE(2);
void udp_path_set_open(struct udp_path *path, bool is_relayed);

/* opening.c: the steps to keys, which the opener takes one path at a time. */
void opening_take_answer(struct udp_path *path, uint64_t now, const struct udp_terms *answer);
void opening_take(struct udp_path *path, uint64_t now, const struct arrival *arrival);
/* Returns true once there are keys. */
bool opening_step(struct udp_path *path, uint64_t now);
/* Sends what lets the other end begin, and gives the path to its owner. */
void opening_hand_over(struct udp_path *path, uint64_t now);

/* opener.c: the thread. */
plenum_status opener_add(struct udp_path *path);
/* Every path that was added must be removed, whether it is still opening or not. */
void opener_remove(struct udp_path *path);
void opener_post_answer(struct udp_path *path, const struct udp_terms *answer);
/* Empties the socket of a path that has no keys. Returns false if it has them after all. */
bool opener_post_arrivals(struct udp_path *path);

#endif
