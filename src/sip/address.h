/* The URIs of servers and proxies, and the socket addresses behind them. */
#ifndef PLENUM_SIP_ADDRESS_H
#define PLENUM_SIP_ADDRESS_H

#include <netinet/in.h>

#include "base/array.h"
#include "sip/call.h"

enum transport { TRANSPORT_ANY, TRANSPORT_TCP, TRANSPORT_UDP, TRANSPORT_TLS };

enum { NO_PORT = -1 };

/* sip:HOST[:PORT][;transport=udp|tcp|tls], or sips:HOST[:PORT] */
struct server_uri {
  char host[CALL_HOST_CAPACITY]; /* an IPv6 address has no brackets */
  int port;
  enum transport transport;
  bool secure; /* sips:, which asks for TLS on every hop. Its transport is TLS */
};

/* One place to listen at or to send to. Its host is numeric, and it has a port. */
typedef struct server_uri endpoint;
typedef ARRAY(endpoint) endpoint_list;

/* Errors: INVALID_ARGUMENT. */
plenum_status server_uri_parse(const char *text, struct server_uri *uri);

/* Takes the scheme, host, port and transport of any SIP URI, and leaves its other parts aside.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status server_uri_within(const char *text, struct server_uri *uri);

/* Its own port, or else the one that goes with its transport. */
int server_uri_port(const struct server_uri *uri);

/* For the caller to free. `user` is percent-encoded, and may be NULL. */
char *server_uri_text(const struct server_uri *uri, const char *user);
/* HOST[:PORT], likewise. */
char *server_uri_authority(const struct server_uri *uri);

/* Appends one endpoint for each address of the host. It may block on DNS.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status server_uri_resolve(const struct server_uri *uri, endpoint_list *endpoints);

/* Takes a host that may be in brackets. Returns false if it is no host name or address. */
bool server_uri_set_host(struct server_uri *uri, const char *host);

/* False for 0.0.0.0 and ::, and for digits and dots that are no address. */
bool server_uri_names_one_host(const struct server_uri *uri);

endpoint endpoint_of(const struct sockaddr *address, enum transport transport);

/* The same address and port, whatever the transport. */
bool endpoint_equal(const endpoint *a, const endpoint *b);

/* Gives the address of this machine from which `remote` is reached, with port 0. Returns 0 or an
 * errno value. */
int endpoint_facing(const endpoint *remote, endpoint *local);

const char *transport_name(enum transport transport);

#endif
