/* A hash map from text to pointers. All zeros is an empty one. It does not copy its keys: each
 * must last as long as its entry, so it is usually a member of the value. */
#ifndef PLENUM_BASE_NAME_MAP_H
#define PLENUM_BASE_NAME_MAP_H

#include "base/id_map.h"

struct name_entry {
  const char *name;
  void *value;
  struct name_entry *same_hash;
};

struct name_map {
  struct id_map by_hash;
  size_t count;
};

/* The order differs from run to run. The body must not add to the map or remove from it. */
#define NAME_MAP_EACH(entry, map)                                                                  \
  ID_MAP_EACH (entry##_bucket, &(map)->by_hash)                                                    \
    for (struct name_entry *entry = entry##_bucket->value; entry; entry = entry->same_hash)

void *name_map_get(const struct name_map *map, const char *name);
void name_map_put(struct name_map *map, const char *name, void *value);
/* Returns the value that was there, or NULL. */
void *name_map_remove(struct name_map *map, const char *name);
/* Does not look at the keys, so they may have been freed. */
void name_map_free(struct name_map *map);

/* Never 0. Keyed afresh in each process, so that nobody can choose names that collide. */
uint64_t name_hash(const char *name);

#endif
