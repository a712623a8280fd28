/* Past a limit, the refusal names it and everyone else carries on. */
#include "rti/federation/oversight.h"
#include "rti/stage.h"

TEST(a_federate_past_the_limit_is_refused_until_another_leaves) {
  struct focus_limits limits = FOCUS_DEFAULT_LIMITS;
  limits.federates = 2;
  struct stage stage = open_stage(limits);
  struct connection *first = enter(&stage, "first"), *third = connection_new(stage.network);
  enter(&stage, "second");
  plenum_module more = test_module(MORE_CLASSES_MODULE);
  const struct fom *fom = federate_fom(first->federate);
  assert_fails(connection_join(third, FEDERATION, "third", &more, 1), PLENUM_LIMIT_EXCEEDED,
               "limit of 2 federates");
  assert_fails(connection_dial(third, (struct invitation){ADMIT_MEMBER, .federation = FEDERATION}),
               PLENUM_LIMIT_EXCEEDED, "limit of 2 federates");
  network_settle(stage.network);
  ck_assert_ptr_eq(federate_fom(first->federate), fom);

  assert_ok(federate_resign(first->federate, PLENUM_NO_ACTION));
  assert_ok(connection_join(third, FEDERATION, "third", NULL, 0));
  network_free(stage.network);
}

TEST(a_federation_past_the_limit_is_refused_until_another_is_destroyed) {
  struct focus_limits limits = FOCUS_DEFAULT_LIMITS;
  limits.federations = 2;
  struct network *network = network_new(limits);
  assert_ok(create_base_federation(network, "first"));
  assert_ok(create_base_federation(network, "second"));
  assert_fails(create_base_federation(network, "third"), PLENUM_LIMIT_EXCEEDED,
               "limit of 2 federations");
  assert_fails(connection_dial(connection_new(network),
                               (struct invitation){ADMIT_CHAIR, .federation = "third"}),
               PLENUM_LIMIT_EXCEEDED, "limit of 2 federations");
  ck_assert_uint_eq(focus_roster_version(network->focus, "third"), 0);

  assert_ok(federate_destroy_federation(network_visit(network, "first")));
  assert_ok(create_base_federation(network, "third"));
  network_free(network);
}

static struct stage stage_for_ten_bytes(void) {
  struct focus_limits limits = FOCUS_DEFAULT_LIMITS;
  limits.update_bytes = 10;
  return open_stage(limits);
}

TEST(values_and_tag_together_may_reach_the_limit_but_not_pass_it) {
  struct stage stage = stage_for_ten_bytes();
  struct connection *publisher = enter_publisher(&stage, "publisher");
  struct connection *subscriber = enter_subscriber(&stage, "subscriber");
  plenum_object car = register_vehicle(&stage, publisher, NULL);
  plenum_value position = {stage.position, bytes_of_text("1234567")};
  plenum_value strength = {stage.strength, bytes_of_text("1234567")};
  plenum_bytes fits = bytes_of_text("890"), too_long = bytes_of_text("8901");

  assert_fails(federate_update(publisher->federate, car, &position, 1, too_long),
               PLENUM_LIMIT_EXCEEDED, "11 bytes is over the server's limit of 10");
  assert_fails(federate_send(publisher->federate, stage.signal, &strength, 1, too_long),
               PLENUM_LIMIT_EXCEEDED, "11 bytes is over the server's limit of 10");
  assert_fails(federate_delete(publisher->federate, car, bytes_of_text("12345678901")),
               PLENUM_LIMIT_EXCEEDED, "limit of 10");
  assert_fails(federate_reserve_name(publisher->federate, "12345678901"), PLENUM_LIMIT_EXCEEDED,
               "limit of 10");
  assert_ok(federate_update(publisher->federate, car, &position, 1, fits));
  assert_ok(federate_send(publisher->federate, stage.signal, &strength, 1, fits));

  expect_event(subscriber, PLENUM_EVENT_DISCOVER);
  expect_position(subscriber, car, "1234567");
  expect_event(subscriber, PLENUM_EVENT_RECEIVE);
  expect_no_event(subscriber);
  network_free(stage.network);
}

TEST(the_focus_holds_a_federate_to_the_size_limit_that_it_ignores, .rows = 2) {
  struct stage stage = stage_for_ten_bytes();
  struct connection *publisher = enter_publisher(&stage, "publisher");
  struct connection *subscriber = enter_subscriber(&stage, "subscriber");
  plenum_object car = register_vehicle(&stage, publisher, NULL);
  plenum_value strength = {stage.strength, bytes_of_text("12345678901")};
  publisher->uplink.welcome.update_bytes = SIZE_MAX;
  assert_ok(_i ? update_position(&stage, publisher, car, strength.bytes)
               : federate_send(publisher->federate, stage.signal, &strength, 1, PLENUM_NO_TAG));
  expect_event(subscriber, PLENUM_EVENT_DISCOVER);
  expect_no_event(subscriber);
  assert_contains(publisher->fault, "limit of 10");
  network_free(stage.network);
}

TEST(sizes_that_would_wrap_round_are_over_the_limit) {
  struct stage stage = open_stage(FOCUS_DEFAULT_LIMITS);
  struct connection *publisher = enter_publisher(&stage, "publisher");
  plenum_value values[] = {{stage.strength, {"", SIZE_MAX}}, {stage.strength, {"", 2}}};
  assert_status(federate_send(publisher->federate, stage.signal, values, 2, PLENUM_NO_TAG),
                PLENUM_LIMIT_EXCEEDED);
  network_free(stage.network);
}

TEST(modules_past_the_limit_are_refused_by_either_half, .rows = 2) {
  struct focus_limits limits = FOCUS_DEFAULT_LIMITS;
  limits.fom.max_bytes = test_module(BASE_MODULE).content.size - 1;
  struct network *network = network_new(limits);
  if (_i)
    network->visitor->uplink.welcome.module_bytes = SIZE_MAX;
  assert_fails(create_base_federation(network, FEDERATION), PLENUM_LIMIT_EXCEEDED, "limit");
  ck_assert_uint_eq(network->directory.count, 0);
  network_free(network);
}

TEST(the_subscriber_furthest_behind_is_the_one_to_wait_for) {
  struct focus_limits limits = FOCUS_DEFAULT_LIMITS;
  limits.backlog_bytes = 1 << 16;
  struct stage stage = open_stage(limits);
  struct focus *focus = stage.network->focus;
  struct connection *publisher = enter_publisher(&stage, "publisher");
  struct connection *slow = enter_subscriber(&stage, "slow");
  struct connection *slower = enter_subscriber(&stage, "slower");
  plenum_object car = register_vehicle(&stage, publisher, NULL);
  static const char value[40000];
  const void *expected[] = {NULL, slower, slower};
  slower->is_stalled = true;
  for (size_t i = 0; i < COUNT_OF(expected); i++) {
    assert_ok(update_position(&stage, publisher, car, (plenum_bytes){value, sizeof value}));
    network_settle(stage.network);
    ck_assert_ptr_eq(focus_next_congested(focus), expected[i]);
    ck_assert_ptr_null(focus_next_congested(focus));
    slow->is_stalled = true;
  }
  network_free(stage.network);
}
