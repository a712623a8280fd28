/* The messages of the application channel, which docs/protocol.md specifies.
 *
 * A frame is a 32-bit length, a type, and tagged fields. One struct holds the fields of all types;
 * a field that is zero, empty or NULL is left out of the frame. */
#ifndef PLENUM_WIRE_MESSAGE_H
#define PLENUM_WIRE_MESSAGE_H

#include "base/queue.h"
#include "wire/types.h"

enum { FRAME_LENGTH_SIZE = 4, FRAME_HEADER_SIZE = 5 };

/* The most that a frame may exceed the values or modules that it carries by. */
#define FRAME_OVERHEAD_LIMIT ((size_t)1 << 20)
/* The most that any server can be set to allow for those. */
#define PAYLOAD_LIMIT ((size_t)1 << 30)

/* Number, member and kind. The numbers never change. */
#define MESSAGE_FIELDS(X)                                                                          \
  X(1, federate, handle)                                                                           \
  X(2, object, number)                                                                             \
  X(3, class, handle)                                                                              \
  X(4, code, handle)                                                                               \
  X(5, count, number)                                                                              \
  X(6, transport, handle)                                                                          \
  X(7, tag, bytes)                                                                                 \
  X(8, values, bytes)                                                                              \
  X(9, handles, bytes)                                                                             \
  X(10, name, text)                                                                                \
  X(11, text, text)                                                                                \
  X(12, names, bytes)                                                                              \
  X(13, data, bytes)                                                                               \
  X(14, bindings, bytes)                                                                           \
  X(15, regions, bytes)                                                                            \
  X(16, time, number)                                                                              \
  X(17, serial, number)

typedef uint32_t handle_field;
typedef uint64_t number_field;
typedef plenum_bytes bytes_field;
typedef const char *text_field;

struct message {
  enum message_type type;
#define MESSAGE_MEMBER(number, member, kind) kind##_field member;
  MESSAGE_FIELDS(MESSAGE_MEMBER)
#undef MESSAGE_MEMBER
};

void message_write(struct queue *out, const struct message *message);

/* The same, packing the `values` field straight from the caller's memory. */
void message_write_with_values(struct queue *out, const struct message *message,
                               const plenum_value *values, size_t count);

/* The message points into the frame. Returns false if the frame is malformed. */
bool message_read(plenum_bytes frame, struct message *message);

/* The size of the whole frame that starts here, from its first FRAME_LENGTH_SIZE bytes. */
static inline size_t frame_size(const void *start) {
  return FRAME_LENGTH_SIZE + load_big_endian(start, FRAME_LENGTH_SIZE);
}

static inline enum message_type frame_type(plenum_bytes frame) {
  return ((const uint8_t *)frame.data)[FRAME_LENGTH_SIZE];
}

/* Steps through frames that lie one after another. At their end, the reader has failed if one is
 * malformed. */
bool next_message(struct reader *reader, struct message *message, plenum_bytes *frame);

/* The next frame of a queue that holds whole ones, which the second consumes. It is empty if there
 * is none. */
plenum_bytes frame_peek(struct queue *queue);
plenum_bytes frame_take(struct queue *queue);

#endif
