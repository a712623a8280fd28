#include "space/index.h"

#include "base/memory.h"
#include "support/suite.h"

#define BOX(...)                                                                                   \
  ((struct box){(struct range[]){__VA_ARGS__}, COUNT_OF(((struct range[]){__VA_ARGS__}))})

enum { DIMENSIONS = 4, THINGS = 2000, STEPS = 40000, WORLD = 1000 };

static const struct box everywhere = {0};

static void count_visit(void *context, void *item) {
  (void)item;
  ++*(size_t *)context;
}

static size_t count_meeting(const struct space_index *index, struct box box) {
  size_t count = 0;
  space_search(index, box, count_visit, &count);
  return count;
}

/* Asks in every way that there is, and checks that the answers agree. */
static bool meet(struct box a, struct box b) {
  bool answer = boxes_meet(a, b);
  ck_assert(boxes_meet(b, a) == answer);
  struct space_index *index = space_index_new();
  struct space_entry *entry = space_add(index, a, NULL);
  ck_assert_uint_eq(count_meeting(index, b), answer);
  space_remove(index, entry);
  space_add(index, b, NULL);
  ck_assert_uint_eq(count_meeting(index, a), answer);
  space_index_free(index);
  return answer;
}

TEST(ranges_that_only_touch_do_not_meet) {
  ck_assert(!meet(BOX({1, 10, 20}), BOX({1, 20, 30})));
  ck_assert(meet(BOX({1, 10, 21}), BOX({1, 20, 30})));
  ck_assert(!meet(BOX({1, 0, 9}, {2, 0, 5}), BOX({1, 0, 9}, {2, 5, 9})));
}

TEST(only_dimensions_that_both_boxes_bound_can_part_them) {
  ck_assert(meet(BOX({1, 0, 1}), BOX({2, 5, 6})));
  ck_assert(meet(BOX({1, 0, 1}, {3, 0, 9}), BOX({2, 5, 6}, {3, 8, 9})));
  ck_assert(!meet(BOX({1, 0, 1}, {3, 0, 8}), BOX({2, 5, 6}, {3, 8, 9})));
  ck_assert(meet(everywhere, BOX({1, 0, 1})));
  ck_assert(meet(everywhere, everywhere));
}

TEST(the_ends_of_the_coordinates_are_exact) {
  const uint64_t top = UINT64_MAX;
  ck_assert(meet(BOX({UINT32_MAX, 0, top}), BOX({UINT32_MAX, top - 1, top})));
  ck_assert(!meet(BOX({0, 0, top - 1}), BOX({0, top - 1, top})));
  struct space_index *index = space_index_new();
  struct space_entry *entry = space_add(index, BOX({0, 5, 6}), NULL);
  space_move(index, entry, BOX({0, 1, top - 1}));
  ck_assert_uint_eq(count_meeting(index, BOX({0, 0, 1})), 0);
  ck_assert_uint_eq(count_meeting(index, BOX({0, top - 1, top})), 0);
  space_move(index, entry, BOX({0, 0, top}));
  ck_assert_uint_eq(count_meeting(index, BOX({0, 0, 1})), 1);
  ck_assert_uint_eq(count_meeting(index, BOX({0, top - 1, top})), 1);
  space_index_free(index);
  space_index_free(NULL);
}

TEST(boxes_whose_volume_overflows_a_double_are_found) {
  struct range ranges[100];
  for (uint32_t i = 0; i < COUNT_OF(ranges); i++)
    ranges[i] = (struct range){i, 0, UINT64_MAX};
  struct space_index *index = space_index_new();
  for (uint64_t i = 0; i < 300; i++) {
    ranges[50] = (struct range){50, i, i + 1};
    space_add(index, (struct box){ranges, COUNT_OF(ranges)}, NULL);
  }
  ck_assert_uint_eq(count_meeting(index, BOX({50, 100, 107})), 7);
  space_index_free(index);
}

struct thing {
  struct range ranges[DIMENSIONS];
  size_t count;
  struct space_entry *entry;
  unsigned visits;
};

/* Where the cells of the world lie among the coordinates, and which dimensions may be bounded. */
static const struct world {
  uint64_t origin, unit;
  unsigned always, sometimes;
} worlds[] = {
    {0, 1, 0x0, 0xf},
    {0, 1, 0x1, 0x0},
    {UINT64_MAX - WORLD, 1, 0x5, 0x2},
    {0, UINT64_MAX / WORLD, 0xf, 0x0},
};

