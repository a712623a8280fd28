/* Numbers as bytes: big-endian and variable-length, and a reader that cannot overrun. */
#ifndef PLENUM_BASE_BYTES_H
#define PLENUM_BASE_BYTES_H

#include <plenum/types.h>
#include <string.h>

enum { VARINT_MAX_SIZE = 10 };

/* A read past the end gives zeros and sets `failed`, so one check at the end is enough. */
struct reader {
  const uint8_t *at;
  size_t left;
  bool failed;
};

/* Without the terminator. */
static inline plenum_bytes bytes_of_text(const char *text) {
  return (plenum_bytes){text, text ? strlen(text) : 0};
}

static inline bool bytes_equal(plenum_bytes a, plenum_bytes b) {
  return a.size == b.size && (!a.size || memcmp(a.data, b.data, a.size) == 0);
}

static inline void store_big_endian(uint8_t *at, uint64_t number, size_t width) {
  for (; width; number >>= 8)
    at[--width] = (uint8_t)number;
}

static inline uint64_t load_big_endian(const uint8_t *at, size_t width) {
  uint64_t number = 0;
  for (size_t i = 0; i < width; i++)
    number = number << 8 | at[i];
  return number;
}

/* Seven bits a byte, lowest first. Like store_bytes, it returns the end of what it wrote. */
static inline uint8_t *store_varint(uint8_t *at, uint64_t number) {
  for (; number >= 0x80; number >>= 7)
    *at++ = (uint8_t)(number | 0x80);
  *at++ = (uint8_t)number;
  return at;
}

static inline size_t varint_size(uint64_t number) {
  return number < 0x80 ? 1 : (size_t)(70 - __builtin_clzll(number)) / 7;
}

static inline uint8_t *store_bytes(uint8_t *at, plenum_bytes bytes) {
  if (bytes.size)
    memcpy(at, bytes.data, bytes.size);
  return at + bytes.size;
}

static inline struct reader reader_of(plenum_bytes bytes) {
  return (struct reader){.at = (const uint8_t *)bytes.data, .left = bytes.size};
}

static inline void reader_fail(struct reader *reader) {
  reader->failed = true;
  reader->left = 0;
}

static inline plenum_bytes read_bytes(struct reader *reader, uint64_t size) {
  if (size > reader->left)
    reader_fail(reader);
  if (reader->failed || !size)
    return (plenum_bytes){0};
  plenum_bytes bytes = {reader->at, size};
  reader->at += size;
  reader->left -= size;
  return bytes;
}

static inline uint64_t read_varint(struct reader *reader) {
  uint64_t number = 0;
  for (unsigned shift = 0; reader->left && shift < 64; shift += 7) {
    uint8_t byte = *reader->at++;
    reader->left--;
    number |= (uint64_t)(byte & 0x7f) << shift;
    if (byte < 0x80)
      return number;
  }
  reader_fail(reader);
  return 0;
}

static inline uint32_t read_varint32(struct reader *reader) {
  uint64_t number = read_varint(reader);
  if (number <= UINT32_MAX)
    return (uint32_t)number;
  reader_fail(reader);
  return 0;
}

/* A varint size, and then that many bytes. */
static inline plenum_bytes read_sized(struct reader *reader) {
  return read_bytes(reader, read_varint(reader));
}

/* Sized UTF-8 that ends in its only NUL, so that it can be used where it lies. "" on failure. */
const char *read_text(struct reader *reader);

#endif
