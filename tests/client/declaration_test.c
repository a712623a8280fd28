#include "support/federation.h"

static void send_interaction(plenum_rti *rti, const char *class, const char *values) {
  assert_ok(plenum_send(rti, interaction_named(class), VALUES(values), PLENUM_NO_TAG));
}

TEST(a_subscriber_hears_only_its_attributes_whether_active_or_passive, .rows = 2) {
  plenum_rti *a = join_as_talker("A"), *b = join("B"), *deaf = join("Deaf");
  assert_ok(plenum_subscribe_with(b, class_named("X"), ATTRIBUTES("a"), _i, ""));
  plenum_object object = register_as(a, "X", "myX");
  update(a, object, "b=1");
  update(a, object, "a=2 b=3");
  expect(b, "discover myX (X, A)");
  expect(b, "reflect myX a=2 (X, A)");
  expect_nothing(b);
  expect_nothing(a);
  expect_nothing(deaf);
}

TEST(declarations_add_up_and_are_taken_back_in_part_or_whole) {
  plenum_rti *a = join("A"), *b = join("B");
  publish(a, "X", "a");
  publish(a, "X", "b");
  subscribe(b, "X", "a");
  subscribe(b, "X", "b");
  plenum_object object = register_as(a, "X", "myX");
  update(a, object, "a=1 b=2");
  expect(b, "discover myX");
  expect(b, "reflect myX a=1 b=2");

  assert_ok(plenum_unsubscribe(b, class_named("X"), ATTRIBUTES("a")));
  update(a, object, "a=3 b=4");
  expect(b, "reflect myX b=4");
  assert_ok(plenum_unsubscribe_class(b, class_named("X")));
  update(a, object, "a=5 b=6");
  expect_nothing(b);
  assert_ok(plenum_delete(a, object, PLENUM_NO_TAG));
  expect(b, "remove myX");
}

TEST(an_update_that_is_waiting_is_not_reflected_after_unsubscribing) {
  plenum_rti *a = join_as_talker("A"), *b = join_as_talker("B");
  update(a, register_as(a, "X", "myX"), "a=1");
  expect(b, "discover myX");
  round_trip_all();
  assert_ok(plenum_unsubscribe(b, class_named("X"), ATTRIBUTES("a")));
  expect_nothing(b);
}

TEST(an_object_is_promoted_to_the_closest_subscribed_class) {
  plenum_rti *a = join("A"), *far = join("Far"), *near = join("Near"), *below = join("Below");
  publish(a, "Y", "a b c");
  subscribe(far, "X", "a b");
  subscribe(near, "X", "a");
  subscribe(near, "Y", "b c");
  subscribe(below, "Z", "a");
  update(a, register_as(a, "Y", "myY"), "a=1 b=2 c=3");
  expect(far, "discover myY (X, A)");
  expect(far, "reflect myY a=1 b=2 (X, A)");
  expect(near, "discover myY (Y, A)");
  expect(near, "reflect myY b=2 c=3 (Y, A)");
  expect_nothing(below);
}

TEST(an_object_is_discovered_once_a_subscribed_attribute_has_an_owner) {
  plenum_rti *a = join("A"), *b = join("B");
  publish(a, "X", "a");
  subscribe(b, "X", "b");
  plenum_object object = register_as(a, "X", "myX");
  expect_nothing(b);
  publish(a, "X", "b");
  assert_ok(plenum_acquire(a, object, ATTRIBUTES("b"), PLENUM_NO_TAG));
  expect(b, "discover myX");
}

TEST(unpublishing_gives_up_ownership) {
  plenum_rti *a = join_as_talker("A"), *b = join_as_talker("B");
  plenum_object object = register_as(a, "X", "myX");
  expect(b, "discover myX");
  assert_ok(plenum_unpublish(a, class_named("X"), ATTRIBUTES("a")));
  expect(b, "ownership_offered myX a");
  ck_assert(!owns(a, object, "a") && owns(a, object, "b"));
  assert_ok(plenum_unpublish_class(a, class_named("X")));
  expect(b, "ownership_offered myX " PRIVILEGE " b");
  assert_fails(plenum_register(a, class_named("X"), NULL, &object),
               PLENUM_OBJECT_CLASS_NOT_PUBLISHED, "HLAobjectRoot.X");
}

