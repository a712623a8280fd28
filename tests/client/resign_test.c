#include "support/federation.h"

#define EVERYTHING PRIVILEGE " a b"

static const struct {
  plenum_resign_action action;
  bool deletes, divests, cancels;
} actions[] = {
    {PLENUM_DIVEST_ATTRIBUTES, .divests = true},
    {PLENUM_DELETE_OBJECTS, .deletes = true},
    {PLENUM_CANCEL_ACQUISITIONS, .cancels = true},
    {PLENUM_DELETE_THEN_DIVEST, .deletes = true, .divests = true},
    {PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST, .deletes = true, .divests = true, .cancels = true},
    {PLENUM_NO_ACTION, .deletes = false},
};

static plenum_rti *a, *b;

static plenum_object share_object(void) {
  a = join_as_talker("A");
  b = join_as_talker("B");
  plenum_object object = register_as(a, "X", "myX");
  expect(b, "discover myX");
  return object;
}

TEST(the_action_decides_what_becomes_of_the_federates_own_object, .rows = COUNT_OF(actions)) {
  share_object();
  plenum_status status = plenum_resign(a, actions[_i].action);
  if (actions[_i].deletes || actions[_i].divests) {
    assert_ok(status);
    expect(b, actions[_i].deletes ? "remove myX (X, A)" : "ownership_offered myX " EVERYTHING);
  } else {
    assert_fails(status, PLENUM_FEDERATE_OWNS_ATTRIBUTES, "of \"myX\"");
  }
  expect_nothing(b);
}

TEST(an_attribute_of_anothers_object_must_be_divested, .rows = COUNT_OF(actions)) {
  plenum_object object = share_object();
  assert_ok(plenum_divest(a, object, ATTRIBUTES("b"), PLENUM_NO_TAG));
  expect(b, "ownership_offered myX b");
  assert_ok(plenum_acquire(b, object, ATTRIBUTES("b"), PLENUM_NO_TAG));
  expect(b, "ownership_acquired myX b");
  plenum_status status = plenum_resign(b, actions[_i].action);
  if (actions[_i].divests) {
    assert_ok(status);
    expect(a, "ownership_offered myX b");
  } else {
    assert_fails(status, PLENUM_FEDERATE_OWNS_ATTRIBUTES, "b of \"myX\"");
  }
  expect_nothing(a);
}

TEST(a_pending_acquisition_must_be_cancelled, .rows = COUNT_OF(actions)) {
  plenum_object object = share_object();
  assert_ok(plenum_acquire(b, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  if (actions[_i].cancels)
    assert_ok(plenum_resign(b, actions[_i].action));
  else
    assert_fails(plenum_resign(b, actions[_i].action), PLENUM_OWNERSHIP_ACQUISITION_PENDING,
                 "a of \"myX\"");
  assert_ok(plenum_divest_if_wanted(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG, NULL, NULL));
  ck_assert(owns(a, object, "a") == actions[_i].cancels);
}

TEST(a_federate_that_is_freed_leaves_by_its_directive, .rows = COUNT_OF(actions)) {
  share_object();
  plenum_resign_action directive = 0;
  assert_ok(plenum_set_resign_directive(a, actions[_i].action));
  assert_ok(plenum_get_resign_directive(a, &directive));
  ck_assert_uint_eq(directive, actions[_i].action);
  free_federate(a);
  expect(b, actions[_i].deletes ? "remove myX (X, A)" : "ownership_offered myX " EVERYTHING);
  expect_nothing(b);
  ck_assert_uint_eq(count_in_log("warning: "), 0);
}

TEST(the_directive_starts_as_the_foms_switch, .rows = 2) {
  static const plenum_module switches = MODULE(
      "switches.xml", ELEMENT("switches", "<automaticResignAction resignAction='DeleteObjects'/>"));
  a = connected();
  assert_ok(plenum_create_federation_with(a, FEDERATION, (plenum_module[]){test_fom, switches},
                                          _i ? 2 : 1, NULL, NULL));
  plenum_resign_action directive = 0;
  assert_ok(plenum_get_resign_directive(join_as(a, "A"), &directive));
  ck_assert_uint_eq(directive, _i ? PLENUM_DELETE_OBJECTS : PLENUM_NO_ACTION);
}

TEST(an_action_that_does_not_exist_is_refused) {
  a = join("A");
  assert_fails(plenum_resign(a, 7), PLENUM_INVALID_RESIGN_ACTION, "7");
  assert_fails(plenum_set_resign_directive(a, 0), PLENUM_INVALID_RESIGN_ACTION, "0");
  assert_ok(plenum_resign(a, PLENUM_NO_ACTION));
}

TEST(a_waiting_request_is_met_when_the_owner_resigns) {
  plenum_object object = share_object();
  assert_ok(plenum_acquire(b, object, ATTRIBUTES(EVERYTHING), PLENUM_NO_TAG));
  assert_ok(plenum_resign(a, PLENUM_DIVEST_ATTRIBUTES));
  expect(b, "ownership_acquired myX " EVERYTHING);
}

TEST(what_was_sent_before_resigning_arrives_and_what_was_not_evoked_is_dropped) {
  plenum_object object = share_object();
  assert_ok(plenum_reserve_name(a, "unheard"));
  update(a, object, "a=last");
  assert_ok(plenum_resign(a, PLENUM_DELETE_OBJECTS));
  expect(b, "reflect myX a=last");
  expect(b, "remove myX");
  expect_nothing(a);
}
