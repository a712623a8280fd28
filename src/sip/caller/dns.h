/* The DNS queries that getaddrinfo cannot make. A `nameserver` has an IPv4 address; NULL means the
 * system's. */
#ifndef PLENUM_SIP_DNS_H
#define PLENUM_SIP_DNS_H

#include "sip/address.h"

struct service_record {
  unsigned priority, weight;
  int port;
  char target[CALL_HOST_CAPACITY]; /* empty for "." */
};

typedef ARRAY(struct service_record) service_list;

/* Gives the SRV records in the order to try them: by priority, and then by lot, with chances in
 * proportion to weight (RFC 2782). Returns false if no name server answered. */
bool dns_services(const endpoint *nameserver, const char *name, service_list *records);

/* As server_uri_resolve does. */
plenum_status dns_addresses(const endpoint *nameserver, const struct server_uri *uri,
                            endpoint_list *places);

#endif
