/* Which messages a datagram must neither overtake nor be overtaken by: those about the same
 * attribute, those about its whole object, and those that change what anything means.
 *
 * The table keeps a rising stamp for the last of them. It is hashed, so that its size does not grow
 * with the objects. A collision only makes a datagram wait or be dropped when it need not. */
#ifndef PLENUM_CHANNEL_DATAGRAM_PRECEDENCE_H
#define PLENUM_CHANNEL_DATAGRAM_PRECEDENCE_H

#include "wire/message.h"

enum { PRECEDENCE_BITS = 11 };

/* All zeros is an empty one. */
struct precedence {
  uint64_t everything;
  uint64_t slots[1 << PRECEDENCE_BITS];
};

void precedence_note(struct precedence *table, const struct message *message, uint64_t stamp);

/* The highest stamp among the messages that an update or an interaction is tied to. */
uint64_t precedence_of(const struct precedence *table, const struct message *message);

#endif