TEST(an_attribute_that_is_being_acquired_cannot_be_unpublished) {
  plenum_rti *a = join_as_talker("A"), *b = join_as_talker("B");
  plenum_object object = register_as(a, "X", "myX");
  expect(b, "discover myX");
  assert_ok(plenum_acquire(b, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  assert_fails(plenum_unpublish(b, class_named("X"), ATTRIBUTES("a b")),
               PLENUM_OWNERSHIP_ACQUISITION_PENDING, "a of \"myX\"");
  assert_fails(plenum_unpublish_class(b, class_named("X")), PLENUM_OWNERSHIP_ACQUISITION_PENDING,
               "a of \"myX\"");
  assert_ok(plenum_acquire(b, object, ATTRIBUTES("b"), PLENUM_NO_TAG));
}

TEST(an_update_rate_must_be_in_the_fom) {
  plenum_rti *a = join_as_talker("A"), *b = join("B");
  register_as(a, "X", "myX");
  assert_fails(plenum_subscribe_with(b, class_named("X"), ATTRIBUTES("a"), true, "Brisk"),
               PLENUM_INVALID_UPDATE_RATE_DESIGNATOR, "Brisk");
  expect_nothing(b);
  assert_ok(plenum_subscribe_with(b, class_named("X"), ATTRIBUTES("a"), true, "Slow"));
  expect(b, "discover myX");
}

TEST(a_declaration_of_what_the_fom_lacks_is_refused) {
  plenum_status (*const on_attributes[])(plenum_rti *, plenum_object_class,
                                         const plenum_attribute *, size_t) = {
      plenum_publish, plenum_unpublish, plenum_subscribe, plenum_unsubscribe};
  plenum_status (*const on_interactions[])(plenum_rti *, plenum_interaction_class) = {
      plenum_publish_interaction, plenum_unpublish_interaction, plenum_subscribe_interaction,
      plenum_unsubscribe_interaction};
  plenum_rti *a = join("A");
  for (size_t i = 0; i < COUNT_OF(on_attributes); i++) {
    assert_fails(on_attributes[i](a, NO_SUCH_HANDLE, ATTRIBUTES("a")),
                 PLENUM_OBJECT_CLASS_NOT_DEFINED, "9999");
    assert_fails(on_attributes[i](a, class_named("X"), ATTRIBUTES("a c")),
                 PLENUM_ATTRIBUTE_NOT_DEFINED, "HLAobjectRoot.X has no attribute c");
    assert_fails(on_interactions[i](a, NO_SUCH_HANDLE), PLENUM_INTERACTION_CLASS_NOT_DEFINED,
                 "9999");
  }
  assert_fails(plenum_unpublish_class(a, 0), PLENUM_OBJECT_CLASS_NOT_DEFINED, "handle 0");
  assert_fails(plenum_unsubscribe_class(a, 0), PLENUM_OBJECT_CLASS_NOT_DEFINED, "handle 0");
  assert_status(plenum_register(a, class_named("X"), NULL, &(plenum_object){0}),
                PLENUM_OBJECT_CLASS_NOT_PUBLISHED);
}

TEST(an_interaction_arrives_once_as_the_closest_subscribed_class, .rows = 2) {
  plenum_rti *a = join("A"), *far = join("Far"), *near = join("Near");
  plenum_interaction_class ping = interaction_named("Ping"), pong = interaction_named("Pong");
  assert_ok(plenum_publish_interaction(a, pong));
  assert_ok(plenum_subscribe_interaction(a, pong));
  assert_ok(plenum_subscribe_interaction_with(far, ping, _i));
  assert_ok(plenum_subscribe_interaction(near, ping));
  assert_ok(plenum_subscribe_interaction_with(near, pong, _i));
  send_interaction(a, "Pong", "p=1 q=2");
  expect(far, "receive Ping p=1 (A)");
  expect(near, "receive Pong p=1 q=2 (A)");
  expect_nothing(a);

  assert_ok(plenum_unsubscribe_interaction(far, ping));
  assert_ok(plenum_unsubscribe_interaction(near, pong));
  send_interaction(a, "Pong", "q=3");
  expect(near, "receive Ping (A)");
  expect_nothing(near);
  expect_nothing(far);
}

TEST(an_interaction_class_must_itself_be_published) {
  plenum_rti *a = join("A");
  plenum_interaction_class ping = interaction_named("Ping");
  assert_ok(plenum_publish_interaction(a, ping));
  send_interaction(a, "Ping", "");
  assert_fails(plenum_send(a, interaction_named("Pong"), NULL, 0, PLENUM_NO_TAG),
               PLENUM_INTERACTION_CLASS_NOT_PUBLISHED, "Ping.Pong");
  assert_ok(plenum_unpublish_interaction(a, ping));
  assert_fails(plenum_send(a, ping, NULL, 0, PLENUM_NO_TAG), PLENUM_INTERACTION_CLASS_NOT_PUBLISHED,
               "Ping");
}
