#include "space/tree.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "space/node.h"

static struct node *take_node(struct tree *tree, unsigned level) {
  struct node *node = tree->spare_nodes;
  if (node)
    tree->spare_nodes = node->branch.parent;
  else
    node = allocate(1, sizeof *node + NODE_FULL * tree->axes * sizeof(struct span));
  node->branch.parent = NULL;
  node->count = 0;
  node->level = level;
  return node;
}

static void spare_node(struct tree *tree, struct node *node) {
  node->branch.parent = tree->spare_nodes;
  tree->spare_nodes = node;
}

static void free_nodes(struct node *node) {
  for (unsigned slot = 0; node->level && slot < node->count; slot++)
    free_nodes(as_node(node->children[slot]));
  free(node);
}

void tree_init(struct tree *tree, struct box box) {
  *tree = (struct tree){.dimensions = NEW_ARRAY(uint32_t, box.count), .axes = box.count};
  for (size_t axis = 0; axis < box.count; axis++)
    tree->dimensions[axis] = box.ranges[axis].dimension;
  tree->root = take_node(tree, 0);
}

void tree_free(struct tree *tree) {
  free_nodes(tree->root);
  while (tree->spare_nodes)
    free(take_node(tree, 0));
  free(tree->dimensions);
}

bool tree_is_empty(const struct tree *tree) {
  return tree->root->count == 0;
}

static struct span *bounds_at(const struct tree *tree, struct node *node, unsigned slot) {
  return node->bounds + slot * tree->axes;
}

static unsigned slot_of(const struct branch *branch) {
  unsigned slot = 0;
  while (branch->parent->children[slot] != branch)
    slot++;
  return slot;
}

/* Returns the place for its bounds. */
static struct span *attach(const struct tree *tree, struct node *node, struct branch *branch) {
  branch->parent = node;
  node->children[node->count] = branch;
  return bounds_at(tree, node, node->count++);
}

static void detach(const struct tree *tree, struct branch *branch) {
  struct node *node = branch->parent;
  unsigned slot = slot_of(branch), last = --node->count;
  node->children[slot] = node->children[last];
  memmove(bounds_at(tree, node, slot), bounds_at(tree, node, last),
          tree->axes * sizeof(struct span));
}

/* Makes the bounds that its parent has for a node tight. Returns whether they changed. */
static bool refit(const struct tree *tree, struct node *node) {
  if (!node->branch.parent)
    return false;
  struct span *bounds = bounds_at(tree, node->branch.parent, slot_of(&node->branch));
  bool changed = false;
  for (size_t axis = 0; axis < tree->axes; axis++) {
    struct span all = span_of(tree, node, 0, axis);
    for (unsigned slot = 1; slot < node->count; slot++)
      all = span_around(all, span_of(tree, node, slot, axis));
    changed |= all.lower != bounds[axis].lower || all.upper != bounds[axis].upper;
    bounds[axis] = all;
  }
  return changed;
}

static void split(struct tree *tree, struct node *node) {
  unsigned order[NODE_FULL];
  unsigned staying = plan_split(tree, node, order);
  struct node *sibling = take_node(tree, node->level);
  struct branch *leaving[NODE_FULL];
  for (unsigned i = staying; i < NODE_FULL; i++)
    leaving[i] = node->children[order[i]];
  for (unsigned i = staying; i < NODE_FULL; i++) {
    memcpy(bounds_at(tree, sibling, sibling->count), bounds_at(tree, node, slot_of(leaving[i])),
           tree->axes * sizeof(struct span));
    detach(tree, leaving[i]);
    attach(tree, sibling, leaving[i]);
  }
  if (node == tree->root) {
    tree->root = take_node(tree, node->level + 1);
    attach(tree, tree->root, &node->branch);
  }
  attach(tree, node->branch.parent, &sibling->branch);
  refit(tree, node);
  refit(tree, sibling);
}

