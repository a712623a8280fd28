#include "bfcp/associations.h"

#include "base/log.h"
#include "bfcp/codec.h"
#include "channel/clock.h"

/* For a handshake, for the first message after it, and for a Goodbye to be repeated. */
#define LIFETIME (30 * SECOND)

/* Past this, the oldest makes room, so that a flood cannot lock newcomers out. */
enum { MAX_HANDSHAKES = 256 };

struct association {
  struct dtls_peer peer;
  struct link link;
  uint64_t deadline;
};

static void enter(struct association_set *set, struct association *association, uint64_t now) {
  association->deadline = now + LIFETIME;
  name_map_put(&set->by_path, association->peer.path.name, association);
  chain_append(&set->by_deadline, &association->link);
}

static void leave(struct association_set *set, struct association *association) {
  name_map_remove(&set->by_path, association->peer.path.name);
  chain_remove(&set->by_deadline, &association->link);
}

static void drop(struct association_set *set, struct association *association) {
  leave(set, association);
  dtls_peer_free(&association->peer);
  free(association);
}

static void close_established(struct associations *associations, struct association *association) {
  associations->on_close(associations->context, &association->peer);
  drop(&associations->established, association);
}

static bool has_fingerprint(const struct association *association, const uint8_t *fingerprint) {
  return memcmp(association->peer.fingerprint, fingerprint, TLS_FINGERPRINT_SIZE) == 0;
}

static struct association *find(struct associations *associations, const struct path *path,
                                const uint8_t *fingerprint) {
  struct association *association = name_map_get(&associations->established.by_path, path->name);
  return association && has_fingerprint(association, fingerprint) ? association : NULL;
}

static void read_messages(struct associations *associations, struct association *association) {
  uint8_t room[MAX_DATAGRAM];
  size_t size = 0;
  while (dtls_peer_read(&association->peer, room, sizeof room, &size) == PLENUM_OK) {
    if (!size)
      return;
    associations->on_message(associations->context, &association->peer, (plenum_bytes){room, size});
  }
  log_debug("DTLS with %s ended: %s", association->peer.path.name, plenum_last_error());
  close_established(associations, association);
}

static void shake_hands(struct associations *associations, struct association *association,
                        uint64_t now) {
  struct dtls_peer *peer = &association->peer;
  bool done = false;
  if (dtls_peer_shake_hands(peer, &done) != PLENUM_OK) {
    log_warning("refused DTLS from %s: %s", peer->path.name, plenum_last_error());
    drop(&associations->shaking_hands, association);
    return;
  }
  if (!done)
    return;
  struct association *former = name_map_get(&associations->established.by_path, peer->path.name);
  if (former && has_fingerprint(former, peer->fingerprint))
    drop(&associations->established, former);
  else if (former)
    close_established(associations, former);
  leave(&associations->shaking_hands, association);
  enter(&associations->established, association, now);
  read_messages(associations, association);
}

static void greet(struct associations *associations, const struct path *path, plenum_bytes hello,
                  uint64_t now) {
  struct association_set *set = &associations->shaking_hands;
  struct association *association = NEW(struct association);
  association->peer = (struct dtls_peer){.path = *path, .input = hello};
  if (!dtls_peer_greet(associations->server, &association->peer)) {
    free(association);
    return;
  }
  if (set->by_deadline.count >= MAX_HANDSHAKES)
    drop(set, CHAIN_ITEM(set->by_deadline.first, struct association, link));
  enter(set, association, now);
  shake_hands(associations, association, now);
}

void associations_receive(struct associations *associations, const struct path *path,
                          plenum_bytes datagram, uint64_t now) {
  struct association *newcomer = name_map_get(&associations->shaking_hands.by_path, path->name);
  struct association *known = name_map_get(&associations->established.by_path, path->name);
  if (newcomer && !(known && is_application_data(datagram))) {
    newcomer->peer.input = datagram;
    shake_hands(associations, newcomer, now);
  } else if (is_client_hello(datagram)) {
    greet(associations, path, datagram, now);
  } else if (known && has_sound_records(datagram)) {
    known->peer.input = datagram;
    read_messages(associations, known);
  }
}

void associations_send(struct associations *associations, const struct path *path,
                       const uint8_t *fingerprint, plenum_bytes message) {
  struct association *association = find(associations, path, fingerprint);
  if (association)
    dtls_peer_write(&association->peer, message);
}

void associations_keep(struct associations *associations, const struct path *path,
                       const uint8_t *fingerprint, uint64_t now) {
  struct association *association = find(associations, path, fingerprint);
  if (!association)
    return;
  association->deadline = now + LIFETIME;
  chain_remove(&associations->established.by_deadline, &association->link);
  chain_append(&associations->established.by_deadline, &association->link);
}

void associations_limit(struct associations *associations, const uint8_t *fingerprint,
                        size_t limit) {
  struct association *least_wanted = NULL;
  size_t count = 0;
  CHAIN_EACH (each, &associations->established.by_deadline, struct association, link)
    if (has_fingerprint(each, fingerprint) && count++ == 0)
      least_wanted = each;
  if (least_wanted && count > limit)
    close_established(associations, least_wanted);
}

void associations_tick(struct associations *associations, uint64_t now) {
  CHAIN_EACH (each, &associations->shaking_hands.by_deadline, struct association, link) {
    if (now >= each->deadline)
      drop(&associations->shaking_hands, each);
    else
      dtls_peer_tick(&each->peer);
  }
  CHAIN_EACH (each, &associations->established.by_deadline, struct association, link) {
    if (now < each->deadline)
      break;
    close_established(associations, each);
  }
}

static void free_set(struct association_set *set) {
  CHAIN_EACH (each, &set->by_deadline, struct association, link)
    drop(set, each);
  name_map_free(&set->by_path);
}

void associations_free(struct associations *associations) {
  free_set(&associations->shaking_hands);
  free_set(&associations->established);
}
