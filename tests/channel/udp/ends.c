#include "channel/udp/ends.h"

#include <poll.h>
#include <semaphore.h>

#include "channel/udp/wire.h"

enum { TURN_MILLISECONDS = 5, TICKS_A_SECOND = 4 };

struct end federate, focus;
const char *loopback = "127.0.0.1";
static struct end *const ends[] = {&federate, &focus};
static uint64_t skipped;

struct gathering {
  sem_t is_done;
  struct udp_terms *offer;
};

static void take_offer(void *context, const struct udp_terms *offer) {
  struct gathering *gathering = context;
  *gathering->offer = *offer;
  sem_post(&gathering->is_done);
}

struct udp_path *offer_path(const struct udp_settings *settings, struct udp_terms *offer) {
  struct gathering gathering = {.offer = offer};
  struct udp_path *path = NULL;
  sem_init(&gathering.is_done, 0, 0);
  assert_ok(udp_path_offer(settings, loopback, take_offer, &gathering, &path));
  while (sem_trywait(&gathering.is_done) != 0)
    turn();
  return path;
}

void make_offer(void) {
  federate.path = offer_path(&federate.settings, &federate.terms);
  atexit(close_ends);
}

void make_answer(void) {
  assert_ok(
      udp_path_answer(&focus.settings, loopback, NULL, &federate.terms, &focus.terms, &focus.path));
}

void deliver_answer(void) {
  udp_path_take_answer(federate.path, &focus.terms);
}

void await_open(void) {
  for (size_t i = 0; i < COUNT_OF(ends); i++) {
    AWAIT(state(ends[i]) != UDP_OPENING);
    ck_assert_msg(state(ends[i]) != UDP_FAILED, "%s", udp_path_failure(ends[i]->path));
  }
}

void assert_failure(const struct end *end, const char *part) {
  AWAIT(state(end) != UDP_OPENING);
  ck_assert_int_eq(state(end), UDP_FAILED);
  assert_contains(udp_path_failure(end->path), part);
  ck_assert_uint_eq(room(end), 0);
}

static void finish_opening(void) {
  deliver_answer();
  await_open();
  pass_time(0.25);
}

void open_ends(void) {
  make_offer();
  make_answer();
  finish_opening();
}

void open_ends_by_wire(void) {
  make_offer();
  make_answer();
  wire_insert(&focus.terms);
  finish_opening();
}

void close_ends(void) {
  for (size_t i = 0; i < COUNT_OF(ends); i++) {
    udp_path_close(ends[i]->path);
    array_free(&ends[i]->numbers);
    *ends[i] = (struct end){.settings = ends[i]->settings};
  }
  skipped = 0;
}

uint64_t now(void) {
  return clock_now() + skipped;
}

/* The last byte depends on the number, so that a payload cannot pass for another's. */
static plenum_bytes payload_of(uint64_t number, size_t size) {
  static uint8_t bytes[UDP_LARGEST_PAYLOAD];
  for (size_t i = 0; i < size; i++)
    bytes[i] = i == size - 1 ? (uint8_t)number : (uint8_t)PAYLOAD_TEXT[i % strlen(PAYLOAD_TEXT)];
  return (plenum_bytes){bytes, size};
}

static bool is_running(const struct end *end) {
  return end->path && !end->is_paused;
}

static bool receive(struct end *end) {
  struct pollfd socket = {is_running(end) ? udp_path_descriptor(end->path) : -1, POLLIN, 0};
  if (poll(&socket, 1, 0) <= 0)
    return false;
  uint64_t number = 0;
  for (plenum_bytes payload; udp_path_receive(end->path, now(), &number, &payload);) {
    if (!bytes_equal(payload, payload_of(number, payload.size)))
      ck_abort_msg("packet %lu holds something else", number);
    array_push(&end->numbers, number);
    end->last_size = payload.size;
  }
  return true;
}

void exchange(void) {
  while (wire_pass_on() + receive(&federate) + receive(&focus))
    continue;
}

static void tick(void) {
  for (size_t i = 0; i < COUNT_OF(ends); i++)
    if (is_running(ends[i]))
      udp_path_tick(ends[i]->path, now());
  exchange();
}

void turn(void) {
  struct pollfd sockets[] = {
      {wire.front, POLLIN, 0}, {wire.back, POLLIN, 0}, {-1, 0, 0}, {-1, 0, 0}};
  for (size_t i = 0; i < COUNT_OF(ends); i++)
    if (is_running(ends[i]))
      sockets[2 + i] = (struct pollfd){udp_path_descriptor(ends[i]->path), POLLIN, 0};
  poll(sockets, COUNT_OF(sockets), TURN_MILLISECONDS);
  exchange();
  tick();
}

void pass_time(double seconds) {
  exchange();
  for (long ticks = (long)(seconds * TICKS_A_SECOND); ticks > 0; ticks--) {
    skipped += SECOND / TICKS_A_SECOND;
    tick();
  }
}

void send_packets(struct end *end, size_t count, size_t size) {
  while (count--)
    udp_path_send(end->path, now(), payload_of(++end->sent, size));
}

size_t room(const struct end *end) {
  return udp_path_room(end->path, now());
}

enum udp_state state(const struct end *end) {
  return udp_path_state(end->path);
}

struct udp_figures figures(const struct end *end) {
  struct udp_figures result;
  udp_path_figures(end->path, &result);
  return result;
}
