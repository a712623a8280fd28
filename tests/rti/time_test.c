/* Corners of time management that random federations seldom reach. */
#include "rti/stage.h"

static void regulate(struct connection *member, double lookahead) {
  assert_ok(federate_enable_regulation(member->federate, plenum_float_time(lookahead)));
  expect_event(member, PLENUM_EVENT_REGULATION_ENABLED);
}

static void constrain(struct connection *member) {
  assert_ok(federate_enable_constraint(member->federate));
  expect_event(member, PLENUM_EVENT_CONSTRAINT_ENABLED);
}

static void advance(struct connection *member, enum advance kind, double time) {
  assert_ok(federate_advance(member->federate, kind, plenum_float_time(time)));
  network_settle(member->network);
}

static struct connection *enter_sender(const struct stage *stage) {
  struct connection *sender = enter_publisher(stage, "sender");
  assert_ok(
      federate_change_interaction_order(sender->federate, stage->signal, PLENUM_TIMESTAMP_ORDER));
  return sender;
}

static plenum_status signal_at(const struct stage *stage, struct connection *sender, double time) {
  static const char tag[1000];
  plenum_time stamp = plenum_float_time(time);
  plenum_status status =
      federate_send_as(sender->federate, stage->signal, NULL, 0, (plenum_bytes){tag, sizeof tag},
                       &(struct sending){.time = &stamp});
  network_settle(stage->network);
  return status;
}

TEST(a_time_that_is_closed_to_a_federate_stays_closed_when_it_begins_to_regulate) {
  struct stage stage = open_stage(FOCUS_DEFAULT_LIMITS);
  struct connection *sender = enter_sender(&stage);
  constrain(sender);
  advance(sender, ADVANCE_TIME, 5);
  expect_event(sender, PLENUM_EVENT_TIME_GRANTED);
  regulate(sender, 0);
  assert_fails(signal_at(&stage, sender, 5), PLENUM_INVALID_LOGICAL_TIME, "only after 5");
  network_free(stage.network);
}

TEST(a_timed_save_does_not_wait_for_a_federate_that_left_during_a_restore) {
  struct stage stage = open_stage(FOCUS_DEFAULT_LIMITS);
  struct connection *pair[] = {enter(&stage, "stayer"), enter(&stage, "leaver")};
  struct connection *stayer = pair[0];
  assert_ok(federate_request_save(stayer->federate, "early", NULL));
  for (size_t i = 0; i < COUNT_OF(pair); i++) {
    expect_event(pair[i], PLENUM_EVENT_SAVE_INITIATED);
    assert_ok(federate_begin_save(pair[i]->federate));
    assert_ok(federate_finish_save(pair[i]->federate, true));
  }
  expect_event(stayer, PLENUM_EVENT_SAVED);
  constrain(stayer);
  assert_ok(
      federate_request_save(stayer->federate, "timed", &(plenum_time){PLENUM_FLOAT64_TIME, 1, 0}));
  assert_ok(federate_request_restore(stayer->federate, "early"));
  advance(stayer, ADVANCE_TIME, 2);
  connection_hang_up(pair[1]);

  static const plenum_event_kind kinds[] = {
      PLENUM_EVENT_RESTORE_ACCEPTED, PLENUM_EVENT_RESTORE_BEGUN,  PLENUM_EVENT_RESTORE_INITIATED,
      PLENUM_EVENT_NOT_RESTORED,     PLENUM_EVENT_SAVE_INITIATED, PLENUM_EVENT_NOT_SAVED,
      PLENUM_EVENT_TIME_GRANTED};
  for (size_t i = 0; i < COUNT_OF(kinds); i++)
    expect_event(stayer, kinds[i]);
  network_free(stage.network);
}

TEST(only_the_federate_that_lets_too_much_wait_for_its_time_is_lost) {
  struct focus_limits limits = FOCUS_DEFAULT_LIMITS;
  limits.timed_bytes = 5000;
  struct stage stage = open_stage(limits);
  struct connection *sender = enter_sender(&stage);
  struct connection *keen = enter_subscriber(&stage, "keen"),
                    *idle = enter_subscriber(&stage, "idle");
  regulate(sender, 1);
  constrain(keen);
  constrain(idle);
  for (int time = 1; time <= 10; time++) {
    assert_ok(signal_at(&stage, sender, time));
    ck_assert_int_eq(guest_fault(idle->guest) != NULL, time >= 5);
    advance(sender, ADVANCE_TIME, time);
    expect_event(sender, PLENUM_EVENT_TIME_GRANTED);
    advance(keen, ADVANCE_TIME, time);
    expect_event(keen, PLENUM_EVENT_RECEIVE);
    expect_event(keen, PLENUM_EVENT_TIME_GRANTED);
  }
  assert_contains(guest_fault(idle->guest), "over the limit of 5000 bytes");
  ck_assert(!guest_fault(keen->guest) && !guest_fault(sender->guest));
  network_free(stage.network);
}
