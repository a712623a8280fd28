#include <errno.h>
#include <signal.h>
#include <stdio.h>

#include "base/error.h"
#include "channel/socket.h"
#include "journal.h"
#include "options.h"
#include "rti/federation/focus.h"
#include "server/policy_file.h"
#include "server/server.h"

enum { EXIT_USAGE = 2 };

static plenum_status print(const char *text) {
  if (fputs(text, stdout) == EOF || fflush(stdout) == EOF)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot write to standard output: %s",
                   strerror(errno));
  return PLENUM_OK;
}

static void announce(const struct server *server, size_t listeners) {
  for (size_t i = 0; i < listeners; i++)
    log_info("plenumd " PLENUM_VERSION " listens on %s", server_uri(server, i));
  char *ready = format_text("ready %s\n", server_uri(server, 0));
  if (print(ready) != PLENUM_OK)
    log_warning("%s", plenum_last_error());
  free(ready);
}

static void put_in_force(struct focus *focus, void *policy) {
  focus_set_policy(focus, policy);
}

static plenum_status reload_policy(struct server *server, struct configuration *configuration) {
  struct policy *policy = NULL;
  TRY(policy_file_read(configuration->policy_file, &policy));
  server_each_focus(server, put_in_force, policy);
  policy_free(configuration->server.policy);
  configuration->server.policy = policy;
  return PLENUM_OK;
}

static bool has_failed(plenum_status status) {
  if (status != PLENUM_OK)
    log_error("%s; what was in force stays so", plenum_last_error());
  return status != PLENUM_OK;
}

/* One bad file does not hold back the others. */
static void reload(struct server *server, struct configuration *configuration) {
  int failures = has_failed(journal_open_audit_file(configuration->audit_file));
  failures += has_failed(server_reload(server, &configuration->server));
  failures += has_failed(reload_policy(server, configuration));
  log_info("reloaded %s", failures ? "the rest" : "users, policy and certificates");
}

static plenum_status serve(struct configuration *configuration) {
  /* Blocked before any thread starts, so that only sigwait sees them. */
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTERM);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGHUP);
  pthread_sigmask(SIG_BLOCK, &signals, NULL);
  allow_many_sockets();

  struct server *server;
  TRY(journal_open_audit_file(configuration->audit_file));
  TRY(server_start(&configuration->server, &server));
  announce(server, configuration->server.listen.count);
  int received = SIGTERM;
  while (sigwait(&signals, &received) == 0 && received == SIGHUP)
    reload(server, configuration);
  log_info("stopping on SIG%s", sigabbrev_np(received));
  server_stop(server);
  return PLENUM_OK;
}

static plenum_status check(const struct configuration *configuration) {
  TRY(journal_check_audit_file(configuration->audit_file));
  TRY(server_check(&configuration->server));
  struct buffer text = {0};
  configuration_print(configuration, &text);
  plenum_status status = print(buffer_text(&text));
  buffer_free(&text);
  return status;
}

static plenum_status run(const struct options *options, struct configuration *configuration) {
  if (options->help)
    return print(options_help);
  if (options->version)
    return print("plenumd " PLENUM_VERSION "\n");
  TRY(options_apply(options, configuration));
  TRY(policy_file_read(configuration->policy_file, &configuration->server.policy));
  journal_start(configuration->log_level);
  return options->check ? check(configuration) : serve(configuration);
}

int main(int count, char **arguments) {
  struct options options;
  struct configuration configuration;
  int result = EXIT_SUCCESS;
  signal(SIGPIPE, SIG_IGN);
  configuration_init(&configuration);
  if (options_parse(count, arguments, &options) != PLENUM_OK) {
    fprintf(stderr, "plenumd: %s\nTry plenumd --help.\n", plenum_last_error());
    result = EXIT_USAGE;
  } else if (run(&options, &configuration) != PLENUM_OK) {
    fprintf(stderr, "plenumd: %s\n", plenum_last_error());
    result = EXIT_FAILURE;
  }
  policy_free(configuration.server.policy);
  configuration_free(&configuration);
  options_free(&options);
  return result;
}
