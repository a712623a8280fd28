/* Packets, the reports on them, and the flow control that those give. */
#include <unistd.h>

#include "channel/udp/ends.h"
#include "channel/udp/wire.h"

enum { WINDOW = 128, FULL = 1500 - 20 - 8 - 12 - 16 };

TEST(packets_go_both_ways_on_either_family, .rows = 2) {
  loopback = _i ? "::1" : "127.0.0.1";
  size_t full = _i ? FULL - 20 : FULL;
  open_ends();
  struct end *ends[] = {&federate, &focus};
  for (size_t i = 0; i < 2; i++) {
    struct end *sender = ends[i], *receiver = ends[1 - i];
    ck_assert_int_eq(state(sender), UDP_DIRECT);
    ck_assert_uint_eq(figures(sender).mtu, 1500);
    ck_assert_uint_eq(room(sender), full);
    send_packets(sender, 1, 0);
    send_packets(sender, 1, full);
    exchange(); /* with no wait: what has been sent on loopback is there */
    ck_assert_uint_eq(receiver->numbers.count, 2);
    ck_assert_uint_eq(receiver->numbers.items[0], 1);
    ck_assert_uint_eq(receiver->numbers.items[1], 2);
    ck_assert_uint_eq(receiver->last_size, full);
    ck_assert_uint_eq(figures(sender).packets_sent, 2);
    ck_assert_uint_eq(figures(receiver).packets_received, 2);
  }
}

TEST(a_flood_loses_nothing_and_its_numbers_pass_sixteen_bits) {
  open_ends();
  while (federate.sent < 70000) {
    uint64_t before = federate.sent;
    while (room(&federate))
      send_packets(&federate, 1, federate.sent < 1000 ? FULL : 8);
    ck_assert_uint_eq(federate.sent - before, WINDOW);
    exchange();
  }
  ck_assert_uint_eq(focus.numbers.count, federate.sent);
  ck_assert_uint_eq(focus.numbers.items[focus.numbers.count - 1], federate.sent);
  ck_assert_uint_eq(figures(&federate).lost_sending, 0);
}

static size_t bytes_to_focus(size_t first, bool (*is_counted)(const struct datagram *)) {
  size_t bytes = 0;
  for (const struct datagram *seen = wire.seen.items + first;
       seen < wire.seen.items + wire.seen.count; seen++)
    bytes += seen->is_to_focus && is_counted(seen) ? packet_size(seen) : 0;
  return bytes;
}

TEST(at_48_packets_a_second_rtcp_costs_the_sender_under_a_byte_each) {
  open_ends_by_wire();
  size_t first = wire.seen.count;
  uint64_t counted = figures(&federate).bytes_sent;
  for (int quarter = 0; quarter < 4 * 60; quarter++) {
    ck_assert_uint_gt(room(&federate), 0);
    send_packets(&federate, 12, 24);
    pass_time(0.25);
  }
  ck_assert_uint_eq(bytes_to_focus(first, is_rtp_datagram),
                    federate.sent * (20 + 8 + 12 + 24 + 16));
  ck_assert_uint_lt(bytes_to_focus(first, is_rtcp_datagram), federate.sent);
  ck_assert_uint_eq(figures(&federate).bytes_sent - counted, bytes_to_focus(first, everything));
}

static bool some_rtp(const struct datagram *datagram) {
  return is_rtp_datagram(datagram) &&
         sequence_of(datagram) % (datagram->is_to_focus ? 10 : 25) == 0;
}

TEST(both_ends_know_what_each_direction_lost_even_at_the_tail) {
  open_ends_by_wire();
  wire.loses = some_rtp;
  send_packets(&federate, 100, 24);
  send_packets(&focus, 100, 24);
  pass_time(1.25);
  ck_assert_uint_eq(focus.numbers.count, 90);
  ck_assert_uint_eq(figures(&federate).lost_sending, 10);
  ck_assert_uint_eq(figures(&focus).lost_receiving, 10);
  ck_assert_uint_eq(figures(&focus).lost_sending, 4);
  ck_assert_uint_eq(figures(&federate).lost_receiving, 4);
}

TEST(packets_out_of_order_keep_their_numbers_and_are_not_lost) {
  open_ends_by_wire();
  size_t first = wire.seen.count;
  wire.loses = is_rtp_datagram;
  send_packets(&federate, 100, 24);
  exchange();
  for (size_t i = 100; i--;)
    wire_deliver(&wire.seen.items[first + i]);
  pass_time(1);
  ck_assert_uint_eq(focus.numbers.count, 100);
  for (size_t i = 0; i < 100; i++)
    ck_assert_uint_eq(focus.numbers.items[i], 100 - i);
  ck_assert_uint_eq(figures(&federate).lost_sending, 0);
  ck_assert_uint_eq(figures(&focus).lost_receiving, 0);
}

