#include "channel/udp/mtu.h"

#define PATIENCE (250 * MILLISECOND)
#define REORDERING (20 * MILLISECOND) /* how long after the witness another answer may come */
#define CONFIRM_AFTER_LOSS SECOND
#define CONFIRM_ANYWAY (30 * SECOND) /* a relay may have begun to fragment, which loses nothing */
#define HOPE_AGAIN (600 * SECOND)

enum { STEP = 4 /* RTCP comes in words */, MISSES_THAT_COUNT = 3, MOST_DOUBLINGS = 4 };

static void enter(struct mtu_search *search, unsigned phase) {
  search->phase = phase;
  search->misses = search->silences = 0;
  search->is_witnessed = false;
  search->due = 0;
}

static void fall_back(struct mtu_search *search) {
  search->known = SAFE_MTU;
  search->round++; /* answers that are on their way no longer count */
  enter(search, MTU_CLIMBING);
}

void mtu_start(struct mtu_search *search) {
  *search = (struct mtu_search){.known = SAFE_MTU, .phase = MTU_HOPING};
}

static void rest(struct mtu_search *search, uint64_t now) {
  enter(search, MTU_RESTING);
  search->rested_at = now;
}

static void wake_if_due(struct mtu_search *search, uint64_t now) {
  uint64_t pause = search->has_seen_loss ? CONFIRM_AFTER_LOSS : CONFIRM_ANYWAY;
  if (search->known < LARGEST_MTU && now >= search->hope_at) {
    enter(search, MTU_HOPING);
  } else if (search->was_relied_on && now >= search->rested_at + pause) {
    search->was_relied_on = search->has_seen_loss = false;
    enter(search, MTU_CONFIRMING);
  }
}

static void conclude_round(struct mtu_search *search, uint64_t now) {
  search->silences = 0;
  search->misses = search->is_answered ? 0 : search->misses + 1;
  bool has_missed = search->misses == MISSES_THAT_COUNT;
  if (search->phase == MTU_CONFIRMING) {
    if (search->is_answered)
      rest(search, now);
    else if (has_missed)
      fall_back(search);
  } else if (search->known == LARGEST_MTU || has_missed) {
    search->hope_at = now + HOPE_AGAIN;
    rest(search, now);
  } else {
    search->phase = MTU_CLIMBING;
  }
}

/* Each round of climbing finds the highest bit of what is still to be gained. */
static size_t list_probes(const struct mtu_search *search, size_t sizes[MOST_PROBES]) {
  size_t count = 0;
  if (search->phase == MTU_CLIMBING)
    for (size_t gain = STEP; search->known + gain < LARGEST_MTU; gain *= 2)
      sizes[count++] = search->known + gain;
  sizes[count++] = search->phase == MTU_CONFIRMING ? search->known : LARGEST_MTU;
  sizes[count++] = WITNESS;
  return count;
}

size_t mtu_due_probes(struct mtu_search *search, uint64_t now, uint64_t round_trip,
                      size_t sizes[MOST_PROBES]) {
  if (now < search->due)
    return 0;
  if (search->is_witnessed)
    conclude_round(search, now);
  if (search->phase == MTU_RESTING)
    wake_if_due(search, now);
  if (search->phase == MTU_RESTING)
    return 0;
  search->round++;
  search->is_witnessed = search->is_answered = false;
  search->due = now + 2 * round_trip + (PATIENCE << search->silences);
  search->silences += search->silences < MOST_DOUBLINGS;
  return list_probes(search, sizes);
}

void mtu_take_answer(struct mtu_search *search, uint64_t now, uint16_t round, size_t size) {
  if (search->phase == MTU_RESTING || round != search->round)
    return;
  if (size == WITNESS) {
    search->is_witnessed = true;
    search->due = now + REORDERING;
  } else if (size >= search->known && size <= LARGEST_MTU && size % STEP == 0) {
    search->known = size;
    search->is_answered = true;
  }
}

void mtu_take_refusal(struct mtu_search *search, size_t size) {
  if (size <= search->known && size > SAFE_MTU)
    fall_back(search);
}
