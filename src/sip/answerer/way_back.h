/* Where the focus's own requests in a dialog go: back the way that the other side's came. An
 * address that it only advertised is never used. */
#ifndef PLENUM_SIP_ANSWERER_WAY_BACK_H
#define PLENUM_SIP_ANSWERER_WAY_BACK_H

#include "sip/tls.h"

struct listener;

/* All zeros is one that can be freed. */
struct way_back {
  struct listener *listener;
  tport_t *transport;
  endpoint local, source; /* the first is this machine's, and not for telling others */
  bool is_dialled;        /* the focus began it, so the other side listens at `source` */
  char peer_name[CALL_HOST_CAPACITY]; /* that a new TLS connection must show, or "" for the address
                                       */
};

/* Notes how a request came, in place of what was noted before. */
void way_back_note(struct way_back *way, nta_agent_t *agent, nta_incoming_t *request);
void way_back_copy(struct way_back *to, const struct way_back *from);
void way_back_free(struct way_back *way);

/* Whether two requests came on one connection, or as datagrams from one address and port. */
bool way_back_is_same(const struct way_back *a, const struct way_back *b);
/* The verified certificate of a request that has just come, or NULL. */
const struct tls_peer *way_back_peer(const struct way_back *way);

/* Our end, as others are to know it. Behind NAT its host may be a name. */
endpoint way_back_told(const struct way_back *way);
/* Whether a host in a URI is one of the names and addresses of our end. */
bool way_back_is_own_host(const struct way_back *way, const char *host);

/* A leg that only sends. Requests for its dialog come to the listener like any others. */
nta_leg_t *way_back_open_leg(const struct way_back *way, const char *call_id,
                             const sip_addr_t *local, const char *tag, const sip_addr_t *remote);

/* The conference's URI at our end, with isfocus. It is freed with su_free. */
sip_contact_t *way_back_contact(const struct way_back *way, const char *federation);

/* Sends a request with the leg's routes and target. `headers` may be NULL. NULL if it cannot. */
nta_outgoing_t *way_back_send(const struct way_back *way, nta_leg_t *leg, sip_method_t method,
                              nta_response_f *on_response, void *context, const tagi_t *headers);
/* Sends the ACK for the 2xx that an INVITE has just had. */
void way_back_acknowledge(const struct way_back *way, nta_leg_t *leg, nta_outgoing_t *invite);

#endif
