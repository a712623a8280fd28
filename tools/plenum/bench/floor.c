/* What no RTI with a server can beat: bare TCP on loopback, from this process through a relay to a
 * third. The far end echoes the round trips, and then swallows the stream. */
#include <errno.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "bench/bench.h"
#include "channel/socket.h"
#include "channel/thread.h"

enum { DEFAULT_ROUND_TRIPS = 20000, MESSAGE_BYTES = 64, CHUNK_BYTES = 64 << 10 };

/* Each is the number of times for one phase. */
struct plan {
  size_t warm_ups, round_trips, chunks;
};

static uint8_t chunk[CHUNK_BYTES];

static plenum_status connect_pair(int ends[2]) {
  int listener = -1;
  uint16_t port = 0;
  uint64_t deadline = clock_after(clock_now(), PATIENCE_SECONDS);
  TRY(socket_listen("127.0.0.1", &port, &listener));
  plenum_status status = socket_dial("127.0.0.1", port, deadline, &ends[0]);
  if (status == PLENUM_OK) {
    poll_until(&(struct pollfd){.fd = listener, .events = POLLIN}, 1, deadline);
    ends[1] = socket_accept(listener, (char[PEER_NAME_CAPACITY]){0});
    if (ends[1] < 0 || fcntl(ends[0], F_SETFL, 0) != 0 || fcntl(ends[1], F_SETFL, 0) != 0)
      status = failure(PLENUM_CONNECTION_FAILED, "cannot connect two sockets: %s", strerror(errno));
  }
  close(listener);
  return status;
}

static bool put(int socket, size_t size) {
  return send(socket, chunk, size, MSG_NOSIGNAL) == (ssize_t)size;
}

static bool get(int socket, size_t size) {
  return recv(socket, chunk, size, MSG_WAITALL) == (ssize_t)size;
}

static _Noreturn void be_relay(int near, int far) {
  struct pollfd sides[] = {{.fd = near, .events = POLLIN}, {.fd = far, .events = POLLIN}};
  for (;;) {
    poll_until(sides, COUNT_OF(sides), NEVER);
    size_t from = sides[0].revents ? 0 : 1;
    ssize_t size = recv(sides[from].fd, chunk, sizeof chunk, 0);
    if (size <= 0 || !put(sides[1 - from].fd, (size_t)size))
      _exit(EXIT_DONE);
  }
}

static _Noreturn void be_far_end(int socket, struct plan plan) {
  bool is_well = true;
  for (size_t i = 0; is_well && i < plan.warm_ups + plan.round_trips; i++)
    is_well = get(socket, MESSAGE_BYTES) && put(socket, MESSAGE_BYTES);
  for (size_t i = 0; is_well && i < plan.chunks; i++)
    is_well = get(socket, CHUNK_BYTES);
  _exit(is_well && put(socket, 1) ? EXIT_DONE : EXIT_FAILED);
}

static plenum_status be_near_end(const struct options *options, int socket, struct plan plan,
                                 double *microseconds) {
  bool is_well = true;
  for (size_t i = 0; is_well && i < plan.warm_ups + plan.round_trips; i++) {
    uint64_t start = clock_now();
    is_well = put(socket, MESSAGE_BYTES) && get(socket, MESSAGE_BYTES);
    microseconds[i % plan.round_trips] = 1e6 * seconds_since(start);
  }
  uint64_t start = clock_now();
  for (size_t i = 0; is_well && i < plan.chunks; i++)
    is_well = put(socket, CHUNK_BYTES);
  if (!is_well || !get(socket, 1))
    return failure(PLENUM_RTI_INTERNAL_ERROR, "the relay or the far end has stopped");
  double rate = (double)plan.chunks * CHUNK_BYTES / seconds_since(start);
  print_figures(options, "floor",
                FIGURES({"round_trips", 0, (double)plan.round_trips, "round trips of 64 bytes"},
                        {"median_microseconds", 1, percentile(microseconds, plan.round_trips, 50),
                         "µs each, as a median"},
                        {"p99_microseconds", 1, percentile(microseconds, plan.round_trips, 99),
                         "µs at the 99th percentile"},
                        {"megabytes_per_second", 0, rate / 1e6, "MB/s in writes of 64 KiB"}));
  return PLENUM_OK;
}

/* Each process keeps only its own sockets, so that the others notice its end. */
static plenum_status start_others(int near[2], struct plan plan, struct child children[2]) {
  int far[2] = {-1, -1};
  TRY(connect_pair(near));
  TRY(connect_pair(far));
  TRY(child_fork(&children[0]));
  if (!children[0].id) {
    close(far[1]);
    be_relay(near[1], far[0]);
  }
  close(near[1]);
  close(far[0]);
  TRY(child_fork(&children[1]));
  if (!children[1].id)
    be_far_end(far[1], plan);
  close(far[1]);
  return PLENUM_OK;
}

plenum_status bench_floor(const struct options *options, const struct bench_server *server) {
  (void)server;
  size_t count = options->count ?: DEFAULT_ROUND_TRIPS;
  struct plan plan = {count / 10, count, count};
  struct child children[2] = {0};
  int near[2] = {-1, -1};
  double *microseconds = NEW_ARRAY(double, count);
  plenum_status status = start_others(near, plan, children);
  if (status == PLENUM_OK)
    status = be_near_end(options, near[0], plan, microseconds);
  child_stop(&children[0]);
  child_stop(&children[1]);
  close(near[0]);
  free(microseconds);
  return status;
}
