/* Updates and interactions as they lie in a packet, where every byte counts. */
#ifndef PLENUM_CHANNEL_DATAGRAM_PACKET_H
#define PLENUM_CHANNEL_DATAGRAM_PACKET_H

#include "wire/message.h"

/* All zeros is an empty one. */
struct packet_writer {
  struct buffer bytes;
  plenum_federate federate;
  uint64_t fence; /* how much of the stream must have come before this packet */
  struct queue scratch;
};

/* Returns false, and adds nothing, if the packet would be larger than `room`. */
bool packet_add(struct packet_writer *packet, const struct message *message, uint64_t fence,
                size_t room);
void packet_clear(struct packet_writer *packet);
void packet_writer_free(struct packet_writer *packet);

/* Set the first two members. */
struct packet_reader {
  struct reader bytes;
  struct buffer *scratch;
  plenum_federate federate;
  uint64_t fence; /* of the messages so far */
};

/* The message lasts until the next call. At the end, `bytes` has failed if the packet is malformed.
 */
bool packet_next(struct packet_reader *packet, struct message *message);

#endif
