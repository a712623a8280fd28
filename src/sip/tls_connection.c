/* The checks on each TLS connection, as callbacks from the handshake that sofia-sip drives. */
#include <errno.h>
#include <netinet/tcp.h>
#include <openssl/err.h>
#include <openssl/x509v3.h>
#include <pthread.h>
#include <sofia-sip/hostdomain.h>

#include "base/log.h"
#include "channel/tls.h"
#include "sip/tls_private.h"

#define TLS12_CIPHERS "ECDHE+AESGCM:ECDHE+CHACHA20"

enum { LONGEST_CHAIN = 10 };

static int context_slot = -1, connection_slot = -1;

static struct tls_connection *connection_of(const SSL *ssl) {
  return SSL_get_ex_data(ssl, connection_slot);
}

static bool find_remote(const SSL *ssl, endpoint *remote) {
  su_sockaddr_t address = {0};
  socklen_t size = sizeof address;
  if (getpeername(SSL_get_fd(ssl), &address.su_sa, &size) != 0)
    return false;
  SU_CANONIZE_SOCKADDR(&address);
  *remote = endpoint_of(&address.su_sa, TRANSPORT_TLS);
  return true;
}

bool tls_connection_is_open_to(const struct tls_connection *connection, const endpoint *remote) {
  endpoint now;
  return (!connection->remote.port || endpoint_equal(&connection->remote, remote)) &&
         find_remote(connection->ssl, &now) && endpoint_equal(&now, remote);
}

bool tls_connection_is_dialling(const struct tls_connection *connection) {
  struct tcp_info state;
  socklen_t size = sizeof state;
  return !connection->remote.port &&
         getsockopt(SSL_get_fd(connection->ssl), IPPROTO_TCP, TCP_INFO, &state, &size) == 0 &&
         state.tcpi_state == TCP_SYN_SENT;
}

/* Keeps the first reason, which caused the others. It takes the text. */
static void explain(struct tls_connection *connection, enum tls_fault fault, char *reason) {
  struct expectation *expectation = sip_tls_expectation(connection->tls, &connection->remote);
  if (!connection->explained && expectation && !SSL_is_server(connection->ssl)) {
    free(expectation->failure);
    expectation->failure = copy_text(reason);
    connection->tls->finding.fault = fault;
  } else if (!connection->explained) {
    log_info("no TLS with %s port %d: %s", connection->remote.host, connection->remote.port,
             reason);
  }
  connection->explained = true;
  free(reason);
}

static const char *expected_name(const struct tls_connection *connection) {
  const struct expectation *expectation = sip_tls_expectation(connection->tls, &connection->remote);
  return expectation ? expectation->name : connection->remote.host;
}

static void explain_chain_fault(struct tls_connection *connection, int fault) {
  switch (fault) {
  case X509_V_ERR_CERT_HAS_EXPIRED:
    explain(connection, TLS_EXPIRED, copy_text("its certificate, or one above it, has expired"));
    break;
  case X509_V_ERR_CERT_NOT_YET_VALID:
    explain(connection, TLS_NOT_YET_VALID,
            copy_text("its certificate, or one above it, is not valid yet"));
    break;
  case X509_V_ERR_UNABLE_TO_GET_ISSUER_CERT:
  case X509_V_ERR_UNABLE_TO_GET_ISSUER_CERT_LOCALLY:
  case X509_V_ERR_UNABLE_TO_VERIFY_LEAF_SIGNATURE:
  case X509_V_ERR_DEPTH_ZERO_SELF_SIGNED_CERT:
  case X509_V_ERR_SELF_SIGNED_CERT_IN_CHAIN:
  case X509_V_ERR_CERT_SIGNATURE_FAILURE:
    explain(connection, TLS_UNKNOWN_ISSUER,
            copy_text("its certificate has an unknown issuer: no trusted CA has signed it"));
    break;
  default:
    explain(connection, TLS_BAD_CHAIN,
            format_text("its certificate is refused: %s", X509_verify_cert_error_string(fault)));
  }
}

