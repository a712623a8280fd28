/* The errors that any call can return. */
#include "support/federation.h"

static uint32_t handle;
static const uint32_t *handles;
static size_t count;
static plenum_object object;
static const char *name;
static char *text;

#define REFUSED(call) assert_fails(call, status, part)
#define SOME 1, &handle, 1

static void try_what_needs_a_connection(plenum_rti *rti, plenum_status status, const char *part) {
  REFUSED(plenum_create_federation(rti, "F", "fom.xml"));
  REFUSED(plenum_destroy_federation(rti, "F"));
  REFUSED(plenum_list_federations(rti));
  REFUSED(plenum_describe_federation(rti, "F", 1, &text));
  REFUSED(plenum_join(rti, "F", "A"));
}

static void try_services(plenum_rti *rti, plenum_status status, const char *part) {
  REFUSED(plenum_resign(rti, PLENUM_NO_ACTION));
  REFUSED(plenum_register_sync_point(rti, "go", NULL, 0, PLENUM_NO_TAG));
  REFUSED(plenum_achieve_sync_point(rti, "go", true));
  REFUSED(plenum_publish(rti, SOME));
  REFUSED(plenum_unpublish(rti, SOME));
  REFUSED(plenum_unpublish_class(rti, 1));
  REFUSED(plenum_subscribe(rti, SOME));
  REFUSED(plenum_unsubscribe(rti, SOME));
  REFUSED(plenum_unsubscribe_class(rti, 1));
  REFUSED(plenum_publish_interaction(rti, 1));
  REFUSED(plenum_unpublish_interaction(rti, 1));
  REFUSED(plenum_subscribe_interaction(rti, 1));
  REFUSED(plenum_unsubscribe_interaction(rti, 1));
  REFUSED(plenum_reserve_name(rti, "n"));
  REFUSED(plenum_reserve_names(rti, &(const char *){"n"}, 1));
  REFUSED(plenum_release_name(rti, "n"));
  REFUSED(plenum_register(rti, 1, NULL, &object));
  REFUSED(plenum_update(rti, 1, NULL, 0, PLENUM_NO_TAG));
  REFUSED(plenum_send(rti, 1, NULL, 0, PLENUM_NO_TAG));
  REFUSED(plenum_delete(rti, 1, PLENUM_NO_TAG));
  REFUSED(plenum_local_delete(rti, 1));
  REFUSED(plenum_request_update(rti, SOME, PLENUM_NO_TAG));
  REFUSED(plenum_request_class_update(rti, SOME, PLENUM_NO_TAG));
  REFUSED(plenum_divest(rti, SOME, PLENUM_NO_TAG));
  REFUSED(plenum_offer(rti, SOME, PLENUM_NO_TAG));
  REFUSED(plenum_confirm_offer(rti, SOME, PLENUM_NO_TAG));
  REFUSED(plenum_cancel_offer(rti, SOME));
  REFUSED(plenum_acquire(rti, SOME, PLENUM_NO_TAG));
  REFUSED(plenum_acquire_if_available(rti, SOME, PLENUM_NO_TAG));
  REFUSED(plenum_cancel_acquisition(rti, SOME));
  REFUSED(plenum_deny_release(rti, SOME, PLENUM_NO_TAG));
  REFUSED(plenum_divest_if_wanted(rti, SOME, PLENUM_NO_TAG, NULL, NULL));
  REFUSED(plenum_query_ownership(rti, SOME));
  REFUSED(plenum_owns(rti, 1, 1, &(bool){false}));
}

static void try_look_ups(plenum_rti *rti, plenum_status status, const char *part) {
  REFUSED(plenum_get_resign_directive(rti, &(plenum_resign_action){0}));
  REFUSED(plenum_set_resign_directive(rti, PLENUM_NO_ACTION));
  REFUSED(plenum_self(rti, &handle));
  REFUSED(plenum_find_federate(rti, "A", &handle));
  REFUSED(plenum_federate_name(rti, 1, &text));
  REFUSED(plenum_find_object_class(rti, "X", &handle));
  REFUSED(plenum_object_class_name(rti, 1, &name));
  REFUSED(plenum_known_class(rti, 1, &handle));
  REFUSED(plenum_find_object(rti, "myX", &object));
  REFUSED(plenum_object_name(rti, 1, &text));
  REFUSED(plenum_find_attribute(rti, 1, "a", &handle));
  REFUSED(plenum_attribute_name(rti, 1, 1, &name));
  REFUSED(plenum_find_interaction_class(rti, "Ping", &handle));
  REFUSED(plenum_interaction_class_name(rti, 1, &name));
  REFUSED(plenum_find_parameter(rti, 1, "p", &handle));
  REFUSED(plenum_parameter_name(rti, 1, 1, &name));
  REFUSED(plenum_find_order(rti, "Receive", &(plenum_order){0}));
  REFUSED(plenum_order_name(rti, PLENUM_RECEIVE_ORDER, &name));
  REFUSED(plenum_find_transport(rti, "HLAreliable", &handle));
  REFUSED(plenum_transport_name(rti, PLENUM_RELIABLE, &name));
  REFUSED(plenum_find_dimension(rti, "Height", &handle));
  REFUSED(plenum_dimension_name(rti, 1, &name));
  REFUSED(plenum_object_classes(rti, &handles, &count));
  REFUSED(plenum_interaction_classes(rti, &handles, &count));
  REFUSED(plenum_attributes(rti, 1, &handles, &count));
  REFUSED(plenum_parameters(rti, 1, &handles, &count));
  REFUSED(plenum_attribute_datatype(rti, 1, &name));
  REFUSED(plenum_parameter_datatype(rti, 1, &name));
  REFUSED(plenum_value_to_json(rti, "Point", PLENUM_NO_TAG, &text));
  REFUSED(plenum_value_from_json(rti, "Point", "{}", &(void *){NULL}, &count));
}