TEST(jitter_that_the_receiver_measures_is_reported_to_the_sender) {
  open_ends();
  for (int i = 0; i < 64; i++) {
    send_packets(&federate, 1, 24);
    pass_time(0.25); /* each is stamped a quarter of a second later, and arrives at once */
  }
  pass_time(1);
  ck_assert_double_eq_tol(figures(&focus).jitter_receiving, 0.23, 0.03);
  ck_assert_double_eq_tol(figures(&federate).jitter_sending, figures(&focus).jitter_receiving,
                          1e-4);
  ck_assert_double_eq(figures(&focus).jitter_sending, 0);
  ck_assert_double_gt(figures(&federate).round_trip, 0);
  ck_assert_double_gt(figures(&focus).round_trip, 0);
}

TEST(the_round_trip_includes_the_time_on_the_wire) {
  open_ends_by_wire();
  wire.loses = everything;
  size_t first = wire.seen.count;
  focus.is_paused = true;
  pass_time(5);
  ck_assert_uint_gt(wire.seen.count, first);
  usleep(50000);
  wire.loses = NULL;
  focus.is_paused = false;
  wire_deliver(&wire.seen.items[first]);
  exchange();
  ck_assert_double_ge(figures(&federate).round_trip, 0.0499);
}

TEST(a_window_that_is_lost_whole_opens_again) {
  open_ends_by_wire();
  wire.loses = is_rtp_datagram;
  send_packets(&federate, WINDOW, 24);
  exchange();
  ck_assert_uint_eq(room(&federate), 0);
  pass_time(0.25);
  ck_assert_uint_eq(room(&federate), FULL);
  ck_assert_uint_eq(figures(&federate).lost_sending, WINDOW);
}

TEST(there_is_no_room_while_reports_are_overdue) {
  open_ends_by_wire();
  wire.loses = everything;
  send_packets(&federate, 1, 24);
  ck_assert_uint_eq(udp_path_room(federate.path, now() - SECOND), FULL);
  pass_time(1.5);
  ck_assert_uint_eq(room(&federate), 0);
  pass_time(15);
  ck_assert_uint_eq(room(&federate), 0);
  wire.loses = NULL;
  pass_time(1.25);
  ck_assert_uint_eq(room(&federate), FULL);
}

TEST(an_idle_path_stays_open_on_a_few_bytes_a_second) {
  open_ends_by_wire();
  size_t first = wire.seen.count;
  pass_time(300);
  ck_assert_int_eq(state(&federate), UDP_DIRECT);
  ck_assert_int_eq(state(&focus), UDP_DIRECT);
  ck_assert_uint_le(bytes_to_focus(first, everything), 300UL * 35);
}

TEST(ticks_alone_keep_a_path_open) {
  open_ends();
  for (uint64_t time = now(), end = time + 60 * SECOND; time < end; time += SECOND / 4) {
    udp_path_tick(federate.path, time);
    udp_path_tick(focus.path, time);
  }
  ck_assert_int_eq(state(&federate), UDP_DIRECT);
  ck_assert_int_eq(state(&focus), UDP_DIRECT);
}

static bool all_to_the_federate(const struct datagram *datagram) {
  return !datagram->is_to_focus;
}

TEST(silence_in_one_direction_fails_both_ends) {
  open_ends_by_wire();
  wire.loses = all_to_the_federate;
  pass_time(20);
  ck_assert_int_eq(state(&focus), UDP_DIRECT);
  pass_time(10);
  ck_assert_int_eq(state(&focus), UDP_FAILED);
  ck_assert_int_eq(state(&federate), UDP_FAILED);
  assert_contains(udp_path_failure(focus.path), "silence: no RTCP report has come from 127.0.0.1:");
  ck_assert_uint_eq(room(&focus), 0);
}

TEST(a_pause_is_survived_if_it_is_short_and_else_is_a_failure, .rows = 2) {
  open_ends();
  federate.is_paused = true;
  send_packets(&focus, WINDOW, FULL);
  pass_time(_i ? 3600 : 20);
  ck_assert_uint_eq(room(&focus), 0);
  federate.is_paused = false;
  pass_time(1);
  ck_assert_uint_eq(federate.numbers.count, WINDOW);
  ck_assert_int_eq(state(&federate), _i ? UDP_FAILED : UDP_DIRECT);
  ck_assert_uint_eq(room(&focus), _i ? 0 : FULL);
}

TEST(a_path_that_passes_only_rtcp_fails) {
  open_ends_by_wire();
  wire.loses = is_rtp_datagram;
  for (int windows = 0; state(&federate) == UDP_DIRECT; windows++) {
    ck_assert_int_le(windows, 8192 / WINDOW);
    send_packets(&federate, WINDOW, 1);
    pass_time(0.25);
  }
  assert_contains(udp_path_failure(federate.path), "8192 RTP packets in a row did not");
}

TEST(every_datagram_has_its_ends_mark, .rows = 2) {
  loopback = _i ? "::1" : "127.0.0.1";
  federate.settings.dscp = 46;
  focus.settings.dscp = 34;
  open_ends_by_wire();
  send_packets(&federate, 1, 24);
  send_packets(&focus, 1, 24);
  exchange();
  ARRAY_EACH (seen, &wire.seen)
    ck_assert_int_eq(seen->traffic_class, (seen->is_to_focus ? 46 : 34) << 2);
}
