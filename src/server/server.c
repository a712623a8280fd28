#include <errno.h>
#include <semaphore.h>
#include <sys/socket.h>
#include <unistd.h>

#include "server/floor_control.h"
#include "server/parts.h"
#include "server/referral.h"
#include "server/roster_feed.h"
#include "sip/address.h"

_Static_assert((int)FINGERPRINT_SIZE == (int)TLS_FINGERPRINT_SIZE,
               "SDP carries the channel's fingerprint");

static plenum_status check_listener(const char *uri, bool may_go_beyond) {
  char *address = NULL;
  TRY(answerer_resolve(uri, &address));
  bool is_loopback = address_is_loopback(address);
  free(address);
  if (!is_loopback && !may_go_beyond)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "%s is beyond loopback, and callers need not authenticate: anyone who can reach "
                   "it could join. Set users_file, client_certificates or trusted_proxies without "
                   "anonymous, or give --insecure to listen there anyway",
                   uri);
  return PLENUM_OK;
}

static plenum_status check_settings(const struct server_settings *settings) {
  const struct focus_limits *limits = &settings->limits;
  if (limits->update_bytes > PAYLOAD_LIMIT || limits->fom.max_bytes > PAYLOAD_LIMIT)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "the limits on an update and on FOM modules cannot be over %zu bytes",
                   PAYLOAD_LIMIT);
  if (settings->workers > MAX_WORKERS)
    return failure(PLENUM_INVALID_ARGUMENT, "there cannot be more than %d workers", MAX_WORKERS);
  ARRAY_EACH (uri, &settings->listen)
    TRY(check_listener(*uri, settings->insecure || identity_is_required(&settings->identity)));
  return PLENUM_OK;
}

/* A name may have several addresses. One of the first listener's family is preferred. */
static plenum_status find_public_ip(const struct server_settings *settings, char **public_ip) {
  struct server_uri name = {.port = NO_PORT};
  endpoint_list places = {0};
  char *own = NULL;
  if (!settings->public_address || !settings->listen.count)
    return PLENUM_OK;
  server_uri_set_host(&name, settings->public_address);
  TRY(answerer_resolve(settings->listen.items[0], &own));
  bool wants_ipv6 = strchr(own, ':');
  free(own);
  if (server_uri_resolve(&name, &places) != PLENUM_OK)
    return failure(PLENUM_INVALID_ARGUMENT, "public_address: %s", plenum_last_error());
  size_t chosen = 0;
  while (chosen < places.count && (strchr(places.items[chosen].host, ':') != NULL) != wants_ipv6)
    chosen++;
  *public_ip = copy_text(places.items[chosen < places.count ? chosen : 0].host);
  array_free(&places);
  return PLENUM_OK;
}

static struct answerer_settings sip_settings(const struct server_settings *settings) {
  return (struct answerer_settings){.uris = (const char *const *)settings->listen.items,
                                    .uri_count = settings->listen.count,
                                    .channel_port = settings->channel_port,
                                    .public_address = settings->public_address,
                                    .max_message_bytes = settings->sip_message_bytes,
                                    .session_seconds = settings->session_seconds,
                                    .takes_clear_floor_control = settings->bfcp_insecure,
                                    .certificate_file = settings->certificate_file,
                                    .key_file = settings->key_file,
                                    .identity = settings->identity,
                                    .outbound = settings->outbound};
}

plenum_status server_check(const struct server_settings *settings) {
  TRY(check_settings(settings));
  char *public_ip = NULL;
  TRY(find_public_ip(settings, &public_ip));
  free(public_ip);
  SSL_CTX *tls = NULL;
  uint8_t fingerprint[TLS_FINGERPRINT_SIZE];
  TRY(tls_server_context(
      &(struct tls_identity){settings->certificate_file, settings->key_file, NULL}, &tls,
      fingerprint));
  tls_free_context(tls);
  struct answerer_settings sip = sip_settings(settings);
  return answerer_check(&sip);
}

static void on_invite(void *server, const struct incoming_call *call) {
  post_call(server, call, -1);
  if (call->is_call_out)
    post_call_out(server, call);
}

static void on_end(void *server, call_id call, const char *reason, bool is_lost) {
  post_call_end(server, call, reason, is_lost);
}

static void on_refer(void *server, const struct incoming_referral *referral) {
  post_referral(server, referral);
}

static void set_policy(struct focus *focus, void *policy) {
  focus_set_policy(focus, policy);
}

static plenum_status start_workers(struct server *server) {
  size_t count =
      server->settings.workers ? server->settings.workers : (size_t)sysconf(_SC_NPROCESSORS_ONLN);
  for (size_t i = 0; i < count && i < MAX_WORKERS; i++) {
    array_push(&server->workers, NULL);
    TRY(worker_start(server, (uint8_t)i, &server->workers.items[i]));
  }
  server_each_focus(server, set_policy, server->settings.policy);
  return PLENUM_OK;
}

