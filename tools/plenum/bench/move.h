/* One federate's objects become another's, with their values. */
#ifndef PLENUM_TOOLS_BENCH_MOVE_H
#define PLENUM_TOOLS_BENCH_MOVE_H

#include <stdatomic.h>

#include "bench/bench.h"

enum { VALUES = 20, FLOORS = VALUES + 1 /* with the privilege to delete */ };

/* An object's state. Its first field is its place among the move's crates. */
struct crate {
  plenum_object object;
  uint8_t fields[VALUES][sizeof(uint64_t)];
};

/* The giver or the receiver. Each has a thread, and is the context of its callbacks. */
struct side {
  struct move *move;
  plenum_rti *rti;
  struct crate *crates; /* the receiver's are filled in as they come */
  uint64_t calls, floors_moved;
  char *problem; /* the first */
};

struct move {
  const struct way *way;
  size_t count;
  plenum_object_class class;
  plenum_attribute attributes[FLOORS];
  plenum_interaction_class shipment;
  plenum_parameter parameters[VALUES];
  struct side giver, receiver;
  plenum_federate receiver_handle;
  atomic_bool has_failed;
};

struct way {
  const char *name, *description;
  plenum_callbacks giver, receiver;
  /* What the two must do first, beyond publishing the class. It may be NULL. */
  plenum_status (*declare)(struct move *move);
  /* Starts `count` crates on their way. The callbacks do the rest. */
  void (*give)(struct side *giver, const struct crate *crates, size_t count);
  size_t batch; /* how many are given before the giver turns to its callbacks */
  bool keeps_handles;
};

/* ways.c */

enum { IN_BATCHES, ONE_AT_A_TIME, NEGOTIATED, REREGISTERED, WAYS };
extern const struct way ways[WAYS];

/* move.c */

struct move_cost {
  double seconds, calls, bytes; /* of both sides, for all the objects */
};

/* Fails unless the receiver, and it alone, ends up owning every object, with the right values. */
plenum_status measure_move(const struct bench_server *server, const struct way *way, size_t count,
                           struct move_cost *cost);
void note_problem(struct side *side, const char *problem);

#endif
