/* The thread that opens paths, so that no handshake holds up an owner. It reads their sockets
 * itself; an owner that is woken as well puts what it reads into the same inbox. */
#include <errno.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "channel/thread.h"
#include "channel/udp/state.h"

enum { TICK_MILLISECONDS = 20, EVENTS_AT_ONCE = 64, INBOX_CAPACITY = 16 };

struct posted {
  struct link link;
  struct arrival arrival;
};

/* Starting and stopping the thread, and the count that decides it. */
static pthread_mutex_t lifecycle = PTHREAD_MUTEX_INITIALIZER;
static size_t path_count;
static pthread_t thread;
static int events = -1, bell = -1;

/* What follows, and every inbox. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t moved_on = PTHREAD_COND_INITIALIZER;
static struct chain opening;
static const struct udp_path *in_hand; /* the one that is being worked on, without the lock */
static uint64_t removals;
static bool is_stopping;

static bool is_opening(const struct udp_path *path) {
  return chain_has(&opening, &path->inbox.link);
}

static void ring_for(struct udp_path *path) {
  path->inbox.has_news = true;
  eventfd_write(bell, 1);
}

static void free_arrivals(struct chain *arrivals) {
  CHAIN_EACH (posted, arrivals, struct posted, link)
    free(posted);
  *arrivals = (struct chain){0};
}

static void let_go(struct udp_path *path) {
  epoll_ctl(events, EPOLL_CTL_DEL, path->socket, NULL);
  chain_remove(&opening, &path->inbox.link);
  free_arrivals(&path->inbox.arrivals);
  free(path->inbox.answer);
  path->inbox.answer = NULL;
  removals++;
}

static void fill_inbox(struct udp_path *path) {
  struct chain *arrivals = &path->inbox.arrivals;
  for (size_t i = 0; i < INBOX_CAPACITY; i++) {
    struct posted *posted = NEW(struct posted);
    bool has_come = udp_socket_receive(path->socket, &posted->arrival);
    if (has_come && is_opening(path) && arrivals->count < INBOX_CAPACITY)
      chain_append(arrivals, &posted->link);
    else
      free(posted);
    if (!has_come)
      return;
  }
}

/* Returns true once the path has keys. */
static bool work_on(struct udp_path *path) {
  struct inbox taken = path->inbox;
  path->inbox = (struct inbox){.link = taken.link};
  in_hand = path;
  pthread_mutex_unlock(&lock);

  uint64_t now = clock_now();
  if (taken.answer)
    opening_take_answer(path, now, taken.answer);
  CHAIN_EACH (posted, &taken.arrivals, struct posted, link)
    opening_take(path, now, &posted->arrival);
  bool has_keys = opening_step(path, now);
  free(taken.answer);
  free_arrivals(&taken.arrivals);

  pthread_mutex_lock(&lock);
  in_hand = NULL;
  pthread_cond_broadcast(&moved_on);
  return has_keys;
}

/* Any other path may go while one is in hand, so the next is looked for afterwards. */
static void visit_paths(bool is_tick) {
  for (struct link *link = opening.first; link;) {
    struct udp_path *path = CONTAINER_OF(link, struct udp_path, inbox.link);
    if (path->inbox.has_news)
      fill_inbox(path);
    bool has_keys = (is_tick || path->inbox.has_news) && work_on(path);
    link = link->next;
    if (has_keys || path->state == UDP_FAILED)
      let_go(path);
    if (has_keys)
      opening_hand_over(path, clock_now());
  }
}

static void await_news(void) {
  struct epoll_event ready[EVENTS_AT_ONCE];
  uint64_t earlier_removals = removals;
  int timeout = opening.count ? TICK_MILLISECONDS : -1;
  pthread_mutex_unlock(&lock);
  int count = epoll_wait(events, ready, EVENTS_AT_ONCE, timeout);
  pthread_mutex_lock(&lock);
  for (int i = 0; i < count; i++) {
    struct udp_path *path = ready[i].data.ptr;
    if (!path)
      eventfd_read(bell, &(eventfd_t){0});
    else if (removals == earlier_removals) /* else it may be gone; if not, it is named again */
      path->inbox.has_news = true;
  }
}

static void *run(void *argument) {
  uint64_t next_tick = 0;
  pthread_mutex_lock(&lock);
  while (!is_stopping) {
    await_news();
    uint64_t now = clock_now();
    bool is_tick = now >= next_tick;
    if (is_tick)
      next_tick = now + TICK_MILLISECONDS * MILLISECOND;
    visit_paths(is_tick);
  }
  pthread_mutex_unlock(&lock);
  return argument;
}

static plenum_status watch(int descriptor, struct udp_path *path) {
  struct epoll_event event = {.events = EPOLLIN, .data.ptr = path};
  if (descriptor < 0 || events < 0 || epoll_ctl(events, EPOLL_CTL_ADD, descriptor, &event) != 0)
    return failure(PLENUM_LIMIT_EXCEEDED, "cannot wait for UDP: %s", strerror(errno));
  return PLENUM_OK;
}

static void close_descriptors(void) {
  if (events >= 0)
    close(events);
  if (bell >= 0)
    close(bell);
}

static plenum_status start_thread(void) {
  events = epoll_create1(EPOLL_CLOEXEC);
  bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  is_stopping = false;
  plenum_status status = watch(bell, NULL);
  if (status == PLENUM_OK)
    status = thread_start(&thread, "plenum-udp", run, NULL);
  if (status != PLENUM_OK)
    close_descriptors();
  return status;
}

static void stop_thread(void) {
  pthread_mutex_lock(&lock);
  is_stopping = true;
  eventfd_write(bell, 1);
  pthread_mutex_unlock(&lock);
  pthread_join(thread, NULL);
  close_descriptors();
}

plenum_status opener_add(struct udp_path *path) {
  pthread_mutex_lock(&lifecycle);
  plenum_status status = path_count ? PLENUM_OK : start_thread();
  path_count += status == PLENUM_OK;
  pthread_mutex_unlock(&lifecycle);
  TRY(status);

  pthread_mutex_lock(&lock);
  status = watch(path->socket, path);
  if (status == PLENUM_OK) {
    chain_append(&opening, &path->inbox.link);
    ring_for(path);
  }
  pthread_mutex_unlock(&lock);
  if (status != PLENUM_OK)
    opener_remove(path);
  return status;
}

void opener_remove(struct udp_path *path) {
  pthread_mutex_lock(&lock);
  while (in_hand == path)
    pthread_cond_wait(&moved_on, &lock);
  if (is_opening(path))
    let_go(path);
  pthread_mutex_unlock(&lock);

  pthread_mutex_lock(&lifecycle);
  if (--path_count == 0)
    stop_thread();
  pthread_mutex_unlock(&lifecycle);
}

void opener_post_answer(struct udp_path *path, const struct udp_terms *answer) {
  pthread_mutex_lock(&lock);
  if (is_opening(path) && !path->inbox.answer) {
    path->inbox.answer = copy_bytes(answer, sizeof *answer);
    ring_for(path);
  }
  pthread_mutex_unlock(&lock);
}

bool opener_post_arrivals(struct udp_path *path) {
  pthread_mutex_lock(&lock);
  bool has_keys = path->is_keyed;
  if (!has_keys)
    fill_inbox(path);
  if (path->inbox.arrivals.count)
    ring_for(path);
  pthread_mutex_unlock(&lock);
  return !has_keys;
}
