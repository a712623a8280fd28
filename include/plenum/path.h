/* How a federate's messages reach the server, and how well. None of this is in the standard. */
#ifndef PLENUM_PATH_H
#define PLENUM_PATH_H

#include <plenum/status.h>
#include <plenum/types.h>

PLENUM_BEGIN_DECLARATIONS

/* Unless it is direct or relayed, best-effort data goes on the TLS stream. */
typedef enum plenum_udp {
  PLENUM_UDP_UNUSED = 0, /* there has been no best-effort data, or it is turned off */
  PLENUM_UDP_OPENING = 1,
  PLENUM_UDP_DIRECT = 2,
  PLENUM_UDP_RELAYED = 3, /* by TURN */
  PLENUM_UDP_BLOCKED = 4  /* it is tried again from time to time */
} plenum_udp;

/* Counts are from joining. A message is an update or an interaction. */
typedef struct plenum_path {
  size_t size; /* sizeof(plenum_path), set by the caller, so that members can be added */
  bool is_resuming;
  uint64_t resumptions;
  uint64_t stream_bytes_sent, stream_bytes_received; /* without TLS and what was sent again */

  plenum_udp udp;
  uint64_t messages_sent, messages_received; /* by UDP */
  uint64_t messages_dropped;                 /* that came by UDP after something newer */
  uint64_t packets_sent, packets_received;
  uint64_t udp_bytes_sent; /* with RTCP, and with the IP and UDP headers */

  /* From RTCP, and 0 until they are known. Times are in seconds. */
  uint64_t packets_lost_sending, packets_lost_receiving;
  double jitter_sending, jitter_receiving, round_trip;
  size_t mtu;
} plenum_path;

/* Fills in the figures of a federate that has joined. */
PLENUM_API plenum_status plenum_query_path(plenum_rti *rti, plenum_path *path);

PLENUM_END_DECLARATIONS

#endif
