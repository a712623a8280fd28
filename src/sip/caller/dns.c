#include "sip/caller/dns.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <resolv.h>

#include "base/error.h"
#include "channel/tls.h"

enum { SECONDS_PER_TRY = 1, TRIES = 2, SRV_NUMBERS_BYTES = 3 * NS_INT16SZ };

typedef void record_reader(const ns_msg *message, const ns_rr *record, void *results);

/* Returns false if no name server answered. */
static bool query(const endpoint *nameserver, const char *name, ns_type type, record_reader *read,
                  void *results) {
  struct __res_state resolver = {0};
  if (res_ninit(&resolver) != 0)
    return false;
  resolver.retrans = SECONDS_PER_TRY;
  resolver.retry = TRIES;
  int configured = resolver.nscount;
  if (nameserver) {
    resolver.nscount = 1;
    resolver.nsaddr_list[0] =
        (struct sockaddr_in){.sin_family = AF_INET, .sin_port = htons((uint16_t)nameserver->port)};
    inet_pton(AF_INET, nameserver->host, &resolver.nsaddr_list[0].sin_addr);
  }
  unsigned char *bytes = allocate(NS_MAXMSG, 1);
  int size = res_nquery(&resolver, name, ns_c_in, (int)type, bytes, NS_MAXMSG);
  ns_msg message;
  ns_rr record;
  if (size > 0 && size <= NS_MAXMSG && ns_initparse(bytes, size, &message) == 0)
    for (int i = 0; ns_parserr(&message, ns_s_an, i, &record) == 0; i++)
      if (ns_rr_type(record) == type)
        read(&message, &record, results);
  free(bytes);
  bool answered = size > 0 || resolver.res_h_errno != TRY_AGAIN;
  resolver.nscount = configured; /* so that all it had is freed */
  res_nclose(&resolver);
  return answered;
}

static void read_service(const ns_msg *message, const ns_rr *record, void *results) {
  const unsigned char *data = ns_rr_rdata(*record);
  if (ns_rr_rdlen(*record) <= SRV_NUMBERS_BYTES)
    return;
  struct service_record service = {.priority = ns_get16(data),
                                   .weight = ns_get16(data + NS_INT16SZ),
                                   .port = (int)ns_get16(data + NS_INT32SZ)};
  if (dn_expand(ns_msg_base(*message), ns_msg_end(*message), data + SRV_NUMBERS_BYTES,
                service.target, sizeof service.target) > 0)
    array_push((service_list *)results, service);
}

/* A weight of 0 has a small chance beside the others. */
static uint64_t lots_of(const struct service_record *record, unsigned priority) {
  return record->priority != priority ? 0 : (uint64_t)record->weight * UINT8_MAX + 1;
}

static struct service_record *draw(struct service_record *records, size_t count) {
  unsigned priority = records->priority;
  uint64_t total = 0, lot = 0;
  for (size_t i = 0; i < count; i++)
    priority = records[i].priority < priority ? records[i].priority : priority;
  for (size_t i = 0; i < count; i++)
    total += lots_of(&records[i], priority);
  tls_random(&lot, sizeof lot);
  for (lot %= total ?: 1; lot >= lots_of(records, priority); records++)
    lot -= lots_of(records, priority);
  return records;
}

bool dns_services(const endpoint *nameserver, const char *name, service_list *records) {
  bool answered = query(nameserver, name, ns_t_srv, read_service, records);
  for (size_t i = 0; i + 1 < records->count; i++) {
    struct service_record *drawn = draw(records->items + i, records->count - i), next = *drawn;
    *drawn = records->items[i];
    records->items[i] = next;
  }
  return answered;
}

static void read_address(const ns_msg *message, const ns_rr *record, void *results) {
  (void)message;
  bool is_ipv4 = ns_rr_type(*record) == ns_t_a;
  endpoint place = {0};
  if (ns_rr_rdlen(*record) == (is_ipv4 ? NS_INADDRSZ : NS_IN6ADDRSZ) &&
      inet_ntop(is_ipv4 ? AF_INET : AF_INET6, ns_rr_rdata(*record), place.host, sizeof place.host))
    array_push((endpoint_list *)results, place);
}

plenum_status dns_addresses(const endpoint *nameserver, const struct server_uri *uri,
                            endpoint_list *places) {
  size_t first = places->count;
  bool answered = query(nameserver, uri->host, ns_t_a, read_address, places);
  if (answered)
    query(nameserver, uri->host, ns_t_aaaa, read_address, places);
  for (size_t i = first; i < places->count; i++) {
    places->items[i].port = server_uri_port(uri);
    places->items[i].transport = uri->transport;
    places->items[i].secure = uri->secure;
  }
  if (places->count > first)
    return PLENUM_OK;
  return failure(PLENUM_INVALID_ARGUMENT, "cannot find the address of %s: the name server %s",
                 uri->host, answered ? "knows none" : "gave no answer");
}
