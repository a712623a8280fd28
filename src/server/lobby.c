/* Accepts channels, does their TLS handshakes, and reads their tickets. */
#include <errno.h>
#include <unistd.h>

#include "base/log.h"
#include "server/parts.h"

/* Past this, the one that has waited longest makes room, so a flood cannot lock newcomers out. */
enum { MAX_NEWCOMERS = 1024, ACCEPTS_PER_ROUND = 16 };

struct door {
  struct watch watch;
  struct lobby *lobby;
  char *address;
  uint16_t port;
};

struct lobby {
  struct reactor reactor;
  struct server *server;
  ARRAY(struct door *) doors;
  ARRAY(uint16_t) ports;  /* by SIP listener */
  struct chain newcomers; /* oldest first */
};

struct newcomer {
  struct watch watch;
  struct lobby *lobby;
  struct link link;
  struct stream *stream;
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

static void refuse(struct newcomer *newcomer, const char *reason) {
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

static bool make_room(struct lobby *lobby) {
  struct newcomer *oldest = CHAIN_ITEM(lobby->newcomers.first, struct newcomer, link);
  if (oldest)
    refuse(oldest, "too many channels are waiting to show a ticket");
  return oldest != NULL;
}

static void welcome(struct lobby *lobby, int socket, const char peer[PEER_NAME_CAPACITY]) {
  struct stream *stream = NULL;
  if (stream_tls(socket, lobby->server->tls, &stream) != PLENUM_OK) {
    log_error("%s", plenum_last_error());
    return;
  }
  if (lobby->newcomers.count >= MAX_NEWCOMERS)
    make_room(lobby);
  struct newcomer *newcomer = NEW(struct newcomer);
  newcomer->watch = (struct watch){.ready = on_newcomer_ready, .descriptor = socket};
  newcomer->lobby = lobby;
  newcomer->stream = stream;
  memcpy(newcomer->peer, peer, sizeof newcomer->peer);
  newcomer->deadline = clock_now() + lobby->server->settings.channel_seconds * SECOND;
  chain_append(&lobby->newcomers, &newcomer->link);
  reactor_watch(&lobby->reactor, &newcomer->watch, EPOLLIN);
}

static void on_knock(struct watch *watch, uint32_t events) {
  (void)events;
  struct lobby *lobby = CONTAINER_OF(watch, struct door, watch)->lobby;
  char peer[PEER_NAME_CAPACITY];
  for (int i = 0; i < ACCEPTS_PER_ROUND; i++) {
    int socket = socket_accept(watch->descriptor, peer);
    if (socket >= 0) {
      welcome(lobby, socket, peer);
      continue;
    }
    int error = errno;
    if (i == 0 && (error == EMFILE || error == ENFILE) && !make_room(lobby)) {
      /* The door stays ready, so it is left alone until the next tick. */
      log_warning("cannot accept a channel: %s", strerror(error));
      reactor_watch(&lobby->reactor, watch, 0);
    }
    return;
  }
}

static void tick(struct reactor *reactor, uint64_t now) {
  struct lobby *lobby = CONTAINER_OF(reactor, struct lobby, reactor);
  CHAIN_EACH (newcomer, &lobby->newcomers, struct newcomer, link) {
    if (newcomer->deadline > now)
      break;
    refuse(newcomer, "it showed no ticket in time");
  }
  ARRAY_EACH (door, &lobby->doors)
    reactor_watch(reactor, &(*door)->watch, EPOLLIN);
}

/* SIP listeners on one address share a door. */
static plenum_status open_door(struct lobby *lobby, const char *address, uint16_t port) {
  ARRAY_EACH (door, &lobby->doors) {
    if (strcmp((*door)->address, address) == 0) {
      array_push(&lobby->ports, (*door)->port);
      return PLENUM_OK;
    }
  }
  int listener = -1;
  if (socket_listen(address, &port, &listener) != PLENUM_OK)
    return failure(PLENUM_CONNECTION_FAILED, "the channel %s", plenum_last_error());
  struct door *door = NEW(struct door);
  *door =
      (struct door){{.ready = on_knock, .descriptor = listener}, lobby, copy_text(address), port};
  array_push(&lobby->doors, door);
  array_push(&lobby->ports, port);
  reactor_watch(&lobby->reactor, &door->watch, EPOLLIN);
  return PLENUM_OK;
}

plenum_status lobby_start(struct server *server, const struct server_settings *settings,
                          struct lobby **lobby) {
  *lobby = NEW(struct lobby);
  (*lobby)->server = server;
  (*lobby)->reactor.tick = tick;
  TRY(reactor_open(&(*lobby)->reactor));
  ARRAY_EACH (uri, &settings->listen) {
    char *address = NULL;
    TRY(answerer_resolve(*uri, &address));
    plenum_status status = open_door(*lobby, address, (uint16_t)settings->channel_port);
    free(address);
    TRY(status);
  }
  return reactor_start(&(*lobby)->reactor, "plenum-lobby");
}

uint16_t lobby_port(const struct lobby *lobby, size_t listener) {
  return lobby->ports.items[listener];
}

void lobby_stop(struct lobby *lobby) {
  reactor_stop(&lobby->reactor);
  CHAIN_EACH (newcomer, &lobby->newcomers, struct newcomer, link)
    stream_close(leave_lobby(newcomer));
}

void lobby_free(struct lobby *lobby) {
  ARRAY_EACH (door, &lobby->doors) {
    close((*door)->watch.descriptor);
    free((*door)->address);
    free(*door);
  }
  array_free(&lobby->doors);
  array_free(&lobby->ports);
  reactor_close(&lobby->reactor);
  free(lobby);
}
