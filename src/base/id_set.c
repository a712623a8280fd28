#include "base/id_set.h"

bool id_set_add(struct id_set *set, uint32_t id) {
  size_t position = id_set_position(set, id);
  if (position < set->count && set->items[position] == id)
    return false;
  array_open_gap(set, position);
  set->items[position] = id;
  return true;
}

bool id_set_remove(struct id_set *set, uint32_t id) {
  if (!id_set_has(set, id))
    return false;
  array_remove(set, id_set_position(set, id));
  return true;
}

static int compare_ids(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

void id_set_assign(struct id_set *set, const uint32_t *ids, size_t count) {
  set->count = 0;
  if (!count)
    return;
  array_reserve(set, count);
  memmove(set->items, ids, count * sizeof *ids);
  qsort(set->items, count, sizeof *ids, compare_ids);
  for (size_t i = 0; i < count; i++)
    if (!set->count || set->items[set->count - 1] != set->items[i])
      set->items[set->count++] = set->items[i];
}

bool id_set_includes(const struct id_set *set, const struct id_set *subset) {
  ARRAY_EACH (id, subset)
    if (!id_set_has(set, *id))
      return false;
  return true;
}

void id_set_put(struct id_set *set, uint32_t id, bool present) {
  if (present)
    id_set_add(set, id);
  else
    id_set_remove(set, id);
}

void id_set_copy(struct id_set *copy, const struct id_set *original) {
  copy->count = 0;
  ARRAY_EACH (id, original)
    array_push(copy, *id);
}
