#include <arpa/inet.h>
#include <unistd.h>

#include "run.h"

static const char *const verbs[] = {"demo", "fom",    "create", "destroy", "list",
                                    "tree", "watch",  "shell",  "bench",   "user",
                                    "ca",   "invite", "remove", "answer",  "doctor"};

TEST(every_command_has_help_and_the_common_options) {
  for (size_t i = 0; i < COUNT_OF(verbs); i++) {
    char *usage = format_text("Usage: plenum %s ", verbs[i]);
    const char *help = output_of(verbs[i], "--json", "--server", "embedded:", "--help");
    assert_contains(help, usage);
    assert_contains(help, "--server DESIGNATOR");
    assert_contains(output_of("--help"), usage + strlen("Usage: plenum"));
    free(usage);
  }
  assert_contains(output_of("shell", "--help"), "  update OBJECT NAME=VALUE... [tag=]\n");
}

TEST(version_comes_as_text_or_json) {
  ck_assert_str_eq(output_of("--version"), "plenum " PLENUM_VERSION "\n");
  ck_assert_str_eq(output_of("--json", "--version"), "{\"version\":\"" PLENUM_VERSION "\"}\n");
}

static const struct {
  const char *arguments[6], *cause;
} mistakes[] = {
    {{NULL}, "a command is needed"},
    {{"fly\033[2J"}, "no command \"fly\\x1b[2J\""},
    {{"list", "--colour"}, "no option --colour"},
    {{"list", "-xy"}, "no option -xy"},
    {{"list", "--server"}, "--server needs a value"},
    {{"list", "--class", "X"}, "`list` does not take --class"},
    {{"list", "F"}, "\"F\" is one operand too many"},
    {{"create", "F"}, "`create` needs NAME FILE..."},
    {{"fom"}, "`fom` needs FILE..."},
    {{"tree", "F", "--floors=-1"}, "--floors takes a number"},
    {{"bench", "--size", "7"}, "--size takes a number from 8"},
    {{"bench", "a.xml"}, "needs --fom"},
    {{"demo", "circus"}, "no demo \"circus\". There is: floors, seaport"},
    {{"demo", "--cargo=5"}, "`demo floors` does not take --cargo"},
    {{"demo", "seaport", "--class=X"}, "`demo seaport` does not take --class"},
    {{"demo", "seaport", "--cargo=0"}, "--cargo takes a number from 1 to 1000000, not \"0\""},
    {{"demo", "seaport", "--cargo=1000001"}, "from 1 to 1000000, not \"1000001\""},
    {{"demo", "seaport", "--cargo=-5"}, "from 1 to 1000000, not \"-5\""},
    {{"user"}, "`user` needs ACTION"},
    {{"user", "delete", "a"}, "add, remove or list, but not \"delete\""},
    {{"user", "list"}, "`user list` needs --users FILE"},
    {{"user", "list", "--realm=r"}, "`user list` does not take --realm"},
    {{"user", "add", "a", "hunter2"}, "never a password"},
    {{"user", "add", "a\tb", "--users=u"}, "control characters, as \"a\\x09b\""},
    {{"user", "add", "a", "--users=u", "--realm="}, "a realm must have"},
    {{"doctor", "sip:127.0.0.1:9"}, "one operand too many for `doctor`"},
    {{"ca"}, "`ca` needs DIR"},
    {{"invite", "F"}, "`invite` needs NAME URI..."},
    {{"invite", "F", "tower"}, "cannot use the URI \"tower\""},
    {{"invite", "F", "sip:a@b>\r\nX: y"}, "must be percent-encoded"},
    {{"invite", "F", "sip:a@b;METHOD=BYE"}, "takes no method"},
    {{"remove", "F", ""}, "not empty"},
    {{"answer", "--", "true"}, "`answer` needs --from"},
    {{"answer", "--from=sip:host", "--", "true"}, "names no user"},
};

TEST(wrong_usage_exits_with_2_and_says_why, .rows = COUNT_OF(mistakes)) {
  setenv("PLENUM_SERVER", "embedded:", 1);
  struct process *plenum = run_plenum(mistakes[_i].arguments, NULL, 2);
  assert_contains(process_log(plenum), mistakes[_i].cause);
  ck_assert_str_eq(process_output(plenum), "");
}

static const char *const need_a_server[][4] = {{"list"},         {"create", "F", "a.xml"},
                                               {"destroy", "F"}, {"tree", "F"},
                                               {"watch", "F"},   {"shell"},
                                               {"demo"},         {"bench"}};

TEST(without_a_server_the_error_names_its_address, .rows = COUNT_OF(need_a_server)) {
  /* A port that is ours, and on which nothing listens. */
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  int holder = socket(AF_INET, SOCK_STREAM, 0);
  ck_assert_int_eq(bind(holder, (struct sockaddr *)&address, size), 0);
  ck_assert_int_eq(getsockname(holder, (struct sockaddr *)&address, &size), 0);
  char *place = format_text("127.0.0.1:%u", ntohs(address.sin_port));
  char *option = format_text("--server=sip:%s;transport=tcp", place);
  const char *const *words = need_a_server[_i];
  const char *errors = errors_of(1, option, words[0], words[1], words[2]);
  assert_contains(errors, place);
  assert_contains(errors, "ConnectionFailed");
  free(option);
  free(place);
  close(holder);
}

TEST(output_that_cannot_be_written_is_a_failure) {
  struct process *shell = process_run(
      WORDS("sh", "-c", "\"$0\" --version >/dev/full", build_path("tools/plenum/plenum")), NULL,
      NULL);
  assert_contains(process_log(shell), "cannot write the output");
  finish(shell, 1);
}
