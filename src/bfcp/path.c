#include "bfcp/path.h"

#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <unistd.h>

static bool switch_on(int socket, int level, int option) {
  return setsockopt(socket, level, option, &(int){1}, sizeof(int)) == 0;
}

static bool bind_to(int socket, const struct addrinfo *address, uint16_t *port) {
  struct sockaddr_in6 bound = {0}; /* the port has the same place in both families */
  bool is_set = address->ai_family == AF_INET ? switch_on(socket, IPPROTO_IP, IP_PKTINFO)
                                              : switch_on(socket, IPPROTO_IPV6, IPV6_RECVPKTINFO) &&
                                                    switch_on(socket, IPPROTO_IPV6, IPV6_V6ONLY);
  if (!is_set || bind(socket, address->ai_addr, address->ai_addrlen) != 0 ||
      getsockname(socket, (struct sockaddr *)&bound, &(socklen_t){sizeof bound}) != 0)
    return false;
  *port = ntohs(bound.sin6_port);
  return true;
}

plenum_status path_listen(const char *address, uint16_t *port, int *descriptor) {
  char service[sizeof "65535"];
  snprintf(service, sizeof service, "%u", *port);
  struct addrinfo hints = {.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_DGRAM};
  struct addrinfo *found = NULL;
  if (getaddrinfo(address, service, &hints, &found) != 0)
    return failure(PLENUM_CONNECTION_FAILED, "%s is not a numeric address", address);
  *descriptor = socket(found->ai_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  int error = *descriptor >= 0 && bind_to(*descriptor, found, port) ? 0 : errno;
  freeaddrinfo(found);
  if (!error)
    return PLENUM_OK;
  if (*descriptor >= 0)
    close(*descriptor);
  return failure(PLENUM_CONNECTION_FAILED, "BFCP cannot listen on UDP port %s of %s: %s", service,
                 address, strerror(error));
}

static void name_path(struct path *path) {
  char host[PATH_NAME_CAPACITY - sizeof "[]:65535"] = "";
  getnameinfo((struct sockaddr *)&path->remote, path->remote_size, host, sizeof host, NULL, 0,
              NI_NUMERICHOST);
  snprintf(path->name, sizeof path->name, strchr(host, ':') ? "[%s]:%u" : "%s:%u", host,
           ntohs(path->remote.sin6_port));
}

/* The routing table picks the interface of the answer, which need not be that of the request. */
static void forget_interface(struct msghdr *message) {
  struct cmsghdr *control = CMSG_FIRSTHDR(message);
  if (control && control->cmsg_level == IPPROTO_IP)
    ((struct in_pktinfo *)(void *)CMSG_DATA(control))->ipi_ifindex = 0;
  else if (control)
    ((struct in6_pktinfo *)(void *)CMSG_DATA(control))->ipi6_ifindex = 0;
}

bool path_receive(int socket, void *room, size_t capacity, plenum_bytes *datagram,
                  struct path *path) {
  *path = (struct path){.socket = socket};
  struct msghdr message = {.msg_name = &path->remote,
                           .msg_namelen = sizeof path->remote,
                           .msg_iov = &(struct iovec){room, capacity},
                           .msg_iovlen = 1,
                           .msg_control = path->local,
                           .msg_controllen = sizeof path->local};
  ssize_t size = recvmsg(socket, &message, 0);
  if (size < 0)
    return false;
  path->remote_size = message.msg_namelen;
  path->local_size = message.msg_controllen;
  forget_interface(&message);
  name_path(path);
  *datagram = (plenum_bytes){room, message.msg_flags & MSG_TRUNC ? 0 : (size_t)size};
  return true;
}

void path_send(const struct path *path, plenum_bytes datagram) {
  struct msghdr message = {.msg_name = (void *)&path->remote,
                           .msg_namelen = path->remote_size,
                           .msg_iov = &(struct iovec){(void *)datagram.data, datagram.size},
                           .msg_iovlen = 1,
                           .msg_control = (void *)path->local,
                           .msg_controllen = path->local_size};
  sendmsg(path->socket, &message, 0);
}
