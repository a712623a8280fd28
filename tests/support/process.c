#include "support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "support/suite.h"

enum { PIPE_BYTES = 1 << 20, READ_STEP = 64 << 10, NOT_RUN = 127, SIGNALLED = 128, TAIL = 1500 };

__attribute__((noreturn)) static void become(const char *const *arguments,
                                             const char *const *environment, pid_t parent) {
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  signal(SIGPIPE, SIG_DFL);
  if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
    _exit(NOT_RUN);
  for (; environment && *environment; environment++)
    putenv((char *)*environment);
  closefrom(STDERR_FILENO + 1);
  execvp(arguments[0], (char *const *)arguments);
  dprintf(STDERR_FILENO, "cannot run %s: %s\n", arguments[0], strerror(errno));
  _exit(NOT_RUN);
}

/* Returns the child's end. */
static int open_stream(struct process_stream *stream) {
  int ends[2];
  ck_assert_int_eq(pipe2(ends, O_CLOEXEC), 0);
  fcntl(ends[0], F_SETPIPE_SZ, PIPE_BYTES);
  stream->descriptor = ends[0];
  return ends[1];
}

struct process *process_start(const char *const *arguments, const char *const *environment) {
  struct process *process = NEW(struct process);
  /* A socket, since a write to one can be kept from raising SIGPIPE. */
  int input[2];
  ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, input), 0);
  process->input = input[0];
  int standard[] = {input[1], open_stream(&process->output), open_stream(&process->log)};
  pid_t parent = getpid();
  process->id = fork();
  for (int i = 0; i < (int)COUNT_OF(standard); i++)
    process->id == 0 ? dup2(standard[i], i) : close(standard[i]);
  if (process->id == 0)
    become(arguments, environment, parent);
  ck_assert_int_gt(process->id, 0);
  return process;
}

static void close_descriptor(int *descriptor) {
  if (*descriptor >= 0)
    close(*descriptor);
  *descriptor = -1;
}

static void read_stream(struct process_stream *stream) {
  ssize_t got = read(stream->descriptor, buffer_reserve(&stream->text, READ_STEP), READ_STEP);
  if (got > 0)
    stream->text.size += (size_t)got;
  else if (got == 0 || errno != EINTR)
    close_descriptor(&stream->descriptor);
}

/* Waits for something to read or, if `input` is not -1, for room there. Returns whether it read. */
static bool pump(struct process *process, int input, int milliseconds) {
  struct pollfd watched[] = {{process->output.descriptor, POLLIN, 0},
                             {process->log.descriptor, POLLIN, 0},
                             {input, POLLOUT, 0}};
  poll(watched, COUNT_OF(watched), milliseconds);
  if (watched[0].revents)
    read_stream(&process->output);
  if (watched[1].revents)
    read_stream(&process->log);
  return watched[0].revents || watched[1].revents;
}

/* Returns false if the child has closed its input. */
static bool send_all(struct process *process, const char *text) {
  for (size_t left = strlen(text); left;) {
    ssize_t sent = send(process->input, text, left, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent < 0 && errno != EAGAIN)
      return false;
    if (sent < 0)
      pump(process, process->input, -1);
    else
      text += sent, left -= (size_t)sent;
  }
  return true;
}

static const char *tail_of(struct process_stream *stream) {
  return buffer_text(&stream->text) + (stream->text.size > TAIL ? stream->text.size - TAIL : 0);
}

void process_write(struct process *process, const char *text) {
  if (!send_all(process, text))
    ck_abort_msg("the child no longer reads; its log: %s", process_log(process));
}

void process_close_input(struct process *process) {
  if (process->input >= 0)
    shutdown(process->input, SHUT_WR);
  close_descriptor(&process->input);
}

static const char *await_line(struct process *process, struct process_stream *stream,
                              const char *part) {
  for (;;) {
    const char *start = buffer_text(&stream->text) + stream->searched;
    const char *end = memchr(start, '\n', stream->text.size - stream->searched);
    if (!end && stream->descriptor < 0)
      ck_abort_msg("the child ended with no line that has \"%s\"\noutput: %s\nlog: %s", part,
                   tail_of(&process->output), tail_of(&process->log));
    if (!end) {
      pump(process, -1, -1);
      continue;
    }
    size_t length = (size_t)(end - start);
    stream->searched += length + 1;
    if (memmem(start, length, part, strlen(part))) {
      free(process->line);
      return process->line = copy_bytes(start, length);
    }
  }
}

const char *process_await_output(struct process *process, const char *part) {
  return await_line(process, &process->output, part);
}

const char *process_await_log(struct process *process, const char *part) {
  return await_line(process, &process->log, part);
}

static const char *text_so_far(struct process *process, struct process_stream *stream) {
  while (pump(process, -1, 0))
    continue;
  return buffer_text(&stream->text);
}

const char *process_output(struct process *process) {
  return text_so_far(process, &process->output);
}

const char *process_log(struct process *process) {
  return text_so_far(process, &process->log);
}

void process_signal(struct process *process, int signal_number) {
  if (!process->ended)
    ck_assert_int_eq(kill(process->id, signal_number), 0);
}

static void reap(struct process *process) {
  int status = 0;
  if (process->ended)
    return;
  while (waitpid(process->id, &status, 0) < 0)
    ck_assert_int_eq(errno, EINTR);
  process->ended = true;
  process->status = WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

int process_wait(struct process *process) {
  process_close_input(process);
  while (process->output.descriptor >= 0 || process->log.descriptor >= 0)
    pump(process, -1, -1);
  reap(process);
  return process->status;
}

int process_stop(struct process *process) {
  process_signal(process, SIGTERM);
  return process_wait(process);
}

struct process *process_run(const char *const *arguments, const char *const *environment,
                            const char *input) {
  struct process *process = process_start(arguments, environment);
  send_all(process, input ? input : "");
  process_wait(process);
  return process;
}

void process_free(struct process *process) {
  process_signal(process, SIGKILL);
  reap(process);
  process_close_input(process);
  close_descriptor(&process->output.descriptor);
  close_descriptor(&process->log.descriptor);
  buffer_free(&process->output.text);
  buffer_free(&process->log.text);
  free(process->line);
  free(process->uri);
  free(process);
}

struct process *start_plenumd_at(const char *uri, const char *configuration) {
  const char *file = scratch_path("plenumd.conf");
  ck_assert_int_eq(file_replace(file, bytes_of_text(configuration)), 0);
  struct process *plenumd = process_start(
      WORDS(build_path("tools/plenumd/plenumd"), "--config", file, "--listen", uri), NULL);
  plenumd->uri = copy_text(process_await_output(plenumd, "ready ") + strlen("ready "));
  return plenumd;
}

struct process *start_plenumd(const char *configuration) {
  return start_plenumd_at("sip:127.0.0.1:0", configuration);
}

const char *plenumd_uri(const struct process *plenumd) {
  return plenumd->uri;
}

void stop_plenumd(struct process *plenumd) {
  int status = process_stop(plenumd);
  ck_assert_msg(status == 0, "plenumd exited with %d: %s", status, tail_of(&plenumd->log));
  process_free(plenumd);
}

const char *sipp_is_absent(void) {
  /* NOLINTNEXTLINE(cert-env33-c): a fixed command */
  return system("command -v sipp >/dev/null") == 0 ? NULL : "SIPp is not installed";
}
