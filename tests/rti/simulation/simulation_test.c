/* PLENUM_SEED=N replays one run with a trace. PLENUM_RUNS=N makes more of them than usual, and
 * prints how often everything happened. */
#include <stdio.h>

#include "rti/settings.h"
#include "rti/simulation/simulation.h"
#include "support/suite.h"

enum { RUNS = 250, STEPS_PER_RUN = 4000 };

static void check_count(uint64_t count, const char *subject, const char *outcome, bool prints) {
  if (prints)
    fprintf(stderr, "%9ju %s: %s\n", (uintmax_t)count, subject, outcome);
  ck_assert_msg(count, "this never happened: %s: %s", subject, outcome);
}

/* The RTI owns nothing in these modules. Advisories and transports are the region simulation's,
 * time is the time simulation's, and handovers have their own. */
static bool is_shown_elsewhere(plenum_event_kind kind) {
  return kind == PLENUM_EVENT_OWNED_BY_RTI ||
         (kind >= PLENUM_EVENT_OBJECTS_WANTED && kind <= PLENUM_EVENT_INTERACTION_TRANSPORT) ||
         (kind >= PLENUM_EVENT_REGULATION_ENABLED && kind <= PLENUM_EVENT_HANDOVER_ENDED);
}

static void check_everything_happened(const struct tally *tally, bool prints) {
  static const plenum_event_kind kinds[] = {
#define EVENT_KIND(kind, member, clause, members) PLENUM_EVENT_##kind,
      PLENUM_EVENTS(EVENT_KIND)};
  for (size_t i = 0; i < COUNT_OF(kinds); i++)
    if (!is_shown_elsewhere(kinds[i]))
      check_count(tally->events[kinds[i]], "event", plenum_event_name(kinds[i]), prints);
  check_count(tally->overtaken, "event", "overtaken by a call", prints);
  check_count(tally->restored_callbacks, "event", "brought back by a restore", prints);
  check_count(tally->restored_newcomers, "restore", "by another federate", prints);

  for (const struct move_tally *entry = tally->moves; entry < tally->moves + tally->move_count;
       entry++) {
    const struct move *move = entry->move;
    check_count(entry->statuses[PLENUM_OK], move->name, "success", prints);
    for (size_t i = 0; i < MAX_REFUSALS && move->refusals[i]; i++)
      check_count(entry->statuses[move->refusals[i]], move->name,
                  plenum_status_name(move->refusals[i]), prints);
  }
}

TEST(random_federations_do_what_the_model_says, .timeout = 3600) {
  static struct tally tally;
  uint64_t seed = 0, runs = RUNS;
  if (read_setting("PLENUM_SEED", &seed)) {
    simulate(seed, STEPS_PER_RUN, true, &tally);
    return;
  }
  bool prints = read_setting("PLENUM_RUNS", &runs);
  for (seed = 1; seed <= runs; seed++)
    simulate(seed, STEPS_PER_RUN, false, &tally);
  check_everything_happened(&tally, prints);
}
