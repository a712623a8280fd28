/* Where to cut a full node, after the R*-tree: along the axis that leaves the squarest halves, and
 * there at the place that leaves the least volume. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "space/node.h"

enum { SAMPLES = 8, LAST_CUT = NODE_FULL - NODE_MINIMUM };

/* The two halves that a cut before each position would leave. */
struct cuts {
  double front_volume[NODE_FULL], back_volume[NODE_FULL];
  double outline; /* of all halves together */
};

static bool has_earlier_middle(struct span a, struct span b) {
  return (unsigned __int128)a.lower + a.upper < (unsigned __int128)b.lower + b.upper;
}

static void sort_spans(const struct span *spans, size_t stride, unsigned count, unsigned *order) {
  for (unsigned next = 0; next < count; next++) {
    unsigned at = next;
    for (; at && has_earlier_middle(spans[next * stride], spans[order[at - 1] * stride]); at--)
      order[at] = order[at - 1];
    order[at] = next;
  }
}

/* How far the boxes spread along an axis. Each dimension has its own unit, so "square" means
 * nothing until lengths are divided by this. A sample without its extremes serves better than the
 * bounds of the root, which one huge or distant box can stretch. */
static double spread(const struct tree *tree, const struct node *const leaves[SAMPLES],
                     size_t axis) {
  struct span spans[SAMPLES];
  unsigned order[SAMPLES];
  for (unsigned i = 0; i < SAMPLES; i++)
    spans[i] = span_of(tree, leaves[i], i % leaves[i]->count, axis);
  sort_spans(spans, 1, SAMPLES, order);
  return span_length(span_around(spans[order[1]], spans[order[SAMPLES - 2]]));
}

static const struct node *random_leaf(struct tree *tree) {
  const struct node *node = tree->root;
  while (node->level)
    node = as_node(node->children[(unsigned)rand_r(&tree->seed) % node->count]);
  return node;
}

static struct cuts measure_cuts(const struct tree *tree, const struct node *node,
                                const unsigned *order, const struct node *const leaves[SAMPLES]) {
  struct cuts cuts = {0};
  for (unsigned cut = NODE_MINIMUM; cut <= LAST_CUT; cut++)
    cuts.front_volume[cut] = cuts.back_volume[cut] = 1;
  for (size_t axis = 0; axis < tree->axes; axis++) {
    struct span front = span_of(tree, node, order[0], axis);
    struct span back = span_of(tree, node, order[NODE_FULL - 1], axis);
    double lengths = 0;
    for (unsigned size = 2; size <= LAST_CUT; size++) {
      front = span_around(front, span_of(tree, node, order[size - 1], axis));
      back = span_around(back, span_of(tree, node, order[NODE_FULL - size], axis));
      if (size < NODE_MINIMUM)
        continue;
      cuts.front_volume[size] *= span_length(front);
      cuts.back_volume[NODE_FULL - size] *= span_length(back);
      lengths += span_length(front) + span_length(back);
    }
    cuts.outline += lengths / spread(tree, leaves, axis);
  }
  return cuts;
}

static unsigned best_cut(const struct cuts *cuts) {
  unsigned best = NODE_FULL / 2;
  for (unsigned cut = NODE_MINIMUM; cut <= LAST_CUT; cut++)
    if (cuts->front_volume[cut] + cuts->back_volume[cut] <
        cuts->front_volume[best] + cuts->back_volume[best])
      best = cut;
  return best;
}

unsigned plan_split(struct tree *tree, const struct node *node, unsigned order[NODE_FULL]) {
  const struct node *leaves[SAMPLES];
  for (unsigned i = 0; i < SAMPLES; i++)
    leaves[i] = random_leaf(tree);
  for (unsigned slot = 0; slot < NODE_FULL; slot++)
    order[slot] = slot;
  struct cuts best = {.outline = INFINITY};
  for (size_t axis = 0; axis < tree->axes; axis++) {
    unsigned sorted[NODE_FULL];
    sort_spans(node->bounds + axis, tree->axes, NODE_FULL, sorted);
    struct cuts cuts = measure_cuts(tree, node, sorted, leaves);
    if (cuts.outline < best.outline) {
      best = cuts;
      memcpy(order, sorted, sizeof sorted);
    }
  }
  return best_cut(&best);
}
