/* Datagrams that are repeated, damaged, or from somewhere else. */
#include <unistd.h>

#include "channel/udp/ends.h"
#include "channel/udp/rtcp.h"
#include "channel/udp/wire.h"

static struct udp_figures before[2];

/* The wire has then seen every kind of datagram, and nothing is left to report. */
static void open_and_talk(void) {
  open_ends_by_wire();
  send_packets(&federate, 2, 24);
  send_packets(&focus, 2, 24);
  pass_time(1);
  before[0] = figures(&federate);
  before[1] = figures(&focus);
}

static void assert_nothing_has_changed(void) {
  struct end *ends[] = {&federate, &focus};
  exchange();
  for (size_t i = 0; i < 2; i++) {
    struct udp_figures after = figures(ends[i]);
    ck_assert_mem_eq(&after, &before[i], sizeof after);
    ck_assert_int_eq(state(ends[i]), UDP_DIRECT);
  }
  wire.loses = NULL;
  send_packets(&federate, 1, 24);
  send_packets(&focus, 1, 24);
  exchange();
  for (size_t i = 0; i < 2; i++) {
    ck_assert_uint_eq(ends[i]->numbers.count, 3);
    ck_assert_uint_eq(ends[i]->numbers.items[2], ends[1 - i]->sent);
  }
}

TEST(replayed_datagrams_change_nothing) {
  open_and_talk();
  ARRAY_EACH (seen, &wire.seen)
    wire_deliver(seen);
  assert_nothing_has_changed();
}

/* The ends have not seen these, so it is not as replays that their copies are refused. */
static void withhold_fresh_datagrams(void) {
  wire.loses = everything;
  send_packets(&federate, 1, 24);
  send_packets(&focus, 1, 24);
  pass_time(1);
  before[0] = figures(&federate);
  before[1] = figures(&focus);
}

TEST(an_ends_own_datagrams_that_are_sent_back_change_nothing) {
  open_and_talk();
  withhold_fresh_datagrams();
  ARRAY_EACH (seen, &wire.seen) {
    seen->is_to_focus = !seen->is_to_focus;
    wire_deliver(seen);
  }
  assert_nothing_has_changed();
}

TEST(a_stranger_gets_no_answer_even_to_genuine_datagrams) {
  open_and_talk();
  withhold_fresh_datagrams();
  for (size_t i = 0, count = wire.seen.count; i < count; i++) {
    int stranger = wire_deliver_as_stranger(&wire.seen.items[i]);
    exchange();
    ck_assert(!has_received(stranger));
    close(stranger);
  }
  assert_nothing_has_changed();
}

TEST(damaged_and_truncated_datagrams_change_nothing) {
  enum { FIRST_BYTES = 128 };
  open_and_talk();
  withhold_fresh_datagrams();
  for (size_t i = 0, count = wire.seen.count; i < count; i++)
    for (size_t at = 0; at < wire.seen.items[i].size && at < FIRST_BYTES; at++) {
      struct datagram copy = wire.seen.items[i];
      copy.bytes[at] ^= (uint8_t)(1 << at % 8);
      wire_deliver(&copy);
      copy = wire.seen.items[i];
      copy.size = at;
      wire_deliver(&copy);
      exchange();
    }
  assert_nothing_has_changed();
}

/* OpenSSL is open to it between the focus's ChangeCipherSpec and its Finished. */
static bool for_one_with_a_short_record(const struct datagram *datagram) {
  enum { CHANGE_CIPHER_SPEC = 20, ITS_SIZE = 14 };
  if (datagram->bytes[0] != CHANGE_CIPHER_SPEC)
    return false;
  struct datagram first = *datagram, rest = {.size = datagram->size - ITS_SIZE};
  first.size = ITS_SIZE;
  memcpy(rest.bytes, datagram->bytes + ITS_SIZE, rest.size);
  wire_deliver(&first);
  wire_deliver(&(struct datagram){.size = 14, .bytes = {22, 0xfe, 0xfd, 0, 1, [10] = 9, 0, 1}});
  wire_deliver(&rest);
  return true;
}

TEST(a_record_too_short_for_its_tag_does_not_end_the_handshake) {
  wire.loses = for_one_with_a_short_record;
  open_and_talk();
  assert_nothing_has_changed();
}

/* Without its last attribute, the FINGERPRINT, only the signature can refuse it. */
static struct datagram with_a_false_signature(const struct datagram *check) {
  struct datagram forged = *check;
  forged.size -= 8;
  forged.bytes[3] -= 8;
  forged.bytes[forged.size - 1] ^= 1;
  return forged;
}

static ARRAY(int) strangers;

static bool after_a_forged_check(const struct datagram *datagram) {
  if (is_stun_datagram(datagram) && datagram->is_to_focus) {
    struct datagram forged = with_a_false_signature(datagram);
    array_push(&strangers, wire_deliver_as_stranger(&forged));
  }
  return false;
}

TEST(a_check_with_a_false_signature_is_not_answered_and_nominates_nothing) {
  wire.loses = after_a_forged_check;
  open_and_talk();
  ck_assert_uint_ge(strangers.count, 2);
  ARRAY_EACH (stranger, &strangers)
    ck_assert(!has_received(*stranger));
  assert_nothing_has_changed();
}

static bool for_a_forged_answer(const struct datagram *datagram) {
  if (datagram->is_to_focus)
    return false;
  struct datagram forged = with_a_false_signature(datagram);
  wire_deliver(&forged);
  return true;
}

TEST(an_answer_with_a_false_signature_leaves_the_check_to_be_repeated) {
  wire.loses = for_a_forged_answer;
  make_offer();
  make_answer();
  wire_insert(&focus.terms);
  deliver_answer();
  AWAIT(wire.seen.count >= 3);
  ck_assert_mem_eq(&wire.seen.items[2], &wire.seen.items[0], sizeof(struct datagram));
}

/* Only the other end can send these, but it is not trusted either. */
TEST(a_report_that_is_cut_short_is_not_read) {
  uint8_t packet[64];
  size_t size =
      rtcp_put_receiver_report(packet, FOCUS_SOURCE, &(struct receiver_report){.lost = 7});
  ck_assert_uint_eq(rtcp_read((plenum_bytes){packet, size}, FEDERATE_SOURCE).receiver.lost, 7);
  ck_assert(!rtcp_read((plenum_bytes){packet, size}, FOCUS_SOURCE).has_receiver_report);
  while (size--) {
    ck_assert(!rtcp_read((plenum_bytes){packet, size}, FEDERATE_SOURCE).has_receiver_report);
    packet[3] = (uint8_t)((size - 1) / 4);
  }
}
