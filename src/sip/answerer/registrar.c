#include "sip/answerer/registrar.h"

#include "base/log.h"
#include "sip/answerer/parts.h"

static plenum_status choose_hops(struct registrar *registrar, const struct answerer *answerer,
                                 const hop_list *hops) {
  struct way_back way;
  TRY(outbound_find_way(answerer, hops, &way));
  registrar->listener = way.listener;
  ARRAY_EACH (hop, hops)
    if (listener_can_reach(way.listener, &hop->place))
      array_push(&registrar->hops, *hop);
  return PLENUM_OK;
}

plenum_status registrar_find(struct registrar *registrar, const struct answerer *answerer,
                             const char *domain) {
  const struct outbound *outbound = &answerer->outbound;
  if (!domain)
    return PLENUM_OK;
  if (!outbound->user)
    return failure(PLENUM_INVALID_ARGUMENT, "to register at %s needs a user", domain);
  TRY(server_uri_parse(domain, &registrar->domain));
  if (outbound->proxy_hops.count && registrar->domain.secure &&
      outbound->proxy.transport != TRANSPORT_TLS)
    return failure(PLENUM_INVALID_ARGUMENT, "%s needs TLS, and the proxy is in the clear", domain);
  if (outbound->proxy_hops.count)
    return choose_hops(registrar, answerer, &outbound->proxy_hops);
  hop_list hops = {0};
  plenum_status status =
      hops_find(&registrar->domain, NULL, &hops) ?: choose_hops(registrar, answerer, &hops);
  array_free(&hops);
  return status ? failure(status, "cannot register at %s: %s", domain, plenum_last_error())
                : PLENUM_OK;
}

void registrar_free(struct registrar *registrar) {
  array_free(&registrar->hops);
}

static void on_change(void *context, plenum_status status) {
  const struct registrar *registrar = context;
  if (status)
    log_warning("%s", plenum_last_error());
  else
    log_info("registered as %s at %s", registrar->listener->answerer->outbound.user,
             registrar->domain.host);
}

void registrar_join(struct registrar *registrar) {
  const struct listener *listener = registrar->listener;
  if (!listener)
    return;
  const struct outbound *outbound = &listener->answerer->outbound;
  endpoint own = {.port = listener->place.port};
  server_uri_set_host(&own, listener->public_host ?: "");
  registrar->registration =
      registration_start(listener->answerer->dialogs.root, listener->agent, listener->tls,
                         &(struct registration_settings){
                             .domain = registrar->domain,
                             .user = outbound->user,
                             .password = outbound->password,
                             .hops = &registrar->hops,
                             .own = own,
                             .hop_name = outbound->proxy_hops.count ? outbound->proxy.host : NULL,
                             .on_change = on_change,
                             .context = registrar});
}

static void on_stopped(void *context) {
  struct registrar *registrar = context;
  registrar->on_left(registrar);
}

void registrar_leave(struct registrar *registrar, void (*on_left)(struct registrar *)) {
  registrar->on_left = on_left;
  if (registrar->registration)
    registration_stop(registrar->registration, on_stopped);
  else
    on_left(registrar);
}

void registrar_forget(struct registrar *registrar) {
  registration_free(registrar->registration);
  registrar->registration = NULL;
}
