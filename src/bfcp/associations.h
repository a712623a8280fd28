/* The DTLS associations of one UDP socket, by the peer's address. */
#ifndef PLENUM_BFCP_ASSOCIATIONS_H
#define PLENUM_BFCP_ASSOCIATIONS_H

#include "base/chain.h"
#include "base/name_map.h"
#include "bfcp/dtls.h"

struct association_set {
  struct name_map by_path;
  struct chain by_deadline;
};

/* Set the first four members; the rest starts as zeros. */
struct associations {
  struct dtls_server *server;
  void *context;
  void (*on_message)(void *context, const struct dtls_peer *peer, plenum_bytes message);
  void (*on_close)(void *context, const struct dtls_peer *peer);

  /* Apart, so that only a handshake that succeeds can displace an association. */
  struct association_set shaking_hands, established;
};

void associations_receive(struct associations *associations, const struct path *path,
                          plenum_bytes datagram, uint64_t now);
/* These two do nothing unless the peer at that address has that fingerprint. */
void associations_send(struct associations *associations, const struct path *path,
                       const uint8_t *fingerprint, plenum_bytes message);
/* An association is dropped when it has not been kept for a while. */
void associations_keep(struct associations *associations, const struct path *path,
                       const uint8_t *fingerprint, uint64_t now);
/* Drops the least wanted of those that have a fingerprint, if there are more than `limit`. */
void associations_limit(struct associations *associations, const uint8_t *fingerprint,
                        size_t limit);
void associations_tick(struct associations *associations, uint64_t now);
void associations_free(struct associations *associations);

#endif
