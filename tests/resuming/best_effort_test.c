/* Best-effort data between real federates: which way it goes, and that it goes. */
#include "client/arena.h"
#include "client/rti.h"
#include "resuming/cutter.h"
#include "support/process.h"

static plenum_rti *sender, *hearer;
static plenum_object gauge;

static void await_udp(plenum_rti *rti, plenum_udp state) {
  while (path_of(rti).udp != state)
    assert_ok(plenum_evoke(rti, 0.005, NULL));
}

static void set_scene(const char *settings) {
  sender = join_as(connect_federate(new_federate(), NULL, settings), "A");
  hearer = join_as(connect_federate(new_federate(), NULL, settings), "B");
  publish(sender, "Gauge", "glance reading");
  subscribe(hearer, "Gauge", "glance reading");
  gauge = register_as(sender, "Gauge", "gauge");
  expect(hearer, "discover gauge");
}

/* The focus's end opens a moment after the federate's. */
static void glance_until_it_goes_by_udp(void) {
  for (uint64_t before = path_of(hearer).messages_received, sent = path_of(sender).messages_sent;
       path_of(hearer).messages_received == before || path_of(sender).messages_sent == sent;) {
    update(sender, gauge, "glance=x");
    expect(hearer, "reflect gauge glance=x (Gauge, A, HLAbestEffort)");
  }
}

static void open_paths(void) {
  set_scene(NULL);
  await_udp(sender, PLENUM_UDP_DIRECT);
  await_udp(hearer, PLENUM_UDP_DIRECT);
  glance_until_it_goes_by_udp();
}

TEST(declaring_it_opens_a_path_which_only_it_then_takes) {
  plenum_rti *reliable = join_as_talker("Reliable");
  open_paths();
  uint64_t sent = path_of(sender).messages_sent, heard = path_of(hearer).messages_received;
  assert_ok(plenum_update(sender, gauge, VALUES("glance=1"), TAG("t")));
  expect(hearer, "reflect gauge glance=1 tag=t (Gauge, A, HLAbestEffort)");
  update(sender, gauge, "reading=abcd");
  update(sender, gauge, "glance=2 reading=efgh");
  expect(hearer, "reflect gauge reading=abcd (Gauge, A)");
  expect(hearer, "reflect gauge glance=2 reading=efgh (Gauge, A)");
  ck_assert_uint_eq(path_of(sender).messages_sent, sent + 1);
  ck_assert_uint_eq(path_of(hearer).messages_received, heard + 1);
  ck_assert_int_eq(path_of(reliable).udp, PLENUM_UDP_UNUSED);

  char *tree = NULL;
  assert_ok(plenum_describe_federation(reliable, FEDERATION, 0, &tree));
  assert_contains(kept(tree), "\"udp\":\"direct\"");
  assert_ok(plenum_resign(sender, PLENUM_DELETE_OBJECTS));
  assert_contains(await_log("the path of federate \"A\""),
                  kept_text("UDP direct, with %ju messages in", (uintmax_t)sent + 1));
}

TEST(an_interaction_takes_it_too) {
  open_paths();
  assert_ok(plenum_publish_interaction(sender, interaction_named("Chirp")));
  assert_ok(plenum_subscribe_interaction(hearer, interaction_named("Chirp")));
  uint64_t heard = path_of(hearer).messages_received;
  assert_ok(plenum_send(sender, interaction_named("Chirp"), VALUES("pitch=abcd"), PLENUM_NO_TAG));
  expect(hearer, "receive Chirp pitch=abcd (A, HLAbestEffort)");
  ck_assert_uint_eq(path_of(hearer).messages_received, heard + 1);
}

static size_t reflections, last_size;

static void count_reflection(void *context, const plenum_event *event) {
  (void)context;
  const uint8_t *bytes = event->values[0].bytes.data;
  last_size = event->values[0].bytes.size;
  for (size_t i = 0; i < last_size; i++)
    if (bytes[i] != (uint8_t)(i + reflections))
      ck_abort_msg("byte %zu of update %zu has changed", i, reflections);
  reflections++;
}