static int verify(X509_STORE_CTX *chain, void *unused) {
  (void)unused;
  SSL *ssl = X509_STORE_CTX_get_ex_data(chain, SSL_get_ex_data_X509_STORE_CTX_idx());
  struct tls_connection *connection = connection_of(ssl);
  bool is_trusted = X509_verify_cert(chain) == 1;
  if (!SSL_is_server(ssl))
    tls_finding_read_chain(&connection->tls->finding, chain);
  if (!is_trusted) {
    explain_chain_fault(connection, X509_STORE_CTX_get_error(chain));
    return 0;
  }
  X509 *certificate = X509_STORE_CTX_get0_cert(chain);
  tls_peer_free(&connection->peer);
  tls_peer_read(certificate, &connection->peer);
  if (!SSL_is_server(ssl) && !tls_peer_is_host(&connection->peer, expected_name(connection))) {
    char *hosts = tls_peer_list_hosts(&connection->peer);
    explain(connection, TLS_WRONG_NAME,
            format_text("its certificate has the wrong name: it is for %s, not %s", hosts,
                        expected_name(connection)));
    free(hosts);
    X509_STORE_CTX_set_error(chain, X509_V_ERR_HOSTNAME_MISMATCH);
    return 0;
  }
  /* sofia-sip would read these names too, and never free them. */
  for (int at; (at = X509_get_ext_by_NID(certificate, NID_subject_alt_name, -1)) >= 0;)
    X509_EXTENSION_free(X509_delete_ext(certificate, at));
  connection->verified = true;
  return 1;
}

static int present_certificate(SSL *ssl, void *unused) {
  (void)unused;
  struct sip_tls *tls = connection_of(ssl)->tls;
  tls->finding.asked_for_ours |= !SSL_is_server(ssl);
  SSL_CTX *own = tls->trust->own;
  STACK_OF(X509) *chain = NULL;
  return !own || (SSL_CTX_get0_chain_certs(own, &chain) &&
                  SSL_use_cert_and_key(ssl, SSL_CTX_get0_certificate(own),
                                       SSL_CTX_get0_privatekey(own), chain, 1));
}

/* In TLS 1.3 a server refuses our certificate after our handshake is over, so our first write may
 * find it gone. Were that write to fail, the alert that says why would never be read. */
static bool has_last_words(BIO *socket) {
  return (errno == EPIPE || errno == ECONNRESET) &&
         recv((int)BIO_get_fd(socket, NULL), &(char){0}, 1, MSG_PEEK | MSG_DONTWAIT) > 0;
}

/* sofia-sip leaves one connection's errors in the thread's queue, where they would make the next
 * "try again" of any other connection look fatal. */
static long on_socket_call(BIO *socket, int operation, const char *bytes, size_t size, int number,
                           long long_number, int result, size_t *done) {
  (void)bytes, (void)number, (void)long_number;
  if (operation == (BIO_CB_WRITE | BIO_CB_RETURN) && result <= 0 && has_last_words(socket)) {
    *done = size;
    return 1;
  }
  bool moved_bytes =
      operation == (BIO_CB_READ | BIO_CB_RETURN) || operation == (BIO_CB_WRITE | BIO_CB_RETURN);
  if (moved_bytes && BIO_should_retry(socket))
    ERR_clear_error();
  return result;
}

/* sofia-sip never frees an SSL, but it does drop that object's holds on its BIO and its context. */
static void free_abandoned(struct tls_connection *connection) {
  SSL *ssl = connection->ssl;
  BIO_up_ref(SSL_get_rbio(ssl));
  SSL_CTX_up_ref(SSL_get_SSL_CTX(ssl));
  SSL_free(ssl);
}

/* That a connection is over shows when a later one has its descriptor. */
static void free_forerunner(struct tls_connection *successor) {
  int descriptor = SSL_get_fd(successor->ssl);
  CHAIN_EACH (each, &successor->tls->connections, struct tls_connection, link) {
    if (each == successor)
      break;
    if (SSL_get_fd(each->ssl) == descriptor)
      free_abandoned(each);
  }
}

static void begin_handshake(struct tls_connection *connection) {
  SSL *ssl = connection->ssl;
  const struct sip_trust *trust = connection->tls->trust;
  free_forerunner(connection);
  find_remote(ssl, &connection->remote);
  BIO_set_callback_ex(SSL_get_rbio(ssl), on_socket_call);
  if (!SSL_is_server(ssl)) {
    connection->tls->finding = (struct tls_finding){0};
    SSL_set1_verify_cert_store(ssl, trust->servers);
    if (!host_is_ip_address(expected_name(connection)))
      SSL_set_tlsext_host_name(ssl, expected_name(connection));
  } else if (!trust->clients) {
    SSL_set_verify(ssl, SSL_VERIFY_NONE, NULL);
  } else {
    SSL_set1_verify_cert_store(ssl, trust->clients);
    if (!trust->requires_client_certificate)
      SSL_set_verify(ssl, SSL_VERIFY_PEER, NULL);
  }
}

