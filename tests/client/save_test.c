/* The services that save a federation. */
#include <unistd.h>

#include "client/saving.h"
#include "support/federation/puppet.h"

static plenum_rti *a, *b;

static void initiate_save(void) {
  open_arena();
  a = join_as_sender("A");
  b = join_as_receiver("B");
  assert_ok(plenum_request_save(a, "s"));
  expect_all(ALL(a, b), "save_initiated s");
}

static void expect_status(const char *stages) {
  assert_ok(plenum_query_save_status(b));
  expect(b, kept_text("save_status %s", stages));
}

TEST(the_status_of_a_save_follows_each_federate) {
  initiate_save();
  expect_status("A=instructed B=instructed");
  assert_ok(plenum_begin_save(a));
  expect_status("A=working B=instructed");
  assert_ok(plenum_finish_save(a, true));
  expect_status("A=waiting B=instructed");
  expect_nothing(a);
  do_save(b, true);
  expect_all(ALL(a, b), "saved");
  expect_status("A=idle B=idle");
  await_log("info: federation \"Exercise\" saved \"s\"");
}

TEST(the_steps_of_a_save_come_in_order_and_other_services_wait) {
  initiate_save();
  assert_status(plenum_finish_save(a, true), PLENUM_FEDERATE_HAS_NOT_BEGUN_SAVE);
  assert_status(plenum_request_save(a, "t"), PLENUM_SAVE_IN_PROGRESS);
  assert_status(plenum_request_restore(a, "s"), PLENUM_SAVE_IN_PROGRESS);
  assert_status(plenum_query_restore_status(a), PLENUM_SAVE_IN_PROGRESS);
  assert_status(try_shot(a, "x", 1, NULL), PLENUM_SAVE_IN_PROGRESS);
  assert_status(plenum_join(connected(), FEDERATION, "Late"), PLENUM_SAVE_IN_PROGRESS);
  do_save(a, true);
  assert_status(plenum_begin_save(a), PLENUM_SAVE_NOT_INITIATED);
  do_save(b, true);
  expect(a, "saved");
  assert_status(plenum_begin_save(a), PLENUM_SAVE_NOT_INITIATED);
  assert_status(plenum_abort_save(a), PLENUM_SAVE_NOT_IN_PROGRESS);
  assert_status(plenum_request_save(a, NULL), PLENUM_INVALID_ARGUMENT);
  assert_status(plenum_request_save(a, "\xff"), PLENUM_INVALID_ARGUMENT);
}

TEST(a_save_that_a_federate_fails_aborts_or_leaves_says_who_and_stores_nothing, .rows = 3) {
  static const char *const outcomes[] = {
      "not_saved reason=5 (federate \"B\" could not save its state)",
      "not_saved reason=8 (federate \"B\" aborted it)", "not_saved reason=6 (federate \"B\" left)"};
  initiate_save();
  do_save(a, true);
  if (_i == 0)
    do_save(b, false);
  else
    assert_ok(_i == 1 ? plenum_abort_save(b) : plenum_resign(b, PLENUM_NO_ACTION));
  expect(a, outcomes[_i]);
  await_log("warning: federation \"Exercise\" did not save \"s\"");
  expect_refusal(a, "s", "there is none with that label");
}

TEST(a_federate_that_stops_evoking_after_its_part_holds_nobody_up) {
  initiate_save();
  do_save(b, true);
  do_save(a, true);
  expect(a, "saved");
  chat(a, "on");
  expect(b, "saved");
  expect(b, "receive Chat word=on");
}

TEST(what_is_sent_by_one_who_has_yet_to_hear_of_a_save_waits_and_is_part_of_it) {
  open_arena();
  a = join_as_sender("A");
  b = join_as_receiver("B");
  assert_ok(plenum_request_save(b, "s"));
  chat(a, "crossing");
  expect_all(ALL(a, b), "save_initiated s");
  expect_nothing(b);
  do_save(a, true);
  do_save(b, true);
  expect_all(ALL(a, b), "saved");
  expect(b, "receive Chat word=crossing");
  restore(ALL(a, b), "s");
  expect(b, "receive Chat word=crossing");
  expect_nothing(b);
}

static void save_at_once(void *context, const plenum_event *event) {
  (void)context;
  do_save(event->rti, true);
}

static void restore_at_once(void *context, const plenum_event *event) {
  (void)context;
  assert_ok(plenum_finish_restore(event->rti, true));
}

