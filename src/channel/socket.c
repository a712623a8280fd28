#include "channel/socket.h"

#include <arpa/inet.h>
#include <dirent.h>
#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/log.h"
#include "channel/thread.h"

enum { SOCKET_FLAGS = SOCK_NONBLOCK | SOCK_CLOEXEC, LOOPBACK_NETWORK = 127, ECN_BITS = 2 };

union address {
  struct sockaddr any;
  struct sockaddr_in v4;
  struct sockaddr_in6 v6;
};

static void switch_on(int descriptor, int level, int option) {
  setsockopt(descriptor, level, option, &(int){1}, sizeof(int));
}

static uint16_t port_of(const union address *address) {
  return ntohs(address->any.sa_family == AF_INET6 ? address->v6.sin6_port : address->v4.sin_port);
}

static plenum_status resolve(const char *host, uint16_t port, int flags, struct addrinfo **found) {
  char service[8];
  snprintf(service, sizeof service, "%u", port);
  struct addrinfo hints = {.ai_flags = flags | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  int error = getaddrinfo(host, service, &hints, found);
  if (error)
    return failure(PLENUM_CONNECTION_FAILED, "cannot resolve %s: %s", host, gai_strerror(error));
  return PLENUM_OK;
}

static int bind_and_listen(int descriptor, const struct addrinfo *local, uint16_t *port) {
  switch_on(descriptor, SOL_SOCKET, SO_REUSEADDR);
  if (local->ai_family == AF_INET6)
    switch_on(descriptor, IPPROTO_IPV6, IPV6_V6ONLY);
  union address bound = {0};
  if (bind(descriptor, local->ai_addr, local->ai_addrlen) != 0 ||
      listen(descriptor, SOMAXCONN) != 0 ||
      getsockname(descriptor, &bound.any, &(socklen_t){sizeof bound}) != 0)
    return errno;
  *port = port_of(&bound);
  return 0;
}

plenum_status socket_listen(const char *address, uint16_t *port, int *listener) {
  struct addrinfo *local = NULL;
  TRY(resolve(address, *port, AI_PASSIVE | AI_NUMERICHOST, &local));
  int descriptor = socket(local->ai_family, SOCK_STREAM | SOCKET_FLAGS, 0);
  int error = descriptor < 0 ? errno : bind_and_listen(descriptor, local, port);
  freeaddrinfo(local);
  if (error) {
    if (descriptor >= 0)
      close(descriptor);
    return failure(PLENUM_CONNECTION_FAILED, "cannot listen on %s port %u: %s", address, *port,
                   strerror(error));
  }
  *listener = descriptor;
  return PLENUM_OK;
}

int socket_accept(int listener, char peer[PEER_NAME_CAPACITY]) {
  union address remote = {0};
  int descriptor = accept4(listener, &remote.any, &(socklen_t){sizeof remote}, SOCKET_FLAGS);
  if (descriptor < 0)
    return -1;
  switch_on(descriptor, IPPROTO_TCP, TCP_NODELAY);
  char text[INET6_ADDRSTRLEN] = "";
  bool is_v6 = remote.any.sa_family == AF_INET6;
  inet_ntop(remote.any.sa_family,
            is_v6 ? (void *)&remote.v6.sin6_addr : (void *)&remote.v4.sin_addr, text, sizeof text);
  snprintf(peer, PEER_NAME_CAPACITY, is_v6 ? "[%s]:%u" : "%s:%u", text, port_of(&remote));
  return descriptor;
}

plenum_status socket_peer_address(int socket, char address[PEER_NAME_CAPACITY]) {
  union address remote = {0};
  socklen_t size = sizeof remote;
  if (getpeername(socket, &remote.any, &size) != 0 ||
      getnameinfo(&remote.any, size, address, PEER_NAME_CAPACITY, NULL, 0, NI_NUMERICHOST) != 0)
    return failure(PLENUM_CONNECTION_FAILED, "the channel is not connected");
  return PLENUM_OK;
}

static int begin_connecting(const struct addrinfo *remote, int *descriptor) {
  *descriptor = socket(remote->ai_family, SOCK_STREAM | SOCKET_FLAGS, 0);
  if (*descriptor < 0)
    return errno;
  switch_on(*descriptor, IPPROTO_TCP, TCP_NODELAY);
  if (connect(*descriptor, remote->ai_addr, remote->ai_addrlen) == 0 || errno == EINPROGRESS)
    return 0;
  int error = errno;
  close(*descriptor);
  *descriptor = -1;
  return error;
}

int socket_begin_dialling(const char *address, uint16_t port, int *dialling) {
  struct addrinfo *remote = NULL;
  if (resolve(address, port, AI_NUMERICHOST, &remote) != PLENUM_OK)
    return EAFNOSUPPORT;
  int error = begin_connecting(remote, dialling);
  freeaddrinfo(remote);
  return error;
}

int socket_await_connection(int descriptor, uint64_t deadline) {
  struct pollfd connecting = {.fd = descriptor, .events = POLLOUT};
  do
    poll_until(&connecting, 1, deadline);
  while (!connecting.revents && clock_now() < deadline);
  int error = ETIMEDOUT;
  if (connecting.revents)
    getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
  return error;
}

plenum_status socket_dial(const char *host, uint16_t port, uint64_t deadline, int *connected) {
  struct addrinfo *candidates = NULL;
  TRY(resolve(host, port, 0, &candidates));
  int error = EHOSTUNREACH;
  for (const struct addrinfo *remote = candidates; remote && error; remote = remote->ai_next) {
    error = begin_connecting(remote, connected) ?: socket_await_connection(*connected, deadline);
    if (error && *connected >= 0)
      close(*connected);
  }
  freeaddrinfo(candidates);
  if (error)
    return failure(PLENUM_CONNECTION_FAILED, "cannot reach %s port %u: %s", host, port,
                   strerror(error));
  return PLENUM_OK;
}

void socket_mark(int connected, size_t dscp) {
  union address own = {0};
  int traffic_class = (int)dscp << ECN_BITS;
  if (!dscp || getsockname(connected, &own.any, &(socklen_t){sizeof own}) != 0)
    return;
  bool is_v6 = own.any.sa_family == AF_INET6;
  setsockopt(connected, is_v6 ? IPPROTO_IPV6 : IPPROTO_IP, is_v6 ? IPV6_TCLASS : IP_TOS,
             &traffic_class, sizeof traffic_class);
}

struct ends {
  union address own, peer;
};

static bool find_ends(int descriptor, struct ends *ends) {
  int protocol = 0;
  memset(ends, 0, sizeof *ends);
  return getsockopt(descriptor, SOL_SOCKET, SO_PROTOCOL, &protocol,
                    &(socklen_t){sizeof protocol}) == 0 &&
         protocol == IPPROTO_TCP &&
         getsockname(descriptor, &ends->own.any, &(socklen_t){sizeof ends->own}) == 0 &&
         getpeername(descriptor, &ends->peer.any, &(socklen_t){sizeof ends->peer}) == 0;
}

static bool is_same_address(const union address *a, const union address *b) {
  return memcmp(&a->v6, &b->v6, sizeof a->v6) == 0;
}

/* TCP has nothing like SO_PEERCRED. */
bool socket_comes_from_this_process(int accepted) {
  struct ends near, far;
  DIR *descriptors = find_ends(accepted, &near) ? opendir("/proc/self/fd") : NULL;
  bool found = false;
  for (const struct dirent *each; descriptors && !found && (each = readdir(descriptors));)
    found = find_ends((int)strtol(each->d_name, NULL, 10), &far) &&
            is_same_address(&far.own, &near.peer) && is_same_address(&far.peer, &near.own);
  if (descriptors)
    closedir(descriptors);
  return found;
}

bool address_is_loopback(const char *address) {
  struct in_addr v4;
  struct in6_addr v6;
  if (inet_pton(AF_INET, address, &v4) == 1)
    return ntohl(v4.s_addr) >> 24 == LOOPBACK_NETWORK;
  return inet_pton(AF_INET6, address, &v6) == 1 && IN6_IS_ADDR_LOOPBACK(&v6);
}

void allow_many_sockets(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
    return;
  limit.rlim_cur = limit.rlim_max;
  if (setrlimit(RLIMIT_NOFILE, &limit) != 0)
    log_warning("cannot raise the limit on open files: %s", strerror(errno));
}
