/* Sending: each frame of the outbox goes into a packet if it may and can, and else on the stream.
 */
#include <sys/param.h>

#include "channel/datagram/lane.h"

static void write_mark(struct lane *lane) {
  struct sorter *sorter = &lane->sorter;
  sorter->mark = sorter->packets + 1;
  message_write(&lane->stream, &(struct message){.type = MESSAGE_MARK, .count = sorter->mark});
}

static void mark_packets_sent(struct lane *lane) {
  if (lane->sorter.mark && lane->sorter.mark <= lane->sorter.packets)
    write_mark(lane);
}

/* The other side may have the old carrier for a while yet, and take late packets from it. */
void sorter_restart(struct lane *lane) {
  struct sorter *sorter = &lane->sorter;
  mark_packets_sent(lane);
  sorter->packets = sorter->mark = 0;
  sorter->packed = (struct precedence){0};
}

static void send_packet(struct lane *lane) {
  struct sorter *sorter = &lane->sorter;
  if (!sorter->packet.bytes.size)
    return;
  lane->carrier->send(lane->carrier, buffer_bytes(&sorter->packet.bytes));
  sorter->packets++;
  if (sorter->packet.fence)
    sorter->awaited[sorter->fenced++ % MOST_FENCED] = sorter->packet.fence;
  packet_clear(&sorter->packet);
}

static bool is_data(const struct message *message) {
  return message->type == MESSAGE_UPDATE || message->type == MESSAGE_INTERACTION;
}

static bool may_go_in_packet(struct lane *lane, const struct message *message) {
  return is_data(message) && message->transport && !message->serial &&
         lane->carrier->is_best_effort(lane->carrier, message->transport);
}

/* What the other side has acknowledged need not be waited for, which saves the fence's bytes. */
static uint64_t fence_for(const struct lane *lane, const struct message *message) {
  uint64_t fence = precedence_of(&lane->sorter.fences, message);
  if (message->code & SENT_WITH_REGIONS)
    fence = MAX(fence, lane->sorter.regions_fence);
  return fence > lane->stream.released ? fence : 0;
}

static bool add_to_packet(struct lane *lane, const struct message *message) {
  struct sorter *sorter = &lane->sorter;
  uint64_t fence = fence_for(lane, message);
  if (fence && sorter->awaited[sorter->fenced % MOST_FENCED] > lane->stream.released) {
    sorter->was_refused = true;
    return false;
  }
  return packet_add(&sorter->packet, message, fence, sorter->room);
}

static void open_packet(struct lane *lane) {
  send_packet(lane);
  lane->sorter.room = lane->carrier->room(lane->carrier);
  lane->sorter.was_refused |= !lane->sorter.room && lane->sorter.mark;
  /* The other side knows nothing of what went before the first mark, so every packet waits for it.
   */
  if (lane->sorter.room && !lane->sorter.mark) {
    write_mark(lane);
    lane->sorter.fences.everything = lane->stream.written;
  }
}

static bool put_in_packet(struct lane *lane, const struct message *message) {
  struct sorter *sorter = &lane->sorter;
  if (!sorter->packet.bytes.size || !add_to_packet(lane, message)) {
    open_packet(lane);
    if (!add_to_packet(lane, message))
      return false;
  }
  precedence_note(&sorter->packed, message, sorter->packets + 1);
  sorter->messages++;
  return true;
}

/* So that it still fills when reliable data comes in between, a packet stays open across an update
 * or an interaction that it is not tied to. */
static bool closes_packet(const struct sorter *sorter, const struct message *message) {
  if (!is_data(message))
    return message->type != MESSAGE_ACK;
  return precedence_of(&sorter->packed, message) > sorter->packets;
}

static void put_on_stream(struct lane *lane, plenum_bytes frame, const struct message *message) {
  struct sorter *sorter = &lane->sorter;
  if (closes_packet(sorter, message))
    send_packet(lane);
  if (message->type != MESSAGE_ACK)
    mark_packets_sent(lane);
  queue_append(&lane->stream, frame);
  precedence_note(&sorter->fences, message, lane->stream.written);
  if (message->type == MESSAGE_COMMIT_REGIONS)
    sorter->regions_fence = lane->stream.written;
}

/* Updates have no fence for a change of regions, or one lost segment would delay all that moves.
 * But they do not set out before it. Returns false if the frame must stay until the stream is
 * written. */
static bool sort_frame(struct lane *lane, plenum_bytes frame) {
  struct message message;
  if (!lane->carrier || !message_read(frame, &message)) {
    queue_append(&lane->stream, frame);
    return true;
  }
  bool may_be_packed = may_go_in_packet(lane, &message);
  if (may_be_packed && lane->stream.consumed < lane->sorter.regions_fence)
    return false;
  if (!may_be_packed || !put_in_packet(lane, &message))
    put_on_stream(lane, frame, &message);
  return true;
}

void sort_frames(struct lane *lane, struct queue *outbox, size_t enough) {
  lane->sorter.was_refused = false;
  while (queue_waiting(outbox) && queue_waiting(&lane->stream) < enough) {
    plenum_bytes frame = frame_peek(outbox);
    if (!sort_frame(lane, frame))
      break;
    queue_consume(outbox, frame.size);
  }
  send_packet(lane);
  queue_release(outbox, outbox->consumed);
}

void sorter_free(struct sorter *sorter) {
  packet_writer_free(&sorter->packet);
}
