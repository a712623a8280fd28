#ifndef PLENUM_TOOLS_BENCH_BENCH_H
#define PLENUM_TOOLS_BENCH_BENCH_H

#include <sys/types.h>

#include "channel/clock.h"
#include "program.h"

struct bench_server {
  const char *designator;
  pid_t process; /* 0 unless the benchmark started it */
};

/* Each has a file, and prints its figures. */
typedef plenum_status benchmark_function(const struct options *options,
                                         const struct bench_server *server);
benchmark_function bench_age, bench_backlog, bench_classes, bench_federates, bench_floor,
    bench_handover, bench_joins, bench_objects, bench_regions, bench_time, bench_trajectory;

static inline double seconds_since(uint64_t start) {
  return (double)(clock_now() - start) / SECOND;
}

/* figures.c */

struct figure {
  const char *key; /* NULL ends a list */
  int decimals;
  double value; /* NAN leaves it out */
  const char *meaning;
};

#define FIGURES(...) ((const struct figure[]){__VA_ARGS__, {0}})

void print_figures(const struct options *options, const char *benchmark,
                   const struct figure *figures);
/* By the nearest rank. It sorts the samples. */
double percentile(double *samples, size_t count, unsigned rank);

/* gauges.c. Each gives NAN for process 0. */

double resident_bytes(pid_t process);
double peak_resident_bytes(pid_t process);
double processor_seconds(pid_t process);
double open_descriptors(pid_t process);

/* What all the IPv4 packets of this network namespace have come to, with their headers. */
struct ip_bytes {
  double sent, received;
};

struct ip_bytes count_ip_bytes(void);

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

/* Federates in this process, in a federation of their own. */
struct team {
  const struct bench_server *server;
  plenum_bytes model; /* Bench.xml if it is empty */
  char *federation;   /* NULL until it exists */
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

/* A callback's context. */
struct tally {
  uint64_t expected, count;
  bool is_complete;
};

void count_callback(void *tally, const plenum_event *event);

/* A class of Bench.xml that has one attribute. */
struct source {
  plenum_object_class class;
  plenum_attribute payload;
};

plenum_status find_source(plenum_rti *rti, struct source *source);
/* Publishes it and registers an object of it. */
plenum_status register_object(plenum_rti *rti, const struct source *source, plenum_object *object);
/* Finds the class Source, and does that. */
plenum_status register_source(plenum_rti *rti, struct source *source, plenum_object *object);

/* pair.c */

/* A publisher in this process and a subscriber in a child, in a federation of their own. */
struct pair {
  const char *server;
  const plenum_callbacks *callbacks; /* the subscriber's */
  /* Each is called in its own process, once its federate has joined. */
  plenum_status (*publish)(struct pair *pair), (*subscribe)(struct pair *pair);
  void *context;
  /* Copied from the subscriber's process when `publish` calls pair_await_result. */
  void *result;
  size_t result_size;

  plenum_rti *rti;
  char *federation;
  int socket;
};

plenum_status pair_run(struct pair *pair);
/* The subscriber says so, and the publisher waits for that. */
void pair_announce_ready(const struct pair *pair);
plenum_status pair_await_ready(const struct pair *pair);
/* For the publisher: waits until the subscriber has resigned, and gives its status. */
plenum_status pair_await_result(const struct pair *pair);
/* For the subscriber: evokes until `*done`, for as long as `*progress` keeps changing. */
plenum_status evoke_while_progressing(plenum_rti *rti, const bool *done, const uint64_t *progress);

/* track.c: Bench.xml's best-effort attribute, updated at a steady pace. */

enum { POSITION_SIZE = 24 };

plenum_status find_track(plenum_rti *rti, struct source *track);
/* Call it after declaring. It evokes until UDP is open, or known not to be. */
plenum_status await_path(plenum_rti *rti, plenum_path *path);
/* Evokes until then. */
plenum_status idle_until(plenum_rti *rti, uint64_t time);

/* updates.c */

struct update_trial {
  const char *server;
  uint64_t count, size;
  double seconds; /* the result: from the first call to the last callback */
};

/* Fails unless every update arrives once, whole and in order. */
plenum_status measure_updates(struct update_trial *trial);

#endif