static void explain_alert(struct tls_connection *connection, int alert) {
  switch (alert & 0xff) {
  case SSL_AD_CERTIFICATE_REQUIRED:
    explain(connection, TLS_OURS_IS_MISSING, copy_text("it requires a client certificate"));
    break;
  case SSL_AD_UNKNOWN_CA:
    explain(connection, TLS_OURS_IS_REFUSED,
            copy_text("it does not trust the CA of our certificate"));
    break;
  case SSL_AD_CERTIFICATE_EXPIRED:
    explain(connection, TLS_OURS_IS_REFUSED, copy_text("it says that our certificate has expired"));
    break;
  default:
    explain(connection, TLS_BROKEN_HANDSHAKE,
            format_text("it refused TLS: %s", SSL_alert_desc_string_long(alert)));
  }
}

static void on_progress(const SSL *ssl, int where, int detail) {
  struct tls_connection *connection = connection_of(ssl);
  if (where == SSL_CB_HANDSHAKE_START)
    begin_handshake(connection);
  else if (where == SSL_CB_READ_ALERT && detail >> 8 == SSL3_AL_FATAL)
    explain_alert(connection, detail);
  else if (where & SSL_CB_EXIT && detail <= 0 && SSL_get_error(ssl, detail) == SSL_ERROR_SSL)
    explain(connection, TLS_BROKEN_HANDSHAKE,
            format_text("the TLS handshake failed: %s",
                        ERR_reason_error_string(ERR_peek_error()) ?: "no reason"));
}

static void on_new_ssl(void *ssl, void *value, CRYPTO_EX_DATA *data, int slot, long number,
                       void *pointer) {
  (void)value, (void)number, (void)pointer;
  struct sip_tls *tls = SSL_CTX_get_ex_data(SSL_get_SSL_CTX(ssl), context_slot);
  if (!tls)
    return;
  struct tls_connection *last = CHAIN_ITEM(tls->connections.last, struct tls_connection, link);
  if (last && !last->remote.port)
    free_forerunner(last);
  struct tls_connection *connection = NEW(struct tls_connection);
  *connection = (struct tls_connection){.tls = tls, .ssl = ssl};
  chain_append(&tls->connections, &connection->link);
  if (!CRYPTO_set_ex_data(data, slot, connection))
    abort(); /* out of memory */
}

static void on_ssl_freed(void *ssl, void *value, CRYPTO_EX_DATA *data, int slot, long number,
                         void *pointer) {
  (void)ssl, (void)data, (void)slot, (void)number, (void)pointer;
  struct tls_connection *connection = value;
  if (!connection)
    return;
  chain_remove(&connection->tls->connections, &connection->link);
  tls_peer_free(&connection->peer);
  free(connection);
}

static void reserve_slots(void) {
  context_slot = SSL_CTX_get_ex_new_index(0, NULL, NULL, NULL, NULL);
  connection_slot = SSL_get_ex_new_index(0, NULL, on_new_ssl, NULL, on_ssl_freed);
}

/* No session is resumed, since that would skip the checks. */
bool tls_connections_take_over(struct sip_tls *tls, SSL_CTX *context) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, reserve_slots);
  SSL_CTX_set_options(context,
                      SSL_OP_NO_TICKET | SSL_OP_NO_RENEGOTIATION | SSL_OP_IGNORE_UNEXPECTED_EOF);
  SSL_CTX_set_num_tickets(context, 0);
  SSL_CTX_set_session_cache_mode(context, SSL_SESS_CACHE_OFF);
  SSL_CTX_set_mode(context, SSL_MODE_NO_AUTO_CHAIN | SSL_MODE_RELEASE_BUFFERS);
  SSL_CTX_set_verify(context, SSL_VERIFY_PEER | SSL_VERIFY_FAIL_IF_NO_PEER_CERT, NULL);
  SSL_CTX_set_verify_depth(context, LONGEST_CHAIN);
  SSL_CTX_set_cert_verify_callback(context, verify, NULL);
  SSL_CTX_set_cert_cb(context, present_certificate, NULL);
  SSL_CTX_set_info_callback(context, on_progress);
  tls_prefer_fast_key_exchange(context);
  return connection_slot >= 0 && SSL_CTX_set_ex_data(context, context_slot, tls) &&
         SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION) &&
         SSL_CTX_set_cipher_list(context, TLS12_CIPHERS);
}

void tls_connections_free(struct sip_tls *tls) {
  CHAIN_EACH (connection, &tls->connections, struct tls_connection, link)
    free_abandoned(connection);
}
