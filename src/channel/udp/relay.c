#include "channel/udp/relay.h"

/* Binding again also renews the permission, which lasts five minutes. */
#define BIND_INTERVAL (120 * SECOND)
#define MISMATCH_PAUSE (500 * MILLISECOND)

enum { UNAUTHENTICATED = 401, ALLOCATION_MISMATCH = 437, STALE_NONCE = 438 };
enum { MOST_CHALLENGES = 8, DEFAULT_LIFETIME = 600 };

static plenum_bytes key_of(const struct turn_relay *relay) {
  return (plenum_bytes){relay->key, relay->realm ? sizeof relay->key : 0};
}

static struct stun_message request_to(const struct turn_relay *relay, enum stun_verb verb) {
  struct stun_message request = {.verb = verb,
                                 .username = relay->realm ? relay->user : NULL,
                                 .realm = relay->realm,
                                 .nonce = relay->nonce,
                                 .wants_ipv6 = verb != STUN_CHANNEL_BIND &&
                                               udp_address_is_v6(&relay->server.route.next_hop)};
  if (verb == STUN_CHANNEL_BIND)
    request.peer = relay->peer;
  return request;
}

static void begin(struct turn_relay *relay, enum stun_verb verb, uint64_t due) {
  relay->verb = verb;
  stun_transaction_begin(&relay->request, due);
}

/* If this is lost, the allocation runs out by itself. */
static void release(const struct turn_relay *relay) {
  struct stun_message request = request_to(relay, STUN_REFRESH);
  request.releases = true;
  tls_random(request.id, sizeof request.id);
  stun_message_send(&relay->server.route, &request, key_of(relay));
}

void turn_relay_open(struct turn_relay *relay, const struct udp_settings *settings, int socket,
                     int family) {
  ice_server_open(&relay->server, "TURN", &settings->turn, socket, family);
  relay->user = copy_text(settings->turn_user);
  relay->password = copy_text(settings->turn_password ?: "");
  begin(relay, STUN_ALLOCATE, 0);
}

void turn_relay_close(struct turn_relay *relay) {
  /* An allocation may have been made whose answer is on its way. */
  if (turn_relay_is_allocated(relay) || (relay->realm && relay->request.is_pending))
    release(relay);
  ice_server_close(&relay->server);
  if (relay->password)
    explicit_bzero(relay->password, strlen(relay->password));
  free(relay->user);
  free(relay->password);
  free(relay->realm);
  free(relay->nonce);
  *relay = (struct turn_relay){0};
}

void turn_relay_step(struct turn_relay *relay, uint64_t now) {
  if (!ice_server_is_ready(&relay->server))
    return;
  if (!relay->request.is_pending && now >= relay->refresh_at)
    begin(relay, STUN_REFRESH, now);
  if (!relay->request.is_pending && udp_address_is_set(&relay->peer) && now >= relay->bind_at)
    begin(relay, STUN_CHANNEL_BIND, now);
  if (stun_transaction_is_due(&relay->request, now))
    stun_transaction_send(&relay->request, now, &relay->server.route,
                          request_to(relay, relay->verb), key_of(relay));
}

static void take_success(struct turn_relay *relay, uint64_t now,
                         const struct stun_message *response) {
  relay->challenges = 0;
  if (relay->verb == STUN_CHANNEL_BIND) {
    relay->is_bound = true;
    relay->bind_at = now + BIND_INTERVAL;
    return;
  }
  relay->refresh_at = now + (response->lifetime ?: DEFAULT_LIFETIME) * (SECOND / 2);
  if (relay->verb != STUN_ALLOCATE)
    return;
  relay->relayed = response->relayed;
  relay->mapped = response->mapped;
  if (!turn_relay_is_allocated(relay))
    relay->server.trouble = copy_text("named no relayed address");
}

static bool take_challenge(struct turn_relay *relay, const struct stun_message *response) {
  bool is_challenge =
      response->error == STALE_NONCE || (response->error == UNAUTHENTICATED && !relay->realm);
  if (!is_challenge || !relay->user || !response->realm || !response->nonce)
    return false;
  free(relay->realm);
  free(relay->nonce);
  relay->realm = copy_text(response->realm);
  relay->nonce = copy_text(response->nonce);
  long_term_key(relay->user, relay->realm, relay->password, relay->key);
  return true;
}

static const char *what_was_asked(const struct turn_relay *relay, unsigned error) {
  if (error == UNAUTHENTICATED)
    return relay->user ? "the user and password" : "to serve without a user and password";
  if (relay->verb == STUN_CHANNEL_BIND)
    return "to relay to the focus";
  return relay->verb == STUN_ALLOCATE ? "an allocation" : "to keep the allocation";
}

static void take_error(struct turn_relay *relay, uint64_t now,
                       const struct stun_message *response) {
  bool may_retry = ++relay->challenges <= MOST_CHALLENGES;
  if (may_retry && take_challenge(relay, response)) {
    begin(relay, relay->verb, now);
  } else if (may_retry && relay->verb == STUN_ALLOCATE && response->error == ALLOCATION_MISMATCH) {
    release(relay); /* an earlier path from this port has left one behind */
    begin(relay, STUN_ALLOCATE, now + MISMATCH_PAUSE);
  } else {
    ice_server_refused(&relay->server, what_was_asked(relay, response->error), response);
  }
}

/* A server cannot sign every refusal. Forging one takes the transaction's random id. */
void turn_relay_take(struct turn_relay *relay, uint64_t now, const struct arrival *arrival,
                     const struct stun_message *message) {
  if (!arrived_by(arrival, &relay->server.route) ||
      !stun_transaction_matches(&relay->request, message) ||
      (message->kind == STUN_SUCCESS && relay->realm &&
       !stun_message_is_signed(message, key_of(relay))))
    return;
  relay->request.is_pending = false;
  if (message->kind == STUN_SUCCESS)
    take_success(relay, now, message);
  else
    take_error(relay, now, message);
  turn_relay_step(relay, now);
}

struct route turn_relay_channel(const struct turn_relay *relay) {
  struct route channel = relay->server.route;
  channel.is_channel = true;
  return channel;
}
