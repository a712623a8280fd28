#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include "identity/users.h"
#include "run.h"

#define USERS "--users", scratch_path("users")

static void expect_password(const char *realm, const char *password) {
  struct users *users = NULL;
  assert_ok(users_read(scratch_path("users"), &users));
  struct digest_hex expected = digest_secret(DIGEST_SHA256, "tower", realm, password);
  ck_assert_str_eq(users_secret(users, "tower", DIGEST_SHA256)->text, expected.text);
  users_free(users);
}

TEST(users_are_added_changed_listed_and_removed) {
  setenv("PLENUM_PASSWORD", "1", 1);
  ck_assert_str_eq(output_of("user", "add", "tower", USERS, "--realm=lab"), "Added user tower\n");
  ck_assert_str_eq(output_of("user", "add", "Zoë", USERS, "--json"), "{\"added\":\"Zoë\"}\n");
  setenv("PLENUM_PASSWORD", "2", 1);
  ck_assert_str_eq(output_of("user", "add", "tower", USERS, "--json"), "{\"changed\":\"tower\"}\n");
  expect_password("lab", "2");
  ck_assert_str_eq(output_of("user", "list", USERS), "tower\nZoë\n");
  ck_assert_str_eq(output_of("user", "remove", "Zoë", USERS, "--json"), "{\"removed\":\"Zoë\"}\n");
  ck_assert_str_eq(output_of("user", "list", USERS, "--json"),
                   "{\"name\":\"tower\",\"realm\":\"lab\"}\n");
  assert_contains(errors_of(1, "user", "remove", "Zoë", USERS), "has no user \"Zoë\"");
}

TEST(a_new_password_comes_from_a_file_or_the_environment_or_the_input) {
  setenv("PLENUM_PASSWORD", "environment", 1);
  output_of("user", "add", "tower", USERS, "--password-file", scratch_file("password", "file\r\n"));
  expect_password("plenum", "file");
  assert_contains(errors_of(0, "user", "add", "tower", USERS), "$PLENUM_PASSWORD");
  expect_password("plenum", "environment");
  unsetenv("PLENUM_PASSWORD");
  run_plenum(WORDS("user", "add", "tower", USERS), "\ufeffinput\r\n", 0);
  expect_password("plenum", "input");
  assert_contains(errors_of(1, "user", "add", "tower", USERS), "standard input: there is no pass");
  expect_password("plenum", "input");
}

struct terminal {
  int keyboard, line;
  struct process *plenum;
  struct buffer screen;
};

static void await_screen(struct terminal *terminal, const char *part) {
  while (!strstr(buffer_text(&terminal->screen), part)) {
    char byte = 0;
    ck_assert_int_eq(read(terminal->keyboard, &byte, 1), 1);
    buffer_append(&terminal->screen, &byte, 1);
  }
}

static struct terminal add_at_a_terminal(void) {
  struct terminal terminal = {.keyboard = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)};
  ck_assert_int_eq(unlockpt(terminal.keyboard), 0);
  const char *line = ptsname(terminal.keyboard);
  terminal.line = open(line, O_RDWR | O_NOCTTY | O_CLOEXEC);
  terminal.plenum =
      process_start(WORDS("sh", "-c", "exec \"$@\" <\"$0\" 2>\"$0\"", line,
                          build_path("tools/plenum/plenum"), "user", "add", "tower", USERS),
                    WORDS("PLENUM_PASSWORD"));
  await_screen(&terminal, "New password: ");
  return terminal;
}

static void type(const struct terminal *terminal, const char *text) {
  ck_assert_int_eq(write(terminal->keyboard, text, strlen(text)), (ssize_t)strlen(text));
}

static void finish_with_echo(struct terminal *terminal, int status) {
  struct termios settings;
  finish(terminal->plenum, status);
  ck_assert_int_eq(tcgetattr(terminal->line, &settings), 0);
  ck_assert(settings.c_lflag & ECHO);
  ck_assert_int_eq(access(scratch_path("users"), F_OK), status ? -1 : 0);
  buffer_free(&terminal->screen);
}

TEST(a_terminal_asks_twice_and_shows_nothing) {
  struct terminal terminal = add_at_a_terminal();
  type(&terminal, "hunter2\n");
  await_screen(&terminal, "again: ");
  type(&terminal, "hunter2\n");
  await_screen(&terminal, "again: \r\n");
  ck_assert_str_eq(buffer_text(&terminal.screen), "New password: \r\nThe same again: \r\n");
  finish_with_echo(&terminal, 0);
  expect_password("plenum", "hunter2");
}

TEST(a_mistyped_password_adds_nobody) {
  struct terminal terminal = add_at_a_terminal();
  type(&terminal, "hunter2\nhunter3\n");
  await_screen(&terminal, "the two passwords differ");
  finish_with_echo(&terminal, 1);
}

TEST(an_interrupted_prompt_gives_the_echo_back) {
  struct terminal terminal = add_at_a_terminal();
  process_signal(terminal.plenum, SIGINT);
  finish_with_echo(&terminal, 1);
}
