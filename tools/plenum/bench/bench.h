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

/* team.c */

enum { PATIENCE_SECONDS = 30 };

/* Federates in this process, in a federation of their own on Bench.xml. */
struct team {
  const char *server;
  char *federation; /* NULL until it exists */
  ARRAY(plenum_rti *) members;
};

/* The first to join creates the federation. */
plenum_status team_join(struct team *team, const plenum_callbacks *callbacks, plenum_rti **rti);
/* Resigns all and destroys the federation. Gives `status`, with its message, if that is an error.
 */
plenum_status team_disband(struct team *team, plenum_status status);
/* Evokes until a callback sets `*done`. */
plenum_status evoke_until(plenum_rti *rti, const bool *done);
plenum_status check_not_interrupted(void);

/* grants.c and regions.c. Each prints its figures. */

plenum_status bench_time(const struct options *options, const char *server);
plenum_status bench_regions(const struct options *options, const char *server);

/* updates.c */

struct update_trial {
  const char *server;
  uint64_t count, size;
  double seconds; /* the result: from the first call to the last callback */
};

/* Fails unless every update arrives once, whole and in order. */
plenum_status measure_updates(struct update_trial *trial);

#endif
