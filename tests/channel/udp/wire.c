#include "channel/udp/wire.h"

#include <stdio.h>

#include "channel/udp/ends.h"

enum { BUFFER_BYTES = 1 << 20 };

struct wire wire = {.front = -1, .back = -1};

int loopback_socket(uint16_t *port) {
  union udp_address address;
  ck_assert(udp_address_parse(loopback, 0, &address));
  int made = socket(address.any.sa_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  ck_assert_int_eq(bind(made, &address.any, udp_address_size(&address)), 0);
  ck_assert_int_eq(getsockname(made, &address.any, &(socklen_t){sizeof address}), 0);
  setsockopt(made, SOL_SOCKET, SO_RCVBUF, &(int){BUFFER_BYTES}, sizeof(int));
  if (udp_address_is_v6(&address))
    setsockopt(made, IPPROTO_IPV6, IPV6_RECVTCLASS, &(int){1}, sizeof(int));
  else
    setsockopt(made, IPPROTO_IP, IP_RECVTOS, &(int){1}, sizeof(int));
  *port = udp_address_port(&address);
  return made;
}

void wire_insert(struct udp_terms *answer) {
  ck_assert(udp_address_parse(answer->host, answer->port, &wire.focus));
  wire.back = loopback_socket(&(uint16_t){0});
  wire.front = loopback_socket(&answer->port);
  snprintf(answer->candidates[0], sizeof answer->candidates[0], "1 1 udp 1 %s %u typ host",
           loopback, answer->port);
}

static void send_from(int socket, const struct datagram *datagram) {
  const union udp_address *target = datagram->is_to_focus ? &wire.focus : &wire.federate;
  if (sendto(socket, datagram->bytes, datagram->size, 0, &target->any, udp_address_size(target)) <
      0)
    ck_abort_msg("the wire cannot send");
}

void wire_deliver(const struct datagram *datagram) {
  send_from(datagram->is_to_focus ? wire.back : wire.front, datagram);
}

int wire_deliver_as_stranger(const struct datagram *datagram) {
  int stranger = loopback_socket(&(uint16_t){0});
  send_from(stranger, datagram);
  return stranger;
}

static bool pass_on_one(bool is_to_focus) {
  struct datagram datagram = {.is_to_focus = is_to_focus};
  union udp_address source;
  _Alignas(struct cmsghdr) uint8_t control[CMSG_SPACE(sizeof(int))] = {0};
  struct msghdr message = {.msg_name = &source,
                           .msg_namelen = sizeof source,
                           .msg_iov = &(struct iovec){datagram.bytes, sizeof datagram.bytes},
                           .msg_iovlen = 1,
                           .msg_control = control,
                           .msg_controllen = sizeof control};
  ssize_t size = recvmsg(is_to_focus ? wire.front : wire.back, &message, 0);
  if (size < 0)
    return false;
  datagram.size = (size_t)size;
  datagram.source_port = udp_address_port(&source);
  const uint8_t *mark = control + CMSG_LEN(0);
  datagram.traffic_class = udp_address_is_v6(&source) ? *(const int *)(const void *)mark : *mark;
  array_push(&wire.seen, datagram);
  if ((wire.mtu && packet_size(&datagram) > wire.mtu) || (wire.loses && wire.loses(&datagram)))
    return true;
  if (is_to_focus)
    wire.federate = source;
  wire_deliver(&datagram);
  return true;
}

bool wire_pass_on(void) {
  return wire.front >= 0 && pass_on_one(true) + pass_on_one(false);
}

bool is_stun_datagram(const struct datagram *datagram) {
  return datagram->bytes[0] < 4;
}

bool is_dtls_datagram(const struct datagram *datagram) {
  return datagram->bytes[0] >= 20 && datagram->bytes[0] < 64;
}

bool is_rtcp_datagram(const struct datagram *datagram) {
  return datagram->bytes[0] >= 128 && datagram->bytes[1] >= 200;
}

bool is_rtp_datagram(const struct datagram *datagram) {
  return datagram->bytes[0] >= 128 && !is_rtcp_datagram(datagram);
}

unsigned sequence_of(const struct datagram *datagram) {
  return (unsigned)load_big_endian(datagram->bytes + 2, 2);
}

size_t packet_size(const struct datagram *datagram) {
  return datagram->size + 8 + (udp_address_is_v6(&wire.focus) ? 40 : 20);
}

bool everything(const struct datagram *datagram) {
  (void)datagram;
  return true;
}

bool has_received(int socket) {
  return recv(socket, &(char){0}, 1, MSG_PEEK) >= 0;
}
