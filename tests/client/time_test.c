/* Regulation, constraint and lookahead. */
#include <jansson.h>
#include <math.h>

#include "client/arena.h"
#include "support/federation/puppet.h"

TEST(the_type_of_time_named_at_creation_holds_for_all, .rows = 2) {
  open_arena_of_either_time();
  plenum_rti *a = join_as_sender("A");
  plenum_time_type type = PLENUM_NO_TIME;
  plenum_time now = {0}, other = _i ? plenum_float_time(1) : plenum_integer_time(1);
  assert_ok(plenum_get_time_type(a, &type));
  ck_assert_int_eq(type, at(0).type);
  assert_ok(plenum_query_time(a, &now));
  ck_assert_int_eq(now.type, type);
  const plenum_time wrong[] = {
      other, at(-1), {0}, plenum_float_time(NAN), plenum_float_time(INFINITY)};
  for (size_t i = 0; i < COUNT_OF(wrong); i++) {
    assert_status(plenum_enable_regulation(a, wrong[i]), PLENUM_INVALID_LOOKAHEAD);
    assert_status(plenum_advance_time(a, wrong[i]), PLENUM_INVALID_LOGICAL_TIME);
    assert_status(plenum_request_save_at(a, "s", wrong[i]), PLENUM_INVALID_LOGICAL_TIME);
    assert_status(
        plenum_send_at(a, interaction_named("Shot"), NULL, 0, PLENUM_NO_TAG, wrong[i], NULL),
        PLENUM_INVALID_LOGICAL_TIME);
  }
  assert_status(plenum_modify_lookahead(regulate(a, 1), other), PLENUM_INVALID_LOOKAHEAD);
}

TEST(times_keep_their_full_precision, .rows = 2) {
  open_arena_of_either_time();
  plenum_rti *a = regulate(join("A"), 1);
  plenum_time wanted = _i ? at(INT64_MAX) : plenum_float_time(nextafter(0.1, 1)), now = {0};
  assert_ok(plenum_advance_time(a, wanted));
  assert_contains(next_line(a), "time_granted");
  assert_ok(plenum_query_time(a, &now));
  ck_assert(now.real == wanted.real && now.integer == wanted.integer);
}

TEST(regulation_and_constraint_refuse_what_their_state_rules_out) {
  open_arena();
  plenum_rti *a = join("A");
  assert_status(plenum_disable_regulation(a), PLENUM_TIME_REGULATION_IS_NOT_ENABLED);
  assert_status(plenum_modify_lookahead(a, at(1)), PLENUM_TIME_REGULATION_IS_NOT_ENABLED);
  assert_status(plenum_query_lookahead(a, &(plenum_time){0}),
                PLENUM_TIME_REGULATION_IS_NOT_ENABLED);
  assert_status(plenum_disable_constraint(a), PLENUM_TIME_CONSTRAINED_IS_NOT_ENABLED);

  assert_ok(plenum_advance_time(a, at(2)));
  assert_status(plenum_enable_regulation(a, at(1)), PLENUM_IN_TIME_ADVANCING_STATE);
  assert_status(plenum_enable_constraint(a), PLENUM_IN_TIME_ADVANCING_STATE);
  expect(a, "time_granted time=2");

  assert_ok(plenum_enable_regulation(a, at(1)));
  assert_status(plenum_enable_regulation(a, at(1)), PLENUM_REQUEST_FOR_TIME_REGULATION_PENDING);
  assert_status(plenum_advance_time(a, at(3)), PLENUM_REQUEST_FOR_TIME_REGULATION_PENDING);
  expect(a, "regulation_enabled time=2");
  assert_status(plenum_enable_regulation(a, at(1)), PLENUM_TIME_REGULATION_ALREADY_ENABLED);

  assert_ok(plenum_enable_constraint(a));
  assert_status(plenum_enable_constraint(a), PLENUM_REQUEST_FOR_TIME_CONSTRAINED_PENDING);
  assert_status(plenum_advance_time(a, at(3)), PLENUM_REQUEST_FOR_TIME_CONSTRAINED_PENDING);
  expect(a, "constraint_enabled time=2");
  assert_status(plenum_enable_constraint(a), PLENUM_TIME_CONSTRAINED_ALREADY_ENABLED);

  assert_ok(plenum_advance_time(a, at(3)));
  assert_status(plenum_modify_lookahead(a, at(2)), PLENUM_IN_TIME_ADVANCING_STATE);
}

TEST(a_late_regulator_cannot_send_into_the_past_of_a_constrained_federate, .rows = 2) {
  open_arena_of_either_time();
  step_to(constrain(join("B")), 10);
  plenum_rti *a = join_as_sender("A");
  assert_ok(plenum_enable_regulation(a, at(2)));
  expect(a, "regulation_enabled time=10");
  assert_time(plenum_query_time, a, 10);
  assert_status(try_shot(a, "past", 10, NULL), PLENUM_INVALID_LOGICAL_TIME);
  shoot(a, "future", 12);
}

TEST(constraint_waits_until_the_regulators_have_caught_up) {
  open_arena();
  plenum_rti *a = regulate(join("A"), 1), *b = join("B");
  step_to(b, 5);
  assert_ok(plenum_enable_constraint(b));
  step_to(a, 3);
  expect_nothing(b);
  step_to(a, 4);
  expect(b, "constraint_enabled time=5");
}

