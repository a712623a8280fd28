#include "sip/answerer/identity/recent.h"

void *recent_find(const struct recent *recent, uint64_t key) {
  return id_map_get(&recent->by_key, key);
}

static void forget_oldest(struct recent *recent) {
  struct recent_entry *oldest = CHAIN_ITEM(recent->order.first, struct recent_entry, link);
  if (oldest->key > recent->highest_forgotten)
    recent->highest_forgotten = oldest->key;
  chain_remove(&recent->order, &oldest->link);
  id_map_remove(&recent->by_key, oldest->key);
  free(oldest);
}

void *recent_touch(struct recent *recent, uint64_t key, size_t size) {
  struct recent_entry *entry = recent_find(recent, key);
  if (entry) {
    chain_remove(&recent->order, &entry->link);
  } else {
    if (recent->order.count == RECENT_CAPACITY)
      forget_oldest(recent);
    entry = allocate(1, size);
    entry->key = key;
    id_map_put(&recent->by_key, key, entry);
  }
  chain_append(&recent->order, &entry->link);
  return entry;
}

void recent_free(struct recent *recent) {
  ID_MAP_EACH (entry, &recent->by_key)
    free(entry->value);
  id_map_free(&recent->by_key);
}
