#include "channel/tls.h"

#include <errno.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/rand.h>
#include <openssl/ssl.h>
#include <pthread.h>
#include <unistd.h>

#include "base/file.h"

#define OWN_CERTIFICATE_FILE "channel.pem"
#define CIPHER_SUITES "TLS_AES_128_GCM_SHA256:TLS_AES_256_GCM_SHA384:TLS_CHACHA20_POLY1305_SHA256"
/* As strong as the first cipher. A system that prefers P-384 would make a join five times slower.
 */
#define KEY_EXCHANGES "X25519:P-256:P-384"
/* With GCM a forged record is dropped. With CBC it could end the association. */
#define DATAGRAM_CIPHERS "ECDHE+AESGCM"

enum {
  READ_AHEAD_BYTES = 272 * 1024, /* several records for each system call */
  PEER_CERTIFICATE_BYTES = 32 * 1024,
  DATAGRAM_PEER_CERTIFICATE_BYTES = 16 * 1024,
  VALID_DAYS = 3650
};

const char *tls_complaint(void) {
  unsigned long error = ERR_peek_error();
  const char *reason =
      ERR_SYSTEM_ERROR(error) ? strerror(ERR_GET_REASON(error)) : ERR_reason_error_string(error);
  ERR_clear_error();
  return reason ? reason : "no reason given";
}

static int accept_any_chain(X509_STORE_CTX *store, void *context) {
  (void)store, (void)context;
  return 1;
}

/* Otherwise an encrypted key would make OpenSSL prompt on the terminal. */
static int no_passphrase(char *passphrase, int size, int writing, void *context) {
  (void)passphrase, (void)size, (void)writing, (void)context;
  return -1;
}

/* OpenSSL would free its state at exit, under our threads and the program's exit handlers. */
void tls_start(void) {
  OPENSSL_init_ssl(OPENSSL_INIT_NO_ATEXIT, NULL);
}

void tls_prefer_fast_key_exchange(SSL_CTX *context) {
  if (!SSL_CTX_set1_groups_list(context, KEY_EXCHANGES))
    ERR_clear_error(); /* a provider without one of them keeps the system's own */
}

static SSL_CTX *new_context(const SSL_METHOD *method) {
  tls_start();
  SSL_CTX *context = SSL_CTX_new(method);
  if (!context)
    return NULL;
  SSL_CTX_set_min_proto_version(context, TLS1_3_VERSION);
  SSL_CTX_set_ciphersuites(context, CIPHER_SUITES);
  tls_prefer_fast_key_exchange(context);
  SSL_CTX_set_num_tickets(context, 0);
  SSL_CTX_set_session_cache_mode(context, SSL_SESS_CACHE_OFF);
  SSL_CTX_set_mode(context, SSL_MODE_NO_AUTO_CHAIN);
  SSL_CTX_set_read_ahead(context, 1);
  SSL_CTX_set_default_read_buffer_len(context, READ_AHEAD_BYTES);
  SSL_CTX_set_max_cert_list(context, PEER_CERTIFICATE_BYTES);
  /* A server asks for a certificate and does without. The peer must still prove that it has the
   * key. */
  SSL_CTX_set_verify(context, SSL_VERIFY_PEER, NULL);
  SSL_CTX_set_cert_verify_callback(context, accept_any_chain, NULL);
  return context;
}

static SSL_CTX *client_context;

static void make_client_context(void) {
  client_context = new_context(TLS_client_method());
}

SSL_CTX *tls_client_context(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, make_client_context);
  return client_context;
}

