#include "client/exchange.h"

#include <errno.h>

#include "channel/socket.h"
#include "channel/thread.h"
#include "server/server.h"
#include "sip/caller/hops.h"

/* The process has one embedded server. It stays while it has a user or a federation. */
static pthread_mutex_t embedded_lock = PTHREAD_MUTEX_INITIALIZER;
static struct server *embedded_server;
static size_t embedded_users;

static plenum_status use_embedded_server(struct server **server) {
  struct server_settings settings = SERVER_DEFAULT_SETTINGS;
  settings.workers = 1;
  settings.silence_seconds = 0; /* a debugger stops both sides */
  pthread_mutex_lock(&embedded_lock);
  plenum_status status = embedded_server ? PLENUM_OK : server_start(&settings, &embedded_server);
  embedded_users += status == PLENUM_OK;
  *server = embedded_server;
  pthread_mutex_unlock(&embedded_lock);
  return status == PLENUM_OK ? PLENUM_OK : PLENUM_CONNECTION_FAILED;
}

static void leave_embedded_server(void) {
  pthread_mutex_lock(&embedded_lock);
  if (--embedded_users == 0 && server_federation_count(embedded_server) == 0) {
    server_stop(embedded_server);
    embedded_server = NULL;
  }
  pthread_mutex_unlock(&embedded_lock);
}

static plenum_status open_caller(struct exchange *exchange,
                                 const struct own_credentials *credentials) {
  struct designator *designator = &exchange->designator;
  TRY(designator_take_credentials(designator, credentials->user, credentials->password));
  exchange->fingerprint.present = designator->password || designator->certificate;
  if (exchange->fingerprint.present &&
      tls_known_client_context(designator->certificate, designator->key, &exchange->known_client,
                               exchange->fingerprint.bytes))
    return designator->certificate ? PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR
                                   : PLENUM_CONNECTION_FAILED;
  return caller_open(designator, &exchange->caller);
}

plenum_status exchange_open(struct exchange *exchange, const char *designator,
                            const struct own_credentials *credentials) {
  TRY(designator_parse(designator, &exchange->designator));
  plenum_status status = exchange->designator.embedded ? use_embedded_server(&exchange->embedded)
                                                       : open_caller(exchange, credentials);
  if (status != PLENUM_OK)
    exchange_close(exchange);
  return status;
}

void exchange_close(struct exchange *exchange) {
  if (exchange->caller)
    caller_close(exchange->caller);
  if (exchange->embedded)
    leave_embedded_server();
  tls_free_context(exchange->known_client);
  designator_free(&exchange->designator);
  *exchange = (struct exchange){0};
}

static plenum_status shake_hands(struct stream *stream, uint64_t deadline) {
  for (;;) {
    bool done = false;
    TRY(stream_handshake(stream, &done));
    if (done)
      return PLENUM_OK;
    if (clock_now() >= deadline)
      return failure(PLENUM_CONNECTION_FAILED, "the TLS handshake did not end in time");
    struct pollfd socket = {.fd = stream_socket(stream),
                            .events = stream_unsent(stream) ? POLLOUT : POLLIN};
    poll_until(&socket, 1, deadline);
  }
}

/* HELLO is outside the channel's count, since it is what ties a stream to a channel. */
static plenum_status show_ticket(struct stream *stream, const struct call_answer *answer,
                                 const struct message *hello, uint64_t deadline) {
  TRY(shake_hands(stream, deadline));
  if (!answer->fingerprint.present || !stream_peer_is(stream, answer->fingerprint.bytes))
    return failure(PLENUM_CONNECTION_FAILED,
                   "its certificate is not the one that the SDP answer named");
  return write_lone_frame(stream, hello);
}

static plenum_status connect_directly(const hop_list *places, uint64_t deadline, int *socket) {
  plenum_status status = PLENUM_CONNECTION_FAILED;
  for (const struct hop *hop = places->items; status && hop < places->items + places->count; hop++)
    status = socket_dial(hop->place.host, (uint16_t)hop->place.port, deadline, socket);
  return status;
}

/* What the proxy answers at one of its addresses goes for all. */
static plenum_status connect_by_proxy(const struct tunnel *proxy, const hop_list *places,
                                      const struct call_answer *answer, uint64_t deadline,
                                      int *socket) {
  plenum_status status = PLENUM_CONNECTION_FAILED;
  bool is_reached = false;
  for (size_t i = 0; !is_reached && i < places->count; i++) {
    struct tunnel_opening opening;
    status = tunnel_begin(&opening, proxy, places->items[i].place.host, answer->host, answer->port)
                 ?: tunnel_await(&opening, deadline);
    is_reached = opening.is_reached;
    if (status == PLENUM_OK)
      *socket = tunnel_take_socket(&opening);
    tunnel_end(&opening);
  }
  return status ? failure(status, "did not get through: %s", plenum_last_error()) : PLENUM_OK;
}

static plenum_status connect_to_channel(const struct designator *designator,
                                        const struct call_answer *answer, uint64_t deadline,
                                        int *socket) {
  const struct tunnel *proxy = designator->http_proxy;
  hop_list places = {0};
  plenum_status status =
      hops_of_host(proxy ? proxy->host : answer->host, proxy ? proxy->port : answer->port,
                   TRANSPORT_TCP, designator->nameserver, &places);
  if (status)
    set_last_error("was not found: %s", plenum_last_error());
  else if (proxy)
    status = connect_by_proxy(proxy, &places, answer, deadline, socket);
  else
    status = connect_directly(&places, deadline, socket);
  array_free(&places);
  return status;
}

plenum_status exchange_dial(const struct exchange *exchange, const struct call_answer *answer,
                            const struct message *hello, uint64_t deadline,
                            struct stream **stream) {
  int socket = -1;
  if (connect_to_channel(&exchange->designator, answer, deadline, &socket) != PLENUM_OK)
    return failure(PLENUM_CONNECTION_FAILED, "the call was answered, but its channel %s",
                   plenum_last_error());
  socket_mark(socket, exchange->designator.udp.dscp);
  if (stream_tls(socket, exchange->known_client ?: tls_client_context(), stream) != PLENUM_OK)
    return PLENUM_CONNECTION_FAILED;
  if (show_ticket(*stream, answer, hello, deadline) == PLENUM_OK)
    return PLENUM_OK;
  stream_close(*stream);
  return failure(PLENUM_CONNECTION_FAILED, "the channel at %s port %u failed: %s", answer->host,
                 answer->port, plenum_last_error());
}

plenum_status exchange_call(const struct exchange *exchange, const struct call_request *request,
                            struct call_answer *answer, struct outgoing_call **call,
                            struct stream **stream) {
  if (exchange->embedded) {
    int socket = server_call_locally(exchange->embedded, request->purpose, request->federation);
    if (socket < 0)
      return failure(PLENUM_CONNECTION_FAILED, "cannot call the embedded server: %s",
                     strerror(errno));
    *stream = stream_plain(socket);
    return PLENUM_OK;
  }
  struct call_request bound = *request;
  bound.fingerprint = exchange->fingerprint;
  TRY(caller_invite(exchange->caller, &bound, answer, call));
  return dial_channel(exchange, answer, clock_after(clock_now(), exchange->designator.timeout),
                      stream);
}
