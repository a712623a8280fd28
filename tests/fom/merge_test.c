#include "sample.h"

#define CAR(year, content) MODULE(year, OBJECTS(CLASS("Car", content)))
#define SPEED(content) ATTRIBUTE("speed", content)
#define HONK(content) MODULE(2010, INTERACTIONS(INTERACTION("Honk", content)))

TEST(scaffolding_may_come_before_or_after_the_definition, .rows = 2) {
  static const char *const modules[] = {CAR(2010, SPEED(TYPE("HLAcount"))),
                                        CAR(2010, CLASS("Taxi", ATTRIBUTE("fare", "")))};
  struct fom *base = model_of(modules[_i], NULL), *fom = NULL;
  assert_ok(extend_with(base, modules[!_i], &fom));
  fom_free(base);
  ck_assert_ptr_eq(attribute_named(fom, "Taxi", "speed"), attribute_named(fom, "Car", "speed"));
  ck_assert_uint_eq(class_named(&fom->objects, "Taxi")->members.count, 3);
  ck_assert_uint_eq(fom_module_count(fom), 3);
  ck_assert_str_eq(fom_module(fom, 1).name, "a.xml");
  ck_assert(bytes_equal(fom_module(fom, 1).content, bytes_of_text(modules[_i])));
  fom_free(fom);
}

TEST(property_that_one_module_leaves_out_comes_from_the_other) {
  struct fom *fom = model_of(HONK(""), HONK(TAG(order, "TimeStamp")));
  ck_assert_int_eq(class_named(&fom->interactions, "Honk")->delivery.order, PLENUM_TIMESTAMP_ORDER);
  fom_free(fom);
}

TEST(repeated_definition_adds_nothing) {
  struct fom *base = model_of(CAR(2010, SPEED(TYPE("HLAcount")) ATTRIBUTE("fuel", "")), NULL);
  struct fom *fom = base;
  assert_ok(extend_with(base, CAR(2010, ATTRIBUTE("fuel", "") SPEED(TYPE("HLAcount"))), &fom));
  ck_assert_ptr_null(fom);
  fom_free(base);
}

TEST(hla4_module_adds_members_without_moving_any_slot) {
  struct fom *base = model_of(CAR(2010, SPEED("") CLASS("Taxi", ATTRIBUTE("fare", ""))), NULL);
  struct fom *fom = NULL;
  assert_ok(extend_with(
      base, MODULE(2025, OBJECTS(ATTRIBUTE("id", "") CLASS("Car", ATTRIBUTE("fuel", "")))), &fom));
  static const char *const slots[] = {"HLAprivilegeToDeleteObject", "speed", "fare", "id", "fuel"};
  for (size_t i = 0, slot = 0; i < COUNT_OF(slots); i++) {
    ck_assert(fom_slot(class_named(&fom->objects, "Taxi"),
                       attribute_named(fom, "Taxi", slots[i])->handle, &slot));
    ck_assert_uint_eq(slot, i);
  }
  ck_assert_uint_eq(class_named(&base->objects, "Taxi")->members.count, 3);
  fom_free(base);
  fom_free(fom);
}

static const struct {
  const char *first, *second, *message;
} conflicts[] = {
    {CAR(2010, SPEED(TYPE("HLAcount"))), CAR(2025, SPEED(TYPE("HLAbyte"))),
     "the dataType of HLAobjectRoot.Car.speed is HLAbyte here but HLAcount"},
    {CAR(2010, SPEED(TAG(order, "Receive"))), CAR(2010, SPEED(TAG(order, "TimeStamp"))),
     "the order of HLAobjectRoot.Car.speed"},
    {HONK(TAG(transportation, "HLAreliable")), HONK(TAG(transportation, "HLAbestEffort")),
     "the transportation of HLAinteractionRoot.Honk"},
    {HONK(IN_DIMENSION("X")), HONK(IN_DIMENSION("Y")), "Honk has other dimensions"},
    {CAR(2010, SPEED("")), CAR(2010, SPEED("") ATTRIBUTE("fuel", "")),
     "Car has the attribute fuel here but not in a.xml:2"},
    {HONK(NAMED(parameter, "a", "") NAMED(parameter, "b", "")), HONK(NAMED(parameter, "a", "")),
     "Honk has no parameter b here"},
    {CAR(2010, SPEED("")), CAR(2010, CLASS("Taxi", SPEED(""))),
     "Car.Taxi declares the attribute speed, which it also inherits from HLAobjectRoot.Car"},
    {CAR(2010, SPEED("")), MODULE(2025, OBJECTS(SPEED(""))),
     "inherits from HLAobjectRoot in b.xml"},
};

