#include "server/client_hello.h"

#include <openssl/err.h>
#include <openssl/ssl.h>
#include <sys/socket.h>

#include "channel/stream.h"

/* Ours has some 300 bytes, and a post-quantum key would add 1,200. */
enum { LONGEST_HELLO = 8 * 1024, LIST_LENGTH_BYTES = 2 };

static bool offers_the_channel(const uint8_t *list, size_t size) {
  const size_t wanted = sizeof CHANNEL_ALPN - 1;
  for (size_t at = LIST_LENGTH_BYTES; at + wanted <= size; at += 1 + (size_t)list[at])
    if (memcmp(list + at, CHANNEL_ALPN, wanted) == 0)
      return true;
  return false;
}

/* Suspends the handshake, which is never taken further. */
static int on_hello(SSL *ssl, int *alert,
                    void *unused) { /* NOLINT(readability-non-const-parameter) */
  (void)alert, (void)unused;
  const uint8_t *list = NULL;
  size_t size = 0;
  *(bool *)SSL_get_app_data(ssl) =
      SSL_client_hello_get0_ext(ssl, TLSEXT_TYPE_application_layer_protocol_negotiation, &list,
                                &size) &&
      offers_the_channel(list, size);
  return SSL_CLIENT_HELLO_RETRY;
}

plenum_status client_hello_reader(SSL_CTX **reader) {
  *reader = SSL_CTX_new(TLS_server_method());
  if (!*reader)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot set up TLS: %s", tls_complaint());
  SSL_CTX_set_client_hello_cb(*reader, on_hello, NULL);
  return PLENUM_OK;
}

/* OpenSSL does the parsing, and joins a ClientHello that is spread over records. */
static enum client_hello read_hello(SSL_CTX *reader, const uint8_t *bytes, int size) {
  bool is_channel = false;
  SSL *ssl = SSL_new(reader);
  BIO *input = BIO_new_mem_buf(bytes, size), *output = BIO_new(BIO_s_null());
  if (!ssl || !input || !output)
    abort(); /* out of memory */
  BIO_set_mem_eof_return(input, -1);
  SSL_set_bio(ssl, input, output);
  SSL_set_app_data(ssl, &is_channel);
  ERR_clear_error();
  bool wants_more = SSL_get_error(ssl, SSL_accept(ssl)) == SSL_ERROR_WANT_READ;
  SSL_free(ssl);
  ERR_clear_error();
  if (is_channel)
    return HELLO_OF_A_CHANNEL;
  return wants_more && size < LONGEST_HELLO ? HELLO_INCOMPLETE : HELLO_OF_ANOTHER;
}

enum client_hello client_hello_peek(SSL_CTX *reader, int socket) {
  uint8_t bytes[LONGEST_HELLO];
  ssize_t size = recv(socket, bytes, sizeof bytes, MSG_PEEK);
  return size > 0 ? read_hello(reader, bytes, (int)size) : HELLO_INCOMPLETE;
}
