/* Receiving: packets wait until the stream has caught up with them, and lose what it has overtaken.
 */
#include <sys/param.h>

#include "channel/datagram/lane.h"

enum { MOST_READ_AT_ONCE = 256, MOST_HELD = MOST_FENCED + MOST_READ_AT_ONCE };

static void swap_slots(struct merger *merger, size_t a, size_t b) {
  struct held_packet kept = merger->slots.items[a];
  merger->slots.items[a] = merger->slots.items[b];
  merger->slots.items[b] = kept;
}

static struct packet_reader read_packet(struct merger *merger, plenum_bytes bytes) {
  return (struct packet_reader){.bytes = reader_of(bytes), .scratch = &merger->scratch};
}

static void drop_oldest(struct merger *merger) {
  struct packet_reader packet = read_packet(merger, buffer_bytes(&merger->slots.items[0].bytes));
  for (struct message message; packet_next(&packet, &message);)
    merger->dropped++;
  for (size_t i = 1; i < merger->held; i++)
    swap_slots(merger, i - 1, i);
  merger->held--;
}

static plenum_status hold(struct merger *merger, uint64_t number, plenum_bytes bytes) {
  struct packet_reader packet = read_packet(merger, bytes);
  for (struct message message; packet_next(&packet, &message);)
    continue;
  if (packet.bytes.failed)
    return failure(PLENUM_NOT_CONNECTED, "a packet is malformed");
  merger->highest_fence = MAX(merger->highest_fence, packet.fence);
  merger->fenced += packet.fence > 0;

  if (merger->held == MOST_HELD)
    drop_oldest(merger);
  if (merger->held == merger->slots.count)
    array_push(&merger->slots, (struct held_packet){0});
  struct held_packet *slots = merger->slots.items, *slot = &slots[merger->held];
  slot->number = number;
  slot->fence = packet.fence;
  slot->bytes.size = 0;
  buffer_append(&slot->bytes, bytes.data, bytes.size);
  for (size_t i = merger->held++; i && slots[i - 1].number > number; i--)
    swap_slots(merger, i - 1, i);
  return PLENUM_OK;
}

plenum_status hold_packets(struct lane *lane) {
  uint64_t number = 0;
  plenum_bytes bytes;
  for (int i = 0; i < MOST_READ_AT_ONCE && lane->carrier->receive(lane->carrier, &number, &bytes);
       i++)
    TRY(hold(&lane->merger, number, bytes));
  return PLENUM_OK;
}

static void unpack(struct merger *merger, const struct held_packet *held) {
  struct packet_reader packet = read_packet(merger, buffer_bytes(&held->bytes));
  for (struct message message; packet_next(&packet, &message);) {
    if (precedence_of(&merger->newest, &message) > held->number) {
      merger->dropped++;
      continue;
    }
    precedence_note(&merger->newest, &message, held->number);
    message_write(&merger->ready, &message);
    merger->messages++;
  }
}

static void release_before(struct merger *merger, uint64_t position, uint64_t number) {
  size_t kept = 0;
  for (size_t i = 0; i < merger->held; i++) {
    const struct held_packet *packet = &merger->slots.items[i];
    if (packet->number < number && packet->fence <= position)
      unpack(merger, packet);
    else
      swap_slots(merger, kept++, i);
  }
  merger->held = kept;
}

void release_packets(struct merger *merger, uint64_t position) {
  release_before(merger, position, UINT64_MAX);
}

void merger_see_frame(struct lane *lane, plenum_bytes frame, uint64_t position) {
  struct merger *merger = &lane->merger;
  struct message message;
  if (!lane->carrier || !message_read(frame, &message))
    return;
  if (message.type != MESSAGE_MARK) {
    precedence_note(&merger->newest, &message, merger->mark);
    return;
  }
  if (message.count == 1) /* the first of a new carrier */
    merger->newest = (struct precedence){0};
  release_before(merger, position, message.count);
  merger->mark = message.count;
}

plenum_bytes merger_next(struct merger *merger) {
  queue_release(&merger->ready, merger->ready.consumed);
  return frame_take(&merger->ready);
}

void merger_free(struct merger *merger) {
  ARRAY_EACH (slot, &merger->slots)
    buffer_free(&slot->bytes);
  array_free(&merger->slots);
  queue_free(&merger->ready);
  buffer_free(&merger->scratch);
}
