/* An index of boxes that move, in a space of any number of dimensions. It knows no HLA.
 *
 * A box bounds only some dimensions, and is endless in the rest. So two boxes meet if their ranges
 * intersect in every dimension that both bound. */
#ifndef PLENUM_SPACE_INDEX_H
#define PLENUM_SPACE_INDEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* From `lower` up to, but not including, `upper`. It is never empty. */
struct range {
  uint32_t dimension;
  uint64_t lower, upper;
};

/* Its ranges are in strictly ascending order of dimension. There may be none. */
struct box {
  const struct range *ranges;
  size_t count;
};

struct space_index;
struct space_entry;

struct space_index *space_index_new(void);
/* Frees its entries too. NULL is allowed. */
void space_index_free(struct space_index *index);

/* The box is copied. */
struct space_entry *space_add(struct space_index *index, struct box box, void *item);
/* The new box bounds the same dimensions as the old. */
void space_move(struct space_index *index, struct space_entry *entry, struct box box);
void space_remove(struct space_index *index, struct space_entry *entry);

/* Visits exactly the items whose boxes meet `box`, each once, in an order that depends only on the
 * calls made so far. The visitor may search, but must not change this index. */
void space_search(const struct space_index *index, struct box box,
                  void (*visit)(void *context, void *item), void *context);

bool boxes_meet(struct box a, struct box b);

#endif
