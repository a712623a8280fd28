#include "sample.h"

#define TRANSPORT(name, answer)                                                                    \
  TAG(transportations, NAMED(transportation, name, TAG(reliable, answer)))
#define RATE(name, hertz) TAG(updateRates, NAMED(updateRate, name, TAG(rate, hertz)))
#define SWITCHES(content) MODULE(2010, TAG(switches, content))

static const struct fom_dimension *dimension_named(const struct fom *fom, const char *name) {
  plenum_dimension handle = fom_find_dimension(fom, name);
  ck_assert_uint_ne(handle, 0);
  return &fom->dimensions.items[handle - 1];
}

static const struct {
  const char *text;
  uint64_t lower, upper;
  size_t warnings;
} ranges[] = {
    {MODULE(2010, DIMENSION("X", "10", "[2..5)")), 2, 5, 0},
    {MODULE(2010, DIMENSION("X", "10", "[ 0 .. 10 )")), 0, 10, 0},
    {MODULE(2010, DIMENSION("X", "10", "[3)")), 3, 4, 0},
    {MODULE(2010, DIMENSION("X", "10", "9")), 9, 10, 0},
    {MODULE(2010, DIMENSION("X", "10", "Excluded")), 0, 0, 0},
    {MODULE(2010, DIMENSION("X", "10", "[0..11)")), 0, 0, 1},
    {MODULE(2010, DIMENSION("X", "10", "wide")), 0, 0, 1},
};

TEST(dimension_keeps_its_bound_and_default_range, .rows = COUNT_OF(ranges)) {
  struct fom *fom = model_of(ranges[_i].text, NULL);
  const struct fom_dimension *dimension = dimension_named(fom, "X");
  ck_assert_uint_eq(dimension->upper_bound, 10);
  ck_assert_int_eq(dimension->has_default, ranges[_i].upper > 0);
  ck_assert_uint_eq(dimension->default_lower, ranges[_i].lower);
  ck_assert_uint_eq(dimension->default_upper, ranges[_i].upper);
  ck_assert_uint_eq(fom->warnings.count, ranges[_i].warnings);
  fom_free(fom);
}

TEST(dimension_keeps_its_handle_when_a_later_module_defines_it) {
  struct fom *base =
      model_of(MODULE(2010, INTERACTIONS(INTERACTION("Honk", IN_DIMENSION("Y")))), NULL);
  assert_one_warning(base, "a.xml:2: no module defines the dimension \"Y\"");
  ck_assert_uint_eq(dimension_named(base, "Y")->upper_bound, FOM_NO_UPPER_BOUND);
  struct fom *fom = NULL;
  assert_ok(
      extend_with(base, MODULE(2010, DIMENSION("X", "1", "0") DIMENSION("Y", "2", "0")), &fom));
  ck_assert_uint_eq(fom_find_dimension(fom, "Y"), fom_find_dimension(base, "Y"));
  ck_assert_uint_eq(dimension_named(fom, "Y")->upper_bound, 2);
  fom_free(base);
  fom_free(fom);
}

TEST(transports_and_update_rates_are_kept) {
  struct fom *fom =
      model_of(MODULE(2010, INTERACTIONS(INTERACTION("Honk", TAG(transportation, "Quick")))),
               MODULE(2010, TRANSPORT("Quick", "No") RATE("Slow", "0.25")));
  plenum_transport quick = fom_find_transport(fom, "Quick");
  ck_assert_uint_eq(quick, 3);
  ck_assert_uint_eq(class_named(&fom->interactions, "Honk")->delivery.transport, quick);
  ck_assert(!fom->transports.items[quick - 1].reliable);
  ck_assert_double_eq(fom_find_update_rate(fom, "Slow")->hertz, 0.25);
  ck_assert_ptr_null(fom_find_update_rate(fom, "Fast"));
  ck_assert_int_eq(fom->resign_directive, PLENUM_NO_ACTION);
  fom_free(fom);
}

TEST(row_defined_in_two_ways_is_a_conflict) {
  assert_conflict(MODULE(2010, DIMENSION("X", "8", "0")), MODULE(2010, DIMENSION("X", "9", "0")),
                  "the dimension X");
  assert_conflict(MODULE(2010, DIMENSION("X", "8", "0")), MODULE(2010, DIMENSION("X", "8", "1")),
                  "the dimension X");
  assert_conflict(MODULE(2010, TRANSPORT("T", "No")), MODULE(2010, TRANSPORT("T", "Yes")),
                  "the transportation T");
  assert_conflict(MODULE(2010, RATE("R", "1")), MODULE(2010, RATE("R", "2")), "the updateRate R");
}

TEST(first_module_to_set_a_switch_stands) {
  struct fom *fom = model_of(SWITCHES("<autoProvide isEnabled='true'/>"
                                      "<automaticResignAction resignAction='DeleteObjects'/>"),
                             "<objectModel><switches autoProvide='Disabled' "
                             "serviceReporting='Enabled'/></objectModel>");
  for (size_t i = 0; i < FOM_SWITCH_COUNT; i++)
    ck_assert_int_eq(fom->switches[i], i == FOM_AUTO_PROVIDE || i == FOM_SERVICE_REPORTING);
  ck_assert_int_eq(fom->resign_directive, PLENUM_DELETE_OBJECTS);
  assert_one_warning(fom, "b.xml:1: the switch autoProvide is set otherwise in a.xml:2");
  fom_free(fom);
}

static const struct {
  const char *text, *message;
} broken[] = {
    {MODULE(2010, DIMENSION("X", "-1", "0")), "a.xml:2: the upper bound \"-1\""},
    {MODULE(2010, RATE("R", "1,5")), "a.xml:2: the rate \"1,5\""},
    {SWITCHES("<autoProvide isEnabled='maybe'/>"), "a.xml:2: \"maybe\" is neither true nor false"},
    {SWITCHES("<automaticResignAction resignAction='Flee'/>"),
     "a.xml:2: there is no resign action"},
};

TEST(value_that_a_table_cannot_have_is_named, .rows = COUNT_OF(broken)) {
  struct fom *fom = NULL;
  assert_fails(create_from(broken[_i].text, NULL, &fom), PLENUM_ERROR_READING_FDD,
               broken[_i].message);
}
