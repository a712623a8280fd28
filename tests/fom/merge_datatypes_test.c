#include "sample.h"

#define COLOUR(year, content) MODULE(year, ENUMERATION("Colour", "HLAoctet", content))
#define RED ENUMERATOR("Red", 1)
#define BLUE ENUMERATOR("Blue", 2)
#define PAINT(form, content)                                                                       \
  MODULE(2025,                                                                                     \
         ENUMERATION("Colour", "HLAoctet", RED BLUE) VARIANT("Paint", "Colour", form, content))
#define EXTENDABLE "HLAextendableVariantRecord"

TEST(undefined_datatype_is_a_warning_until_a_module_defines_it) {
  struct fom *base =
      model_of(MODULE(2010, OBJECTS(CLASS("Car", ATTRIBUTE("at", TYPE("Place"))))), NULL);
  assert_one_warning(base, "a.xml:2: no module defines the datatype \"Place\"");
  assert_decodes(base, "Place", "07", NULL);
  struct fom *fom = NULL;
  assert_ok(extend_with(base, MODULE(2010, SIMPLE("Place", "HLAoctet")), &fom));
  ck_assert_uint_eq(fom->warnings.count, 0);
  assert_both_ways(fom, attribute_named(fom, "Car", "at")->datatype, "07", "7");
  fom_free(base);
  fom_free(fom);
}

TEST(warning_is_given_only_by_the_merge_that_brings_its_module) {
  struct fom *base = model_of(MODULE(2010, SIMPLE("A", "Absent")), NULL), *fom = NULL;
  assert_ok(extend_with(base, MODULE(2010, SIMPLE("B", "Missing")), &fom));
  assert_one_warning(fom, "b.xml:2: no module defines the datatype \"Missing\"");
  fom_free(base);
  fom_free(fom);
}

TEST(enumerators_in_another_order_are_the_same_datatype) {
  struct fom *base = model_of(COLOUR(2010, RED BLUE), NULL), *fom = base;
  assert_ok(extend_with(base, COLOUR(2010, BLUE RED), &fom));
  ck_assert_ptr_null(fom);
  fom_free(base);
}

TEST(hla4_module_adds_enumerators, .rows = 2) {
  static const char *const modules[] = {COLOUR(2010, RED), COLOUR(2025, BLUE)};
  struct fom *fom = model_of(modules[_i], modules[!_i]);
  assert_both_ways(fom, "Colour", "01", "\"Red\"");
  assert_both_ways(fom, "Colour", "02", "\"Blue\"");
  fom_free(fom);
}

TEST(hla4_module_adds_alternatives_to_an_extendable_variant) {
  struct fom *fom = model_of(PAINT(EXTENDABLE, ALTERNATIVE("Red", "red", "HLAoctet")),
                             PAINT(EXTENDABLE, ALTERNATIVE("Blue", "blue", "HLAcount")));
  assert_both_ways(fom, "Paint", "01 000000 00000001 05", "{\"is\":\"Red\",\"red\":5}");
  assert_both_ways(fom, "Paint", "02 000000 00000004 00000005", "{\"is\":\"Blue\",\"blue\":5}");
  fom_free(fom);
}

static const struct {
  const char *first, *second, *message;
} conflicts[] = {
    {MODULE(2010, SIMPLE("T", "HLAoctet")), MODULE(2025, SIMPLE("T", "HLAfloat32BE")),
     "the datatype T is defined in one way here and in another"},
    {MODULE(2010, SIMPLE("T", "HLAoctet")), MODULE(2010, RECORD("T", FIELD("a", "HLAoctet"))),
     "the datatype T"},
    {MODULE(2025, RECORD("T", FIELD("a", "HLAoctet") FIELD("b", "HLAoctet"))),
     MODULE(2025, RECORD("T", FIELD("b", "HLAoctet") FIELD("a", "HLAoctet"))), "the datatype T"},
    {MODULE(2010, ARRAY_OF("T", "HLAoctet", "2", "HLAfixedArray")),
     MODULE(2010, ARRAY_OF("T", "HLAoctet", "3", "HLAfixedArray")), "the datatype T"},
    {COLOUR(2010, RED), COLOUR(2010, RED BLUE), "the datatype Colour"},
    {COLOUR(2010, RED), COLOUR(2025, ENUMERATOR("Pink", 1)),
     "Pink of Colour does not agree with Red"},
    {COLOUR(2010, RED), COLOUR(2025, ENUMERATOR("Red", 2)),
     "Red of Colour does not agree with Red"},
    {PAINT("HLAvariantRecord", ALTERNATIVE("Red", "red", "HLAoctet")),
     PAINT("HLAvariantRecord", ALTERNATIVE("Blue", "blue", "HLAoctet")), "the datatype Paint"},
    {PAINT(EXTENDABLE, ALTERNATIVE("[Red .. Blue]", "any", "HLAoctet")),
     PAINT(EXTENDABLE, ALTERNATIVE("Blue", "blue", "HLAoctet")), "blue of Paint does not agree"},
};

TEST(datatype_defined_in_two_ways_is_a_conflict, .rows = COUNT_OF(conflicts)) {
  assert_conflict(conflicts[_i].first, conflicts[_i].second, conflicts[_i].message);
}

static const struct {
  const char *text, *message;
} doubtful[] = {
    {COLOUR(2010, ENUMERATOR("Red", one)), "the value \"one\" of Red is not a whole number"},
    {PAINT(EXTENDABLE, ALTERNATIVE("Pink", "pink", "HLAoctet")), "Colour has no enumerator"},
    {PAINT(EXTENDABLE, ALTERNATIVE("Red", "a", "HLAoctet") ALTERNATIVE("Red", "b", "HLAoctet")),
     "a and b of Paint are for the same value"},
    {MODULE(2010, RECORD("T", FIELD("a", "NA"))), "a part of the datatype T has no datatype"},
};

TEST(datatype_that_cannot_be_used_in_full_is_a_warning, .rows = COUNT_OF(doubtful)) {
  struct fom *fom = model_of(doubtful[_i].text, NULL);
  assert_one_warning(fom, doubtful[_i].message);
  fom_free(fom);
}
