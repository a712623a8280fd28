#include "base/text.h"
#include "sample.h"

enum { SET_COUNT = 22, MAX_FILES = 32 };

struct set {
  plenum_module modules[MAX_FILES];
  size_t count;
  char *counts;
};

static struct set load_set(int index) {
  plenum_module table = shared_module("expected.tsv");
  char *text = copy_bytes(table.content.data, table.content.size), *rest = text, *row = NULL;
  for (int i = 0; i <= index + 1; i++)
    row = strsep(&rest, "\n");
  ck_assert_int_eq(text_is_empty(rest), index == SET_COUNT - 1);
  strsep(&row, "\t");
  char *files = strsep(&row, "\t");
  struct set set = {.counts = copy_text(row)};
  while (files && set.count < MAX_FILES)
    set.modules[set.count++] = shared_module(strsep(&files, " "));
  free(text);
  free_module(table);
  return set;
}

static void free_set(struct set *set) {
  for (size_t i = 0; i < set->count; i++)
    free_module(set->modules[i]);
  free(set->counts);
}

static void assert_counts(const struct fom *fom, const struct set *set) {
  struct fom_counts counts = fom_count(fom);
  char *text = format_text("%zu\t%zu\t%zu\t%zu", counts.object_classes, counts.attributes_declared,
                           counts.interaction_classes, counts.parameters_declared);
  ck_assert_str_eq(text, set->counts);
  free(text);
}

static void assert_handles_kept(const struct fom_hierarchy *old, const struct fom_hierarchy *new) {
  ARRAY_EACH (item, &old->classes) {
    const struct fom_class *before = *item, *after = fom_class(new, before->handle);
    ck_assert_str_eq(after->name, before->name);
    ck_assert_uint_ge(after->members.count, before->members.count);
    if (before->members.count)
      ck_assert_mem_eq(after->members.items, before->members.items,
                       before->members.count * sizeof(uint32_t));
  }
  ARRAY_EACH (member, &old->members)
    ck_assert_str_eq(fom_member(new, (*member)->handle)->name, (*member)->name);
}

/* The first `split` modules create the federation, and the rest come with a federate. */
static void check_split(const struct set *set, size_t split) {
  struct fom *whole = NULL, *base = NULL, *extended = NULL;
  assert_ok(fom_create(NULL, set->modules, set->count, FOM_DEFAULT_LIMITS, &whole));
  assert_counts(whole, set);
  assert_ok(fom_create(NULL, set->modules, split, FOM_DEFAULT_LIMITS, &base));
  assert_ok(
      fom_extend(base, set->modules + split, set->count - split, FOM_DEFAULT_LIMITS, &extended));
  assert_same_model(extended ? extended : base, whole);
  assert_handles_kept(&base->objects, &whole->objects);
  assert_handles_kept(&base->interactions, &whole->interactions);
  for (size_t i = 0; i < base->dimensions.count; i++)
    ck_assert_uint_eq(fom_find_dimension(whole, base->dimensions.items[i].name), i + 1);
  fom_free(base);
  fom_free(extended);
  fom_free(whole);
}

static void swap(plenum_module *a, plenum_module *b) {
  plenum_module held = *a;
  *a = *b;
  *b = held;
}

TEST(real_set_has_its_counts_in_any_order_at_creation_or_at_join, .rows = SET_COUNT,
     .skip_if = shared_is_absent) {
  struct set set = load_set(_i);
  check_split(&set, set.count / 2);
  for (size_t i = 0; i < set.count / 2; i++)
    swap(&set.modules[i], &set.modules[set.count - 1 - i]);
  check_split(&set, 1);
  for (size_t i = 1; i < set.count; i++)
    swap(&set.modules[i], &set.modules[(i * 2654435761U >> 7) % (i + 1)]);
  check_split(&set, set.count - 1);
  free_set(&set);
}

TEST(real_set_resolves_all_its_names_and_survives_its_image, .rows = SET_COUNT,
     .skip_if = shared_is_absent) {
  struct set set = load_set(_i);
  struct fom *fom = NULL, *again = NULL;
  assert_ok(fom_create(NULL, set.modules, set.count, FOM_DEFAULT_LIMITS, &fom));
  if (strstr(set.modules[0].name, "certi-doctype-2010"))
    assert_one_warning(fom, ":7: no module defines the datatype \"TestInteger64LE\"");
  else
    ck_assert_uint_eq(fom->warnings.count, 0);
  assert_ok(fom_extend(fom, set.modules, set.count, FOM_DEFAULT_LIMITS, &again));
  ck_assert_ptr_null(again);

  struct buffer image = {0};
  fom_write_image(fom, &image);
  struct fom *copy = fom_read_image(buffer_bytes(&image));
  buffer_free(&image);
  ck_assert_ptr_nonnull(copy);
  assert_same_model(copy, fom);
  assert_counts(copy, &set);
  assert_handles_kept(&fom->objects, &copy->objects);
  fom_free(copy);
  fom_free(fom);
  free_set(&set);
}