TEST(an_embedded_server_saves_and_restores_from_within_immediate_callbacks) {
  use_designator("embedded:");
  a = join_with_callbacks("A", .model = PLENUM_IMMEDIATE, .saved = record, .restored = record,
                          .save_initiated = save_at_once, .restore_initiated = restore_at_once);
  assert_ok(plenum_request_save(a, "s"));
  expect(a, "saved");
  ck_assert_int_eq(access(file_of_save("s"), R_OK), 0);
  assert_ok(plenum_request_restore(a, "s"));
  expect(a, "restored");
}

TEST(a_timed_save_comes_between_the_messages_up_to_its_time_and_the_rest, .rows = 2) {
  open_arena_of_either_time();
  a = regulate(join_as_sender("A"), 1);
  b = constrain(join_as_receiver("B"));
  assert_ok(plenum_request_save_at(a, "replaced", at(2)));
  assert_ok(plenum_request_save_at(a, "s", at(5)));
  shoot(a, "before", 5);
  shoot(a, "after", 6);
  step_to(a, 10);
  step_to(b, 4);
  expect_nothing(a);
  assert_ok(plenum_advance_time(b, at(8)));
  expect(b, "receive Shot id=before time=5 ordered");
  expect_all(ALL(a, b), "save_initiated s time=5");
  do_save(a, true);
  do_save(b, true);
  expect_all(ALL(a, b), "saved");
  for (int run = 0; run < 2; run++) {
    expect(b, "receive Shot id=after time=6 ordered");
    expect(b, "time_granted time=8");
    restore(ALL(a, b), "s");
  }
}

TEST(a_timed_save_must_lie_ahead_of_its_asker_and_of_the_constrained) {
  open_arena();
  a = join("A");
  step_to(a, 3);
  step_to(constrain(join("B")), 9);
  assert_status(plenum_request_save_at(a, "s", at(2)), PLENUM_LOGICAL_TIME_ALREADY_PASSED);
  assert_fails(plenum_request_save_at(a, "s", at(5)), PLENUM_FEDERATE_UNABLE_TO_USE_TIME, "\"B\"");
}

TEST(time_goes_on_after_a_timed_save_is_aborted) {
  open_arena();
  a = constrain(join("A"));
  assert_ok(plenum_request_save_at(a, "s", at(5)));
  assert_ok(plenum_advance_time(a, at(8)));
  expect(a, "save_initiated s time=5");
  assert_ok(plenum_abort_save(a));
  expect(a, "not_saved reason=8");
  expect(a, "time_granted time=8");
}

TEST(a_timed_save_starts_when_the_last_that_it_waits_for_drops_out, .rows = 3) {
  open_arena();
  a = constrain(join("A"));
  b = constrain(join("B"));
  assert_ok(plenum_request_save_at(b, "s", at(5)));
  assert_ok(plenum_advance_time(a, at(5)));
  expect_nothing(a);
  if (_i == 2)
    free_federate(b);
  else
    assert_ok(_i ? plenum_resign(b, PLENUM_NO_ACTION) : plenum_disable_constraint(b));
  plenum_rti *const *rest = ALL(a, _i ? NULL : b);
  expect_all(rest, "save_initiated s time=5");
  for (plenum_rti *const *each = rest; *each; each++)
    do_save(*each, true);
  expect_all(rest, "saved");
  expect(a, "time_granted time=5");
}

TEST(a_late_answer_to_an_aborted_save_does_not_count_for_the_next) {
  initiate_save();
  assert_ok(plenum_abort_save(a));
  expect(a, "not_saved reason=8");
  assert_ok(plenum_request_save(a, "t"));
  expect(a, "save_initiated t");
  do_save(a, true);
  do_save(b, true);
  expect_nothing(a);
  expect(b, "not_saved reason=8");
  expect(b, "save_initiated t");
  do_save(b, true);
  expect_all(ALL(a, b), "saved");
}

TEST(a_federate_that_is_killed_during_a_save_fails_it) {
  venue_settings()->grace_seconds = 1;
  a = join("A");
  struct process *puppet = start_puppet(PLENUM_DELETE_OBJECTS);
  subscribe(a, "X", "a");
  expect(a, "discover puppetX");
  assert_ok(plenum_request_save(a, "s"));
  expect(a, "save_initiated s");
  do_save(a, true);
  process_signal(puppet, SIGKILL);
  expect(a, "not_saved reason=6 (federate \"Puppet\" left)");
  expect(a, "remove puppetX");
  save(ALL(a), "s");
}
