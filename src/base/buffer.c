#include "base/buffer.h"

#include "base/array.h"

enum { SMALLEST_CAPACITY = 64 };

uint8_t *buffer_reserve(struct buffer *buffer, size_t extra) {
  size_t wanted = buffer->size + extra;
  if (wanted < SMALLEST_CAPACITY)
    wanted = SMALLEST_CAPACITY;
  buffer->data = array_grow(buffer->data, &buffer->capacity, wanted, 1);
  return buffer->data + buffer->size;
}

void buffer_append(struct buffer *buffer, const void *bytes, size_t size) {
  store_bytes(buffer_reserve(buffer, size), (plenum_bytes){bytes, size});
  buffer->size += size;
}

void buffer_append_byte(struct buffer *buffer, uint8_t byte) {
  *buffer_reserve(buffer, 1) = byte;
  buffer->size++;
}

void buffer_print(struct buffer *buffer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = format_text_list(format, arguments);
  va_end(arguments);
  buffer_append(buffer, text, strlen(text));
  free(text);
}

void buffer_put_varint(struct buffer *buffer, uint64_t number) {
  const uint8_t *end = store_varint(buffer_reserve(buffer, VARINT_MAX_SIZE), number);
  buffer->size = (size_t)(end - buffer->data);
}

void buffer_put_sized(struct buffer *buffer, plenum_bytes bytes) {
  buffer_put_varint(buffer, bytes.size);
  buffer_append(buffer, bytes.data, bytes.size);
}

void buffer_put_text(struct buffer *buffer, const char *text) {
  text = text ? text : "";
  buffer_put_sized(buffer, (plenum_bytes){text, strlen(text) + 1});
}

const char *buffer_text(struct buffer *buffer) {
  *buffer_reserve(buffer, 1) = '\0';
  return (const char *)buffer->data;
}

char *buffer_take_text(struct buffer *buffer) {
  buffer_text(buffer);
  char *text = (char *)buffer->data;
  *buffer = (struct buffer){0};
  return text;
}

void buffer_free(struct buffer *buffer) {
  free(buffer->data);
  *buffer = (struct buffer){0};
}
