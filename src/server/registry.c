#include "server/registry.h"

#include <pthread.h>

#include "base/name_map.h"

struct registry {
  pthread_mutex_t lock;
  struct chain entries; /* oldest first */
  struct name_map by_name;
};

struct entry {
  struct link link;
  char *name, *time_implementation;
};

static bool add(void *context, const char *name, const char *time_implementation, size_t limit) {
  struct registry *registry = context;
  pthread_mutex_lock(&registry->lock);
  bool has_room = registry->entries.count < limit;
  if (has_room) {
    struct entry *entry = NEW(struct entry);
    entry->name = copy_text(name);
    entry->time_implementation = copy_text(time_implementation);
    chain_append(&registry->entries, &entry->link);
    name_map_put(&registry->by_name, entry->name, entry);
  }
  pthread_mutex_unlock(&registry->lock);
  return has_room;
}

static void remove_entry(void *context, const char *name) {
  struct registry *registry = context;
  pthread_mutex_lock(&registry->lock);
  struct entry *entry = name_map_remove(&registry->by_name, name);
  chain_remove(&registry->entries, &entry->link);
  pthread_mutex_unlock(&registry->lock);
  free(entry->name);
  free(entry->time_implementation);
  free(entry);
}

static void list(void *context, struct buffer *out) {
  struct registry *registry = context;
  pthread_mutex_lock(&registry->lock);
  CHAIN_EACH (entry, &registry->entries, struct entry, link) {
    buffer_put_text(out, entry->name);
    buffer_put_text(out, entry->time_implementation);
  }
  pthread_mutex_unlock(&registry->lock);
}

struct registry *registry_new(void) {
  struct registry *registry = NEW(struct registry);
  pthread_mutex_init(&registry->lock, NULL);
  return registry;
}

void registry_free(struct registry *registry) {
  name_map_free(&registry->by_name);
  pthread_mutex_destroy(&registry->lock);
  free(registry);
}

struct directory registry_directory(struct registry *registry) {
  return (struct directory){registry, add, remove_entry, list};
}

size_t registry_count(struct registry *registry) {
  pthread_mutex_lock(&registry->lock);
  size_t count = registry->entries.count;
  pthread_mutex_unlock(&registry->lock);
  return count;
}
