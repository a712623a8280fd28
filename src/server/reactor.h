/* A thread that waits on descriptors, and runs the tasks that other threads post to it. */
#ifndef PLENUM_SERVER_REACTOR_H
#define PLENUM_SERVER_REACTOR_H

#include <sys/epoll.h>

#include "base/array.h"
#include "channel/thread.h"

/* Lives inside whatever owns the descriptor. */
struct watch {
  void (*ready)(struct watch *watch, uint32_t events);
  int descriptor;
  uint32_t events; /* 0 while it is not watched */
};

struct reactor;

struct reactor_task {
  void (*run)(struct reactor *reactor, void *argument);
  void *argument;
};

/* Lives inside its owner, which sets the first three members. */
struct reactor {
  void (*tick)(struct reactor *reactor, uint64_t now); /* a few times a second */
  /* After each round of events and tasks. It returns true to be called again without waiting. */
  bool (*settle)(struct reactor *reactor);
  uint64_t linger; /* how long it may look for more before it sleeps */

  int poller;
  uint64_t last_wait, may_linger_from;
  struct watch mailbox;
  pthread_t thread;
  bool is_running, must_stop;
  pthread_mutex_t lock;
  ARRAY(struct reactor_task) tasks;
  struct epoll_event *round;
  int round_size;
};

plenum_status reactor_open(struct reactor *reactor);
plenum_status reactor_start(struct reactor *reactor, const char *name);
/* Runs the tasks that have been posted, and ends the thread. */
void reactor_stop(struct reactor *reactor);
void reactor_close(struct reactor *reactor);

/* Any thread may post. Tasks run in order. */
void reactor_post(struct reactor *reactor, void (*task)(struct reactor *reactor, void *argument),
                  void *argument);

/* Changes what is waited for. With no events the watch is dropped, and may be freed at once. */
void reactor_watch(struct reactor *reactor, struct watch *watch, uint32_t events);

#endif
