/* Growable bytes. All zeros is an empty buffer. */
#ifndef PLENUM_BASE_BUFFER_H
#define PLENUM_BASE_BUFFER_H

#include "base/bytes.h"
#include "base/memory.h"

struct buffer {
  uint8_t *data;
  size_t size, capacity;
};

/* Makes room for `extra` more bytes and returns where they go. The caller adds to `size`. */
uint8_t *buffer_reserve(struct buffer *buffer, size_t extra) __attribute__((returns_nonnull));
void buffer_append(struct buffer *buffer, const void *bytes, size_t size);
void buffer_append_byte(struct buffer *buffer, uint8_t byte);
void buffer_print(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* The counterparts of read_varint, read_sized and read_text. NULL text is put as "". */
void buffer_put_varint(struct buffer *buffer, uint64_t number);
void buffer_put_sized(struct buffer *buffer, plenum_bytes bytes);
void buffer_put_text(struct buffer *buffer, const char *text);

/* The contents with a NUL after them, until the buffer next changes. */
const char *buffer_text(struct buffer *buffer);
/* The same, for the caller to free. It leaves the buffer empty. */
char *buffer_take_text(struct buffer *buffer);
void buffer_free(struct buffer *buffer);

static inline plenum_bytes buffer_bytes(const struct buffer *buffer) {
  return (plenum_bytes){buffer->data, buffer->size};
}

#endif
