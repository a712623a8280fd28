/* Getting a new password without showing it. */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "identity/password.h"
#include "program.h"

/* A terminal gives one line. Anything else is read to its end, since it may be UTF-16. */
static plenum_status read_input(bool is_terminal, char **password) {
  const char *origin = is_terminal ? "the terminal" : "standard input";
  struct pollfd waits[] = {{STDIN_FILENO, POLLIN, 0}, {stop_descriptor(), POLLIN, 0}};
  struct buffer content = {0};
  uint8_t *start = buffer_reserve(&content, PASSWORD_FILE_LIMIT + 1);
  int error = 0;
  for (ssize_t got = 1; got && !error && !(is_terminal && memchr(start, '\n', content.size));) {
    while (poll(waits, COUNT_OF(waits), -1) < 0 && errno == EINTR)
      continue;
    errno = ECANCELED;
    got = stop_requested()
              ? -1
              : read(STDIN_FILENO, start + content.size, content.capacity - content.size);
    content.size += got > 0 ? (size_t)got : 0;
    error = got < 0 ? errno : content.size > PASSWORD_FILE_LIMIT ? EFBIG : 0;
  }
  if (!error)
    return password_take(origin, &content, password);
  explicit_bzero(start, content.size);
  buffer_free(&content);
  return failure(PLENUM_INVALID_ARGUMENT, "%s: %s", origin, strerror(error));
}

static plenum_status ask(const char *question, char **password) {
  fputs(question, stderr);
  plenum_status status = read_input(true, password);
  fputc('\n', stderr);
  return status;
}

static plenum_status ask_twice(char **password) {
  char *again = NULL;
  TRY(ask("New password: ", password));
  plenum_status status = ask("The same again: ", &again);
  if (status == PLENUM_OK && !text_equal(*password, again))
    status = failure(PLENUM_INVALID_ARGUMENT, "the two passwords differ");
  password_free(again);
  if (status != PLENUM_OK) {
    password_free(*password);
    *password = NULL;
  }
  return status;
}

plenum_status obtain_new_password(const char *path, char **password) {
  TRY(password_read(path, password));
  /* It may be left over from logging in as somebody else. */
  if (*password && !path)
    print_notice("taking the password from $PLENUM_PASSWORD");
  if (*password)
    return PLENUM_OK;
  struct termios usual;
  if (tcgetattr(STDIN_FILENO, &usual) != 0)
    return read_input(false, password);
  struct termios silent = usual;
  silent.c_lflag &= ~(tcflag_t)(ECHO | ECHONL);
  catch_stop_signals(); /* so as to give the echo back */
  if (tcsetattr(STDIN_FILENO, TCSAFLUSH, &silent) != 0)
    return failure(PLENUM_INVALID_ARGUMENT, "cannot hide what is typed: %s", strerror(errno));
  plenum_status status = ask_twice(password);
  tcsetattr(STDIN_FILENO, TCSAFLUSH, &usual);
  return status;
}
