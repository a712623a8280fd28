#include "base/name_map.h"

#include <string.h>
#include <sys/auxv.h>

#include "base/memory.h"

#define HASH_PRIME ((UINT64_C(1) << 61) - 1)

static uint64_t hash_key;

__attribute__((constructor)) static void choose_hash_key(void) {
  uint64_t seed[2];
  /* NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel passes the address as a number */
  memcpy(seed, (const void *)getauxval(AT_RANDOM), sizeof seed);
  hash_key = (seed[0] * UINT64_C(0x9e3779b97f4a7c15) ^ seed[1]) % HASH_PRIME;
}

/* The name is a polynomial, evaluated at the secret key modulo a prime. */
uint64_t name_hash(const char *name) {
  uint64_t hash = 1;
  for (size_t left = strlen(name); left;) {
    size_t step = left < 7 ? left : 7;
    uint64_t term = 0;
    for (size_t i = 0; i < step; i++)
      term = term << 8 | (uint8_t)*name++;
    left -= step;
    __extension__ unsigned __int128 product = (unsigned __int128)(hash + term) * hash_key;
    hash = ((uint64_t)(product & HASH_PRIME) + (uint64_t)(product >> 61)) % HASH_PRIME;
  }
  return hash + 1;
}

static struct name_entry *find(struct name_entry *entry, const char *name) {
  while (entry && strcmp(entry->name, name) != 0)
    entry = entry->same_hash;
  return entry;
}

void *name_map_get(const struct name_map *map, const char *name) {
  const struct name_entry *entry = find(id_map_get(&map->by_hash, name_hash(name)), name);
  return entry ? entry->value : NULL;
}

void name_map_put(struct name_map *map, const char *name, void *value) {
  uint64_t hash = name_hash(name);
  struct name_entry *first = id_map_get(&map->by_hash, hash);
  struct name_entry *entry = find(first, name);
  if (!entry) {
    entry = NEW(struct name_entry);
    entry->same_hash = first;
    id_map_put(&map->by_hash, hash, entry);
    map->count++;
  }
  entry->name = name;
  entry->value = value;
}

void *name_map_remove(struct name_map *map, const char *name) {
  uint64_t hash = name_hash(name);
  struct name_entry *first = id_map_get(&map->by_hash, hash);
  struct name_entry *entry = find(first, name);
  if (!entry)
    return NULL;
  void *value = entry->value;
  /* The first of the chain is the one that goes, once it has moved into the gap. */
  entry->name = first->name;
  entry->value = first->value;
  if (first->same_hash)
    id_map_put(&map->by_hash, hash, first->same_hash);
  else
    id_map_remove(&map->by_hash, hash);
  free(first);
  map->count--;
  return value;
}

void name_map_free(struct name_map *map) {
  ID_MAP_EACH (bucket, &map->by_hash) {
    for (struct name_entry *entry = bucket->value, *next = NULL; entry; entry = next) {
      next = entry->same_hash;
      free(entry);
    }
  }
  id_map_free(&map->by_hash);
  map->count = 0;
}
