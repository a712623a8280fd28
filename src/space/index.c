/* There is a tree for each set of dimensions in use. It knows an entry by loose bounds, which leave
 * a moving box some room, so that most small moves do not touch it. */
#include "space/index.h"

#include "base/chain.h"
#include "space/tree.h"

/* The room on each side of a box is its length divided by this. */
enum { ROOM_DIVISOR = 4 };

struct group {
  struct link link;
  struct tree tree;
};

struct space_index {
  struct chain groups;
};

struct space_entry {
  struct branch branch;
  struct group *group;
  void *item;
  struct range ranges[]; /* followed by the loose bounds */
};

struct search {
  struct box box;
  size_t axes;
  void (*visit)(void *context, void *item);
  void *context;
};

bool boxes_meet(struct box a, struct box b) {
  for (size_t i = 0, j = 0; i < a.count && j < b.count;) {
    struct range first = a.ranges[i], second = b.ranges[j];
    if (first.dimension == second.dimension &&
        (first.upper <= second.lower || second.upper <= first.lower))
      return false;
    i += first.dimension <= second.dimension;
    j += second.dimension <= first.dimension;
  }
  return true;
}

static bool has_dimensions_of(const struct tree *tree, struct box box) {
  if (tree->axes != box.count)
    return false;
  for (size_t axis = 0; axis < box.count; axis++)
    if (tree->dimensions[axis] != box.ranges[axis].dimension)
      return false;
  return true;
}

static struct group *group_for(struct space_index *index, struct box box) {
  CHAIN_EACH (group, &index->groups, struct group, link)
    if (has_dimensions_of(&group->tree, box))
      return group;
  struct group *group = NEW(struct group);
  tree_init(&group->tree, box);
  chain_append(&index->groups, &group->link);
  return group;
}

static void free_entry(void *context, struct branch *branch) {
  (void)context;
  free(CONTAINER_OF(branch, struct space_entry, branch));
}

static void free_group(struct group *group) {
  tree_search(&group->tree, (struct box){0}, free_entry, NULL);
  tree_free(&group->tree);
  free(group);
}

struct space_index *space_index_new(void) {
  return NEW(struct space_index);
}

void space_index_free(struct space_index *index) {
  if (!index)
    return;
  CHAIN_EACH (group, &index->groups, struct group, link)
    free_group(group);
  free(index);
}

static struct span *loose_bounds(struct space_entry *entry, size_t axes) {
  return (struct span *)(entry->ranges + axes);
}

static struct span with_room(struct range range) {
  uint64_t room = (range.upper - range.lower) / ROOM_DIVISOR;
  return (struct span){range.lower > room ? range.lower - room : 0,
                       range.upper < UINT64_MAX - room ? range.upper + room : UINT64_MAX};
}

/* A box that has shrunk to under half of its bounds would get in the way of too many searches. */
static bool still_fits(struct range range, struct span loose) {
  return loose.lower <= range.lower && range.upper <= loose.upper &&
         range.upper - range.lower >= (loose.upper - loose.lower) / 2;
}

struct space_entry *space_add(struct space_index *index, struct box box, void *item) {
  struct space_entry *entry =
      allocate(1, sizeof *entry + box.count * (sizeof(struct range) + sizeof(struct span)));
  entry->group = group_for(index, box);
  entry->item = item;
  struct span *loose = loose_bounds(entry, box.count);
  for (size_t axis = 0; axis < box.count; axis++) {
    entry->ranges[axis] = box.ranges[axis];
    loose[axis] = with_room(box.ranges[axis]);
  }
  tree_insert(&entry->group->tree, &entry->branch, loose);
  return entry;
}

void space_move(struct space_index *index, struct space_entry *entry, struct box box) {
  (void)index;
  struct span *loose = loose_bounds(entry, box.count);
  bool fits = true;
  for (size_t axis = 0; axis < box.count; axis++) {
    entry->ranges[axis] = box.ranges[axis];
    fits &= still_fits(box.ranges[axis], loose[axis]);
  }
  if (fits)
    return;
  for (size_t axis = 0; axis < box.count; axis++)
    loose[axis] = with_room(box.ranges[axis]);
  tree_remove(&entry->group->tree, &entry->branch);
  tree_insert(&entry->group->tree, &entry->branch, loose);
}

void space_remove(struct space_index *index, struct space_entry *entry) {
  struct group *group = entry->group;
  tree_remove(&group->tree, &entry->branch);
  free(entry);
  if (!tree_is_empty(&group->tree))
    return;
  chain_remove(&index->groups, &group->link);
  free_group(group);
}

static void visit_if_it_meets(void *context, struct branch *branch) {
  const struct search *search = context;
  const struct space_entry *entry = CONTAINER_OF(branch, struct space_entry, branch);
  if (boxes_meet((struct box){entry->ranges, search->axes}, search->box))
    search->visit(search->context, entry->item);
}

void space_search(const struct space_index *index, struct box box,
                  void (*visit)(void *context, void *item), void *context) {
  CHAIN_EACH (group, &index->groups, struct group, link) {
    struct search search = {box, group->tree.axes, visit, context};
    tree_search(&group->tree, box, visit_if_it_meets, &search);
  }
}