/* The child that would grow least. One box's share of its volume counts too, or a child that holds
 * a huge box would never grow and would collect small ones from everywhere. A larger share would
 * make neighbours overlap. */
static unsigned best_slot(const struct tree *tree, const struct node *node,
                          const struct span *bounds) {
  double share = 1;
  for (unsigned level = 0; level < node->level; level++)
    share /= NODE_FULL;
  unsigned best = 0;
  double least = INFINITY;
  for (unsigned slot = 0; slot < node->count; slot++) {
    double before = 1, after = 1;
    for (size_t axis = 0; axis < tree->axes; axis++) {
      struct span span = span_of(tree, node, slot, axis);
      before *= span_length(span);
      after *= span_length(span_around(span, bounds[axis]));
    }
    double cost = after - before + before * share;
    if (cost < least) {
      least = cost;
      best = slot;
    }
  }
  return best;
}

static void insert_at_level(struct tree *tree, struct branch *branch, const struct span *bounds,
                            unsigned level) {
  struct node *node = tree->root;
  while (node->level > level) {
    unsigned slot = best_slot(tree, node, bounds);
    struct span *around = bounds_at(tree, node, slot);
    for (size_t axis = 0; axis < tree->axes; axis++)
      around[axis] = span_around(around[axis], bounds[axis]);
    node = as_node(node->children[slot]);
  }
  memcpy(attach(tree, node, branch), bounds, tree->axes * sizeof *bounds);
  for (; node->count == NODE_FULL; node = node->branch.parent)
    split(tree, node);
}

void tree_insert(struct tree *tree, struct branch *branch, const struct span *bounds) {
  insert_at_level(tree, branch, bounds, 0);
}

void tree_remove(struct tree *tree, struct branch *branch) {
  struct node *node = branch->parent;
  detach(tree, branch);
  if (node == tree->root || node->count >= NODE_MINIMUM) {
    while (refit(tree, node))
      node = node->branch.parent;
    if (tree->root->level && tree->root->count == 1) {
      node = tree->root;
      tree->root = as_node(node->children[0]);
      tree->root->branch.parent = NULL;
      spare_node(tree, node);
    }
    return;
  }
  /* Finding each orphan the best place afresh is what keeps the tree tidy as boxes wander. */
  tree_remove(tree, &node->branch);
  for (unsigned slot = 0; slot < node->count; slot++)
    insert_at_level(tree, node->children[slot], bounds_at(tree, node, slot), node->level);
  spare_node(tree, node);
}

/* A bit for each child whose bounds meet the box. */
static unsigned meeting_slots(const struct tree *tree, const struct node *node, struct box box) {
  unsigned slots = (1U << node->count) - 1;
  size_t axis = 0;
  for (size_t i = 0; i < box.count && slots; i++) {
    struct range range = box.ranges[i];
    while (axis < tree->axes && tree->dimensions[axis] < range.dimension)
      axis++;
    if (axis == tree->axes || tree->dimensions[axis] != range.dimension)
      continue;
    unsigned meeting = 0;
    for (unsigned slot = 0; slot < node->count; slot++) {
      struct span span = span_of(tree, node, slot, axis);
      meeting |= (unsigned)((span.lower < range.upper) & (range.lower < span.upper)) << slot;
    }
    slots &= meeting;
  }
  return slots;
}

static size_t search_node(const struct tree *tree, const struct node *node, struct box box,
                          branch_visitor *visit, void *context) {
  size_t work = 1;
  for (unsigned slots = meeting_slots(tree, node, box); slots; slots &= slots - 1) {
    struct branch *child = node->children[__builtin_ctz(slots)];
    if (node->level)
      work += search_node(tree, as_node(child), box, visit, context);
    else
      visit(context, child);
  }
  return work;
}

size_t tree_search(const struct tree *tree, struct box box, branch_visitor *visit, void *context) {
  return search_node(tree, tree->root, box, visit, context);
}