static plenum_status start_listening(struct server *server,
                                     const struct server_settings *settings) {
  struct tls_identity identity = {settings->certificate_file, settings->key_file,
                                  settings->state_dir};
  TRY(tls_server_context(&identity, &server->tls, server->fingerprint.bytes));
  server->fingerprint.present = true;
  TRY(find_public_ip(settings, &server->public_ip));
  TRY(lobby_start(server, settings, &server->lobby));
  TRY(floor_control_start(server, settings));
  server->roster_service = roster_service_new(server);

  struct answerer_settings sip = sip_settings(settings);
  sip.public_ip = server->public_ip;
  sip.services = &server->roster_service;
  sip.service_count = 1;
  struct answerer_events events = {.context = server,
                                   .on_invite = on_invite,
                                   .on_end = on_end,
                                   .on_refer = on_refer,
                                   .on_udp_offer = post_udp_offer};
  pthread_mutex_lock(&server->start_lock);
  plenum_status status = answerer_start(&sip, &events, &server->answerer);
  pthread_mutex_unlock(&server->start_lock);
  return status;
}

struct answerer *server_answerer(struct server *server) {
  pthread_mutex_lock(&server->start_lock);
  struct answerer *answerer = server->answerer;
  pthread_mutex_unlock(&server->start_lock);
  return answerer;
}

plenum_status server_start(const struct server_settings *settings, struct server **server) {
  TRY(check_settings(settings));
  struct server *started = NEW(struct server);
  started->settings = *settings;
  started->registry = registry_new();
  started->saves_folder = saves_folder(settings->state_dir);
  pthread_mutex_init(&started->start_lock, NULL);
  pthread_mutex_init(&started->calls_lock, NULL);
  plenum_status status = start_workers(started);
  if (status == PLENUM_OK && settings->listen.count)
    status = start_listening(started, settings);
  if (status != PLENUM_OK)
    server_stop(started);
  else
    *server = started;
  return status;
}

/* The channel keeps its certificate. Callers know it only by the fingerprint in their answers, so
 * its dates and issuer do not matter, and a call in flight must find the one that it was told of.
 */
plenum_status server_reload(struct server *server, const struct server_settings *settings) {
  struct answerer_settings sip = sip_settings(settings);
  return server->answerer ? answerer_reload(server->answerer, &sip) : PLENUM_OK;
}

struct focus_visit {
  void (*visit)(struct focus *, void *);
  void *argument;
  sem_t done;
};

static void visit_focus(struct reactor *reactor, void *argument) {
  struct focus_visit *visit = argument;
  visit->visit(CONTAINER_OF(reactor, struct worker, reactor)->focus, visit->argument);
  sem_post(&visit->done);
}

void server_each_focus(struct server *server, void (*visit)(struct focus *, void *),
                       void *argument) {
  struct focus_visit task = {.visit = visit, .argument = argument};
  sem_init(&task.done, 0, 0);
  ARRAY_EACH (worker, &server->workers) {
    reactor_post(&(*worker)->reactor, visit_focus, &task);
    while (sem_wait(&task.done) != 0)
      continue;
  }
  sem_destroy(&task.done);
}

const char *server_uri(const struct server *server, size_t listener) {
  return answerer_uri(server->answerer, listener);
}

int server_call_locally(struct server *server, enum call_purpose purpose, const char *federation) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0, ends) != 0)
    return -1;
  post_call(server,
            &(struct incoming_call){
                .purpose = purpose, .federation = federation, .source = "this process"},
            ends[0]);
  return ends[1];
}

size_t server_federation_count(struct server *server) {
  return registry_count(server->registry);
}

/* The workers go last, since the other threads post to them. */
void server_stop(struct server *server) {
  if (server->lobby)
    lobby_stop(server->lobby);
  ARRAY_EACH (worker, &server->workers)
    worker_close(*worker);
  if (server->answerer)
    answerer_stop(server->answerer);
  ARRAY_EACH (worker, &server->workers)
    worker_free(*worker);
  floor_control_stop(server);
  roster_service_free(server->roster_service);
  if (server->answerer)
    answerer_free(server->answerer);
  if (server->lobby)
    lobby_free(server->lobby);
  tls_free_context(server->tls);
  registry_free(server->registry);
  free(server->saves_folder);
  free(server->public_ip);
  array_free(&server->workers);
  id_map_free(&server->workers_by_call);
  pthread_mutex_destroy(&server->start_lock);
  pthread_mutex_destroy(&server->calls_lock);
  free(server);
}
