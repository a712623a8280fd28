/* The places at which a server or a proxy may be found, in the order to try them (RFC 3263). */
#ifndef PLENUM_SIP_HOPS_H
#define PLENUM_SIP_HOPS_H

#include "sip/address.h"

struct hop {
  endpoint place;
  bool is_fallback;                /* UDP, for when nothing listens on TCP */
  char target[CALL_HOST_CAPACITY]; /* of the SRV record that led to it, or empty */
};

typedef ARRAY(struct hop) hop_list;

/* An address, or localhost. */
bool host_needs_no_dns(const char *host);

/* Appends at least one. It may block on DNS, but never for an address or for localhost. With a
 * `nameserver`, which may be NULL, no other is asked.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status hops_find(const struct server_uri *uri, const endpoint *nameserver, hop_list *hops);

/* The same for a host whose port and transport are settled. */
plenum_status hops_of_host(const char *host, uint16_t port, enum transport transport,
                           const endpoint *nameserver, hop_list *hops);

#endif
