#include "sip/caller/flow.h"

#include <errno.h>
#include <limits.h>

#include "base/text.h"
#include "sip/headers.h"

#define BRANCH_PREFIX "z9hG4bK"

/* After this SIP gives up by itself, unless it is told to wait longer. */
enum { TRANSACTION_MILLISECONDS = 64 * NTA_SIP_T1 };

static void send_statelessly(struct flow *flow, nta_leg_t *leg, sip_method_t method,
                             const sip_cseq_t *sequence) {
  char *branch = format_text(BRANCH_PREFIX "%s", random_token().text);
  char *hop = server_uri_text(&flow->outlet.hop, NULL);
  nta_outgoing_destroy(nta_outgoing_tcreate(leg, NULL, NULL, as_uri(hop), method, NULL, NULL,
                                            SIPTAG_CSEQ(sequence), NTATAG_STATELESS(1),
                                            NTATAG_BRANCH_KEY(branch), TAG_END()));
  free(hop);
  free(branch);
}

static void send_ack(struct flow *flow, nta_leg_t *leg, const sip_t *response) {
  sip_cseq_t *sequence = sip_cseq_create(NULL, response->sip_cseq->cs_seq, SIP_METHOD_ACK);
  send_statelessly(flow, leg, sip_method_ack, sequence);
  su_free(NULL, sequence);
}

void flow_acknowledge(struct flow *flow, nta_leg_t *leg, const sip_t *response) {
  bool is_new = !nta_leg_get_rtag(leg);
  if (is_new)
    nta_leg_rtag(leg, response->sip_to->a_tag);
  nta_leg_client_reroute(leg, response->sip_record_route, response->sip_contact, is_new);
  send_ack(flow, leg, response);
}

/* A 2xx that comes again means that the ACK was lost. One for a call that was given up, or from a
 * second fork, has made a dialog that nobody wants. */
static void on_late_answer(struct flow *flow, const sip_t *response) {
  nta_leg_t *leg =
      nta_leg_by_dialog(flow->outlet.agent, NULL, response->sip_call_id, response->sip_to->a_tag,
                        NULL, response->sip_from->a_tag, NULL);
  if (leg) {
    send_ack(flow, leg, response);
    return;
  }
  leg = nta_leg_tcreate(flow->outlet.agent, NULL, NULL, SIPTAG_CALL_ID(response->sip_call_id),
                        SIPTAG_FROM(response->sip_from), SIPTAG_TO(response->sip_to),
                        SIPTAG_CSEQ(response->sip_cseq), TAG_END());
  flow_acknowledge(flow, leg, response);
  send_statelessly(flow, leg, sip_method_bye, NULL);
  nta_leg_destroy(leg);
}

static int on_stray_message(void *flow, nta_agent_t *agent, msg_t *whole, sip_t *message) {
  if (message->sip_request && message->sip_request->rq_method != sip_method_ack)
    return nta_msg_treply(agent, whole, SIP_481_NO_TRANSACTION, TAG_END());
  if (message->sip_status && message->sip_status->st_status / 100 == 2 &&
      message->sip_cseq->cs_method == sip_method_invite)
    on_late_answer(flow, message);
  msg_destroy(whole);
  return 0;
}

int add_transport_towards(nta_agent_t *agent, struct sip_tls *tls, const endpoint *hop) {
  endpoint own;
  int error = endpoint_facing(hop, &own);
  if (error)
    return error;
  const tagi_t tags[] = {{TPTAG_SERVER(hop->transport == TRANSPORT_UDP)},
                         {TPTAG_IDLE(UINT_MAX)},
                         {TPTAG_SDWN_ERROR(1)},
                         {TAG_END()}};
  if (hop->transport == TRANSPORT_TLS)
    return sip_tls_add_transport(tls, agent, &own, tags);
  char *uri = server_uri_text(&own, NULL);
  if (nta_agent_add_tport(agent, as_uri(uri), TAG_NEXT(tags)) != 0)
    error = errno ?: EADDRNOTAVAIL;
  free(uri);
  return error;
}

/* Without NTATAG_UA, which would keep each INVITE and ACK for 32 seconds. */
static nta_agent_t *create_agent(struct flow *flow, su_root_t *root, su_duration_t patience) {
  return nta_agent_create(
      root, NO_TRANSPORT, on_stray_message, flow, NTATAG_CLIENT_RPORT(1), NTATAG_TCP_RPORT(1),
      NTATAG_TLS_RPORT(1), NTATAG_UDP_MTU(UINT16_MAX),
      TAG_IF(patience > TRANSACTION_MILLISECONDS, NTATAG_SIP_T1X64((unsigned)patience)), TAG_END());
}

int flow_open(su_root_t *root, const struct designator *designator, struct sip_trust *trust,
              const endpoint *hop, const struct server_uri *known_as, struct flow **flow) {
  struct flow *made = flow_hold(NEW(struct flow));
  struct outlet *outlet = &made->outlet;
  *outlet = (struct outlet){.root = root,
                            .tls = hop->transport == TRANSPORT_TLS ? sip_tls_create(trust) : NULL,
                            .passage = passage_create(root, designator, known_as),
                            .hop = *hop,
                            .hop_name = copy_text(known_as->host),
                            .digest = digest_client_create(designator->user, designator->password),
                            .seconds = designator->timeout};
  outlet->agent = create_agent(made, root, milliseconds_of(designator->timeout));
  int error = outlet->agent ? passage_add_entrance(outlet->passage, &outlet->hop) : errno ?: ENOMEM;
  error = error ?: add_transport_towards(outlet->agent, outlet->tls, &outlet->hop);
  error = error ?: endpoint_facing(hop, &made->seen_as);
  made->seen_as.port = NO_PORT;
  if (error)
    flow_release(made);
  *flow = error ? NULL : made;
  return error;
}

struct flow *flow_hold(struct flow *flow) {
  flow->holders++;
  return flow;
}

void flow_release(struct flow *flow) {
  if (!flow || --flow->holders)
    return;
  nta_agent_destroy(flow->outlet.agent);
  sip_tls_destroy(flow->outlet.tls);
  passage_destroy(flow->outlet.passage);
  digest_client_free(flow->outlet.digest);
  free((char *)flow->outlet.hop_name);
  free(flow);
}

void flow_note_how_we_are_seen(struct flow *flow, const sip_t *response) {
  const sip_via_t *via = response->sip_via;
  uint64_t port;
  if (via->v_received)
    server_uri_set_host(&flow->seen_as, via->v_received);
  if (text_parse_number(via->v_rport ?: "", UINT16_MAX, &port) ||
      text_parse_number(via->v_port ?: "", UINT16_MAX, &port))
    flow->seen_as.port = (int)port;
}

char *flow_contact(const struct flow *flow, const char *user) {
  endpoint own = flow->seen_as;
  own.secure = flow->outlet.hop.secure;
  char *uri = server_uri_text(&own, user);
  char *contact = format_text("<%s>", uri);
  free(uri);
  return contact;
}
