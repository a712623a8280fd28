#include "channel/udp/address.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>

static int find(const char *host, uint16_t port, int family, int flags,
                union udp_address *address) {
  struct addrinfo hints = {.ai_flags = flags, .ai_family = family, .ai_socktype = SOCK_DGRAM};
  struct addrinfo *found = NULL;
  int error = getaddrinfo(host, NULL, &hints, &found);
  if (error)
    return error;
  memset(address, 0, sizeof *address);
  memcpy(address, found->ai_addr, found->ai_addrlen);
  udp_address_set_port(address, port);
  freeaddrinfo(found);
  return 0;
}

bool udp_address_parse(const char *host, uint16_t port, union udp_address *address) {
  /* Asking for IPv4 first is what unmaps. */
  return find(host, port, AF_INET, AI_NUMERICHOST, address) == 0 ||
         find(host, port, AF_INET6, AI_NUMERICHOST, address) == 0;
}

int udp_address_resolve(const char *host, uint16_t port, int family, union udp_address *address) {
  return find(host, port, family, 0, address);
}

bool udp_address_equal(const union udp_address *a, const union udp_address *b) {
  if (a->any.sa_family != b->any.sa_family || udp_address_port(a) != udp_address_port(b))
    return false;
  return udp_address_is_v6(a) ? IN6_ARE_ADDR_EQUAL(&a->v6.sin6_addr, &b->v6.sin6_addr)
                              : a->v4.sin_addr.s_addr == b->v4.sin_addr.s_addr;
}

bool udp_address_is_loopback(const union udp_address *address) {
  return udp_address_is_v6(address)
             ? IN6_IS_ADDR_LOOPBACK(&address->v6.sin6_addr)
             : ntohl(address->v4.sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
}

struct udp_address_text udp_address_host(const union udp_address *address) {
  struct udp_address_text host = {""};
  if (udp_address_is_v6(address))
    inet_ntop(AF_INET6, &address->v6.sin6_addr, host.text, sizeof host.text);
  else
    inet_ntop(AF_INET, &address->v4.sin_addr, host.text, sizeof host.text);
  return host;
}

struct udp_address_text udp_address_name(const union udp_address *address) {
  struct udp_address_text name;
  snprintf(name.text, sizeof name.text, udp_address_is_v6(address) ? "[%.*s]:%u" : "%.*s:%u",
           INET6_ADDRSTRLEN, udp_address_host(address).text, udp_address_port(address));
  return name;
}
