/* Running `plenum` as a user does. Nothing here uses the default server. */
#ifndef PLENUM_TESTS_TOOLS_RUN_H
#define PLENUM_TESTS_TOOLS_RUN_H

#include <jansson.h>

#include "base/text.h"
#include "support/process.h"
#include "support/suite.h"

/* Starts plenumd, makes it $PLENUM_SERVER, and creates federation F from our Airspace FOM. */
struct process *start_airspace(void);

struct process *start_plenum(const char *const *arguments);
/* Runs it to its end and checks its exit status. The result lasts until the next run. */
struct process *run_plenum(const char *const *arguments, const char *input, int status);
#define output_of(...) process_output(run_plenum(WORDS(__VA_ARGS__), NULL, 0))
#define errors_of(status, ...) process_log(run_plenum(WORDS(__VA_ARGS__), NULL, status))

/* Checks the exit status, and frees the process. */
void finish(struct process *process, int status);

/* Checks that every line is JSON, and returns the last. It lasts until the next call. */
json_t *last_json_line(const char *output);

/* As scratch_file, for a module whose `objects` has these classes below the root. */
const char *scratch_module(const char *name, const char *classes);

/* A row of foms/expected.tsv in the shared folder. */
struct fom_set {
  char *name;
  const char *paths[32]; /* ends with NULL */
  long counts[4];
};

enum { FOM_SET_COUNT = 22 };
const struct fom_set *fom_set(int row);

#endif