/* Returns how many have a zero value that is more than hex. */
static size_t check_zero_values(const struct fom *fom, const struct fom_hierarchy *hierarchy) {
  size_t described = 0;
  ARRAY_EACH (member, &hierarchy->members) {
    const char *datatype = (*member)->datatype;
    char *zero = fom_zero_value(fom, datatype);
    struct buffer value = {0};
    assert_ok(fom_value_from_json(fom, datatype, zero, &value));
    char *again = fom_value_to_json(fom, datatype, buffer_bytes(&value));
    ck_assert_str_eq(again, zero);
    described += !text_starts_with(zero, "{\"hex\"");
    free(again);
    free(zero);
    buffer_free(&value);
  }
  return described;
}

TEST(zero_value_of_every_real_member_can_be_encoded, .rows = SET_COUNT,
     .skip_if = shared_is_absent) {
  struct set set = load_set(_i);
  struct fom *fom = NULL;
  assert_ok(fom_create(NULL, set.modules, set.count, FOM_DEFAULT_LIMITS, &fom));
  size_t described = check_zero_values(fom, &fom->objects);
  check_zero_values(fom, &fom->interactions);
  if (!strstr(fom_module(fom, 1).name, ".fed"))
    ck_assert_uint_gt(described, fom->objects.members.count * 2 / 3);
  fom_free(fom);
  free_set(&set);
}

TEST(rpr_values_follow_the_alignment_rules, .rows = 2, .skip_if = shared_is_absent) {
  struct fom *fom = shared_model(_i ? "rpr2-merged/RPR_FOM_v2.0_1516-2010.xml"
                                    : "rpr2-1516-2000/RPR_FOM_v2.0_1516-2000.xml");
  assert_both_ways(fom, attribute_named(fom, "Aircraft", "EntityType")->datatype,
                   "01 02 00e1 01 09 04 00",
                   "{\"EntityKind\":1,\"Domain\":2,\"CountryCode\":225,\"Category\":1,"
                   "\"Subcategory\":9,\"Specific\":4,\"Extra\":0}");
  assert_both_ways(fom, attribute_named(fom, "Aircraft", "Spatial")->datatype,
                   "01 00000000000000 3ff0000000000000 4000000000000000 c008000000000000"
                   "01 000000 3f000000 00000000 bf800000",
                   "{\"DeadReckoningAlgorithm\":\"Static\",\"SpatialStatic\":{"
                   "\"WorldLocation\":{\"X\":1,\"Y\":2,\"Z\":-3},\"IsFrozen\":\"True\","
                   "\"Orientation\":{\"Psi\":0.5,\"Theta\":0,\"Phi\":-1}}}");
  assert_encodes(fom, "RPRboolean", "true", "01");
  assert_both_ways(fom, "RTIobjectId", "463136 00", "\"F16\"");
  assert_both_ways(fom, "RTIobjectIdArray", "00000002 4100 424300", "[\"A\",\"BC\"]");
  assert_both_ways(fom, "UnsignedInteger32LengthlessArray", "ffffffff 00000000", "[4294967295,0]");
  assert_both_ways(fom, "RecordStruct", "00000008 00000001 7f 000000",
                   "{\"NumberOfBits\":8,\"NumberOfBytes-A-RecordData\":{\"hex\":\"7f\"}}");
  assert_both_ways(fom, "EnvironmentRecVariantStruct",
                   "000a0000 00000018 3ff0000000000000 0000000000000000 0000000000000000",
                   "{\"Type\":\"PointRecord1Type\",\"Point1GeometryData\":"
                   "{\"X\":1,\"Y\":0,\"Z\":0}}");
  fom_free(fom);
}

TEST(restaurant_variant_has_a_range_and_an_empty_catch_all, .skip_if = shared_is_absent) {
  struct fom *fom = shared_model("restaurant/RestaurantFOMmodule.xml");
  assert_both_ways(fom, "WaiterValue", "00000000 00000001",
                   "{\"ValIndex\":\"Trainee\",\"CoursePassed\":true}");
  assert_both_ways(fom, "WaiterValue", "00000002 00000009",
                   "{\"ValIndex\":\"Journeyman\",\"Rating\":9}");
  assert_both_ways(fom, "WaiterValue", "00000063", "{\"ValIndex\":99}");
  assert_decodes(fom, "AddressBook", "00000000", NULL);
  fom_free(fom);
}
