#include "base/file.h"
#include "run.h"

TEST(example_subscriber_hears_the_example_publisher) {
  struct process *plenumd = start_airspace();
  const char *fom = source_path("fom/Airspace.xml");
  struct process *subscriber = process_start(WORDS(build_path("examples/subscriber"), fom), NULL);
  process_await_output(subscriber, "Waiting for aircraft");
  finish(process_start(WORDS(build_path("examples/publisher"), fom), NULL), 0);
  process_await_output(subscriber, " is at 100 m");
  process_await_output(subscriber, " is at 1000 m");
  process_await_output(subscriber, " is gone");
  finish(subscriber, 0);
  stop_plenumd(plenumd);
}

TEST(example_publisher_says_why_it_fails) {
  struct process *publisher =
      process_run(WORDS(build_path("examples/publisher"), scratch_path("absent.xml")),
                  WORDS("PLENUM_SERVER=embedded:"), NULL);
  assert_contains(process_log(publisher), "CouldNotOpenFDD: ");
  finish(publisher, 1);
}

TEST(example_publisher_fits_in_40_lines) {
  struct buffer source = {0};
  ck_assert_int_eq(file_read(source_path("examples/publisher.c"), 1 << 20, &source), 0);
  size_t lines = 0;
  for (size_t i = 0; i < source.size; i++)
    lines += source.data[i] == '\n';
  ck_assert_uint_le(lines, 40);
  buffer_free(&source);
}
