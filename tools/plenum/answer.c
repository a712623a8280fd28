/* plenum answer: a call chooses the federation's name, and nothing else about what is run. */
#include <signal.h>
#include <spawn.h>
#include <sys/eventfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "channel/thread.h"
#include "program.h"
#include "sip/caller/standby.h"

#define SERVER_VARIABLE "PLENUM_SERVER="
#define FEDERATION_VARIABLE "PLENUM_FEDERATION="
#define CHILD_CHECK_INTERVAL (50 * MILLISECOND)

enum { SIGNALLED = 128 };

/* Shared by the main thread and SIP's, under its lock. */
struct desk {
  const struct options *options;
  struct designator designator;
  char *server_setting;
  pthread_mutex_t lock;
  int bell;
  bool has_registered, is_closed;
  pid_t child; /* 0 unless the command is running */
  enum exit_status outcome;
};

static void close_desk(struct desk *desk, enum exit_status outcome) {
  desk->is_closed = true;
  desk->outcome = outcome;
  eventfd_write(desk->bell, 1);
}

/* Only the first try is fatal, since that shows a mistake rather than an outage. */
static void on_registration(void *context, plenum_status status) {
  struct desk *desk = context;
  pthread_mutex_lock(&desk->lock);
  if (status && !desk->has_registered && !desk->is_closed)
    close_desk(desk, report(status));
  else if (status && !desk->is_closed)
    print_notice("%s; trying again", plenum_last_error());
  else if (!status && desk->options->json)
    print_json(json_pack("{s:s}", "registered", desk->designator.user));
  else if (!status)
    print_line("Registered as %s, and waiting for a call", desk->designator.user);
  desk->has_registered |= !status;
  pthread_mutex_unlock(&desk->lock);
}

static void on_refusal(void *context, const char *reason) {
  (void)context;
  print_notice("refused a call: %s", reason);
}

/* With the signals and descriptors of a program that a shell has started. */
static int spawn(pid_t *child, char *const *arguments, char *const *environment) {
  posix_spawnattr_t attributes;
  posix_spawn_file_actions_t actions;
  sigset_t signals;
  posix_spawnattr_init(&attributes);
  posix_spawn_file_actions_init(&actions);
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
  int error = posix_spawnp(child, arguments[0], &actions, &attributes, arguments, environment);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  return error;
}

static plenum_status start_command(struct desk *desk, const char *federation) {
  ARRAY(char *) arguments = {0}, environment = {0};
  char *federation_setting = format_text(FEDERATION_VARIABLE "%s", federation);
  ARRAY_EACH (operand, &desk->options->operands)
    array_push(&arguments, (char *)*operand);
  array_push(&arguments, NULL);
  for (char **each = environ; *each; each++)
    if (!text_starts_with(*each, SERVER_VARIABLE) && !text_starts_with(*each, FEDERATION_VARIABLE))
      array_push(&environment, *each);
  array_push(&environment, desk->server_setting);
  array_push(&environment, federation_setting);
  array_push(&environment, NULL);
  int error = spawn(&desk->child, arguments.items, environment.items);
  array_free(&arguments);
  array_free(&environment);
  free(federation_setting);
  if (!error)
    return PLENUM_OK;
  print_notice("cannot run %s: %s", desk->options->operands.items[0], strerror(error));
  if (desk->options->given & TAKES(ONCE))
    close_desk(desk, EXIT_FAILED);
  return failure(PLENUM_RTI_INTERNAL_ERROR, "its command cannot be started");
}

static void reap(struct desk *desk, int flags) {
  int how = 0;
  if (!desk->child || waitpid(desk->child, &how, flags) == 0)
    return;
  int status = WIFEXITED(how) ? WEXITSTATUS(how) : SIGNALLED + WTERMSIG(how);
  desk->child = 0;
  if (desk->options->json)
    print_json(json_pack("{s:i}", "ended", status));
  else
    print_line("The command ended with status %d", status);
  if (desk->options->given & TAKES(ONCE))
    close_desk(desk, status ? EXIT_FAILED : EXIT_DONE);
}

static plenum_status take_call(struct desk *desk, const char *federation, const char *caller) {
  reap(desk, WNOHANG);
  if (desk->child || desk->is_closed)
    return failure(PLENUM_LIMIT_EXCEEDED, "it has taken another call");
  if (desk->options->json)
    print_json(json_pack("{s:s, s:s}", "called", federation, "by", caller));
  else
    print_line("Called into %s by %s", federation, caller);
  eventfd_write(desk->bell, 1);
  return start_command(desk, federation);
}

static plenum_status on_call(void *context, const char *federation, const char *caller) {
  struct desk *desk = context;
  pthread_mutex_lock(&desk->lock);
  plenum_status status = take_call(desk, federation, caller);
  pthread_mutex_unlock(&desk->lock);
  return status;
}

static void attend(struct desk *desk) {
  pthread_mutex_lock(&desk->lock);
  while (!desk->is_closed && !stop_requested()) {
    uint64_t deadline = desk->child ? clock_now() + CHILD_CHECK_INTERVAL : NEVER;
    pthread_mutex_unlock(&desk->lock);
    struct pollfd bells[] = {{desk->bell, POLLIN, 0}, {stop_descriptor(), POLLIN, 0}};
    poll_until(bells, COUNT_OF(bells), deadline);
    eventfd_read(desk->bell, &(eventfd_t){0});
    pthread_mutex_lock(&desk->lock);
    reap(desk, WNOHANG);
  }
  desk->is_closed = true;
  pthread_mutex_unlock(&desk->lock);
}

static plenum_status serve(struct desk *desk) {
  TRY(read_sip_designator(desk->options, &desk->designator));
  if (!desk->designator.user)
    return failure(PLENUM_INVALID_ARGUMENT, "the designator needs user=, the name to be called by");
  char *whole = designator_spell_out(desk->options->server);
  desk->server_setting = format_text(SERVER_VARIABLE "%s", whole);
  free(whole);
  struct standby *standby = NULL;
  TRY(standby_start(&(struct standby_settings){&desk->designator, desk->options->callers.items,
                                               desk->options->callers.count, on_registration,
                                               on_call, on_refusal, desk},
                    &standby));
  attend(desk);
  standby_stop(standby);
  if (desk->child)
    kill(desk->child, SIGTERM);
  reap(desk, 0);
  return PLENUM_OK;
}

static plenum_status check_callers(const struct options *options) {
  if (!options->callers.count)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "`answer` needs --from, which says whose calls may start the command");
  ARRAY_EACH (caller, &options->callers)
    if (standby_check_caller(*caller) != PLENUM_OK)
      return failure(PLENUM_INVALID_ARGUMENT, "--from: %s", plenum_last_error());
  return PLENUM_OK;
}

enum exit_status run_answer(const struct options *options) {
  if (check_callers(options) != PLENUM_OK)
    return report_wrong_usage(options->verb);
  struct desk desk = {.options = options,
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)};
  catch_stop_signals();
  signal(SIGCHLD, SIG_DFL); /* if it was ignored, there would be no status to wait for */
  enum exit_status status = report(serve(&desk));
  designator_free(&desk.designator);
  free(desk.server_setting);
  close(desk.bell);
  return status ?: desk.outcome;
}
