#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "run.h"

static const char empty_tree[] = "federation F: HLAfloat64Time; no federates\n";

TEST(piped_script_may_have_a_bom_crlf_and_no_last_newline) {
  struct process *plenumd = start_airspace();
  struct process *shell =
      run_plenum(WORDS("shell"),
                 "\xef\xbb\xbfjoin F A\r\n\r\n# an object\r\npublish Aircraft\r\nreserve one\r\n"
                 "wait name_reserved\r\nregister Aircraft one\r\nowns one Altitude",
                 0);
  ck_assert_str_eq(process_output(shell), "A\nname_reserved one\none\ntrue\n");
  ck_assert_str_eq(process_log(shell), "");
  ck_assert_str_eq(output_of("tree", "F"), empty_tree);
  stop_plenumd(plenumd);
}

TEST(failed_command_is_reported_and_the_script_goes_on_until_quit) {
  struct process *shell = run_plenum(WORDS("shell", "--server", "embedded:"),
                                     "\njoin Nowhere\nhelp quit\nquit\nversion\n", 1);
  assert_contains(process_log(shell), "line 2: ");
  assert_contains(process_log(shell), "FederationExecutionDoesNotExist");
  assert_contains(process_output(shell), "Also called `exit`");
  ck_assert_ptr_null(strstr(process_output(shell), PLENUM_VERSION));
}

TEST(json_replies_and_callbacks_come_a_line_each_while_input_is_open) {
  struct process *plenumd = start_airspace();
  struct process *listener = start_plenum(WORDS("shell", "--json"));
  process_write(listener, "{\"command\":\"join\",\"federation\":\"F\",\"name\":\"B\",\"id\":7}\n"
                          "subscribe_interaction RadioCall\nsend RadioCall\n");
  ck_assert_str_eq(process_await_output(listener, "join"),
                   "{\"command\":\"join\",\"ok\":true,\"id\":7,\"result\":\"B\"}");
  assert_contains(process_await_output(listener, "\"send\""),
                  "\"ok\":false,\"status\":\"InteractionClassNotPublished\",\"message\":");
  struct process *speaker = start_plenum(WORDS("shell"));
  process_write(speaker, "join F A\npublish_interaction RadioCall\nsend RadioCall Message=hi\n");
  ck_assert_str_eq(process_await_output(listener, "receive"),
                   "{\"callback\":\"receive\",\"interaction\":\"HLAinteractionRoot.RadioCall\","
                   "\"values\":{\"Message\":\"hi\"},\"federate\":\"A\",\"tag\":\"\","
                   "\"transport\":\"HLAreliable\"}");
  finish(speaker, 0);
  finish(listener, 1);
  stop_plenumd(plenumd);
}

TEST(signal_ends_a_wait_and_the_shell_resigns) {
  struct process *plenumd = start_airspace();
  struct process *shell = start_plenum(WORDS("shell"));
  process_write(shell, "join F A\npublish Aircraft\nregister Aircraft\nversion\nwait remove 99\n");
  process_await_output(shell, PLENUM_VERSION);
  process_signal(shell, SIGTERM);
  finish(shell, 1);
  ck_assert_str_eq(output_of("tree", "F"), empty_tree);
  stop_plenumd(plenumd);
}

static void type(int terminal, const char *keys) {
  ck_assert_int_eq(write(terminal, keys, strlen(keys)), (ssize_t)strlen(keys));
}

static void await_screen(int terminal, const char *part) {
  struct buffer screen = {0};
  struct pollfd readable = {.fd = terminal, .events = POLLIN};
  for (uint8_t byte = 0; !strstr(buffer_text(&screen), part); buffer_append_byte(&screen, byte))
    ck_assert_msg(poll(&readable, 1, 10000) == 1 && read(terminal, &byte, 1) == 1,
                  "no \"%s\" in: %s", part, buffer_text(&screen));
  buffer_free(&screen);
}

