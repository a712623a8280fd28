/* Accepts channels, does their TLS handshakes, and reads their tickets. On a port that SIP shares,
 * it first finds out which of the two each connection is for. */
#include <unistd.h>

#include "base/log.h"
#include "server/client_hello.h"
#include "server/doors.h"
#include "server/parts.h"
#include "sip/answerer/shared_port.h"

/* Past this, the one that has waited longest makes room, so a flood cannot lock newcomers out. */
enum { MAX_NEWCOMERS = 1024 };

struct lobby {
  struct reactor reactor;
  struct server *server;
  struct doors doors;
  SSL_CTX *hello_reader;
  struct chain newcomers; /* oldest first */
};

struct newcomer {
  struct watch watch;
  struct lobby *lobby;
  struct link link;
  struct stream *stream; /* NULL until it is known to be a channel */
  char peer[PEER_NAME_CAPACITY];
  uint64_t deadline;
  bool has_shaken_hands;
  struct buffer hello;
};

void turn_away(struct stream *stream, const char *peer, const char *reason) {
  log_warning("refused a channel from %s: %s", peer, reason);
  struct channel channel = {.stream = stream};
  channel_say_goodbye(&channel, reason);
  channel_free(&channel);
}

static struct stream *leave_lobby(struct newcomer *newcomer) {
  struct stream *stream = newcomer->stream;
  reactor_watch(&newcomer->lobby->reactor, &newcomer->watch, 0);
  chain_remove(&newcomer->lobby->newcomers, &newcomer->link);
  buffer_free(&newcomer->hello);
  free(newcomer);
  return stream;
}

static void show_out(struct newcomer *newcomer) {
  int socket = newcomer->watch.descriptor;
  struct stream *stream = leave_lobby(newcomer);
  if (!stream)
    close(socket);
  stream_close(stream);
}

static void refuse(struct newcomer *newcomer, const char *reason) {
  if (!newcomer->stream) {
    log_info("closed a connection from %s before its TLS had begun", newcomer->peer);
    show_out(newcomer);
    return;
  }
  char peer[PEER_NAME_CAPACITY], *kept_reason = copy_text(reason);
  memcpy(peer, newcomer->peer, sizeof peer);
  turn_away(leave_lobby(newcomer), peer, kept_reason);
  free(kept_reason);
}

static plenum_status read_hello(struct newcomer *newcomer, bool *done) {
  size_t limit = newcomer->lobby->server->settings.bytes_before_ticket;
  plenum_status status = read_lone_frame(newcomer->stream, limit, &newcomer->hello, done);
  return status == PLENUM_LIMIT_EXCEEDED
             ? failure(status, "a channel must show its ticket within %zu bytes", limit)
             : status;
}

static plenum_status pass_on(struct newcomer *newcomer) {
  struct message hello;
  if (!message_read(buffer_bytes(&newcomer->hello), &hello) || hello.type != MESSAGE_HELLO ||
      !hello.text)
    return failure(PLENUM_INVALID_ARGUMENT, "a channel must start with HELLO and a ticket");
  struct server *server = newcomer->lobby->server;
  struct ticket_holder *holder = NEW(struct ticket_holder);
  holder->ticket = copy_text(hello.text);
  holder->bytes_read = hello.count;
  holder->attempt = hello.serial;
  memcpy(holder->peer, newcomer->peer, sizeof holder->peer);
  holder->stream = leave_lobby(newcomer);
  post_ticket_holder(server, holder);
  return PLENUM_OK;
}

static plenum_status advance(struct newcomer *newcomer) {
  bool has_hello = false;
  if (!newcomer->has_shaken_hands)
    TRY(stream_handshake(newcomer->stream, &newcomer->has_shaken_hands));
  if (newcomer->has_shaken_hands)
    TRY(read_hello(newcomer, &has_hello));
  if (has_hello)
    return pass_on(newcomer);
  TRY(stream_flush(newcomer->stream));
  reactor_watch(&newcomer->lobby->reactor, &newcomer->watch,
                stream_unsent(newcomer->stream) ? EPOLLOUT : EPOLLIN);
  return PLENUM_OK;
}

static void on_newcomer_ready(struct watch *watch, uint32_t events) {
  (void)events;
  struct newcomer *newcomer = CONTAINER_OF(watch, struct newcomer, watch);
  if (advance(newcomer) != PLENUM_OK)
    refuse(newcomer, plenum_last_error());
}

