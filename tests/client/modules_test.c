/* FOM modules, at creation and at join. */
#include <glob.h>

#include "support/federation.h"

#define SENSOR(datatype)                                                                           \
  OBJECTS(OBJECT_CLASS("X", OBJECT_CLASS("Sensor", ATTRIBUTE("range", datatype))))

static const plenum_module sensor = MODULE("sensor.xml", SENSOR("HLAinteger32BE"));
static const plenum_module rival = MODULE("rival.xml", SENSOR("HLAfloat64BE"));
static const plenum_module extra = MODULE("extra.xml", OBJECTS(OBJECT_CLASS("Extra", "")));
static const plenum_module broken = MODULE("broken.xml", "\n<objects>");
static const plenum_module missing = {.name = "no such file.xml"};

static plenum_status create(plenum_rti *rti, const plenum_module *modules, size_t count,
                            const plenum_module *mim) {
  return plenum_create_federation_with(rti, FEDERATION, modules, count, mim, NULL);
}

static plenum_status join_bringing(plenum_rti *rti, const char *name, const plenum_module *modules,
                                   size_t count) {
  return plenum_join_with(rti, FEDERATION, name, NULL, modules, count, NULL);
}

TEST(a_bad_module_is_named_and_creates_nothing) {
  plenum_rti *a = connected();
  assert_fails(plenum_create_federation(a, FEDERATION, missing.name), PLENUM_COULD_NOT_OPEN_FDD,
               "no such file.xml");
  assert_fails(create(a, &broken, 1, NULL), PLENUM_ERROR_READING_FDD, "broken.xml:2");
  assert_fails(create(a, (plenum_module[]){sensor, rival}, 2, NULL), PLENUM_INCONSISTENT_FDD,
               "sensor.xml");
  assert_contains(plenum_last_error(), "rival.xml");
  assert_fails(create(a, &test_fom, 1, &missing), PLENUM_COULD_NOT_OPEN_MIM, "no such file.xml");
  assert_fails(create(a, &test_fom, 1, &broken), PLENUM_ERROR_READING_MIM, "broken.xml:2");
  assert_fails(create(a, &test_fom, 1, &(plenum_module){.name = "HLAstandardMIM"}),
               PLENUM_DESIGNATOR_IS_HLA_STANDARD_MIM, "HLAstandardMIM");
  assert_ok(plenum_list_federations(a));
  expect(a, "federations_listed");
}

TEST(modules_over_the_limit_are_refused_at_creation_and_at_join) {
  size_t limit = venue_settings()->limits.fom.max_bytes = test_fom.content.size + 10;
  plenum_rti *a = connected();
  assert_fails(create(a, (plenum_module[]){test_fom, sensor}, 2, NULL), PLENUM_LIMIT_EXCEEDED,
               kept_text("limit of %zu", limit));
  assert_ok(create(a, &test_fom, 1, NULL));
  assert_fails(join_bringing(a, "A", &sensor, 1), PLENUM_LIMIT_EXCEEDED,
               kept_text("limit of %zu", limit));
  assert_ok(plenum_join(a, FEDERATION, "A"));
}

TEST(a_module_given_at_join_extends_the_model_and_handles_stay_put) {
  plenum_rti *a = join("A"), *b = connected();
  plenum_object_class x = class_named("X"), gauge = class_named("Gauge"), seen_by_a = 0;
  plenum_attribute reading = member_named("reading");
  const char *name = NULL;
  assert_ok(plenum_object_class_name(a, gauge, &name));
  subscribe(a, "X", "a");

  assert_ok(join_bringing(b, "B", &sensor, 1));
  ck_assert_uint_eq(class_named("X"), x);
  ck_assert_uint_eq(class_named("Gauge"), gauge);
  ck_assert_uint_eq(member_named("reading"), reading);
  publish(b, "Sensor", "a range");
  update(b, register_as(b, "Sensor", "eye"), "a=1 range=2");
  expect(a, "discover eye");
  expect(a, "reflect eye a=1");
  assert_ok(plenum_find_object_class(a, "Sensor", &seen_by_a));
  ck_assert_uint_eq(seen_by_a, class_named("Sensor"));
  ck_assert_str_eq(name, "HLAobjectRoot.Gauge");
}

TEST(a_bad_module_fails_its_join_and_changes_nothing) {
  plenum_rti *a = join("A"), *b = connected();
  assert_ok(join_bringing(connected(), "C", &sensor, 1));
  assert_fails(join_bringing(b, "B", (plenum_module[]){extra, rival}, 2), PLENUM_INCONSISTENT_FDD,
               "rival.xml");
  assert_contains(plenum_last_error(), "sensor.xml");
  assert_fails(join_bringing(b, "B", (plenum_module[]){extra, broken}, 2), PLENUM_ERROR_READING_FDD,
               "broken.xml");
  assert_fails(join_bringing(b, "B", (plenum_module[]){extra, missing}, 2),
               PLENUM_COULD_NOT_OPEN_FDD, "no such file.xml");
  assert_fails(join_bringing(b, "A", &extra, 1), PLENUM_FEDERATE_NAME_ALREADY_IN_USE, "\"A\"");
  assert_status(plenum_find_federate(a, "B", &(plenum_federate){0}), PLENUM_NAME_NOT_FOUND);
  assert_ok(plenum_join(b, FEDERATION, "B"));
  assert_status(plenum_find_object_class(b, "Extra", &(plenum_object_class){0}),
                PLENUM_NAME_NOT_FOUND);
}

