/* What the files behind sip/tls.h share. */
#ifndef PLENUM_SIP_TLS_PRIVATE_H
#define PLENUM_SIP_TLS_PRIVATE_H

#include <openssl/ssl.h>
#include <stdatomic.h>

#include "base/chain.h"
#include "sip/tls.h"

struct sip_trust {
  atomic_size_t holders;
  SSL_CTX *own;                  /* only holds the certificate, its chain and its key */
  X509_STORE *servers, *clients; /* the second may be NULL */
  bool requires_client_certificate;
};

struct expectation {
  endpoint hop;
  char name[CALL_HOST_CAPACITY];
  char *failure;
};

struct sip_tls {
  struct sip_trust *trust;
  struct chain connections;
  ARRAY(struct expectation) expectations; /* the oldest first */
  struct tls_finding finding;
};

struct tls_connection {
  struct link link;
  struct sip_tls *tls;
  SSL *ssl;
  endpoint remote; /* has no port until the handshake starts */
  bool verified, explained;
  struct tls_peer peer;
};

struct sip_trust *sip_trust_hold(struct sip_trust *trust);

struct expectation *sip_tls_expectation(const struct sip_tls *tls, const endpoint *hop);

/* Makes every connection from this context one of `tls`. */
bool tls_connections_take_over(struct sip_tls *tls, SSL_CTX *context);
void tls_connections_free(struct sip_tls *tls);
bool tls_connection_is_open_to(const struct tls_connection *connection, const endpoint *remote);
/* It has no peer yet, so it may turn out to be with anyone. */
bool tls_connection_is_dialling(const struct tls_connection *connection);

void tls_finding_read_chain(struct tls_finding *finding, const X509_STORE_CTX *chain);

void tls_peer_read(const X509 *certificate, struct tls_peer *peer);
/* For the caller to free. */
char *tls_peer_list_hosts(const struct tls_peer *peer);
void tls_peer_free(struct tls_peer *peer);

#endif