static unsigned below(unsigned *seed, uint64_t limit) {
  return (unsigned)rand_r(seed) % (unsigned)limit;
}

static struct box box_of(const struct thing *thing) {
  return (struct box){thing->ranges, thing->count};
}

static void place(struct thing *thing, const struct world *world, unsigned *seed) {
  for (size_t i = 0; i < thing->count; i++) {
    uint64_t length = 1 + below(seed, below(seed, 4) ? 40 : WORLD);
    thing->ranges[i].lower = world->origin + below(seed, WORLD - length + 1) * world->unit;
    thing->ranges[i].upper = thing->ranges[i].lower + length * world->unit;
  }
}

static void nudge(struct thing *thing, const struct world *world, unsigned *seed) {
  for (struct range *range = thing->ranges; range < thing->ranges + thing->count; range++) {
    uint64_t step = below(seed, 4) * world->unit;
    if (below(seed, 2) && range->lower >= step)
      *range = (struct range){range->dimension, range->lower - step, range->upper - step};
    else if (range->upper <= UINT64_MAX - step)
      *range = (struct range){range->dimension, range->lower + step, range->upper + step};
  }
}

static struct thing random_thing(const struct world *world, unsigned bounded, unsigned *seed) {
  struct thing thing = {0};
  for (uint32_t dimension = 0; dimension < DIMENSIONS; dimension++)
    if (bounded >> dimension & 1)
      thing.ranges[thing.count++].dimension = dimension;
  place(&thing, world, seed);
  return thing;
}

static bool things_meet(const struct thing *a, const struct thing *b) {
  for (const struct range *x = a->ranges; x < a->ranges + a->count; x++)
    for (const struct range *y = b->ranges; y < b->ranges + b->count; y++)
      if (x->dimension == y->dimension && !(x->lower < y->upper && y->lower < x->upper))
        return false;
  return true;
}

static void mark_visit(void *context, void *item) {
  (void)context;
  ((struct thing *)item)->visits++;
}

static void compare_search(const struct space_index *index, struct thing *things,
                           struct thing wanted) {
  size_t disagreements = 0;
  space_search(index, box_of(&wanted), mark_visit, NULL);
  for (struct thing *thing = things; thing < things + THINGS; thing++) {
    disagreements += thing->visits != (thing->entry && things_meet(thing, &wanted));
    thing->visits = 0;
  }
  ck_assert_uint_eq(disagreements, 0);
}

TEST(searches_agree_with_brute_force_as_boxes_come_move_and_go, .rows = COUNT_OF(worlds)) {
  static struct thing things[THINGS];
  const struct world *world = &worlds[_i];
  struct space_index *index = space_index_new();
  unsigned seed = (unsigned)_i;
  for (int step = 0; step < STEPS; step++) {
    bool draining = step / (STEPS / 4) % 2;
    struct thing *thing = &things[draining ? (uint64_t)step % THINGS : below(&seed, THINGS)];
    if (thing->entry && below(&seed, 10) < (draining ? 9 : 1)) {
      space_remove(index, thing->entry);
      thing->entry = NULL;
    } else if (thing->entry) {
      (below(&seed, 3) ? nudge : place)(thing, world, &seed);
      space_move(index, thing->entry, box_of(thing));
    } else if (!draining) {
      *thing = random_thing(world, world->always | (world->sometimes & below(&seed, 16)), &seed);
      thing->entry = space_add(index, box_of(thing), thing);
    }
    if (step % 20 == 0)
      compare_search(index, things, random_thing(world, below(&seed, 16), &seed));
  }
  for (struct thing *thing = things; thing < things + THINGS; thing++)
    thing->entry = NULL;
  space_index_free(index);
}

static void search_again(void *context, void *item) {
  *(size_t *)context += count_meeting(item, BOX({0, 0, 10}));
}

TEST(a_visitor_may_search) {
  struct space_index *index = space_index_new();
  for (uint64_t i = 0; i < 100; i++)
    space_add(index, BOX({0, i, i + 1}), index);
  size_t count = 0;
  space_search(index, everywhere, search_again, &count);
  ck_assert_uint_eq(count, 1000);
  space_index_free(index);
}
