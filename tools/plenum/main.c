#include <errno.h>
#include <signal.h>

#include "program.h"

#define MANY SIZE_MAX

static void print_shell_commands(void) {
  struct buffer summary = {0};
  command_put_summary(&summary);
  print_buffer(&summary);
}

static const struct verb {
  const char *name, *operands;
  size_t least, most;
  unsigned options;
  const char *help;
  enum exit_status (*run)(const struct options *options);
  void (*print_more_help)(void);
} verbs[] = {
    {"demo", "[NAME]", 0, 1, TAKES(FOM) | TAKES(CLASS) | TAKES(CARGO),
     "Run a small federation, and narrate and check it", run_demo, print_demos},
    {"fom", "FILE...", 1, MANY, 0, "Check FOM modules, and show their class tree", run_fom, NULL},
    {"create", "NAME FILE...", 2, MANY, 0, "Create a federation from FOM modules", run_create,
     NULL},
    {"destroy", "NAME", 1, 1, 0, "Destroy a federation that has no members", run_destroy, NULL},
    {"list", "", 0, 0, 0, "List the server's federations", run_list, NULL},
    {"tree", "NAME", 1, 1, TAKES(FLOORS), "Show a federation's conferences, delegates and floors",
     run_tree, NULL},
    {"watch", "NAME [CLASS]", 1, 2, 0, "Print objects and interactions as they happen", run_watch,
     NULL},
    {"shell", "", 0, 0, 0, "Be a federate, typed or piped line by line", run_shell,
     print_shell_commands},
    {"doctor", "", 0, 0, 0, "Walk the path to the server, and say what to ask for", run_doctor,
     NULL},
    {"invite", "NAME URI...", 2, MANY, 0, "Have a federation's focus call federates in", run_invite,
     NULL},
    {"remove", "NAME FEDERATE", 2, 2, 0, "Put a federate out of a federation", run_remove, NULL},
    {"answer", "-- COMMAND...", 1, MANY, TAKES(FROM) | TAKES(ONCE),
     "Wait to be invited, and then start a command", run_answer, NULL},
    {"bench", "[NAME]", 0, MANY, TAKES(FOM) | TAKES(COUNT) | TAKES(SIZE) | TAKES(FEDERATES),
     "Measure speed, and what large federations cost", run_bench, print_benchmarks},
    {"user", "ACTION [NAME]", 1, MANY, TAKES(USERS) | TAKES(REALM) | TAKES(PASSWORD_FILE),
     "Add, remove or list the users who may log in", run_user, print_user_actions},
    {"ca", "DIR", 1, 1, TAKES(HOST) | TAKES(USER),
     "Make a certificate authority for a lab, and certificates", run_ca, NULL},
};

static enum exit_status print_help(void) {
  print_line("Usage: plenum COMMAND [OPERAND]... [OPTION]...");
  print_line("%s", "");
  print_line("Commands:");
  for (const struct verb *verb = verbs; verb < verbs + COUNT_OF(verbs); verb++)
    print_line("  %s %-*s %s", verb->name, 22 - (int)strlen(verb->name), verb->operands,
               verb->help);
  print_line("%s", "");
  options_print_help(EVERY_VERB);
  print_line("%s", "");
  print_line("Without --server, the server is $PLENUM_SERVER, or else sip:127.0.0.1:5060.");
  print_line("`plenum COMMAND --help` says more.");
  return EXIT_DONE;
}

static enum exit_status print_verb_help(const struct verb *verb) {
  if (text_starts_with(verb->operands, "--"))
    print_line("Usage: plenum %s [OPTION]... %s", verb->name, verb->operands);
  else
    print_line("Usage: plenum %s %s%s[OPTION]...", verb->name, verb->operands,
               *verb->operands ? " " : "");
  print_line("%s.", verb->help);
  print_line("%s", "");
  options_print_help(verb->options | (EVERY_VERB & ~TAKES(VERSION)));
  if (verb->print_more_help) {
    print_line("%s", "");
    verb->print_more_help();
  }
  return EXIT_DONE;
}

static enum exit_status print_version(bool as_json) {
  if (as_json)
    print_json(json_pack("{s:s}", "version", plenum_version()));
  else
    print_line("plenum %s", plenum_version());
  return EXIT_DONE;
}

static plenum_status find_verb(const char *name, const struct verb **verb) {
  if (!name)
    return failure(PLENUM_INVALID_ARGUMENT, "a command is needed, such as `plenum demo`");
  for (*verb = verbs; *verb < verbs + COUNT_OF(verbs); ++*verb)
    if (text_equal((*verb)->name, name))
      return PLENUM_OK;
  return failure(PLENUM_INVALID_ARGUMENT, "there is no command \"%s\"", name);
}

static plenum_status check_usage(const struct verb *verb, const struct options *options) {
  if (options->operands.count < verb->least)
    return failure(PLENUM_INVALID_ARGUMENT, "`%s` needs %s", verb->name, verb->operands);
  if (options->operands.count > verb->most)
    return failure(PLENUM_INVALID_ARGUMENT, "\"%s\" is one operand too many for `%s`",
                   options->operands.items[verb->most], verb->name);
  return options_check(options, verb->options | EVERY_VERB);
}

static enum exit_status run(int argc, char **argv, struct options *options) {
  const struct verb *verb = NULL;
  if (options_parse(argc, argv, options) != PLENUM_OK)
    return report_wrong_usage(NULL);
  if (options->given & TAKES(VERSION))
    return print_version(options->json);
  if (options->verb ? text_equal(options->verb, "help") : options->given & TAKES(HELP))
    return print_help();
  if (find_verb(options->verb, &verb) != PLENUM_OK)
    return report_wrong_usage(NULL);
  if (options->given & TAKES(HELP))
    return print_verb_help(verb);
  if (check_usage(verb, options) != PLENUM_OK)
    return report_wrong_usage(verb->name);
  return verb->run(options);
}

int main(int argc, char **argv) {
  /* A reader that goes away must not keep us from resigning. */
  signal(SIGPIPE, SIG_IGN);
  struct options options = {.floors = COMMAND_DEFAULT_FLOORS};
  enum exit_status status = run(argc, argv, &options);
  array_free(&options.operands);
  array_free(&options.foms);
  array_free(&options.hosts);
  array_free(&options.users);
  array_free(&options.callers);
  if (!output_error() || output_error() == EPIPE)
    return (int)status;
  print_notice("cannot write the output: %s", strerror(output_error()));
  return EXIT_FAILED;
}
