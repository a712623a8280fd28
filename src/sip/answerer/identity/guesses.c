#include "sip/answerer/identity/guesses.h"

#include <arpa/inet.h>
#include <string.h>

#include "base/name_map.h"
#include "channel/clock.h"

enum {
  FREE_FOR_A_SOURCE = 5,
  FREE_FOR_A_USER = 10,
  MOST_DOUBLINGS = 6, /* of a wait of one second */
  MEMORY_SECONDS = 900,
  NETWORK_BYTES = 8
};

struct tally {
  struct recent_entry entry;
  unsigned wrong;
  uint64_t last;
};

/* Whoever has one IPv6 address has the 64-bit network around it. */
static uint64_t key_of(const char *host, const char *user) {
  struct in6_addr address;
  char network[INET6_ADDRSTRLEN];
  if (inet_pton(AF_INET6, host, &address) == 1 && !IN6_IS_ADDR_V4MAPPED(&address)) {
    memset(address.s6_addr + NETWORK_BYTES, 0, sizeof address - NETWORK_BYTES);
    host = inet_ntop(AF_INET6, &address, network, sizeof network);
  }
  char *both = format_text("%s %s", host, user);
  uint64_t key = name_hash(both);
  free(both);
  return key;
}

static unsigned wrong_of(const struct tally *tally, uint64_t now) {
  return tally && now - tally->last < MEMORY_SECONDS * SECOND ? tally->wrong : 0;
}

static uint64_t penalty(unsigned wrong, unsigned free_guesses) {
  if (wrong < free_guesses)
    return 0;
  unsigned over = wrong - free_guesses;
  return SECOND << (over < MOST_DOUBLINGS ? over : MOST_DOUBLINGS);
}

/* A regular answers only for guesses at their own name, and not for others behind the same NAT. */
unsigned guess_wait(const struct guesses *guesses, const struct guess *guess) {
  const struct tally *regular = recent_find(&guesses->regulars, key_of(guess->host, guess->user));
  const struct tally *own = regular ?: recent_find(&guesses->by_source, key_of(guess->host, ""));
  unsigned wrong = wrong_of(own, guess->now);
  if (!wrong)
    return 0;
  const struct tally *user = recent_find(&guesses->by_user, name_hash(guess->user));
  uint64_t for_source = penalty(wrong, FREE_FOR_A_SOURCE);
  uint64_t for_user = regular ? 0 : penalty(wrong_of(user, guess->now), FREE_FOR_A_USER);
  uint64_t until = own->last + (for_source > for_user ? for_source : for_user);
  return until > guess->now ? (unsigned)((until - guess->now + SECOND - 1) / SECOND) : 0;
}

static void count_wrong(struct recent *table, uint64_t key, uint64_t now) {
  struct tally *tally = recent_touch(table, key, sizeof *tally);
  tally->wrong = wrong_of(tally, now) + 1;
  tally->last = now;
}

/* Being right forgives nothing, or a busy user would keep the way open for a guesser. */
void guess_record(struct guesses *guesses, const struct guess *guess, bool was_right) {
  uint64_t pair = key_of(guess->host, guess->user);
  if (was_right) {
    recent_touch(&guesses->regulars, pair, sizeof(struct tally));
    return;
  }
  if (recent_find(&guesses->regulars, pair))
    count_wrong(&guesses->regulars, pair, guess->now);
  count_wrong(&guesses->by_source, key_of(guess->host, ""), guess->now);
  count_wrong(&guesses->by_user, name_hash(guess->user), guess->now);
}

void guesses_free(struct guesses *guesses) {
  recent_free(&guesses->by_source);
  recent_free(&guesses->by_user);
  recent_free(&guesses->regulars);
}
