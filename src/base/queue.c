#include "base/queue.h"

#include "base/memory.h"

/* Blocks grow with the queue, so that a quiet one stays small. Only full-sized ones are reused. */
enum { SMALLEST_BLOCK = 2048, FULL_BLOCK = 64 * 1024, MAX_SPARES = 32 };

struct queue_block {
  struct queue_block *next;
  uint64_t start;
  size_t size, capacity;
  uint8_t data[];
};

static uint64_t end_of(const struct queue_block *block) {
  return block->start + block->size;
}

static struct queue_block *obtain_block(struct queue *queue, size_t size) {
  struct queue_block *block = queue->spares;
  if (block && size <= FULL_BLOCK) {
    queue->spares = block->next;
    queue->spare_count--;
    return block;
  }
  size_t capacity = SMALLEST_BLOCK;
  while (capacity < FULL_BLOCK && capacity < size + (queue->written - queue->released))
    capacity *= 2;
  if (capacity < size)
    capacity = size;
  block = reallocate(NULL, sizeof *block + capacity, 1);
  block->capacity = capacity;
  return block;
}

static void retire_first_block(struct queue *queue) {
  struct queue_block *block = queue->first;
  queue->first = block->next;
  if (queue->reading == block)
    queue->reading = block->next;
  if (queue->last == block)
    queue->last = NULL;
  if (block->capacity != FULL_BLOCK || queue->spare_count == MAX_SPARES) {
    free(block);
    return;
  }
  block->next = queue->spares;
  queue->spares = block;
  queue->spare_count++;
}

uint8_t *queue_reserve(struct queue *queue, size_t size) {
  struct queue_block *last = queue->last;
  if (last && last->capacity - last->size >= size)
    return last->data + last->size;
  struct queue_block *block = obtain_block(queue, size);
  block->next = NULL;
  block->start = queue->written;
  block->size = 0;
  if (last)
    last->next = block;
  else
    queue->first = queue->reading = block;
  queue->last = block;
  return block->data;
}

void queue_commit(struct queue *queue, size_t size) {
  queue->last->size += size;
  queue->written += size;
}

void queue_append(struct queue *queue, plenum_bytes bytes) {
  store_bytes(queue_reserve(queue, bytes.size), bytes);
  queue_commit(queue, bytes.size);
}

plenum_bytes queue_peek(struct queue *queue) {
  if (!queue_waiting(queue))
    return (plenum_bytes){0};
  while (end_of(queue->reading) == queue->consumed)
    queue->reading = queue->reading->next;
  const struct queue_block *block = queue->reading;
  return (plenum_bytes){block->data + (queue->consumed - block->start),
                        end_of(block) - queue->consumed};
}

void queue_consume(struct queue *queue, size_t size) {
  queue->consumed += size;
}

void queue_release(struct queue *queue, uint64_t position) {
  if (position <= queue->released)
    return;
  queue->released = position;
  while (queue->first && end_of(queue->first) <= position) {
    struct queue_block *block = queue->first;
    if (block == queue->last && block->capacity <= FULL_BLOCK) {
      /* The queue is empty: use the same block again while it is in the cache. */
      block->start = position;
      block->size = 0;
      return;
    }
    retire_first_block(queue);
  }
}

void queue_seek(struct queue *queue, uint64_t position) {
  queue->consumed = position;
  queue_release(queue, position);
  queue->reading = queue->first;
}

void queue_copy_waiting(const struct queue *queue, struct buffer *out) {
  for (const struct queue_block *block = queue->reading; block; block = block->next) {
    uint64_t from = queue->consumed > block->start ? queue->consumed : block->start;
    if (from < end_of(block))
      buffer_append(out, block->data + (from - block->start), end_of(block) - from);
  }
}

void queue_skip_waiting(struct queue *queue) {
  while (queue_waiting(queue))
    queue_consume(queue, queue_peek(queue).size);
}

void queue_trim(struct queue *queue) {
  while (queue->first && queue->released == queue->written)
    retire_first_block(queue);
  while (queue->spares) {
    struct queue_block *spare = queue->spares;
    queue->spares = spare->next;
    free(spare);
  }
  queue->spare_count = 0;
}

void queue_free(struct queue *queue) {
  queue->released = queue->written;
  queue_trim(queue);
  *queue = (struct queue){0};
}
