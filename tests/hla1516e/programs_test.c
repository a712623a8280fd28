/* Whole programs on the C++ API: compiling them in every style, and running them. */
#include <glob.h>

#include "base/file.h"
#include "base/memory.h"
#include "support/process.h"
#include "support/suite.h"

static const char *const compilers[] = {"g++", "clang++"};

static const struct {
  const char *source, *standard, *option;
} styles[] = {
    {"tests/hla1516e/styles/old.cpp", "-std=c++11", NULL},
    {"tests/hla1516e/styles/old.cpp", "-std=c++14", NULL},
    {"tests/hla1516e/styles/new.cpp", "-std=c++11", NULL},
    {"tests/hla1516e/styles/new.cpp", "-std=c++14", "-DRTI_USE_UNIQUE_PTR"},
    {"tests/hla1516e/styles/new.cpp", "-std=c++17", NULL},
    {"tests/hla1516e/styles/new.cpp", "-std=c++20", NULL},
};

static const struct {
  const char *name, *rate;
} workloads[] = {
    {"throughput", "reflections_per_s"},
    {"latency", "round_trips_per_s"},
    {"ownership", "transfers_per_s"},
    {"register", "objects_per_s"},
    {"time", "grants_per_s"},
    {"join", "cycles_per_s"},
};

static struct process *run_to_success(const char *const *arguments) {
  struct process *process = process_run(arguments, NULL, NULL);
  ck_assert_msg(process->status == 0, "%s exited with %d: %.1500s", arguments[0], process->status,
                process_log(process));
  return process;
}

static void check_syntax(const char *compiler, const char *standard, const char *source,
                         const char *option) {
  process_free(
      run_to_success(WORDS(compiler, standard, "-fsyntax-only", "-Wall", "-Wextra", "-Wpedantic",
                           "-Wconversion", "-Wshadow", "-Winvalid-pch", "-Werror", "-I",
                           source_path("include"), "-xc++", source, option)));
}

TEST(old_and_new_federates_compile_without_warnings, .rows = COUNT_OF(styles), .timeout = 120) {
  for (size_t i = 0; i < COUNT_OF(compilers); i++)
    check_syntax(compilers[i], styles[_i].standard, source_path(styles[_i].source),
                 styles[_i].option);
}

/* Nearly all the work is in two standard headers, so those are compiled beforehand. */
TEST(each_header_stands_alone, .timeout = 240) {
  const char *common = scratch_path("common.h");
  ck_assert_int_eq(file_replace(common, bytes_of_text("#include <memory>\n#include <string>\n")),
                   0);
  process_free(run_to_success(WORDS("g++", "-std=c++11", "-Wpedantic", "-xc++-header", common)));
  char *precompiled = format_text("-include%s", common);
  glob_t headers;
  ck_assert_int_eq(glob(source_path("include/RTI/{,*/}*.h"), GLOB_BRACE, NULL, &headers), 0);
  for (size_t i = 0; i < headers.gl_pathc; i++)
    check_syntax("g++", "-std=c++11", headers.gl_pathv[i], precompiled);
  check_syntax("g++", "-std=c++11", source_path("include/plenum/handover.hpp"), precompiled);
  free(precompiled);
  globfree(&headers);
}

TEST(a_federate_built_with_auto_ptr_fits_the_library) {
  struct process *plenumd = start_plenumd(NULL);
  struct process *federate =
      run_to_success(WORDS(build_path("tests/hla1516e/old_style"), plenumd->uri,
                           source_path("tests/hla1516e/Garage.xml")));
  assert_contains(process_output(federate), "ok 1.5\n");
  assert_contains(process_output(federate), "Unicorn");
  process_free(federate);
  stop_plenumd(plenumd);
}

TEST(hlabench_runs_each_workload, .rows = COUNT_OF(workloads)) {
  struct process *plenumd = start_plenumd(NULL);
  struct process *bench = run_to_success(
      WORDS(build_path("tools/hlabench/hlabench"), workloads[_i].name, "--connect", plenumd->uri,
            "--fom", source_path("tools/hlabench/hlabench.xml"), "--count", "20"));
  assert_contains(process_output(bench), "\"count\":20,");
  assert_contains(process_output(bench), workloads[_i].rate);
  process_free(bench);
  stop_plenumd(plenumd);
}
