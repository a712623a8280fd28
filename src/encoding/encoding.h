/* What the files of this folder share. `datatype` and `problem` are literals, for the message. */
#ifndef PLENUM_ENCODING_ENCODING_H
#define PLENUM_ENCODING_ENCODING_H

#include <plenum/encoding.h>

enum { COUNT_SIZE = 4 };

static inline size_t padding_before(size_t position, size_t boundary) {
  return boundary ? (boundary - position % boundary) % boundary : 0;
}

/* Only the first failure is kept. */
void encoding_refuse_write(plenum_writer *writer, const char *datatype, const char *problem);
void encoding_refuse_read(plenum_reader *reader, const char *datatype, const char *problem);

/* Steps over padding and `size` bytes, and returns those. They are empty after a failure. */
plenum_bytes encoding_take(plenum_reader *reader, const char *datatype, size_t size,
                           size_t boundary);

/* Reads the count of an array whose elements take at least `element_size` bytes each. */
size_t encoding_take_count(plenum_reader *reader, const char *datatype, size_t element_size);

#endif
