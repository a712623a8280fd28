/* A growable array of any type. All zeros is an empty one. Growing moves the items. */
#ifndef PLENUM_BASE_ARRAY_H
#define PLENUM_BASE_ARRAY_H

#include <string.h>

#include "base/memory.h"

#define ARRAY(type)                                                                                \
  struct {                                                                                         \
    type *items;                                                                                   \
    size_t count, capacity;                                                                        \
  }

/* `item` points to each item in turn. */
#define ARRAY_EACH(item, array)                                                                    \
  for (__typeof__(*(array)->items) *item = (array)->items;                                         \
       item && item != (array)->items + (array)->count; item++)

#define array_reserve(array, wanted)                                                               \
  ((void)((array)->items =                                                                         \
              array_grow((array)->items, &(array)->capacity, wanted, sizeof *(array)->items)))

#define array_push(array, ...)                                                                     \
  do {                                                                                             \
    array_reserve(array, (array)->count + 1);                                                      \
    (array)->items[(array)->count] = (__VA_ARGS__);                                                \
    (array)->count++;                                                                              \
  } while (0)

/* Makes room for one item at `index`, which is left for the caller to fill. */
#define array_open_gap(array, index)                                                               \
  (array_reserve(array, (array)->count + 1),                                                       \
   (void)memmove((array)->items + (index) + 1, (array)->items + (index),                           \
                 ((array)->count++ - (index)) * sizeof *(array)->items))

/* Keeps the order of the rest. */
#define array_remove(array, index)                                                                 \
  array_close_gap((array)->items, &(array)->count, index, sizeof *(array)->items)

#define array_free(array)                                                                          \
  (free((array)->items), (array)->items = NULL, (void)((array)->count = (array)->capacity = 0))

static inline void *array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size) {
  if (items && wanted <= *capacity)
    return items;
  *capacity = wanted > 2 * *capacity ? wanted : 2 * *capacity;
  return reallocate(items, *capacity, item_size);
}

static inline void array_close_gap(void *items, size_t *count, size_t index, size_t item_size) {
  char *gap = (char *)items + index * item_size;
  memmove(gap, gap + item_size, (--*count - index) * item_size);
}

#endif