TEST(conflict_names_both_modules_and_changes_nothing, .rows = COUNT_OF(conflicts)) {
  assert_conflict(conflicts[_i].first, conflicts[_i].second, conflicts[_i].message);
}

TEST(member_repeated_in_a_subclass_with_its_datatype_hides_the_inherited_one) {
  struct fom *fom =
      model_of(CAR(2010, SPEED(TYPE("HLAcount")) CLASS("Taxi", SPEED(TYPE("HLAcount")))), NULL);
  assert_one_warning(fom, "Car.Taxi declares the attribute speed, which it also inherits");
  const struct fom_member *inherited = attribute_named(fom, "Car", "speed");
  ck_assert_ptr_ne(attribute_named(fom, "Taxi", "speed"), inherited);
  ck_assert_ptr_eq(attribute_named(fom, "Taxi", "HLAobjectRoot.Car.speed"), inherited);
  const struct fom_member *found = NULL;
  assert_fails(
      fom_find_member(&fom->objects, class_named(&fom->objects, "Car"), "Taxi.speed", &found),
      PLENUM_NAME_NOT_FOUND, "Taxi.speed");
  fom_free(fom);
}

TEST(class_outside_the_root_becomes_its_subclass_with_a_warning) {
  struct fom *fom = model_of(MODULE(2010, TAG(objects, CLASS("Car", ""))), NULL);
  ck_assert_str_eq(class_named(&fom->objects, "Car")->name, "HLAobjectRoot.Car");
  assert_one_warning(fom, "a.xml:2: Car is outside HLAobjectRoot");
  fom_free(fom);
}

TEST(hla4_dimensions_of_a_class_go_to_its_attributes_and_subclasses) {
  struct fom *fom = model_of(
      CAR(2025, IN_DIMENSION("X") SPEED("") CLASS("Taxi", IN_DIMENSION("Y") ATTRIBUTE("fare", ""))),
      MODULE(2025, INTERACTIONS(INTERACTION(
                       "Honk", IN_DIMENSION("X") INTERACTION("Loud", TAG(order, "Receive"))))));
  ck_assert_uint_eq(attribute_named(fom, "Car", "speed")->delivery.dimensions.count, 1);
  ck_assert_uint_eq(attribute_named(fom, "Taxi", "fare")->delivery.dimensions.count, 2);
  ck_assert_uint_eq(class_named(&fom->objects, "Taxi")->dimensions.count, 2);
  ck_assert(id_set_has(&class_named(&fom->interactions, "Loud")->delivery.dimensions,
                       fom_find_dimension(fom, "X")));
  fom_free(fom);
}

TEST(directed_interaction_may_be_defined_by_a_later_module) {
  struct fom *base =
      model_of(CAR(2025, NAMED(directedInteraction, "HLAinteractionRoot.Honk", "")), NULL);
  assert_one_warning(base, "no module defines the directed interaction");
  struct fom *fom = NULL;
  assert_ok(extend_with(base, HONK(""), &fom));
  ck_assert(id_set_has(&class_named(&fom->objects, "Car")->directed_interactions,
                       class_named(&fom->interactions, "Honk")->handle));
  fom_free(base);
  fom_free(fom);
}

TEST(misspelt_tag_is_a_warning, .rows = 4) {
  static const char *const modules[] = {
      MODULE(2010, TAG(object, CLASS("Car", ""))),
      MODULE(2010, TAG(objects, NAMED(object, "Car", ""))),
      CAR(2010, NAMED(object, "Taxi", "")),
      "(FED (objects (class ObjectRoot\n(object Car))))",
  };
  struct fom *fom = model_of(modules[_i], NULL);
  assert_one_warning(fom, "a.xml:2: \"object\" means nothing here");
  fom_free(fom);
}

TEST(warnings_are_printable_and_limited_in_number) {
  char *text =
      repeated("<objectModel><objects>", CLASS("\xc2\x9b#", ""), 500, "</objects></objectModel>");
  struct fom *fom = model_of(text, NULL);
  ck_assert_uint_eq(fom->warnings.count, 201);
  assert_contains(fom->warnings.items[0], "a.xml:1: \\xc2\\x9b0 is outside");
  assert_contains(fom->warnings.items[200], "are left out");
  fom_free(fom);
  free(text);
}
