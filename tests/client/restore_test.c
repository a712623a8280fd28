/* The services that restore a federation. */
#include "client/saving.h"

static plenum_rti *a, *b;
static plenum_object later;

/* The object "later" is not in the save. */
static void save_and_go_on(void) {
  open_arena();
  a = join_as_sender("A");
  b = join("B");
  save(ALL(a, b), "s");
  later = register_as(a, "Unit", "later");
}

static void expect_status(const char *stages) {
  assert_ok(plenum_query_restore_status(b));
  expect(b, kept_text("restore_status %s", stages));
}

TEST(the_steps_of_a_restore_come_in_order_and_other_services_wait) {
  save_and_go_on();
  assert_status(plenum_finish_restore(a, true), PLENUM_RESTORE_NOT_REQUESTED);
  assert_status(plenum_abort_restore(a), PLENUM_RESTORE_NOT_IN_PROGRESS);
  expect_status("A=idle B=idle");
  start_restore(ALL(a, b), "s");
  assert_status(plenum_request_restore(a, "s"), PLENUM_RESTORE_IN_PROGRESS);
  assert_status(plenum_request_save(a, "t"), PLENUM_RESTORE_IN_PROGRESS);
  assert_status(plenum_query_save_status(a), PLENUM_RESTORE_IN_PROGRESS);
  assert_status(try_shot(a, "x", 1, NULL), PLENUM_RESTORE_IN_PROGRESS);
  assert_status(plenum_join(connected(), FEDERATION, "Late"), PLENUM_RESTORE_IN_PROGRESS);
  assert_ok(plenum_finish_restore(a, true));
  assert_status(plenum_finish_restore(a, true), PLENUM_RESTORE_NOT_REQUESTED);
  expect_status("A>A=waiting B>B=working");
  assert_ok(plenum_finish_restore(b, true));
  expect_all(ALL(a, b), "restored");
  assert_status(plenum_delete(a, later, PLENUM_NO_TAG), PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
  ck_assert_uint_ne(register_as(a, "Unit", "later"), later);
}

TEST(a_restore_that_a_federate_fails_aborts_or_leaves_changes_nothing, .rows = 3) {
  static const char *const outcomes[] = {
      "not_restored reason=5 (federate \"B\" could not restore its state)",
      "not_restored reason=8 (federate \"B\" aborted it)",
      "not_restored reason=6 (federate \"B\" left)"};
  save_and_go_on();
  start_restore(ALL(a, b), "s");
  assert_ok(plenum_finish_restore(a, true));
  assert_ok(_i == 0   ? plenum_finish_restore(b, false)
            : _i == 1 ? plenum_abort_restore(b)
                      : plenum_resign(b, PLENUM_NO_ACTION));
  expect(a, outcomes[_i]);
  await_log("warning: federation \"Exercise\" was not restored");
  plenum_rti *c = join_as_receiver("C");
  update(a, later, "note=still");
  expect(c, "discover later");
  expect(c, "reflect later note=still");
}

TEST(a_save_takes_the_place_of_an_earlier_one_with_its_label) {
  save_and_go_on();
  save(ALL(b, a), "s");
  assert_ok(plenum_delete(a, later, PLENUM_NO_TAG));
  restore(ALL(a, b), "s");
  ck_assert(owns(a, later, "note"));
}

TEST(a_restore_needs_as_many_federates_of_each_type_but_not_their_names) {
  save_and_go_on();
  plenum_federate saved_handle = own_handle(b);
  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
  expect_refusal(a, "s", "saved with 2 federates, and 1 have joined");
  assert_ok(plenum_join_with(b, FEDERATION, "B", "Viewer", NULL, 0, NULL));
  expect_refusal(a, "s", "no federate of type \"Viewer\"");
  await_log("warning: federation \"Exercise\" cannot restore \"s\"");
  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));

  assert_ok(plenum_request_restore(join_as(b, "Other"), "s"));
  expect(b, "restore_accepted s");
  expect_all(ALL(a, b), "restore_begun");
  expect(a, "restore_initiated s A (A)");
  expect(b, "restore_initiated s B (B)");
  expect_status("A>A=working Other>B=working");
  assert_ok(plenum_finish_restore(a, true));
  assert_ok(plenum_finish_restore(b, true));
  expect_all(ALL(a, b), "restored");
  ck_assert_uint_eq(own_handle(b), saved_handle);
  assert_status(plenum_find_federate(a, "Other", &saved_handle), PLENUM_NAME_NOT_FOUND);
}

TEST(a_restore_needs_the_same_model_and_type_of_time, .rows = 2) {
  save_and_go_on();
  assert_ok(plenum_resign(a, PLENUM_DELETE_OBJECTS));
  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
  assert_ok(plenum_destroy_federation(a, FEDERATION));
  if (_i)
    open_arena_with(PLENUM_INTEGER64_TIME, NULL);
  join_as(a, "A");
  join_as(b, "B");
  expect_refusal(a, "s", _i ? "HLAfloat64Time" : "FOM");
}

TEST(advice_goes_on_from_where_it_stood_at_the_save) {
  open_arena();
  a = join_as_sender("A");
  b = join("B");
  register_as(a, "Unit", "tank");
  assert_ok(plenum_set_switch(a, PLENUM_CLASS_RELEVANCE_ADVISORY, true));
  subscribe(b, "Unit", "note");
  expect(b, "discover tank");
  expect(a, "objects_wanted Unit");
  assert_ok(plenum_set_switch(a, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY, true));
  expect(a, "updates_wanted tank note");
  save(ALL(a, b), "s");
  for (int run = 0; run < 2; run++) {
    expect_nothing(a);
    assert_ok(plenum_unsubscribe_class(b, class_named("Unit")));
    const char *first = next_line(a), *both = kept_text("%s, %s", first, next_line(a));
    assert_contains(both, "objects_unwanted Unit");
    assert_contains(both, "updates_unwanted tank note");
    restore(ALL(a, b), "s");
  }
}

TEST(megabytes_of_undelivered_callbacks_come_back_whole) {
  enum { CHATS = 48, WIDTH = 100000 };
  open_arena();
  a = join_as_sender("A");
  b = constrain(join_as_receiver("B"));
  for (int i = 0; i < CHATS; i++)
    chat(a, kept_text("%0*d", WIDTH, i));
  save(ALL(a, b), "s");
  restore(ALL(a, b), "s");
  assert_ok(plenum_enable_asynchronous_delivery(b));
  for (int i = 0; i < CHATS; i++)
    expect(b, kept_text("receive Chat word=%0*d", WIDTH, i));
  expect_nothing(b);
}

TEST(a_module_that_was_added_after_the_save_stays_usable) {
  const plenum_module more =
      MODULE("more.xml", OBJECTS(OBJECT_CLASS("Tower", ATTRIBUTE("lamp", "HLAoctet"))));
  save_and_go_on();
  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
  assert_ok(plenum_join_with(b, FEDERATION, "B", NULL, &more, 1, NULL));
  restore(ALL(a, b), "s");
  publish(a, "Tower", "lamp");
  subscribe(b, "Tower", "lamp");
  register_as(a, "Tower", "tower");
  expect(b, "discover tower");
}
