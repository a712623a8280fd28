#include "channel/udp/handshake.h"

#include <openssl/err.h>
#include <openssl/ssl.h>
#include <pthread.h>

#include "channel/udp/mtu.h"
#include "channel/udp/records.h"
#include "channel/udp/transaction.h"

#define PROFILE "SRTP_AEAD_AES_128_GCM"
#define EXPORTER_LABEL "EXTRACTOR-dtls_srtp"

static SSL_CTX *context;
static uint8_t own_fingerprint[TLS_FINGERPRINT_SIZE];

static int check_certificate(X509_STORE_CTX *store, void *argument) {
  (void)argument;
  const struct handshake *handshake =
      SSL_get_app_data(X509_STORE_CTX_get_ex_data(store, SSL_get_ex_data_X509_STORE_CTX_idx()));
  uint8_t shown[TLS_FINGERPRINT_SIZE];
  if (tls_fingerprint(X509_STORE_CTX_get0_cert(store), shown) &&
      memcmp(shown, handshake->expected, sizeof shown) == 0)
    return 1;
  X509_STORE_CTX_set_error(store, X509_V_ERR_CERT_REJECTED);
  return 0;
}

static void make_context(void) {
  if (tls_datagram_context(&context, own_fingerprint) != PLENUM_OK)
    return;
  tls_prefer_fast_key_exchange(context);
  SSL_CTX_set_mode(context, SSL_MODE_NO_AUTO_CHAIN);
  SSL_CTX_set_tlsext_use_srtp(context, PROFILE);
  SSL_CTX_set_cert_verify_callback(context, check_certificate, NULL);
}

plenum_status handshake_fingerprint(uint8_t fingerprint[TLS_FINGERPRINT_SIZE]) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, make_context);
  if (!context)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot make a certificate for DTLS");
  memcpy(fingerprint, own_fingerprint, sizeof own_fingerprint);
  return PLENUM_OK;
}

static size_t datagram_limit(const struct handshake *handshake) {
  return SAFE_MTU - route_overhead(&handshake->route);
}

static unsigned next_timeout(SSL *ssl, unsigned microseconds) {
  (void)ssl;
  return (unsigned)(next_repeat(microseconds * MICROSECOND) / MICROSECOND);
}

plenum_status handshake_start(struct handshake *handshake, bool is_client,
                              const struct route *route,
                              const uint8_t expected[TLS_FINGERPRINT_SIZE]) {
  SSL *ssl = handshake->ssl = SSL_new(context);
  if (ssl)
    SSL_set_bio(ssl, BIO_new(BIO_s_mem()), BIO_new(BIO_s_mem()));
  if (!ssl || !SSL_get_rbio(ssl) || !SSL_get_wbio(ssl))
    return failure(PLENUM_CONNECTION_FAILED, "%s", tls_complaint());
  handshake->route = *route;
  memcpy(handshake->expected, expected, sizeof handshake->expected);
  SSL_set_app_data(ssl, handshake);
  SSL_set_mtu(ssl, (long)datagram_limit(handshake));
  DTLS_set_timer_cb(ssl, next_timeout);
  (is_client ? SSL_set_connect_state : SSL_set_accept_state)(ssl);
  return PLENUM_OK;
}

/* As many records go into a datagram as fit. */
void handshake_send_flight(const struct handshake *handshake) {
  const uint8_t *start = handshake->flight.data;
  for (size_t left = handshake->flight.size, size = 0; left; start += size, left -= size) {
    size = first_record_size((plenum_bytes){start, left});
    while (size < left) {
      size_t more = first_record_size((plenum_bytes){start + size, left - size});
      if (size + more > datagram_limit(handshake))
        break;
      size += more;
    }
    route_send(&handshake->route, (plenum_bytes){start, size});
  }
}

static bool collect_flight(struct handshake *handshake) {
  BIO *output = SSL_get_wbio(handshake->ssl);
  char *bytes = NULL;
  long size = BIO_get_mem_data(output, &bytes);
  if (size <= 0)
    return false;
  handshake->flight.size = 0;
  buffer_append(&handshake->flight, bytes, (size_t)size);
  BIO_reset(output);
  return true;
}

static bool is_safe_to_take(const struct handshake *handshake, plenum_bytes datagram) {
  return is_dtls(datagram) && (has_sound_records(datagram) ||
                               (SSL_is_server(handshake->ssl) && is_client_hello(datagram)));
}

plenum_status handshake_step(struct handshake *handshake, plenum_bytes datagram) {
  SSL *ssl = handshake->ssl;
  ERR_clear_error();
  if (is_safe_to_take(handshake, datagram))
    BIO_write(SSL_get_rbio(ssl), datagram.data, (int)datagram.size);
  int error = SSL_get_error(ssl, SSL_do_handshake(ssl)); /* this also repeats what is due */
  handshake->is_done = error == SSL_ERROR_NONE;
  if (handshake->is_done)
    handshake->flight.size = 0;
  if (collect_flight(handshake) && !handshake->is_done)
    handshake_send_flight(handshake);
  if (handshake->is_done || error == SSL_ERROR_WANT_READ)
    return PLENUM_OK;
  const char *complaint = tls_complaint();
  if (SSL_get_verify_result(ssl) == X509_V_ERR_CERT_REJECTED)
    complaint = "the other end's certificate is not the one that its SDP named";
  return failure(PLENUM_CONNECTION_FAILED, "%s", complaint);
}

/* RFC 5764 section 4.2: both keys and then both salts, the client's first. */
plenum_status handshake_finish(struct handshake *handshake, struct master_keys *keys) {
  struct {
    uint8_t keys[2][MASTER_KEY_SIZE], salts[2][MASTER_SALT_SIZE];
  } material;
  SSL *ssl = handshake->ssl;
  if (!SSL_get_selected_srtp_profile(ssl) ||
      SSL_export_keying_material(ssl, (uint8_t *)&material, sizeof material, EXPORTER_LABEL,
                                 strlen(EXPORTER_LABEL), NULL, 0, false) != 1)
    return failure(PLENUM_CONNECTION_FAILED, "the other end does not take " PROFILE);
  size_t own = SSL_is_server(ssl) ? 1 : 0;
  memcpy(keys->sending, material.keys[own], MASTER_KEY_SIZE);
  memcpy(keys->sending + MASTER_KEY_SIZE, material.salts[own], MASTER_SALT_SIZE);
  memcpy(keys->receiving, material.keys[1 - own], MASTER_KEY_SIZE);
  memcpy(keys->receiving + MASTER_KEY_SIZE, material.salts[1 - own], MASTER_SALT_SIZE);
  explicit_bzero(&material, sizeof material);
  SSL_free(ssl);
  handshake->ssl = NULL;
  return PLENUM_OK;
}

void handshake_free(struct handshake *handshake) {
  SSL_free(handshake->ssl);
  handshake->ssl = NULL;
  buffer_free(&handshake->flight);
}
