/* What the parts of the `plenum` program share. */
#ifndef PLENUM_TOOLS_PROGRAM_H
#define PLENUM_TOOLS_PROGRAM_H

#include "base/array.h"
#include "base/error.h"
#include "base/text.h"
#include "command/command.h"
#include "fom/fom.h"
#include "sip/designator.h"

enum exit_status { EXIT_DONE, EXIT_FAILED, EXIT_WRONG_USAGE };

/* options.c */

enum option_id {
  OPTION_FOM,
  OPTION_CLASS,
  OPTION_CARGO,
  OPTION_FLOORS,
  OPTION_COUNT,
  OPTION_SIZE,
  OPTION_FEDERATES,
  OPTION_USERS,
  OPTION_REALM,
  OPTION_PASSWORD_FILE,
  OPTION_HOST,
  OPTION_USER,
  OPTION_FROM,
  OPTION_ONCE,
  OPTION_SERVER,
  OPTION_JSON,
  OPTION_HELP,
  OPTION_VERSION
};

#define TAKES(option) (1U << OPTION_##option)
#define EVERY_VERB (TAKES(SERVER) | TAKES(JSON) | TAKES(HELP) | TAKES(VERSION))

struct options {
  unsigned given; /* TAKES bits */
  const char *verb;
  ARRAY(const char *) operands;
  ARRAY(const char *) foms, hosts, users, callers;
  const char *server, *class_name, *users_file, *realm, *password_file;
  uint64_t cargo, floors, count, size, federates;
  bool json;
};

plenum_status options_parse(int argc, char **argv, struct options *options);
plenum_status options_check(const struct options *options, unsigned allowed);
void options_print_help(unsigned allowed);

/* The verbs. Each reports its own errors. */
enum exit_status run_answer(const struct options *options);
enum exit_status run_bench(const struct options *options);
enum exit_status run_ca(const struct options *options);
enum exit_status run_create(const struct options *options);
enum exit_status run_demo(const struct options *options);
enum exit_status run_destroy(const struct options *options);
enum exit_status run_doctor(const struct options *options);
enum exit_status run_fom(const struct options *options);
enum exit_status run_invite(const struct options *options);
enum exit_status run_list(const struct options *options);
enum exit_status run_remove(const struct options *options);
enum exit_status run_shell(const struct options *options);
enum exit_status run_tree(const struct options *options);
enum exit_status run_user(const struct options *options);
enum exit_status run_watch(const struct options *options);

void print_benchmarks(void);
void print_demos(void);
void print_user_actions(void);

/* output.c. Each call writes a whole line and flushes it. Control characters are spelled out. */

void print_line(const char *format, ...) PRINTF_LIKE(1);
void print_notice(const char *format, ...) PRINTF_LIKE(1); /* on standard error */
/* These two take over their argument. The text must be printable already. */
void print_json(json_t *json);
void print_buffer(struct buffer *text);
void print_callback(json_t *callback, bool as_json);
/* Prints the last error unless the status is PLENUM_OK. */
enum exit_status report(plenum_status status);
/* Prints the last error, and where to find help. `verb` may be NULL. */
enum exit_status report_wrong_usage(const char *verb);
/* The errno of the first write to standard output that failed, or 0. */
int output_error(void);

static inline const char *plural(uint64_t count) {
  return count == 1 ? "" : "s";
}

/* What goes before an item of a tree, and before what hangs from it. */
static inline const char *branch(bool last) {
  return last ? "└─ " : "├─ ";
}

static inline const char *below_branch(bool last) {
  return last ? "   " : "│  ";
}

/* signals.c: SIGINT, SIGTERM and SIGHUP ask for a clean stop. A second SIGINT ends it all. */

void catch_stop_signals(void);
int stop_signal(void); /* 0 until one has come */
bool stop_requested(void);
void forget_stop_signal(void);
int stop_descriptor(void); /* readable once one has come */

/* prompt.c: from the file at `path`, else $PLENUM_PASSWORD, else the terminal or standard input.
 * The caller gives it to password_free. */

plenum_status obtain_new_password(const char *path, char **password);

/* federation.c. The caller frees the modules, which only name their files. */

plenum_module *modules_at(const char *const *paths, size_t count);
/* A name that no other run is using on a shared server, for the caller to free. */
char *unique_federation_name(const char *stem);
/* Switches off the advisories and reports that the FOM may have switched on for a federate. */
plenum_status switch_off_advisories(plenum_rti *rti);
plenum_status switch_off(plenum_rti *rti, plenum_switch which);

/* refer.c: the designator of a verb that speaks SIP itself, with its password. It is to be freed
 * either way. */

plenum_status read_sip_designator(const struct options *options, struct designator *designator);

/* fom.c */

plenum_status read_model(const plenum_module *modules, size_t count, struct fom **fom);

/* clocks.c: the branch of a tree that has logical times, if any federate has one. */

void print_clocks(json_t *federates, const char *indent, bool last);

/* tree.c: draws what command_describe_federation gives, with `indent` before each line. */

void print_tree(json_t *description, const char *indent);

#endif
