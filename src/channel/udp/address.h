/* An IP address with a port. All zeros is none. */
#ifndef PLENUM_CHANNEL_UDP_ADDRESS_H
#define PLENUM_CHANNEL_UDP_ADDRESS_H

#include <netinet/in.h>
#include <stdbool.h>

union udp_address {
  struct sockaddr any;
  struct sockaddr_in v4;
  struct sockaddr_in6 v6;
};

struct udp_address_text {
  char text[INET6_ADDRSTRLEN + sizeof "[]:65535"];
};

static inline bool udp_address_is_set(const union udp_address *address) {
  return address->any.sa_family != AF_UNSPEC;
}

static inline bool udp_address_is_v6(const union udp_address *address) {
  return address->any.sa_family == AF_INET6;
}

static inline socklen_t udp_address_size(const union udp_address *address) {
  return udp_address_is_v6(address) ? sizeof address->v6 : sizeof address->v4;
}

/* The port has the same place in both families. */
static inline uint16_t udp_address_port(const union udp_address *address) {
  return ntohs(address->v4.sin_port);
}

static inline void udp_address_set_port(union udp_address *address, uint16_t port) {
  address->v4.sin_port = htons(port);
}

/* `host` is numeric. An IPv4 address in IPv6's form becomes a plain one. */
bool udp_address_parse(const char *host, uint16_t port, union udp_address *address);
/* Blocks while it looks up a name. Returns 0 or an error of getaddrinfo. */
int udp_address_resolve(const char *host, uint16_t port, int family, union udp_address *address);

bool udp_address_equal(const union udp_address *a, const union udp_address *b);
bool udp_address_is_loopback(const union udp_address *address);

struct udp_address_text udp_address_host(const union udp_address *address);
/* With the port. */
struct udp_address_text udp_address_name(const union udp_address *address);

#endif
