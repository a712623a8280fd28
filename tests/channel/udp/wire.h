/* The network between the ends. Like a NAT, it shows the focus another port than the federate's.
 * It keeps every datagram, and loses those that a test tells it to. */
#ifndef PLENUM_TESTS_CHANNEL_UDP_WIRE_H
#define PLENUM_TESTS_CHANNEL_UDP_WIRE_H

#include "base/array.h"
#include "channel/udp/address.h"
#include "channel/udp/terms.h"

struct datagram {
  bool is_to_focus;
  uint16_t source_port;
  int traffic_class;
  size_t size;
  uint8_t bytes[2048];
};

extern struct wire {
  bool (*loses)(const struct datagram *datagram);
  size_t mtu; /* larger packets vanish, with no ICMP; 0 for no limit */
  ARRAY(struct datagram) seen;

  int front, back; /* the sockets that face the federate and the focus */
  union udp_address federate, focus;
} wire;

/* Makes the answer name the wire in place of the focus. */
void wire_insert(struct udp_terms *answer);
/* Returns whether there was anything. */
bool wire_pass_on(void);
/* Sends it as if from the other end. */
void wire_deliver(const struct datagram *datagram);
/* Sends it from a port that neither end knows. Returns that socket. */
int wire_deliver_as_stranger(const struct datagram *datagram);

/* A UDP socket that does not block, on a free port. */
int loopback_socket(uint16_t *port);
bool has_received(int socket);

bool is_stun_datagram(const struct datagram *datagram);
bool is_dtls_datagram(const struct datagram *datagram);
bool is_rtcp_datagram(const struct datagram *datagram);
bool is_rtp_datagram(const struct datagram *datagram);
unsigned sequence_of(const struct datagram *datagram);
/* With the headers of IP and UDP. */
size_t packet_size(const struct datagram *datagram);

/* For `loses`. */
bool everything(const struct datagram *datagram);

#endif
