/* `plenum shell`: lines go in, and replies and callbacks come out. */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "editor.h"

/* Room for the largest update that a server takes by default, in hex. */
enum { MAX_LINE_BYTES = 257 << 20, READ_BYTES = 64 << 10 };

/* Under a flood of callbacks, input still gets a turn this often. */
static const double turn_seconds = 0.05;

struct shell {
  const struct options *options;
  struct command_session *session;
  struct editor *editor; /* NULL unless on a terminal */
  int callbacks;         /* readable when some are waiting */
  size_t line_number;
  bool failed;
};

static void on_callback(void *context, const plenum_event *event, json_t *callback) {
  struct shell *shell = context;
  if (shell->editor)
    editor_hide(shell->editor);
  print_callback(callback, shell->options->json);
  if (event->kind == PLENUM_EVENT_CONNECTION_LOST && !shell->editor) {
    print_notice("the connection is lost: %s", json_text_at(callback, "explanation"));
    shell->failed = true;
  }
}

static bool run_callbacks(struct shell *shell) {
  bool more = false;
  plenum_evoke_many(command_session_rti(shell->session), 0, turn_seconds, &more);
  if (shell->editor)
    editor_show(shell->editor);
  return more;
}

static bool wait_for_input(void *context) {
  struct shell *shell = context;
  struct pollfd sources[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                             {.fd = shell->callbacks, .events = POLLIN},
                             {.fd = stop_descriptor(), .events = POLLIN}};
  while (!stop_requested() && !output_error()) {
    if (poll(sources, COUNT_OF(sources), -1) <= 0)
      continue;
    if (sources[1].revents)
      run_callbacks(shell);
    if (sources[0].revents)
      return true;
  }
  return false;
}

static void print_reply(struct shell *shell, json_t *reply) {
  const char *status = json_text_at(reply, "status"), *message = json_text_at(reply, "message");
  struct buffer text = {0};
  json_t *result = json_object_get(reply, "result");
  if (shell->options->json)
    command_put_json(&text, reply);
  else if (result)
    command_put_result(&text, result);
  if (text.size)
    print_buffer(&text);
  if (*status && !shell->editor)
    print_notice("line %zu: %s (%s)", shell->line_number, message, status);
  else if (*status && !shell->options->json)
    print_notice("%s (%s)", message, status);
}

static void run_line(struct shell *shell, plenum_bytes line) {
  static const char byte_order_mark[] = "\xef\xbb\xbf";
  size_t mark_size = sizeof byte_order_mark - 1;
  if (line.size >= mark_size && memcmp(line.data, byte_order_mark, mark_size) == 0)
    line = (plenum_bytes){(const char *)line.data + mark_size, line.size - mark_size};
  shell->line_number++;
  json_t *reply = command_run_line(shell->session, line);
  if (!reply)
    return;
  print_reply(shell, reply);
  /* A slip of the fingers does not make a session a failure. */
  shell->failed |= !shell->editor && !json_is_true(json_object_get(reply, "ok"));
  json_decref(reply);
  run_callbacks(shell);
}

static bool goes_on(const struct shell *shell) {
  return !command_session_ended(shell->session) && !stop_requested() && !output_error();
}

static void read_terminal(struct shell *shell) {
  shell->editor = editor_new(shell->session, wait_for_input, shell);
  print_notice("Connected. Type `help`, or press Tab; Ctrl-D leaves.");
  while (goes_on(shell)) {
    const char *line = editor_read_line(shell->editor);
    if (line)
      run_line(shell, bytes_of_text(line));
    if (stop_signal() == SIGINT)
      forget_stop_signal();
    else if (!line)
      break;
  }
  editor_free(shell->editor);
  shell->editor = NULL;
}

/* Runs the lines that the last `fresh` bytes complete, and keeps the rest. */
static void run_whole_lines(struct shell *shell, struct buffer *input, size_t fresh) {
  uint8_t *start = input->data, *end = input->data + input->size;
  for (uint8_t *newline = memchr(end - fresh, '\n', fresh); newline && goes_on(shell);
       newline = memchr(start, '\n', (size_t)(end - start))) {
    run_line(shell, (plenum_bytes){start, (size_t)(newline - start)});
    start = newline + 1;
  }
  input->size = (size_t)(end - start);
  if (start != input->data)
    memmove(input->data, start, input->size);
}

static plenum_status read_pipe(struct shell *shell, struct buffer *input) {
  while (goes_on(shell) && wait_for_input(shell)) {
    ssize_t size = read(STDIN_FILENO, buffer_reserve(input, READ_BYTES), READ_BYTES);
    if (size < 0 && (errno == EINTR || errno == EAGAIN))
      continue;
    if (size < 0)
      return failure(PLENUM_INVALID_ARGUMENT, "cannot read the input: %s", strerror(errno));
    if (!size) {
      run_line(shell, buffer_bytes(input));
      break;
    }
    input->size += (size_t)size;
    run_whole_lines(shell, input, (size_t)size);
    if (input->size > MAX_LINE_BYTES)
      return failure(PLENUM_LIMIT_EXCEEDED, "line %zu is longer than %d bytes",
                     shell->line_number + 1, MAX_LINE_BYTES);
  }
  shell->failed |= stop_requested(); /* the script was cut short */
  return PLENUM_OK;
}

enum exit_status run_shell(const struct options *options) {
  struct shell shell = {.options = options};
  struct buffer input = {0};
  shell.session = command_session_new((struct command_host){.server = options->server,
                                                            .context = &shell,
                                                            .on_callback = on_callback,
                                                            .interrupted = stop_requested});
  plenum_status status = command_session_connect(shell.session, NULL);
  if (status == PLENUM_OK)
    status = plenum_descriptor(command_session_rti(shell.session), &shell.callbacks);
  catch_stop_signals();
  if (status == PLENUM_OK && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO))
    read_terminal(&shell);
  else if (status == PLENUM_OK)
    status = read_pipe(&shell, &input);
  command_session_free(shell.session);
  buffer_free(&input);
  return shell.failed && status == PLENUM_OK ? EXIT_FAILED : report(status);
}
