#include "demo/stage.h"

static const struct demo {
  const char *name, *help;
  unsigned options;
  demo_function *play;
} demos[] = {
    {"floors", "three federates share an object and hand its attributes over",
     TAKES(FOM) | TAKES(CLASS), play_floors},
    {"seaport", "a rail yard, a port and two ships hand --cargo over, and an auditor counts it",
     TAKES(CARGO), play_seaport},
};

void print_demos(void) {
  print_line("Demos, of which the first is the default:");
  for (size_t i = 0; i < COUNT_OF(demos); i++)
    print_line("  %-10s %s", demos[i].name, demos[i].help);
  print_line("%s", "");
  print_line("Without --server, a demo starts a server of its own on a free loopback port.");
}

static plenum_status find_demo(const char *name, const struct demo **demo) {
  struct buffer names = {0};
  for (size_t i = 0; i < COUNT_OF(demos); i++) {
    buffer_print(&names, "%s%s", i ? ", " : "", demos[i].name);
    if (text_equal(demos[i].name, name))
      *demo = &demos[i];
  }
  set_last_error("there is no demo \"%s\". There is: %s", name, buffer_text(&names));
  buffer_free(&names);
  return *demo ? PLENUM_OK : PLENUM_INVALID_ARGUMENT;
}

static plenum_status check_options(const struct demo *demo, struct options options) {
  char *verb = format_text("demo %s", demo->name);
  options.verb = verb;
  plenum_status status = options_check(&options, demo->options | EVERY_VERB);
  free(verb);
  return status;
}

enum exit_status run_demo(const struct options *options) {
  const struct demo *demo = NULL;
  const char *name = options->operands.count ? options->operands.items[0] : demos[0].name;
  if (find_demo(name, &demo) != PLENUM_OK || check_options(demo, *options) != PLENUM_OK)
    return report_wrong_usage("demo");
  catch_stop_signals();
  struct stage stage = {.options = options};
  struct findings findings = {0};
  plenum_status status = demo->play(&stage, &findings);
  if (status == PLENUM_OK)
    status = stage_close(&stage);
  narrate_outcome(&stage, &findings, status);
  enum exit_status exit_status = report(status);
  stage_close(&stage);
  json_decref(findings.counts);
  free(findings.summary);
  return exit_status;
}
