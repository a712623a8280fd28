/* A UDP path as the carrier of a channel's packets, one path after another. */
#ifndef PLENUM_CHANNEL_DATAGRAM_UDP_CARRIER_H
#define PLENUM_CHANNEL_DATAGRAM_UDP_CARRIER_H

#include "channel/channel.h"
#include "channel/udp/path.h"

/* Set `carrier.is_best_effort`; the rest starts as zeros. */
struct udp_carrier {
  struct carrier carrier;
  struct udp_path *path; /* may be NULL */
  bool is_forsaken;      /* by the other side, so it is only read */
  plenum_path earlier;   /* the counts of the paths before */
};

/* Takes the path, which may be NULL, and closes the one before. */
void udp_carrier_use(struct udp_carrier *udp, struct channel *channel, struct udp_path *path);

/* The figures of the channel and of its paths. */
void udp_carrier_describe(const struct udp_carrier *udp, const struct channel *channel,
                          plenum_path *figures);

#endif
