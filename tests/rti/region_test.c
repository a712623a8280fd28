/* The rules of regions that both halves share. */
#include "rti/region.h"

#include "support/suite.h"

enum { X = 1, Y, BAND, BOUND = 100 };

static struct fom_dimension dimensions[] = {{.name = "X", .upper_bound = BOUND},
                                            {.name = "Y", .upper_bound = BOUND},
                                            {.name = "Band",
                                             .upper_bound = BOUND,
                                             .has_default = true,
                                             .default_lower = 10,
                                             .default_upper = 20}};
static const struct fom fom = {.dimensions = {dimensions, COUNT_OF(dimensions), 0}};

static struct box box_from(const struct range *ranges) {
  struct box box = {ranges, 0};
  while (ranges[box.count].dimension)
    box.count++;
  return box;
}

static const struct {
  size_t dimension_count; /* of X, Y and Band, in that order */
  struct range a[3], b[3];
  bool overlap;
} pairs[] = {
    {2, {{X, 0, 5}}, {{X, 4, 9}}, true},
    {2, {{X, 0, 5}}, {{X, 5, 9}}, false},
    {2, {{X, 0, 5}, {Y, 0, 5}}, {{X, 0, 5}, {Y, 6, 7}}, false},
    {2, {{X, 0, 5}, {Y, 0, 5}}, {{Y, 4, 7}}, true},
    {2, {{X, 0, 5}}, {{Y, 0, 5}}, false},
    {2, {{0}}, {{0}}, false},
    {3, {{X, 0, 5}}, {{Y, 0, 5}}, true},
    {3, {{X, 0, 5}}, {{X, 0, 5}, {BAND, 19, 30}}, true},
    {3, {{X, 0, 5}}, {{X, 0, 5}, {BAND, 20, 30}}, false},
    {3, {{BAND, 50, 60}}, {{BAND, 55, 56}}, true},
};

TEST(regions_overlap_if_they_meet_in_every_dimension_that_they_share, .rows = COUNT_OF(pairs)) {
  struct id_set available = {(uint32_t[]){X, Y, BAND}, pairs[_i].dimension_count, 0};
  struct box one = box_from(pairs[_i].a), other = box_from(pairs[_i].b);
  ck_assert(regions_overlap(&fom, &available, one, other) == pairs[_i].overlap);
  ck_assert(regions_overlap(&fom, &available, other, one) == pairs[_i].overlap);
}

TEST(a_range_is_not_empty_and_lies_within_its_dimension) {
  ck_assert_int_eq(check_range(&fom, &(struct range){X, 0, BOUND}), PLENUM_OK);
  ck_assert_int_eq(check_range(&fom, &(struct range){X, 0, BOUND + 1}), PLENUM_INVALID_RANGE_BOUND);
  ck_assert_int_eq(check_range(&fom, &(struct range){X, 7, 7}), PLENUM_INVALID_RANGE_BOUND);
  ck_assert_int_eq(check_range(&fom, &(struct range){BAND + 1, 0, 1}),
                   PLENUM_INVALID_DIMENSION_HANDLE);
}

static const struct {
  region_id id;
  bool is_sound;
  struct range ranges[3];
} packed[] = {
    {7, true, {{X, 1, 2}, {BAND, 0, UINT64_MAX}}},
    {7, true, {{0}}},
    {DEFAULT_REGION, false, {{X, 1, 2}}},
    {ANY_REGION, false, {{X, 1, 2}}},
    {7, false, {{Y, 1, 2}, {X, 1, 2}}},
    {7, false, {{X, 1, 2}, {X, 1, 2}}},
    {7, false, {{X, 2, 2}}},
    {7, false, {{BAND + 1, 1, 2}}},
};

TEST(only_a_whole_and_sound_region_is_read_back, .rows = COUNT_OF(packed)) {
  struct buffer field = {0}, again = {0};
  range_list ranges = {0};
  region_id id = 0;
  append_region(&field, packed[_i].id, box_from(packed[_i].ranges));
  struct reader whole = reader_of(buffer_bytes(&field));
  ck_assert(next_region(&whole, &fom, &id, &ranges) == packed[_i].is_sound);
  append_region(&again, id, box_of(&ranges));
  ck_assert(whole.failed ? !packed[_i].is_sound
                         : bytes_equal(buffer_bytes(&again), buffer_bytes(&field)));

  struct reader cut = reader_of((plenum_bytes){field.data, field.size - 1});
  ck_assert(!next_region(&cut, &fom, &id, &ranges) && cut.failed);
  array_free(&ranges);
  buffer_free(&field);
  buffer_free(&again);
}
