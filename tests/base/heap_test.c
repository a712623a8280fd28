#include "base/heap.h"

#include "support/suite.h"

enum { NODES = 40, STEPS = 20000 };

/* The keys are small, so one number orders them as the heap should. */
static uint64_t weight_of(const struct heap_node *node) {
  return node ? node->keys[0] * 100 + node->keys[1] * 10 + node->keys[2] : UINT64_MAX;
}

static uint64_t least_weight(const struct heap_node *nodes, const struct heap_node *excluded) {
  uint64_t least = UINT64_MAX;
  for (const struct heap_node *node = nodes; node < nodes + NODES; node++)
    if (node->place && node != excluded && weight_of(node) < least)
      least = weight_of(node);
  return least;
}

TEST(a_heap_has_its_least_at_hand_as_nodes_come_move_and_go) {
  struct heap heap = {0};
  struct heap_node nodes[NODES] = {0};
  unsigned seed = 1;
  size_t wrong = 0;
  for (int step = 0; step < STEPS; step++) {
    struct heap_node *node = &nodes[rand_r(&seed) % NODES], *least = NULL;
    bool removes = rand_r(&seed) % 8 < step / 500 % 9;
    if (removes) {
      heap_remove(&heap, node);
    } else {
      for (size_t i = 0; i < HEAP_KEYS; i++)
        node->keys[i] = (uint64_t)rand_r(&seed) % 4;
      heap_place(&heap, node);
    }
    least = heap_least(&heap);
    wrong += removes != !node->place;
    wrong += weight_of(least) != least_weight(nodes, NULL);
    wrong += weight_of(heap_least_but(&heap, least)) != least_weight(nodes, least);
    wrong += weight_of(heap_least_but(&heap, node)) != least_weight(nodes, node);
  }
  ck_assert_uint_eq(wrong, 0);
  array_free(&heap);
}
