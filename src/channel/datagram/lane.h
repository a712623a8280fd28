/* A channel's second lane: best-effort messages in packets, kept in step with the stream.
 *
 * Two things tie the lanes together. A packet's *fence* says how much of the stream it must wait
 * for, so it never comes early. A MARK in the stream says which packets went before, so one that
 * comes late is known for that. It does no I/O but through its carrier. */
#ifndef PLENUM_CHANNEL_DATAGRAM_LANE_H
#define PLENUM_CHANNEL_DATAGRAM_LANE_H

#include "base/array.h"
#include "base/error.h"
#include "channel/datagram/carrier.h"
#include "channel/datagram/packet.h"
#include "channel/datagram/precedence.h"

/* Of packets with a fence that is not acknowledged. So many can be held, and none is dropped. */
enum { MOST_FENCED = 256 };

struct sorter {
  struct precedence fences; /* positions in the stream */
  struct precedence packed; /* numbers of packets */
  uint64_t regions_fence;
  uint64_t awaited[MOST_FENCED], fenced; /* the latest fences that were sent, and a count of all */
  struct packet_writer packet;
  size_t room;      /* of that packet */
  uint64_t packets; /* sent by this carrier */
  uint64_t mark;    /* the last that was written; 0 before the first */
  uint64_t messages;
  bool was_refused; /* a message went on the stream for want of word from the other side */
};

struct held_packet {
  uint64_t number, fence;
  struct buffer bytes;
};

struct merger {
  struct precedence newest; /* numbers of packets */
  uint64_t mark;            /* the number of the first packet after the frames now being taken */
  ARRAY(struct held_packet) slots;
  size_t held; /* the first slots, by number. The others keep their buffers */
  struct queue ready;
  struct buffer scratch;
  uint64_t highest_fence;
  size_t fenced; /* packets, since the last ACK */
  uint64_t messages, dropped;
};

struct lane {
  struct carrier *carrier; /* may be NULL */
  struct queue stream;     /* what is left for the stream */
  struct sorter sorter;
  struct merger merger;
};

/* sorter.c */
void sorter_restart(struct lane *lane);
/* Takes frames from the outbox, until the stream has `enough` bytes waiting or must be written
 * first. */
void sort_frames(struct lane *lane, struct queue *outbox, size_t enough);
void sorter_free(struct sorter *sorter);

/* merger.c. `position` is how much of the stream has been taken. */
/* Holds what the carrier has. A malformed packet is an error: NOT_CONNECTED. */
plenum_status hold_packets(struct lane *lane);
/* Makes the messages of all packets ready that need no more of the stream. */
void release_packets(struct merger *merger, uint64_t position);
/* Is shown each frame of the stream, in its turn. */
void merger_see_frame(struct lane *lane, plenum_bytes frame, uint64_t position);
/* The next message that is ready, as a frame that lasts until the next call; or an empty one. */
plenum_bytes merger_next(struct merger *merger);
void merger_free(struct merger *merger);

#endif
