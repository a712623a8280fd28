#include "resuming/cutter.h"

#include <stdatomic.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <unistd.h>

#include "channel/socket.h"
#include "client/rti.h"
#include "rti/dice.h"

enum { FEDERATE, SERVER, SIDES };

struct cutter {
  plenum_rti *rti;
  pthread_t thread;
  pthread_mutex_t lock;
  int listener, bell, sockets[SIDES];
  uint16_t server_port;
  ARRAY(int) untold; /* sides that were not told of a cut */
  struct dice dice;
  size_t span, bytes_to_cut;
  unsigned cuts_wanted;
  atomic_uint cuts;
  enum passage passage;
  bool must_stop;
};

enum telling { BY_FIN, BY_RESET, NOT_AT_ALL };

static void drop_side(struct cutter *cutter, int side, enum telling telling) {
  int socket = cutter->sockets[side];
  cutter->sockets[side] = -1;
  if (socket < 0)
    return;
  if (telling == BY_RESET)
    setsockopt(socket, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger));
  if (telling == NOT_AT_ALL)
    array_push(&cutter->untold, socket);
  else
    close(socket);
}

static void drop_both(struct cutter *cutter, enum telling telling) {
  drop_side(cutter, FEDERATE, telling);
  drop_side(cutter, SERVER, telling);
}

/* A third of the cuts come within the first 4 KiB of a connection, and so many in its handshake. */
static void plan_cut(struct cutter *cutter) {
  cutter->bytes_to_cut = 1 + roll(&cutter->dice, one_in(&cutter->dice, 3) ? 4096 : cutter->span);
}

static void carry(struct cutter *cutter, int from) {
  uint8_t bytes[16384];
  ssize_t got = recv(cutter->sockets[from], bytes, sizeof bytes, 0);
  if (got <= 0) {
    drop_both(cutter, BY_FIN);
    return;
  }
  bool cuts = cutter->cuts < cutter->cuts_wanted && (size_t)got >= cutter->bytes_to_cut;
  size_t size = cuts ? cutter->bytes_to_cut : (size_t)got;
  cutter->bytes_to_cut -= size;
  struct pollfd to = {.fd = cutter->sockets[!from], .events = POLLOUT};
  for (size_t sent = 0; sent < size && poll(&to, 1, -1) == 1 && to.revents == POLLOUT;) {
    ssize_t taken = send(to.fd, bytes + sent, size - sent, MSG_NOSIGNAL);
    sent += taken > 0 ? (size_t)taken : 0;
  }
  if (!cuts)
    return;
  drop_side(cutter, FEDERATE, roll(&cutter->dice, NOT_AT_ALL));
  drop_side(cutter, SERVER, roll(&cutter->dice, NOT_AT_ALL + 1));
  plan_cut(cutter);
  cutter->cuts++;
}

static void take_connection(struct cutter *cutter) {
  drop_both(cutter, BY_FIN);
  cutter->sockets[FEDERATE] = socket_accept(cutter->listener, (char[PEER_NAME_CAPACITY]){0});
  if (cutter->passage == MUTE) {
    drop_both(cutter, NOT_AT_ALL);
    cutter->passage = OPEN;
  } else if (cutter->passage == CLOSED || socket_dial("127.0.0.1", cutter->server_port, NEVER,
                                                      &cutter->sockets[SERVER]) != PLENUM_OK) {
    cutter->sockets[SERVER] = -1;
    drop_both(cutter, BY_RESET);
  }
}

static void *run(void *argument) {
  struct cutter *cutter = argument;
  pthread_mutex_lock(&cutter->lock);
  while (!cutter->must_stop) {
    struct pollfd watched[] = {{cutter->sockets[FEDERATE], POLLIN, 0},
                               {cutter->sockets[SERVER], POLLIN, 0},
                               {cutter->listener, POLLIN, 0},
                               {cutter->bell, POLLIN, 0}};
    pthread_mutex_unlock(&cutter->lock);
    poll_until(watched, COUNT_OF(watched), NEVER);
    pthread_mutex_lock(&cutter->lock);
    eventfd_read(cutter->bell, &(eventfd_t){0});
    for (int side = 0; side < SIDES; side++)
      if (watched[side].revents && cutter->sockets[side] >= 0)
        carry(cutter, side);
    if (watched[SIDES].revents)
      take_connection(cutter);
  }
  pthread_mutex_unlock(&cutter->lock);
  return NULL;
}

static void unlock_and_ring(struct cutter *cutter) {
  pthread_mutex_unlock(&cutter->lock);
  eventfd_write(cutter->bell, 1);
}

static void free_cutter(void *argument) {
  struct cutter *cutter = argument;
  free_federate(cutter->rti); /* while it still has a way to leave by */
  pthread_mutex_lock(&cutter->lock);
  cutter->must_stop = true;
  unlock_and_ring(cutter);
  pthread_join(cutter->thread, NULL);
  drop_both(cutter, BY_FIN);
  ARRAY_EACH (socket, &cutter->untold)
    close(*socket);
  array_free(&cutter->untold);
  close(cutter->listener);
  close(cutter->bell);
  free(cutter);
}

struct cutter *put_cutter_before(plenum_rti *rti) {
  struct cutter *cutter = NEW(struct cutter);
  *cutter = (struct cutter){.rti = rti,
                            .lock = PTHREAD_MUTEX_INITIALIZER,
                            .bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
                            .sockets = {-1, -1}};
  uint16_t port = 0;
  assert_ok(socket_listen("127.0.0.1", &port, &cutter->listener));
  assert_ok(enter(rti, EXTRA_WHEN_JOINED));
  cutter->server_port = rti->line->way_in.answer.port;
  rti->line->way_in.answer.port = port;
  assert_ok(thread_start(&cutter->thread, "cutter", run, cutter));
  channel_cut(&rti->line->channel, "the test moved it");
  line_flush(rti->line);
  assert_ok(leave(rti, PLENUM_OK));
  at_end(free_cutter, cutter);
  round_trip(rti);
  return cutter;
}

void cut_at_random(struct cutter *cutter, uint64_t seed, unsigned count, size_t span) {
  pthread_mutex_lock(&cutter->lock);
  cutter->dice = (struct dice){seed};
  cutter->cuts_wanted = cutter->cuts + count;
  cutter->span = span;
  plan_cut(cutter);
  unlock_and_ring(cutter);
}

unsigned cuts_made(const struct cutter *cutter) {
  return cutter->cuts;
}

uint16_t cutter_server_port(const struct cutter *cutter) {
  return cutter->server_port;
}

void set_passage(struct cutter *cutter, enum passage passage) {
  pthread_mutex_lock(&cutter->lock);
  cutter->passage = passage;
  if (passage != OPEN)
    drop_both(cutter, passage == DEAF ? NOT_AT_ALL : BY_FIN);
  unlock_and_ring(cutter);
}

plenum_path path_of(plenum_rti *rti) {
  plenum_path path = {.size = sizeof path};
  assert_ok(plenum_query_path(rti, &path));
  return path;
}

void await_resumptions(plenum_rti *rti, uint64_t count) {
  while (path_of(rti).resumptions < count)
    assert_ok(plenum_evoke(rti, 0.01, NULL));
}
