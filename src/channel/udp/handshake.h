/* The DTLS handshake that keys SRTP (RFC 5764). Nothing else travels in DTLS. */
#ifndef PLENUM_CHANNEL_UDP_HANDSHAKE_H
#define PLENUM_CHANNEL_UDP_HANDSHAKE_H

#include "base/buffer.h"
#include "channel/udp/protection.h"
#include "channel/udp/socket.h"

/* All zeros has not started. It must not move while it runs. */
struct handshake {
  SSL *ssl;
  struct route route;
  uint8_t expected[TLS_FINGERPRINT_SIZE];
  struct buffer flight; /* what it last had to say */
  bool is_done;
};

/* Of the certificate that all paths of the process show. */
plenum_status handshake_fingerprint(uint8_t fingerprint[TLS_FINGERPRINT_SIZE]);

/* Errors of these three: CONNECTION_FAILED. */
plenum_status handshake_start(struct handshake *handshake, bool is_client,
                              const struct route *route,
                              const uint8_t expected[TLS_FINGERPRINT_SIZE]);
/* Takes a datagram, which may be empty, and sends what is due. The flight that ends the handshake
 * is left to handshake_send_flight. */
plenum_status handshake_step(struct handshake *handshake, plenum_bytes datagram);
/* Once it is done. It keeps only the last flight. */
plenum_status handshake_finish(struct handshake *handshake, struct master_keys *keys);

void handshake_send_flight(const struct handshake *handshake);
void handshake_free(struct handshake *handshake);

#endif
