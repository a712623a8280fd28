/* Dialling a channel again after a cut. It takes round trips, so it has a thread of its own, and
 * the program's calls go on meanwhile. */
#ifndef PLENUM_CLIENT_REDIAL_H
#define PLENUM_CLIENT_REDIAL_H

#include "client/exchange.h"

struct redial;

/* All of it must last, and be left alone, until the redial ends. */
struct way_in {
  const struct exchange *exchange;
  struct call_answer answer; /* with the secret from WELCOME */
  uint64_t time_to_open;     /* that the line took at first */
  uint64_t attempts;         /* so that the server can tell a stale one from the latest */
};

/* It tries until the server answers, or it is ended. Errors: CONNECTION_FAILED. */
plenum_status redial_start(struct way_in *way, uint64_t bytes_read, struct redial **redial);

/* Readable once it is done. */
int redial_descriptor(const struct redial *redial);
bool redial_is_done(const struct redial *redial);

/* Gives the new stream of one that is done, and how much the server has read.
 *
 * Errors: NOT_CONNECTED, if the server refused. */
plenum_status redial_take(struct redial *redial, struct stream **stream, uint64_t *read_by_server);

/* Both allow NULL. The second waits for an attempt that is under way. */
void redial_stop(struct redial *redial);
void redial_end(struct redial *redial);

#endif
