#include "sip/caller/route.h"

#include "base/error.h"

/* The HTTP proxy looks up the first hop, and we only look up the proxy. */
static plenum_status find_http_proxy(struct route *route, const struct designator *designator) {
  const struct tunnel *proxy = designator->http_proxy;
  if (route->first_hop.transport == TRANSPORT_UDP)
    return failure(PLENUM_INVALID_ARGUMENT, "it needs UDP, which an HTTP proxy does not carry");
  if (hops_of_host(proxy->host, proxy->port, route->first_hop.transport ?: TRANSPORT_TCP,
                   designator->nameserver, &route->hops))
    return failure(PLENUM_INVALID_ARGUMENT, "the HTTP proxy: %s", plenum_last_error());
  ARRAY_EACH (hop, &route->hops)
    hop->place.secure = route->first_hop.secure;
  return PLENUM_OK;
}

plenum_status route_find(struct route *route, const struct designator *designator,
                         const struct server_uri *server) {
  *route = (struct route){.server = *server, .first_hop = *server};
  if (designator->proxy)
    TRY(server_uri_parse(designator->proxy, &route->first_hop));
  if (server->transport == TRANSPORT_TLS && route->first_hop.transport != TRANSPORT_TLS)
    return failure(PLENUM_INVALID_ARGUMENT, "it needs TLS, which the proxy is not reached by");
  TRY(designator->http_proxy ? find_http_proxy(route, designator)
                             : hops_find(&route->first_hop, designator->nameserver, &route->hops));
  route->not_before = NEW_ARRAY(uint64_t, route->hops.count);
  return PLENUM_OK;
}

void route_free(struct route *route) {
  flow_release(route->flow);
  array_free(&route->hops);
  free(route->not_before);
  *route = (struct route){0};
}

plenum_status load_trust(const struct designator *designator, struct sip_trust **trust) {
  struct sip_tls_files files = {
      .certificate = designator->certificate, .key = designator->key, .ca = designator->ca};
  return sip_trust_load(&files, trust) ? PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR : PLENUM_OK;
}
