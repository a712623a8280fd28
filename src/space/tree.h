/* An R-tree of boxes that all bound the same dimensions. Every leaf is at the same depth, whatever
 * the order of insertion, and the functions here recurse no deeper than that. */
#ifndef PLENUM_SPACE_TREE_H
#define PLENUM_SPACE_TREE_H

#include "space/index.h"

/* A range on one axis. An array with one for each axis of a tree is called `bounds`. */
struct span {
  uint64_t lower, upper;
};

/* What a node holds. The user embeds one in each thing that it inserts. */
struct branch {
  struct node *parent;
};

struct tree {
  uint32_t *dimensions; /* of each axis */
  size_t axes;
  struct node *root;
  struct node *spare_nodes; /* kept, so that removing and inserting again allocates nothing */
  unsigned seed;
};

typedef void branch_visitor(void *context, struct branch *branch);

/* Takes its dimensions from `box`. */
void tree_init(struct tree *tree, struct box box);
void tree_free(struct tree *tree);
bool tree_is_empty(const struct tree *tree);

void tree_insert(struct tree *tree, struct branch *branch, const struct span *bounds);
void tree_remove(struct tree *tree, struct branch *branch);

/* Visits what was inserted with bounds that meet `box`, which may bound any dimensions. Returns the
 * work done, as the number of nodes looked into. */
size_t tree_search(const struct tree *tree, struct box box, branch_visitor *visit, void *context);

#endif
