/* Federates that regulate and are constrained, in lockstep: the step is the lookahead, so none is
 * granted a time until all have asked for it. One thread drives them all, so that the figure does
 * not depend on how threads are scheduled. */
#include "bench/bench.h"

enum { DEFAULT_FEDERATES = 10, DEFAULT_GRANTS = 100000 };

struct timekeeper {
  plenum_rti *rti;
  bool is_answered;
  double now;
};

static void on_answer(void *context, const plenum_event *event) {
  struct timekeeper *keeper = context;
  keeper->is_answered = true;
  keeper->now = event->time.real;
}

static plenum_status await_time(struct timekeeper *keeper, double time) {
  TRY(evoke_until(keeper->rti, &keeper->is_answered));
  keeper->is_answered = false;
  if (keeper->now != time)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "a federate was given time %g in place of %g",
                   keeper->now, time);
  return PLENUM_OK;
}

static plenum_status start_keeping_time(struct team *team, struct timekeeper *keeper) {
  TRY(team_join(team,
                PLENUM_CALLBACKS(.context = keeper, .regulation_enabled = on_answer,
                                 .constraint_enabled = on_answer, .time_granted = on_answer),
                &keeper->rti));
  TRY(plenum_enable_regulation(keeper->rti, plenum_float_time(1)));
  TRY(await_time(keeper, 0));
  TRY(plenum_enable_constraint(keeper->rti));
  return await_time(keeper, 0);
}

static plenum_status measure(struct team *team, struct timekeeper *keepers, uint64_t count,
                             uint64_t steps, double *seconds) {
  for (size_t i = 0; i < count; i++)
    TRY(start_keeping_time(team, &keepers[i]));
  uint64_t start = clock_now();
  for (uint64_t step = 1; step <= steps; step++) {
    for (size_t i = 0; i < count; i++)
      TRY(plenum_advance_time(keepers[i].rti, plenum_float_time((double)step)));
    for (size_t i = 0; i < count; i++)
      TRY(await_time(&keepers[i], (double)step));
  }
  *seconds = seconds_since(start);
  return PLENUM_OK;
}

plenum_status bench_time(const struct options *options, const struct bench_server *server) {
  uint64_t count = options->federates ? options->federates : DEFAULT_FEDERATES;
  uint64_t steps = options->count ? options->count : DEFAULT_GRANTS / count;
  struct timekeeper *keepers = NEW_ARRAY(struct timekeeper, count);
  struct team team = {.server = server};
  double seconds = 0;
  plenum_status status = team_disband(&team, measure(&team, keepers, count, steps, &seconds));
  free(keepers);
  TRY(status);
  uint64_t grants = count * steps;
  double rate = (double)grants / seconds;
  if (options->json)
    print_json(json_pack("{s:s, s:I, s:I, s:f, s:I}", "benchmark", "time", "federates",
                         (json_int_t)count, "grants", (json_int_t)grants, "seconds", seconds,
                         "grants_per_second", (json_int_t)rate));
  else
    print_line("time     %.0f grants a second, %.1f µs each (%ju to %ju federate%s in %.3f s)",
               rate, 1e6 / rate, (uintmax_t)grants, (uintmax_t)count, plural(count), seconds);
  return PLENUM_OK;
}
