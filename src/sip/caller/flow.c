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
  nta_outgoing_destroy(nta_outgoing_tcreate(leg, NULL, NULL, as_uri(flow->hop), method, NULL, NULL,
                                            SIPTAG_CSEQ(sequence), NTATAG_STATELESS(1),
                                            NTATAG_BRANCH_KEY(branch), TAG_END()));
  free(branch);
}

static void send_ack(struct flow *flow, nta_leg_t *leg, const sip_t *response) {
  sip_cseq_t *sequence = sip_cseq_create(NULL, response->sip_cseq->cs_seq, SIP_METHOD_ACK);
  send_statelessly(flow, leg, sip_method_ack, sequence);
  su_free(NULL, sequence);
}

void flow_acknowledge(struct flow *flow, nta_leg_t *leg, const sip_t *response) {
  nta_leg_rtag(leg, response->sip_to->a_tag);
  nta_leg_client_route(leg, response->sip_record_route, response->sip_contact);
  send_ack(flow, leg, response);
}

/* A 2xx that comes again means that the ACK was lost. One for a call that was given up, or from a
 * second fork, has made a dialog that nobody wants. */
static void on_late_answer(struct flow *flow, const sip_t *response) {
  nta_leg_t *leg =
      nta_leg_by_dialog(flow->agent, NULL, response->sip_call_id, response->sip_to->a_tag, NULL,
                        response->sip_from->a_tag, NULL);
  if (leg) {
    send_ack(flow, leg, response);
    return;
  }
  leg = nta_leg_tcreate(flow->agent, NULL, NULL, SIPTAG_CALL_ID(response->sip_call_id),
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

/* A connection needs no listener. A datagram socket is bound to the one address that faces the
 * hop. */
static int add_transport(struct flow *flow, const endpoint *hop) {
  int error = endpoint_facing(hop, &flow->seen_as);
  if (error)
    return error;
  char *uri = server_uri_text(&flow->seen_as, NULL);
  if (nta_agent_add_tport(flow->agent, as_uri(uri), TPTAG_SERVER(hop->transport == TRANSPORT_UDP),
                          TPTAG_IDLE(UINT_MAX), TAG_END()) != 0)
    error = errno ?: EADDRNOTAVAIL;
  free(uri);
  flow->seen_as.port = NO_PORT;
  return error;
}

/* Without NTATAG_UA, which would keep each INVITE and ACK for 32 seconds. */
int flow_open(struct flow *flow, su_root_t *root, const endpoint *hop, double seconds) {
  *flow = (struct flow){.hop = server_uri_text(hop, NULL)};
  flow->patience = (su_duration_t)(seconds * 1000) + 1;
  flow->timer = su_timer_create(su_root_task(root), flow->patience);
  flow->agent = nta_agent_create(
      root, NO_TRANSPORT, on_stray_message, flow, NTATAG_CLIENT_RPORT(1), NTATAG_TCP_RPORT(1),
      NTATAG_UDP_MTU(UINT16_MAX),
      TAG_IF(flow->patience > TRANSACTION_MILLISECONDS, NTATAG_SIP_T1X64((unsigned)flow->patience)),
      TAG_END());
  return flow->agent ? add_transport(flow, hop) : errno;
}

void flow_close(struct flow *flow) {
  su_timer_destroy(flow->timer);
  nta_agent_destroy(flow->agent);
  free(flow->hop);
  *flow = (struct flow){0};
}

static void conclude(struct flow *flow, const sip_t *response, int error) {
  nta_outgoing_t *request = flow->request;
  flow->request = NULL;
  su_timer_reset(flow->timer);
  flow->on_outcome(flow, response, error);
  nta_outgoing_destroy(request);
}

static void note_how_we_are_seen(struct flow *flow, const sip_via_t *via) {
  uint64_t port;
  if (via->v_received)
    server_uri_set_host(&flow->seen_as, via->v_received);
  if (text_parse_number(via->v_rport ?: "", UINT16_MAX, &port) ||
      text_parse_number(via->v_port ?: "", UINT16_MAX, &port))
    flow->seen_as.port = (int)port;
}

static int transport_error(nta_outgoing_t *request) {
  msg_t *sent = nta_outgoing_getrequest(request);
  int error = nta_outgoing_status(request) == 408 ? ETIMEDOUT : msg_errno(sent);
  msg_destroy(sent);
  return error > 0 ? error : ECONNREFUSED;
}

static int on_response(void *context, nta_outgoing_t *request, const sip_t *response) {
  struct flow *flow = context;
  if (nta_outgoing_status(request) < 200)
    return 0;
  if (!response || nta_sip_is_internal(response)) {
    conclude(flow, NULL, transport_error(request));
    return 0;
  }
  note_how_we_are_seen(flow, response->sip_via);
  conclude(flow, response, 0);
  return 0;
}

static void on_timeout(su_root_magic_t *magic, su_timer_t *timer, void *context) {
  (void)magic, (void)timer;
  struct flow *flow = context;
  if (nta_outgoing_method(flow->request) == sip_method_invite &&
      nta_outgoing_status(flow->request) >= 100)
    nta_outgoing_cancel(flow->request);
  conclude(flow, NULL, ETIMEDOUT);
}

void flow_request(struct flow *flow, nta_leg_t *leg, sip_method_t method, const url_t *uri,
                  const tagi_t *headers, flow_outcome *on_outcome) {
  flow->on_outcome = on_outcome;
  flow->request =
      nta_outgoing_tcreate(leg, on_response, flow, as_uri(flow->hop), method, NULL, as_uri(uri),
                           SIPTAG_USER_AGENT_STR(PRODUCT), TAG_NEXT(headers));
  if (flow->request)
    su_timer_set(flow->timer, on_timeout, flow);
  else
    on_outcome(flow, NULL, EINVAL);
}
