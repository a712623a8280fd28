#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>

#include "base/error.h"
#include "channel/socket.h"
#include "options.h"
#include "server/server.h"

enum { EXIT_USAGE = 2, NANOSECONDS_A_MILLISECOND = 1000000 };

static void log_to_standard_error(enum log_level level, const char *line) {
  struct timespec now;
  struct tm parts;
  char moment[sizeof "2000-01-01T00:00:00"];
  clock_gettime(CLOCK_REALTIME, &now);
  strftime(moment, sizeof moment, "%FT%T", gmtime_r(&now.tv_sec, &parts));
  fprintf(stderr, "%s.%03ldZ %s %s\n", moment, now.tv_nsec / NANOSECONDS_A_MILLISECOND,
          log_level_name(level), line);
}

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

static plenum_status serve(const struct server_settings *settings) {
  /* Blocked before any thread starts, so that only sigwait sees them. */
  sigset_t endings;
  sigemptyset(&endings);
  sigaddset(&endings, SIGTERM);
  sigaddset(&endings, SIGINT);
  pthread_sigmask(SIG_BLOCK, &endings, NULL);
  allow_many_sockets();

  struct server *server;
  TRY(server_start(settings, &server));
  announce(server, settings->listen.count);
  int ending = SIGTERM;
  sigwait(&endings, &ending);
  log_info("stopping on SIG%s", sigabbrev_np(ending));
  server_stop(server);
  return PLENUM_OK;
}

static plenum_status check(const struct configuration *configuration) {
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
  log_set_sink(log_to_standard_error, configuration->log_level);
  return options->check ? check(configuration) : serve(&configuration->server);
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
  configuration_free(&configuration);
  options_free(&options);
  return result;
}
