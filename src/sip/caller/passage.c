#include "sip/caller/passage.h"

#include <errno.h>
#include <unistd.h>

#include "channel/socket.h"
#include "sip/caller/errand.h"
#include "sip/caller/splice.h"

#define LOOPBACK "127.0.0.1"

struct entrance {
  struct passage *passage;
  endpoint place, proxy;
  struct loop_watch watch;
  /* sofia-sip has one connection to a hop, so a new one means that it has given up the last. */
  int inner; /* our end of it while its tunnel opens, or -1 */
  struct tunnel_opening opening;
  struct loop_watch opening_watch;
  su_timer_t *patience;
  struct splice splice;
  char *failure;
  int error;
};

struct passage {
  su_root_t *root;
  const struct designator *designator;
  struct server_uri target;
  ARRAY(struct entrance *) entrances;
};

static int error_of(const struct tunnel_opening *opening) {
  return opening->is_reached ? EPROTO : EHOSTUNREACH;
}

static void stop_opening(struct entrance *entrance) {
  if (!entrance->opening.tunnel)
    return;
  su_timer_reset(entrance->patience);
  loop_watch_stop(&entrance->opening_watch);
  tunnel_end(&entrance->opening);
  if (entrance->inner >= 0)
    close(entrance->inner);
  entrance->inner = -1;
}

static void conclude(struct entrance *entrance, plenum_status status) {
  free(entrance->failure);
  entrance->failure = status ? copy_text(plenum_last_error()) : NULL;
  entrance->error = status ? error_of(&entrance->opening) : 0;
  if (status == PLENUM_OK) {
    loop_watch_stop(&entrance->opening_watch);
    splice_start(&entrance->splice, entrance->passage->root, entrance->inner,
                 tunnel_take_socket(&entrance->opening));
    entrance->inner = -1;
  }
  stop_opening(entrance);
}

static void on_proxy_ready(struct loop_watch *watch, int events) {
  (void)events;
  struct entrance *entrance = CONTAINER_OF(watch, struct entrance, opening_watch);
  bool done = false;
  plenum_status status = tunnel_advance(&entrance->opening, &done);
  if (status || done)
    conclude(entrance, status);
  else
    loop_watch_change(watch, entrance->opening.events);
}

static void on_overdue(su_root_magic_t *magic, su_timer_t *timer, void *context) {
  (void)magic, (void)timer;
  struct entrance *entrance = context;
  conclude(entrance, tunnel_overdue(&entrance->opening));
}

static void open_tunnel(struct entrance *entrance, int inner) {
  const struct passage *passage = entrance->passage;
  stop_opening(entrance);
  splice_stop(&entrance->splice);
  entrance->inner = inner;
  plenum_status status =
      tunnel_begin(&entrance->opening, passage->designator->http_proxy, entrance->proxy.host,
                   passage->target.host, (uint16_t)server_uri_port(&passage->target));
  if (status) {
    conclude(entrance, status);
    return;
  }
  loop_watch_start(&entrance->opening_watch, passage->root, entrance->opening.socket,
                   entrance->opening.events, on_proxy_ready);
  su_timer_set_interval(entrance->patience, on_overdue, entrance,
                        milliseconds_of(passage->designator->timeout));
}

/* Anyone on this machine can knock, and must not get out on our password. */
static void on_knock(struct loop_watch *watch, int events) {
  (void)events;
  char peer[PEER_NAME_CAPACITY];
  int inner = socket_accept(watch->socket, peer);
  if (inner >= 0 && socket_comes_from_this_process(inner))
    open_tunnel(CONTAINER_OF(watch, struct entrance, watch), inner);
  else if (inner >= 0)
    close(inner);
}

struct passage *passage_create(su_root_t *root, const struct designator *designator,
                               const struct server_uri *target) {
  if (!designator->http_proxy)
    return NULL;
  struct passage *passage = NEW(struct passage);
  *passage = (struct passage){.root = root, .designator = designator, .target = *target};
  return passage;
}

int passage_add_entrance(struct passage *passage, endpoint *place) {
  uint16_t port = 0;
  int listener = -1;
  if (!passage)
    return 0;
  if (socket_listen(LOOPBACK, &port, &listener) != PLENUM_OK)
    return errno ?: EADDRNOTAVAIL;
  struct entrance *entrance = NEW(struct entrance);
  entrance->passage = passage;
  entrance->proxy = *place;
  entrance->inner = -1;
  entrance->patience = su_timer_create(su_root_task(passage->root), 0);
  server_uri_set_host(place, LOOPBACK);
  place->port = port;
  entrance->place = *place;
  loop_watch_start(&entrance->watch, passage->root, listener, POLLIN, on_knock);
  array_push(&passage->entrances, entrance);
  return 0;
}

static int explain(const struct entrance *entrance) {
  if (entrance->opening.tunnel) {
    tunnel_overdue(&entrance->opening);
    return error_of(&entrance->opening);
  }
  if (entrance->failure)
    set_last_error("%s", entrance->failure);
  return entrance->error;
}

int passage_explain(const struct passage *passage, const endpoint *entrance) {
  for (size_t i = 0; passage && i < passage->entrances.count; i++)
    if (endpoint_equal(&passage->entrances.items[i]->place, entrance))
      return explain(passage->entrances.items[i]);
  return 0;
}

static void close_entrance(struct entrance *entrance) {
  stop_opening(entrance);
  splice_stop(&entrance->splice);
  loop_watch_stop(&entrance->watch);
  close(entrance->watch.socket);
  su_timer_destroy(entrance->patience);
  free(entrance->failure);
  free(entrance);
}

void passage_destroy(struct passage *passage) {
  if (!passage)
    return;
  ARRAY_EACH (entrance, &passage->entrances)
    close_entrance(*entrance);
  array_free(&passage->entrances);
  free(passage);
}
