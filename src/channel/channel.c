#include "channel/channel.h"

#include "channel/clock.h"

enum {
  RECORD_BYTES = 16 * 1024,
  SEND_BYTES = 16 * RECORD_BYTES, /* encrypted at a time, and given to one system call */
  ACKNOWLEDGE_EVERY = 256 * 1024,
  ACKNOWLEDGE_WHEN_QUIET = 2048,
  /* A side that never acknowledges cannot make the other keep more than this. */
  MAX_UNACKNOWLEDGED = 16 * 1024 * 1024,
  SIGNS_OF_LIFE_PER_SILENCE = 4
};

#define LONGEST_QUIET (30 * SECOND) /* short enough to hold a NAT's mapping */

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
  queue_free(&channel->outbox);
  buffer_free(&channel->input);
  free(channel->input_failure);
  *channel = (struct channel){0};
}

static void drop_taken_input(struct channel *channel) {
  struct buffer *input = &channel->input;
  input->size -= channel->taken;
  if (channel->taken && input->size)
    memmove(input->data, input->data + channel->taken, input->size);
  channel->taken = 0;
}

void channel_fill(struct channel *channel) {
  struct buffer *input = &channel->input;
  drop_taken_input(channel);
  stream_expect_input(channel->stream);
  for (size_t got = 1; got && !channel->input_failure;) {
    uint8_t *room = buffer_reserve(input, RECORD_BYTES);
    if (stream_read(channel->stream, room, input->capacity - input->size, &got) != PLENUM_OK)
      channel->input_failure = copy_text(plenum_last_error());
    input->size += got;
    channel->has_heard |= got > 0;
  }
}

static void acknowledge(struct channel *channel) {
  channel->acknowledged = channel->received;
  message_write(&channel->outbox,
                &(struct message){.type = MESSAGE_ACK, .count = channel->received});
}

static plenum_status run_dry(struct channel *channel) {
  if (channel->input_failure)
    return failure(PLENUM_NOT_CONNECTED, "%s%s", channel->input_failure,
                   channel->taken < channel->input.size ? " in the middle of a message" : "");
  if (channel->received - channel->acknowledged >= ACKNOWLEDGE_EVERY)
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
  if (message.count > channel->outbox.consumed)
    return failure(PLENUM_NOT_CONNECTED, "ACK counts bytes that were never sent");
  queue_release(&channel->outbox, message.count);
  return PLENUM_OK;
}

plenum_status channel_next(struct channel *channel, plenum_bytes *frame) {
  for (;;) {
    TRY(take_frame(channel, frame));
    if (!frame->size ||
        (frame_type(*frame) != MESSAGE_ACK && frame_type(*frame) != MESSAGE_GOODBYE))
      return PLENUM_OK;
    TRY(take_own_message(channel, *frame));
  }
}

static plenum_status write_some(struct channel *channel) {
  while (queue_waiting(&channel->outbox) &&
         stream_unsent(channel->stream) < SEND_BYTES - RECORD_BYTES) {
    plenum_bytes piece = queue_peek(&channel->outbox);
    if (piece.size > SEND_BYTES)
      piece.size = SEND_BYTES;
    TRY(stream_write(channel->stream, piece));
    queue_consume(&channel->outbox, piece.size);
  }
  return PLENUM_OK;
}

plenum_status channel_flush(struct channel *channel) {
  struct queue *outbox = &channel->outbox;
  do {
    if (!stream_unsent(channel->stream))
      TRY(write_some(channel));
    TRY(stream_flush(channel->stream));
  } while (queue_waiting(outbox) && !stream_unsent(channel->stream));
  if (outbox->consumed - outbox->released > MAX_UNACKNOWLEDGED)
    queue_release(outbox, outbox->consumed - MAX_UNACKNOWLEDGED);
  return PLENUM_OK;
}

bool channel_has_unsent(const struct channel *channel) {
  return queue_waiting(&channel->outbox) || stream_unsent(channel->stream);
}

static void trim(struct channel *channel) {
  queue_trim(&channel->outbox);
  stream_trim(channel->stream);
  drop_taken_input(channel);
  if (!channel->input.size)
    buffer_free(&channel->input);
}

plenum_status channel_tick(struct channel *channel, uint64_t now, bool listening) {
  bool has_spoken = channel->outbox.written != channel->written_at_last_tick;
  if (!has_spoken && !channel->has_heard)
    trim(channel);
  if (channel->has_heard || !listening)
    channel->last_heard = now;
  channel->has_heard = false;
  if (channel->silence && now - channel->last_heard > channel->silence)
    return failure(PLENUM_NOT_CONNECTED,
                   "the other side was silent for more than the limit of %ju s",
                   (uintmax_t)(channel->silence / SECOND));

  uint64_t longest_quiet = channel->silence / SIGNS_OF_LIFE_PER_SILENCE;
  if (!longest_quiet || longest_quiet > LONGEST_QUIET)
    longest_quiet = LONGEST_QUIET;
  if (channel->received - channel->acknowledged >= ACKNOWLEDGE_WHEN_QUIET ||
      (!has_spoken && now - channel->last_spoke >= longest_quiet)) {
    acknowledge(channel);
    has_spoken = true;
  }
  if (has_spoken)
    channel->last_spoke = now;
  channel->written_at_last_tick = channel->outbox.written;
  return PLENUM_OK;
}

void channel_say_goodbye(struct channel *channel, const char *reason) {
  message_write(&channel->outbox, &(struct message){.type = MESSAGE_GOODBYE, .text = reason});
  channel_flush(channel);
}
