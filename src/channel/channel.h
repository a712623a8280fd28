/* The application channel: frames over a stream, counted in both directions.
 *
 * What has been sent stays in the outbox until the other side acknowledges it. The counts and the
 * outbox belong to the channel, not the stream, so they exist before a stream is attached. A
 * failure is NOT_CONNECTED, and final. */
#ifndef PLENUM_CHANNEL_CHANNEL_H
#define PLENUM_CHANNEL_CHANNEL_H

#include "base/buffer.h"
#include "channel/stream.h"
#include "wire/message.h"

/* Set `max_frame` and `silence`; the rest starts as zeros. */
struct channel {
  size_t max_frame;
  uint64_t silence; /* nanoseconds; 0 means never */
  struct stream *stream;
  struct queue outbox;

  struct buffer input;
  size_t taken;          /* of `input` */
  char *input_failure;   /* reported once the frames before it have been taken */
  uint64_t received;     /* bytes of whole frames */
  uint64_t acknowledged; /* how many of those the other side has been told of */

  bool has_heard;
  uint64_t last_heard, last_spoke, written_at_last_tick;
};

/* Reads a frame that is outside the count, such as HELLO, and not a byte more. Call it whenever the
 * socket is ready, until `*done`.
 *
 * Errors: LIMIT_EXCEEDED, NOT_CONNECTED. */
plenum_status read_lone_frame(struct stream *stream, size_t limit, struct buffer *frame,
                              bool *done);
plenum_status write_lone_frame(struct stream *stream, const struct message *message);

/* Takes the stream. */
void channel_attach(struct channel *channel, struct stream *stream, uint64_t now);
void channel_free(struct channel *channel);

/* Reads once from the socket. Frames that were taken before are no longer valid. */
void channel_fill(struct channel *channel);

static inline uint64_t channel_bytes_read(const struct channel *channel) {
  return channel->received + (channel->input.size - channel->taken);
}

/* Gives the next whole frame, or an empty one. It deals with ACK itself, and fails on GOODBYE. It
 * may write to the outbox. */
plenum_status channel_next(struct channel *channel, plenum_bytes *frame);

/* Sends as much of the outbox as the socket has room for. */
plenum_status channel_flush(struct channel *channel);
bool channel_has_unsent(const struct channel *channel);

/* Call it about once a second. It writes a sign of life if one is due, and fails if the other side
 * has been silent for too long while this side was `listening`. */
plenum_status channel_tick(struct channel *channel, uint64_t now, bool listening);

/* Tells the other side why the channel is about to be closed, if the socket has room. */
void channel_say_goodbye(struct channel *channel, const char *reason);

#endif
