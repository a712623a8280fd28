/* Running `plenum doctor`, and reading what it says. All lasts until the case ends. */
#ifndef PLENUM_TESTS_TOOLS_CHECKUP_H
#define PLENUM_TESTS_TOOLS_CHECKUP_H

#include "identity/lab_ca.h"
#include "run.h"
#include "support/federation/leftovers.h"

/* For the cases that wait in vain. It is long enough for the steps that do get an answer. */
#define IMPATIENT " timeout=1"

/* Runs it with --json, and checks the result of each step in turn, given by its first letter: "ok",
 * "skipped", "warning" or "failed". It checks the conclusion and the exit status against those. */
void examine(const char *results, const char *designator_format, ...) PRINTF_LIKE(2);

/* Of the last run. */
json_t *step_named(const char *name);
const char *found_at(const char *step);
void assert_cause(const char *step, const char *cause);
/* The step's advice at this index is for that party, and has this in it. */
void assert_advice(const char *step, size_t index, const char *party, const char *part);
/* It asks the network's administrator for this way out, in words and as a rule. */
void assert_rule(const char *step, size_t index, const char *protocol, const char *host, int port);

/* It is stopped at the end. */
struct process *serve(const char *uri, const char *configuration);
int port_of(const struct process *plenumd);
/* It is killed at the end. */
void keep(struct process *process);
const struct lab_files *certify(enum lab_kind kind, const char *name, struct lab_validity validity);

#endif
