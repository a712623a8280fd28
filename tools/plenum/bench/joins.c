/* One federate after another that connects, joins, resigns and disconnects. */
#include <unistd.h>

#include "bench/bench.h"

enum { DEFAULT_CYCLES = 10000 };

struct footprint {
  double server_bytes, own_bytes, descriptors;
};

static plenum_status visit(const struct team *team, plenum_rti *rti) {
  TRY(check_not_interrupted());
  TRY(plenum_connect(rti, team->server->designator, NULL));
  TRY(plenum_join(rti, team->federation, NULL));
  TRY(plenum_resign(rti, PLENUM_NO_ACTION));
  return plenum_disconnect(rti);
}

static plenum_status time_visits(const struct team *team, double *milliseconds, size_t count,
                                 struct footprint *after) {
  for (size_t i = 0; i < count; i++) {
    uint64_t start = clock_now();
    plenum_rti *rti = plenum_new();
    plenum_status status = visit(team, rti);
    plenum_free(rti);
    TRY(status);
    milliseconds[i] = 1000 * seconds_since(start);
  }
  pid_t server = team->server->process;
  *after = (struct footprint){resident_bytes(server), resident_bytes(getpid()),
                              open_descriptors(server) + open_descriptors(getpid())};
  return PLENUM_OK;
}

static plenum_status measure(struct team *team, const struct options *options, double *milliseconds,
                             size_t count) {
  struct footprint early, late;
  size_t tenth = (count + 9) / 10;
  TRY(team_join(team, NULL, &(plenum_rti *){NULL}));
  uint64_t start = clock_now();
  TRY(time_visits(team, milliseconds, tenth, &early));
  TRY(time_visits(team, milliseconds + tenth, count - tenth, &late));
  double rate = (double)count / seconds_since(start);
  double first = percentile(milliseconds, tenth, 50),
         last = percentile(milliseconds + count - tenth, tenth, 50);
  print_figures(
      options, "joins",
      FIGURES({"cycles", 0, (double)count, "cycles"}, {"cycles_per_second", 0, rate, "a second"},
              {"first_milliseconds", 2, first, "ms each in the first tenth, as a median"},
              {"last_milliseconds", 2, last, "ms each in the last tenth"},
              {"longest_milliseconds", 2, percentile(milliseconds, count, 100), "ms at most"},
              {"server_growth_kilobytes", 0, (late.server_bytes - early.server_bytes) / 1e3,
               "KB more in the server at the end than after the first tenth"},
              {"federate_growth_kilobytes", 0, (late.own_bytes - early.own_bytes) / 1e3,
               "KB more in the federates' process"},
              {"descriptor_growth", 0, late.descriptors - early.descriptors,
               "descriptors more in the two"}));
  return PLENUM_OK;
}

plenum_status bench_joins(const struct options *options, const struct bench_server *server) {
  size_t count = options->count ?: DEFAULT_CYCLES;
  double *milliseconds = NEW_ARRAY(double, count);
  struct team team = {.server = server};
  plenum_status status = team_disband(&team, measure(&team, options, milliseconds, count));
  free(milliseconds);
  return status;
}
