/* The five ways to advance. */
#include "client/arena.h"

TEST(every_way_to_advance_refuses_the_past_and_a_second_request) {
  plenum_status (*const ways[])(plenum_rti *, plenum_time) = {
      plenum_advance_time, plenum_advance_time_available, plenum_next_message,
      plenum_next_message_available, plenum_flush_queue};
  open_arena();
  plenum_rti *a = join("A");
  for (int64_t i = 0; i < (int64_t)COUNT_OF(ways); i++) {
    assert_ok(ways[i](a, at(i + 1)));
    assert_status(ways[i](a, at(9)), PLENUM_IN_TIME_ADVANCING_STATE);
    assert_time(plenum_query_time, a, i);
    expect(a, kept_text("time_granted time=%d", (int)i + 1));
    assert_status(ways[i](a, at(i)), PLENUM_LOGICAL_TIME_ALREADY_PASSED);
  }
}

TEST(a_long_advance_holds_a_message_until_nothing_earlier_can_come, .rows = 2) {
  open_arena_of_either_time();
  plenum_rti *fast = regulate(join_as_sender("Fast"), 1),
             *slow = regulate(join_as_sender("Slow"), 1);
  plenum_rti *c = constrain(join_as_receiver("C"));
  assert_ok(plenum_advance_time(c, at(100)));
  shoot(fast, "eight", 8);
  step_to(fast, 200);
  expect_nothing(c);
  shoot(slow, "five", 5);
  step_to(slow, 6);
  expect(c, "receive Shot id=five time=5 ordered (Slow, Slow/1)");
  expect_nothing(c);
  step_to(slow, 100);
  expect(c, "receive Shot id=eight time=8 ordered (Fast, Fast/1)");
  expect(c, "time_granted time=100");
}

TEST(only_an_available_advance_is_granted_a_time_at_which_more_can_come) {
  open_arena();
  plenum_rti *a = regulate(join_as_sender("A"), 3), *b = constrain(join_as_receiver("B"));
  shoot(a, "first", 3);
  round_trip(a);
  assert_ok(plenum_advance_time_available(b, at(3)));
  expect(b, "receive Shot id=first time=3 ordered");
  expect(b, "time_granted time=3");
  assert_ok(plenum_advance_time(b, at(3)));
  shoot(a, "second", 3);
  expect_nothing(b);
  step_to(a, 1);
  expect(b, "receive Shot id=second time=3 ordered");
  expect(b, "time_granted time=3");
}

TEST(a_next_message_request_stops_at_the_first_timestamp, .rows = 2) {
  open_arena_of_either_time();
  plenum_rti *a = regulate(join_as_sender("A"), 1), *b = constrain(join_as_receiver("B"));
  shoot(a, "z", 7);
  shoot(a, "x", 4);
  shoot(a, "y", 4);
  step_to(a, 50);
  assert_ok(plenum_next_message(b, at(20)));
  expect(b, "receive Shot id=x time=4 ordered");
  expect(b, "receive Shot id=y time=4 ordered");
  expect(b, "time_granted time=4");
  assert_ok(plenum_next_message(b, at(6)));
  expect(b, "time_granted time=6");
  assert_ok(plenum_next_message_available(b, at(20)));
  expect(b, "receive Shot id=z time=7 ordered");
  expect(b, "time_granted time=7");
}

TEST(next_message_requests_reach_a_distant_event_without_creeping, .rows = 2) {
  open_arena_of_either_time();
  plenum_rti *a = constrain(regulate(join_as_sender("A"), 1));
  plenum_rti *b = constrain(regulate(join_as_receiver("B"), 1)),
             *c = constrain(regulate(join("C"), 1));
  shoot(a, "far", 1000000000000);
  assert_ok(plenum_next_message(a, at(2000000000000)));
  assert_ok(plenum_next_message(b, at(2000000000000)));
  assert_ok(plenum_next_message(c, at(2000000000000)));
  expect(b, "receive Shot id=far time=1000000000000 ordered");
  expect(b, "time_granted time=1000000000000");
  expect_nothing(a);
  step_to(b, 2000000000000);
  expect(a, "time_granted time=2000000000000");
  expect(c, "time_granted time=2000000000000");
}

