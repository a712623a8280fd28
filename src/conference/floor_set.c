#include "conference/floor_set.h"

static struct floor_set *set_at(struct link *link) {
  return CHAIN_ITEM(link, struct floor_set, link);
}

void floor_set_open(struct floor_set *set, struct conference *conference) {
  set->conference = conference;
  set->floors = NEW_ARRAY(struct floor, conference->subs.count);
  chain_append(&conference->floor_sets, &set->link);
}

void floor_set_close(struct floor_set *set) {
  CHAIN_EACH (walk, &set->conference->walks, struct floor_walk, link) {
    if (walk->next == set)
      floor_walk_next(walk);
    else if (walk->last == set)
      walk->last = set_at(set->link.previous);
  }
  for (size_t i = 0; i < floor_set_size(set); i++)
    floor_close(&set->floors[i]);
  free(set->floors);
  chain_remove(&set->conference->floor_sets, &set->link);
}

bool floor_set_involves(const struct floor_set *set, attendee_id who) {
  for (size_t i = 0; i < floor_set_size(set); i++)
    if (floor_involves(&set->floors[i], who))
      return true;
  return false;
}

void floor_walk_begin(struct floor_walk *walk, struct conference *conference) {
  walk->next = set_at(conference->floor_sets.first);
  walk->last = set_at(conference->floor_sets.last);
  if (walk->next)
    chain_append(&conference->walks, &walk->link);
}

struct floor_set *floor_walk_next(struct floor_walk *walk) {
  struct floor_set *set = walk->next;
  if (!set || set == walk->last)
    floor_walk_end(walk);
  else
    walk->next = set_at(set->link.next);
  return set;
}

void floor_walk_end(struct floor_walk *walk) {
  if (walk->next)
    chain_remove(&walk->next->conference->walks, &walk->link);
  walk->next = walk->last = NULL;
}
