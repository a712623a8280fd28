#include "support/federation.h"

#define NAMES(...) (const char *[]){__VA_ARGS__}, COUNT_OF(((const char *[]){__VA_ARGS__}))

static void reserve(plenum_rti *rti, const char *name, const char *answer) {
  assert_ok(plenum_reserve_name(rti, name));
  expect(rti, kept_text("%s %s", answer, name));
}

TEST(a_name_is_one_federates_until_it_releases_it_or_resigns) {
  plenum_rti *a = join("A"), *b = join("B");
  reserve(a, "n", "name_reserved");
  reserve(b, "n", "name_refused");
  assert_fails(plenum_release_name(b, "n"), PLENUM_OBJECT_INSTANCE_NAME_NOT_RESERVED, "\"n\"");
  assert_ok(plenum_release_name(a, "n"));
  reserve(b, "n", "name_reserved");
  assert_ok(plenum_resign(b, PLENUM_NO_ACTION));
  reserve(a, "n", "name_reserved");
}

TEST(a_set_of_names_is_reserved_and_released_whole_or_not_at_all) {
  plenum_rti *a = join("A"), *b = join("B");
  assert_ok(plenum_reserve_names(a, NAMES("one", "two")));
  expect(a, "names_reserved one two");
  assert_ok(plenum_reserve_names(b, NAMES("two", "three")));
  expect(b, "names_refused two three");
  assert_fails(plenum_release_names(a, NAMES("one", "three")),
               PLENUM_OBJECT_INSTANCE_NAME_NOT_RESERVED, "\"three\"");
  reserve(b, "one", "name_refused");
  assert_ok(plenum_release_names(a, NAMES("one", "two")));
  assert_ok(plenum_reserve_names(b, NAMES("one", "two", "three")));
  expect(b, "names_reserved one two three");
}

TEST(illegal_names_are_refused_at_once) {
  plenum_rti *a = join("A");
  assert_fails(plenum_reserve_name(a, ""), PLENUM_ILLEGAL_NAME, "empty");
  assert_fails(plenum_reserve_name(a, "HLAmine"), PLENUM_ILLEGAL_NAME, "HLAmine");
  assert_fails(plenum_reserve_names(a, NAMES("fine", "HLAmine")), PLENUM_ILLEGAL_NAME, "HLAmine");
  assert_fails(plenum_reserve_names(a, NULL, 0), PLENUM_NAME_SET_WAS_EMPTY, "no names");
  expect_nothing(a);
}

TEST(registering_needs_a_published_class_and_a_name_that_is_reserved_and_free) {
  plenum_rti *a = join_as_talker("A");
  plenum_object object = register_as(a, "X", "myX");
  plenum_object_class x = class_named("X");
  assert_fails(plenum_register(a, NO_SUCH_HANDLE, NULL, &object), PLENUM_OBJECT_CLASS_NOT_DEFINED,
               "9999");
  assert_fails(plenum_register(a, class_named("Y"), NULL, &object),
               PLENUM_OBJECT_CLASS_NOT_PUBLISHED, "X.Y");
  assert_fails(plenum_register(a, x, "other", &object), PLENUM_OBJECT_INSTANCE_NAME_NOT_RESERVED,
               "\"other\"");
  assert_fails(plenum_register(a, x, "myX", &object), PLENUM_OBJECT_INSTANCE_NAME_IN_USE,
               "\"myX\"");
  assert_ok(plenum_delete(a, object, PLENUM_NO_TAG));
  assert_ok(plenum_register(a, x, "myX", &object));
  expect_nothing(a);
}

TEST(objects_without_names_get_ones_that_all_federates_agree_on) {
  enum { OBJECTS = 5000 };
  plenum_rti *a = join_as_talker("A"), *b = join_as_talker("B");
  plenum_object_class x = class_named("X");
  plenum_object objects[OBJECTS], found = 0;
  for (int i = 0; i < OBJECTS; i++)
    assert_ok(plenum_register(i % 2 ? a : b, x, NULL, &objects[i]));
  for (int i = 0; i < OBJECTS; i++) {
    char *name = NULL;
    assert_ok(plenum_object_name(i % 2 ? a : b, objects[i], &name));
    expect(i % 2 ? b : a, kept_text("discover %s", (char *)kept(name)));
    assert_ok(plenum_find_object(i % 2 ? b : a, name, &found));
    ck_assert_uint_eq(found, objects[i]);
  }
}

