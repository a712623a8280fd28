#include "support/federation.h"

static void open_point(plenum_rti *rti, const plenum_federate *federates, size_t count) {
  assert_ok(plenum_register_sync_point(rti, "go", federates, count, TAG("soon")));
  expect(rti, "sync_point_registered go");
}

static void achieve(plenum_rti *rti, bool successfully) {
  expect(rti, "sync_point_announced go tag=soon");
  assert_ok(plenum_achieve_sync_point(rti, "go", successfully));
}

TEST(a_point_waits_for_everyone_and_names_those_who_failed) {
  plenum_rti *a = join("A"), *b = join("B");
  open_point(a, NULL, 0);
  achieve(a, true);
  plenum_rti *late = join("Late");
  achieve(b, false);
  expect_nothing(a);
  achieve(late, true);
  expect(a, "synchronized go B");
  expect(b, "synchronized go B");
  expect(late, "synchronized go B");
  open_point(b, NULL, 0);
}

TEST(a_point_for_some_federates_troubles_no_others) {
  plenum_rti *a = join("A"), *b = join("B");
  open_point(a, (plenum_federate[]){own_handle(b)}, 1);
  plenum_rti *late = join("Late");
  assert_fails(plenum_achieve_sync_point(a, "go", true),
               PLENUM_SYNCHRONIZATION_POINT_LABEL_NOT_ANNOUNCED, "\"go\"");
  achieve(b, true);
  expect(b, "synchronized go");
  expect_nothing(a);
  expect_nothing(late);
}

TEST(a_point_stops_waiting_for_a_federate_that_resigns) {
  plenum_rti *a = join("A"), *b = join("B");
  open_point(a, NULL, 0);
  achieve(a, true);
  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
  expect(a, "synchronized go");
}

TEST(a_point_is_refused_if_its_label_is_taken_or_a_member_has_left) {
  plenum_rti *a = join("A"), *b = join("B");
  plenum_federate gone = own_handle(b);
  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
  assert_ok(plenum_register_sync_point(a, "go", &gone, 1, PLENUM_NO_TAG));
  expect(a, "sync_point_refused go reason=3 (one of the federates has left)");
  assert_fails(
      plenum_register_sync_point(a, "go", &(plenum_federate){NO_SUCH_HANDLE}, 1, PLENUM_NO_TAG),
      PLENUM_INVALID_FEDERATE_HANDLE, "9999");

  open_point(a, NULL, 0);
  expect(a, "sync_point_announced go tag=soon");
  assert_ok(plenum_register_sync_point(a, "go", NULL, 0, PLENUM_NO_TAG));
  expect(a, "sync_point_refused go reason=2 (a point with that label is open already)");
  expect_nothing(a);
}
