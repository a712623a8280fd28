/* Whether the other side is still there, and going on with a new stream when the old one is cut.
 *
 * A program that is paused is mute, but its kernel still answers TCP. So a mute peer gets the whole
 * silence limit, while a path on which TCP gets no answer is given up within seconds. */
#include <sys/param.h>

#include "channel/channel_private.h"
#include "channel/clock.h"

enum { ACKNOWLEDGE_WHEN_QUIET = 2048, SIGNS_OF_LIFE_PER_SILENCE = 4, LONGEST_PATIENCE = 10 };

#define LONGEST_QUIET (30 * SECOND) /* short enough to hold a NAT's mapping */

/* The two sides notice at different moments, and most of the grace period must still be left. */
static unsigned patience_seconds(const struct channel *channel) {
  return (unsigned)MIN(MAX(channel->grace / SECOND / 4, 1), LONGEST_PATIENCE);
}

void channel_allow_resuming(struct channel *channel, uint64_t grace, bool asks_for_pulse) {
  channel->grace = grace;
  channel->expects_pulse = grace && asks_for_pulse;
  if (grace)
    stream_probe_when_idle(channel->stream, patience_seconds(channel));
  if (channel->expects_pulse)
    acknowledge(channel);
}

/* A side that is taking no frames must not get another socketful with each cut. */
static bool has_room_for_input(const struct channel *channel) {
  return channel->input.size - channel->taken < channel->max_frame;
}

void channel_cut(struct channel *channel, const char *reason) {
  if (channel->cut)
    return;
  channel->cut = copy_text(reason);
  stream_abandon(channel->stream);
  for (uint64_t before = UINT64_MAX;
       before != channel_bytes_read(channel) && has_room_for_input(channel);) {
    before = channel_bytes_read(channel);
    read_stream(channel);
  }
  if (stream_was_closed_on_purpose(channel->stream) && !channel->input_failure)
    channel->input_failure = copy_text(channel->cut);
}

plenum_status channel_check_resumable(const struct channel *channel, uint64_t read_by_other) {
  const struct queue *sent = channel_sent(channel);
  if (read_by_other > sent->written)
    return failure(PLENUM_NOT_CONNECTED, "the other side counts bytes that were never sent");
  if (read_by_other < sent->released)
    return failure(PLENUM_NOT_CONNECTED, "the other side lacks %ju bytes that are no longer kept",
                   (uintmax_t)(sent->released - read_by_other));
  return PLENUM_OK;
}

void channel_resume(struct channel *channel, struct stream *stream, uint64_t read_by_other,
                    uint64_t now) {
  stream_close(channel->stream);
  free(channel->cut);
  channel->cut = NULL;
  channel->give_up_time = 0;
  channel->resumptions++;
  queue_seek(stream_queue(channel), read_by_other);
  channel_attach(channel, stream, now);
  stream_probe_when_idle(stream, patience_seconds(channel));
}

static plenum_status check_grace(struct channel *channel, uint64_t now) {
  if (!channel->give_up_time)
    channel->give_up_time = now + channel->grace;
  if (now < channel->give_up_time)
    return PLENUM_OK;
  return failure(PLENUM_NOT_CONNECTED, "%s, and it did not resume within %ju s", channel->cut,
                 (uintmax_t)(channel->grace / SECOND));
}

static void check_path(struct channel *channel, uint64_t now, bool listening) {
  unsigned patience = patience_seconds(channel);
  if (!listening && stream_check_open(channel->stream) != PLENUM_OK)
    channel_cut(channel, plenum_last_error());
  else if (stream_is_stalled(channel->stream, patience) ||
           (channel->expects_pulse && now - channel->last_heard > 2 * SECOND * patience))
    channel_cut(channel, "the network stopped carrying the connection");
}

static void trim(struct channel *channel) {
  queue_trim(&channel->outbox);
  queue_trim(stream_queue(channel));
  stream_trim(channel->stream);
  drop_taken_input(channel);
  if (!channel->input.size)
    buffer_free(&channel->input);
}

static uint64_t longest_quiet(const struct channel *channel) {
  uint64_t quiet = MIN(channel->silence / SIGNS_OF_LIFE_PER_SILENCE ?: NEVER, LONGEST_QUIET);
  return channel->gives_pulse ? MIN(quiet, patience_seconds(channel) * SECOND / 2) : quiet;
}

static bool owes_acknowledgement(struct channel *channel) {
  uint64_t unacknowledged = channel->received - channel->acknowledged;
  return unacknowledged >= ACKNOWLEDGE_WHEN_QUIET ||
         (channel->lane && channel->lane->merger.highest_fence > channel->acknowledged &&
          unacknowledged);
}

plenum_status channel_tick(struct channel *channel, uint64_t now, bool listening) {
  if (channel->cut)
    return check_grace(channel, now);
  bool has_spoken = channel_sent(channel)->written != channel->written_at_last_tick;
  if (!has_spoken && !channel->has_heard && !(channel->lane && channel->lane->carrier))
    trim(channel);
  if (channel->has_heard || !listening)
    channel->last_heard = now;
  channel->has_heard = false;
  if (channel->silence && now - channel->last_heard > channel->silence)
    return failure(PLENUM_NOT_CONNECTED,
                   "the other side was silent for more than the limit of %ju s",
                   (uintmax_t)(channel->silence / SECOND));

  if (owes_acknowledgement(channel) ||
      (!has_spoken && now - channel->last_spoke >= longest_quiet(channel))) {
    acknowledge(channel);
    has_spoken = true;
  }
  if (has_spoken)
    channel->last_spoke = now;
  channel->written_at_last_tick = channel_sent(channel)->written;
  if (channel->grace)
    check_path(channel, now, listening);
  return PLENUM_OK;
}
