/* A doubly linked list whose links live inside its items. All zeros is an empty one. */
#ifndef PLENUM_BASE_CHAIN_H
#define PLENUM_BASE_CHAIN_H

#include <stdbool.h>

#include "base/memory.h"

struct link {
  struct link *previous, *next;
};

struct chain {
  struct link *first, *last;
  size_t count;
};

/* The item that a link is a member of, or NULL for NULL. */
#define CHAIN_ITEM(link, type, member) ((type *)chain_item(link, offsetof(type, member)))

/* The body may remove or free `item`, but no other. */
#define CHAIN_EACH(item, chain, type, member)                                                      \
  for (type *item = CHAIN_ITEM((chain)->first, type, member), *item##_next = NULL;                 \
       item && (item##_next = CHAIN_ITEM(item->member.next, type, member), true);                  \
       item = item##_next)

static inline void *chain_item(struct link *link, size_t offset) {
  return link ? (char *)link - offset : NULL;
}

/* `link` is either in this chain or in none. */
static inline bool chain_has(const struct chain *chain, const struct link *link) {
  return link->previous || chain->first == link;
}

static inline void chain_append(struct chain *chain, struct link *link) {
  *link = (struct link){.previous = chain->last};
  *(chain->last ? &chain->last->next : &chain->first) = link;
  chain->last = link;
  chain->count++;
}

static inline void chain_remove(struct chain *chain, struct link *link) {
  *(link->previous ? &link->previous->next : &chain->first) = link->next;
  *(link->next ? &link->next->previous : &chain->last) = link->previous;
  *link = (struct link){0};
  chain->count--;
}

#endif
