/* Tells a channel from other TLS by the protocols that its ClientHello offers (RFC 7301). */
#ifndef PLENUM_SERVER_CLIENT_HELLO_H
#define PLENUM_SERVER_CLIENT_HELLO_H

#include "channel/tls.h"

enum client_hello {
  HELLO_INCOMPLETE,
  HELLO_OF_A_CHANNEL,
  HELLO_OF_ANOTHER /* or no TLS at all, or too long to be a channel's */
};

/* It is freed with tls_free_context. */
plenum_status client_hello_reader(SSL_CTX **reader);

/* Looks at what has come so far, and leaves it all in the socket. It does not block. */
enum client_hello client_hello_peek(SSL_CTX *reader, int socket);

#endif
