/* Offers and requests between federates that know of handovers. */
#include <math.h>

#include "client/saving.h"
#include "handover/parties.h"

static plenum_rti *giver, *taker, *bystander;
static plenum_object object;

static void set_scene(void) {
  giver = join_as_party("G", "X", "a b");
  taker = join_as_party("T", "X", "a b");
  bystander = join("B");
  subscribe(bystander, "X", "a b");
  object = register_as(giver, "X", "myX");
  expect(bystander, "discover myX");
}

static void offer(void) {
  ck_assert_uint_eq(hand_over(giver, taker, WHOLE(object, "a=1")), 1);
  expect(taker, "handover_offered 1 [myX privilege a=1 b] (G)");
}

static void expect_giver_to_hold_all(void) {
  update(giver, object, "a=9 b=9");
  expect(bystander, "reflect myX a=9 b=9 (X, G)");
  assert_ok(plenum_delete(giver, object, PLENUM_NO_TAG));
  expect(bystander, "remove myX");
  expect_nothing(giver);
  expect_nothing(taker);
}

TEST(one_that_only_publishes_gets_the_object_whole_and_bystanders_see_only_updates) {
  set_scene();
  assert_ok(
      plenum_hand_over(giver, own_handle(taker), WHOLE(object, "a=1 b=2"), TAG("t"), 0, NULL));
  expect(taker, "handover_offered 1 [myX privilege a=1 b=2] tag=t (G)");
  assert_status(plenum_update(taker, object, VALUES("a=0"), PLENUM_NO_TAG),
                PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
  update(giver, object, "b=3");
  assert_ok(plenum_accept_handover(taker, 1));
  assert_fails(plenum_update(giver, object, VALUES("b=4"), PLENUM_NO_TAG),
               PLENUM_ATTRIBUTE_NOT_OWNED, "myX");
  expect(taker, "handover_ended 1 accepted in [myX privilege a=1 b=3] tag=t (G)");
  expect(giver, "handover_ended 1 accepted out [myX privilege a b] tag=t (T)");
  ck_assert(!owns(giver, object, "a") && owns(taker, object, "a"));

  update(taker, object, "b=5");
  assert_ok(plenum_resign(giver, PLENUM_DELETE_OBJECTS));
  assert_ok(plenum_delete(taker, object, PLENUM_NO_TAG));
  expect(bystander, "reflect myX b=3 (X, G)");
  expect(bystander, "reflect myX b=5 (X, T)");
  expect(bystander, "remove myX (X, T)");
  expect_nothing(bystander);
}

TEST(a_subset_moves_and_its_receiver_hears_of_the_deletion) {
  set_scene();
  hand_over(giver, taker, &(plenum_lot){.object = object, ATTRIBUTES("b")}, 1);
  expect(taker, "handover_offered 1 [myX b]");
  assert_fails(plenum_delete(giver, object, PLENUM_NO_TAG), PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED,
               "handing over b");
  assert_ok(plenum_accept_handover(taker, 1));
  expect(taker, "handover_ended 1 accepted in [myX b]");
  expect(giver, "handover_ended 1 accepted out [myX b]");
  ck_assert(owns(giver, object, "a"));
  assert_ok(plenum_delete(giver, object, PLENUM_NO_TAG));
  expect(taker, "remove myX");
}

enum { DECLINES, CANCELS, TIMES_OUT, UNPUBLISHES, ENDINGS };

TEST(unless_it_is_accepted_both_learn_why_and_the_giver_keeps_all, .rows = ENDINGS) {
  static const char *const lines[][2] = {
      {"declined", ", federate \"T\" declined it)"},
      {"cancelled", ", federate \"G\" cancelled it)"},
      {"timed_out", ", no answer came in time)"},
      {"receiver_unable", "does not publish b of HLAobjectRoot.X)"}};
  set_scene();
  assert_ok(plenum_hand_over(giver, own_handle(taker), WHOLE(object, "a=1"), PLENUM_NO_TAG,
                             _i == TIMES_OUT ? 0.01 : INFINITY, NULL));
  expect(taker, "handover_offered 1 [myX privilege a=1 b]");
  if (_i == DECLINES)
    assert_ok(plenum_decline_handover(taker, 1, TAG("full")));
  if (_i == CANCELS)
    assert_ok(plenum_cancel_handover(giver, 1));
  if (_i == UNPUBLISHES)
    assert_ok(plenum_unpublish(taker, class_named("X"), ATTRIBUTES("b")));
  const char *out = next_line(giver), *in = next_line(taker), *ending = lines[_i][1];
  assert_contains(out, kept_text("handover_ended 1 %s out [myX privilege a b]", lines[_i][0]));
  assert_contains(in, kept_text("handover_ended 1 %s in", lines[_i][0]));
  assert_contains(out, ending);
  assert_contains(in, ending);
  ck_assert_int_eq(strstr(out, "tag=full") != NULL, _i == DECLINES);
  assert_ok(plenum_accept_handover(taker, 1));
  expect_giver_to_hold_all();
}

static plenum_attribute missing[2];

static void note_missing(void *context, const plenum_event *event) {
  *(size_t *)context = event->attribute_count;
  memcpy(missing, event->attributes, sizeof *missing * (event->attribute_count > 1 ? 2 : 1));
}

TEST(a_receiver_that_does_not_publish_it_all_never_sees_the_values) {
  size_t count = 0;
  giver = join_with_callbacks("G", .context = &count, .handover_ended = note_missing);
  publish(giver, "Y", "a b c");
  taker = join_as_party("T", "X", "a");
  assert_ok(plenum_register(giver, class_named("Y"), NULL, &object));
  hand_over(giver, taker, WHOLE(object, "a=secret"));
  assert_contains(next_line(taker), "receiver_unable in");
  assert_ok(plenum_evoke(giver, PATIENCE, NULL));
  ck_assert(count == 2 && missing[0] == member_named("b") && missing[1] == member_named("c"));
}

TEST(if_either_side_leaves_the_other_is_told, .rows = 2) {
  set_scene();
  offer();
  assert_ok(plenum_resign(_i ? giver : taker, PLENUM_DELETE_OBJECTS));
  if (_i) {
    expect(taker, "handover_ended 1 gone in (G, federate \"G\" has left)");
    expect(bystander, "remove myX");
  } else {
    expect(giver, "handover_ended 1 gone out [myX privilege a b] (T, federate \"T\" has left)");
    expect_giver_to_hold_all();
  }
}

TEST(a_batch_moves_whole_or_not_at_all) {
  set_scene();
  plenum_object second = register_as(giver, "X", "second");
  plenum_lot lots[] = {{.object = object, ATTRIBUTES("a")}, {.object = second, ATTRIBUTES("a")}};
  plenum_rti *deleter = join_as_party("D", "X", "a");
  hand_over(giver, deleter,
            &(plenum_lot){.object = second, ATTRIBUTES("HLAprivilegeToDeleteObject")}, 1);
  assert_ok(plenum_accept_handover(deleter, 1));
  expect(deleter, "handover_offered 1 [second privilege]");
  expect(deleter, "handover_ended 1 accepted in [second privilege]");
  expect(giver, "handover_ended 1 accepted out [second privilege]");

  hand_over(giver, taker, lots, 2);
  expect(taker, "handover_offered 2 [myX a] [second a]");
  assert_ok(plenum_delete(deleter, second, PLENUM_NO_TAG));
  round_trip(deleter);
  assert_ok(plenum_accept_handover(taker, 2));
  assert_contains(next_line(taker), "handover_ended 2 cancelled in");
  expect(giver, "remove second");
  assert_contains(next_line(giver), "has been deleted");
  hand_over(giver, taker, lots, 1);
}

TEST(the_first_taker_wins_and_one_who_declines_leaves_it_open) {
  set_scene();
  plenum_rti *shy = join_as_party("S", "X", "a b"), *late = join_as_party("L", "X", "a b"),
             *unfit = join_as_party("U", "X", "a");
  hand_over(giver, NULL, WHOLE(object, "a=1"));
  assert_ok(plenum_decline_handover(shy, 1, PLENUM_NO_TAG));
  expect_nothing(giver);
  assert_ok(plenum_accept_handover(taker, 1));
  assert_ok(plenum_accept_handover(late, 1));
  expect(giver, "handover_ended 1 accepted out [myX privilege a b] (T)");
  expect(shy, "handover_offered 1 [myX privilege a=1 b]");
  expect(shy, "handover_ended 1 declined in");
  expect(late, "handover_offered 1 [myX privilege a=1 b]");
  expect(late, "handover_ended 1 cancelled in (G, another federate took it first)");
  expect_nothing(unfit);
}

TEST(with_no_taker_or_one_that_has_left_it_ends_at_once) {
  set_scene();
  plenum_federate gone = own_handle(taker);
  assert_ok(plenum_resign(taker, PLENUM_NO_ACTION));
  hand_over(giver, NULL, WHOLE(object, ""));
  assert_contains(next_line(giver), "no other federate publishes all of it");
  assert_ok(plenum_hand_over(giver, gone, WHOLE(object, ""), PLENUM_NO_TAG, 0, NULL));
  assert_contains(next_line(giver), "handover_ended 2 gone out");
}

TEST(a_waiting_acquisition_is_put_to_whoever_holds_it_afterwards, .rows = 2) {
  set_scene();
  publish(bystander, "X", "a");
  offer();
  assert_ok(plenum_acquire(bystander, object, ATTRIBUTES("a"), TAG("please")));
  expect_nothing(giver);
  assert_status(plenum_divest_if_wanted(giver, object, ATTRIBUTES("a"), PLENUM_NO_TAG, NULL, NULL),
                PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED);
  assert_ok(_i ? plenum_accept_handover(taker, 1) : plenum_cancel_handover(giver, 1));
  plenum_rti *holder = _i ? taker : giver;
  assert_contains(next_line(holder), "handover_ended");
  expect(holder, "release_requested myX a tag=please");
  assert_ok(plenum_divest_if_wanted(holder, object, ATTRIBUTES("a"), PLENUM_NO_TAG, NULL, NULL));
  expect(bystander, "ownership_acquired myX a");
}

TEST(a_request_is_granted_with_the_values_or_declined) {
  set_scene();
  plenum_handover request = 0;
  assert_ok(plenum_request_handover(taker, &object, 1, TAG("mine"), 0, &request));
  expect(giver, "handover_requested 1 [myX privilege a b] tag=mine (T)");
  assert_ok(plenum_decline_handover(giver, request, TAG("no")));
  expect(taker, "handover_ended 1 declined in tag=no");
  expect(giver, "handover_ended 1 declined out [myX] tag=no");

  assert_ok(plenum_request_handover(taker, &object, 1, PLENUM_NO_TAG, 0, &request));
  expect(giver, "handover_requested 2 [myX privilege a b]");
  assert_fails(plenum_accept_handover(taker, request), PLENUM_INVALID_ARGUMENT,
               "to accept handover 2");
  assert_fails(plenum_grant_handover(giver, request, WHOLE(register_as(giver, "X", "other"), ""),
                                     PLENUM_NO_TAG),
               PLENUM_INVALID_ARGUMENT, "not the objects of request 2");
  assert_ok(plenum_grant_handover(giver, request, WHOLE(object, "b=7"), TAG("yours")));
  expect(taker, "handover_ended 2 accepted in [myX privilege a b=7] tag=yours (G)");
  expect(giver, "handover_ended 2 accepted out [myX privilege a b] tag=yours (T)");
  assert_status(plenum_request_handover(taker, &object, 1, PLENUM_NO_TAG, 0, NULL),
                PLENUM_FEDERATE_OWNS_ATTRIBUTES);
  assert_status(
      plenum_request_handover(taker, &(plenum_object){NO_SUCH_HANDLE}, 1, PLENUM_NO_TAG, 0, NULL),
      PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
}

TEST(a_request_to_a_federate_without_the_callback_is_declined) {
  giver = join_as_talker("G");
  taker = join_as_party("T", "X", "a b");
  object = register_as(giver, "X", "myX");
  round_trip(giver);
  assert_ok(plenum_request_handover(taker, &object, 1, PLENUM_NO_TAG, 0, NULL));
  expect(taker, "handover_ended 1 declined in (G, federate \"G\" takes no requests for handovers)");
  expect_nothing(giver);
}

static plenum_status try_lots(const plenum_lot *lots, size_t count) {
  return plenum_hand_over(giver, own_handle(taker), lots, count, PLENUM_NO_TAG, 0, NULL);
}

TEST(a_bad_offer_is_named_and_changes_nothing) {
  set_scene();
  plenum_lot twice[] = {{.object = object}, {.object = object}};
  assert_fails(try_lots(twice, 2), PLENUM_INVALID_ARGUMENT, "twice");
  assert_fails(try_lots(twice, 0), PLENUM_INVALID_ARGUMENT, "needs an object");
  assert_status(try_lots(WHOLE(NO_SUCH_HANDLE, "")), PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
  assert_status(try_lots(WHOLE(object, "c=1")), PLENUM_ATTRIBUTE_NOT_DEFINED);
  assert_fails(try_lots(&(plenum_lot){.object = object, ATTRIBUTES("a"), VALUES("b=1")}, 1),
               PLENUM_INVALID_ARGUMENT, "is not handed over");
  assert_status(plenum_hand_over(giver, NO_SUCH_HANDLE, twice, 1, PLENUM_NO_TAG, 0, NULL),
                PLENUM_INVALID_FEDERATE_HANDLE);
  assert_fails(plenum_hand_over(giver, own_handle(giver), twice, 1, PLENUM_NO_TAG, 0, NULL),
               PLENUM_INVALID_ARGUMENT, "itself");
  assert_fails(plenum_hand_over(giver, 0, twice, 1, PLENUM_NO_TAG, NAN, NULL),
               PLENUM_INVALID_ARGUMENT, "timeout");
  assert_status(plenum_hand_over(bystander, 0, twice, 1, PLENUM_NO_TAG, 0, NULL),
                PLENUM_ATTRIBUTE_NOT_OWNED);
  assert_fails(plenum_accept_handover(taker, 1), PLENUM_INVALID_ARGUMENT, "no handover 1");
  offer();
  assert_status(try_lots(twice, 1), PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED);
  assert_status(plenum_accept_handover(giver, 1), PLENUM_INVALID_ARGUMENT);
  assert_status(plenum_cancel_handover(taker, 1), PLENUM_INVALID_ARGUMENT);
  assert_ok(plenum_accept_handover(bystander, 1));
  expect_nothing(giver);
}

TEST(an_open_offer_is_saved_and_can_end_another_way_after_a_restore) {
  set_scene();
  offer();
  update(giver, object, "a=2");
  expect(bystander, "reflect myX a=2");
  save(ALL(giver, taker, bystander), "open");
  assert_ok(plenum_cancel_handover(giver, 1));
  assert_contains(next_line(giver), "cancelled");
  assert_contains(next_line(taker), "cancelled");
  restore(ALL(giver, taker, bystander), "open");
  assert_status(try_lots(WHOLE(object, "")), PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED);
  assert_ok(plenum_accept_handover(taker, 1));
  expect(taker, "handover_ended 1 accepted in [myX privilege a=2 b]");
  expect(giver, "handover_ended 1 accepted out [myX privilege a b]");
}
