/* What a lone small update costs on the wire. Each position is three 64-bit numbers. The kernel
 * counts all that each end's host sends or receives, so the host should be doing nothing else. */
#include <math.h>

#include "bench/bench.h"

enum { DEFAULT_COUNT = 350, PER_SECOND = 50 };

struct flight {
  uint64_t count;
  struct source track;
  /* The publisher's */
  plenum_path before, after;
  struct ip_bytes bytes;
  /* The subscriber's */
  bool is_discovered, is_removed;
  struct {
    uint64_t delivered;
    double bytes_before, bytes_after;
  } heard;
};

static void on_discover(void *context, const plenum_event *event) {
  (void)event;
  ((struct flight *)context)->is_discovered = true;
}

static void on_reflect(void *context, const plenum_event *event) {
  struct flight *flight = context;
  flight->heard.delivered += event->values[0].bytes.size == POSITION_SIZE;
  flight->heard.bytes_after = count_ip_bytes().received;
}

static void on_remove(void *context, const plenum_event *event) {
  (void)event;
  ((struct flight *)context)->is_removed = true;
}

static plenum_status subscribe(struct pair *pair) {
  struct flight *flight = pair->context;
  plenum_path path;
  TRY(find_track(pair->rti, &flight->track));
  TRY(plenum_subscribe(pair->rti, flight->track.class, &flight->track.payload, 1));
  TRY(evoke_until(pair->rti, &flight->is_discovered));
  TRY(await_path(pair->rti, &path));
  flight->heard.bytes_before = count_ip_bytes().received;
  pair_announce_ready(pair);
  return evoke_while_progressing(pair->rti, &flight->is_removed, &flight->heard.delivered);
}

/* A climbing turn. */
static void place(uint64_t point, uint8_t position[POSITION_SIZE]) {
  double seconds = (double)point / PER_SECOND;
  const double metres[] = {4000 * cos(seconds / 20), 4000 * sin(seconds / 20), 900 + 8 * seconds};
  for (size_t i = 0; i < COUNT_OF(metres); i++) {
    uint64_t bits = 0;
    memcpy(&bits, &metres[i], sizeof bits);
    store_big_endian(position + i * sizeof bits, bits, sizeof bits);
  }
}

static plenum_status fly(plenum_rti *rti, struct flight *flight, plenum_object object) {
  uint8_t position[POSITION_SIZE];
  plenum_value value = {flight->track.payload, {position, sizeof position}};
  TRY(await_path(rti, &flight->before));
  struct ip_bytes before = count_ip_bytes();
  for (uint64_t point = 0, start = clock_now(); point < flight->count; point++) {
    place(point, position);
    TRY(plenum_update(rti, object, &value, 1, PLENUM_NO_TAG));
    TRY(idle_until(rti, start + (point + 1) * (SECOND / PER_SECOND)));
  }
  struct ip_bytes after = count_ip_bytes();
  flight->bytes = (struct ip_bytes){after.sent - before.sent, after.received - before.received};
  return await_path(rti, &flight->after);
}

static plenum_status publish(struct pair *pair) {
  struct flight *flight = pair->context;
  plenum_object object = 0;
  TRY(find_track(pair->rti, &flight->track));
  TRY(register_object(pair->rti, &flight->track, &object));
  TRY(await_path(pair->rti, &flight->before));
  TRY(pair_await_ready(pair));
  TRY(fly(pair->rti, flight, object));
  TRY(plenum_delete(pair->rti, object, PLENUM_NO_TAG));
  return pair_await_result(pair);
}

plenum_status bench_trajectory(const struct options *options, const struct bench_server *server) {
  struct flight flight = {.count = options->count ?: DEFAULT_COUNT, .heard.bytes_after = NAN};
  TRY(pair_run(
      &(struct pair){.server = server->designator,
                     .callbacks = PLENUM_CALLBACKS(.context = &flight, .discover = on_discover,
                                                   .reflect = on_reflect, .remove = on_remove),
                     .publish = publish,
                     .subscribe = subscribe,
                     .context = &flight,
                     .result = &flight.heard,
                     .result_size = sizeof flight.heard}));
  const plenum_path *before = &flight.before, *after = &flight.after;
  double count = (double)flight.count;
  /* On loopback the kernel's counts would hold both ends and the server. */
  double each = server->process ? NAN : 1 / count;
  print_figures(
      options, "trajectory",
      FIGURES({"sent", 0, count, "positions of 24 bytes, at 50 a second"},
              {"delivered", 0, (double)flight.heard.delivered, "delivered"},
              {"packets", 0, (double)(after->packets_sent - before->packets_sent), "SRTP packets"},
              {"udp_bytes_each", 2,
               (double)(after->udp_bytes_sent - before->udp_bytes_sent) / count,
               "bytes an update by UDP, with all headers and RTCP, as Plenum counts them"},
              {"host_sent_bytes_each", 2, flight.bytes.sent * each,
               "bytes an update left the publisher's host, as its kernel counts them"},
              {"host_received_bytes_each", 2, flight.bytes.received * each, "came back to it"},
              {"subscriber_bytes_each", 2,
               (flight.heard.bytes_after - flight.heard.bytes_before) * each,
               "reached the subscriber's host"}));
  return PLENUM_OK;
}
