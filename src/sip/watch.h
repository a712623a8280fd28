/* A socket of our own that a loop's thread waits on. Events are those of poll. */
#ifndef PLENUM_SIP_WATCH_H
#define PLENUM_SIP_WATCH_H

#include <poll.h>

#include "sip/sofia.h"

struct loop_watch;

/* It may stop any watch, and free it. */
typedef void loop_watch_ready(struct loop_watch *watch, int events);

/* Lives inside the socket's owner. All zeros is one that is stopped. */
struct loop_watch {
  su_root_t *root;
  int socket, index;
  loop_watch_ready *ready;
};

void loop_watch_start(struct loop_watch *watch, su_root_t *root, int socket, int events,
                      loop_watch_ready *ready);
void loop_watch_change(struct loop_watch *watch, int events);
/* Comes before the socket is closed. */
void loop_watch_stop(struct loop_watch *watch);

#endif
