#include <unistd.h>

#include "run.h"

static const char register_one[] = "join F A\npublish Aircraft\npublish_interaction RadioCall\n"
                                   "reserve one\nwait name_reserved\nregister Aircraft one\n";

static struct process *start_watch(const char *const *arguments) {
  struct process *watch = start_plenum(arguments);
  process_await_log(watch, "Watching F");
  return watch;
}

TEST(watch_asks_for_values_and_prints_them_decoded) {
  struct process *plenumd = start_airspace();
  struct process *a = start_plenum(WORDS("shell"));
  process_write(a, register_one);
  process_write(a, "wait provide_update\nupdate one Altitude=12.5\nsend RadioCall Urgency=Mayday\n"
                   "delete one\n");
  struct process *watch = start_watch(WORDS("watch", "F"));
  process_await_output(watch, "remove");
  ck_assert_str_eq(process_output(watch), "discover one class=Aircraft federate=A\n"
                                          "reflect one Altitude=12.5 federate=A\n"
                                          "receive RadioCall Urgency=\"Mayday\" federate=A\n"
                                          "remove one federate=A\n");
  process_signal(watch, SIGINT);
  finish(watch, 0);
  finish(a, 0);
  ck_assert_str_eq(output_of("destroy", "F"), "Destroyed federation F\n");
  stop_plenumd(plenumd);
}

TEST(watch_of_one_class_hears_no_other) {
  struct process *plenumd = start_airspace();
  assert_contains(errors_of(1, "watch", "F", "Submarine"), "Submarine");
  assert_contains(errors_of(1, "watch", "G"), "FederationExecutionDoesNotExist");
  struct process *watch = start_watch(WORDS("watch", "F", "RadioCall", "--json"));
  struct process *a = start_plenum(WORDS("shell"));
  process_write(a, register_one);
  process_write(a, "update one Altitude=1\nsend RadioCall\n");
  process_await_output(watch, "\"callback\":\"receive\"");
  ck_assert_ptr_null(strstr(process_output(watch), "Aircraft"));
  process_signal(watch, SIGTERM);
  finish(watch, 0);
  finish(a, 0);
  stop_plenumd(plenumd);
}

TEST(watch_picks_up_a_subclass_that_a_later_joiner_brings) {
  struct process *plenumd = start_airspace();
  struct process *watch = start_watch(WORDS("watch", "F", "Aircraft"));
  struct process *a = start_plenum(WORDS("shell"));
  char *script = format_text(
      "join F A modules=%s\npublish Glider\nreserve one\nwait name_reserved\nregister Glider one\n"
      "wait provide_update\nupdate one Span=15\n",
      scratch_module("glider.xml", "<objectClass><name>Aircraft</name><objectClass><name>Glider"
                                   "</name><attribute><name>Span</name><dataType>Metres</dataType>"
                                   "</attribute></objectClass></objectClass>"));
  process_write(a, script);
  process_await_output(watch, "reflect");
  ck_assert_str_eq(process_output(watch), "discover one class=Aircraft.Glider federate=A\n"
                                          "reflect one Span=15 federate=A\n");
  free(script);
  process_signal(watch, SIGTERM);
  finish(watch, 0);
  finish(a, 0);
  stop_plenumd(plenumd);
}

TEST(watch_does_not_hold_up_a_synchronization_point) {
  struct process *plenumd = start_airspace();
  struct process *watch = start_watch(WORDS("watch", "F"));
  run_plenum(WORDS("shell"),
             "join F A\nregister_sync_point go\nwait sync_point_announced\nachieve_sync_point go\n"
             "wait synchronized\n",
             0);
  process_signal(watch, SIGTERM);
  finish(watch, 0);
  stop_plenumd(plenumd);
}

TEST(watch_resigns_when_its_reader_goes_even_if_nothing_happens) {
  struct process *plenumd = start_airspace();
  struct process *watch = start_watch(WORDS("watch", "F"));
  close(watch->output.descriptor);
  watch->output.descriptor = -1;
  finish(watch, 0);
  ck_assert_str_eq(output_of("destroy", "F"), "Destroyed federation F\n");
  stop_plenumd(plenumd);
}

TEST(watch_fails_when_the_server_goes) {
  struct process *plenumd = start_airspace();
  struct process *watch = start_watch(WORDS("watch", "F"));
  stop_plenumd(plenumd);
  process_await_log(watch, "the connection is lost");
  finish(watch, 1);
}

TEST(watch_answers_a_save_and_a_restore_and_carries_on) {
  struct process *plenumd = start_airspace();
  struct process *watch = start_watch(WORDS("watch", "F", "RadioCall"));
  struct process *a = start_plenum(WORDS("shell"));
  process_write(a, register_one);
  process_write(
      a, "create_region here East=1\nrequest_save noon\nwait save_initiated\nbegin_save\n"
         "query_save_status\nwait save_status\nfinish_save\nwait saved\ndelete_region here\n");
  process_await_output(a, "{\"federate\":\"A\",\"stage\":\"working\"}");
  process_await_output(watch, "saved");
  process_signal(watch, SIGTERM);
  finish(watch, 0);

  watch = start_watch(WORDS("watch", "F", "Aircraft"));
  process_await_output(watch, "discover one");
  process_write(
      a, "wait provide_update\nrequest_restore noon\nwait restore_initiated\nfinish_restore\n"
         "wait restored\nget_range here East\n");
  process_await_output(watch, "restored");
  process_await_output(watch, "discover one");
  process_write(a, "wait provide_update\nsend RadioCall\nupdate_at one 7 Altitude=1\n");
  ck_assert_str_eq(process_await_output(watch, "reflect"),
                   "reflect one Altitude=1 federate=A time=7.0");
  ck_assert_ptr_null(strstr(process_output(watch), "RadioCall"));
  process_signal(watch, SIGTERM);
  finish(watch, 0);
  finish(a, 0);
  stop_plenumd(plenumd);
}

TEST(watch_shows_no_advisories) {
  struct process *plenumd = start_airspace();
  const char *switches = scratch_file(
      "switches.xml", "<objectModel xmlns='http://standards.ieee.org/IEEE1516-2010'><switches>"
                      "<attributeScopeAdvisory isEnabled='true'/></switches></objectModel>");
  output_of("destroy", "F");
  output_of("create", "F", source_path("fom/Airspace.xml"), switches);
  struct process *watch = start_watch(WORDS("watch", "F"));
  struct process *a = start_plenum(WORDS("shell"));
  process_write(a, register_one);
  process_write(a, "divest one Altitude\ndelete one\n");
  process_await_output(watch, "remove");
  ck_assert_str_eq(process_output(watch),
                   "discover one class=Aircraft federate=A\nremove one federate=A\n");
  process_signal(watch, SIGTERM);
  finish(watch, 0);
  finish(a, 0);
  stop_plenumd(plenumd);
}

TEST(watch_that_is_stopped_during_a_save_lets_it_end) {
  struct process *plenumd = start_airspace();
  struct process *watch = start_watch(WORDS("watch", "F"));
  struct process *a = start_plenum(WORDS("shell"));
  process_write(a, "join F A\nrequest_save noon\nwait save_initiated\nbegin_save\n");
  process_await_output(watch, "save_initiated noon");
  process_signal(watch, SIGTERM);
  assert_contains(output_of("tree", "F"), "(plenum watch)");
  process_signal(watch, SIGTERM); /* as timeout(1) does */
  process_write(a, "finish_save\nwait saved\n");
  finish(watch, 0);
  finish(a, 0);
  stop_plenumd(plenumd);
}
