/* The way out, for the calls that the focus makes itself. */
#ifndef PLENUM_SIP_ANSWERER_OUTBOUND_H
#define PLENUM_SIP_ANSWERER_OUTBOUND_H

#include "sip/answerer/answerer.h"
#include "sip/answerer/request.h"

struct outbound {
  struct server_uri proxy;
  endpoint_list proxy_hops; /* empty if there is no proxy */
  char *user, *password;    /* each may be NULL */
};

/* It may block on DNS, and is to be closed even if it fails. Errors: INVALID_ARGUMENT. */
plenum_status outbound_open(struct outbound *outbound, const struct outbound_settings *settings);
void outbound_close(struct outbound *outbound);

/* Finds a listener that can send to one of the hops, and the way from it. Returns false if none
 * has the transport and the kind of address. */
bool outbound_find_way(const struct answerer *answerer, const endpoint_list *hops,
                       struct way_back *way);

/* The same for a call that a REFER asks for. With no proxy to apply a policy, the focus calls only
 * the address that the REFER came from, so that it cannot be turned on a third party.
 *
 * Errors: UNAUTHORIZED. */
plenum_status outbound_route(const struct answerer *answerer, const url_t *target,
                             const struct request *refer, struct way_back *way);

#endif
