/* PLENUM_SEED=N replays one run with a trace, and PLENUM_RUNS=N makes more of them than usual. */
#include "rti/region_simulation/world.h"

#include "rti/settings.h"
#include "support/suite.h"

enum { RUNS = 250 };

static void check_everything_happened(const struct tally *tally) {
  static const plenum_status refusals[] = {PLENUM_INVALID_REGION,
                                           PLENUM_INVALID_REGION_CONTEXT,
                                           PLENUM_REGION_NOT_CREATED_BY_THIS_FEDERATE,
                                           PLENUM_REGION_IN_USE_FOR_UPDATE_OR_SUBSCRIPTION,
                                           PLENUM_REGION_DOES_NOT_CONTAIN_SPECIFIED_DIMENSION,
                                           PLENUM_INVALID_RANGE_BOUND,
                                           PLENUM_INVALID_DIMENSION_HANDLE,
                                           PLENUM_INVALID_TRANSPORTATION_TYPE,
                                           PLENUM_ATTRIBUTE_ALREADY_BEING_CHANGED,
                                           PLENUM_INTERACTION_CLASS_ALREADY_BEING_CHANGED};
  EACH_BELOW (row, COUNT_OF(refusals))
    ck_assert_msg(tally->statuses[refusals[row]], "no call gave %s",
                  plenum_status_name(refusals[row]));
  for (plenum_event_kind kind = PLENUM_EVENT_OBJECTS_WANTED;
       kind <= PLENUM_EVENT_INTERACTION_TRANSPORT; kind++)
    ck_assert_msg(tally->events[kind], "nobody had %s", plenum_event_name(kind));
  ck_assert(tally->events[PLENUM_EVENT_RESTORED] && tally->events[PLENUM_EVENT_RECEIVE]);
  ck_assert(tally->matched && tally->filtered && tally->thinned && tally->conveyed &&
            tally->solicited);
}

TEST(regions_advisories_and_transports_do_what_brute_force_says, .timeout = 3600) {
  static struct tally tally;
  uint64_t seed = 0, runs = RUNS;
  if (read_setting("PLENUM_SEED", &seed)) {
    simulate(seed, true, &tally);
    return;
  }
  read_setting("PLENUM_RUNS", &runs);
  for (seed = 1; seed <= runs; seed++)
    simulate(seed, false, &tally);
  check_everything_happened(&tally);
}
