/* UDP sockets, which never block and are closed on exec, and the way back to whoever sent to one.
 */
#ifndef PLENUM_BFCP_PATH_H
#define PLENUM_BFCP_PATH_H

#include <netinet/in.h>

#include "base/bytes.h"
#include "base/error.h"

enum { PATH_NAME_CAPACITY = 96 };

struct path {
  int socket;
  struct sockaddr_in6 remote; /* or a sockaddr_in */
  socklen_t remote_size;
  /* The address that was sent to. A socket on a wildcard address must answer from it. */
  _Alignas(struct cmsghdr) uint8_t local[CMSG_SPACE(sizeof(struct in6_pktinfo))];
  size_t local_size;
  char name[PATH_NAME_CAPACITY]; /* the remote address and port */
};

/* `address` is numeric. A `*port` of 0 becomes the one that was picked.
 *
 * Errors: CONNECTION_FAILED. */
plenum_status path_listen(const char *address, uint16_t *port, int *descriptor);

/* Returns false if nothing is waiting. A datagram that does not fit is given as empty. */
bool path_receive(int socket, void *room, size_t capacity, plenum_bytes *datagram,
                  struct path *path);
/* A datagram that cannot be sent is lost, as any may be. */
void path_send(const struct path *path, plenum_bytes datagram);

#endif
