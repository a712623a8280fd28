#include "bench/bench.h"

enum { DEFAULT_COUNT = 1000000, DEFAULT_SIZE = 64, DEFAULT_BYTES = 1 << 30, FOM_RUNS = 9 };

static plenum_status time_fom(const plenum_module *modules, size_t count, bool as_json) {
  double seconds[FOM_RUNS];
  for (size_t run = 0; run < FOM_RUNS; run++) {
    struct fom *fom = NULL;
    uint64_t start = clock_now();
    TRY(read_model(modules, count, &fom));
    seconds[run] = seconds_since(start);
    fom_free(fom);
  }
  double median = 1000 * percentile(seconds, FOM_RUNS, 50);
  if (as_json)
    print_json(json_pack("{s:s, s:I, s:i, s:f}", "benchmark", "fom", "modules", (json_int_t)count,
                         "runs", FOM_RUNS, "milliseconds", median));
  else
    print_line("fom      %.1f ms to read and merge %zu module%s (median of %d)", median, count,
               plural(count), FOM_RUNS);
  return PLENUM_OK;
}

/* Operands count as modules, so that --fom can be followed by a wildcard. */
static plenum_status bench_fom(const struct options *options) {
  ARRAY(plenum_module) modules = {0};
  ARRAY_EACH (path, &options->foms)
    array_push(&modules, (plenum_module){.name = *path});
  ARRAY_EACH (path, &options->operands)
    array_push(&modules, (plenum_module){.name = *path});
  plenum_status status = time_fom(modules.items, modules.count, options->json);
  array_free(&modules);
  return status;
}

static void print_updates(const struct update_trial *trial, bool as_json) {
  double rate = (double)trial->count / trial->seconds;
  if (as_json)
    print_json(json_pack("{s:s, s:I, s:I, s:f, s:I}", "benchmark", "updates", "delivered",
                         (json_int_t)trial->count, "size", (json_int_t)trial->size, "seconds",
                         trial->seconds, "updates_per_second", (json_int_t)rate));
  else
    print_line("updates  %.0f a second, %.1f MB/s (%llu of %llu bytes delivered and checked in "
               "%.3f s)",
               rate, rate * (double)trial->size / 1e6, (unsigned long long)trial->count,
               (unsigned long long)trial->size, trial->seconds);
}

static plenum_status bench_updates(const struct options *options,
                                   const struct bench_server *server) {
  if (options->foms.count)
    TRY(bench_fom(options));
  struct update_trial trial = {.server = server->designator, .count = options->count};
  trial.size = options->size ? options->size : DEFAULT_SIZE;
  if (!trial.count)
    trial.count =
        DEFAULT_BYTES / trial.size < DEFAULT_COUNT ? DEFAULT_BYTES / trial.size : DEFAULT_COUNT;
  TRY(measure_updates(&trial));
  print_updates(&trial, options->json);
  return PLENUM_OK;
}

static const struct benchmark {
  const char *name, *help;
  unsigned options;
  benchmark_function *run;
} benchmarks[] = {
    {"updates", "--count updates (1000000, or 1 GiB) of --size; with --fom, also its reading",
     TAKES(SERVER) | TAKES(FOM) | TAKES(COUNT) | TAKES(SIZE), bench_updates},
    {"regions", "--count moving update regions (10000), and a subscription region for each 100",
     TAKES(SERVER) | TAKES(COUNT), bench_regions},
    {"time", "--federates (10) advancing together by --count steps (100000 grants in all)",
     TAKES(SERVER) | TAKES(COUNT) | TAKES(FEDERATES), bench_time},
    {"handover", "--count objects (100000) of 20 attributes change hands, in each of four ways",
     TAKES(SERVER) | TAKES(COUNT), bench_handover},
    {"objects", "--count objects (1000000) of 10 attributes, and a late subscriber",
     TAKES(SERVER) | TAKES(COUNT), bench_objects},
    {"federates", "--federates (1000) that join, declare, and then stay idle",
     TAKES(SERVER) | TAKES(FEDERATES), bench_federates},
    {"classes", "a model of --count classes (10000), all in use", TAKES(SERVER) | TAKES(COUNT),
     bench_classes},
    {"joins", "--count cycles (10000) of connect, join, resign and disconnect",
     TAKES(SERVER) | TAKES(COUNT), bench_joins},
    {"backlog", "--count updates (2000000) of --size (1024) to a subscriber that lags",
     TAKES(SERVER) | TAKES(COUNT) | TAKES(SIZE), bench_backlog},
    {"age", "how old --count (3000) best-effort updates are on arrival, and as many reliable ones",
     TAKES(SERVER) | TAKES(COUNT), bench_age},
    {"trajectory", "the bytes that each of --count (350) best-effort positions costs",
     TAKES(SERVER) | TAKES(COUNT), bench_trajectory},
    {"floor", "bare TCP through a relay, with no RTI: --count round trips (20000), and a stream",
     TAKES(COUNT), bench_floor},
};

void print_benchmarks(void) {
  print_line("Benchmarks, of which the first is the default:");
  for (size_t i = 0; i < COUNT_OF(benchmarks); i++)
    print_line("  %-10s %s", benchmarks[i].name, benchmarks[i].help);
}

/* Takes the benchmark's name from the operands, which leaves only modules. */
static plenum_status choose(struct options *options, const struct benchmark **chosen) {
  *chosen = benchmarks;
  for (size_t i = 0; options->operands.count && i < COUNT_OF(benchmarks); i++) {
    if (text_equal(options->operands.items[0], benchmarks[i].name)) {
      *chosen = &benchmarks[i];
      options->operands.items++;
      options->operands.count--;
      break;
    }
  }
  if (options->operands.count && !options->foms.count)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "\"%s\" is not a benchmark, and as a module it needs --fom before it",
                   options->operands.items[0]);
  char *verb = format_text("bench %s", (*chosen)->name);
  options->verb = verb;
  plenum_status status = options_check(options, (*chosen)->options | (EVERY_VERB & ~TAKES(SERVER)));
  options->verb = NULL;
  free(verb);
  return status;
}

enum exit_status run_bench(const struct options *options) {
  struct options rest = *options;
  const struct benchmark *benchmark = NULL;
  if (choose(&rest, &benchmark) != PLENUM_OK)
    return report_wrong_usage("bench");
  struct child plenumd = {0};
  char *uri = NULL;
  bool needs_server = benchmark->options & TAKES(SERVER) && !options->server;
  plenum_status status = needs_server ? child_start_plenumd(&plenumd, &uri) : PLENUM_OK;
  if (status == PLENUM_OK)
    status = benchmark->run(&rest, &(struct bench_server){uri ?: options->server, plenumd.id});
  child_stop(&plenumd);
  free(uri);
  return report(status);
}
