/* Frames in and out. */
#include "channel/channel_private.h"

enum {
  RECORD_BYTES = 16 * 1024,
  SEND_BYTES = 16 * RECORD_BYTES, /* encrypted at a time, and given to one system call */
  ACKNOWLEDGE_EVERY = 256 * 1024,
  FENCES_PER_ACK = MOST_FENCED / 8,
  /* A side that never acknowledges cannot make the other keep more than this. */
  MAX_UNACKNOWLEDGED = 16 * 1024 * 1024
};

plenum_status read_lone_frame(struct stream *stream, size_t limit, struct buffer *frame,
                              bool *done) {
  stream_expect_input(stream);
  for (size_t got = 1; got;) {
    size_t size = frame->size < FRAME_LENGTH_SIZE ? FRAME_LENGTH_SIZE : frame_size(frame->data);
    if (size > limit)
      return failure(PLENUM_LIMIT_EXCEEDED, "a channel's first message must be within %zu bytes",
                     limit);
    *done = frame->size == size;
    if (*done)
      break;
    TRY(stream_read(stream, buffer_reserve(frame, size - frame->size), size - frame->size, &got));
    frame->size += got;
  }
  return PLENUM_OK;
}

plenum_status write_lone_frame(struct stream *stream, const struct message *message) {
  struct queue frame = {0};
  message_write(&frame, message);
  plenum_status status = stream_write(stream, queue_peek(&frame));
  queue_free(&frame);
  return status;
}

void channel_attach(struct channel *channel, struct stream *stream, uint64_t now) {
  channel->stream = stream;
  channel->last_heard = channel->last_spoke = now;
}

void channel_free(struct channel *channel) {
  stream_close(channel->stream);
  if (channel->lane) {
    sorter_free(&channel->lane->sorter);
    merger_free(&channel->lane->merger);
    queue_free(&channel->lane->stream);
    free(channel->lane);
  }
  queue_free(&channel->outbox);
  buffer_free(&channel->input);
  free(channel->input_failure);
  free(channel->cut);
  *channel = (struct channel){0};
}

/* Until there is a lane, the outbox is the stream's queue, and no frame is looked at or copied. */
void channel_use_carrier(struct channel *channel, struct carrier *carrier) {
  if (!channel->lane && !carrier)
    return;
  if (!channel->lane) {
    channel->lane = NEW(struct lane);
    channel->lane->stream = channel->outbox;
    channel->outbox = (struct queue){0};
  }
  channel->lane->carrier = carrier;
  channel->lane->merger.held = 0;
  sorter_restart(channel->lane);
}

void drop_taken_input(struct channel *channel) {
  struct buffer *input = &channel->input;
  input->size -= channel->taken;
  if (channel->taken && input->size)
    memmove(input->data, input->data + channel->taken, input->size);
  channel->taken = 0;
}

bool read_stream(struct channel *channel) {
  struct buffer *input = &channel->input;
  plenum_status status = PLENUM_OK;
  stream_expect_input(channel->stream);
  for (size_t got = 1; got && status == PLENUM_OK;) {
    uint8_t *room = buffer_reserve(input, RECORD_BYTES);
    status = stream_read(channel->stream, room, input->capacity - input->size, &got);
    input->size += got;
    channel->has_heard |= got > 0;
  }
  return status == PLENUM_OK;
}

void channel_fill(struct channel *channel) {
  drop_taken_input(channel);
  if (!channel->cut && !channel->input_failure && !read_stream(channel)) {
    if (channel->grace && !stream_was_closed_on_purpose(channel->stream))
      channel_cut(channel, plenum_last_error());
    else
      channel->input_failure = copy_text(plenum_last_error());
  }
  if (channel->expects_pulse || channel->gives_pulse)
    stream_hasten_acknowledgement(channel->stream);
  /* In this order, a packet that arrived before a frame is there when that frame is taken. */
  if (channel->lane && channel->lane->carrier && hold_packets(channel->lane) != PLENUM_OK &&
      !channel->input_failure)
    channel->input_failure = copy_text(plenum_last_error());
}

void acknowledge(struct channel *channel) {
  channel->acknowledged = channel->received;
  if (channel->lane)
    channel->lane->merger.fenced = 0;
  message_write(&channel->outbox,
                &(struct message){.type = MESSAGE_ACK,
                                  .count = channel->received,
                                  .code = channel->expects_pulse ? ACK_WANTS_PULSE : 0});
}

static plenum_status run_dry(struct channel *channel) {
  if (channel->input_failure)
    return failure(PLENUM_NOT_CONNECTED, "%s%s", channel->input_failure,
                   channel->taken < channel->input.size ? " in the middle of a message" : "");
  uint64_t unacknowledged = channel->received - channel->acknowledged;
  if (unacknowledged >= ACKNOWLEDGE_EVERY ||
      (unacknowledged && channel->lane && channel->lane->merger.fenced >= FENCES_PER_ACK))
    acknowledge(channel);
  return PLENUM_OK;
}

