/* What updates cost the sender, plenumd and the subscriber together, from the C++ API down
 * and with TLS, in counts that no machine changes. */
#include <stdio.h>

#include "base/file.h"
#include "base/memory.h"
#include "support/process.h"
#include "support/suite.h"

/* OpenSSL's own, in sealing and opening one TLS record on each of the two connections. */
#define ALLOCATIONS_PER_RECORD 8UL

struct counts {
  size_t allocations, system_calls;
};

static const char *is_sanitized(void) {
#ifdef __SANITIZE_ADDRESS__
  return "the sanitizer has its own allocator, and cannot be traced";
#else
  return NULL;
#endif
}

/* How often an idle thread wakes depends on how long the run takes. */
static bool is_timeout(const char *line) {
  return strstr(line, "(Timeout)") ||
         (strstr(line, "epoll_wait(") && strstr(line, ", [], ") && !strstr(line, ", 0)"));
}

static struct counts read_trace(const char *path) {
  FILE *trace = fopen(path, "re");
  ck_assert_ptr_nonnull(trace);
  struct counts counts = {0};
  char *line = NULL;
  size_t capacity = 0;
  while (getline(&line, &capacity, trace) > 0 && !strstr(line, "the count begins"))
    continue;
  while (getline(&line, &capacity, trace) > 0 && !strstr(line, "the count ends")) {
    if (strstr(line, "getppid()"))
      counts.allocations++;
    else if (!is_timeout(line))
      counts.system_calls++;
  }
  ck_assert_msg(!feof(trace), "the probe did not mark its count");
  free(line);
  fclose(trace);
  printf("# %zu allocations, %zu system calls\n", counts.allocations, counts.system_calls);
  fflush(stdout);
  return counts;
}

static struct counts count(const char *play) {
  const char *trace = scratch_path("trace"), *configuration = scratch_path("plenumd.conf");
  /* A worker that lingers polls for a length of time, not a number of times. */
  ck_assert_int_eq(file_replace(configuration, bytes_of_text("linger_microseconds = 0\n")), 0);
  char *preload = format_text("LD_PRELOAD=%s", build_path("tests/hot_path/libsteady.so"));
  struct process *strace = process_run(
      WORDS("strace", "--follow-forks", "--status=successful,failed", "--output", trace, "--env",
            preload, build_path("tests/hot_path/probe"), play, build_path("tools/plenumd/plenumd"),
            configuration, source_path("tools/hlabench/hlabench.xml")),
      NULL, NULL);
  ck_assert_msg(strace->status == 0, "the probe failed: %.1500s", process_log(strace));
  process_free(strace);
  free(preload);
  return read_trace(trace);
}

/* 10,000 updates are 800 KB: 4 writes, and 50 TLS records. */
TEST(a_burst_costs_by_its_bytes_and_not_by_its_updates, .skip_if = is_sanitized, .timeout = 120) {
  struct counts counts = count("burst");
  ck_assert_uint_gt(counts.allocations, 0);
  ck_assert_uint_le(counts.allocations, 50 * ALLOCATIONS_PER_RECORD + 100);
  ck_assert_uint_ge(counts.system_calls, 2 * 4UL);
  ck_assert_uint_le(counts.system_calls, 200);
}

/* Each of its two hops is a write, a wait and a read. */
TEST(a_lone_update_takes_six_system_calls, .skip_if = is_sanitized, .timeout = 120) {
  struct counts counts = count("rally");
  ck_assert_uint_ge(counts.system_calls, 4 * 1000UL);
  ck_assert_uint_le(counts.system_calls, 6 * 1000UL + 300);
  ck_assert_uint_le(counts.allocations, 1000 * ALLOCATIONS_PER_RECORD + 100);
}
