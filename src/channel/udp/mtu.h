/* Finds the largest IP packet that gets through, by probes alone, after RFC 8899. It is handed the
 * time and the answers, and says what to send.
 *
 * Probes go in rounds. The last of a round is tiny: it is the witness. A round whose witness is not
 * answered proves nothing, so a path that is down is not taken for a narrow one. */
#ifndef PLENUM_CHANNEL_UDP_MTU_H
#define PLENUM_CHANNEL_UDP_MTU_H

#include <stddef.h>

#include "channel/clock.h"

enum { SAFE_MTU = 576, LARGEST_MTU = 1500, WITNESS = 0, MOST_PROBES = 10 };

struct mtu_search {
  size_t known;
  enum { MTU_RESTING, MTU_HOPING, MTU_CLIMBING, MTU_CONFIRMING } phase;
  uint16_t round;
  bool is_witnessed, is_answered;
  unsigned misses,
      silences; /* rounds in a row: that only the witness, or nothing, came back from */
  uint64_t due, rested_at, hope_at;
  bool was_relied_on, has_seen_loss; /* since it was last confirmed */
};

void mtu_start(struct mtu_search *search);
/* Returns how many probes are due, and gives their sizes. They belong to `search->round`. */
size_t mtu_due_probes(struct mtu_search *search, uint64_t now, uint64_t round_trip,
                      size_t sizes[MOST_PROBES]);
void mtu_take_answer(struct mtu_search *search, uint64_t now, uint16_t round, size_t size);
/* The interface has refused a packet of this size. */
void mtu_take_refusal(struct mtu_search *search, size_t size);

static inline void mtu_note_packet(struct mtu_search *search, size_t size) {
  search->was_relied_on |= size > SAFE_MTU;
}

static inline void mtu_note_loss(struct mtu_search *search) {
  search->has_seen_loss |= search->was_relied_on;
}

#endif
