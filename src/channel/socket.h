/* TCP sockets, which never block and are closed on exec. Errors are CONNECTION_FAILED. */
#ifndef PLENUM_CHANNEL_SOCKET_H
#define PLENUM_CHANNEL_SOCKET_H

#include "base/error.h"

enum { PEER_NAME_CAPACITY = 64 };

/* `address` is numeric. A `*port` of 0 becomes the one that was picked. */
plenum_status socket_listen(const char *address, uint16_t *port, int *listener);

/* Returns -1 with errno set if there is nobody to accept, or no way to. */
int socket_accept(int listener, char peer[PEER_NAME_CAPACITY]);

/* The numeric address that it is connected to. */
plenum_status socket_peer_address(int socket, char address[PEER_NAME_CAPACITY]);

plenum_status socket_dial(const char *host, uint16_t port, uint64_t deadline, int *connected);

/* Does not wait. `address` is numeric. Returns 0 or an errno value, and with 0 a socket that is
 * ready for writing once it has connected or failed. */
int socket_begin_dialling(const char *address, uint16_t port, int *dialling);
/* Waits for that. Returns 0 or an errno value. */
int socket_await_connection(int descriptor, uint64_t deadline);

/* Sets the DSCP mark on all that a connected socket sends from now on. */
void socket_mark(int connected, size_t dscp);

/* Whether this process has the other end too. */
bool socket_comes_from_this_process(int accepted);

/* Raises the limit on open files as far as it goes: a federate takes two, and 1,024 is usual. */
void allow_many_sockets(void);

/* `address` is numeric. */
bool address_is_loopback(const char *address);

#endif
