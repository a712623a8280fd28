/* A path's one socket. It never blocks, never fragments, and is closed on exec. */
#ifndef PLENUM_CHANNEL_UDP_SOCKET_H
#define PLENUM_CHANNEL_UDP_SOCKET_H

#include "base/bytes.h"
#include "channel/udp/address.h"
#include "channel/udp/terms.h"

enum { DATAGRAM_CAPACITY = 2048, TURN_CHANNEL = 0x4000 };

/* A way to the other end: straight there, or on a channel of a TURN server. */
struct route {
  int socket;
  union udp_address next_hop;
  bool is_channel;
};

struct arrival {
  union udp_address source;
  uint64_t wall_time; /* at which the kernel had it, in nanoseconds */
  bool was_fragmented;
  uint8_t *data; /* in `room`, without the header of a TURN channel */
  size_t size;
  enum { ARRIVED_JUNK, ARRIVED_STUN, ARRIVED_DTLS, ARRIVED_RTP, ARRIVED_RTCP } kind;
  bool is_channel;
  _Alignas(uint64_t) uint8_t room[DATAGRAM_CAPACITY];
};

/* Binds to `*address` and sets its port.
 *
 * Errors: LIMIT_EXCEEDED, if there is no port or descriptor; INVALID_ARGUMENT. */
plenum_status udp_socket_open(const struct udp_settings *settings, union udp_address *address,
                              int *socket);
/* The address of ours that packets to `destination` come from. Errors: CONNECTION_FAILED. */
plenum_status udp_source_for(const union udp_address *destination, union udp_address *source);

/* What a federate binds to. Any address, since a TURN server may be reached by another interface
 * than the focus is. */
static inline union udp_address udp_binding_for(const union udp_address *source) {
  return udp_address_is_loopback(source)
             ? *source
             : (union udp_address){.v6.sin6_family = source->any.sa_family};
}

/* Both return false if nothing is waiting. Peeking leaves the datagram there. */
bool udp_socket_receive(int socket, struct arrival *arrival);
bool udp_socket_peek(int socket, struct arrival *arrival);

static inline plenum_bytes arrival_bytes(const struct arrival *arrival) {
  return (plenum_bytes){arrival->data, arrival->size};
}

static inline bool arrived_by(const struct arrival *arrival, const struct route *route) {
  return arrival->is_channel == route->is_channel &&
         udp_address_equal(&arrival->source, &route->next_hop);
}

/* Returns 0 or an errno. */
int route_send(const struct route *route, plenum_bytes datagram);
/* The headers of IP, UDP and the channel. */
size_t route_overhead(const struct route *route);

#endif