TEST(a_flush_delivers_everything_and_advances_only_as_far_as_is_safe) {
  open_arena();
  plenum_rti *a = regulate(join_as_sender("A"), 2), *b = constrain(join_as_receiver("B"));
  shoot(a, "late", 30);
  shoot(a, "early", 9);
  round_trip(a);
  assert_ok(plenum_flush_queue(b, at(20)));
  expect(b, "receive Shot id=early time=9 ordered");
  expect(b, "receive Shot id=late time=30 ordered");
  expect(b, "time_granted time=2");
  shoot(a, "next", 5);
  step_to(a, 40);
  assert_ok(plenum_flush_queue(b, at(20)));
  expect(b, "receive Shot id=next time=5 ordered");
  expect(b, "time_granted time=5");
}

TEST(an_advance_is_granted_when_its_last_obstacle_goes, .rows = 3) {
  open_arena();
  plenum_rti *a = regulate(join_as_sender("A"), 1), *b = constrain(join_as_receiver("B"));
  shoot(a, "x", 5);
  assert_ok(plenum_advance_time(b, at(10)));
  expect_nothing(b);
  assert_ok(_i == 0   ? plenum_disable_regulation(a)
            : _i == 1 ? plenum_resign(a, PLENUM_NO_ACTION)
                      : plenum_disable_constraint(b));
  expect(b, _i == 2 ? "receive Shot id=x time=5 ordered-only-when-sent"
                    : "receive Shot id=x time=5 ordered");
  expect(b, "time_granted time=10");
}

TEST(equal_timestamps_come_in_an_order_that_ignores_who_joined_or_sent_first, .rows = 2) {
  open_arena();
  plenum_rti *c = constrain(join_as_receiver("C"));
  for (int turn = 0; turn < 2; turn++) {
    const char *name = turn == _i ? "A" : "B";
    plenum_rti *sender = regulate(join_as_sender(name), 1);
    shoot(sender, name, 5);
    step_to(sender, 5);
  }
  assert_ok(plenum_advance_time(c, at(5)));
  expect(c, "receive Shot id=A time=5 ordered");
  expect(c, "receive Shot id=B time=5 ordered");
}

TEST(receive_order_messages_wait_for_an_advance_unless_delivery_is_asynchronous) {
  open_arena();
  plenum_rti *a = join_as_sender("A"), *b = constrain(join_as_receiver("B"));
  chat(a, "one");
  expect_nothing(b);
  assert_ok(plenum_advance_time(b, at(1)));
  expect(b, "receive Chat word=one");
  expect(b, "time_granted time=1");
  chat(a, "two");
  expect_nothing(b);
  assert_status(plenum_disable_asynchronous_delivery(b),
                PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_DISABLED);
  assert_ok(plenum_enable_asynchronous_delivery(b));
  assert_status(plenum_enable_asynchronous_delivery(b),
                PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_ENABLED);
  expect(b, "receive Chat word=two");
  assert_ok(plenum_disable_asynchronous_delivery(b));
  chat(a, "three");
  expect_nothing(b);
  assert_ok(plenum_disable_constraint(b));
  expect(b, "receive Chat word=three");
}

TEST(what_waited_reaches_immediate_callbacks_with_no_further_traffic) {
  open_arena();
  plenum_rti *a = join_as_sender("A");
  plenum_rti *b = constrain(join_with_callbacks("B", .model = PLENUM_IMMEDIATE, .other = record));
  assert_ok(plenum_subscribe_interaction(b, interaction_named("Chat")));
  chat(a, "held");
  expect_nothing(b);
  assert_ok(plenum_enable_asynchronous_delivery(b));
  expect(b, "receive Chat word=held");
}

enum { STEPS = 50 };

static void step_again(void *context, const plenum_event *event) {
  if (event->time.integer == STEPS)
    record(context, event);
  else
    assert_ok(plenum_advance_time(event->rti, at(event->time.integer + 1)));
}

TEST(federates_with_immediate_callbacks_step_from_within_their_grants) {
  open_arena_with(PLENUM_INTEGER64_TIME, NULL);
  plenum_rti *all[3];
  for (size_t i = 0; i < COUNT_OF(all); i++)
    all[i] = constrain(regulate(join_with_callbacks(kept_text("F%zu", i), .model = PLENUM_IMMEDIATE,
                                                    .other = record, .time_granted = step_again),
                                1));
  for (size_t i = 0; i < COUNT_OF(all); i++)
    assert_ok(plenum_advance_time(all[i], at(1)));
  for (size_t i = 0; i < COUNT_OF(all); i++)
    expect(all[i], "time_granted time=50");
}
