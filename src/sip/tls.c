/* sofia-sip shows nobody the SSL_CTX of a transport, but OpenSSL tells of each one that is made. */
#include <errno.h>
#include <openssl/err.h>
#include <pthread.h>
#include <stdio.h>

#include "base/error.h"
#include "sip/loop.h"
#include "sip/tls_private.h"

/* Has no files in it, so that sofia-sip loads none. */
#define NO_FOLDER "/dev/null"

enum { MOST_EXPECTATIONS = 1024 };

struct addition {
  nta_agent_t *agent;
  const char *uri;
  const tagi_t *tags;
  int error;
  ARRAY(SSL_CTX *) contexts; /* one for each address of a wildcard */
};

static _Thread_local struct addition *under_way;

static void on_new_context(void *context, void *value, CRYPTO_EX_DATA *data, int index, long number,
                           void *pointer) {
  (void)value, (void)data, (void)index, (void)number, (void)pointer;
  if (under_way && SSL_CTX_up_ref(context))
    array_push(&under_way->contexts, context);
}

static void watch_contexts(void) {
  SSL_CTX_get_ex_new_index(0, NULL, on_new_context, NULL, NULL);
}

/* SDWN_ERROR is what fails the requests that wait on a connection when its handshake does. */
static void add_transport(void *argument) {
  struct addition *addition = under_way = argument;
  if (nta_agent_add_tport(addition->agent, as_uri(addition->uri), TPTAG_CERTIFICATE(NO_FOLDER),
                          TPTAG_SDWN_ERROR(1), TAG_NEXT(addition->tags)) != 0)
    addition->error = errno ?: EADDRNOTAVAIL;
  under_way = NULL;
}

int sip_tls_add_transport(struct sip_tls *tls, nta_agent_t *agent, const endpoint *place,
                          const tagi_t *tags) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, watch_contexts);
  endpoint secure = *place;
  secure.secure = true;
  char *uri = server_uri_text(&secure, NULL);
  struct addition addition = {.agent = agent, .uri = uri, .tags = tags};
  keeping_sigpipe(add_transport, &addition);
  /* A sofia-sip that is built on another TLS library would check nothing. */
  bool taken = addition.contexts.count > 0;
  ARRAY_EACH (context, &addition.contexts) {
    taken = taken && tls_connections_take_over(tls, *context);
    SSL_CTX_free(*context);
  }
  array_free(&addition.contexts);
  free(uri);
  ERR_clear_error();
  return addition.error ?: taken ? 0 : EPROTONOSUPPORT;
}

struct sip_tls *sip_tls_create(struct sip_trust *trust) {
  struct sip_tls *tls = NEW(struct sip_tls);
  tls->trust = sip_trust_hold(trust);
  return tls;
}

void sip_tls_destroy(struct sip_tls *tls) {
  if (!tls)
    return;
  tls_connections_free(tls);
  ARRAY_EACH (expectation, &tls->expectations)
    free(expectation->failure);
  array_free(&tls->expectations);
  sip_trust_release(tls->trust);
  free(tls);
}

void sip_tls_replace_trust(struct sip_tls *tls, struct sip_trust *trust) {
  struct sip_trust *old = tls->trust;
  tls->trust = sip_trust_hold(trust);
  sip_trust_release(old);
}

struct expectation *sip_tls_expectation(const struct sip_tls *tls, const endpoint *hop) {
  ARRAY_EACH (expectation, &tls->expectations)
    if (endpoint_equal(&expectation->hop, hop))
      return expectation;
  return NULL;
}

/* sofia-sip sends on any connection that it has with an address, even one that is being set up. */
static bool would_reach_another(const struct sip_tls *tls, const endpoint *hop, const char *name) {
  const struct expectation *earlier = sip_tls_expectation(tls, hop);
  bool same_as_earlier = earlier && su_casematch(earlier->name, name);
  CHAIN_EACH (connection, &tls->connections, struct tls_connection, link) {
    if (earlier && !same_as_earlier && tls_connection_is_dialling(connection))
      return true;
    if (!tls_connection_is_open_to(connection, hop))
      continue;
    bool will_be_checked = !connection->verified && !SSL_is_server(connection->ssl);
    if (will_be_checked ? !same_as_earlier
                        : !connection->verified || !tls_peer_is_host(&connection->peer, name))
      return true;
  }
  return false;
}

static void forget(struct sip_tls *tls, struct expectation *expectation) {
  free(expectation->failure);
  array_remove(&tls->expectations, (size_t)(expectation - tls->expectations.items));
}

plenum_status sip_tls_expect(struct sip_tls *tls, const endpoint *hop, const char *name) {
  if (would_reach_another(tls, hop, name))
    return failure(PLENUM_CONNECTION_FAILED,
                   "the open connection with %s port %d has shown no certificate for %s", hop->host,
                   hop->port, name);
  struct expectation fresh = {.hop = *hop}, *earlier = sip_tls_expectation(tls, hop);
  snprintf(fresh.name, sizeof fresh.name, "%s", name);
  if (earlier || tls->expectations.count == MOST_EXPECTATIONS)
    forget(tls, earlier ?: tls->expectations.items);
  array_push(&tls->expectations, fresh);
  return PLENUM_OK;
}

const char *sip_tls_failure(const struct sip_tls *tls, const endpoint *hop) {
  const struct expectation *expectation = tls ? sip_tls_expectation(tls, hop) : NULL;
  return expectation ? expectation->failure : NULL;
}

/* A connection is found by its peer's address. Should two have the same, neither is believed. */
const struct tls_peer *sip_tls_peer(const struct sip_tls *tls, const tport_t *connection) {
  if (!tls || !connection || !tport_has_tls(connection) || !tport_is_secondary(connection) ||
      tport_is_closed(connection))
    return NULL;
  endpoint remote = endpoint_of(tport_get_address(connection)->ai_addr, TRANSPORT_TLS);
  const struct tls_connection *found = NULL;
  CHAIN_EACH (each, &tls->connections, struct tls_connection, link) {
    if (!endpoint_equal(&each->remote, &remote) || !tls_connection_is_open_to(each, &remote))
      continue;
    if (found)
      return NULL;
    found = each;
  }
  return found && found->verified ? &found->peer : NULL;
}
