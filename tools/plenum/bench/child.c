#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/bench.h"

plenum_status child_fork(struct child *child) {
  int sockets[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot make a socket: %s", strerror(errno));
  pid_t id = fork();
  if (id < 0) {
    set_last_error("cannot start a process: %s", strerror(errno));
    close(sockets[0]);
    close(sockets[1]);
    return PLENUM_RTI_INTERNAL_ERROR;
  }
  *child = (struct child){id, sockets[id ? 0 : 1]};
  close(sockets[id ? 1 : 0]);
  if (!id) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setpgid(0, 0); /* Ctrl-C is for the parent, which then ends things in order */
  }
  return PLENUM_OK;
}

void child_stop(struct child *child) {
  if (!child->id)
    return;
  kill(child->id, SIGTERM);
  close(child->socket);
  waitpid(child->id, NULL, 0);
  child->id = 0;
}

/* Looks beside this program, then where a build folder has it, then on the PATH. */
static _Noreturn void become_plenumd(int output) {
  static const char *const places[] = {"plenumd", "../plenumd/plenumd"};
  char folder[PATH_MAX] = "";
  if (readlink("/proc/self/exe", folder, sizeof folder - 1) > 0)
    strrchr(folder, '/')[1] = '\0';
  /* Its log is of interest only if it fails to start, and then comes in place of `ready`. */
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  char name[] = "plenumd", option[] = "--listen", uri[] = "sip:127.0.0.1:0";
  char *arguments[] = {name, option, uri, NULL};
  for (size_t i = 0; *folder && i < COUNT_OF(places); i++) {
    char *path = format_text("%s%s", folder, places[i]);
    execv(path, arguments);
    free(path);
  }
  execvp(name, arguments);
  dprintf(output, "it is neither in %s nor on the PATH\n", folder);
  _exit(EXIT_FAILED);
}

/* Returns false at the end of the input. */
static bool read_line(int input, struct buffer *line) {
  char byte = 0;
  if (read(input, &byte, 1) != 1)
    return false;
  line->size = 0;
  while (byte != '\n') {
    buffer_append_byte(line, (uint8_t)byte);
    if (read(input, &byte, 1) != 1)
      break;
  }
  return true;
}

plenum_status child_start_plenumd(struct child *child, char **uri) {
  static const char ready[] = "ready ";
  TRY(child_fork(child));
  if (!child->id)
    become_plenumd(child->socket);
  struct buffer line = {0};
  *uri = NULL;
  while (!*uri && read_line(child->socket, &line))
    if (text_starts_with(buffer_text(&line), ready))
      *uri = copy_text(buffer_text(&line) + strlen(ready));
  if (!*uri)
    set_last_error("plenumd did not start: %s", buffer_text(&line));
  shutdown(child->socket, SHUT_RD); /* or a long log would fill it, and stall the server */
  buffer_free(&line);
  return *uri ? PLENUM_OK : PLENUM_CONNECTION_FAILED;
}
