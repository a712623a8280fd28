/* One UDP port for many participants. It finds whose each datagram is, checks that it came from
 * them, and passes it on in the clear. One thread at a time may use it. */
#ifndef PLENUM_BFCP_USHER_H
#define PLENUM_BFCP_USHER_H

#include "base/id_map.h"
#include "bfcp/associations.h"

/* What lets one participant through. Set the first three members. */
struct usher_pass {
  int line; /* a SOCK_SEQPACKET socket to whoever serves it, shut down if DTLS ends */
  bool uses_dtls;
  uint8_t fingerprint[TLS_FINGERPRINT_SIZE];

  uint32_t conference;
  uint16_t user;
  bool has_path; /* from its first message on */
  struct path path;
};

/* It must not move. */
struct usher {
  int socket;
  uint16_t port;
  bool allows_clear;
  struct id_map passes; /* by conference id */
  struct dtls_server dtls;
  struct associations associations;
};

/* `address` is numeric, and a `port` of 0 picks a free one. Errors: CONNECTION_FAILED. */
plenum_status usher_open(struct usher *usher, const char *address, uint16_t port,
                         bool allows_clear);
/* Its passes have been revoked. */
void usher_close(struct usher *usher);

/* Gives the pass ids that cannot be guessed. The first to use DTLS has that set up. */
plenum_status usher_issue(struct usher *usher, struct usher_pass *pass);
void usher_revoke(struct usher *usher, struct usher_pass *pass);

/* Acts on some of the datagrams that are waiting. */
void usher_receive(struct usher *usher, uint64_t now);
/* Sends on what is waiting on a line. Returns false once the other end has closed it. */
bool usher_relay(struct usher *usher, struct usher_pass *pass);
/* Call it a few times a second. */
void usher_tick(struct usher *usher, uint64_t now);

#endif
