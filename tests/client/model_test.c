#include "support/federation.h"

static size_t position(const uint32_t *handles, size_t count, uint32_t handle) {
  for (size_t i = 0; i < count; i++)
    if (handles[i] == handle)
      return i;
  ck_abort_msg("%u is not listed", handle);
  return count;
}

TEST(classes_are_listed_after_their_parents) {
  plenum_rti *a = join("A");
  const uint32_t *classes = NULL;
  size_t count = 0;
  assert_ok(plenum_object_classes(a, &classes, &count));
  ck_assert_uint_eq(position(classes, count, class_named("HLAobjectRoot")), 0);
  ck_assert_uint_lt(position(classes, count, class_named("Y")),
                    position(classes, count, class_named("Z")));
  ck_assert_uint_lt(position(classes, count, class_named("HLAmanager")),
                    position(classes, count, class_named("HLAfederation")));
  assert_ok(plenum_interaction_classes(a, &classes, &count));
  ck_assert_uint_lt(position(classes, count, interaction_named("Ping")),
                    position(classes, count, interaction_named("Pong")));
}

TEST(members_are_listed_with_those_that_are_inherited) {
  plenum_rti *a = join("A");
  const uint32_t *members = NULL;
  size_t count = 0;
  assert_ok(plenum_attributes(a, class_named("Y"), &members, &count));
  ck_assert_uint_eq(count, 4);
  ck_assert_mem_eq(members, attribute_list(PRIVILEGE " a b c"), count * sizeof *members);
  assert_ok(plenum_parameters(a, interaction_named("Pong"), &members, &count));
  ck_assert_uint_eq(count, 2);
  ck_assert_mem_eq(members, attribute_list("p q"), count * sizeof *members);
  assert_fails(plenum_attributes(a, NO_SUCH_HANDLE, &members, &count),
               PLENUM_INVALID_OBJECT_CLASS_HANDLE, "9999");
  assert_fails(plenum_parameters(a, NO_SUCH_HANDLE, &members, &count),
               PLENUM_INVALID_INTERACTION_CLASS_HANDLE, "9999");
}

TEST(members_name_their_datatypes) {
  plenum_rti *a = join("A");
  const char *datatype = NULL;
  assert_ok(plenum_attribute_datatype(a, member_named("place"), &datatype));
  ck_assert_str_eq(datatype, "Point");
  assert_ok(plenum_parameter_datatype(a, member_named("pitch"), &datatype));
  ck_assert_str_eq(datatype, "HLAinteger32BE");
  assert_fails(plenum_attribute_datatype(a, NO_SUCH_HANDLE, &datatype),
               PLENUM_INVALID_ATTRIBUTE_HANDLE, "9999");
  assert_fails(plenum_parameter_datatype(a, NO_SUCH_HANDLE, &datatype),
               PLENUM_INVALID_PARAMETER_HANDLE, "9999");
}

TEST(values_go_to_json_and_back) {
  static const char point[] = "{\"level\":7,\"east\":-2}";
  plenum_rti *a = join("A");
  void *data = NULL;
  size_t size = 0;
  char *json = NULL;
  assert_ok(plenum_value_from_json(a, "Point", point, &data, &size));
  ck_assert_uint_eq(size, 4);
  ck_assert_mem_eq(kept(data), "\x07\x00\xff\xfe", size);
  assert_ok(plenum_value_to_json(a, "Point", (plenum_bytes){data, size}, &json));
  ck_assert_str_eq(kept(json), point);
  assert_ok(plenum_value_to_json(a, "Point", (plenum_bytes){data, 3}, &json));
  ck_assert_str_eq(kept(json), "{\"hex\":\"0700ff\"}");
  assert_fails(plenum_value_from_json(a, "Point", "{\"level\":1,\"east\":70000}", &data, &size),
               PLENUM_COULD_NOT_ENCODE, "east");
}