static bool sign_for_self(X509 *certificate, EVP_PKEY *key) {
  uint64_t serial = 0;
  tls_random(&serial, sizeof serial);
  X509_NAME *name = X509_get_subject_name(certificate);
  return X509_set_version(certificate, X509_VERSION_3) &&
         ASN1_INTEGER_set_uint64(X509_get_serialNumber(certificate), serial) &&
         X509_time_adj_ex(X509_getm_notBefore(certificate), -1, 0, NULL) &&
         X509_time_adj_ex(X509_getm_notAfter(certificate), VALID_DAYS, 0, NULL) &&
         X509_NAME_add_entry_by_txt(name, "CN", MBSTRING_ASC, (const unsigned char *)"Plenum", -1,
                                    -1, 0) &&
         X509_set_issuer_name(certificate, name) && X509_set_pubkey(certificate, key) &&
         X509_sign(certificate, key, EVP_sha256());
}

static plenum_status make_certificate(SSL_CTX *context) {
  EVP_PKEY *key = EVP_EC_gen("P-256");
  X509 *certificate = X509_new();
  bool made = key && certificate && sign_for_self(certificate, key) &&
              SSL_CTX_use_certificate(context, certificate) && SSL_CTX_use_PrivateKey(context, key);
  X509_free(certificate);
  EVP_PKEY_free(key);
  return made
             ? PLENUM_OK
             : failure(PLENUM_RTI_INTERNAL_ERROR, "cannot make a certificate: %s", tls_complaint());
}

static plenum_status store_certificate(SSL_CTX *context, const char *path) {
  BIO *pem = BIO_new(BIO_s_secmem());
  int error = ENOMEM;
  if (pem && PEM_write_bio_X509(pem, SSL_CTX_get0_certificate(context)) &&
      PEM_write_bio_PrivateKey(pem, SSL_CTX_get0_privatekey(context), NULL, NULL, 0, NULL, NULL)) {
    char *text = NULL;
    long size = BIO_get_mem_data(pem, &text);
    error = file_replace(path, (plenum_bytes){text, (size_t)size});
  }
  BIO_free(pem);
  return error ? failure(PLENUM_INVALID_ARGUMENT, "cannot write %s: %s", path, strerror(error))
               : PLENUM_OK;
}

static const char *key_complaint(const char *key_file) {
  int library = ERR_GET_LIB(ERR_peek_last_error()), reason = ERR_GET_REASON(ERR_peek_last_error());
  ERR_clear_error();
  if (access(key_file, R_OK) != 0)
    return strerror(errno);
  bool is_anothers = library == ERR_LIB_X509 || reason == SSL_R_NO_CERTIFICATE_ASSIGNED;
  return is_anothers ? "a mismatch: its key is another certificate's" : "it holds none";
}

plenum_status tls_load_certificate(SSL_CTX *context, const char *certificate_file,
                                   const char *key_file) {
  key_file = key_file ?: certificate_file;
  SSL_CTX_set_default_passwd_cb(context, no_passphrase);
  if (!SSL_CTX_use_certificate_chain_file(context, certificate_file))
    return failure(PLENUM_INVALID_ARGUMENT, "cannot read a PEM certificate from %s: %s",
                   certificate_file, tls_complaint());
  if (SSL_CTX_use_PrivateKey_file(context, key_file, SSL_FILETYPE_PEM) &&
      SSL_CTX_check_private_key(context))
    return PLENUM_OK;
  return failure(PLENUM_INVALID_ARGUMENT,
                 "cannot read the certificate's unencrypted PEM key from %s: %s", key_file,
                 key_complaint(key_file));
}

static plenum_status load_or_make_certificate(SSL_CTX *context, const char *path) {
  if (access(path, F_OK) == 0)
    return tls_load_certificate(context, path, NULL);
  TRY(make_certificate(context));
  return store_certificate(context, path);
}

static plenum_status take_identity(SSL_CTX *context, const struct tls_identity *identity) {
  const char *certificate_file = identity->certificate_file;
  if (certificate_file)
    return tls_load_certificate(context, certificate_file, identity->key_file);
  if (identity->key_file)
    return failure(PLENUM_INVALID_ARGUMENT, "there is a key, %s, but no certificate for it",
                   identity->key_file);
  if (!identity->state_dir)
    return make_certificate(context);
  int error = file_make_folder(identity->state_dir);
  if (error)
    return failure(PLENUM_INVALID_ARGUMENT, "cannot make the state directory %s: %s",
                   identity->state_dir, strerror(error));
  char *path = format_text("%s/" OWN_CERTIFICATE_FILE, identity->state_dir);
  plenum_status status = load_or_make_certificate(context, path);
  free(path);
  return status;
}

