/* A receiver that knows only the standard's callbacks. */
#include "handover/parties.h"

#define EVERYTHING "HLAprivilegeToDeleteObject a b"

static plenum_rti *giver, *taker;
static plenum_object first, second;

static void offer_two(void) {
  giver = join_as_party("G", "X", "a b");
  taker = join("T");
  publish(taker, "X", "a b");
  first = register_as(giver, "X", "first");
  second = register_as(giver, "X", "second");
  plenum_lot lots[] = {{.object = first, .values = value_list("a=1"), 1}, {.object = second}};
  assert_ok(plenum_hand_over(giver, own_handle(taker), lots, 2, TAG("t"), 0, NULL));
  expect(taker, "discover first (X, G)");
  expect(taker, "ownership_offered first " EVERYTHING " tag=t");
  expect(taker, "discover second");
  expect(taker, "ownership_offered second " EVERYTHING " tag=t");
}

TEST(asking_for_every_attribute_of_the_batch_accepts_it) {
  offer_two();
  assert_ok(plenum_acquire_if_available(taker, first, ATTRIBUTES(EVERYTHING), PLENUM_NO_TAG));
  assert_ok(plenum_acquire(taker, second, ATTRIBUTES("a b"), PLENUM_NO_TAG));
  update(giver, second, "b=2");
  expect_nothing(giver);
  expect_nothing(taker);
  assert_ok(plenum_acquire(taker, second, ATTRIBUTES("HLAprivilegeToDeleteObject"), PLENUM_NO_TAG));
  expect(taker, "reflect first a=1 tag=t (X, G)");
  expect(taker, "ownership_acquired first " EVERYTHING " tag=t");
  expect(taker, "reflect second b=2 tag=t");
  expect(taker, "ownership_acquired second " EVERYTHING " tag=t");
  assert_contains(next_line(giver), "handover_ended 1 accepted out");
  expect_nothing(giver);
  assert_ok(plenum_delete(taker, first, PLENUM_NO_TAG));
}

TEST(what_it_has_asked_for_is_unavailable_if_the_offer_ends) {
  offer_two();
  assert_ok(plenum_acquire(taker, first, ATTRIBUTES("a"), PLENUM_NO_TAG));
  assert_ok(plenum_cancel_handover(giver, 1));
  expect(taker, "ownership_unavailable first a");
  assert_contains(next_line(giver), "cancelled");
  assert_ok(plenum_delete(giver, second, PLENUM_NO_TAG));
  expect(taker, "remove second");
  assert_ok(plenum_resign(taker, PLENUM_NO_ACTION));
}

TEST(a_request_that_it_has_cancelled_does_not_count) {
  offer_two();
  assert_ok(plenum_acquire(taker, first, ATTRIBUTES(EVERYTHING), PLENUM_NO_TAG));
  assert_ok(plenum_cancel_acquisition(taker, first, ATTRIBUTES("a")));
  expect(taker, "acquisition_cancelled first a");
  assert_ok(plenum_acquire(taker, second, ATTRIBUTES(EVERYTHING), PLENUM_NO_TAG));
  expect_nothing(giver);
  assert_ok(plenum_acquire(taker, first, ATTRIBUTES("a"), PLENUM_NO_TAG));
  assert_contains(next_line(giver), "accepted");
}

TEST(one_that_is_waiting_for_it_all_already_has_accepted) {
  giver = join_as_party("G", "X", "a b");
  taker = join_as_talker("T");
  first = register_as(giver, "X", "first");
  expect(taker, "discover first");
  assert_ok(plenum_acquire(taker, first, ATTRIBUTES(EVERYTHING), PLENUM_NO_TAG));
  expect(giver, "release_requested first " EVERYTHING);
  hand_over(giver, taker, WHOLE(first, "a=1"));
  expect(taker, "reflect first a=1");
  expect(taker, "ownership_acquired first " EVERYTHING);
  expect_nothing(taker);
}
