#include "bfcp/floor_ids.h"

/* A subject with an id, a subject that waits, or an id that rests. */
struct entry {
  struct link link;
  uint64_t subject, rests_until;
  uint16_t id;
};

void floor_ids_tick(struct floor_ids *ids, uint64_t now) {
  CHAIN_EACH (rested, &ids->resting, struct entry, link) {
    struct entry *heir = CHAIN_ITEM(ids->waiting.first, struct entry, link);
    if (!heir || now < rested->rests_until)
      return;
    chain_remove(&ids->waiting, &heir->link);
    heir->id = rested->id;
    ids->subjects.items[heir->id - 1] = heir->subject;
    chain_remove(&ids->resting, &rested->link);
    free(rested);
  }
}

bool floor_ids_add(struct floor_ids *ids, uint64_t subject, uint64_t now) {
  struct entry *entry = id_map_get(&ids->entries, subject);
  if (entry)
    return entry->id;
  entry = NEW(struct entry);
  entry->subject = subject;
  id_map_put(&ids->entries, subject, entry);
  if (ids->subjects.count < UINT16_MAX) {
    array_push(&ids->subjects, subject);
    entry->id = (uint16_t)ids->subjects.count;
  } else {
    chain_append(&ids->waiting, &entry->link);
    floor_ids_tick(ids, now);
  }
  return entry->id;
}

uint16_t floor_ids_remove(struct floor_ids *ids, uint64_t subject, uint64_t now) {
  struct entry *entry = id_map_remove(&ids->entries, subject);
  if (!entry)
    return 0;
  if (!entry->id) {
    chain_remove(&ids->waiting, &entry->link);
    free(entry);
    return 0;
  }
  ids->subjects.items[entry->id - 1] = 0;
  entry->rests_until = now + FLOOR_ID_REST;
  chain_append(&ids->resting, &entry->link);
  return entry->id;
}

void floor_ids_free(struct floor_ids *ids) {
  ID_MAP_EACH (each, &ids->entries)
    free(each->value);
  CHAIN_EACH (entry, &ids->resting, struct entry, link)
    free(entry);
  id_map_free(&ids->entries);
  array_free(&ids->subjects);
  *ids = (struct floor_ids){0};
}

uint16_t floor_id_of(const struct floor_ids *ids, uint64_t subject) {
  const struct entry *entry = id_map_get(&ids->entries, subject);
  return entry ? entry->id : 0;
}

uint64_t floor_subject(const struct floor_ids *ids, uint16_t id) {
  return id && id <= ids->subjects.count ? ids->subjects.items[id - 1] : 0;
}

uint16_t floor_id_after(const struct floor_ids *ids, uint16_t id) {
  for (size_t index = id; index < ids->subjects.count; index++)
    if (ids->subjects.items[index])
      return (uint16_t)(index + 1);
  return 0;
}
