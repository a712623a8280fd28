#include <jansson.h>

#include "base/file.h"
#include "support/federation.h"

static plenum_status create(plenum_rti *rti, const char *name, const char *time_implementation) {
  return plenum_create_federation_with(rti, name, &test_fom, 1, NULL, time_implementation);
}

TEST(federations_are_listed_from_creation_until_destruction) {
  plenum_rti *a = connected();
  assert_ok(plenum_list_federations(a));
  expect(a, "federations_listed");
  assert_ok(create(a, "One", ""));
  assert_ok(create(a, "Two", "HLAinteger64Time"));
  assert_fails(create(a, "One", NULL), PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS, "\"One\"");
  assert_fails(create(a, "Three", "Sundial"), PLENUM_COULD_NOT_CREATE_LOGICAL_TIME_FACTORY,
               "Sundial");
  assert_fails(create(a, "", NULL), PLENUM_INVALID_ARGUMENT, "name");
  assert_ok(plenum_list_federations(a));
  expect(a, "federations_listed One=HLAfloat64Time Two=HLAinteger64Time");

  assert_ok(plenum_destroy_federation(a, "One"));
  assert_fails(plenum_destroy_federation(a, "One"), PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST,
               "\"One\"");
  assert_fails(plenum_join(a, "One", "A"), PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST, "\"One\"");
  assert_fails(plenum_join(a, "", "A"), PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST, "empty");
  assert_ok(plenum_list_federations(a));
  expect(a, "federations_listed Two=HLAinteger64Time");
}

TEST(a_federation_is_created_from_a_path_or_a_file_url, .rows = 2) {
  const char *path = scratch_path("my model.xml");
  ck_assert_int_eq(file_replace(path, test_fom.content), 0);
  plenum_rti *a = connected();
  assert_ok(plenum_create_federation(
      a, "Filed", _i ? kept_text("file://%s", scratch_path("my%20model.xml")) : path));
  assert_ok(plenum_join(a, "Filed", "A"));
  ck_assert_uint_ne(class_named("Gauge"), 0);
}

TEST(a_federate_name_is_unique_and_a_federate_joins_once) {
  plenum_rti *a = join("A"), *other = connected();
  assert_fails(plenum_join(other, FEDERATION, "A"), PLENUM_FEDERATE_NAME_ALREADY_IN_USE, "\"A\"");
  assert_fails(plenum_join(a, FEDERATION, "B"), PLENUM_FEDERATE_ALREADY_EXECUTION_MEMBER, "joined");
  assert_ok(plenum_join(other, FEDERATION, "B"));
}

TEST(federates_that_give_no_name_get_different_ones) {
  plenum_rti *a = join("A");
  char *names[2] = {0};
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    plenum_federate handle = 0;
    assert_ok(plenum_join_with(connected(), FEDERATION, i ? "" : NULL, NULL, NULL, 0, &handle));
    assert_ok(plenum_federate_name(a, handle, &names[i]));
    ck_assert_str_ne(kept(names[i]), "");
  }
  ck_assert_str_ne(names[0], names[1]);
}

TEST(the_limits_on_federations_and_federates_are_named) {
  venue_settings()->limits.federations = 1;
  venue_settings()->limits.federates = 1;
  plenum_rti *a = join("A"), *b = connected();
  assert_fails(create(b, "Second", NULL), PLENUM_LIMIT_EXCEEDED, "limit of 1 federations");
  assert_fails(plenum_join(b, FEDERATION, "B"), PLENUM_LIMIT_EXCEEDED, "limit of 1 federates");
  assert_ok(plenum_resign(a, PLENUM_NO_ACTION));
  assert_ok(plenum_join(b, FEDERATION, "B"));
}

/* Compares one member of the description. `expected` has ' for ". */
static void expect_description(size_t max_floors, const char *key, const char *expected) {
  char *text = NULL, *wanted = kept(copy_text(expected));
  for (char *quote; (quote = strchr(wanted, '\''));)
    *quote = '"';
  assert_ok(plenum_describe_federation(connected(), FEDERATION, max_floors, &text));
  json_t *actual = json_loads(kept(text), 0, NULL), *model = json_loads(wanted, 0, NULL);
  ck_assert_ptr_nonnull(model);
  /* Each has a path, whose counts are not the business of these tests. */
  json_t *federates = json_object_get(actual, "federates");
  for (size_t i = 0; i < json_array_size(federates); i++)
    ck_assert_int_eq(json_object_del(json_array_get(federates, i), "path"), 0);
  ck_assert_msg(json_equal(json_object_get(actual, key), model), "it is described as %s", text);
  json_decref(actual);
  json_decref(model);
}

#define SPEAKER_A "{'federate': 'A', 'role': 'speaker'}"
#define LISTENER_B "{'federate': 'B', 'role': 'listener'}"
#define MY_X "{'object': 'myX', 'holder': 'A', 'offered': false, 'waiting': []}"
#define CONFERENCE(name, delegates, floors)                                                        \
  "{'kind': 'attribute', 'name': '" name "', 'delegates': [" delegates "], 'floor_count': 1,"      \
  " 'floors': [" floors "]}"
