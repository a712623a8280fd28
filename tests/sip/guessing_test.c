/* What nonces and wrong guesses do as time passes, on a clock of the test's own. */
#include "channel/clock.h"
#include "sip/answerer/identity/guesses.h"
#include "sip/answerer/identity/nonces.h"
#include "support/federation.h"

#define HOST "192.0.2.1"

static struct guesses guesses;
static uint64_t now = SECOND;

static unsigned wait_of(const char *host, const char *user) {
  return guess_wait(&guesses, &(struct guess){host, user, now});
}

static void guess(const char *host, const char *user, bool is_right) {
  ck_assert_uint_eq(wait_of(host, user), 0);
  guess_record(&guesses, &(struct guess){host, user, now}, is_right);
}

TEST(a_source_waits_twice_as_long_each_time_up_to_a_limit_and_is_then_forgiven) {
  static const unsigned waits[] = {0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 64};
  for (size_t i = 0; i < COUNT_OF(waits); i++) {
    guess(kept_text("2001:db8::%zu", i), kept_text("user%zu", i), false);
    ck_assert_uint_eq(wait_of("2001:db8::ffff", "another"), waits[i]);
    ck_assert_uint_eq(wait_of("2001:db8:1::1", "another"), 0);
    now += waits[i] * SECOND;
  }
  now += 900 * SECOND;
  guess("2001:db8::1", "user", false);
  ck_assert_uint_eq(wait_of("2001:db8::1", "user"), 0);
  guesses_free(&guesses);
}

TEST(a_besieged_user_slows_each_source_after_one_guess_but_is_never_locked_out) {
  for (int i = 0; i < 20; i++)
    guess(kept_text("192.0.2.%d", i), "alice", false);
  ck_assert_uint_eq(wait_of(HOST, "alice"), 64);
  ck_assert_uint_eq(wait_of(HOST, "bob"), 0);
  guess("198.51.100.1", "alice", true);
  guesses_free(&guesses);
}

TEST(a_regular_is_not_held_up_by_a_neighbour_and_is_no_cover_for_one) {
  guess(HOST, "alice", true);
  for (int i = 0; i < 5; i++)
    guess(HOST, "bob", false);
  guess(HOST, "alice", true);
  ck_assert_uint_eq(wait_of(HOST, "bob"), 1);
  for (int i = 0; i < 5; i++)
    guess(HOST, "alice", false);
  ck_assert_uint_eq(wait_of(HOST, "alice"), 1);
  guesses_free(&guesses);
}

static enum nonce_state use(struct nonces *nonces, const char *nonce, uint32_t count) {
  struct nonce_use found = {.count = count};
  enum nonce_state state = nonce_check(nonces, nonce, HOST, now, &found);
  if (state == NONCE_GOOD)
    nonce_spend(nonces, found);
  return state;
}

TEST(a_nonce_expires_and_does_not_outlive_its_server) {
  struct nonces nonces, restarted;
  nonces_init(&nonces, now);
  nonces_init(&restarted, now);
  const char *nonce = kept(nonce_issue(&nonces, HOST, now));
  ck_assert_int_eq(use(&restarted, nonce, 1), NONCE_STALE);
  now += NONCE_LIFE_SECONDS * SECOND;
  ck_assert_int_eq(use(&nonces, nonce, 1), NONCE_GOOD);
  ck_assert_int_eq(use(&nonces, nonce, UINT32_MAX), NONCE_GOOD);
  ck_assert_int_eq(use(&nonces, nonce, 1), NONCE_REPLAYED);
  now++;
  ck_assert_int_eq(use(&nonces, nonce, UINT32_MAX - 1), NONCE_STALE);
  nonces_free(&nonces);
}

TEST(a_nonce_whose_counts_have_been_forgotten_cannot_be_replayed) {
  struct nonces nonces;
  nonces_init(&nonces, now);
  const char *first = kept(nonce_issue(&nonces, HOST, now));
  ck_assert_int_eq(use(&nonces, first, 1), NONCE_GOOD);
  for (uint64_t i = 0; i < RECENT_CAPACITY; i++)
    nonce_spend(&nonces, (struct nonce_use){++nonces.last_serial, 1});
  ck_assert_uint_eq(nonces.used.by_key.count, RECENT_CAPACITY);
  ck_assert_int_eq(use(&nonces, first, 1), NONCE_STALE);
  ck_assert_int_eq(use(&nonces, kept(nonce_issue(&nonces, HOST, now)), 1), NONCE_GOOD);
  nonces_free(&nonces);
}
