#include "sip/answerer/way_back.h"

#include <sofia-sip/hostdomain.h>
#include <stdio.h>

#include "base/error.h"
#include "base/text.h"
#include "sip/answerer/listener.h"
#include "sip/headers.h"

/* A wildcard listener has a transport for each address, so this is the address that was called. */
void way_back_note(struct way_back *way, nta_agent_t *agent, nta_incoming_t *request) {
  way_back_free(way);
  *way = (struct way_back){.listener = nta_agent_magic(agent),
                           .transport = nta_incoming_transport(agent, request, NULL)};
  const tport_t *listening = way->transport;
  if (tport_is_secondary(listening))
    listening = tport_parent(listening);
  enum transport transport = way->listener->tls        ? TRANSPORT_TLS
                             : tport_is_udp(listening) ? TRANSPORT_UDP
                                                       : TRANSPORT_TCP;
  msg_t *message = nta_incoming_getrequest(request);
  way->source = endpoint_of(msg_addrinfo(message)->ai_addr, transport);
  way->local = (endpoint){.port = way->listener->place.port, .transport = transport};
  server_uri_set_host(&way->local, tport_name(listening)->tpn_ident);
  /* A Contact of sips: would demand TLS on hops that the caller did not ask it of. */
  way->local.secure =
      transport == TRANSPORT_TLS && sip_object(message)->sip_request->rq_url->url_type == url_sips;
  msg_destroy(message);
  const struct tls_peer *peer = way_back_peer(way);
  if (peer && peer->hosts.count)
    snprintf(way->peer_name, sizeof way->peer_name, "%s", peer->hosts.items[0]);
}

void way_back_copy(struct way_back *to, const struct way_back *from) {
  way_back_free(to);
  *to = *from;
  tport_ref(to->transport);
}

void way_back_free(struct way_back *way) {
  tport_unref(way->transport);
  way->transport = NULL;
}

bool way_back_is_same(const struct way_back *a, const struct way_back *b) {
  return a->transport == b->transport && endpoint_equal(&a->source, &b->source);
}

const struct tls_peer *way_back_peer(const struct way_back *way) {
  return sip_tls_peer(way->listener->tls, way->transport);
}

endpoint way_back_told(const struct way_back *way) {
  endpoint told = way->local;
  server_uri_set_host(&told, way->listener->public_host ?: way->local.host);
  return told;
}

bool way_back_is_own_host(const struct way_back *way, const char *host) {
  const char *own[] = {way->local.host, way->listener->public_host, way->listener->public_ip};
  for (size_t i = 0; i < COUNT_OF(own); i++)
    if (own[i] && host_cmp(own[i], host) == 0)
      return true;
  return false;
}

/* sofia-sip would give it a request whose tags are empty, and take the CSeq of one that we refuse.
 * So it is bound to a URI that no request has. */
nta_leg_t *way_back_open_leg(const struct way_back *way, const char *call_id,
                             const sip_addr_t *local, const char *tag, const sip_addr_t *remote) {
  char *unknown = format_text("sip:%s@0.0.0.0", random_token().text);
  nta_leg_t *leg = nta_leg_tcreate(way->listener->agent, NULL, NULL, URLTAG_URL(unknown),
                                   SIPTAG_CALL_ID_STR(call_id), SIPTAG_FROM(local),
                                   SIPTAG_TO(remote), TAG_END());
  nta_leg_tag(leg, tag);
  free(unknown);
  return leg;
}

sip_contact_t *way_back_contact(const struct way_back *way, const char *federation) {
  endpoint local = way_back_told(way);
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
static endpoint next_hop(const struct way_back *way, nta_leg_t *leg) {
  endpoint back = way->source;
  const sip_route_t *route = NULL;
  const sip_contact_t *target = NULL;
  uint64_t port;
  nta_leg_get_route(leg, &route, &target);
  if (back.transport != TRANSPORT_UDP && !way->is_dialled && (route || target) &&
      text_parse_number(url_port(route ? route->r_url : target->m_url) ?: "", UINT16_MAX, &port))
    back.port = (int)port;
  return back;
}

/* Each of a listener's transports is known by its address. */
static tport_t *local_transport(const struct way_back *way) {
  return tport_primary_by_name(nta_agent_tports(way->listener->agent),
                               &(tp_name_t){.tpn_proto = transport_name(way->local.transport),
                                            .tpn_ident = way->local.host});
}

nta_outgoing_t *way_back_send(const struct way_back *way, nta_leg_t *leg, sip_method_t method,
                              nta_response_f *on_response, void *context, const tagi_t *headers) {
  bool is_connected = tport_is_secondary(way->transport) && tport_is_clear_to_send(way->transport);
  endpoint hop = next_hop(way, leg);
  if (!is_connected && way->listener->tls &&
      sip_tls_expect(way->listener->tls, &hop, *way->peer_name ? way->peer_name : hop.host))
    return NULL;
  char *uri = server_uri_text(&hop, NULL);
  nta_outgoing_t *request = nta_outgoing_tcreate(
      leg, on_response, context, as_uri(uri), method, NULL, NULL,
      NTATAG_TPORT(is_connected ? way->transport : local_transport(way)), TAG_NEXT(headers));
  if (!request)
    set_last_error("cannot send to %s", uri);
  free(uri);
  return request;
}

/* sofia-sip keeps it for a while, and sends it again if the 2xx comes again. */
void way_back_acknowledge(const struct way_back *way, nta_leg_t *leg, nta_outgoing_t *invite) {
  sip_cseq_t *sequence = sip_cseq_create(NULL, nta_outgoing_cseq(invite), SIP_METHOD_ACK);
  nta_outgoing_destroy(way_back_send(way, leg, sip_method_ack, NULL, NULL,
                                     (tagi_t[]){{SIPTAG_CSEQ(sequence)},
                                                {NTATAG_ACK_BRANCH(nta_outgoing_branch(invite))},
                                                {TAG_END()}}));
  su_free(NULL, sequence);
}
