#include "bench/bench.h"

#include "channel/clock.h"

enum { DEFAULT_COUNT = 1000000, DEFAULT_SIZE = 64, DEFAULT_BYTES = 1 << 30, FOM_RUNS = 9 };

static int compare_seconds(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static plenum_status time_fom(const plenum_module *modules, size_t count, bool as_json) {
  double seconds[FOM_RUNS];
  for (size_t run = 0; run < FOM_RUNS; run++) {
    struct fom *fom = NULL;
    uint64_t start = clock_now();
    TRY(read_model(modules, count, &fom));
    seconds[run] = (double)(clock_now() - start) / SECOND;
    fom_free(fom);
  }
  qsort(seconds, FOM_RUNS, sizeof *seconds, compare_seconds);
  double median = 1000 * seconds[FOM_RUNS / 2];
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

static plenum_status bench_updates(const struct options *options) {
  struct update_trial trial = {.count = options->count};
  trial.size = options->size ? options->size : DEFAULT_SIZE;
  if (!trial.count)
    trial.count =
        DEFAULT_BYTES / trial.size < DEFAULT_COUNT ? DEFAULT_BYTES / trial.size : DEFAULT_COUNT;
  struct child plenumd = {0};
  char *uri = NULL;
  plenum_status status = options->server ? PLENUM_OK : child_start_plenumd(&plenumd, &uri);
  trial.server = uri ? uri : options->server;
  if (status == PLENUM_OK)
    status = measure_updates(&trial);
  if (status == PLENUM_OK)
    print_updates(&trial, options->json);
  child_stop(&plenumd);
  free(uri);
  return status;
}

enum exit_status run_bench(const struct options *options) {
  if (options->operands.count && !options->foms.count) {
    set_last_error("\"%s\" needs --fom before it", options->operands.items[0]);
    return report_wrong_usage("bench");
  }
  plenum_status status = options->foms.count ? bench_fom(options) : PLENUM_OK;
  return report(status == PLENUM_OK ? bench_updates(options) : status);
}
