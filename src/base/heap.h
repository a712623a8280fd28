/* A priority queue whose nodes live inside its items, so that any can be moved or removed in
 * logarithmic time. All zeros is an empty one. */
#ifndef PLENUM_BASE_HEAP_H
#define PLENUM_BASE_HEAP_H

#include <stdbool.h>
#include <stdint.h>

#include "base/array.h"

enum { HEAP_KEYS = 3 };

/* All zeros is a node that is in no heap. */
struct heap_node {
  uint64_t keys[HEAP_KEYS]; /* the later ones break ties */
  size_t place;             /* from 1 */
};

struct heap {
  struct heap_node **items;
  size_t count, capacity;
};

/* Adds a node, or moves it after its keys have changed. */
void heap_place(struct heap *heap, struct heap_node *node);
/* Does nothing to a node that is not in it. */
void heap_remove(struct heap *heap, struct heap_node *node);

/* These return NULL if there is none. */
static inline struct heap_node *heap_least(const struct heap *heap) {
  return heap->count ? heap->items[0] : NULL;
}
struct heap_node *heap_least_but(const struct heap *heap, const struct heap_node *excluded);

#endif