/* Keys that are typed before the prompt would meet the terminal's own line editing. */
static void enter(int terminal, const char *keys, const char *answer) {
  await_screen(terminal, "plenum> ");
  type(terminal, keys);
  await_screen(terminal, answer);
}

TEST(terminal_completes_remembers_and_redraws_around_callbacks) {
  struct process *plenumd = start_airspace();
  int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
  setenv("XDG_STATE_HOME", scratch_path("state"), 1);
  struct process *shell = process_start(WORDS("sh", "-c", "exec \"$0\" shell <\"$1\" >\"$1\"",
                                              build_path("tools/plenum/plenum"), ptsname(terminal)),
                                        WORDS("TERM=vt100", "EDITRC=/dev/null"));
  enter(terminal, "join F Ørn\n", "\nØrn");
  enter(terminal, "subscribe_i\t Rad\t\n", "\n");
  enter(terminal, "parameters Rad\t\n", "\nUrgency");
  enter(terminal, "\020\n", "\nUrgency");
  enter(terminal, "vers", "vers");
  run_plenum(WORDS("shell"), "join F A\npublish_interaction RadioCall\nsend RadioCall\n", 0);
  await_screen(terminal, "\r\033[Jreceive RadioCall");
  await_screen(terminal, "plenum> vers");
  type(terminal, "ion\n");
  await_screen(terminal, PLENUM_VERSION);
  enter(terminal, "\004", "\n");
  finish(shell, 0);
  ck_assert_int_eq(access(scratch_path("state/plenum/history"), R_OK), 0);
  close(terminal);
  stop_plenumd(plenumd);
}

TEST(one_shell_hands_an_object_to_another_and_the_tree_shows_who_must_answer) {
  struct process *plenumd = start_airspace();
  struct process *ship = start_plenum(WORDS("shell", "--json"));
  process_write(ship, "join F Ship\npublish Aircraft\nenable_constraint\n"
                      "wait constraint_enabled\nversion\n");
  process_await_output(ship, PLENUM_VERSION);
  struct process *port = start_plenum(WORDS("shell"));
  process_write(port, "join F Port\npublish Aircraft\nreserve box\nwait name_reserved\n"
                      "register Aircraft box\nenable_regulation 1\nwait regulation_enabled\n"
                      "enable_constraint\nwait constraint_enabled\n"
                      "hand_over_at 2 box to=Ship attributes=Altitude Altitude=3\nadvance 5\n"
                      "query_galt\nversion\n");
  process_await_output(port, PLENUM_VERSION);
  ck_assert_str_eq(
      process_await_output(ship, "handover_offered"),
      "{\"callback\":\"handover_offered\",\"handover\":1,\"lots\":[{\"object\":\"box\","
      "\"class\":\"HLAobjectRoot.Aircraft\",\"attributes\":[\"Altitude\"],\"values\":"
      "{\"Altitude\":3}}],\"federate\":\"Port\",\"time\":2.0,\"tag\":\"\"}");
  process_write(ship, "advance 2\nquery_galt\n");
  process_await_output(ship, "query_galt");
  const char *tree = output_of("tree", "F");
  assert_contains(tree, "└─ waits for Ship to answer handover 1\n");
  assert_contains(tree, "└─ has yet to answer handover 1\n");

  process_write(ship, "{\"command\":\"accept_handover\",\"handover\":1}\nwait time_granted\n"
                      "update box Altitude=4\n");
  assert_contains(process_await_output(ship, "handover_ended"),
                  "\"handover\":1,\"outcome\":\"accepted\",\"is_receiver\":true,\"lots\":[{");
  ck_assert_str_eq(process_await_output(port, "handover_ended"),
                   "handover_ended 1 outcome=accepted is_receiver=false [box class=Aircraft "
                   "Altitude] federate=Ship time=2.0");
  finish(ship, 0);
  finish(port, 0);
  stop_plenumd(plenumd);
}
