/* The comparison tool. No other RTI is part of the tests, so a second Plenum plays the peer. */
#include <sys/stat.h>

#include "base/file.h"
#include "base/memory.h"
#include "support/process.h"
#include "support/suite.h"

static const char *script(const char *name, char *text) {
  const char *path = scratch_path(name);
  ck_assert_int_eq(file_replace(path, bytes_of_text(text)), 0);
  ck_assert_int_eq(chmod(path, S_IRWXU), 0);
  free(text);
  return path;
}

static struct process *compare_with(const char *hlabench) {
  const char *node = script("rtinode", format_text("#!/bin/sh\nexec '%s' --listen \"sip:$2\"\n",
                                                   build_path("tools/plenumd/plenumd")));
  return process_run(WORDS(source_path("tools/compare/compare.py"), build_path("."), "--openrti",
                           node, hlabench, "--only=latency", "--only=ownership", "--runs=2",
                           "--count=20", "--chart", scratch_path("chart.svg")),
                     WORDS("PYTHONDONTWRITEBYTECODE=1"), NULL);
}

TEST(each_measure_is_set_beside_its_peer_and_drawn) {
  struct process *compare = compare_with(
      script("hlabench", format_text("#!/bin/bash\nexec '%s' \"${@/rti:\\/\\//sip:}\"\n",
                                     build_path("tools/hlabench/hlabench"))));
  ck_assert_msg(compare->status == 0, "%s", process_log(compare));
  assert_contains(process_await_output(compare, "| Round trip, median | "), " µs | OpenRTI ");
  assert_contains(process_await_output(compare, "| Ownership transfers | "), "/s |  |  |");
  assert_contains(process_output(compare), "Bare TCP through a relay: a round trip of ");
  struct buffer chart = {0};
  ck_assert_int_eq(file_read(scratch_path("chart.svg"), 1 << 20, &chart), 0);
  assert_contains(buffer_text(&chart), ">Round trip, 99th percentile (OpenRTI)</text>");
  ck_assert_ptr_null(strstr(buffer_text(&chart), "Ownership"));
  buffer_free(&chart);
  process_free(compare);
}

TEST(a_peer_that_fails_is_reported_and_gets_no_figure) {
  struct process *compare =
      compare_with(script("hlabench", copy_text("#!/bin/sh\necho it stalled >&2; exit 1\n")));
  ck_assert_int_eq(compare->status, 0);
  assert_contains(process_log(compare), "failed:\nit stalled");
  assert_contains(process_await_output(compare, "| Round trip, median | "), " µs |  |  |");
  process_free(compare);
}
