/* Memory for many small things that are all freed together. All zeros is an empty arena. */
#ifndef PLENUM_FOM_ARENA_H
#define PLENUM_FOM_ARENA_H

#include "base/array.h"

struct arena {
  ARRAY(char *) blocks;
  char *next;
  size_t left;
};

#define ARENA_NEW(arena, type) ((type *)arena_allocate(arena, sizeof(type)))

/* Zeroed, and aligned for pointers and 64-bit numbers. */
void *arena_allocate(struct arena *arena, size_t size) __attribute__((returns_nonnull));
/* The copy is followed by a NUL. */
char *arena_copy(struct arena *arena, const void *bytes, size_t size);
char *arena_text(struct arena *arena, const char *text);
void arena_free(struct arena *arena);

#endif
