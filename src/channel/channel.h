/* The application channel: frames over a stream, counted in both directions.
 *
 * What has been sent is kept until the other side acknowledges it. The counts and the outbox belong
 * to the channel, not the stream, so they exist before a stream is attached and outlast one that is
 * cut. A failure is NOT_CONNECTED, and final. */
#ifndef PLENUM_CHANNEL_CHANNEL_H
#define PLENUM_CHANNEL_CHANNEL_H

#include <plenum/path.h>

#include "base/buffer.h"
#include "channel/datagram/lane.h"
#include "channel/stream.h"
#include "wire/message.h"

/* Set `max_frame` and `silence`; the rest starts as zeros. Times are in nanoseconds. */
struct channel {
  size_t max_frame;
  uint64_t silence; /* 0 means never */
  struct stream *stream;
  struct queue outbox;
  struct lane *lane; /* NULL until it has had a carrier for datagrams */

  struct buffer input;
  size_t taken;          /* of `input` */
  char *input_failure;   /* reported once the frames before it have been taken */
  uint64_t received;     /* bytes of whole frames */
  uint64_t acknowledged; /* how many of those the other side has been told of */

  bool has_heard, gives_pulse, expects_pulse;
  uint64_t last_heard, last_spoke, written_at_last_tick;

  uint64_t grace; /* 0 if it cannot resume */
  char *cut;      /* why the stream is of no more use, while the channel waits for another */
  uint64_t give_up_time, resumptions;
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

/* Sends best-effort messages by this carrier from now on, or with NULL on the stream again. */
void channel_use_carrier(struct channel *channel, struct carrier *carrier);

/* Reads once from the socket, and then from the carrier. Frames that were taken before are no
 * longer valid. */
void channel_fill(struct channel *channel);

static inline uint64_t channel_bytes_read(const struct channel *channel) {
  return channel->received + (channel->input.size - channel->taken);
}

/* What goes on the stream: the outbox, less what a lane has taken out of it. */
static inline const struct queue *channel_sent(const struct channel *channel) {
  return channel->lane ? &channel->lane->stream : &channel->outbox;
}

/* Gives the next whole frame, or an empty one. It deals with the channel's own messages itself, and
 * fails on GOODBYE. It may write to the outbox. */
plenum_status channel_next(struct channel *channel, plenum_bytes *frame);

/* Sends as much of the outbox as the socket has room for. If that shows the stream to be cut, what
 * it still held is read, and frames that were taken before are no longer valid. */
plenum_status channel_flush(struct channel *channel);
/* Whether it waits for room in the socket. */
bool channel_has_unsent(const struct channel *channel);

/* Whether a side that only sends should read, to learn what it need no longer keep or hold back. */
static inline bool channel_awaits_acknowledgement(const struct channel *channel) {
  enum { MUCH = 1024 * 1024 };
  const struct queue *sent = channel_sent(channel);
  return sent->consumed - sent->released > MUCH ||
         (channel->lane && channel->lane->sorter.was_refused);
}

/* Tells the other side why the channel is about to be closed, if the socket has room. */
void channel_say_goodbye(struct channel *channel, const char *reason);

/* Fills in all but what only the carrier knows. */
void channel_describe(const struct channel *channel, plenum_path *path);

/* continuity.c */

/* From now on a stream that breaks or stalls sets `cut`, and the channel fails only if it has not
 * resumed within `grace`. Beyond a proxy, TCP says nothing of the other side, so with
 * `asks_for_pulse` that is asked for signs of life often enough to tell. */
void channel_allow_resuming(struct channel *channel, uint64_t grace, bool asks_for_pulse);

/* Gives up the stream, after reading what it still holds. */
void channel_cut(struct channel *channel, const char *reason);

/* Fails unless a channel that is cut could go on with a side that has read so much. */
plenum_status channel_check_resumable(const struct channel *channel, uint64_t read_by_other);
/* Takes the stream. */
void channel_resume(struct channel *channel, struct stream *stream, uint64_t read_by_other,
                    uint64_t now);

/* Call it a few times a second. It writes a sign of life if one is due, and may cut the stream. It
 * fails if the other side has been silent for too long while this side was `listening`, and when
 * the grace period ends. */
plenum_status channel_tick(struct channel *channel, uint64_t now, bool listening);

#endif
