/* What the channel's files share. */
#ifndef PLENUM_CHANNEL_CHANNEL_PRIVATE_H
#define PLENUM_CHANNEL_CHANNEL_PRIVATE_H

#include "channel/channel.h"

static inline struct queue *stream_queue(struct channel *channel) {
  return channel->lane ? &channel->lane->stream : &channel->outbox;
}

/* Reads once. Returns false, with the last error set, if the stream has failed. */
bool read_stream(struct channel *channel);
void drop_taken_input(struct channel *channel);
void acknowledge(struct channel *channel);

#endif
