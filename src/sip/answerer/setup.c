/* From an answerer's settings to what it runs on: all that can go wrong before it listens. */
#include <sofia-sip/hostdomain.h>

#include "sip/answerer/parts.h"
#include "sip/answerer/shared_port.h"

static plenum_status resolve(const char *text, endpoint *place) {
  struct server_uri uri;
  endpoint_list found = {0};
  TRY(server_uri_parse(text, &uri));
  TRY(server_uri_resolve(&uri, &found));
  *place = found.items[0];
  array_free(&found);
  return PLENUM_OK;
}

plenum_status answerer_resolve(const char *uri, char **address) {
  endpoint place;
  TRY(resolve(uri, &place));
  *address = copy_text(place.host);
  return PLENUM_OK;
}

/* An address stands only for those of its own family, and a name for all. */
static void take_public_address(struct listener *listener,
                                const struct answerer_settings *settings) {
  const char *host = settings->public_address;
  if (host && host_is_ip_address(host) && !strchr(host, ':') != !strchr(listener->place.host, ':'))
    return;
  listener->public_host = copy_text(host);
  listener->public_ip = copy_text(settings->public_ip);
}

static const char *named_proxy(const struct gate *gate) {
  ARRAY_EACH (proxy, &gate->proxies)
    if (*proxy->name)
      return proxy->name;
  return NULL;
}

static bool serves_tls(const struct answerer *answerer) {
  for (size_t i = 0; i < answerer->listener_count; i++)
    if (answerer->listeners[i].place.transport == TRANSPORT_TLS)
      return true;
  return false;
}

plenum_status setup_load_trust(const struct answerer *answerer,
                               const struct answerer_settings *settings, struct sip_trust **trust) {
  const struct identity_settings *identity = &settings->identity;
  const char *proxy = named_proxy(&answerer->gate);
  bool asks_callers = proxy || answerer->gate.takes_certificates;
  *trust = NULL;
  if (asks_callers && (!identity->ca_file || !serves_tls(answerer)))
    return failure(PLENUM_INVALID_ARGUMENT, "%s%s needs a ca_file and a sips: listener",
                   proxy ? "to know a trusted proxy by its certificate's name, " : "",
                   proxy ?: "client_certificates");
  if (!serves_tls(answerer))
    return PLENUM_OK;
  if (!settings->certificate_file)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "SIP over TLS needs a certificate_file, which \"plenum ca\" can make");
  return sip_trust_load(
      &(struct sip_tls_files){.certificate = settings->certificate_file,
                              .key = settings->key_file,
                              .ca = identity->ca_file,
                              .client_ca = asks_callers ? identity->ca_file : NULL,
                              .requires_client_certificate =
                                  identity->client_certificates == CERTIFICATES_REQUIRED},
      trust);
}

static plenum_status check_way_out(const struct answerer *answerer, const char *proxy) {
  if (proxy && outbound_find_way(answerer, &answerer->outbound.proxy_hops, &(struct way_back){0}))
    return failure(PLENUM_INVALID_ARGUMENT, "cannot use the proxy %s: %s", proxy,
                   plenum_last_error());
  return PLENUM_OK;
}

plenum_status setup_answerer(const struct answerer_settings *settings, struct answerer **answerer) {
  struct answerer *made = *answerer = NEW(struct answerer);
  pthread_mutex_init(&made->lock, NULL);
  services_init(&made->dialogs.services, settings->services, settings->service_count);
  made->dialogs.session_seconds = settings->session_seconds ?: USUAL_SESSION_SECONDS;
  made->dialogs.takes_clear_floor_control = settings->takes_clear_floor_control;
  made->max_message_bytes = settings->max_message_bytes;
  made->listeners = NEW_ARRAY(struct listener, settings->uri_count);
  made->listener_count = settings->uri_count;
  for (size_t i = 0; i < settings->uri_count; i++) {
    made->listeners[i] = (struct listener){.answerer = made, .index = i};
    TRY(resolve(settings->uris[i], &made->listeners[i].place));
    TRY(shared_port_check(settings->uris[i], settings->channel_port,
                          &made->listeners[i].is_shared));
    take_public_address(&made->listeners[i], settings);
  }
  TRY(gate_open(&made->gate, &settings->identity));
  TRY(setup_load_trust(made, settings, &made->trust));
  TRY(outbound_open(&made->outbound, &settings->outbound));
  TRY(check_way_out(made, settings->outbound.proxy));
  return registrar_find(&made->registrar, made, settings->outbound.registrar);
}

void setup_undo(struct answerer *answerer) {
  for (size_t i = 0; i < answerer->listener_count; i++) {
    free(answerer->listeners[i].uri);
    free(answerer->listeners[i].public_host);
    free(answerer->listeners[i].public_ip);
  }
  free(answerer->listeners);
  registrar_free(&answerer->registrar);
  outbound_close(&answerer->outbound);
  sip_trust_release(answerer->trust);
  gate_close(&answerer->gate);
  services_free(&answerer->dialogs.services);
  pthread_mutex_destroy(&answerer->lock);
  free(answerer);
}

plenum_status answerer_check(const struct answerer_settings *settings) {
  struct answerer *answerer;
  plenum_status status = setup_answerer(settings, &answerer);
  setup_undo(answerer);
  return status;
}
