/* Calls that cross an outcome on its way. */
#include "client/arena.h"
#include "handover/parties.h"

static plenum_rti *giver, *taker;
static plenum_object tank;

static void set_scene(void) {
  open_arena();
  giver = join_as_party("G", "Unit", "spot note");
  taker = join_as_party("T", "Unit", "spot note");
  tank = register_as(giver, "Unit", "tank");
}

TEST(what_is_unpublished_before_the_callback_does_not_come_though_published_again) {
  set_scene();
  hand_over(giver, taker, WHOLE(tank, "spot=1 note=2"));
  assert_contains(next_line(taker), "handover_offered 1");
  assert_ok(plenum_accept_handover(taker, 1));
  assert_ok(plenum_unpublish(taker, class_named("Unit"), ATTRIBUTES("note")));
  publish(taker, "Unit", "note");
  expect(taker, "handover_ended 1 accepted in [tank privilege spot=1]");
  ck_assert(!owns(taker, tank, "note"));
}

TEST(an_object_that_is_deleted_before_the_callback_does_not_come_back) {
  set_scene();
  plenum_lot note = {.object = tank, ATTRIBUTES("note")};
  assert_ok(plenum_accept_handover(taker, hand_over(giver, taker, &note, 1)));
  assert_contains(next_line(taker), "handover_offered 1");
  assert_contains(next_line(taker), "handover_ended 1 accepted in");
  assert_contains(next_line(giver), "handover_ended 1 accepted out");
  assert_ok(plenum_accept_handover(giver, hand_over(taker, giver, &note, 1)));
  assert_ok(plenum_delete(giver, tank, PLENUM_NO_TAG));
  assert_contains(next_line(giver), "handover_offered 2");
  assert_contains(next_line(giver), "handover_ended 2 accepted in");
  assert_status(plenum_find_object(giver, "tank", &tank), PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
}

TEST(a_receiver_cannot_ask_as_the_class_that_it_is_about_to_stop_knowing) {
  giver = join_as_party("G", "X", "a b");
  taker = join_as_party("T", "X", "a b");
  publish(taker, "HLAobjectRoot", "HLAprivilegeToDeleteObject");
  subscribe(taker, "HLAobjectRoot", "HLAprivilegeToDeleteObject");
  plenum_object object = register_as(giver, "X", "myX");
  expect(taker, "discover myX (HLAobjectRoot, G)");
  plenum_lot part = {.object = object, ATTRIBUTES("a")};
  assert_ok(plenum_accept_handover(taker, hand_over(giver, taker, &part, 1)));
  assert_fails(
      plenum_acquire(taker, object, ATTRIBUTES("HLAprivilegeToDeleteObject"), PLENUM_NO_TAG),
      PLENUM_ATTRIBUTE_ALREADY_BEING_ACQUIRED, "ask again after the outcome");
  assert_contains(next_line(taker), "handover_offered 1");
  expect(taker, "handover_ended 1 accepted in [myX a]");
  assert_ok(plenum_acquire(taker, object, ATTRIBUTES("HLAprivilegeToDeleteObject"), PLENUM_NO_TAG));
}

static void hand_over_at(plenum_rti *from, plenum_rti *to, int64_t time) {
  assert_ok(
      plenum_hand_over_at(from, own_handle(to), WHOLE(tank, ""), PLENUM_NO_TAG, 0, at(time), NULL));
}

TEST(a_giver_that_lags_loses_it_at_one_time_and_gets_it_back_at_the_next) {
  set_scene();
  constrain(regulate(giver, 5));
  constrain(regulate(taker, 1));
  hand_over_at(giver, taker, 5);
  assert_ok(plenum_accept_handover(taker, 1));
  assert_ok(plenum_disable_regulation(giver));
  assert_ok(plenum_advance_time(taker, at(5)));
  assert_contains(next_line(taker), "handover_offered 1");
  assert_contains(next_line(taker), "handover_ended 1 accepted in");
  expect(taker, "time_granted time=5");
  hand_over_at(taker, giver, 7);
  assert_ok(plenum_accept_handover(giver, 2));
  assert_ok(plenum_advance_time(taker, at(9)));
  assert_contains(next_line(taker), "handover_ended 2 accepted out");
  assert_ok(plenum_advance_time(giver, at(6)));
  assert_contains(next_line(giver), "handover_offered 2");
  expect(giver, "handover_ended 1 accepted out [tank privilege spot note] time=5");
  ck_assert(!owns(giver, tank, "spot"));
  expect(giver, "time_granted time=6");
  assert_ok(plenum_advance_time(giver, at(7)));
  expect(giver, "handover_ended 2 accepted in [tank privilege spot note] time=7");
}

TEST(a_standard_receiver_that_was_in_line_cannot_cancel_once_it_has_accepted) {
  open_arena();
  giver = constrain(regulate(join_as_party("G", "Unit", "spot"), 1));
  taker = join("T");
  publish(taker, "Unit", "spot");
  subscribe(taker, "Unit", "spot");
  tank = register_as(giver, "Unit", "tank");
  expect(taker, "discover tank");
  assert_ok(
      plenum_acquire(taker, tank, ATTRIBUTES("HLAprivilegeToDeleteObject spot"), PLENUM_NO_TAG));
  hand_over_at(giver, taker, 5);
  assert_ok(plenum_cancel_acquisition(taker, tank, ATTRIBUTES("spot")));
  expect_nothing(taker);
  assert_ok(plenum_advance_time(giver, at(5)));
  expect(taker, "ownership_acquired tank HLAprivilegeToDeleteObject spot");
}
