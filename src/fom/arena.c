#include "fom/arena.h"

#include "base/bytes.h"

enum { BLOCK_SIZE = 16 * 1024, ALIGNMENT = 8 };

static char *add_block(struct arena *arena, size_t size) {
  char *block = allocate(1, size);
  array_push(&arena->blocks, block);
  return block;
}

void *arena_allocate(struct arena *arena, size_t size) {
  size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (size > BLOCK_SIZE / 4)
    return add_block(arena, size);
  if (!arena->next || size > arena->left) {
    arena->next = add_block(arena, BLOCK_SIZE);
    arena->left = BLOCK_SIZE;
  }
  void *memory = arena->next;
  arena->next += size;
  arena->left -= size;
  return memory;
}

char *arena_copy(struct arena *arena, const void *bytes, size_t size) {
  char *copy = arena_allocate(arena, size + 1);
  store_bytes((uint8_t *)copy, (plenum_bytes){bytes, size});
  return copy;
}

char *arena_text(struct arena *arena, const char *text) {
  return arena_copy(arena, text, strlen(text));
}

void arena_free(struct arena *arena) {
  ARRAY_EACH (block, &arena->blocks)
    free(*block);
  array_free(&arena->blocks);
  *arena = (struct arena){0};
}
