/* The way out, for the calls that the focus makes itself. */
#ifndef PLENUM_SIP_ANSWERER_OUTBOUND_H
#define PLENUM_SIP_ANSWERER_OUTBOUND_H

#include "sip/answerer/answerer.h"
#include "sip/answerer/request.h"
#include "sip/caller/hops.h"

struct outbound {
  struct server_uri proxy;
  hop_list proxy_hops;   /* empty if there is no proxy */
  char *user, *password; /* each may be NULL */
};

/* It may block on DNS, and is to be closed even if it fails. Errors: INVALID_ARGUMENT. */
plenum_status outbound_open(struct outbound *outbound, const struct outbound_settings *settings);
void outbound_close(struct outbound *outbound);

/* Finds the first of the hops that some listener can send to, and the way there.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status outbound_find_way(const struct answerer *answerer, const hop_list *hops,
                                struct way_back *way);

/* The same for a call that a REFER asks for. With no proxy to apply a policy, the focus calls only
 * the address that the REFER came from, so that it cannot be turned on a third party.
 *
 * Errors: UNAUTHORIZED, INVALID_ARGUMENT. */
plenum_status outbound_route(const struct answerer *answerer, const url_t *target,
                             const struct request *refer, struct way_back *way);

/* Moves a way to the proxy on to its next hop. Returns false if there is none. */
bool outbound_try_next(const struct outbound *outbound, struct way_back *way, bool was_answered);

#endif