static void take_as_channel(struct newcomer *newcomer) {
  struct lobby *lobby = newcomer->lobby;
  int socket = newcomer->watch.descriptor;
  reactor_watch(&lobby->reactor, &newcomer->watch, 0);
  socket_mark(socket, lobby->server->settings.udp.dscp);
  if (stream_tls(socket, lobby->server->tls, &newcomer->stream) != PLENUM_OK) {
    log_error("%s", plenum_last_error());
    leave_lobby(newcomer);
    return;
  }
  newcomer->watch.ready = on_newcomer_ready;
  reactor_watch(&lobby->reactor, &newcomer->watch, EPOLLIN);
}

static void on_stranger_ready(struct watch *watch, uint32_t events) {
  struct newcomer *newcomer = CONTAINER_OF(watch, struct newcomer, watch);
  struct lobby *lobby = newcomer->lobby;
  int socket = watch->descriptor;
  enum client_hello hello = client_hello_peek(lobby->hello_reader, socket);
  if (hello == HELLO_OF_A_CHANNEL) {
    take_as_channel(newcomer);
  } else if (hello == HELLO_OF_ANOTHER) {
    leave_lobby(newcomer);
    answerer_adopt(server_answerer(lobby->server), socket);
  } else if (events & (EPOLLRDHUP | EPOLLHUP | EPOLLERR)) {
    show_out(newcomer);
  }
}

static bool make_room(struct lobby *lobby) {
  struct newcomer *oldest = CHAIN_ITEM(lobby->newcomers.first, struct newcomer, link);
  if (oldest)
    refuse(oldest, "too many channels are waiting to show a ticket");
  return oldest != NULL;
}

static void welcome(struct doors *doors, int socket, const char peer[PEER_NAME_CAPACITY],
                    bool may_be_sip) {
  struct lobby *lobby = CONTAINER_OF(doors, struct lobby, doors);
  if (lobby->newcomers.count >= MAX_NEWCOMERS)
    make_room(lobby);
  struct newcomer *newcomer = NEW(struct newcomer);
  newcomer->watch = (struct watch){.ready = on_stranger_ready, .descriptor = socket};
  newcomer->lobby = lobby;
  memcpy(newcomer->peer, peer, sizeof newcomer->peer);
  newcomer->deadline = clock_now() + lobby->server->settings.channel_seconds * SECOND;
  chain_append(&lobby->newcomers, &newcomer->link);
  /* Edges, since a socket that is only peeked at stays readable. */
  if (may_be_sip)
    reactor_watch(&lobby->reactor, &newcomer->watch, EPOLLIN | EPOLLRDHUP | EPOLLET);
  else
    take_as_channel(newcomer);
}

static bool on_no_descriptors(struct doors *doors) {
  return make_room(CONTAINER_OF(doors, struct lobby, doors));
}

static void tick(struct reactor *reactor, uint64_t now) {
  struct lobby *lobby = CONTAINER_OF(reactor, struct lobby, reactor);
  CHAIN_EACH (newcomer, &lobby->newcomers, struct newcomer, link) {
    if (newcomer->deadline > now)
      break;
    refuse(newcomer, "it showed no ticket in time");
  }
  doors_tick(&lobby->doors);
}

plenum_status lobby_start(struct server *server, const struct server_settings *settings,
                          struct lobby **lobby) {
  *lobby = NEW(struct lobby);
  (*lobby)->server = server;
  (*lobby)->reactor.tick = tick;
  TRY(reactor_open(&(*lobby)->reactor));
  (*lobby)->doors = (struct doors){
      .reactor = &(*lobby)->reactor, .welcome = welcome, .make_room = on_no_descriptors};
  TRY(doors_open(&(*lobby)->doors, settings));
  TRY(client_hello_reader(&(*lobby)->hello_reader));
  return reactor_start(&(*lobby)->reactor, "plenum-lobby");
}

uint16_t lobby_port(const struct lobby *lobby, size_t listener) {
  return lobby->doors.ports.items[listener];
}

void lobby_stop(struct lobby *lobby) {
  reactor_stop(&lobby->reactor);
  CHAIN_EACH (newcomer, &lobby->newcomers, struct newcomer, link)
    show_out(newcomer);
}

void lobby_free(struct lobby *lobby) {
  doors_close(&lobby->doors);
  tls_free_context(lobby->hello_reader);
  reactor_close(&lobby->reactor);
  free(lobby);
}
