/* Whatever takes a channel's packets to the other side, losing and reordering some. */
#ifndef PLENUM_CHANNEL_DATAGRAM_CARRIER_H
#define PLENUM_CHANNEL_DATAGRAM_CARRIER_H

#include "base/bytes.h"

/* Lives inside its owner. Each side's packets are numbered from 1, and none comes twice. */
struct carrier {
  bool (*is_best_effort)(struct carrier *carrier, plenum_transport transport);
  size_t (*room)(struct carrier *carrier); /* in the next packet; 0 if it takes none now */
  void (*send)(struct carrier *carrier, plenum_bytes packet);
  bool (*receive)(struct carrier *carrier, uint64_t *number, plenum_bytes *packet);
};

#endif
