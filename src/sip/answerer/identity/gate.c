#include "sip/answerer/identity/gate.h"

#include <sofia-sip/hostdomain.h>

#include "base/text.h"
#include "sip/answerer/identity/credentials.h"
#include "sip/headers.h"

plenum_status gate_open(struct gate *gate, const struct identity_settings *settings) {
  *gate = (struct gate){.takes_certificates = settings->client_certificates,
                        .needs_identity = identity_is_required(settings)};
  challenger_init(&gate->challenger);
  ARRAY_EACH (word, &settings->trusted_proxies) {
    struct trusted_proxy proxy;
    TRY(trusted_proxy_parse(*word, &proxy));
    array_push(&gate->proxies, proxy);
  }
  return settings->users_file ? users_read(settings->users_file, &gate->challenger.users)
                              : PLENUM_OK;
}

void gate_close(struct gate *gate) {
  challenger_free(&gate->challenger);
  array_free(&gate->proxies);
}

static bool is_trusted(const struct gate *gate, const struct way_back *way) {
  ARRAY_EACH (proxy, &gate->proxies)
    if (*proxy->name ? tls_peer_is_host(way_back_peer(way), proxy->name)
                     : trusted_proxy_is_at(proxy, way->source.host))
      return true;
  return false;
}

void gate_place(const struct gate *gate, struct request *request) {
  endpoint origin = request->way.source;
  request->is_from_proxy = is_trusted(gate, &request->way);
  const sip_via_t *before = request->message->sip_via->v_next;
  const char *host = before ? before->v_received ?: before->v_host : NULL;
  if (request->is_from_proxy && host && host_is_ip_address(host))
    server_uri_set_host(&origin, host);
  memcpy(request->host, origin.host, sizeof request->host);
}

static char *user_of(const url_t *uri) {
  if (text_is_empty(uri->url_user))
    return NULL;
  char *user = text_percent_decode(uri->url_user);
  if (user && text_is_utf8(user))
    return user;
  free(user);
  return NULL;
}

char *gate_asserted(const struct request *request) {
  if (!request->is_from_proxy)
    return NULL;
  su_home_t home[1] = {SU_HOME_INIT(home)};
  const url_t *asserted = asserted_identity(home, request->message);
  char *user = asserted ? user_of(asserted) : NULL;
  su_home_deinit(home);
  return user;
}

static bool is_forwarded(const struct request *request) {
  return request->message->sip_via->v_next;
}

/* The certificate of a proxy, trusted or not, says nothing of the callers behind it. */
static bool prove_without_asking(const struct gate *gate, struct request *request) {
  const struct tls_peer *peer = way_back_peer(&request->way);
  if (request->is_from_proxy)
    request->identity = gate_asserted(request);
  else if (gate->takes_certificates && peer && !is_forwarded(request))
    request->identity = copy_text(peer->common_name);
  return request->identity;
}

static bool ask(struct gate *gate, struct request *request) {
  if (gate->challenger.users)
    return challenger_identify(&gate->challenger, request);
  request_deny(request, 403,
               request->is_from_proxy ? "the proxy asserted no one identity"
               : gate->takes_certificates && !is_forwarded(request)
                   ? "a client certificate is needed, over sips:"
                   : "the request did not come from a trusted proxy",
               NULL);
  return false;
}

bool gate_identify(struct gate *gate, struct request *request) {
  return prove_without_asking(gate, request) || ask(gate, request);
}

/* Nobody can give a digest without being challenged, so one who gives a name is. */
static bool wants_a_challenge(const struct gate *gate, const sip_t *message) {
  const char *user = message->sip_from->a_url->url_user;
  const struct users *users = gate->challenger.users;
  return users && ((!text_is_empty(user) && !su_casematch(user, "anonymous")) ||
                   credentials_find(message, users_realm(users)));
}

bool gate_admit(struct gate *gate, struct request *request) {
  bool is_probe = request->is_from_proxy && !is_forwarded(request) &&
                  request_method(request) == sip_method_options;
  if (is_probe || (!gate->needs_identity && !wants_a_challenge(gate, request->message))) {
    prove_without_asking(gate, request);
    return true;
  }
  return gate_identify(gate, request);
}
