/* PLENUM_SEED=N replays one run with a trace. PLENUM_RUNS=N makes more of them than usual, and
 * prints how often everything happened. */
#include <stdio.h>

#include "rti/handover_simulation/world.h"
#include "rti/settings.h"
#include "support/suite.h"

enum { RUNS = 200 };

static void check_count(uint64_t count, const char *name, bool prints) {
  if (prints)
    fprintf(stderr, "%9ju %s\n", (uintmax_t)count, name);
  ck_assert_msg(count, "this never happened: %s", name);
}

TEST(random_handovers_leave_each_floor_with_one_custodian, .timeout = 3600) {
#define OCCASION_TEXT(name) #name,
  static const char *const occasions[] = {OCCASIONS(OCCASION_TEXT)};
  static const char *const outcome_names[] = {
      "", "accepted", "declined", "cancelled", "timed out", "receiver unable", "gone"};
  struct tally tally = {0};
  uint64_t seed = 0, runs = RUNS;
  if (read_setting("PLENUM_SEED", &seed)) {
    simulate(seed, true, &tally);
    return;
  }
  bool prints = read_setting("PLENUM_RUNS", &runs);
  for (seed = 1; seed <= runs; seed++)
    simulate(seed, false, &tally);
  for (size_t i = 0; i < OCCASION_COUNT; i++)
    check_count(tally.occasions[i], occasions[i], prints);
  for (plenum_outcome outcome = PLENUM_ACCEPTED; outcome <= PLENUM_GONE; outcome++)
    check_count(tally.outcomes[outcome], outcome_names[outcome], prints);
}
