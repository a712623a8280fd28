#include "rti/stage.h"

TEST(a_late_introduction_does_not_take_the_name_of_a_newer_object) {
  struct stage stage = open_stage(FOCUS_DEFAULT_LIMITS);
  struct connection *first = enter_publisher(&stage, "first");
  struct connection *second = enter_publisher(&stage, "second");
  subscribe_to_position(&stage, second);
  assert_ok(federate_reserve_name(first->federate, "car"));
  plenum_object older = register_vehicle(&stage, first, "car");
  assert_ok(federate_resign(first->federate, PLENUM_DELETE_OBJECTS));

  assert_ok(federate_reserve_name(second->federate, "car"));
  plenum_object newer = register_vehicle(&stage, second, "car"), found = 0;
  ck_assert_uint_eq(expect_event(second, PLENUM_EVENT_DISCOVER).object, older);
  ck_assert_uint_eq(expect_event(second, PLENUM_EVENT_REMOVE).object, older);

  assert_ok(federate_find_object(second->federate, "car", &found));
  ck_assert_uint_eq(found, newer);
  assert_status(federate_register(second->federate, stage.vehicle, "car", &found),
                PLENUM_OBJECT_INSTANCE_NAME_IN_USE);
  network_free(stage.network);
}
