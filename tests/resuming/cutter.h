/* A TCP relay between a federate and the channel, which breaks the connection when it is told to,
 * and loses whatever it was carrying. */
#ifndef PLENUM_TESTS_CUTTER_H
#define PLENUM_TESTS_CUTTER_H

#include "support/federation.h"

struct cutter;

/* Returns once the federate has resumed by way of it. Both are freed when the test ends. */
struct cutter *put_cutter_before(plenum_rti *rti);

/* It cuts `count` times, each within `span` bytes of the last. The seed decides where, and which
 * sides are told by a FIN, by a reset or not at all. */
void cut_at_random(struct cutter *cutter, uint64_t seed, unsigned count, size_t span);
unsigned cuts_made(const struct cutter *cutter);

uint16_t cutter_server_port(const struct cutter *cutter);

enum passage {
  OPEN,
  CLOSED, /* each connection is closed on both sides, as is each new one */
  MUTE,   /* those that stand are closed, and the next is never answered. Then it is OPEN */
  DEAF    /* those that stand are kept, and carry nothing, as by a proxy whose far side is gone */
};
void set_passage(struct cutter *cutter, enum passage passage);

plenum_path path_of(plenum_rti *rti);
/* Evokes until the federate has resumed so often. No callback may come. */
void await_resumptions(plenum_rti *rti, uint64_t count);

#endif
