#include "sip/answerer/outbound.h"

#include <sofia-sip/hostdomain.h>

#include "base/text.h"
#include "channel/socket.h"
#include "identity/password.h"
#include "sip/answerer/parts.h"

plenum_status outbound_open(struct outbound *outbound, const struct outbound_settings *settings) {
  *outbound = (struct outbound){.user = copy_text(settings->user)};
  if (settings->password_file && !settings->user)
    return failure(PLENUM_INVALID_ARGUMENT, "there is a password_file, but no user for it");
  if (settings->user)
    TRY(password_read(settings->password_file, &outbound->password));
  if (!settings->proxy)
    return PLENUM_OK;
  TRY(server_uri_parse(settings->proxy, &outbound->proxy));
  return server_uri_resolve(&outbound->proxy, &outbound->proxy_hops);
}

void outbound_close(struct outbound *outbound) {
  array_free(&outbound->proxy_hops);
  free(outbound->user);
  password_free(outbound->password);
}

static bool is_wildcard(const endpoint *place) {
  return text_equal(place->host, "0.0.0.0") || text_equal(place->host, "::");
}

static bool can_reach(const endpoint *place, const endpoint *hop) {
  bool leaves_it_open = place->transport == TRANSPORT_ANY || hop->transport == TRANSPORT_ANY;
  return (place->transport == TRANSPORT_TLS) == (hop->transport == TRANSPORT_TLS) &&
         (leaves_it_open || place->transport == hop->transport) &&
         !strchr(place->host, ':') == !strchr(hop->host, ':') &&
         (is_wildcard(place) || address_is_loopback(place->host) == address_is_loopback(hop->host));
}

static bool lay_way(const endpoint *place, const endpoint *hop, struct way_back *way) {
  *way = (struct way_back){.local = *place, .source = *hop, .is_dialled = true};
  if (is_wildcard(place) && endpoint_facing(hop, &way->local) != 0)
    return false;
  way->source.transport = hop->transport ?: place->transport ?: TRANSPORT_UDP;
  way->local.transport = way->source.transport;
  way->local.port = place->port;
  way->local.secure = false;
  return true;
}

bool outbound_find_way(const struct answerer *answerer, const endpoint_list *hops,
                       struct way_back *way) {
  ARRAY_EACH (hop, hops)
    for (size_t i = 0; i < answerer->listener_count; i++) {
      struct listener *listener = &answerer->listeners[i];
      if (can_reach(&listener->place, hop) && lay_way(&listener->place, hop, way)) {
        way->listener = listener;
        return true;
      }
    }
  return false;
}

static plenum_status find_direct_hop(const url_t *target, const struct request *refer,
                                     endpoint *hop) {
  char *text = url_as_string(NULL, target);
  plenum_status status = server_uri_within(text, hop);
  su_free(NULL, text);
  if (status || !host_is_ip_address(hop->host) || host_cmp(hop->host, refer->host) != 0)
    return failure(PLENUM_UNAUTHORIZED,
                   "the server has no outbound proxy, so it calls only the address that asks, %s",
                   refer->host);
  hop->port = server_uri_port(hop);
  server_uri_set_host(hop, refer->host);
  return PLENUM_OK;
}

plenum_status outbound_route(const struct answerer *answerer, const url_t *target,
                             const struct request *refer, struct way_back *way) {
  const struct outbound *outbound = &answerer->outbound;
  endpoint direct;
  endpoint_list hops = outbound->proxy_hops;
  if (!hops.count) {
    TRY(find_direct_hop(target, refer, &direct));
    hops = (endpoint_list){&direct, 1, 1};
  }
  if (!outbound_find_way(answerer, &hops, way))
    return failure(PLENUM_UNAUTHORIZED, "the server has no listener from which to call that way");
  way->local.secure = target->url_type == url_sips;
  if (way->local.secure && way->source.transport != TRANSPORT_TLS)
    return failure(PLENUM_UNAUTHORIZED,
                   "a sips: URI is called only over TLS, and the server's proxy is in the clear");
  memcpy(way->peer_name, outbound->proxy.host, sizeof way->peer_name);
  return PLENUM_OK;
}
