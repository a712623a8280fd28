#include "space/tree.h"

#include "base/memory.h"
#include "support/suite.h"

/* A tree of this many boxes is four or five nodes deep, and has about 2,000 nodes. */
enum { SIDE = 128, BOXES = SIDE * SIDE, PITCH = 10, FEW_NODES = 8, SOME_NODES = 50 };

/* Gives the bounds of one box among BOXES. */
typedef void layout(uint64_t i, struct span bounds[2]);

static struct span cell(uint64_t i) {
  return (struct span){i * PITCH, i * PITCH + 1};
}

static void ascending(uint64_t i, struct span bounds[2]) {
  bounds[0] = bounds[1] = cell(i);
}

static void descending_from_the_top(uint64_t i, struct span bounds[2]) {
  bounds[0] = (struct span){UINT64_MAX - i - 1, UINT64_MAX - i};
  bounds[1] = cell(0);
}

static void row_by_row(uint64_t i, struct span bounds[2]) {
  bounds[0] = cell(i % SIDE);
  bounds[1] = cell(i / SIDE);
}

static void scattered(uint64_t i, struct span bounds[2]) {
  row_by_row(i * 6311 % BOXES, bounds);
}

static void in_unlike_units(uint64_t i, struct span bounds[2]) {
  scattered(i, bounds);
  bounds[0] = (struct span){bounds[0].lower << 40, bounds[0].upper << 40};
}

static void identical(uint64_t i, struct span bounds[2]) {
  (void)i;
  row_by_row(0, bounds);
}

static void half_identical(uint64_t i, struct span bounds[2]) {
  scattered(i % 2 * i, bounds);
}

static void nested(uint64_t i, struct span bounds[2]) {
  bounds[0] = bounds[1] = (struct span){BOXES - i, BOXES + i + 1};
}

static void some_huge(uint64_t i, struct span bounds[2]) {
  scattered(i, bounds);
  if (i % 1000 == 0)
    bounds[0] = bounds[1] = (struct span){0, UINT64_MAX};
}

static layout *const layouts[] = {
    ascending, descending_from_the_top, row_by_row, scattered, in_unlike_units,
    identical, half_identical,          nested,     some_huge,
};

static struct branch branches[BOXES];

static void fill(struct tree *tree, layout *lay_out) {
  tree_init(tree, (struct box){(struct range[]){{0, 0, 1}, {1, 0, 1}}, 2});
  for (uint64_t i = 0; i < BOXES; i++) {
    struct span bounds[2];
    lay_out(i, bounds);
    tree_insert(tree, &branches[i], bounds);
  }
}

static void count_branch(void *context, struct branch *branch) {
  (void)branch;
  ++*(size_t *)context;
}

/* Searches at the corners of a sample of the boxes. Each box found may cost one node more. */
static void assert_shallow(const struct tree *tree, layout *lay_out, size_t nodes) {
  size_t searches = 0, work = 0, found = 0;
  for (uint64_t i = 1; i < BOXES; i += 62, searches++) {
    struct span at[2];
    lay_out(i, at);
    struct range corner[] = {{0, at[0].lower, at[0].lower + 1}, {1, at[1].lower, at[1].lower + 1}};
    work += tree_search(tree, (struct box){corner, 2}, count_branch, &found);
  }
  ck_assert_uint_ge(found, searches);
  ck_assert_uint_le(work, searches * nodes + found);
}

TEST(searches_are_shallow_whatever_was_inserted, .rows = COUNT_OF(layouts)) {
  struct tree tree;
  fill(&tree, layouts[_i]);
  assert_shallow(&tree, layouts[_i], FEW_NODES);
  tree_free(&tree);
}

static void scatter_all(struct tree *tree, uint64_t shift) {
  for (uint64_t i = 0; i < BOXES; i++) {
    struct span bounds[2];
    scattered(BOXES - i + shift, bounds);
    tree_remove(tree, &branches[i]);
    tree_insert(tree, &branches[i], bounds);
  }
}

/* The first round leaves nodes that were shaped while both layouts were there. */
TEST(a_tree_recovers_its_shape_when_every_box_moves_elsewhere, .rows = COUNT_OF(layouts)) {
  struct tree tree;
  fill(&tree, layouts[_i]);
  scatter_all(&tree, 0);
  assert_shallow(&tree, scattered, SOME_NODES);
  scatter_all(&tree, 977);
  assert_shallow(&tree, scattered, FEW_NODES);
  tree_free(&tree);
}

TEST(a_tree_shrinks_as_it_empties, .rows = COUNT_OF(layouts)) {
  struct tree tree;
  fill(&tree, layouts[_i]);
  for (size_t i = 1; i < BOXES; i++)
    tree_remove(&tree, &branches[i]);
  size_t found = 0;
  ck_assert_uint_eq(tree_search(&tree, (struct box){0}, count_branch, &found), 1);
  ck_assert_uint_eq(found, 1);
  tree_remove(&tree, &branches[0]);
  ck_assert(tree_is_empty(&tree));
  tree_free(&tree);
}
