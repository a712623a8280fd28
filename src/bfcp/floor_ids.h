/* The 16-bit ids by which one participant knows floors. A floor's subject is any number but 0. */
#ifndef PLENUM_BFCP_FLOOR_IDS_H
#define PLENUM_BFCP_FLOOR_IDS_H

#include "base/array.h"
#include "base/chain.h"
#include "base/id_map.h"
#include "channel/clock.h"

/* An id that has been freed rests for longer than any message about it can be repeated. */
#define FLOOR_ID_REST (30 * SECOND)

/* All zeros is an empty one. */
struct floor_ids {
  ARRAY(uint64_t) subjects; /* by id less 1, and 0 for an id that is free */
  struct id_map entries;    /* by subject */
  struct chain waiting;     /* subjects with no id, oldest first */
  struct chain resting;     /* free ids, oldest first */
};

/* Ids go up from 1. Past 65,535 the subject waits in line for one that has rested, and this returns
 * false. */
bool floor_ids_add(struct floor_ids *ids, uint64_t subject, uint64_t now);
/* Returns the id that it had, or 0. */
uint16_t floor_ids_remove(struct floor_ids *ids, uint64_t subject, uint64_t now);
/* Gives the ids that have rested to the subjects that wait. */
void floor_ids_tick(struct floor_ids *ids, uint64_t now);
void floor_ids_free(struct floor_ids *ids);

/* These give 0 for none. */
uint16_t floor_id_of(const struct floor_ids *ids, uint64_t subject);
uint64_t floor_subject(const struct floor_ids *ids, uint16_t id);
uint16_t floor_id_after(const struct floor_ids *ids, uint16_t id);

#endif
