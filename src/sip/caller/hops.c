#include "sip/caller/hops.h"

#include <sofia-sip/hostdomain.h>
#include <strings.h>

#include "base/error.h"
#include "sip/caller/dns.h"

/* Bounds what a zone can make a caller look up and try. */
enum { MOST_TARGETS = 16 };

static const struct {
  enum transport transport;
  const char *prefix;
} services[] = {
    {TRANSPORT_TLS, "_sips._tcp"}, {TRANSPORT_TCP, "_sip._tcp"}, {TRANSPORT_UDP, "_sip._udp"}};

bool host_needs_no_dns(const char *host) {
  return host_is_ip_address(host) || strcasecmp(host, "localhost") == 0;
}

static plenum_status add_addresses(const struct server_uri *uri, const endpoint *nameserver,
                                   hop_list *hops) {
  endpoint_list places = {0};
  plenum_status status = nameserver && !host_needs_no_dns(uri->host)
                             ? dns_addresses(nameserver, uri, &places)
                             : server_uri_resolve(uri, &places);
  ARRAY_EACH (place, &places)
    array_push(hops, (struct hop){.place = *place});
  array_free(&places);
  return status;
}

/* Returns whether the host has SRV records. A target of "." says that there is no such service. */
static bool add_services(const struct server_uri *uri, const endpoint *nameserver, hop_list *hops) {
  bool has_records = false, is_answering = true;
  for (size_t i = 0; i < COUNT_OF(services) && is_answering; i++) {
    enum transport transport = services[i].transport;
    if (uri->transport == TRANSPORT_ANY ? transport == TRANSPORT_TLS : transport != uri->transport)
      continue;
    service_list records = {0};
    char *name = format_text("%s.%s", services[i].prefix, uri->host);
    is_answering = dns_services(nameserver, name, &records);
    has_records |= records.count > 0;
    for (size_t j = 0; j < records.count && j < MOST_TARGETS; j++) {
      struct server_uri target = {
          .port = records.items[j].port, .transport = transport, .secure = uri->secure};
      size_t first = hops->count;
      if (server_uri_set_host(&target, records.items[j].target))
        add_addresses(&target, nameserver, hops);
      for (size_t k = first; k < hops->count; k++)
        memcpy(hops->items[k].target, target.host, sizeof target.host);
    }
    array_free(&records);
    free(name);
  }
  return has_records;
}

plenum_status hops_find(const struct server_uri *uri, const endpoint *nameserver, hop_list *hops) {
  size_t first = hops->count;
  bool is_domain = uri->port == NO_PORT && !host_needs_no_dns(uri->host) && strchr(uri->host, '.');
  if (is_domain && add_services(uri, nameserver, hops))
    return hops->count > first
               ? PLENUM_OK
               : failure(PLENUM_INVALID_ARGUMENT,
                         "the SRV records of %s name no host that has an address", uri->host);
  TRY(add_addresses(uri, nameserver, hops));
  for (size_t i = first, end = hops->count; uri->transport == TRANSPORT_ANY && i < end; i++) {
    struct hop fallback = {hops->items[i].place, .is_fallback = true};
    fallback.place.transport = TRANSPORT_UDP;
    hops->items[i].place.transport = TRANSPORT_TCP;
    array_push(hops, fallback);
  }
  return PLENUM_OK;
}

plenum_status hops_of_host(const char *host, uint16_t port, enum transport transport,
                           const endpoint *nameserver, hop_list *hops) {
  struct server_uri uri = {.port = port, .transport = transport};
  if (!server_uri_set_host(&uri, host))
    return failure(PLENUM_INVALID_ARGUMENT, "\"%s\" is not a host's name or address", host);
  return add_addresses(&uri, nameserver, hops);
}
