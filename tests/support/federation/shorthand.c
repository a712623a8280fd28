#include "support/federation/shorthand.h"

#include "support/federation.h"

plenum_federate own_handle(plenum_rti *rti) {
  plenum_federate self = 0;
  assert_ok(plenum_self(rti, &self));
  return self;
}

plenum_object_class class_named(const char *name) {
  plenum_object_class class = 0;
  assert_ok(plenum_find_object_class(any_member(), name, &class));
  return class;
}

plenum_interaction_class interaction_named(const char *name) {
  plenum_interaction_class class = 0;
  assert_ok(plenum_find_interaction_class(any_member(), name, &class));
  return class;
}

uint32_t member_named(const char *name) {
  plenum_rti *rti = any_member();
  const uint32_t *classes = NULL;
  size_t count = 0;
  uint32_t member = 0;
  assert_ok(plenum_object_classes(rti, &classes, &count));
  for (size_t i = 0; i < count; i++)
    if (plenum_find_attribute(rti, classes[i], name, &member) == PLENUM_OK)
      return member;
  assert_ok(plenum_interaction_classes(rti, &classes, &count));
  for (size_t i = 0; i < count; i++)
    if (plenum_find_parameter(rti, classes[i], name, &member) == PLENUM_OK)
      return member;
  ck_abort_msg("no class has a member \"%s\"", name);
  return 0;
}

size_t word_count(const char *words) {
  size_t count = *words != '\0';
  for (; *words; words++)
    count += *words == ' ';
  return count;
}

const plenum_value *value_list(const char *pairs) {
  size_t count = word_count(pairs);
  plenum_value *values = kept(NEW_ARRAY(plenum_value, count + 1));
  char *rest = kept(copy_text(pairs));
  for (size_t i = 0; i < count; i++) {
    char *pair = strsep(&rest, " ");
    values[i].handle = member_named(strsep(&pair, "="));
    values[i].bytes = bytes_of_text(pair);
  }
  return values;
}

const plenum_attribute *attribute_list(const char *names) {
  size_t count = word_count(names);
  const plenum_value *values = value_list(names);
  plenum_attribute *attributes = kept(NEW_ARRAY(plenum_attribute, count + 1));
  for (size_t i = 0; i < count; i++)
    attributes[i] = values[i].handle;
  return attributes;
}

void publish(plenum_rti *rti, const char *class, const char *attributes) {
  assert_ok(plenum_publish(rti, class_named(class), ATTRIBUTES(attributes)));
}

void subscribe(plenum_rti *rti, const char *class, const char *attributes) {
  assert_ok(plenum_subscribe(rti, class_named(class), ATTRIBUTES(attributes)));
}

plenum_object register_as(plenum_rti *rti, const char *class, const char *name) {
  plenum_object object = 0;
  assert_ok(plenum_reserve_name(rti, name));
  expect(rti, kept_text("name_reserved %s", name));
  assert_ok(plenum_register(rti, class_named(class), name, &object));
  return object;
}

void update(plenum_rti *rti, plenum_object object, const char *values) {
  assert_ok(plenum_update(rti, object, VALUES(values), PLENUM_NO_TAG));
}

bool owns(plenum_rti *rti, plenum_object object, const char *attribute) {
  bool owned = false;
  assert_ok(plenum_owns(rti, object, member_named(attribute), &owned));
  return owned;
}

plenum_rti *join_as_talker(const char *name) {
  plenum_rti *rti = join(name);
  publish(rti, "X", "a b");
  subscribe(rti, "X", "a b");
  return rti;
}
