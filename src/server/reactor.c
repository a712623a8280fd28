#include "server/reactor.h"

#include <errno.h>
#include <sched.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/log.h"

/* A sign of life can take two ticks, which must fit well within the lowest silence limit of 1 s. */
enum { EVENTS_PER_ROUND = 64, TICK_MILLISECONDS = 250 };

static void run_tasks(struct watch *mailbox, uint32_t events) {
  (void)events;
  struct reactor *reactor = CONTAINER_OF(mailbox, struct reactor, mailbox);
  eventfd_t count = 0;
  eventfd_read(mailbox->descriptor, &count);
  pthread_mutex_lock(&reactor->lock);
  __typeof__(reactor->tasks) tasks = reactor->tasks;
  memset(&reactor->tasks, 0, sizeof reactor->tasks);
  pthread_mutex_unlock(&reactor->lock);
  ARRAY_EACH (task, &tasks)
    task->run(reactor, task->argument);
  array_free(&tasks);
}

plenum_status reactor_open(struct reactor *reactor) {
  pthread_mutex_init(&reactor->lock, NULL);
  reactor->poller = epoll_create1(EPOLL_CLOEXEC);
  reactor->mailbox =
      (struct watch){.ready = run_tasks, .descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)};
  if (reactor->poller < 0 || reactor->mailbox.descriptor < 0)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot make an event loop: %s", strerror(errno));
  reactor_watch(reactor, &reactor->mailbox, EPOLLIN);
  return PLENUM_OK;
}

static int poll_round(struct reactor *reactor, int milliseconds) {
  return epoll_wait(reactor->poller, reactor->round, EVENTS_PER_ROUND, milliseconds);
}

/* Gives way to any other thread. If that keeps the processor, it is wanted for other things. */
static int linger(struct reactor *reactor, uint64_t start) {
  int count = 0;
  uint64_t now = start;
  for (; count <= 0 && now - start < reactor->linger; now = clock_now()) {
    sched_yield();
    count = poll_round(reactor, 0);
  }
  if (now - start > reactor->linger + MILLISECOND)
    reactor->may_linger_from = now + SECOND;
  return count;
}

/* Waking from sleep costs more than a message does, so it stays awake if the last wait was brief.
 */
static int await_round(struct reactor *reactor) {
  uint64_t start = clock_now();
  bool is_brisk = reactor->last_wait < reactor->linger && start >= reactor->may_linger_from;
  int count = is_brisk ? linger(reactor, start) : 0;
  if (count <= 0)
    count = poll_round(reactor, TICK_MILLISECONDS);
  reactor->last_wait = clock_now() - start;
  return count;
}

static void *run(void *argument) {
  struct reactor *reactor = argument;
  struct epoll_event events[EVENTS_PER_ROUND];
  reactor->round = events;
  uint64_t next_tick = 0;
  for (bool busy = false; !reactor->must_stop;) {
    reactor->round_size = busy ? poll_round(reactor, 0) : await_round(reactor);
    for (int i = 0; i < reactor->round_size; i++) {
      struct watch *watch = events[i].data.ptr;
      if (watch)
        watch->ready(watch, events[i].events);
    }
    reactor->round_size = 0;
    uint64_t now = clock_now();
    if (now >= next_tick) {
      next_tick = now + TICK_MILLISECONDS * MILLISECOND;
      reactor->tick(reactor, now);
    }
    busy = reactor->settle && reactor->settle(reactor);
  }
  reactor->round = NULL;
  return NULL;
}

plenum_status reactor_start(struct reactor *reactor, const char *name) {
  TRY(thread_start(&reactor->thread, name, run, reactor));
  reactor->is_running = true;
  return PLENUM_OK;
}

static void stop(struct reactor *reactor, void *argument) {
  (void)argument;
  reactor->must_stop = true;
}

void reactor_stop(struct reactor *reactor) {
  if (!reactor->is_running)
    return;
  reactor_post(reactor, stop, NULL);
  pthread_join(reactor->thread, NULL);
  reactor->is_running = false;
}

void reactor_close(struct reactor *reactor) {
  if (reactor->poller >= 0)
    close(reactor->poller);
  if (reactor->mailbox.descriptor >= 0)
    close(reactor->mailbox.descriptor);
  pthread_mutex_destroy(&reactor->lock);
  array_free(&reactor->tasks);
}

void reactor_post(struct reactor *reactor, void (*task)(struct reactor *reactor, void *argument),
                  void *argument) {
  pthread_mutex_lock(&reactor->lock);
  array_push(&reactor->tasks, (struct reactor_task){task, argument});
  pthread_mutex_unlock(&reactor->lock);
  eventfd_write(reactor->mailbox.descriptor, 1);
}

void reactor_watch(struct reactor *reactor, struct watch *watch, uint32_t events) {
  if (events == watch->events)
    return;
  int operation = !events ? EPOLL_CTL_DEL : watch->events ? EPOLL_CTL_MOD : EPOLL_CTL_ADD;
  if (epoll_ctl(reactor->poller, operation, watch->descriptor,
                &(struct epoll_event){events, {.ptr = watch}}) != 0)
    log_error("cannot watch a socket: %s", strerror(errno));
  watch->events = events;
  for (int i = 0; !events && i < reactor->round_size; i++)
    if (reactor->round[i].data.ptr == watch)
      reactor->round[i].data.ptr = NULL;
}
