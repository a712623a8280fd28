/* coturn, as a STUN and TURN server on a free loopback port. It relays only to loopback. */
#ifndef PLENUM_TESTS_COTURN_H
#define PLENUM_TESTS_COTURN_H

#include "support/process.h"

#define COTURN_USER "tower"
#define COTURN_PASSWORD "correct-horse"

struct coturn {
  struct process *process; /* its log, which is verbose, is its standard output */
  uint16_t port;
};

/* `address` is 127.0.0.1 or ::1. `arguments` are further ones, and may be NULL. Waits until it
 * serves. */
struct coturn *coturn_start(const char *address, const char *const *arguments);
void coturn_stop(struct coturn *coturn);

/* For `.skip_if`. */
const char *coturn_is_absent(void);

#endif
