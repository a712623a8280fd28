#include "wire/message.h"

/* A field starts with a key: its number, and a low bit that is set if sized bytes follow rather
 * than a varint. That is enough to skip a field that is not known. */
enum { KEY_handle = 0, KEY_number = 0, KEY_bytes = 1, KEY_text = 1 };
#define KEY(number, kind) ((number) << 1 | KEY_##kind)

enum {
#define FIELD_NUMBER(number, member, kind) FIELD_##member = number,
  MESSAGE_FIELDS(FIELD_NUMBER)
};

enum { FIELD_OVERHEAD = 1 + VARINT_MAX_SIZE };

static plenum_bytes with_terminator(const char *text) {
  return (plenum_bytes){text, text ? strlen(text) + 1 : 0};
}

static uint8_t *store_number(uint8_t *at, uint8_t key, uint64_t number) {
  if (!number)
    return at;
  *at++ = key;
  return store_varint(at, number);
}

static uint8_t *store_sized(uint8_t *at, uint8_t key, plenum_bytes bytes) {
  return bytes.size ? store_bytes(store_number(at, key, bytes.size), bytes) : at;
}

#define BOUND_handle(value) FIELD_OVERHEAD
#define BOUND_number(value) FIELD_OVERHEAD
#define BOUND_bytes(value) (FIELD_OVERHEAD + (value).size)
#define BOUND_text(value) BOUND_bytes(with_terminator(value))
#define STORE_handle store_number
#define STORE_number store_number
#define STORE_bytes store_sized
#define STORE_text(at, key, value) store_sized(at, key, with_terminator(value))
#define READ_handle read_varint32
#define READ_number read_varint
#define READ_bytes read_sized
#define READ_text read_text

static size_t packed_size(const plenum_value *values, size_t count) {
  size_t size = 0;
  for (size_t i = 0; i < count; i++)
    size +=
        varint_size(values[i].handle) + varint_size(values[i].bytes.size) + values[i].bytes.size;
  return size;
}

void message_write_with_values(struct queue *out, const struct message *message,
                               const plenum_value *values, size_t count) {
  size_t values_size = packed_size(values, count);
  size_t bound = FRAME_HEADER_SIZE + values_size;
#define ADD_BOUND(number, member, kind) bound += BOUND_##kind(message->member);
  MESSAGE_FIELDS(ADD_BOUND)

  uint8_t *start = queue_reserve(out, bound);
  uint8_t *at = start + FRAME_HEADER_SIZE;
#define STORE_FIELD(number, member, kind) at = STORE_##kind(at, KEY(number, kind), message->member);
  MESSAGE_FIELDS(STORE_FIELD)
  at = store_number(at, KEY(FIELD_values, bytes), values_size);
  for (size_t i = 0; i < count; i++) {
    at = store_varint(store_varint(at, values[i].handle), values[i].bytes.size);
    at = store_bytes(at, values[i].bytes);
  }

  size_t size = (size_t)(at - start);
  store_big_endian(start, size - FRAME_LENGTH_SIZE, FRAME_LENGTH_SIZE);
  start[FRAME_LENGTH_SIZE] = (uint8_t)message->type;
  queue_commit(out, size);
}

void message_write(struct queue *out, const struct message *message) {
  message_write_with_values(out, message, NULL, 0);
}

bool message_read(plenum_bytes frame, struct message *message) {
  /* Copying zeros is several times quicker than the string instruction that clears them. */
  static const struct message blank;
  *message = blank;
  struct reader reader = reader_of(frame);
  if (!read_bytes(&reader, FRAME_HEADER_SIZE).size)
    return false;
  message->type = frame_type(frame);
  while (reader.left) {
    uint64_t key = read_varint(&reader);
    switch (key) {
#define READ_FIELD(number, member, kind)                                                           \
  case KEY(number, kind):                                                                          \
    message->member = READ_##kind(&reader);                                                        \
    break;
      MESSAGE_FIELDS(READ_FIELD)
    default:
      if (key & KEY_bytes)
        read_sized(&reader);
      else
        read_varint(&reader);
    }
  }
  return !reader.failed;
}

bool next_message(struct reader *reader, struct message *message, plenum_bytes *frame) {
  if (!reader->left)
    return false;
  *frame = read_bytes(reader, reader->left < FRAME_LENGTH_SIZE ? FRAME_LENGTH_SIZE
                                                               : frame_size(reader->at));
  if (!message_read(*frame, message))
    reader_fail(reader);
  return !reader->failed;
}

plenum_bytes frame_peek(struct queue *queue) {
  plenum_bytes frame = queue_peek(queue);
  if (frame.size)
    frame.size = frame_size(frame.data);
  return frame;
}

plenum_bytes frame_take(struct queue *queue) {
  plenum_bytes frame = frame_peek(queue);
  queue_consume(queue, frame.size);
  return frame;
}

const char *message_name(enum message_type type) {
  static const char *const names[MESSAGE_TYPE_LIMIT] = {
#define TYPE_NAME(number, name) [number] = #name,
      MESSAGE_TYPES(TYPE_NAME)};
  return names[type] ? names[type] : "unknown";
}