static plenum_status take_frame(struct channel *channel, plenum_bytes *frame) {
  size_t available = channel->input.size - channel->taken;
  *frame = (plenum_bytes){0};
  if (available < FRAME_LENGTH_SIZE)
    return run_dry(channel);
  const uint8_t *start = channel->input.data + channel->taken;
  size_t size = frame_size(start);
  if (size < FRAME_HEADER_SIZE)
    return failure(PLENUM_NOT_CONNECTED, "a message has no type");
  if (size > channel->max_frame)
    return failure(PLENUM_NOT_CONNECTED, "a message of %zu bytes is over the limit of %zu", size,
                   channel->max_frame);
  if (size > available)
    return run_dry(channel);
  *frame = (plenum_bytes){start, size};
  channel->taken += size;
  channel->received += size;
  return PLENUM_OK;
}

static plenum_status take_own_message(struct channel *channel, plenum_bytes frame) {
  struct message message;
  if (!message_read(frame, &message))
    return failure(PLENUM_NOT_CONNECTED, "%s is malformed", message_name(frame_type(frame)));
  if (message.type == MESSAGE_GOODBYE)
    return failure(PLENUM_NOT_CONNECTED, "%s",
                   message.text ? message.text : "the other side said goodbye");
  if (message.type != MESSAGE_ACK)
    return PLENUM_OK;
  if (message.count > channel_sent(channel)->consumed)
    return failure(PLENUM_NOT_CONNECTED, "ACK counts bytes that were never sent");
  queue_release(stream_queue(channel), message.count);
  channel->gives_pulse = message.code == ACK_WANTS_PULSE;
  return PLENUM_OK;
}

static bool is_own(enum message_type type) {
  return type == MESSAGE_ACK || type == MESSAGE_GOODBYE || type == MESSAGE_MARK;
}

static plenum_status take_from_either_lane(struct channel *channel, plenum_bytes *frame) {
  struct merger *merger = &channel->lane->merger;
  *frame = merger_next(merger);
  if (frame->size)
    return PLENUM_OK;
  TRY(take_frame(channel, frame));
  if (frame->size) {
    merger_see_frame(channel->lane, *frame, channel->received);
    return PLENUM_OK;
  }
  release_packets(merger, channel->received);
  *frame = merger_next(merger);
  return PLENUM_OK;
}

plenum_status channel_next(struct channel *channel, plenum_bytes *frame) {
  for (;;) {
    TRY(channel->lane ? take_from_either_lane(channel, frame) : take_frame(channel, frame));
    if (!frame->size || !is_own(frame_type(*frame)))
      return PLENUM_OK;
    TRY(take_own_message(channel, *frame));
  }
}

static plenum_status write_some(struct stream *stream, struct queue *queue) {
  while (queue_waiting(queue) && stream_unsent(stream) < SEND_BYTES - RECORD_BYTES) {
    plenum_bytes piece = queue_peek(queue);
    if (piece.size > SEND_BYTES)
      piece.size = SEND_BYTES;
    TRY(stream_write(stream, piece));
    queue_consume(queue, piece.size);
  }
  return PLENUM_OK;
}

/* What cannot be sent yet stays in the outbox, by whose size senders are slowed. */
static void sort_some(struct channel *channel) {
  if (channel->lane)
    sort_frames(channel->lane, &channel->outbox, SEND_BYTES);
}

static bool has_waiting(const struct channel *channel) {
  return queue_waiting(&channel->outbox) || queue_waiting(channel_sent(channel));
}

static plenum_status write_all(struct channel *channel) {
  struct queue *queue = stream_queue(channel);
  do {
    sort_some(channel);
    if (!stream_unsent(channel->stream))
      TRY(write_some(channel->stream, queue));
    TRY(stream_flush(channel->stream));
  } while (has_waiting(channel) && !stream_unsent(channel->stream));
  if (queue->consumed - queue->released > MAX_UNACKNOWLEDGED)
    queue_release(queue, queue->consumed - MAX_UNACKNOWLEDGED);
  return PLENUM_OK;
}

plenum_status channel_flush(struct channel *channel) {
  if (channel->cut) {
    sort_some(channel);
    return PLENUM_OK;
  }
  plenum_status status = write_all(channel);
  if (status == PLENUM_OK || !channel->grace)
    return status;
  channel_cut(channel, plenum_last_error());
  return PLENUM_OK;
}

bool channel_has_unsent(const struct channel *channel) {
  return !channel->cut && (has_waiting(channel) || stream_unsent(channel->stream));
}

void channel_say_goodbye(struct channel *channel, const char *reason) {
  message_write(&channel->outbox, &(struct message){.type = MESSAGE_GOODBYE, .text = reason});
  channel_flush(channel);
}

void channel_describe(const struct channel *channel, plenum_path *path) {
  path->is_resuming = channel->cut;
  path->resumptions = channel->resumptions;
  path->stream_bytes_sent = channel_sent(channel)->consumed;
  path->stream_bytes_received = channel_bytes_read(channel);
  if (!channel->lane)
    return;
  path->messages_sent = channel->lane->sorter.messages;
  path->messages_received = channel->lane->merger.messages;
  path->messages_dropped = channel->lane->merger.dropped;
}
