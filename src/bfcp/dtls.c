#include "bfcp/dtls.h"

#include <openssl/err.h>
#include <openssl/hmac.h>
#include <openssl/ssl.h>

enum { LINK_MTU = 1200 };

static int read_input(BIO *transport, char *room, int capacity) {
  struct dtls_peer *peer = BIO_get_data(transport);
  size_t size = peer->input.size < (size_t)capacity ? peer->input.size : (size_t)capacity;
  BIO_clear_retry_flags(transport);
  if (!size) {
    BIO_set_retry_read(transport);
    return -1;
  }
  memcpy(room, peer->input.data, size);
  peer->input = (plenum_bytes){0};
  return (int)size;
}

static int write_output(BIO *transport, const char *bytes, int size) {
  const struct dtls_peer *peer = BIO_get_data(transport);
  path_send(&peer->path, (plenum_bytes){bytes, (size_t)size});
  return size;
}

static long control(BIO *transport, int command, long number, void *pointer) {
  (void)transport, (void)number, (void)pointer;
  return command == BIO_CTRL_FLUSH;
}

static int make_cookie(SSL *ssl, unsigned char *cookie, unsigned *size) {
  const struct dtls_server *server = SSL_CTX_get_app_data(SSL_get_SSL_CTX(ssl));
  const struct dtls_peer *peer = SSL_get_app_data(ssl);
  return HMAC(EVP_sha256(), server->cookie_key, sizeof server->cookie_key,
              (const unsigned char *)peer->path.name, strlen(peer->path.name), cookie,
              size) != NULL;
}

static int check_cookie(SSL *ssl, const unsigned char *cookie, unsigned size) {
  unsigned char right[EVP_MAX_MD_SIZE];
  unsigned right_size = 0;
  return make_cookie(ssl, right, &right_size) && size == right_size &&
         CRYPTO_memcmp(cookie, right, size) == 0;
}

static int check_certificate(X509_STORE_CTX *store, void *argument) {
  const struct dtls_server *server = argument;
  struct dtls_peer *peer =
      SSL_get_app_data(X509_STORE_CTX_get_ex_data(store, SSL_get_ex_data_X509_STORE_CTX_idx()));
  if (tls_fingerprint(X509_STORE_CTX_get0_cert(store), peer->fingerprint) &&
      server->expects(server->context, peer->fingerprint))
    return 1;
  X509_STORE_CTX_set_error(store, X509_V_ERR_CERT_REJECTED);
  return 0;
}

/* A handshake does not say which call it is for, so every answer must name the same certificate.
 * The channel's can be replaced while the server runs. */
plenum_status dtls_server_open(struct dtls_server *server) {
  TRY(tls_datagram_context(&server->tls, server->fingerprint));
  server->transport = BIO_meth_new(BIO_TYPE_SOURCE_SINK, "path");
  if (!server->transport)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot set up DTLS: %s", tls_complaint());
  SSL_CTX *tls = server->tls;
  tls_random(server->cookie_key, sizeof server->cookie_key);
  BIO_meth_set_read(server->transport, read_input);
  BIO_meth_set_write(server->transport, write_output);
  BIO_meth_set_ctrl(server->transport, control);
  SSL_CTX_set_app_data(tls, server);
  SSL_CTX_set_cookie_generate_cb(tls, make_cookie);
  SSL_CTX_set_cookie_verify_cb(tls, check_cookie);
  SSL_CTX_set_cert_verify_callback(tls, check_certificate, server);
  return PLENUM_OK;
}

void dtls_server_close(struct dtls_server *server) {
  SSL_CTX_free(server->tls);
  BIO_meth_free(server->transport);
  server->tls = NULL;
  server->transport = NULL;
}

bool dtls_peer_greet(struct dtls_server *server, struct dtls_peer *peer) {
  BIO *transport = BIO_new(server->transport);
  BIO_ADDR *unused = BIO_ADDR_new();
  peer->ssl = transport && unused ? SSL_new(server->tls) : NULL;
  bool has_cookie = false;
  if (peer->ssl) {
    BIO_set_data(transport, peer);
    BIO_set_init(transport, 1);
    SSL_set_bio(peer->ssl, transport, transport);
    SSL_set_app_data(peer->ssl, peer);
    SSL_set_mtu(peer->ssl, LINK_MTU);
    has_cookie = DTLSv1_listen(peer->ssl, unused) > 0;
  } else {
    BIO_free(transport);
  }
  BIO_ADDR_free(unused);
  ERR_clear_error();
  if (!has_cookie)
    dtls_peer_free(peer);
  return has_cookie;
}

static plenum_status check_result(struct dtls_peer *peer, int result) {
  int error = SSL_get_error(peer->ssl, result);
  if (error == SSL_ERROR_NONE || error == SSL_ERROR_WANT_READ)
    return PLENUM_OK;
  if (error == SSL_ERROR_ZERO_RETURN) {
    SSL_shutdown(peer->ssl);
    return failure(PLENUM_NOT_CONNECTED, "the other side closed it");
  }
  const char *complaint = tls_complaint();
  if (SSL_get_verify_result(peer->ssl) == X509_V_ERR_CERT_REJECTED)
    complaint = "its certificate is not one that an SDP offer named";
  return failure(PLENUM_NOT_CONNECTED, "%s", complaint);
}

plenum_status dtls_peer_shake_hands(struct dtls_peer *peer, bool *done) {
  ERR_clear_error();
  int result = SSL_accept(peer->ssl);
  peer->input = (plenum_bytes){0};
  *done = result == 1;
  return check_result(peer, result);
}

plenum_status dtls_peer_read(struct dtls_peer *peer, void *room, size_t capacity, size_t *size) {
  ERR_clear_error();
  int result = SSL_read(peer->ssl, room, (int)capacity);
  *size = result > 0 ? (size_t)result : 0;
  if (result <= 0)
    peer->input = (plenum_bytes){0};
  return check_result(peer, result);
}

void dtls_peer_write(struct dtls_peer *peer, plenum_bytes message) {
  SSL_write(peer->ssl, message.data, (int)message.size);
}

void dtls_peer_tick(struct dtls_peer *peer) {
  DTLSv1_handle_timeout(peer->ssl);
}

void dtls_peer_free(struct dtls_peer *peer) {
  SSL_free(peer->ssl);
  peer->ssl = NULL;
}
