/* A table of bounded size, which forgets what was touched longest ago. All zeros is empty. */
#ifndef PLENUM_SIP_ANSWERER_RECENT_H
#define PLENUM_SIP_ANSWERER_RECENT_H

#include "base/chain.h"
#include "base/id_map.h"

enum { RECENT_CAPACITY = 1 << 16 };

/* The first member of whatever is kept. */
struct recent_entry {
  struct link link;
  uint64_t key;
};

struct recent {
  struct id_map by_key;
  struct chain order;
  uint64_t highest_forgotten; /* key */
};

/* NULL if there is none. */
void *recent_find(const struct recent *recent, uint64_t key);
/* Finds an entry or makes one of `size` zeros. The key is not 0. */
void *recent_touch(struct recent *recent, uint64_t key, size_t size);
void recent_free(struct recent *recent);

#endif
