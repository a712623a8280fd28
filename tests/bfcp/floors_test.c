/* Participants and federates on the same floors. */
#include "bfcp/endpoint.h"

static plenum_rti *a;
static plenum_object object;

static struct endpoint *meet(enum protection protection) {
  allow(protection);
  a = owner_of(&object);
  return participant(protection);
}

static void hand_over(void) {
  expect(a, "release_requested myX a");
  assert_ok(plenum_divest_if_wanted(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG, NULL, NULL));
}

static void take_floor(struct endpoint *e) {
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "Pending");
  hand_over();
  assert_contains(next_notice(e), "Granted floor=1 'myX'");
}

TEST(a_floor_is_taken_from_a_federate_and_goes_to_the_one_that_waits, .rows = 2) {
  struct endpoint *e = meet(_i);
  says(ask(e, HELLO, ""), "HelloAck 1 2 3 4 5 6 7 8 11 12 13 14 15 16 17");
  says(ask(e, FLOOR_REQUEST, BOTH(FLOOR(1), "1008706c65617365")),
       "FloorRequestStatus [#1 Pending floor=1 'myX']");
  expect(a, "release_requested myX a tag=please");
  ck_assert(owns(a, object, "a"));
  assert_ok(plenum_divest_if_wanted(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG, NULL, NULL));
  says(next_notice(e), "FloorRequestStatus [#1 Granted floor=1 'myX']");
  says(ask(e, USER_QUERY, ""), "UserStatus [#1 Granted floor=1]");

  assert_ok(plenum_acquire(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  says(next_notice(e), "FloorRequestStatus [#1 Granted 'another has asked for it' floor=1 'myX']");
  expect_nothing(a);
  says(ask(e, FLOOR_RELEASE, REQUEST(1)), "FloorRequestStatus [#1 Released floor=1 'myX']");
  expect(a, "ownership_acquired myX a");
  says(ask(e, USER_QUERY, BENEFICIARY(e->user)), "UserStatus");
  says(ask(e, REQUEST_QUERY, REQUEST(1)), "Error 7 'there is no request 1'");
}

TEST(a_request_can_be_denied_or_cancelled) {
  struct endpoint *e = meet(CLEAR);
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "#1 Pending");
  says(ask(e, FLOOR_REQUEST, FLOOR(1)), "Error 8 'request 1 is for that floor already'");
  expect(a, "release_requested myX a");
  assert_ok(plenum_deny_release(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  says(next_notice(e), "FloorRequestStatus [#1 Denied floor=1 'myX']");

  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "#2 Pending");
  says(ask(e, FLOOR_RELEASE, REQUEST(2)), "FloorRequestStatus [#2 Cancelled floor=1 'myX']");
  hand_over();
  ck_assert(owns(a, object, "a"));
}

TEST(an_unheld_floor_is_granted_at_once_and_an_offered_one_on_confirmation) {
  struct endpoint *e = meet(CLEAR);
  assert_ok(plenum_offer(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "#1 Pending");
  expect(a, "offer_taken myX a");
  assert_ok(plenum_confirm_offer(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  assert_contains(next_notice(e), "#1 Granted");
  assert_contains(ask(e, FLOOR_RELEASE, REQUEST(1)), "#1 Released");
  expect(a, "ownership_offered myX a");
  says(ask(e, FLOOR_REQUEST, FLOOR(1)), "FloorRequestStatus [#2 Granted floor=1 'myX']");
}

TEST(two_participants_take_turns) {
  struct endpoint *first = meet(CLEAR), *second = participant(DTLS);
  take_floor(first);
  assert_contains(ask(second, FLOOR_REQUEST, FLOOR(1)), "Pending");
  assert_contains(next_notice(first), "another has asked for it");
  assert_contains(ask(first, FLOOR_RELEASE, REQUEST(1)), "Released");
  assert_contains(next_notice(second), "Granted");
}

TEST(a_floor_query_names_objects_and_follows_their_holders) {
  struct endpoint *e = meet(CLEAR);
  plenum_object later = register_as(a, "X", "later");
  round_trip(a);
  says(ask(e, FLOOR_QUERY, BOTH(FLOOR(1), FLOOR(2))),
       "FloorStatus floor=1 [#1 Granted floor=1 'myX' by=1 'A']");
  says(next_notice(e), "FloorStatus floor=2 [#2 Granted floor=2 'later' by=1 'A']");
  says(ask(e, REQUEST_QUERY, REQUEST(2)),
       "FloorRequestStatus [#2 Granted floor=2 'later' by=1 'A']");
  says(ask(e, FLOOR_RELEASE, REQUEST(2)), "Error 5 'request 2 is not this participant's'");

  assert_ok(plenum_divest(a, later, ATTRIBUTES("a"), PLENUM_NO_TAG));
  says(next_notice(e), "FloorStatus floor=2 [#3 Released floor=2 'later']");
  assert_ok(plenum_acquire(a, later, ATTRIBUTES("a"), PLENUM_NO_TAG));
  expect(a, "ownership_acquired later a");
  says(next_notice(e), "FloorStatus floor=2 [#4 Granted floor=2 'later' by=1 'A']");

  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "#5 Pending");
  says(next_notice(e), "FloorStatus floor=1 [#1 Granted floor=1 'myX' by=1 'A'] "
                       "[#5 Pending floor=1 'myX' by=me]");
  hand_over();
  assert_contains(next_notice(e), "FloorRequestStatus [#5 Granted");
  says(next_notice(e), "FloorStatus floor=1 [#5 Granted floor=1 'myX' by=me]");

  says(ask(e, FLOOR_QUERY, ""), "FloorStatus");
  assert_contains(ask(e, FLOOR_RELEASE, REQUEST(5)), "Released");
  close_venue();
  says(next_notice(e), "Goodbye");
}

TEST(long_names_are_cut_between_characters_and_still_tell_floors_apart) {
  struct buffer name = {0};
  for (int i = 0; i < 150; i++)
    buffer_print(&name, "é");
  allow(CLEAR);
  const char *text = kept(buffer_take_text(&name));
  a = join_as_talker(text);
  object = register_as(a, "X", text);
  round_trip(a);
  const char *ending = kept_text("...#%ju", (uintmax_t)object);
  says(ask(participant(CLEAR), FLOOR_QUERY, FLOOR(1)),
       kept_text("FloorStatus floor=1 [#1 Granted floor=1 '%.*s%s' by=1 '%.54s']",
                 (int)(128 - strlen(ending)) / 2 * 2, text, ending, text));
}

TEST(a_deleted_object_ends_requests_and_its_id_is_not_used_again, .rows = 2) {
  struct endpoint *e = meet(CLEAR);
  if (_i)
    take_floor(e);
  else
    assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "Pending");
  assert_contains(ask(e, FLOOR_QUERY, FLOOR(1)), "FloorStatus");
  assert_ok(plenum_delete(a, object, PLENUM_NO_TAG));
  says(next_notice(e), kept_text("FloorRequestStatus [#1 %s 'the floor is gone' floor=1 'myX']",
                                 _i ? "Revoked" : "Denied"));
  says(next_notice(e), "FloorStatus floor=1 [#2 Revoked 'the floor is gone' floor=1 'myX']");
  says(ask(e, FLOOR_REQUEST, FLOOR(1)), "Error 6 'there is no floor 1, and none above it'");
  assert_ok(plenum_register(a, class_named("X"), NULL, &object));
  round_trip(a);
  says(ask(e, FLOOR_QUERY, FLOOR(1)), "Error 6 'there is no floor 1; the next is 2'");
}

TEST(objects_past_the_last_id_have_no_floor) {
  allow(CLEAR);
  a = owner_of(&object);
  plenum_object last_with_id = 0;
  for (int i = 2; i <= UINT16_MAX + 2; i++) {
    if (plenum_register(a, class_named("X"), NULL, &object) != PLENUM_OK)
      ck_abort_msg("%s", plenum_last_error());
    last_with_id = i == UINT16_MAX ? object : last_with_id;
  }
  round_trip(a);
  struct endpoint *e = participant(CLEAR);
  await_log("warning: federate \"peer\" of \"Exercise\" has used all 65535 BFCP floor ids");
  assert_contains(ask(e, FLOOR_QUERY, FLOOR(UINT16_MAX)),
                  kept_text("floor=65535 'HLAobject%ju'", (uintmax_t)last_with_id));
  assert_contains(ask(e, FLOOR_QUERY, FLOOR(1)), "'myX'");
  assert_contains(ask(e, FLOOR_QUERY, FLOOR(0)), "Error 6");

  for (unsigned floor = 2; floor <= 65; floor++)
    assert_contains(ask(e, FLOOR_REQUEST, FLOOR(floor)), "Pending");
  says(ask(e, FLOOR_REQUEST, FLOOR(66)), "Error 14 'a participant may have 64 requests at most'");
  assert_contains(ask(e, USER_QUERY, ""), "Pending floor=65]");
}

enum departure { BY_BYE, BY_GOODBYE, BY_CLOSING_DTLS, BY_VANISHING, DEPARTURES };

TEST(whoever_leaves_gives_up_its_floors, .rows = DEPARTURES) {
  venue_settings()->silence_seconds = _i == BY_VANISHING ? 1 : 120;
  struct endpoint *e = meet(DTLS);
  take_floor(e);
  if (_i == BY_BYE) {
    assert_contains(peer_ask(e->sip, (struct peer_request){.method = "BYE"}), "SIP/2.0 200");
  } else if (_i == BY_GOODBYE) {
    says(ask(e, GOODBYE, ""), "GoodbyeAck");
    await_bye(e);
  } else if (_i == BY_CLOSING_DTLS) {
    SSL_shutdown(e->dtls);
    assert_contains(await_log("warning: lost federate \"peer\""), "its DTLS association ended");
    await_bye(e);
  } else {
    assert_contains(await_log("warning: lost federate \"peer\""), "silent for more than the limit");
    await_bye(e);
  }
  expect(a, "ownership_offered myX a");
  assert_ok(plenum_query_ownership(a, object, ATTRIBUTES("a")));
  expect(a, "not_owned myX a");
  if (_i == BY_GOODBYE) {
    says(ask_again(e), "GoodbyeAck");
    says(ask(e, HELLO, ""), "Error 1");
  }
  ck_assert_uint_eq(count_in_log("warning: "), _i >= BY_CLOSING_DTLS);
}

TEST(a_quiet_participant_stays_by_acknowledging_and_one_that_never_came_does_not) {
  venue_settings()->silence_seconds = venue_settings()->channel_seconds = 1;
  struct endpoint *e = meet(CLEAR), *absent = invited(CLEAR);
  for (int i = 0; i < 5; i++)
    says(next_notice(e), "FloorStatus");
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "Pending");
  await_log("its first BFCP message did not arrive within 1 s");
  await_bye(absent);
}
