/* The nodes of a tree, and the geometry of their bounds. */
#ifndef PLENUM_SPACE_NODE_H
#define PLENUM_SPACE_NODE_H

#include "space/tree.h"

/* A node splits when it is full, and dissolves below the minimum unless it is the root. */
enum { NODE_MINIMUM = 5, NODE_FULL = 16 };

struct node {
  struct branch branch;
  unsigned count;
  unsigned level; /* 0 holds the user's branches, and the others hold nodes */
  struct branch *children[NODE_FULL];
  struct span bounds[]; /* of each child in turn */
};

/* Sorts the children of a full node, and returns how many of the first should stay in it. */
unsigned plan_split(struct tree *tree, const struct node *node, unsigned order[NODE_FULL]);

static inline struct node *as_node(struct branch *branch) {
  return (struct node *)branch;
}

static inline struct span span_of(const struct tree *tree, const struct node *node, unsigned slot,
                                  size_t axis) {
  return node->bounds[slot * tree->axes + axis];
}

static inline struct span span_around(struct span a, struct span b) {
  return (struct span){a.lower < b.lower ? a.lower : b.lower,
                       a.upper > b.upper ? a.upper : b.upper};
}

/* Scaled so that a product of 31 lengths stays within a double. Lengths only guide the shape of a
 * tree: what a search finds never depends on them. */
static inline double span_length(struct span span) {
  return (double)(span.upper - span.lower) * 0x1p-32;
}

#endif
