/* Timestamped messages, their order types and their retraction. */
#include "client/arena.h"

static plenum_rti *a, *b;
static plenum_object tank;

static void start_with_a_tank(void) {
  a = join_as_sender("A");
  b = join_as_receiver("B");
  tank = register_as(a, "Unit", "tank");
  expect(b, "discover tank");
}

static plenum_retraction update_at(plenum_rti *rti, const char *values, int64_t time) {
  plenum_retraction handle = {0};
  assert_ok(plenum_update_at(rti, tank, VALUES(values), PLENUM_NO_TAG, at(time), &handle));
  return handle;
}

TEST(a_timestamp_always_arrives_with_the_orders_sent_and_received, .rows = 2) {
  open_arena_of_either_time();
  start_with_a_tank();
  ck_assert_uint_eq(update_at(a, "spot=1", 3).serial, 0);
  expect(b, "reflect tank spot=1 time=3 (Unit, A)");
  regulate(a, 1);
  ck_assert_uint_eq(update_at(a, "note=2", 0).serial, 0);
  expect(b, "reflect tank note=2 time=0 (Unit, A)");
  update(a, tank, "spot=3");
  expect(b, "reflect tank spot=3 (Unit, A)");
  plenum_retraction handle = update_at(a, "spot=4", 4);
  ck_assert(handle.federate == own_handle(a) && handle.serial == 1);
  expect(b, "reflect tank spot=4 time=4 ordered-only-when-sent (Unit, A, A/1)");
  constrain(b);
  update_at(a, "spot=5", 5);
  step_to(a, 5);
  assert_ok(plenum_advance_time(b, at(5)));
  expect(b, "reflect tank spot=5 time=5 ordered (Unit, A, A/2)");
}

TEST(an_update_with_both_order_types_is_split) {
  open_arena();
  start_with_a_tank();
  update_at(regulate(a, 1), "spot=0", 1);
  expect(b, "reflect tank spot=0 time=1 ordered-only-when-sent");
  assert_ok(plenum_advance_time(constrain(b), at(5)));
  update_at(a, "spot=1 note=2", 5);
  expect(b, "reflect tank note=2 time=5");
  expect_nothing(b);
  step_to(a, 5);
  expect(b, "reflect tank spot=1 time=5 ordered");
}

TEST(a_message_that_breaks_the_promise_is_refused) {
  open_arena();
  start_with_a_tank();
  assert_ok(plenum_change_attribute_order(regulate(a, 2), tank, ATTRIBUTES(PRIVILEGE),
                                          PLENUM_TIMESTAMP_ORDER));
  assert_ok(plenum_advance_time(a, at(10)));
  assert_status(try_shot(a, "x", 11, NULL), PLENUM_INVALID_LOGICAL_TIME);
  assert_status(plenum_update_at(a, tank, VALUES("spot=1 note=2"), PLENUM_NO_TAG, at(11), NULL),
                PLENUM_INVALID_LOGICAL_TIME);
  assert_status(plenum_delete_at(a, tank, PLENUM_NO_TAG, at(11), NULL),
                PLENUM_INVALID_LOGICAL_TIME);
  expect_nothing(b);
  ck_assert(owns(a, tank, "spot"));
}

TEST(order_types_can_be_changed) {
  open_arena();
  start_with_a_tank();
  plenum_interaction_class shot = interaction_named("Shot");
  regulate(a, 1);
  assert_ok(plenum_change_attribute_order(a, tank, ATTRIBUTES("spot"), PLENUM_RECEIVE_ORDER));
  assert_ok(plenum_change_attribute_order(a, tank, ATTRIBUTES("note"), PLENUM_TIMESTAMP_ORDER));
  assert_ok(plenum_change_interaction_order(a, shot, PLENUM_RECEIVE_ORDER));
  update_at(a, "spot=1", 5);
  update_at(a, "note=2", 5);
  shoot(a, "x", 0);
  expect(b, "reflect tank spot=1 time=5");
  expect(b, "reflect tank note=2 time=5 ordered-only-when-sent");
  expect(b, "receive Shot id=x time=0");
  assert_status(plenum_change_attribute_order(a, tank, ATTRIBUTES("spot"), 3),
                PLENUM_INVALID_ORDER_TYPE);
  assert_status(plenum_change_interaction_order(a, shot, 0), PLENUM_INVALID_ORDER_TYPE);
  assert_status(plenum_change_attribute_order(b, tank, ATTRIBUTES("spot"), PLENUM_RECEIVE_ORDER),
                PLENUM_ATTRIBUTE_NOT_OWNED);
  assert_status(plenum_change_interaction_order(b, shot, PLENUM_RECEIVE_ORDER),
                PLENUM_INTERACTION_CLASS_NOT_PUBLISHED);
}

