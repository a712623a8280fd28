#include "base/heap.h"

static bool precedes(const struct heap_node *a, const struct heap_node *b) {
  for (size_t i = 0; i < HEAP_KEYS; i++)
    if (a->keys[i] != b->keys[i])
      return a->keys[i] < b->keys[i];
  return false;
}

static struct heap_node *at(const struct heap *heap, size_t place) {
  return heap->items[place - 1];
}

static void put(struct heap *heap, size_t place, struct heap_node *node) {
  heap->items[place - 1] = node;
  node->place = place;
}

/* 0 if it has no child. */
static size_t lesser_child(const struct heap *heap, size_t place) {
  size_t left = 2 * place;
  if (left > heap->count)
    return 0;
  return left < heap->count && precedes(at(heap, left + 1), at(heap, left)) ? left + 1 : left;
}

static void sift(struct heap *heap, size_t place, struct heap_node *node) {
  for (; place > 1 && precedes(node, at(heap, place / 2)); place /= 2)
    put(heap, place, at(heap, place / 2));
  for (size_t child; (child = lesser_child(heap, place)) && precedes(at(heap, child), node);
       place = child)
    put(heap, place, at(heap, child));
  put(heap, place, node);
}

void heap_place(struct heap *heap, struct heap_node *node) {
  if (!node->place)
    array_push(heap, node);
  sift(heap, node->place ? node->place : heap->count, node);
}

void heap_remove(struct heap *heap, struct heap_node *node) {
  if (!node->place)
    return;
  struct heap_node *last = heap->items[--heap->count];
  if (last != node)
    sift(heap, node->place, last);
  node->place = 0;
}

struct heap_node *heap_least_but(const struct heap *heap, const struct heap_node *excluded) {
  if (heap_least(heap) != excluded || !excluded)
    return heap_least(heap);
  size_t second = lesser_child(heap, 1);
  return second ? at(heap, second) : NULL;
}