static plenum_rti *join_as_counter(void) {
  plenum_rti *counter = join_with_callbacks("Counter", .reflect = count_reflection);
  open_paths();
  subscribe(counter, "Gauge", "glance");
  await_udp(counter, PLENUM_UDP_DIRECT);
  assert_ok(plenum_resign(hearer, PLENUM_NO_ACTION));
  return counter;
}

static void send_pattern(size_t number, size_t size) {
  static uint8_t bytes[100000];
  for (size_t i = 0; i < size; i++)
    bytes[i] = (uint8_t)(i + number);
  if (plenum_update(sender, gauge, &(plenum_value){member_named("glance"), {bytes, size}}, 1,
                    PLENUM_NO_TAG))
    ck_abort_msg("%s", plenum_last_error());
}

static void await_reflections(plenum_rti *counter, size_t count) {
  while (reflections < count)
    assert_ok(plenum_evoke_many(counter, 0.0001, 1, NULL));
}

TEST(values_of_every_size_around_a_packets_arrive_whole_and_in_order) {
  plenum_rti *counter = join_as_counter();
  uint64_t before = path_of(sender).messages_sent;
  size_t count = 0;
  for (size_t size = 400; size < 1600; size++) {
    send_pattern(count++, size % 100 ? size : 100000);
    if (size % 16 == 0)
      await_reflections(counter, count);
  }
  await_reflections(counter, count);
  ck_assert_uint_eq(last_size, 1599);
  ck_assert_uint_gt(path_of(sender).messages_sent - before, 50);
  ck_assert_uint_lt(path_of(sender).messages_sent - before, 1050);
}

TEST(a_flood_loses_nothing_on_a_faultless_path) {
  enum { FLOOD = 100000 };
  plenum_rti *counter = join_as_counter();
  for (size_t i = 0; i < FLOOD; i++)
    send_pattern(i, 24);
  await_reflections(counter, FLOOD);
  plenum_path path = path_of(counter);
  ck_assert_uint_gt(path.messages_received, 100);
  ck_assert_uint_eq(path.messages_dropped, 0);
}

TEST(in_timestamp_order_it_stays_on_the_stream) {
  open_arena();
  sender = regulate(join_as_sender("A"), 1);
  hearer = join_as_receiver("B");
  plenum_object tank = register_as(sender, "Unit", "tank");
  expect(hearer, "discover tank");
  await_udp(sender, PLENUM_UDP_DIRECT);
  assert_ok(
      plenum_change_attribute_order(sender, tank, ATTRIBUTES("blip"), PLENUM_TIMESTAMP_ORDER));
  assert_ok(plenum_update_at(sender, tank, VALUES("blip=1"), PLENUM_NO_TAG, at(5), NULL));
  expect(hearer, "reflect tank blip=1 time=5 ordered-only-when-sent");
  ck_assert_uint_eq(path_of(sender).messages_sent, 0);
  while (!path_of(sender).messages_sent) {
    update(sender, tank, "blip=2");
    expect(hearer, "reflect tank blip=2");
  }
}

TEST(regions_are_conveyed_and_rates_kept_by_udp) {
  open_arena();
  sender = join_as_sender("A");
  hearer = join("B");
  plenum_object tank = register_as(sender, "Unit", "tank");
  plenum_region region = strip(sender, "East", 10, 20);
  assert_ok(plenum_associate_regions(sender, tank, WITHIN("fuel", region)));
  assert_ok(
      plenum_change_attribute_transport(sender, tank, ATTRIBUTES("fuel"), PLENUM_BEST_EFFORT));
  next_line(sender);
  assert_ok(plenum_set_switch(hearer, PLENUM_CONVEY_REGIONS, true));
  subscribe_within(hearer, "fuel", strip(hearer, "East", 15, 30));
  expect(hearer, "discover tank");
  while (!path_of(sender).messages_sent || !path_of(hearer).messages_received) {
    update(sender, tank, "fuel=1");
    expect(hearer, "reflect tank fuel=1 [East=10..20]");
  }
  uint64_t heard = path_of(hearer).messages_received;
  move_east(sender, region, 11, 22);
  round_trip(sender);
  update(sender, tank, "fuel=2");
  expect(hearer, "reflect tank fuel=2 [East=11..22]");

  assert_ok(plenum_subscribe_with(hearer, class_named("Unit"), ATTRIBUTES("blip"), true, "Rare"));
  update(sender, tank, "blip=1");
  update(sender, tank, "blip=2");
  update(sender, tank, "fuel=3");
  expect(hearer, "reflect tank blip=1");
  expect(hearer, "reflect tank fuel=3 [East=11..22]");
  ck_assert_uint_eq(path_of(hearer).messages_received, heard + 3);
}

