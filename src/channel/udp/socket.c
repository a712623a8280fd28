#include "channel/udp/socket.h"

#include <errno.h>
#include <unistd.h>

#include "channel/clock.h"

enum {
  BUFFER_BYTES = 512 * 1024, /* a window of full packets, as the kernel counts them */
  DSCP_SHIFT = 2,
  IPV4_HEADER = 20,
  IPV6_HEADER = 40,
  UDP_HEADER = 8,
  CHANNEL_HEADER = 4,
  DISCARD_PORT = 9
};

static int new_socket(const union udp_address *address) {
  return socket(address->any.sa_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
}

static void set_option(int socket, int level, int option, int value) {
  setsockopt(socket, level, option, &value, sizeof value);
}

/* PMTUDISC_PROBE sets don't-fragment and pays no heed to ICMP, which anyone can forge. */
static void set_options(int socket, bool is_v6, size_t dscp) {
  set_option(socket, SOL_SOCKET, SO_RCVBUF, BUFFER_BYTES);
  set_option(socket, SOL_SOCKET, SO_SNDBUF, BUFFER_BYTES);
  set_option(socket, SOL_SOCKET, SO_TIMESTAMPNS, true);
  if (is_v6) {
    set_option(socket, IPPROTO_IPV6, IPV6_V6ONLY, true);
    set_option(socket, IPPROTO_IPV6, IPV6_MTU_DISCOVER, IPV6_PMTUDISC_PROBE);
    set_option(socket, IPPROTO_IPV6, IPV6_DONTFRAG, true);
    set_option(socket, IPPROTO_IPV6, IPV6_RECVFRAGSIZE, true);
    set_option(socket, IPPROTO_IPV6, IPV6_TCLASS, (int)(dscp << DSCP_SHIFT));
  } else {
    set_option(socket, IPPROTO_IP, IP_MTU_DISCOVER, IP_PMTUDISC_PROBE);
    set_option(socket, IPPROTO_IP, IP_RECVFRAGSIZE, true);
    set_option(socket, IPPROTO_IP, IP_TOS, (int)(dscp << DSCP_SHIFT));
  }
}

/* It starts anywhere in the range, so that a port is neither easy to guess nor soon used again. */
static int bind_in_range(int socket, struct port_range ports, union udp_address *address) {
  unsigned count = ports.last >= ports.first ? ports.last - ports.first + 1U : 0;
  uint16_t start = 0;
  tls_random(&start, sizeof start);
  for (unsigned i = 0; i < count; i++) {
    udp_address_set_port(address, (uint16_t)(ports.first + (start + i) % count));
    if (bind(socket, &address->any, udp_address_size(address)) == 0)
      return getsockname(socket, &address->any, &(socklen_t){sizeof *address}) == 0 ? 0 : errno;
    if (errno != EADDRINUSE)
      return errno;
  }
  return EADDRINUSE;
}

plenum_status udp_socket_open(const struct udp_settings *settings, union udp_address *address,
                              int *socket) {
  int made = new_socket(address);
  if (made < 0)
    return failure(PLENUM_LIMIT_EXCEEDED, "cannot make a UDP socket: %s", strerror(errno));
  set_options(made, udp_address_is_v6(address), settings->dscp);
  int error = bind_in_range(made, settings->ports, address);
  if (!error) {
    *socket = made;
    return PLENUM_OK;
  }
  close(made);
  if (error == EADDRINUSE)
    return failure(PLENUM_LIMIT_EXCEEDED, "no UDP port is free from %u to %u",
                   settings->ports.first ?: 1, settings->ports.last ?: UINT16_MAX);
  return failure(PLENUM_INVALID_ARGUMENT, "cannot bind to UDP %s: %s",
                 udp_address_name(address).text, strerror(error));
}

/* Connecting a UDP socket sends nothing. */
plenum_status udp_source_for(const union udp_address *destination, union udp_address *source) {
  union udp_address target = *destination;
  udp_address_set_port(&target, DISCARD_PORT);
  int probe = new_socket(&target);
  bool is_found = probe >= 0 && connect(probe, &target.any, udp_address_size(&target)) == 0 &&
                  getsockname(probe, &source->any, &(socklen_t){sizeof *source}) == 0;
  int error = errno;
  if (probe >= 0)
    close(probe);
  return is_found ? PLENUM_OK
                  : failure(PLENUM_CONNECTION_FAILED, "cannot send UDP to %s: %s",
                            udp_address_host(destination).text, strerror(error));
}

static void read_controls(struct msghdr *message, struct arrival *arrival) {
  struct timespec time = {0};
  arrival->was_fragmented = false;
  for (struct cmsghdr *control = CMSG_FIRSTHDR(message); control;
       control = CMSG_NXTHDR(message, control))
    if (control->cmsg_level == SOL_SOCKET)
      memcpy(&time, CMSG_DATA(control), sizeof time);
    else
      arrival->was_fragmented = true; /* RECVFRAGSIZE is all else that was asked for */
  arrival->wall_time = time.tv_sec ? (uint64_t)time.tv_sec * SECOND + (uint64_t)time.tv_nsec
                                   : clock_read(CLOCK_REALTIME);
}

static void unwrap_channel(struct arrival *arrival) {
  arrival->is_channel =
      arrival->size >= CHANNEL_HEADER && load_big_endian(arrival->data, 2) == TURN_CHANNEL;
  if (!arrival->is_channel)
    return;
  size_t size = load_big_endian(arrival->data + 2, 2);
  arrival->size = size <= arrival->size - CHANNEL_HEADER ? size : 0;
  arrival->data += CHANNEL_HEADER;
}

/* RFC 7983 section 7, and RFC 5761 section 4. */
static void classify(struct arrival *arrival) {
  const uint8_t *at = arrival->data;
  arrival->kind = ARRIVED_JUNK;
  if (arrival->size < 2)
    return;
  if (at[0] <= 3)
    arrival->kind = ARRIVED_STUN;
  else if (at[0] >= 20 && at[0] <= 63)
    arrival->kind = ARRIVED_DTLS;
  else if (at[0] >= 128 && at[0] <= 191)
    arrival->kind = at[1] >= 192 && at[1] <= 223 ? ARRIVED_RTCP : ARRIVED_RTP;
}

static bool receive(int socket, int flags, struct arrival *arrival) {
  _Alignas(struct cmsghdr)
      uint8_t controls[CMSG_SPACE(sizeof(struct timespec)) + CMSG_SPACE(sizeof(int))];
  struct msghdr message = {.msg_name = &arrival->source,
                           .msg_namelen = sizeof arrival->source,
                           .msg_iov = &(struct iovec){arrival->room, sizeof arrival->room},
                           .msg_iovlen = 1,
                           .msg_control = controls,
                           .msg_controllen = sizeof controls};
  ssize_t size = recvmsg(socket, &message, flags);
  if (size < 0)
    return false;
  arrival->data = arrival->room;
  arrival->size = message.msg_flags & MSG_TRUNC ? 0 : (size_t)size;
  read_controls(&message, arrival);
  unwrap_channel(arrival);
  classify(arrival);
  return true;
}

bool udp_socket_receive(int socket, struct arrival *arrival) {
  return receive(socket, 0, arrival);
}

bool udp_socket_peek(int socket, struct arrival *arrival) {
  return receive(socket, MSG_PEEK, arrival);
}

int route_send(const struct route *route, plenum_bytes datagram) {
  uint8_t header[CHANNEL_HEADER];
  store_big_endian(header, TURN_CHANNEL, 2);
  store_big_endian(header + 2, datagram.size, 2);
  struct iovec parts[] = {{header, route->is_channel ? sizeof header : 0},
                          {(void *)datagram.data, datagram.size}};
  struct msghdr message = {.msg_name = (void *)&route->next_hop,
                           .msg_namelen = udp_address_size(&route->next_hop),
                           .msg_iov = parts,
                           .msg_iovlen = COUNT_OF(parts)};
  return sendmsg(route->socket, &message, MSG_NOSIGNAL) < 0 ? errno : 0;
}

size_t route_overhead(const struct route *route) {
  size_t ip_header = udp_address_is_v6(&route->next_hop) ? IPV6_HEADER : IPV4_HEADER;
  return ip_header + UDP_HEADER + (route->is_channel ? CHANNEL_HEADER : 0);
}
