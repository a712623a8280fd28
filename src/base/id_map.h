/* A hash map from ids to pointers. All zeros is an empty one. Neither ids nor values are 0. The
 * order of iteration depends on nothing but the calls made, so that seeded runs repeat. */
#ifndef PLENUM_BASE_ID_MAP_H
#define PLENUM_BASE_ID_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct id_entry {
  uint64_t id;
  void *value;
};

struct id_map {
  struct id_entry *entries;
  size_t count, capacity;
};

/* The body must not add to the map or remove from it. */
#define ID_MAP_EACH(entry, map)                                                                    \
  for (struct id_entry *entry = id_map_next(map, NULL); entry; entry = id_map_next(map, entry))

void *id_map_get(const struct id_map *map, uint64_t id);
void id_map_put(struct id_map *map, uint64_t id, void *value);
/* Returns the value that was there, or NULL. */
void *id_map_remove(struct id_map *map, uint64_t id);
/* For a map whose values are numbers. 0 stands for none. */
static inline uint32_t id_map_get_number(const struct id_map *map, uint64_t id) {
  return (uint32_t)(uintptr_t)id_map_get(map, id);
}

static inline void id_map_put_number(struct id_map *map, uint64_t id, uint32_t number) {
  id_map_put(map, id, (void *)(uintptr_t)number); /* NOLINT(performance-no-int-to-ptr) */
}

struct id_entry *id_map_next(const struct id_map *map, struct id_entry *after);
/* Returns the ids in ascending order, for the caller to free. */
uint64_t *id_map_sorted_ids(const struct id_map *map);
void id_map_free(struct id_map *map);

#endif