/* clang-format off */
#define PICTURE(floors) \
  "[{'kind': 'class', 'name': 'HLAobjectRoot.X', 'objects': 1," \
  "  'delegates': [" SPEAKER_A ", " LISTENER_B "], 'conferences': [" \
  CONFERENCE(PRIVILEGE, SPEAKER_A, floors) "," \
  CONFERENCE("a", SPEAKER_A ", " LISTENER_B, floors) "," \
  CONFERENCE("b", SPEAKER_A, floors) "]}]"
/* clang-format on */

TEST(the_description_shows_conferences_for_as_long_as_they_have_delegates_or_floors) {
  plenum_rti *a = join("A"), *b = join("B");
  expect_description(10, "conferences", "[]");
  publish(a, "X", "a b");
  register_as(a, "X", "myX");
  subscribe(b, "X", "a");
  expect(b, "discover myX");
  expect_description(10, "conferences", PICTURE(MY_X));
  expect_description(0, "conferences", PICTURE(""));
  assert_ok(plenum_resign(a, PLENUM_DELETE_OBJECTS));
  assert_ok(plenum_unsubscribe_class(b, class_named("X")));
  expect_description(10, "conferences", "[]");
}

TEST(the_description_gives_each_federates_type) {
  plenum_rti *a = connected();
  plenum_federate self = 0;
  assert_ok(create(a, FEDERATION, NULL));
  assert_ok(plenum_join_with(a, FEDERATION, "A", "radar", NULL, 0, &self));
  expect_description(
      0, "federates",
      kept_text("[{'handle': %u, 'name': 'A', 'type': 'radar', 'chair': false}]", self));
}

TEST(a_description_of_no_federation_or_of_too_many_floors_is_refused) {
  plenum_rti *a = join_as_talker("A");
  char *json = NULL;
  assert_fails(plenum_describe_federation(a, "Nowhere", 1, &json),
               PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST, "Nowhere");
  plenum_object_class x = class_named("X");
  for (int i = 0; i < 70000; i++)
    assert_ok(plenum_register(a, x, NULL, &(plenum_object){0}));
  round_trip(a);
  assert_fails(plenum_describe_federation(a, FEDERATION, SIZE_MAX, &json), PLENUM_LIMIT_EXCEEDED,
               "210000 floors");
  assert_ok(plenum_describe_federation(a, FEDERATION, 1, &json));
  assert_contains(kept(json), "\"objects\":70000");
}

TEST(the_federations_of_one_server_hear_nothing_of_each_other) {
  enum { FEDERATIONS = 12 };
  plenum_rti *speakers[FEDERATIONS], *listeners[FEDERATIONS];
  for (int i = 0; i < FEDERATIONS; i++) {
    const char *federation = kept_text("Exercise %d", i);
    assert_ok(create(speakers[i] = connected(), federation, NULL));
    assert_ok(plenum_join(speakers[i], federation, "A"));
    assert_ok(plenum_join(listeners[i] = connected(), federation, "B"));
    publish(speakers[i], "X", "a");
    subscribe(listeners[i], "X", "a");
  }
  for (int i = 0; i < FEDERATIONS; i++)
    update(speakers[i], register_as(speakers[i], "X", "myX"), kept_text("a=%d", i));
  for (int i = 0; i < FEDERATIONS; i++) {
    expect(listeners[i], "discover myX");
    expect(listeners[i], kept_text("reflect myX a=%d", i));
    expect_nothing(listeners[i]);
  }
}

TEST(an_update_reaches_each_of_many_federates_in_one_process) {
  enum { LISTENERS = 50 };
  plenum_rti *a = join_as_talker("A"), *listeners[LISTENERS];
  for (int i = 0; i < LISTENERS; i++)
    subscribe(listeners[i] = join(kept_text("Listener %d", i)), "X", i % 2 ? "a" : "b");
  update(a, register_as(a, "X", "myX"), "a=1 b=2");
  for (int i = 0; i < LISTENERS; i++) {
    expect(listeners[i], "discover myX");
    expect(listeners[i], i % 2 ? "reflect myX a=1" : "reflect myX b=2");
  }
}

TEST(names_may_have_any_characters, .rows = 3) {
  static const plenum_module module =
      MODULE("größe.xml", OBJECTS(OBJECT_CLASS("Größe", ATTRIBUTE("高さ", "HLAopaqueData"))));
  const char *name = (const char *[]){"Übung 演習 🛩", "a@b;control?c=%41&<d>/..",
                                      "\"q\"\\\r\nSubject: x"}[_i];
  plenum_rti *a = connected(), *b = connected();
  assert_ok(plenum_create_federation_with(a, name, &module, 1, NULL, NULL));
  assert_ok(plenum_join_with(a, name, name, name, NULL, 0, NULL));
  assert_ok(plenum_join(b, name, "B"));
  assert_ok(plenum_find_federate(b, name, &(plenum_federate){0}));
  assert_ok(plenum_list_federations(b));
  expect(b, kept_text("federations_listed %s=HLAfloat64Time", name));
  publish(a, "Größe", "高さ");
  subscribe(b, "Größe", "高さ");
  update(a, register_as(a, "Größe", name), "高さ=π");
  expect(b, kept_text("discover %s", name));
  expect(b, kept_text("reflect %s 高さ=π", name));
  ck_assert_uint_eq(count_in_log("\n"), 0);
}
