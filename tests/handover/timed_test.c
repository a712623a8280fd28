/* Handovers that take effect at a logical time. */
#include "client/arena.h"
#include "client/saving.h"
#include "handover/parties.h"

static plenum_rti *giver, *taker;
static plenum_object tank;

static void offer_at(int64_t time) {
  assert_ok(plenum_hand_over_at(giver, own_handle(taker), WHOLE(tank, "spot=0"), PLENUM_NO_TAG, 0,
                                at(time), NULL));
  expect(taker, kept_text("handover_offered 1 [tank privilege spot=0] time=%jd", (intmax_t)time));
}

static void set_scene(void) {
  open_arena();
  giver = constrain(regulate(join_as_party("G", "Unit", "spot"), 1));
  taker = constrain(regulate(join_as_party("T", "Unit", "spot"), 1));
  tank = register_as(giver, "Unit", "tank");
  offer_at(5);
}

static void step_both_to(int64_t time) {
  assert_ok(plenum_advance_time(giver, at(time)));
  step_to(taker, time);
  expect(giver, kept_text("time_granted time=%jd", (intmax_t)time));
}

static plenum_status move_at(const char *values, int64_t time) {
  return plenum_update_at(giver, tank, VALUES(values), PLENUM_NO_TAG, at(time), NULL);
}

TEST(the_giver_holds_it_until_then_and_each_learns_before_its_grant) {
  set_scene();
  assert_ok(plenum_accept_handover(taker, 1));
  assert_ok(plenum_cancel_handover(giver, 1));
  step_both_to(3);
  assert_ok(move_at("spot=4", 4));
  assert_fails(move_at("spot=5", 5), PLENUM_INVALID_LOGICAL_TIME, "is being handed over at 5");
  assert_ok(plenum_next_message(giver, at(9)));
  assert_ok(plenum_next_message(taker, at(9)));
  expect(taker, "handover_ended 1 accepted in [tank privilege spot=4] time=5");
  expect(taker, "time_granted time=5");
  expect(giver, "handover_ended 1 accepted out [tank privilege spot] time=5");
  expect(giver, "time_granted time=5");
}

TEST(neither_passes_its_time_until_it_is_answered, .rows = 2) {
  set_scene();
  step_both_to(4);
  assert_ok(plenum_advance_time(giver, at(7)));
  assert_ok(plenum_advance_time(taker, at(7)));
  expect_nothing(giver);
  expect_nothing(taker);
  char *tree = NULL;
  assert_ok(plenum_describe_federation(giver, FEDERATION, 0, &tree));
  assert_contains(kept(tree), "\"waiting_for\":[\"T\"],\"waiting_for_handover\":1");
  assert_ok(_i ? plenum_accept_handover(taker, 1)
               : plenum_decline_handover(taker, 1, PLENUM_NO_TAG));
  assert_contains(next_line(taker), _i ? "accepted" : "declined");
  assert_contains(next_line(giver), _i ? "accepted" : "declined");
  expect(taker, "time_granted time=7");
  expect(giver, "time_granted time=7");
}

TEST(once_accepted_it_outlasts_the_giver_and_still_comes_at_its_time) {
  set_scene();
  assert_ok(plenum_accept_handover(taker, 1));
  assert_ok(plenum_resign(giver, PLENUM_DELETE_OBJECTS));
  step_to(taker, 4);
  assert_ok(plenum_advance_time(taker, at(5)));
  expect(taker, "handover_ended 1 accepted in [tank privilege spot=0] time=5");
  ck_assert(owns(taker, tank, "spot"));
}

TEST(a_receiver_that_leaves_before_then_leaves_it_with_the_giver) {
  set_scene();
  assert_ok(plenum_accept_handover(taker, 1));
  assert_ok(plenum_resign(taker, PLENUM_DELETE_OBJECTS));
  assert_contains(next_line(giver), "gone out");
  step_to(giver, 6);
  assert_ok(move_at("spot=7", 7));
}

TEST(it_needs_a_regulating_giver_and_a_time_that_it_may_send_at) {
  open_arena();
  giver = join_as_party("G", "Unit", "spot");
  tank = register_as(giver, "Unit", "tank");
  assert_status(plenum_hand_over_at(giver, 0, WHOLE(tank, ""), PLENUM_NO_TAG, 0, at(5), NULL),
                PLENUM_TIME_REGULATION_IS_NOT_ENABLED);
  regulate(giver, 6);
  assert_status(plenum_hand_over_at(giver, 0, WHOLE(tank, ""), PLENUM_NO_TAG, 0, at(5), NULL),
                PLENUM_INVALID_LOGICAL_TIME);
  taker = join_as_party("T", "Unit", "spot");
  offer_at(6);
  assert_ok(plenum_accept_handover(taker, 1));
  expect(taker, "handover_ended 1 accepted in [tank privilege spot=0] time=6");
}

TEST(a_reflection_that_waited_for_an_advance_does_not_undo_the_last_values) {
  open_arena();
  giver = join_as_party("G", "Unit", "note");
  taker = constrain(join_as_party("T", "Unit", "note"));
  subscribe(taker, "Unit", "note");
  tank = register_as(giver, "Unit", "tank");
  update(giver, tank, "note=old");
  assert_ok(plenum_accept_handover(taker, hand_over(giver, taker, WHOLE(tank, "note=new"))));
  expect(taker, "discover tank");
  expect(taker, "handover_offered 1 [tank privilege note=new]");
  expect(taker, "handover_ended 1 accepted in [tank privilege note=new]");
  step_to(taker, 1);
}

TEST(a_flush_neither_passes_it_nor_brings_it_forward) {
  set_scene();
  assert_ok(plenum_flush_queue(taker, at(9)));
  expect(taker, "time_granted time=1");
  assert_ok(plenum_accept_handover(taker, 1));
  assert_ok(plenum_flush_queue(taker, at(9)));
  expect(taker, "time_granted time=1");
  assert_ok(move_at("spot=4", 4));
  assert_ok(plenum_advance_time(giver, at(8)));
  round_trip_all();
  assert_ok(plenum_flush_queue(taker, at(9)));
  expect(taker, "handover_ended 1 accepted in [tank privilege spot=4] time=5");
  expect(taker, "time_granted time=5");
}

TEST(it_keeps_its_time_though_the_receiver_stops_being_constrained_or_starts_again, .rows = 2) {
  set_scene();
  assert_ok(plenum_disable_constraint(taker));
  assert_ok(plenum_accept_handover(taker, 1));
  if (_i)
    constrain(taker);
  assert_ok(move_at("spot=4", 4));
  assert_ok(plenum_disable_regulation(taker));
  assert_ok(plenum_advance_time(giver, at(5)));
  assert_contains(next_line(giver), "accepted");
  if (_i) {
    step_to(taker, 4);
    assert_ok(plenum_advance_time(taker, at(5)));
  }
  expect(taker, "handover_ended 1 accepted in [tank privilege spot=4] time=5");
}

TEST(its_time_is_kept_by_a_save) {
  set_scene();
  assert_ok(plenum_accept_handover(taker, 1));
  save(ALL(giver, taker), "accepted");
  restore(ALL(giver, taker), "accepted");
  step_both_to(4);
  assert_ok(plenum_advance_time(giver, at(5)));
  assert_ok(plenum_advance_time(taker, at(5)));
  expect(taker, "handover_ended 1 accepted in [tank privilege spot=0] time=5");
}
