#include "base/memory.h"
#include "run.h"

TEST(bench_starts_plenumd_and_counts_what_is_delivered) {
  const char *output = output_of("bench", "--count", "2000", "--size", "100", "--json", "--fom",
                                 source_path("fom/Airspace.xml"), source_path("fom/Bench.xml"));
  assert_contains(output, "{\"benchmark\":\"fom\",\"modules\":2,");
  assert_contains(output, "{\"benchmark\":\"updates\",\"delivered\":2000,\"size\":100,");
  ck_assert_double_gt(json_real_value(json_object_get(last_json_line(output), "seconds")), 0);
}

TEST(bench_on_a_shared_server_leaves_nothing_behind) {
  struct process *plenumd = start_airspace();
  assert_contains(output_of("bench", "--count=10", "--server", plenumd->uri), "10 of 64 bytes");
  ck_assert_str_eq(output_of("list"), "F\n");
  stop_plenumd(plenumd);
}

TEST(bench_reports_a_refused_update_and_cleans_up) {
  struct process *plenumd = start_plenumd("[limits]\nupdate_bytes = 1000\n");
  assert_contains(errors_of(1, "bench", "--size=2000", "--server", plenumd->uri), "LimitExceeded");
  ck_assert_str_eq(output_of("list", "--server", plenumd->uri), "");
  stop_plenumd(plenumd);
}

TEST(bench_moves_regions_and_checks_the_matching) {
  const char *output = output_of("bench", "regions", "--count=500", "--json");
  assert_contains(output, "\"update_regions\":500,\"subscription_regions\":5,\"changes\":10100,");
  ck_assert_int_gt(json_integer_value(json_object_get(last_json_line(output), "advisories")), 0);
  assert_contains(output_of("bench", "regions", "--count=1"), " for 1 update region, ");
}

TEST(bench_counts_grants_and_leaves_nothing_behind) {
  struct process *plenumd = start_airspace();
  assert_contains(
      output_of("bench", "time", "--federates=3", "--count=20", "--json", "--server", plenumd->uri),
      "{\"benchmark\":\"time\",\"federates\":3,\"grants\":60,");
  ck_assert_str_eq(output_of("list"), "F\n");
  assert_contains(errors_of(2, "bench", "time", "--size=9"), "`bench time` does not take --size");
  stop_plenumd(plenumd);
}

TEST(bench_moves_objects_in_four_ways_and_counts_the_calls) {
  static const struct {
    const char *way;
    double calls;
  } expected[] = {{"batches", 4}, {"singly", 2002}, {"negotiated", 4004}, {"reregistered", 3003}};
  const char *line = output_of("bench", "handover", "--count=1001", "--json");
  for (size_t i = 0; i < COUNT_OF(expected); i++, line = strchr(line, '\n') + 1) {
    json_t *figures = json_loads(line, JSON_DISABLE_EOF_CHECK, NULL);
    ck_assert_str_eq(json_string_value(json_object_get(figures, "way")), expected[i].way);
    ck_assert_double_eq_tol(json_real_value(json_object_get(figures, "calls_each")) * 1001,
                            expected[i].calls, 0.01);
    /* The values alone go to the server and from it. */
    ck_assert_double_gt(json_real_value(json_object_get(figures, "bytes_each")), 2 * 20 * 8);
    json_decref(figures);
  }
}

static const struct {
  const char *name, *size, *counted, *measured;
} scale_benchmarks[] = {
    {"objects", "--count=5000", "\"objects\":5000,", "server_megabytes"},
    {"federates", "--federates=12", "\"federates\":12,", "server_kilobytes_each"},
    {"classes", "--count=50", "\"classes\":50,", "server_growth_megabytes"},
    {"joins", "--count=15", "\"cycles\":15,", "longest_milliseconds"},
    {"backlog", "--count=3000", "\"delivered\":3000,", "federate_growth_mebibytes"},
    {"age", "--count=10", "\"reliable_delivered\":10,", "best_effort_p99_milliseconds"},
    {"trajectory", "--count=5", "\"delivered\":5,", "udp_bytes_each"},
    {"floor", "--count=50", "\"round_trips\":50,", "median_microseconds"},
};

TEST(bench_counts_what_it_did_and_measures_it, .rows = COUNT_OF(scale_benchmarks)) {
  const char *output =
      output_of("bench", scale_benchmarks[_i].name, scale_benchmarks[_i].size, "--json");
  assert_contains(output, scale_benchmarks[_i].counted);
  ck_assert_double_gt(
      json_real_value(json_object_get(last_json_line(output), scale_benchmarks[_i].measured)), 0);
}

TEST(bench_gives_no_figures_for_a_server_that_it_did_not_start) {
  struct process *plenumd = start_airspace();
  const char *output = output_of("bench", "objects", "--count=10", "--server", plenumd->uri);
  assert_contains(output, " 10 objects of 10 attributes\n");
  ck_assert_ptr_null(strstr(output, "MB"));
  ck_assert_str_eq(output_of("list"), "F\n");
  assert_contains(errors_of(2, "bench", "floor", "--server", plenumd->uri), "not take --server");
  stop_plenumd(plenumd);
}
