#ifndef PLENUM_TOOLS_BENCH_BENCH_H
#define PLENUM_TOOLS_BENCH_BENCH_H

#include <sys/types.h>

#include "program.h"

/* child.c */

/* A child is killed if this process ends first. */
struct child {
  pid_t id;   /* 0 in the child itself, or if there is none */
  int socket; /* to the other process */
};

/* Returns in both processes. Call it before any thread has started. */
plenum_status child_fork(struct child *child);
/* Ends the child if it still runs, and waits for it. */
void child_stop(struct child *child);
/* Starts plenumd on a free loopback port. The caller frees `*uri`. */
plenum_status child_start_plenumd(struct child *child, char **uri);

/* updates.c */

struct update_trial {
  const char *server;
  uint64_t count, size;
  double seconds; /* the result: from the first call to the last callback */
};

/* Fails unless every update arrives once, whole and in order. */
plenum_status measure_updates(struct update_trial *trial);

#endif
