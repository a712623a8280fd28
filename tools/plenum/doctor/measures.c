/* The round trip, and the size of packet that gets through. */
#include <netinet/tcp.h>
#include <sys/param.h>

#include "doctor/doctor.h"

enum { PINGS = 5, LARGE_PING_BYTES = 32 * 1024, ETHERNET_MTU = 1500, NARROW_MTU = 1200 };

static uint64_t ping_deadline;

/* The line itself would wait for as long as the server's limit on silence. */
static plenum_status wait_briefly(struct uplink *uplink) {
  if (clock_now() >= ping_deadline)
    return failure(PLENUM_CONNECTION_FAILED, "no reply came in time");
  return line_wait(CONTAINER_OF(uplink, struct line, uplink));
}

static plenum_status ping(const struct walk *walk, plenum_bytes padding) {
  struct uplink *uplink = &walk->line->uplink;
  ping_deadline = clock_after(clock_now(), walk->designator.timeout);
  uplink->wait = wait_briefly;
  return uplink_call(uplink, &(struct message){.type = MESSAGE_PING, .data = padding}, NULL);
}

/* Lets the path run until it has something new to say. Returns false if it has not in time. */
static bool await_figures(struct walk *walk, double seconds) {
  plenum_path before = walk->path;
  uint64_t deadline = clock_after(clock_now(), seconds);
  while (clock_now() < deadline && line_wait(walk->line) == PLENUM_OK) {
    line_describe_path(walk->line, &walk->path);
    if (walk->path.mtu != before.mtu || (walk->path.round_trip > 0) != (before.round_trip > 0))
      return true;
  }
  return false;
}

static void add_milliseconds(struct finding *finding, const char *key, uint64_t nanoseconds) {
  uint64_t microseconds = nanoseconds / MICROSECOND;
  add_figure(finding, key, json_real((double)microseconds / 1000));
  note(finding, "%.2f ms", (double)microseconds / 1000);
}

static void explain_stall(const struct walk *walk, struct finding *finding) {
  struct way_out way = way_to_channel(walk);
  fail(finding, "stalled", "the channel opened, and then failed: %s", plenum_last_error());
  ask_to_allow(finding, &way, "At present a connection opens, and is then cut off.");
}

void measure_round_trip(struct walk *walk, struct finding *finding) {
  uint64_t least = NEVER;
  for (int i = 0; i < PINGS; i++) {
    uint64_t start = clock_now();
    if (ping(walk, (plenum_bytes){0}) != PLENUM_OK) {
      explain_stall(walk, finding);
      return;
    }
    uint64_t time = clock_now() - start;
    least = time < least ? time : least;
  }
  add_milliseconds(finding, "stream_milliseconds", least);
  note(finding, " on the stream");
  while (udp_is_open(walk) && walk->path.round_trip == 0 &&
         await_figures(walk, walk->designator.timeout))
    continue;
  if (udp_is_open(walk) && walk->path.round_trip > 0) {
    note(finding, ", ");
    add_milliseconds(finding, "udp_milliseconds", clock_after(0, walk->path.round_trip));
    note(finding, " by UDP");
  }
}

static void explain_black_hole(const struct walk *walk, struct finding *finding) {
  struct way_out way = way_to_channel(walk);
  fail(finding, "black_hole", "small messages get through on the stream, and a large one does not");
  ask_for(
      finding, &way,
      phrase("Please clamp the MSS of outbound TCP from %s to %s to the path's MTU, or let ICMP "
             "\"fragmentation needed\" and ICMPv6 \"packet too big\" come back. At present "
             "small packets get through, and full ones are silently dropped.",
             near_end(&way), far_end(&way)));
}

static void measure_stream(const struct walk *walk, struct finding *finding) {
  int segment = 0;
  const struct stream *stream = walk->line->channel.stream;
  note(finding, "the stream carries a large message");
  if (!stream || getsockopt(stream_socket(stream), IPPROTO_TCP, TCP_MAXSEG, &segment,
                            &(socklen_t){sizeof segment}) != 0)
    return;
  note(finding, " in segments of up to %d bytes%s", segment,
       walk->designator.http_proxy ? " to the HTTP proxy" : "");
  add_figure(finding, "stream_segment", json_integer(segment));
}

/* Each round of probes that gains anything takes a tick and a round trip. */
static void measure_datagrams(struct walk *walk, struct finding *finding) {
  while (walk->path.mtu < ETHERNET_MTU && await_figures(walk, 1.5 + 4 * walk->path.round_trip))
    continue;
  if (!udp_is_open(walk))
    return;
  note(finding, "; UDP carries IP packets of %zu bytes", walk->path.mtu);
  add_figure(finding, "udp_mtu", json_integer((json_int_t)walk->path.mtu));
  if (walk->path.mtu >= NARROW_MTU)
    return;
  warn(finding, "narrow", ", so larger best-effort values go on the stream");
  ask_for(finding, &walk->udp_way,
          phrase("Please let outbound UDP from %s to %s, and the replies, carry IP packets of at "
                 "least %d bytes. At present those over %zu bytes do not get through.",
                 near_end(&walk->udp_way), far_end(&walk->udp_way), NARROW_MTU, walk->path.mtu));
}

void measure_mtu(struct walk *walk, struct finding *finding) {
  static const uint8_t padding[LARGE_PING_BYTES];
  size_t size = MIN(sizeof padding, walk->line->uplink.welcome.update_bytes);
  if (ping(walk, (plenum_bytes){padding, size}) != PLENUM_OK) {
    (clock_now() >= ping_deadline ? explain_black_hole : explain_stall)(walk, finding);
    return;
  }
  measure_stream(walk, finding);
  if (udp_is_open(walk))
    measure_datagrams(walk, finding);
}