static plenum_status known_context(const SSL_METHOD *method, const struct tls_identity *identity,
                                   SSL_CTX **context, uint8_t fingerprint[TLS_FINGERPRINT_SIZE]) {
  SSL_CTX *made = new_context(method);
  if (!made)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot set up TLS: %s", tls_complaint());
  plenum_status status = take_identity(made, identity);
  if (status != PLENUM_OK) {
    SSL_CTX_free(made);
    return status;
  }
  tls_fingerprint(SSL_CTX_get0_certificate(made), fingerprint);
  *context = made;
  return PLENUM_OK;
}

plenum_status tls_server_context(const struct tls_identity *identity, SSL_CTX **context,
                                 uint8_t fingerprint[TLS_FINGERPRINT_SIZE]) {
  return known_context(TLS_server_method(), identity, context, fingerprint);
}

static SSL_CTX *self_made_client;

static void make_self_made_client(void) {
  uint8_t fingerprint[TLS_FINGERPRINT_SIZE];
  known_context(TLS_client_method(), &(struct tls_identity){0}, &self_made_client, fingerprint);
}

plenum_status tls_known_client_context(const char *certificate_file, const char *key_file,
                                       SSL_CTX **context,
                                       uint8_t fingerprint[TLS_FINGERPRINT_SIZE]) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  if (certificate_file)
    return known_context(TLS_client_method(),
                         &(struct tls_identity){certificate_file, key_file, NULL}, context,
                         fingerprint);
  pthread_once(&once, make_self_made_client);
  if (!self_made_client || !SSL_CTX_up_ref(self_made_client))
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot make a certificate for the channel");
  tls_fingerprint(SSL_CTX_get0_certificate(self_made_client), fingerprint);
  *context = self_made_client;
  return PLENUM_OK;
}

plenum_status tls_datagram_context(SSL_CTX **context, uint8_t fingerprint[TLS_FINGERPRINT_SIZE]) {
  tls_start();
  SSL_CTX *made = SSL_CTX_new(DTLS_method());
  bool is_set = made && SSL_CTX_set_cipher_list(made, DATAGRAM_CIPHERS) &&
                SSL_CTX_set_min_proto_version(made, DTLS1_2_VERSION);
  plenum_status status =
      is_set ? make_certificate(made)
             : failure(PLENUM_RTI_INTERNAL_ERROR, "cannot set up DTLS: %s", tls_complaint());
  if (status != PLENUM_OK) {
    SSL_CTX_free(made);
    return status;
  }
  SSL_CTX_set_options(made, SSL_OP_NO_QUERY_MTU | SSL_OP_NO_TICKET | SSL_OP_NO_RENEGOTIATION);
  SSL_CTX_set_session_cache_mode(made, SSL_SESS_CACHE_OFF);
  SSL_CTX_set_max_cert_list(made, DATAGRAM_PEER_CERTIFICATE_BYTES);
  SSL_CTX_set_verify(made, SSL_VERIFY_PEER | SSL_VERIFY_FAIL_IF_NO_PEER_CERT, NULL);
  tls_fingerprint(SSL_CTX_get0_certificate(made), fingerprint);
  *context = made;
  return PLENUM_OK;
}

void tls_free_context(SSL_CTX *context) {
  SSL_CTX_free(context);
}

bool tls_fingerprint(const X509 *certificate, uint8_t fingerprint[TLS_FINGERPRINT_SIZE]) {
  return certificate && X509_digest(certificate, EVP_sha256(), fingerprint, NULL);
}

void tls_random(void *bytes, size_t size) {
  /* Carrying on would hand out tickets that can be guessed. */
  if (RAND_bytes(bytes, (int)size) != 1)
    abort();
}
