#include "channel/datagram/packet.h"

#include "wire/lists.h"

/* The low bits of a message's head. The rest counts its values. */
enum { IS_INTERACTION = 1, HAS_FENCE = 2, HAS_FEDERATE = 4, HAS_FIELDS = 8, COUNT_SHIFT = 4 };

static uint64_t count_values(plenum_bytes values) {
  struct reader reader = reader_of(values);
  uint64_t count = 0;
  for (plenum_value value; next_value(&reader, &value);)
    count++;
  return count;
}

/* Those that have no place of their own, as they would stand in a frame. */
static plenum_bytes other_fields(struct queue *scratch, const struct message *message) {
  struct message rest = *message;
  rest.federate = rest.class = 0;
  rest.object = 0;
  rest.values = (plenum_bytes){0};
  if (rest.transport == PLENUM_BEST_EFFORT)
    rest.transport = 0;
  queue_release(scratch, scratch->consumed);
  message_write(scratch, &rest);
  plenum_bytes frame = frame_take(scratch);
  return (plenum_bytes){(const uint8_t *)frame.data + FRAME_HEADER_SIZE,
                        frame.size - FRAME_HEADER_SIZE};
}

bool packet_add(struct packet_writer *packet, const struct message *message, uint64_t fence,
                size_t room) {
  struct buffer *out = &packet->bytes;
  size_t start = out->size;
  if (start + message->values.size + message->tag.size >= room)
    return false;
  plenum_bytes fields = other_fields(&packet->scratch, message);
  uint64_t head = count_values(message->values) << COUNT_SHIFT |
                  (message->type == MESSAGE_INTERACTION ? IS_INTERACTION : 0) |
                  (fence > packet->fence ? HAS_FENCE : 0) |
                  (message->federate != packet->federate ? HAS_FEDERATE : 0) |
                  (fields.size ? HAS_FIELDS : 0);
  buffer_put_varint(out, head);
  if (head & HAS_FENCE)
    buffer_put_varint(out, fence);
  if (head & HAS_FEDERATE)
    buffer_put_varint(out, message->federate);
  buffer_put_varint(out, head & IS_INTERACTION ? message->class : message->object);
  if (head & HAS_FIELDS)
    buffer_put_sized(out, fields);
  buffer_append(out, message->values.data, message->values.size);
  if (out->size > room) {
    out->size = start;
    return false;
  }
  packet->federate = message->federate;
  if (head & HAS_FENCE)
    packet->fence = fence;
  return true;
}

void packet_clear(struct packet_writer *packet) {
  packet->bytes.size = packet->fence = packet->federate = 0;
}

void packet_writer_free(struct packet_writer *packet) {
  buffer_free(&packet->bytes);
  queue_free(&packet->scratch);
}

static void read_other_fields(struct packet_reader *packet, struct message *message) {
  plenum_bytes fields = read_sized(&packet->bytes);
  packet->scratch->size = 0;
  buffer_append(packet->scratch, (uint8_t[FRAME_HEADER_SIZE]){0}, FRAME_HEADER_SIZE);
  buffer_append(packet->scratch, fields.data, fields.size);
  if (!message_read(buffer_bytes(packet->scratch), message) || message->serial)
    reader_fail(&packet->bytes);
}

static plenum_bytes read_values(struct reader *in, uint64_t count) {
  struct reader start = *in;
  plenum_value value;
  while (count && next_value(in, &value))
    count--;
  if (count)
    reader_fail(in);
  return (plenum_bytes){start.at, start.left - in->left};
}

bool packet_next(struct packet_reader *packet, struct message *message) {
  struct reader *in = &packet->bytes;
  if (!in->left)
    return false;
  uint64_t head = read_varint(in);
  if (head & HAS_FENCE)
    packet->fence = read_varint(in);
  if (head & HAS_FEDERATE)
    packet->federate = read_varint32(in);
  plenum_interaction_class class = head & IS_INTERACTION ? read_varint32(in) : 0;
  plenum_object object = head & IS_INTERACTION ? 0 : read_varint(in);
  *message = (struct message){0};
  if (head & HAS_FIELDS)
    read_other_fields(packet, message);
  message->type = head & IS_INTERACTION ? MESSAGE_INTERACTION : MESSAGE_UPDATE;
  message->federate = packet->federate;
  message->class = class;
  message->object = object;
  message->transport = message->transport ?: PLENUM_BEST_EFFORT;
  message->values = read_values(in, head >> COUNT_SHIFT);
  return !in->failed;
}