TEST(updates_interactions_and_deletions_carry_their_tags_and_keep_their_order) {
  plenum_rti *a = join_as_talker("A"), *b = join_as_talker("B");
  plenum_interaction_class ping = interaction_named("Ping");
  assert_ok(plenum_publish_interaction(a, ping));
  assert_ok(plenum_subscribe_interaction(b, ping));
  plenum_object object = register_as(a, "X", "myX");
  assert_ok(plenum_update(a, object, VALUES("a= b=2"), TAG("first")));
  assert_ok(plenum_send(a, ping, VALUES("p=3"), (plenum_bytes){"\0\1", 2}));
  assert_ok(plenum_delete(a, object, TAG("last")));
  expect(b, "discover myX (X, A)");
  expect(b, "reflect myX a= b=2 tag=first (X, A)");
  expect(b, "receive Ping p=3 tag=0001 (A)");
  expect(b, "remove myX tag=last (X, A)");
  assert_status(plenum_find_object(a, "myX", &object), PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
  assert_status(plenum_find_object(b, "myX", &object), PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
  expect_nothing(a);
}

TEST(a_callback_says_which_transport_the_fom_chose) {
  plenum_rti *a = join("A"), *b = join("B");
  plenum_interaction_class chirp = interaction_named("Chirp");
  publish(a, "Gauge", "glance");
  subscribe(b, "Gauge", "glance");
  assert_ok(plenum_publish_interaction(a, chirp));
  assert_ok(plenum_subscribe_interaction(b, chirp));
  update(a, register_as(a, "Gauge", "dial"), "glance=1");
  assert_ok(plenum_send(a, chirp, VALUES("pitch=2"), PLENUM_NO_TAG));
  expect(b, "discover dial");
  expect(b, "reflect dial glance=1 (Gauge, A, HLAbestEffort)");
  expect(b, "receive Chirp pitch=2 (A, HLAbestEffort)");
}

TEST(a_refused_update_interaction_or_deletion_reaches_nobody) {
  plenum_rti *a = join("A"), *b = join_as_talker("B");
  plenum_interaction_class ping = interaction_named("Ping");
  publish(a, "X", "a");
  assert_ok(plenum_publish_interaction(a, ping));
  assert_ok(plenum_subscribe_interaction(b, ping));
  plenum_object object = register_as(a, "X", "myX");
  expect(b, "discover myX");
  assert_fails(plenum_update(a, object, VALUES("a=1 b=2"), PLENUM_NO_TAG),
               PLENUM_ATTRIBUTE_NOT_OWNED, "b of \"myX\"");
  assert_fails(plenum_update(a, object, VALUES("a=1 c=2"), PLENUM_NO_TAG),
               PLENUM_ATTRIBUTE_NOT_DEFINED, "HLAobjectRoot.X has no attribute c");
  assert_fails(plenum_send(a, ping, VALUES("p=1 q=2"), PLENUM_NO_TAG),
               PLENUM_INTERACTION_PARAMETER_NOT_DEFINED, "Ping has no parameter q");
  assert_fails(plenum_send(a, NO_SUCH_HANDLE, NULL, 0, PLENUM_NO_TAG),
               PLENUM_INTERACTION_CLASS_NOT_DEFINED, "9999");
  assert_fails(plenum_delete(b, object, PLENUM_NO_TAG), PLENUM_DELETE_PRIVILEGE_NOT_HELD,
               "\"myX\"");
  expect_nothing(b);
}

TEST(calls_on_an_object_that_is_not_known_are_refused) {
  plenum_rti *a = join_as_talker("A"), *stranger = join("Stranger");
  plenum_object object = register_as(a, "X", "myX");
  const char *handle = kept_text("handle %ju", (uintmax_t)object);
  const plenum_status unknown = PLENUM_OBJECT_INSTANCE_NOT_KNOWN;
  assert_fails(plenum_update(stranger, object, VALUES("a=1"), PLENUM_NO_TAG), unknown, handle);
  assert_fails(plenum_delete(stranger, object, PLENUM_NO_TAG), unknown, handle);
  assert_fails(plenum_local_delete(stranger, object), unknown, handle);
  assert_fails(plenum_request_update(stranger, object, ATTRIBUTES("a"), PLENUM_NO_TAG), unknown,
               handle);
}

TEST(an_object_deleted_locally_is_discovered_afresh_only_if_still_subscribed) {
  plenum_rti *a = join_as_talker("A"), *b = join_as_talker("B");
  plenum_object object = register_as(a, "X", "myX");
  expect(b, "discover myX");
  assert_ok(plenum_local_delete(b, object));
  expect(b, "discover myX");
  assert_ok(plenum_unsubscribe_class(b, class_named("X")));
  assert_ok(plenum_local_delete(b, object));
  assert_status(plenum_find_object(b, "myX", &object), PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
  assert_ok(plenum_delete(a, object, PLENUM_NO_TAG));
  expect_nothing(b);
}

TEST(a_federate_with_a_stake_in_an_object_cannot_delete_it_locally) {
  plenum_rti *a = join_as_talker("A"), *b = join_as_talker("B");
  plenum_object object = register_as(a, "X", "myX");
  expect(b, "discover myX");
  assert_ok(plenum_acquire(b, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  assert_fails(plenum_local_delete(a, object), PLENUM_FEDERATE_OWNS_ATTRIBUTES, "\"myX\"");
  assert_fails(plenum_local_delete(b, object), PLENUM_OWNERSHIP_ACQUISITION_PENDING,
               "a of \"myX\"");
}

TEST(a_request_for_values_reaches_each_owner_with_what_it_owns) {
  plenum_rti *a = join("A"), *b = join("B"), *asker = join("Asker");
  publish(a, "X", "a");
  publish(b, "Y", "a b c");
  plenum_object object = register_as(a, "X", "myX");
  register_as(b, "Y", "myY");
  subscribe(asker, "X", "a");
  next_line(asker);
  next_line(asker);
  assert_ok(plenum_request_update(asker, object, ATTRIBUTES("a b"), TAG("one")));
  assert_ok(plenum_request_class_update(asker, class_named("X"), ATTRIBUTES("a b"), TAG("all")));
  expect(a, "provide_update myX a tag=one");
  expect(a, "provide_update myX a tag=all");
  expect(b, "provide_update myY a b tag=all");

  assert_fails(plenum_request_update(asker, object, ATTRIBUTES("c"), PLENUM_NO_TAG),
               PLENUM_ATTRIBUTE_NOT_DEFINED, "no attribute c");
  assert_fails(plenum_request_class_update(asker, class_named("X"), ATTRIBUTES("c"), PLENUM_NO_TAG),
               PLENUM_ATTRIBUTE_NOT_DEFINED, "no attribute c");
  assert_fails(plenum_request_class_update(asker, NO_SUCH_HANDLE, NULL, 0, PLENUM_NO_TAG),
               PLENUM_OBJECT_CLASS_NOT_DEFINED, "9999");
  expect_nothing(b);
}
