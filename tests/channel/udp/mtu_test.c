/* The path MTU, on a wire that sends no ICMP. */
#include "channel/udp/ends.h"
#include "channel/udp/wire.h"

enum { HEADERS = 20 + 8 + 12 + 16, SAFE = 576 };

static void assert_full_packets_arrive(size_t mtu) {
  struct end *ends[] = {&federate, &focus};
  for (size_t i = 0; i < 2; i++) {
    ck_assert_uint_eq(figures(ends[i]).mtu, mtu);
    ends[1 - i]->last_size = 0;
    send_packets(ends[i], 1, room(ends[i]));
    exchange();
    ck_assert_uint_eq(ends[1 - i]->last_size, mtu - HEADERS);
  }
}

TEST(the_mtu_is_found_to_within_a_word, .rows = 6) {
  static const size_t limits[] = {SAFE, 1000, 1280, 1438, 1499, 9000};
  static const size_t found[] = {SAFE, 1000, 1280, 1436, 1496, 1500};
  wire.mtu = limits[_i];
  open_ends_by_wire();
  pass_time(3);
  assert_full_packets_arrive(found[_i]);
}

static bool some_rtcp(const struct datagram *datagram) {
  static unsigned count;
  return is_rtcp_datagram(datagram) && ++count % 7 == 0;
}

TEST(lost_probes_do_not_make_it_smaller) {
  wire.mtu = 1280;
  wire.loses = some_rtcp;
  open_ends_by_wire();
  pass_time(10);
  assert_full_packets_arrive(1280);
}

static void send_full_packets_for(int seconds) {
  for (int quarter = 0; quarter < 4 * seconds; quarter++) {
    send_packets(&federate, room(&federate) > 0, room(&federate));
    send_packets(&focus, room(&focus) > 0, room(&focus));
    pass_time(0.25);
  }
}

TEST(it_follows_a_path_that_narrows_and_later_widens) {
  open_ends_by_wire();
  assert_full_packets_arrive(1500);
  wire.mtu = 1000;
  send_full_packets_for(4);
  assert_full_packets_arrive(1000);
  wire.mtu = 0;
  pass_time(601);
  assert_full_packets_arrive(1500);
}

TEST(an_outage_is_not_taken_for_a_narrow_path) {
  open_ends_by_wire();
  wire.loses = is_rtp_datagram;
  send_packets(&federate, 128, room(&federate));
  pass_time(0.25);
  wire.loses = everything;
  pass_time(15);
  ck_assert_uint_eq(figures(&federate).mtu, 1500);
  wire.loses = NULL;
  pass_time(5);
  assert_full_packets_arrive(1500);
}
