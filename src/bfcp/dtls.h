/* The server's end of DTLS 1.2, on datagrams that someone else receives. A peer is known by the
 * fingerprint that SIP carried, so no chain is checked. */
#ifndef PLENUM_BFCP_DTLS_H
#define PLENUM_BFCP_DTLS_H

#include <openssl/bio.h>

#include "bfcp/path.h"
#include "channel/tls.h"
#include "channel/udp/records.h"

/* What OpenSSL needs to know of one peer. It must not move while `ssl` is set. */
struct dtls_peer {
  SSL *ssl;
  struct path path;
  plenum_bytes input;                        /* the datagram that it has yet to read */
  uint8_t fingerprint[TLS_FINGERPRINT_SIZE]; /* once it has shown its certificate */
};

/* Set the first two members, and then open it. It must not move afterwards. */
struct dtls_server {
  void *context;
  bool (*expects)(void *context, const uint8_t *fingerprint);

  SSL_CTX *tls;
  BIO_METHOD *transport;
  uint8_t cookie_key[32];
  uint8_t fingerprint[TLS_FINGERPRINT_SIZE]; /* of a certificate that it makes for itself */
};

/* One that fails to open must still be closed. */
plenum_status dtls_server_open(struct dtls_server *server);
void dtls_server_close(struct dtls_server *server);

/* Takes the ClientHello in `input`. Unless that shows that the peer receives at its address, it
 * sends a cookie, keeps nothing and returns false. */
bool dtls_peer_greet(struct dtls_server *server, struct dtls_peer *peer);
/* These two take `input`. Errors: NOT_CONNECTED. */
plenum_status dtls_peer_shake_hands(struct dtls_peer *peer, bool *done);
/* `*size` is 0 once there is no more. */
plenum_status dtls_peer_read(struct dtls_peer *peer, void *room, size_t capacity, size_t *size);
void dtls_peer_write(struct dtls_peer *peer, plenum_bytes message);
/* Repeats a step of the handshake if that is due. */
void dtls_peer_tick(struct dtls_peer *peer);
void dtls_peer_free(struct dtls_peer *peer);

#endif
