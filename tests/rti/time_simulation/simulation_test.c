/* PLENUM_SEED=N replays one run with a trace. PLENUM_RUNS=N makes more of them than usual, and
 * prints how often everything happened. */
#include <stdio.h>

#include "rti/settings.h"
#include "rti/time_simulation/simulation.h"
#include "support/suite.h"

enum { RUNS = 200, STEPS_PER_RUN = 10000 };

static void check_count(uint64_t count, const char *subject, const char *outcome, bool prints) {
  if (prints)
    fprintf(stderr, "%9ju %s: %s\n", (uintmax_t)count, subject, outcome);
  ck_assert_msg(count, "this never happened: %s: %s", subject, outcome);
}

static void check_everything_happened(const struct tally *tally, bool prints) {
  static const plenum_event_kind kinds[] = {PLENUM_EVENT_REFLECT,
                                            PLENUM_EVENT_RECEIVE,
                                            PLENUM_EVENT_REMOVE,
                                            PLENUM_EVENT_OWNERSHIP_ACQUIRED,
                                            PLENUM_EVENT_SAVED,
                                            PLENUM_EVENT_NOT_SAVED,
                                            PLENUM_EVENT_RESTORE_REFUSED,
                                            PLENUM_EVENT_RESTORED,
                                            PLENUM_EVENT_NOT_RESTORED,
                                            PLENUM_EVENT_REGULATION_ENABLED,
                                            PLENUM_EVENT_CONSTRAINT_ENABLED,
                                            PLENUM_EVENT_TIME_GRANTED,
                                            PLENUM_EVENT_RETRACTION_REQUESTED};
#define OCCASION_DESCRIPTION(name, description) description,
  static const char *const occasions[] = {OCCASIONS(OCCASION_DESCRIPTION)};
  for (size_t i = 0; i < COUNT_OF(kinds); i++)
    check_count(tally->events[kinds[i]], "event", plenum_event_name(kinds[i]), prints);
  for (size_t i = 0; i < OCCASION_COUNT; i++)
    check_count(tally->occasions[i], "occasion", occasions[i], prints);
  for (size_t i = 0; i < tally->move_count; i++)
    for (const plenum_status *outcome = tally->moves[i].move->outcomes;; outcome++) {
      check_count(tally->moves[i].statuses[*outcome], tally->moves[i].move->name,
                  plenum_status_name(*outcome), prints);
      if (*outcome == PLENUM_OK)
        break;
    }
}

TEST(random_federations_keep_time_as_the_model_says, .timeout = 3600) {
  static struct tally tally;
  unsigned ranks[MAX_ACTORS];
  uint64_t seed = 0, runs = RUNS;
  find_ranks(ranks);
  if (read_setting("PLENUM_SEED", &seed)) {
    simulate(seed, STEPS_PER_RUN, true, ranks, &tally);
    return;
  }
  bool prints = read_setting("PLENUM_RUNS", &runs);
  for (seed = 1; seed <= runs; seed++)
    simulate(seed, STEPS_PER_RUN, false, ranks, &tally);
  check_everything_happened(&tally, prints);
}