TEST(with_udp_off_at_either_end_it_goes_on_the_stream, .rows = 2) {
  venue_settings()->offers_udp = _i;
  set_scene(_i ? "udp=off" : NULL);
  await_udp(sender, _i ? PLENUM_UDP_UNUSED : PLENUM_UDP_BLOCKED);
  update(sender, gauge, "glance=1");
  expect(hearer, "reflect gauge glance=1 (Gauge, A, HLAbestEffort)");
  ck_assert_uint_eq(path_of(sender).packets_sent + path_of(hearer).packets_received, 0);
}

TEST(udp_on_opens_it_on_joining) {
  await_udp(join_as(connect_federate(new_federate(), NULL, "udp=on"), "A"), PLENUM_UDP_DIRECT);
}

TEST(one_for_whom_no_port_is_left_uses_the_stream_until_one_is) {
  uint16_t port = (uint16_t)unused_port();
  venue_settings()->udp.ports = (struct port_range){port, port};
  plenum_rti *first = join_as(connect_federate(new_federate(), NULL, "udp=on"), "First");
  await_udp(first, PLENUM_UDP_DIRECT);
  plenum_rti *second = join_as(connect_federate(new_federate(), NULL, "udp=on"), "Second");
  await_udp(second, PLENUM_UDP_BLOCKED);
  await_log("warning: no UDP for federate \"Second\"");
  free_federate(first);
  await_udp(second, PLENUM_UDP_DIRECT);
}

TEST(after_a_cut_it_gets_a_new_path) {
  open_paths();
  uint64_t before = path_of(sender).packets_sent;
  put_cutter_before(sender);
  await_udp(sender, PLENUM_UDP_DIRECT);
  ck_assert_uint_ge(path_of(sender).packets_sent, before);
  glance_until_it_goes_by_udp();
}

TEST(after_a_cut_nothing_is_sent_into_the_old_path) {
  open_paths();
  assert_ok(enter(hearer, EXTRA_WHEN_JOINED));
  hearer->exchange.designator.udp.stun =
      (struct udp_server){copy_text("127.0.0.1"), (uint16_t)unused_port()};
  assert_ok(leave(hearer, PLENUM_OK));
  put_cutter_before(hearer);
  update(sender, gauge, "glance=meanwhile");
  expect(hearer, "reflect gauge glance=meanwhile");
}

TEST(neither_immediate_callbacks_nor_a_sender_that_never_evokes_miss_the_new_path) {
  sender = join("A");
  hearer = join_with_callbacks("B", .model = PLENUM_IMMEDIATE, .reflect = record);
  publish(sender, "Gauge", "glance");
  subscribe(hearer, "Gauge", "glance");
  gauge = register_as(sender, "Gauge", "gauge");
  glance_until_it_goes_by_udp();
  struct cutter *cutters[] = {put_cutter_before(sender), put_cutter_before(hearer)};
  for (size_t i = 0; i < COUNT_OF(cutters); i++) {
    set_passage(cutters[i], CLOSED);
    set_passage(cutters[i], OPEN);
  }
  while (path_of(sender).resumptions < 2 || path_of(hearer).resumptions < 2)
    assert_ok(plenum_evoke(hearer, 0.01, NULL));
  glance_until_it_goes_by_udp();
}

TEST(a_program_built_for_a_smaller_struct_gets_only_that_much) {
  plenum_path path = {.size = offsetof(plenum_path, udp), .mtu = 7};
  sender = join("A");
  assert_ok(plenum_query_path(sender, &path));
  ck_assert(path.stream_bytes_sent > 0 && path.mtu == 7);
  assert_fails(plenum_query_path(sender, &(plenum_path){0}), PLENUM_INVALID_ARGUMENT,
               "size is not set");
}
