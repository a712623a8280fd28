#include "server/doors.h"

#include <errno.h>
#include <unistd.h>

#include "base/log.h"
#include "base/text.h"
#include "sip/answerer/answerer.h"
#include "sip/answerer/shared_port.h"

enum { ACCEPTS_PER_ROUND = 16 };

struct door {
  struct watch watch;
  struct doors *doors;
  char *address;
  uint16_t port;
  bool is_shared; /* with SIP */
};

static void on_knock(struct watch *watch, uint32_t events) {
  (void)events;
  const struct door *door = CONTAINER_OF(watch, struct door, watch);
  struct doors *doors = door->doors;
  char peer[PEER_NAME_CAPACITY];
  for (int i = 0; i < ACCEPTS_PER_ROUND; i++) {
    int socket = socket_accept(watch->descriptor, peer);
    if (socket >= 0) {
      doors->welcome(doors, socket, peer, door->is_shared);
      continue;
    }
    int error = errno;
    if (i == 0 && (error == EMFILE || error == ENFILE) && !doors->make_room(doors)) {
      /* The door stays ready, so it is left alone until the next tick. */
      log_warning("cannot accept a channel: %s", strerror(error));
      reactor_watch(doors->reactor, watch, 0);
    }
    return;
  }
}

void doors_tick(struct doors *doors) {
  ARRAY_EACH (door, &doors->all)
    reactor_watch(doors->reactor, &(*door)->watch, EPOLLIN);
}

static plenum_status find_or_open(struct doors *doors, const char *address, uint16_t port,
                                  struct door **found) {
  ARRAY_EACH (door, &doors->all) {
    if (text_equal((*door)->address, address)) {
      *found = *door;
      return PLENUM_OK;
    }
  }
  int listener = -1;
  if (socket_listen(address, &port, &listener) != PLENUM_OK)
    return failure(PLENUM_CONNECTION_FAILED, "the channel %s", plenum_last_error());
  *found = NEW(struct door);
  **found = (struct door){.watch = {.ready = on_knock, .descriptor = listener},
                          .doors = doors,
                          .address = copy_text(address),
                          .port = port};
  array_push(&doors->all, *found);
  return PLENUM_OK;
}

/* One port cannot be bound on a wildcard and also on an address that the wildcard covers. */
static const char *widest(const word_list *addresses, const char *address) {
  const char *wildcard = strchr(address, ':') ? "::" : "0.0.0.0";
  ARRAY_EACH (each, addresses)
    if (text_equal(*each, wildcard))
      return wildcard;
  return address;
}

static plenum_status open_each(struct doors *doors, const struct server_settings *settings,
                               word_list *addresses) {
  ARRAY_EACH (uri, &settings->listen) {
    char *address = NULL;
    TRY(answerer_resolve(*uri, &address));
    array_push(addresses, address);
  }
  uint16_t port = (uint16_t)settings->channel_port;
  for (size_t i = 0; i < addresses->count; i++) {
    const char *address = addresses->items[i];
    struct door *door = NULL;
    bool is_shared = false;
    TRY(shared_port_check(settings->listen.items[i], port, &is_shared));
    TRY(find_or_open(doors, port ? widest(addresses, address) : address, port, &door));
    door->is_shared |= is_shared;
    array_push(&doors->ports, door->port);
  }
  return PLENUM_OK;
}

plenum_status doors_open(struct doors *doors, const struct server_settings *settings) {
  word_list addresses = {0};
  plenum_status status = open_each(doors, settings, &addresses);
  ARRAY_EACH (address, &addresses)
    free(*address);
  array_free(&addresses);
  doors_tick(doors);
  return status;
}

void doors_close(struct doors *doors) {
  ARRAY_EACH (door, &doors->all) {
    close((*door)->watch.descriptor);
    free((*door)->address);
    free(*door);
  }
  array_free(&doors->all);
  array_free(&doors->ports);
}
