#include <plenum/plenum.h>
#include <regex.h>
#include <sys/resource.h>

#include "base/file.h"
#include "base/text.h"
#include "support/process.h"
#include "support/suite.h"

#define PLENUMD(...) WORDS(build_path("tools/plenumd/plenumd"), __VA_ARGS__)
#define ANY_PORT "--listen", "sip:127.0.0.1:0"

/* Success is told on standard output alone, and failure on standard error alone. */
static void assert_run(const char *const *arguments, int status, const char *part) {
  struct process *plenumd = process_run(arguments, NULL, NULL);
  assert_contains(status ? process_log(plenumd) : process_output(plenumd), part);
  ck_assert_str_eq(status ? process_output(plenumd) : process_log(plenumd), "");
  ck_assert_int_eq(plenumd->status, status);
  process_free(plenumd);
}

static void assert_matches(const char *text, const char *pattern) {
  regex_t compiled;
  ck_assert_int_eq(regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB), 0);
  ck_assert_msg(regexec(&compiled, text, 0, NULL, 0) == 0, "\"%s\" is not like %s", text, pattern);
  regfree(&compiled);
}

static void assert_serves(const char *uri) {
  plenum_rti *rti = plenum_new();
  assert_ok(plenum_connect(rti, uri, NULL));
  assert_ok(plenum_list_federations(rti));
  plenum_free(rti);
}

static const char *configuration_file(const char *text) {
  ck_assert_int_eq(file_replace(scratch_path("test.conf"), bytes_of_text(text)), 0);
  return scratch_path("test.conf");
}

TEST(it_prints_one_line_logs_with_times_and_exits_with_0_on_a_signal, .rows = 2) {
  struct process *plenumd = start_plenumd(NULL);
  assert_serves(plenumd->uri);
  process_signal(plenumd, SIGPIPE);
  process_signal(plenumd, _i ? SIGINT : SIGTERM);
  ck_assert_int_eq(process_wait(plenumd), 0);
  assert_matches(process_output(plenumd), "^ready sip:127\\.0\\.0\\.1:[1-9][0-9]*\n$");
  assert_matches(process_log(plenumd), "^([0-9-]{10}T[0-9:]{8}\\.[0-9]{3}Z info [^\n]+\n)+$");
  process_free(plenumd);
}

TEST(the_log_level_silences_what_is_below_it) {
  struct process *plenumd = start_plenumd("log_level = warning");
  assert_serves(plenumd->uri);
  ck_assert_int_eq(process_stop(plenumd), 0);
  ck_assert_str_eq(process_log(plenumd), "");
  process_free(plenumd);
}

TEST(every_listener_serves) {
  struct process *plenumd =
      process_start(PLENUMD(ANY_PORT, "--listen", "sip:[::1]:0;transport=udp"), NULL);
  assert_serves(strstr(process_await_log(plenumd, "listens on sip:127.0.0.1:"), "sip:"));
  assert_serves(strstr(process_await_log(plenumd, "listens on sip:[::1]:"), "sip:"));
  stop_plenumd(plenumd);
}

TEST(it_raises_its_limit_on_descriptors) {
  struct rlimit limit;
  ck_assert_int_eq(getrlimit(RLIMIT_NOFILE, &limit), 0);
  limit.rlim_cur = limit.rlim_max / 2;
  ck_assert_int_eq(setrlimit(RLIMIT_NOFILE, &limit), 0);
  struct process *plenumd = start_plenumd(NULL);
  ck_assert_int_eq(prlimit(plenumd->id, RLIMIT_NOFILE, NULL, &limit), 0);
  ck_assert_uint_eq(limit.rlim_cur, limit.rlim_max);
  stop_plenumd(plenumd);
}

TEST(a_port_in_use_is_named_and_its_owner_goes_on) {
  struct process *first = start_plenumd(NULL);
  char *message = format_text("cannot listen on %s: Address already in use", first->uri);
  assert_run(PLENUMD("--listen", first->uri), 1, message);
  assert_serves(first->uri);
  free(message);
  stop_plenumd(first);
}

TEST(beyond_loopback_needs_insecure, .rows = 2) {
  const char *uri = _i ? "sip:[::]:5060" : "sip:0.0.0.0";
  assert_run(PLENUMD("--check", "--listen", uri), 1, "--insecure");
  assert_run(PLENUMD("--check", "--listen", uri, "--insecure"), 0, "insecure = yes");
}

TEST(flags_override_the_file) {
  const char *file = configuration_file("listen = sip:[::1]:1\nstate_dir = /a\nworkers = 3\n");
  assert_run(PLENUMD("--check", "--config", file), 0, "listen = sip:[::1]:1\n");
  const char *const *overriding = PLENUMD("--state-dir=b", ANY_PORT, "--config", file, "--check");
  assert_run(overriding, 0, "listen = sip:127.0.0.1:0\n");
  assert_run(overriding, 0, "state_dir = \"b\"\n");
  assert_run(overriding, 0, "workers = 3\n");
}

TEST(the_default_is_port_5060_on_loopback) {
  assert_run(PLENUMD("--check"), 0, "listen = sip:127.0.0.1:5060\n");
}

TEST(a_bad_configuration_fails_with_its_place) {
  assert_run(PLENUMD(ANY_PORT, "--config", configuration_file("\nworkers = many")), 1,
             "test.conf:2: workers = many");
  assert_run(PLENUMD(ANY_PORT, "--config", scratch_path("none.conf")), 1, "none.conf: No such");
  assert_run(PLENUMD("--check", "--config",
                     configuration_file("certificate_file = none.pem\nkey_file = none.key")),
             1, "none.pem");
}

TEST(wrong_usage_exits_with_2) {
  assert_run(PLENUMD("--check", "--colour"), 2, "unknown option --colour");
  assert_run(PLENUMD("--check", "--listen"), 2, "--listen needs a value");
  assert_run(PLENUMD("--check", "--listen", "5060"), 2, "sip:HOST");
  assert_run(PLENUMD("--check", "--config=a", "--config=b"), 2, "--config is given twice");
  assert_run(PLENUMD("--check", "extra"), 2, "unexpected argument \"extra\"");
}

TEST(help_and_version_are_printed) {
  assert_run(PLENUMD("--help"), 0, "Usage: plenumd");
  assert_run(PLENUMD("--version"), 0, "plenumd " PLENUM_VERSION "\n");
}
