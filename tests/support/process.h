/* Child processes for end-to-end tests. A child is killed when the test's process ends, and
 * whatever goes wrong here fails the test. A wait that never ends meets the test's timeout. */
#ifndef PLENUM_TESTS_PROCESS_H
#define PLENUM_TESTS_PROCESS_H

#include <plenum/types.h>
#include <signal.h>
#include <sys/types.h>

/* src/base is not C++, which therefore sees no members. */
#ifndef __cplusplus
#include "base/buffer.h"

struct process_stream {
  int descriptor; /* -1 once it has ended */
  struct buffer text;
  size_t searched; /* the end of the last line that was waited for */
};

struct process {
  pid_t id;
  int input;
  struct process_stream output, log; /* standard output and standard error */
  bool ended;
  int status; /* once it has ended: its exit status, or 128 and the signal that killed it */
  char *line;
  char *uri; /* from start_plenumd */
};
#endif

PLENUM_BEGIN_DECLARATIONS

/* A list of text with the NULL that ends it. */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The program is looked for on the PATH. `environment`, which may be NULL, has NAME=VALUE to set
 * and NAME to unset. Call it from a thread that outlives the child, which dies with that thread. */
struct process *process_start(const char *const *arguments, const char *const *environment);

/* Starts it, gives it `input` (which may be NULL) and waits for it to end. */
struct process *process_run(const char *const *arguments, const char *const *environment,
                            const char *input);

void process_write(struct process *process, const char *text);
void process_close_input(struct process *process);

/* Each waits for a line that has `part` in it, after the line that it last returned, and returns
 * that without its newline. It lasts until the next wait. */
const char *process_await_output(struct process *process, const char *part);
const char *process_await_log(struct process *process, const char *part);

/* All that it has written so far, until the next call on this process. A child that writes more
 * than a megabyte stalls until some call here reads it. */
const char *process_output(struct process *process);
const char *process_log(struct process *process);

void process_signal(struct process *process, int signal_number);

/* Closes its input, reads all that it writes, and returns its status. */
int process_wait(struct process *process);
/* The same after SIGTERM. */
int process_stop(struct process *process);

/* Kills it if it still runs. */
void process_free(struct process *process);

/* A loopback port that is free for UDP and TCP, for a program that cannot pick its own. Each call
 * gives another. */
int unused_port(void);

/* Moves this process to a network of its own, which has only loopback, with every port free. */
bool isolate_network(void);

/* For `.skip_if`. */
const char *cannot_isolate(void);
const char *sipp_is_absent(void);

/* Starts plenumd on a free loopback port and waits until it serves. `configuration` is the text of
 * its configuration file, and may be NULL. */
struct process *start_plenumd(const char *configuration);
/* The same at a URI of the test's choosing, such as "sip:[::1]:0". */
struct process *start_plenumd_at(const char *uri, const char *configuration);
const char *plenumd_uri(const struct process *plenumd);
/* Stops it, checks that it exits with 0, and frees it. */
void stop_plenumd(struct process *plenumd);

PLENUM_END_DECLARATIONS

#endif
