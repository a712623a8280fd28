#include "sip/answerer/listener.h"

#include <errno.h>
#include <ifaddrs.h>
#include <net/if.h>

#include "base/text.h"
#include "channel/socket.h"
#include "sip/answerer/parts.h"

enum {
  QUEUE_LENGTH = 1000, /* of connections to accept and of messages to send: sofia-sip's most */
  DATAGRAM_BUFFER_BYTES = 4 << 20,
  FREE_PORT_ATTEMPTS = 32 /* a port that is free for TCP may be taken for UDP */
};

/* The next hop of whatever sofia-sip would send by itself, to an address in a message. It has no
 * such transport. */
#define NOWHERE "sip:0.0.0.0;transport=none"

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *transaction,
                      const sip_t *message) {
  (void)leg;
  struct listener *listener = context;
  /* The ACK of no transaction. It gets no answer, and sofia-sip keeps no transport for it. */
  if (message->sip_request->rq_method == sip_method_ack) {
    nta_incoming_destroy(transaction);
    return 0;
  }
  struct request request = {.transaction = transaction, .message = message};
  way_back_note(&request.way, listener->agent, transaction);
  dispatch(listener->answerer, &request);
  nta_incoming_destroy(request.transaction);
  way_back_free(&request.way);
  free(request.identity);
  return 0;
}

static int on_stray_response(void *listener, nta_agent_t *agent, msg_t *whole, sip_t *message) {
  (void)listener, (void)agent, (void)message;
  msg_destroy(whole);
  return 0;
}

static int add_transport(struct listener *listener, const endpoint *place) {
  const tagi_t tags[] = {{TPTAG_QUEUESIZE(QUEUE_LENGTH)},
                         {TPTAG_UDP_RMEM(DATAGRAM_BUFFER_BYTES)},
                         {TPTAG_PONG2PING(1)},
                         {TPTAG_SERVER(!listener->is_shared)},
                         {TPTAG_IDENT(place->host)},
                         {TAG_END()}};
  if (listener->tls)
    return sip_tls_add_transport(listener->tls, listener->agent, place, tags);
  char *uri = server_uri_text(place, NULL);
  int result = nta_agent_add_tport(listener->agent, as_uri(uri), TAG_NEXT(tags));
  int error = result == 0 ? 0 : errno ?: EADDRNOTAVAIL;
  free(uri);
  return error;
}

/* Fills in the port if it was 0. Returns 0 or an errno value. */
static int bind_transport(struct listener *listener, endpoint one, enum transport transport) {
  one.port = listener->place.port;
  one.transport = transport;
  int error = add_transport(listener, &one);
  if (!error && !listener->is_shared) {
    const tport_t *bound = tport_primaries(nta_agent_tports(listener->agent));
    listener->place.port = endpoint_of(tport_get_address(bound)->ai_addr, transport).port;
  }
  return error;
}

/* One transport at a time: sofia-sip 1.12 reads freed stack when it is given a list. */
static int bind_address(struct listener *listener, endpoint address) {
  if (listener->place.transport != TRANSPORT_ANY)
    return bind_transport(listener, address, listener->place.transport);
  return bind_transport(listener, address, TRANSPORT_TCP)
             ?: bind_transport(listener, address, TRANSPORT_UDP);
}

static void add_once(endpoint_list *addresses, endpoint address) {
  ARRAY_EACH (each, addresses)
    if (text_equal(each->host, address.host))
      return;
  array_push(addresses, address);
}

/* REGISTER leaves from the first, so that is the one which faces the registrar. */
static void list_own_addresses(const struct listener *listener, endpoint_list *addresses) {
  const struct registrar *registrar = &listener->answerer->registrar;
  int family = strchr(listener->place.host, ':') ? AF_INET6 : AF_INET;
  endpoint facing;
  struct ifaddrs *all = NULL;
  if (registrar->listener == listener && !endpoint_facing(&registrar->hops.items->place, &facing))
    add_once(addresses, facing);
  getifaddrs(&all);
  for (const struct ifaddrs *each = all; each; each = each->ifa_next) {
    const su_sockaddr_t *address = (const su_sockaddr_t *)each->ifa_addr;
    if (address && address->su_family == family && each->ifa_flags & IFF_UP &&
        !(family == AF_INET6 && IN6_IS_ADDR_LINKLOCAL(&address->su_sin6.sin6_addr)))
      add_once(addresses, endpoint_of(each->ifa_addr, TRANSPORT_ANY));
  }
  freeifaddrs(all);
}