TEST(start_order_does_not_change_what_federates_exchange, .rows = 2) {
  const plenum_module both[] = {sensor, test_fom};
  plenum_rti *a = connected(), *b = connected(), *c = connected();
  assert_ok(_i ? create(a, &test_fom, 1, NULL) : create(b, both, 2, NULL));
  assert_ok(join_bringing(a, "A", &test_fom, 1));
  subscribe(a, "X", "b");
  assert_ok(join_bringing(b, "B", both, 2));
  assert_ok(join_bringing(c, "C", both, 2));
  publish(b, "Sensor", "a b range");
  subscribe(c, "Sensor", "a range");
  update(b, register_as(b, "Sensor", "eye"), "a=1 b=2 range=3");
  expect(a, "discover eye");
  expect(a, "reflect eye b=2");
  expect(c, "discover eye");
  expect(c, "reflect eye a=1 range=3");
}

TEST(a_datatype_may_come_from_a_later_module) {
  static const plenum_module user = MODULE("user.xml", SENSOR("Point"));
  plenum_rti *a = connected();
  assert_ok(create(a, (plenum_module[]){user, test_fom}, 2, NULL));
  assert_ok(plenum_join(a, FEDERATION, "A"));
  const char *datatype = NULL;
  char *json = NULL;
  assert_ok(plenum_attribute_datatype(a, member_named("range"), &datatype));
  assert_ok(plenum_value_to_json(a, datatype, (plenum_bytes){"\1\0\0\2", 4}, &json));
  ck_assert_str_eq(kept(json), "{\"level\":1,\"east\":2}");
}

TEST(the_rpr_modules_resolve_together, .skip_if = shared_is_absent) {
  glob_t files;
  ck_assert_int_eq(glob(shared_path("foms/rpr2-modules/*.xml"), 0, NULL, &files), 0);
  plenum_module *modules = kept(NEW_ARRAY(plenum_module, files.gl_pathc));
  for (size_t i = 0; i < files.gl_pathc; i++)
    modules[i].name = files.gl_pathv[i];
  plenum_rti *a = connected();
  assert_ok(create(a, modules, files.gl_pathc, NULL));
  globfree(&files);
  assert_ok(plenum_join(a, FEDERATION, "A"));
  publish(a, "Aircraft", "EntityIdentifier");
  ck_assert(owns(a, register_as(a, "Aircraft", "jet"), PRIVILEGE));
  char *json = NULL;
  assert_ok(
      plenum_value_to_json(a, "EntityIdentifierStruct", (plenum_bytes){"\0\1\0\2\0\3", 6}, &json));
  assert_contains(kept(json), "\"EntityNumber\":3");
}

TEST(every_class_inherits_the_privilege_to_delete_from_a_bare_root) {
  plenum_rti *a = join("A");
  const plenum_object_class *classes = NULL;
  size_t count = 0;
  assert_ok(plenum_object_classes(a, &classes, &count));
  ck_assert_uint_gt(count, 5);
  for (size_t i = 0; i < count; i++) {
    plenum_attribute privilege = 0;
    assert_ok(plenum_find_attribute(a, classes[i], PRIVILEGE, &privilege));
    ck_assert_uint_eq(privilege, member_named(PRIVILEGE));
  }
  publish(a, "Z", PRIVILEGE);
  assert_ok(plenum_delete(a, register_as(a, "Z", "myZ"), PLENUM_NO_TAG));
}

TEST(a_supplied_mim_takes_the_place_of_the_standard_one) {
  static const plenum_module mim =
      MODULE("mim.xml", OBJECTS(ATTRIBUTE(PRIVILEGE, "HLAtoken")
                                    OBJECT_CLASS("HLAmanager", OBJECT_CLASS("Steward", ""))));
  plenum_rti *a = connected();
  assert_ok(create(a, &test_fom, 1, &mim));
  assert_ok(plenum_join(a, FEDERATION, "A"));
  ck_assert_uint_ne(class_named("HLAmanager.Steward"), 0);
  assert_status(plenum_find_object_class(a, "HLAfederate", &(plenum_object_class){0}),
                PLENUM_NAME_NOT_FOUND);
}

static size_t count_classes(plenum_rti *rti) {
  size_t count = 0;
  assert_ok(plenum_object_classes(rti, &(const plenum_object_class *){NULL}, &count));
  return count;
}

TEST(a_copy_of_the_standard_mim_merges_without_effect, .rows = 2, .skip_if = shared_is_absent) {
  plenum_module mim = {.name = shared_path("foms/mim/HLAstandardMIM.xml")};
  plenum_rti *plain = connected(), *a = connected();
  assert_ok(plenum_create_federation_with(plain, "Plain", &test_fom, 1, NULL, NULL));
  assert_ok(plenum_join(plain, "Plain", "A"));
  assert_ok(create(a, (plenum_module[]){test_fom, mim}, 2, _i ? &mim : NULL));
  assert_ok(join_bringing(a, "A", &mim, 1));
  ck_assert_uint_eq(count_classes(a), count_classes(plain));
  assert_ok(plenum_find_attribute(a, class_named("HLAmanager.HLAfederate"), "HLAfederateName",
                                  &(plenum_attribute){0}));
}
