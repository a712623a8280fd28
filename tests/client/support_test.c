#include "support/federation.h"

static uint32_t handle;
static const char *name;

/* For look-ups that set those two. */
#define assert_handle(call, expected)                                                              \
  do {                                                                                             \
    assert_ok(call);                                                                               \
    ck_assert_uint_eq(handle, expected);                                                           \
  } while (0)
#define assert_name(call, expected)                                                                \
  do {                                                                                             \
    assert_ok(call);                                                                               \
    ck_assert_str_eq(name, expected);                                                              \
  } while (0)

TEST(federates_are_found_by_name_and_handle_while_they_are_members) {
  plenum_rti *a = join("A"), *b = join("B");
  plenum_federate of_b = 0;
  char *text = NULL;
  assert_ok(plenum_self(b, &of_b));
  assert_handle(plenum_find_federate(a, "B", &handle), of_b);
  assert_ok(plenum_federate_name(a, of_b, &text));
  ck_assert_str_eq(kept(text), "B");

  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
  assert_fails(plenum_find_federate(a, "B", &handle), PLENUM_NAME_NOT_FOUND, "\"B\"");
  assert_fails(plenum_federate_name(a, of_b, &text), PLENUM_FEDERATE_HANDLE_NOT_KNOWN,
               kept_text("federate %u", of_b));
  assert_fails(plenum_federate_name(a, NO_SUCH_HANDLE, &text), PLENUM_INVALID_FEDERATE_HANDLE,
               "9999");
}

TEST(an_object_class_is_found_by_the_end_of_its_path) {
  plenum_rti *a = join("A");
  plenum_object_class y = class_named("Y");
  assert_handle(plenum_find_object_class(a, "X.Y", &handle), y);
  assert_handle(plenum_find_object_class(a, "HLAobjectRoot.X.Y", &handle), y);
  assert_name(plenum_object_class_name(a, y, &name), "HLAobjectRoot.X.Y");
  assert_fails(plenum_find_object_class(a, "Ping", &handle), PLENUM_NAME_NOT_FOUND, "\"Ping\"");
  assert_fails(plenum_object_class_name(a, NO_SUCH_HANDLE, &name),
               PLENUM_INVALID_OBJECT_CLASS_HANDLE, "9999");
}

TEST(an_inherited_attribute_has_the_same_handle_in_every_subclass) {
  plenum_rti *a = join("A");
  plenum_object_class x = class_named("X"), z = class_named("Z");
  assert_handle(plenum_find_attribute(a, z, "b", &handle), member_named("b"));
  assert_name(plenum_attribute_name(a, x, handle, &name), "b");
  assert_fails(plenum_find_attribute(a, x, "c", &handle), PLENUM_NAME_NOT_FOUND,
               "X has no attribute \"c\"");
  assert_fails(plenum_find_attribute(a, NO_SUCH_HANDLE, "a", &handle),
               PLENUM_INVALID_OBJECT_CLASS_HANDLE, "9999");
  assert_fails(plenum_attribute_name(a, x, member_named("c"), &name), PLENUM_ATTRIBUTE_NOT_DEFINED,
               "X has no attribute c");
  assert_fails(plenum_attribute_name(a, x, NO_SUCH_HANDLE, &name), PLENUM_INVALID_ATTRIBUTE_HANDLE,
               "9999");
}

TEST(interaction_classes_and_parameters_are_found_likewise) {
  plenum_rti *a = join("A");
  plenum_interaction_class ping = interaction_named("Ping"), pong = interaction_named("Ping.Pong");
  assert_name(plenum_interaction_class_name(a, pong, &name), "HLAinteractionRoot.Ping.Pong");
  assert_handle(plenum_find_parameter(a, pong, "p", &handle), member_named("p"));
  assert_name(plenum_parameter_name(a, ping, handle, &name), "p");
  assert_fails(plenum_find_interaction_class(a, "X", &handle), PLENUM_NAME_NOT_FOUND, "\"X\"");
  assert_fails(plenum_interaction_class_name(a, NO_SUCH_HANDLE, &name),
               PLENUM_INVALID_INTERACTION_CLASS_HANDLE, "9999");
  assert_fails(plenum_find_parameter(a, ping, "q", &handle), PLENUM_NAME_NOT_FOUND,
               "Ping has no parameter \"q\"");
  assert_fails(plenum_parameter_name(a, ping, member_named("q"), &name),
               PLENUM_INTERACTION_PARAMETER_NOT_DEFINED, "Ping has no parameter q");
  assert_fails(plenum_parameter_name(a, ping, NO_SUCH_HANDLE, &name),
               PLENUM_INVALID_PARAMETER_HANDLE, "9999");
}

TEST(an_object_is_known_from_its_discovery_as_the_class_that_was_subscribed) {
  plenum_rti *a = join("A"), *b = join("B");
  publish(a, "Z", "a");
  subscribe(b, "X", "a");
  plenum_object object = register_as(a, "Z", "myZ"), found = 0;
  const plenum_status unknown = PLENUM_OBJECT_INSTANCE_NOT_KNOWN;
  char *text = NULL;
  round_trip_all();
  assert_fails(plenum_find_object(b, "myZ", &found), unknown, "\"myZ\"");
  assert_status(plenum_object_name(b, object, &text), unknown);
  assert_status(plenum_known_class(b, object, &handle), unknown);

  expect(b, "discover myZ");
  assert_ok(plenum_find_object(b, "myZ", &found));
  ck_assert_uint_eq(found, object);
  assert_ok(plenum_object_name(b, object, &text));
  ck_assert_str_eq(kept(text), "myZ");
  assert_handle(plenum_known_class(a, object, &handle), class_named("Z"));
  assert_handle(plenum_known_class(b, object, &handle), class_named("X"));
}

TEST(orders_transports_and_dimensions_have_names) {
  plenum_rti *a = join("A");
  plenum_order order = 0;
  assert_ok(plenum_find_order(a, "TimeStamp", &order));
  ck_assert_uint_eq(order, PLENUM_TIMESTAMP_ORDER);
  assert_name(plenum_order_name(a, PLENUM_RECEIVE_ORDER, &name), "Receive");
  assert_fails(plenum_find_order(a, "Random", &order), PLENUM_INVALID_ORDER_NAME, "Random");
  assert_fails(plenum_order_name(a, 3, &name), PLENUM_INVALID_ORDER_TYPE, "3");

  assert_handle(plenum_find_transport(a, "HLAbestEffort", &handle), PLENUM_BEST_EFFORT);
  assert_name(plenum_transport_name(a, PLENUM_RELIABLE, &name), "HLAreliable");
  assert_fails(plenum_find_transport(a, "Pigeon", &handle), PLENUM_INVALID_TRANSPORTATION_NAME,
               "Pigeon");
  assert_fails(plenum_transport_name(a, NO_SUCH_HANDLE, &name), PLENUM_INVALID_TRANSPORTATION_TYPE,
               "9999");

  assert_ok(plenum_find_dimension(a, "Height", &handle));
  assert_name(plenum_dimension_name(a, handle, &name), "Height");
  assert_fails(plenum_find_dimension(a, "Width", &handle), PLENUM_NAME_NOT_FOUND, "Width");
  assert_fails(plenum_dimension_name(a, NO_SUCH_HANDLE, &name), PLENUM_INVALID_DIMENSION_HANDLE,
               "9999");
}
