#include "conference/floor_set.h"
#include "support/suite.h"

enum { SETS = 5 };

static void ignore(void *context, const struct floor_notice *notice) {
  (void)context, (void)notice;
}

TEST(a_set_involves_whoever_holds_or_waits_for_any_of_its_floors) {
  struct conference room = {0};
  struct floor_set set = {0};
  conference_subdivide(&room, 3);
  floor_set_open(&set, &room);
  ck_assert(!floor_set_involves(&set, 1));
  floor_create_held(&set.floors[2], 1);
  floor_request(&set.floors[2], &(struct floor_request){2, true, {"note", 4}},
                &(struct floor_events){ignore, NULL});
  ck_assert(floor_set_involves(&set, 1) && floor_set_involves(&set, 2));
  ck_assert(!floor_set_involves(&set, 3));
  floor_set_close(&set);
  ck_assert_uint_eq(room.floor_sets.count, 0);
  conference_free(&room);
}

TEST(a_walk_of_no_sets_has_ended) {
  struct conference room = {0};
  struct floor_walk walk = {0};
  ck_assert_ptr_null(floor_walk_next(&walk));
  floor_walk_begin(&walk, &room);
  ck_assert_ptr_null(floor_walk_next(&walk));
  ck_assert_uint_eq(room.walks.count, 0);
}

TEST(a_walk_that_is_ended_early_leaves_its_conference) {
  struct conference room = {0};
  struct floor_set set = {0};
  struct floor_walk walk = {0};
  floor_set_open(&set, &room);
  floor_walk_begin(&walk, &room);
  floor_walk_end(&walk);
  floor_walk_end(&walk);
  ck_assert_uint_eq(room.walks.count, 0);
  ck_assert_ptr_null(floor_walk_next(&walk));
  floor_set_close(&set);
}

static void close_sets(struct floor_set *sets, unsigned which, bool backwards) {
  for (unsigned i = 0; i < SETS; i++) {
    unsigned index = backwards ? SETS - 1 - i : i;
    if (which >> index & 1)
      floor_set_close(&sets[index]);
  }
}

static void check_rest_of_walk(struct floor_walk *walk, struct floor_set *sets, unsigned from,
                               unsigned closed) {
  for (unsigned i = from; i < SETS; i++)
    if (!(closed >> i & 1))
      ck_assert_ptr_eq(floor_walk_next(walk), &sets[i]);
  ck_assert_ptr_null(floor_walk_next(walk));
}

static void walk_while_closing(unsigned steps, unsigned closed, bool backwards) {
  struct conference room = {0};
  struct floor_set sets[SETS] = {0}, newcomer = {0};
  struct floor_walk ahead = {0}, behind = {0};
  for (unsigned i = 0; i < SETS; i++)
    floor_set_open(&sets[i], &room);
  floor_walk_begin(&ahead, &room);
  floor_walk_begin(&behind, &room);
  for (unsigned i = 0; i < steps; i++)
    ck_assert_ptr_eq(floor_walk_next(&ahead), &sets[i]);

  floor_set_open(&newcomer, &room);
  close_sets(sets, closed, backwards);
  check_rest_of_walk(&ahead, sets, steps, closed);
  check_rest_of_walk(&behind, sets, 0, closed);
  ck_assert_uint_eq(room.walks.count, 0);
  close_sets(sets, ~closed, backwards);
  floor_set_close(&newcomer);
}

TEST(walks_leave_out_whichever_sets_close_or_open_meanwhile, .rows = 2) {
  for (unsigned steps = 0; steps <= SETS; steps++)
    for (unsigned closed = 0; closed < 1 << SETS; closed++)
      walk_while_closing(steps, closed, _i);
}
