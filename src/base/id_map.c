#include "base/id_map.h"

#include "base/memory.h"

enum { SMALLEST_CAPACITY = 8, RUN_BITS = 2 };

/* Ids mostly come in sequence. Keeping each short run of them together saves cache misses. */
static size_t home_of(const struct id_map *map, uint64_t id) {
  uint64_t mixed = (id >> RUN_BITS) * UINT64_C(0x9e3779b97f4a7c15);
  return ((mixed >> 32 << RUN_BITS) + (id & ((1 << RUN_BITS) - 1))) & (map->capacity - 1);
}

/* Returns the entry of `id`, or the empty one where it belongs. */
static struct id_entry *probe(const struct id_map *map, uint64_t id) {
  size_t at = home_of(map, id);
  while (map->entries[at].id && map->entries[at].id != id)
    at = (at + 1) & (map->capacity - 1);
  return &map->entries[at];
}

static void resize(struct id_map *map, size_t capacity) {
  struct id_map old = *map;
  map->entries = NEW_ARRAY(struct id_entry, capacity);
  map->capacity = capacity;
  ID_MAP_EACH (entry, &old)
    *probe(map, entry->id) = *entry;
  free(old.entries);
}

void *id_map_get(const struct id_map *map, uint64_t id) {
  return map->count ? probe(map, id)->value : NULL;
}

void id_map_put(struct id_map *map, uint64_t id, void *value) {
  if (map->count * 8 >= map->capacity * 5)
    resize(map, map->capacity ? map->capacity * 2 : SMALLEST_CAPACITY);
  struct id_entry *entry = probe(map, id);
  map->count += !entry->id;
  *entry = (struct id_entry){id, value};
}

/* Pulls later entries back over a gap, so that none is cut off from its home. */
static void close_gap(struct id_map *map, size_t gap) {
  size_t mask = map->capacity - 1;
  for (size_t at = (gap + 1) & mask; map->entries[at].id; at = (at + 1) & mask) {
    if (((at - home_of(map, map->entries[at].id)) & mask) >= ((at - gap) & mask)) {
      map->entries[gap] = map->entries[at];
      gap = at;
    }
  }
  map->entries[gap] = (struct id_entry){0};
}

void *id_map_remove(struct id_map *map, uint64_t id) {
  struct id_entry *entry = map->count ? probe(map, id) : NULL;
  if (!entry || !entry->id)
    return NULL;
  void *value = entry->value;
  close_gap(map, (size_t)(entry - map->entries));
  if (--map->count * 16 < map->capacity && map->capacity > (size_t)SMALLEST_CAPACITY * 4)
    resize(map, map->capacity / 4);
  return value;
}

struct id_entry *id_map_next(const struct id_map *map, struct id_entry *after) {
  for (size_t at = after ? (size_t)(after - map->entries) + 1 : 0; at < map->capacity; at++)
    if (map->entries[at].id)
      return &map->entries[at];
  return NULL;
}

static int compare_ids(const void *left, const void *right) {
  uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
  return (a > b) - (a < b);
}

uint64_t *id_map_sorted_ids(const struct id_map *map) {
  uint64_t *ids = NEW_ARRAY(uint64_t, map->count);
  size_t count = 0;
  ID_MAP_EACH (entry, map)
    ids[count++] = entry->id;
  qsort(ids, count, sizeof *ids, compare_ids);
  return ids;
}

void id_map_free(struct id_map *map) {
  free(map->entries);
  *map = (struct id_map){0};
}
