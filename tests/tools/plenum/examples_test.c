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

static struct process *start_example(const char *path) {
  struct process *example =
      process_start(WORDS(build_path(path), source_path("fom/Airspace.xml")), NULL);
  process_await_output(example, "Waiting for ");
  return example;
}

static void finish_with_output(struct process *example, const char *output) {
  process_wait(example);
  ck_assert_str_eq(process_output(example), output);
  finish(example, 0);
}

TEST(timed_examples_tell_the_same_story_whichever_starts_first) {
  struct process *plenumd = start_airspace();
  for (int tower_is_first = 0; tower_is_first <= 1; tower_is_first++) {
    struct process *tower = tower_is_first ? start_example("examples/event_driven") : NULL;
    struct process *pilot = start_example("examples/time_stepped");
    if (!tower)
      tower = start_example("examples/event_driven");
    finish_with_output(pilot, "Waiting for a tower\n"
                              " 1.0 s: at 100 m\n"
                              " 2.0 s: at 200 m\n"
                              " 3.0 s: at 300 m\n"
                              " 3.5 s: the tower calls\n"
                              " 4.0 s: at 400 m\n"
                              " 5.0 s: at 400 m\n"
                              " 6.0 s: at 400 m\n");
    finish_with_output(tower, "Waiting for aircraft\n"
                              " 3.0 s: an aircraft is at 300 m; calling it\n"
                              "10.0 s: it was last seen at 400 m\n");
  }
  stop_plenumd(plenumd);
}
