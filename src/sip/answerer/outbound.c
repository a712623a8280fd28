#include "sip/answerer/outbound.h"

#include <sofia-sip/hostdomain.h>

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
  return hops_find(&outbound->proxy, NULL, &outbound->proxy_hops);
}

void outbound_close(struct outbound *outbound) {
  array_free(&outbound->proxy_hops);
  free(outbound->user);
  password_free(outbound->password);
}

static bool lay_way(struct listener *listener, const endpoint *hop, struct way_back *way) {
  endpoint local = listener->place;
  if (!listener_can_reach(listener, hop) ||
      (listener_is_wildcard(listener) && endpoint_facing(hop, &local) != 0))
    return false;
  local.transport = hop->transport ?: listener->place.transport ?: TRANSPORT_UDP;
  local.port = listener->place.port;
  local.secure = way->local.secure;
  way->listener = listener;
  way->local = local;
  way->source = *hop;
  way->source.transport = local.transport;
  return true;
}

plenum_status outbound_find_way(const struct answerer *answerer, const hop_list *hops,
                                struct way_back *way) {
  *way = (struct way_back){.is_dialled = true};
  ARRAY_EACH (hop, hops)
    for (size_t i = 0; i < answerer->listener_count; i++)
      if (lay_way(&answerer->listeners[i], &hop->place, way))
        return PLENUM_OK;
  return failure(PLENUM_INVALID_ARGUMENT,
                 "the server has no listener with that transport and that kind of address");
}

bool outbound_try_next(const struct outbound *outbound, struct way_back *way, bool was_answered) {
  const struct hop *hops = outbound->proxy_hops.items;
  size_t next = 0, count = outbound->proxy_hops.count;
  for (size_t i = 0; i < count; i++)
    if (endpoint_equal(&hops[i].place, &way->source) &&
        hops[i].place.transport == way->source.transport)
      next = i + 1;
  for (; next && next < count; next++)
    if (!(was_answered && hops[next].is_fallback) && lay_way(way->listener, &hops[next].place, way))
      return true;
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
  struct hop direct = {0};
  hop_list hops = outbound->proxy_hops;
  if (!hops.count) {
    TRY(find_direct_hop(target, refer, &direct.place));
    hops = (hop_list){&direct, 1, 1};
  }
  TRY(outbound_find_way(answerer, &hops, way));
  way->local.secure = target->url_type == url_sips;
  if (way->local.secure && way->source.transport != TRANSPORT_TLS)
    return failure(PLENUM_UNAUTHORIZED,
                   "a sips: URI is called only over TLS, and the server's proxy is in the clear");
  memcpy(way->peer_name, outbound->proxy.host, sizeof way->peer_name);
  return PLENUM_OK;
}
