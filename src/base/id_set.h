/* A small set of 32-bit ids, kept as a sorted array. All zeros is an empty one. */
#ifndef PLENUM_BASE_ID_SET_H
#define PLENUM_BASE_ID_SET_H

#include <stdbool.h>
#include <stdint.h>

#include "base/array.h"

struct id_set {
  uint32_t *items;
  size_t count, capacity;
};

/* Returns where `id` is, or where it would go. */
static inline size_t id_set_position(const struct id_set *set, uint32_t id) {
  size_t low = 0, high = set->count;
  /* A class's own handles are consecutive, so counting back from the last usually finds one. */
  size_t behind = high ? (uint32_t)(set->items[high - 1] - id) : 0;
  if (behind < high && set->items[high - 1 - behind] == id)
    return high - 1 - behind;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (set->items[middle] < id)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static inline bool id_set_has(const struct id_set *set, uint32_t id) {
  size_t position = id_set_position(set, id);
  return position < set->count && set->items[position] == id;
}

void id_set_copy(struct id_set *copy, const struct id_set *original);
bool id_set_includes(const struct id_set *set, const struct id_set *subset);

/* Adds or removes `id`. */
void id_set_put(struct id_set *set, uint32_t id, bool present);

/* Both return whether the set changed. */
bool id_set_add(struct id_set *set, uint32_t id);
bool id_set_remove(struct id_set *set, uint32_t id);

/* Makes the set hold exactly these ids, which may be unsorted and repeated. */
void id_set_assign(struct id_set *set, const uint32_t *ids, size_t count);

#endif
