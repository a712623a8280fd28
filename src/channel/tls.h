/* TLS 1.3 settings and certificates. A peer is known by the fingerprint that SIP carried, so no
 * chain is checked here. */
#ifndef PLENUM_CHANNEL_TLS_H
#define PLENUM_CHANNEL_TLS_H

#include <openssl/types.h>

#include "base/error.h"

enum { TLS_FINGERPRINT_SIZE = 32 };

/* Where a server's certificate comes from: these PEM files; or else one that it makes for itself,
 * and keeps in `state_dir` if there is one. */
struct tls_identity {
  const char *certificate_file;
  const char *key_file; /* NULL if the key is in the certificate's file */
  const char *state_dir;
};

/* Comes before any other use of OpenSSL. */
void tls_start(void);
void tls_prefer_fast_key_exchange(SSL_CTX *context);

/* Errors: INVALID_ARGUMENT, naming the file. */
plenum_status tls_server_context(const struct tls_identity *identity, SSL_CTX **context,
                                 uint8_t fingerprint[TLS_FINGERPRINT_SIZE]);
void tls_free_context(SSL_CTX *context);

/* `key_file` is NULL if the key is in the certificate's file.
 *
 * Errors: INVALID_ARGUMENT, naming the file. */
plenum_status tls_load_certificate(SSL_CTX *context, const char *certificate_file,
                                   const char *key_file);

/* One for the whole process, since making one costs as much as a handshake. NULL on failure. */
SSL_CTX *tls_client_context(void);

/* For a client that presents a certificate: the one in these files, or with NULL one that is made
 * once for the process. It is freed with tls_free_context.
 *
 * Errors: INVALID_ARGUMENT, naming the file. */
plenum_status tls_known_client_context(const char *certificate_file, const char *key_file,
                                       SSL_CTX **context,
                                       uint8_t fingerprint[TLS_FINGERPRINT_SIZE]);

/* DTLS 1.2 for either end, on a certificate that is made for it. The peer must show one too, and
 * the caller sets the callback that checks it. */
plenum_status tls_datagram_context(SSL_CTX **context, uint8_t fingerprint[TLS_FINGERPRINT_SIZE]);

bool tls_fingerprint(const X509 *certificate, uint8_t fingerprint[TLS_FINGERPRINT_SIZE]);

/* Unguessable bytes. */
void tls_random(void *bytes, size_t size);

/* What OpenSSL last complained of on this thread. It empties the thread's error queue. */
const char *tls_complaint(void);

#endif