static void try_what_needs_a_federation(plenum_rti *rti, plenum_status status, const char *part) {
  try_services(rti, status, part);
  try_look_ups(rti, status, part);
}

TEST(every_call_needs_an_rti) {
  const plenum_status status = PLENUM_INVALID_ARGUMENT;
  const char *part = "rti is NULL";
  REFUSED(plenum_connect(NULL, "embedded:", NULL));
  REFUSED(plenum_disconnect(NULL));
  REFUSED(plenum_evoke(NULL, 0, NULL));
  REFUSED(plenum_evoke_many(NULL, 0, 0, NULL));
  REFUSED(plenum_enable_callbacks(NULL));
  REFUSED(plenum_disable_callbacks(NULL));
  REFUSED(plenum_descriptor(NULL, &(int){0}));
  try_what_needs_a_connection(NULL, status, part);
  try_what_needs_a_federation(NULL, status, part);
}

TEST(services_need_a_connection) {
  plenum_rti *rti = new_federate();
  try_what_needs_a_connection(rti, PLENUM_NOT_CONNECTED, "not connected");
  try_what_needs_a_federation(rti, PLENUM_NOT_CONNECTED, "not connected");
}

TEST(services_say_why_the_connection_was_lost) {
  plenum_rti *rti = join("A");
  close_venue();
  expect(rti, "connection_lost reason=1 (the server is shutting down)");
  try_what_needs_a_connection(rti, PLENUM_NOT_CONNECTED, "the server is shutting down");
  try_what_needs_a_federation(rti, PLENUM_NOT_CONNECTED, "the server is shutting down");
}

TEST(services_need_a_federation_before_joining_and_after_resigning) {
  plenum_rti *rti = connected();
  try_what_needs_a_federation(rti, PLENUM_FEDERATE_NOT_EXECUTION_MEMBER, "not joined");
  assert_ok(plenum_resign(join_as(rti, "A"), PLENUM_NO_ACTION));
  try_what_needs_a_federation(rti, PLENUM_FEDERATE_NOT_EXECUTION_MEMBER, "not joined");
}

#define assert_invalid(call, part) assert_fails(call, PLENUM_INVALID_ARGUMENT, part)

TEST(a_missing_or_garbled_argument_is_named) {
  plenum_rti *a = join_as_talker("A");
  const plenum_bytes missing = {NULL, 1};
  object = register_as(a, "X", "myX");
  assert_invalid(plenum_create_federation(a, NULL, "fom.xml"), "federation is NULL");
  assert_invalid(plenum_create_federation(a, "F", NULL), "fom_path is NULL");
  assert_invalid(plenum_create_federation_with(a, "F", NULL, 1, NULL, NULL), "modules is NULL");
  assert_invalid(plenum_create_federation_with(a, "F", &(plenum_module){0}, 1, NULL, NULL),
                 "module 1 has no name");
  assert_invalid(plenum_join(connected(), FEDERATION, "caf\xe9"), "name is not UTF-8");
  assert_invalid(plenum_descriptor(a, NULL), "descriptor is NULL");
  assert_invalid(plenum_publish(a, 1, NULL, 1), "attributes is NULL");
  assert_invalid(plenum_reserve_name(a, "caf\xe9"), "name is not UTF-8");
  assert_invalid(plenum_reserve_names(a, &(const char *){NULL}, 1), "is NULL");
  assert_invalid(plenum_register(a, 1, NULL, NULL), "object is NULL");
  assert_invalid(plenum_update(a, object, NULL, 1, PLENUM_NO_TAG), "values is NULL");
  assert_invalid(plenum_update(a, object, &(plenum_value){1, missing}, 1, PLENUM_NO_TAG),
                 "data is NULL");
  assert_invalid(plenum_delete(a, object, missing), "tag");
  assert_invalid(plenum_acquire(a, object, NULL, 1, PLENUM_NO_TAG), "attributes is NULL");
  assert_invalid(plenum_find_object_class(a, NULL, &handle), "name is NULL");
  expect_nothing(a);
}
