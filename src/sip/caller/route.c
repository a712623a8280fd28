#include "sip/caller/route.h"

#include "base/error.h"

plenum_status route_find(struct route *route, const struct designator *designator,
                         const struct server_uri *server) {
  *route = (struct route){.server = *server, .first_hop = *server};
  if (designator->proxy)
    TRY(server_uri_parse(designator->proxy, &route->first_hop));
  if (server->transport == TRANSPORT_TLS && route->first_hop.transport != TRANSPORT_TLS)
    return failure(PLENUM_INVALID_ARGUMENT, "it needs TLS, which the proxy is not reached by");
  TRY(hops_find(&route->first_hop, designator->nameserver, &route->hops));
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
