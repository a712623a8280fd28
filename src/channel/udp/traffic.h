/* What travels on a path once it has keys: packets, reports on them, and probes. */
#ifndef PLENUM_CHANNEL_UDP_TRAFFIC_H
#define PLENUM_CHANNEL_UDP_TRAFFIC_H

#include "channel/udp/mtu.h"
#include "channel/udp/path.h"
#include "channel/udp/protection.h"
#include "channel/udp/reports.h"
#include "channel/udp/socket.h"

struct traffic {
  struct route route;
  uint32_t source;
  struct protection protection;
  struct sending sending;
  struct receiving receiving;
  struct mtu_search mtu;
  uint64_t bytes_sent;
  bool has_heard; /* anything that the other end's key has signed */
};

/* Errors: CONNECTION_FAILED. */
plenum_status traffic_open(struct traffic *traffic, uint64_t now, const struct route *route,
                           uint32_t source, struct master_keys *keys);
void traffic_close(struct traffic *traffic);

size_t traffic_room(const struct traffic *traffic, uint64_t now);
void traffic_send(struct traffic *traffic, uint64_t now, plenum_bytes payload);
/* Takes RTP or RTCP. Returns the number of a packet that has a payload, or else 0. */
uint64_t traffic_take(struct traffic *traffic, uint64_t now, struct arrival *arrival,
                      plenum_bytes *payload);
/* Sends the reports and probes that are due. */
void traffic_tick(struct traffic *traffic, uint64_t now);
/* Errors: NOT_CONNECTED, once it is of no more use. */
plenum_status traffic_check(const struct traffic *traffic, uint64_t now);
struct udp_figures traffic_figures(const struct traffic *traffic);

#endif
