#include "options.h"

#include <getopt.h>

#include "base/error.h"
#include "base/text.h"
#include "sip/answerer/answerer.h"
#include "sip/designator.h"

const char options_help[] =
    "Usage: plenumd [OPTION]...\n"
    "Serves HLA federations as SIP conferences, until SIGTERM or SIGINT.\n"
    "SIGHUP reloads the users, the policy and the certificates.\n"
    "\n"
    "  --config FILE    read settings from FILE; the other options override it\n"
    "  --listen URI     listen at sip:ADDRESS[:PORT][;transport=udp|tcp], which may be repeated;\n"
    "                   port 0 picks a free one (default: " DEFAULT_SERVER_URI ")\n"
    "  --state-dir DIR  keep what outlasts a restart in DIR\n"
    "  --check          check the settings, print them and exit\n"
    "  --insecure       allow listening beyond loopback, where anyone could then join\n"
    "  --help           print this and exit\n"
    "  --version        print the version and exit\n"
    "\n"
    "Once it serves, it prints \"ready URI\" on standard output. Logs go to standard error.\n"
    "Exit status: 0 done, 1 failed, 2 wrong usage.\n";

enum flag { CONFIG = 256, LISTEN, STATE_DIR, CHECK, INSECURE, VERSION, HELP = 'h' };

static const struct option flags[] = {
    {"config", required_argument, NULL, CONFIG},       {"listen", required_argument, NULL, LISTEN},
    {"state-dir", required_argument, NULL, STATE_DIR}, {"check", no_argument, NULL, CHECK},
    {"insecure", no_argument, NULL, INSECURE},         {"help", no_argument, NULL, HELP},
    {"version", no_argument, NULL, VERSION},           {0},
};

static plenum_status take_once(const char *name, const char **value) {
  if (*value)
    return failure(PLENUM_INVALID_ARGUMENT, "%s is given twice", name);
  if (text_is_empty(optarg))
    return failure(PLENUM_INVALID_ARGUMENT, "%s needs a value", name);
  *value = optarg;
  return PLENUM_OK;
}

static plenum_status take_listen(struct options *options) {
  char *address;
  TRY(answerer_resolve(optarg, &address));
  free(address);
  array_push(&options->listen, optarg);
  return PLENUM_OK;
}

static plenum_status take_flag(int flag, const char *word, struct options *options) {
  switch (flag) {
  case CONFIG:
    return take_once("--config", &options->config);
  case STATE_DIR:
    return take_once("--state-dir", &options->state_dir);
  case LISTEN:
    return take_listen(options);
  case ':':
    return failure(PLENUM_INVALID_ARGUMENT, "%s needs a value", word);
  case '?':
    return failure(PLENUM_INVALID_ARGUMENT, "unknown option %s", word);
  default:
    options->check |= flag == CHECK;
    options->insecure |= flag == INSECURE;
    options->help |= flag == HELP;
    options->version |= flag == VERSION;
    return PLENUM_OK;
  }
}

plenum_status options_parse(int count, char **arguments, struct options *options) {
  *options = (struct options){0};
  for (;;) {
    const char *word = arguments[optind];
    int flag = getopt_long(count, arguments, "+:h", flags, NULL);
    if (flag == -1)
      break;
    TRY(take_flag(flag, word, options));
  }
  if (optind < count)
    return failure(PLENUM_INVALID_ARGUMENT, "unexpected argument \"%s\"", arguments[optind]);
  return PLENUM_OK;
}

void options_free(struct options *options) {
  array_free(&options->listen);
}

plenum_status options_apply(const struct options *options, struct configuration *configuration) {
  if (options->config)
    TRY(configuration_read(configuration, options->config));
  if (options->listen.count)
    configuration_set_listen(configuration, options->listen.items, options->listen.count);
  if (options->state_dir) {
    free(configuration->server.state_dir);
    configuration->server.state_dir = copy_text(options->state_dir);
  }
  configuration->server.insecure |= options->insecure;
  return PLENUM_OK;
}