TEST(a_longer_lookahead_holds_at_once_and_a_shorter_one_as_time_advances, .rows = 2) {
  open_arena_of_either_time();
  plenum_rti *a = regulate(join_as_sender("A"), 2), *b = constrain(join("B"));
  assert_ok(plenum_advance_time(b, at(9)));
  expect_nothing(b);
  assert_ok(plenum_modify_lookahead(a, at(10)));
  expect(b, "time_granted time=9");
  assert_ok(plenum_modify_lookahead(a, at(1)));
  assert_time(plenum_query_lookahead, a, 10);
  step_to(a, 4);
  assert_time(plenum_query_lookahead, a, 6);
  assert_status(try_shot(a, "early", 9, NULL), PLENUM_INVALID_LOGICAL_TIME);
  step_to(a, 20);
  assert_time(plenum_query_lookahead, a, 1);
  shoot(a, "soon", 21);
}

TEST(with_no_lookahead_only_an_available_grant_allows_a_send_at_that_time, .rows = 2) {
  open_arena_of_either_time();
  plenum_rti *a = constrain(regulate(join_as_sender("A"), 0));
  plenum_rti *b = constrain(regulate(join_as_receiver("B"), 1));
  assert_ok(plenum_advance_time(b, at(5)));
  assert_ok(plenum_next_message_available(a, at(5)));
  expect(a, "time_granted time=5");
  shoot(a, "now", 5);
  assert_ok(plenum_advance_time_available(a, at(5)));
  expect(a, "time_granted time=5");
  shoot(a, "again", 5);
  expect_nothing(b);
  step_to(a, 5);
  assert_status(try_shot(a, "late", 5, NULL), PLENUM_INVALID_LOGICAL_TIME);
  expect(b, "receive Shot id=now time=5 ordered");
  expect(b, "receive Shot id=again time=5 ordered");
  expect(b, "time_granted time=5");

  assert_ok(plenum_advance_time(b, at(7)));
  assert_ok(plenum_next_message(a, at(6)));
  expect(a, "time_granted time=6");
  assert_status(try_shot(a, "late", 6, NULL), PLENUM_INVALID_LOGICAL_TIME);
  plenum_time lookahead = at(1);
  assert_ok(plenum_query_lookahead(a, &lookahead));
  ck_assert(lookahead.real == 0 && lookahead.integer == 0);
}

TEST(galt_and_lits_follow_promises_and_waiting_messages, .rows = 2) {
  open_arena_of_either_time();
  plenum_rti *a = join_as_sender("A"), *b = constrain(join_as_receiver("B"));
  plenum_time galt = at(0), lits = at(0);
  assert_ok(plenum_query_galt(b, &galt));
  assert_ok(plenum_query_lits(b, &lits));
  ck_assert(galt.type == PLENUM_NO_TIME && lits.type == PLENUM_NO_TIME);
  shoot(regulate(a, 2), "x", 4);
  assert_time(plenum_query_galt, a, NO_BOUND);
  assert_time(plenum_query_galt, b, 2);
  assert_time(plenum_query_lits, b, 2);
  step_to(a, 7);
  assert_time(plenum_query_galt, b, 9);
  assert_time(plenum_query_lits, b, 4);
  assert_ok(plenum_disable_regulation(a));
  assert_time(plenum_query_galt, b, NO_BOUND);
  assert_time(plenum_query_lits, b, 4);
}

/* As JSON, or "nobody". */
static const char *awaited_by(plenum_rti *rti, size_t index) {
  char *text = NULL;
  round_trip_all();
  assert_ok(plenum_describe_federation(rti, FEDERATION, 0, &text));
  json_t *tree = json_loads(kept(text), 0, NULL);
  json_t *member = json_array_get(json_object_get(tree, "federates"), index);
  ck_assert_msg(member, "no such federate in %s", text);
  json_t *list = json_object_get(json_object_get(member, "time"), "waiting_for");
  const char *awaited = list ? kept(json_dumps(list, JSON_COMPACT)) : "nobody";
  json_decref(tree);
  return awaited;
}

TEST(the_description_says_whom_a_federate_waits_for) {
  open_arena();
  plenum_rti *a = constrain(join("A")), *slow = regulate(join("Slow"), 1);
  step_to(regulate(join("Ahead"), 1), 50);
  ck_assert_str_eq(awaited_by(a, 0), "nobody");
  assert_ok(plenum_advance_time(a, at(10)));
  assert_contains(awaited_by(a, 0), "\"Slow\"");
  ck_assert_ptr_null(strstr(awaited_by(a, 0), "Ahead"));
  step_to(slow, 10);
  ck_assert_str_eq(awaited_by(a, 0), "nobody");
}

TEST(grants_resume_for_all_when_a_regulating_federate_is_killed, .rows = 2) {
  venue_settings()->grace_seconds = 1;
  plenum_rti *others[] = {join("A"), join("B"), join("C")};
  struct process *puppet = start_puppet(_i ? PLENUM_DELETE_OBJECTS : PLENUM_NO_ACTION);
  process_write(puppet, "regulate\n");
  process_await_output(puppet, "regulation_enabled");
  for (size_t i = 0; i < COUNT_OF(others); i++) {
    subscribe(others[i], "X", "a");
    expect(others[i], "discover puppetX");
    assert_ok(plenum_advance_time(constrain(regulate(others[i], 1)), at(10)));
  }
  for (size_t i = 0; i < COUNT_OF(others); i++) {
    expect_nothing(others[i]);
    assert_contains(awaited_by(others[i], i), "\"Puppet\"");
  }
  process_signal(puppet, SIGKILL);
  for (size_t i = 0; i < COUNT_OF(others); i++) {
    if (_i)
      expect(others[i], "remove puppetX");
    expect(others[i], "time_granted time=10");
    expect_nothing(others[i]);
  }
}
