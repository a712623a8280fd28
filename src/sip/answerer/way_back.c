#include "sip/answerer/way_back.h"

#include "base/text.h"
#include "sip/headers.h"

/* A wildcard listener has a transport for each address, so this is the address that was called. */
void way_back_note(struct way_back *way, nta_agent_t *agent, nta_incoming_t *request) {
  way_back_free(way);
  way->transport = nta_incoming_transport(agent, request, NULL);
  const tport_t *listening = way->transport;
  if (tport_is_secondary(listening))
    listening = tport_parent(listening);
  enum transport transport = tport_is_udp(listening) ? TRANSPORT_UDP : TRANSPORT_TCP;
  msg_t *message = nta_incoming_getrequest(request);
  way->source = endpoint_of(msg_addrinfo(message)->ai_addr, transport);
  way->local = endpoint_of(tport_get_address(listening)->ai_addr, transport);
  msg_destroy(message);
}

void way_back_free(struct way_back *way) {
  tport_unref(way->transport);
  way->transport = NULL;
}

sip_contact_t *way_back_contact(const struct way_back *way, const char *federation) {
  endpoint local = way->local;
  if (local.transport == TRANSPORT_UDP)
    local.transport = TRANSPORT_ANY;
  url_t *url = conference_url(&local, federation, false);
  sip_contact_t parts;
  *sip_contact_init(&parts)->m_url = *url;
  parts.m_params = (msg_param_t[]){"isfocus", NULL};
  sip_contact_t *contact = sip_contact_dup(NULL, &parts);
  su_free(NULL, url);
  return contact;
}

/* If the connection is gone, a new one goes to where that came from, at the port of the first route
 * or the Contact. */
static char *next_hop(const struct way_back *way, nta_leg_t *leg) {
  endpoint back = way->source;
  const sip_route_t *route = NULL;
  const sip_contact_t *target = NULL;
  uint64_t port;
  nta_leg_get_route(leg, &route, &target);
  if (back.transport != TRANSPORT_UDP && (route || target) &&
      text_parse_number(url_port(route ? route->r_url : target->m_url) ?: "", UINT16_MAX, &port))
    back.port = (int)port;
  return server_uri_text(&back, NULL);
}

nta_outgoing_t *way_back_send(const struct way_back *way, nta_leg_t *leg, sip_method_t method,
                              nta_response_f *on_response, void *context, const tagi_t *headers) {
  bool usable = way->source.transport == TRANSPORT_UDP || tport_is_clear_to_send(way->transport);
  char *hop = next_hop(way, leg);
  nta_outgoing_t *request =
      nta_outgoing_tcreate(leg, on_response, context, as_uri(hop), method, NULL, NULL,
                           TAG_IF(usable, NTATAG_TPORT(way->transport)), TAG_NEXT(headers));
  free(hop);
  return request;
}