/* sofia-sip can do this itself, but then sends every request from one of the addresses, which a
 * firewall in front of a caller of another would drop. */
static int bind_every_address(struct listener *listener) {
  endpoint_list addresses = {0};
  int outcome = EADDRNOTAVAIL;
  list_own_addresses(listener, &addresses);
  for (size_t i = 0; i < addresses.count && (!outcome || outcome == EADDRNOTAVAIL); i++) {
    int error = bind_address(listener, addresses.items[i]);
    if (error != EADDRNOTAVAIL)
      outcome = error;
  }
  array_free(&addresses);
  return outcome;
}

static int create_agent(struct listener *listener) {
  const struct answerer *answerer = listener->answerer;
  listener_close(listener);
  listener->agent =
      nta_agent_create(answerer->dialogs.root, NO_TRANSPORT, on_stray_response, listener,
                       NTATAG_UA(1), NTATAG_MERGE_482(1), NTATAG_SERVER_RPORT(2),
                       NTATAG_CLIENT_RPORT(1), NTATAG_DEFAULT_PROXY(NOWHERE),
                       NTATAG_MAXSIZE((usize_t)answerer->max_message_bytes), TAG_END());
  if (!listener->agent)
    return errno;
  nta_leg_tcreate(listener->agent, on_request, listener, NTATAG_NO_DIALOG(1), TAG_END());
  if (listener->place.transport == TRANSPORT_TLS)
    listener->tls = sip_tls_create(answerer->trust);
  return listener_is_wildcard(listener) ? bind_every_address(listener)
                                        : bind_address(listener, listener->place);
}

/* nta keeps each transport's Via as its magic, and has made it from the socket's address. */
static void correct_vias(struct listener *listener) {
  listener->home = su_home_new(sizeof *listener->home);
  for (tport_t *each = tport_primaries(nta_agent_tports(listener->agent)); each;
       each = tport_next(each)) {
    const char *host = listener->public_host ?: tport_name(each)->tpn_ident;
    sip_via_t *via = (sip_via_t *)tport_magic(each);
    via->v_host = su_sprintf(listener->home, strchr(host, ':') ? "[%s]" : "%s", host);
    via->v_port = su_sprintf(listener->home, "%d", listener->place.port);
  }
}

plenum_status listener_open(struct listener *listener) {
  int error, wanted = listener->place.port, attempts = wanted ? 1 : FREE_PORT_ATTEMPTS;
  do {
    listener->place.port = wanted;
    error = create_agent(listener);
  } while (error == EADDRINUSE && --attempts);
  listener->uri = server_uri_text(&listener->place, NULL);
  if (error)
    return failure(PLENUM_CONNECTION_FAILED, "cannot listen on %s: %s", listener->uri,
                   strerror(error));
  if (listener->is_shared || listener->public_host)
    correct_vias(listener);
  return PLENUM_OK;
}

void listener_close(struct listener *listener) {
  nta_agent_destroy(listener->agent);
  sip_tls_destroy(listener->tls);
  su_home_unref(listener->home);
  listener->home = NULL;
  listener->agent = NULL;
  listener->tls = NULL;
}

bool listener_is_wildcard(const struct listener *listener) {
  return text_equal(listener->place.host, "0.0.0.0") || text_equal(listener->place.host, "::");
}

bool listener_can_reach(const struct listener *listener, const endpoint *hop) {
  const endpoint *place = &listener->place;
  bool leaves_it_open = place->transport == TRANSPORT_ANY || hop->transport == TRANSPORT_ANY;
  return (place->transport == TRANSPORT_TLS) == (hop->transport == TRANSPORT_TLS) &&
         (leaves_it_open || place->transport == hop->transport) &&
         !strchr(place->host, ':') == !strchr(hop->host, ':') &&
         (listener_is_wildcard(listener) ||
          address_is_loopback(place->host) == address_is_loopback(hop->host));
}
