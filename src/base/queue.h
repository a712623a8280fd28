/* A first-in, first-out queue of bytes that never moves them. All zeros is an empty one.
 *
 * Three positions count bytes from its beginning: released <= consumed <= written. What has been
 * consumed stays in place until it is released, which is how a channel keeps what the other side
 * has not acknowledged, and how a callback's arguments outlive the calls made inside it. */
#ifndef PLENUM_BASE_QUEUE_H
#define PLENUM_BASE_QUEUE_H

#include "base/buffer.h"

struct queue_block;

struct queue {
  uint64_t released, consumed, written;
  struct queue_block *first, *reading, *last;
  struct queue_block *spares;
  size_t spare_count;
};

/* Returns `size` bytes of room in one piece. queue_commit says how much of it was used. */
uint8_t *queue_reserve(struct queue *queue, size_t size) __attribute__((returns_nonnull));
void queue_commit(struct queue *queue, size_t size);
void queue_append(struct queue *queue, plenum_bytes bytes);

/* Returns the next piece that is not consumed. A piece never ends inside one commit. */
plenum_bytes queue_peek(struct queue *queue);
/* At most what queue_peek returned. */
void queue_consume(struct queue *queue, size_t size);
/* Lets go of what lies before a position that has been consumed. */
void queue_release(struct queue *queue, uint64_t position);

/* Goes on from any position that is not released, forwards or back, and releases what is before it.
 */
void queue_seek(struct queue *queue, uint64_t position);

/* Appends all that is not consumed, and leaves it so. */
void queue_copy_waiting(const struct queue *queue, struct buffer *out);
/* Consumes it all. */
void queue_skip_waiting(struct queue *queue);

/* Gives back the memory that is kept for the next burst. */
void queue_trim(struct queue *queue);
void queue_free(struct queue *queue);

static inline uint64_t queue_waiting(const struct queue *queue) {
  return queue->written - queue->consumed;
}

#endif