static plenum_retraction delete_tank_at(int64_t time) {
  plenum_retraction handle = {0};
  assert_ok(plenum_change_attribute_order(a, tank, ATTRIBUTES(PRIVILEGE), PLENUM_TIMESTAMP_ORDER));
  assert_ok(plenum_delete_at(a, tank, TAG("gone"), at(time), &handle));
  return handle;
}

TEST(a_timestamped_deletion_comes_after_the_earlier_updates, .rows = 2) {
  open_arena_of_either_time();
  start_with_a_tank();
  constrain(b);
  update_at(regulate(a, 1), "spot=1", 4);
  delete_tank_at(6);
  step_to(a, 10);
  assert_ok(plenum_advance_time(b, at(5)));
  expect(b, "reflect tank spot=1 time=4 ordered");
  expect(b, "time_granted time=5");
  ck_assert_uint_eq(object_named(b, "tank"), tank);
  assert_ok(plenum_advance_time(b, at(6)));
  expect(b, "remove tank time=6 ordered tag=gone (Unit, A, A/2)");
}

TEST(a_retracted_message_is_withdrawn_or_else_taken_back) {
  open_arena();
  start_with_a_tank();
  plenum_rti *waiting = join_as_receiver("C");
  expect(waiting, "discover tank");
  constrain(waiting);
  plenum_retraction handle = shoot(regulate(a, 1), "x", 5);
  expect(b, "receive Shot id=x time=5 ordered-only-when-sent");
  assert_ok(plenum_retract(a, handle));
  expect(b, "retraction_requested (A/1)");
  step_to(a, 10);
  step_to(waiting, 10);
}

TEST(a_retracted_deletion_leaves_the_object_known_and_owned) {
  open_arena();
  start_with_a_tank();
  regulate(a, 1);
  plenum_retraction handle = delete_tank_at(6);
  expect(b, "remove tank time=6 ordered-only-when-sent tag=gone");
  assert_ok(plenum_retract(a, handle));
  expect(b, "retraction_requested (A/1)");
  update(a, tank, "note=back");
  expect(b, "reflect tank note=back");
}

TEST(only_a_federates_own_future_messages_can_be_retracted) {
  open_arena();
  a = regulate(join_as_sender("A"), 1);
  b = join("B");
  plenum_retraction near = shoot(a, "near", 5), far = shoot(a, "far", 6);
  assert_status(plenum_retract(b, far), PLENUM_TIME_REGULATION_IS_NOT_ENABLED);
  assert_status(plenum_retract(regulate(b, 1), far), PLENUM_INVALID_MESSAGE_RETRACTION_HANDLE);
  assert_status(plenum_retract(a, (plenum_retraction){0}),
                PLENUM_INVALID_MESSAGE_RETRACTION_HANDLE);
  step_to(a, 4);
  assert_status(plenum_retract(a, near), PLENUM_MESSAGE_CAN_NO_LONGER_BE_RETRACTED);
  assert_ok(plenum_retract(a, far));
  assert_status(plenum_retract(a, far), PLENUM_MESSAGE_CAN_NO_LONGER_BE_RETRACTED);
}

TEST(updates_in_flight_keep_their_order_when_ownership_moves) {
  open_arena();
  start_with_a_tank();
  plenum_rti *heir = regulate(join_as_sender("Heir"), 1);
  subscribe(heir, "Unit", "note");
  expect(heir, "discover tank");
  constrain(b);
  update_at(regulate(a, 1), "spot=old", 8);
  assert_ok(plenum_divest(a, tank, ATTRIBUTES("spot"), PLENUM_NO_TAG));
  expect(heir, "ownership_offered tank spot");
  assert_ok(plenum_acquire(heir, tank, ATTRIBUTES("spot"), PLENUM_NO_TAG));
  expect(heir, "ownership_acquired tank spot");
  update_at(heir, "spot=new", 3);
  step_to(a, 10);
  step_to(heir, 10);
  assert_ok(plenum_advance_time(b, at(10)));
  expect(b, "reflect tank spot=new time=3 ordered (Unit, Heir, Heir/1)");
  expect(b, "reflect tank spot=old time=8 ordered (Unit, A, A/1)");
}

TEST(the_model_says_whether_a_subscription_counts_when_a_message_is_sent_or_due, .rows = 2) {
  const plenum_module delayed =
      MODULE("delayed.xml", ELEMENT("switches", "<delaySubscriptionEvaluation isEnabled='true'/>"));
  open_arena_with(PLENUM_FLOAT64_TIME, _i ? &delayed : NULL);
  a = regulate(join_as_sender("A"), 1);
  b = constrain(join("B"));
  shoot(a, "x", 5);
  step_to(a, 10);
  assert_ok(plenum_subscribe_interaction(b, interaction_named("Shot")));
  assert_ok(plenum_advance_time(b, at(10)));
  if (_i)
    expect(b, "receive Shot id=x time=5 ordered");
  expect(b, "time_granted time=10");
}
