#include "sample.h"

static const char vehicles[] =
    MODULE(2010, OBJECTS(CLASS("Land", CLASS("Car", CLASS("Taxi", "") CLASS("Land", "")))
                             CLASS("Air", CLASS("Taxi", ATTRIBUTE("height", "")))));

TEST(class_is_found_by_its_path_or_by_an_ending_that_only_it_has) {
  static const char *const names[][2] = {
      {"HLAobjectRoot", "HLAobjectRoot"},     {"HLAobjectRoot.Air.Taxi", "HLAobjectRoot.Air.Taxi"},
      {"Air.Taxi", "HLAobjectRoot.Air.Taxi"}, {"Car.Taxi", "HLAobjectRoot.Land.Car.Taxi"},
      {"Car", "HLAobjectRoot.Land.Car"},      {"Land", "HLAobjectRoot.Land"},
  };
  struct fom *fom = model_of(vehicles, NULL);
  for (size_t i = 0; i < COUNT_OF(names); i++)
    ck_assert_str_eq(class_named(&fom->objects, names[i][0])->name, names[i][1]);
  fom_free(fom);
}

TEST(name_that_is_unknown_or_ambiguous_says_so) {
  static const char *const unknown[] = {"ar.Taxi", "Air.", ".Air", "", ".", NULL};
  struct fom *fom = model_of(vehicles, NULL);
  const struct fom_class *class = NULL;
  assert_fails(fom_find_class(&fom->objects, "Taxi", &class), PLENUM_NAME_NOT_FOUND,
               "HLAobjectRoot.Air.Taxi, HLAobjectRoot.Land.Car.Taxi");
  for (size_t i = 0; i < COUNT_OF(unknown); i++)
    assert_fails(fom_find_class(&fom->objects, unknown[i], &class), PLENUM_NAME_NOT_FOUND,
                 "the FOM has no object class");
  const struct fom_member *member = NULL;
  assert_fails(fom_find_member(&fom->objects, class_named(&fom->objects, "Air"), "height", &member),
               PLENUM_NAME_NOT_FOUND, "HLAobjectRoot.Air has no attribute \"height\"");
  fom_free(fom);
}

TEST(class_is_each_of_its_ancestors_and_no_other) {
  struct fom *fom = model_of(vehicles, NULL);
  const struct fom_class *taxi = class_named(&fom->objects, "Air.Taxi");
  ARRAY_EACH (other, &fom->objects.classes)
    ck_assert_int_eq(fom_is_a(taxi, (*other)->handle),
                     *other == taxi || *other == taxi->parent || !(*other)->parent);
  ck_assert(id_set_has(&taxi->parent->children, taxi->handle));
  fom_free(fom);
}
