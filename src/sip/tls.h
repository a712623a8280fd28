/* SIP over TLS 1.2 or later, for both ends. sofia-sip moves the bytes; the certificates and every
 * check are ours. A server must show a chain to a trusted CA, and its name (RFC 5922). */
#ifndef PLENUM_SIP_TLS_H
#define PLENUM_SIP_TLS_H

#include "sip/address.h"
#include "sip/sofia.h"
#include "sip/tls_finding.h"

/* PEM files. */
struct sip_tls_files {
  const char *certificate; /* with its chain; NULL for a caller that has none */
  const char *key;         /* NULL if it is in the certificate's file */
  const char *ca;          /* vouches for those that we connect to; NULL means the system's */
  const char *client_ca;   /* vouches for those that connect to us; with NULL they are not asked */
  bool requires_client_certificate; /* otherwise it may be left out, but not be bad */
};

/* What those files held. It does not change, and any thread may use it. */
struct sip_trust;

/* Errors: INVALID_ARGUMENT, naming the file. */
plenum_status sip_trust_load(const struct sip_tls_files *files, struct sip_trust **trust);
/* It lasts until every sip_tls that was given it has let go too. NULL is allowed. */
void sip_trust_release(struct sip_trust *trust);

/* The TLS of one agent, used on that agent's thread. */
struct sip_tls;

struct sip_tls *sip_tls_create(struct sip_trust *trust);
/* Only after nta_agent_destroy. NULL is allowed. */
void sip_tls_destroy(struct sip_tls *tls);

/* For the connections that are made from now on. */
void sip_tls_replace_trust(struct sip_tls *tls, struct sip_trust *trust);

/* In place of nta_agent_add_tport. With TPTAG_SERVER(0) among `tags`, which may be NULL, it does
 * not listen. Returns 0 or an errno value. */
int sip_tls_add_transport(struct sip_tls *tls, nta_agent_t *agent, const endpoint *place,
                          const tagi_t *tags);

/* Comes before a request is sent to `hop`: its certificate must be for the host `name`. Without
 * this it must be for the hop's address.
 *
 * Errors: CONNECTION_FAILED if a connection with the hop is open and has not shown that name. */
plenum_status sip_tls_expect(struct sip_tls *tls, const endpoint *hop, const char *name);

/* Which check failed on the last connection to an expected hop, or NULL. A request that was waiting
 * for that connection gets nta's own 503. `tls` may be NULL. */
const char *sip_tls_failure(const struct sip_tls *tls, const endpoint *hop);

/* Of the last connection that this end made. `tls` may be NULL. */
struct tls_finding sip_tls_finding(const struct sip_tls *tls);

/* What a verified certificate says. */
struct tls_peer {
  char *common_name;   /* a user's name; NULL unless there is exactly one */
  ARRAY(char *) hosts; /* the DNS names, addresses and sip: domains of subjectAltName */
};

/* Of the connection that nta_incoming_transport gives, until the callback returns. NULL if that is
 * not TLS or showed no certificate. `tls` may be NULL. */
const struct tls_peer *sip_tls_peer(const struct sip_tls *tls, const tport_t *connection);

/* No wildcard matches, and neither does the common name. `peer` may be NULL. */
bool tls_peer_is_host(const struct tls_peer *peer, const char *host);

#endif
