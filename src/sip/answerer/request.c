#include "sip/answerer/request.h"

#include "base/text.h"
#include "sip/headers.h"
#include "sip/session.h"

nta_incoming_t *request_take(struct request *request) {
  nta_incoming_t *transaction = request->transaction;
  request->transaction = NULL;
  return transaction;
}

nta_leg_t *request_open_leg(const struct request *request, const char *tag) {
  const sip_t *message = request->message;
  nta_leg_t *leg = way_back_open_leg(&request->way, message->sip_call_id->i_id, message->sip_to,
                                     tag, message->sip_from);
  nta_incoming_tag(request->transaction, tag);
  nta_leg_server_route(leg, message->sip_record_route, message->sip_contact);
  return leg;
}

void answer_options(const struct services *services, const struct request *request) {
  char *capabilities = capabilities_write();
  nta_incoming_treply(request->transaction, SIP_200_OK, SIPTAG_ALLOW_STR(services->allowed),
                      SIPTAG_ACCEPT_STR(SDP_TYPE), SIPTAG_ALLOW_EVENTS_STR("conference"),
                      SIPTAG_SUPPORTED_STR(FOCUS_EXTENSIONS), SIPTAG_SERVER_STR(PRODUCT),
                      SIPTAG_CONTENT_TYPE_STR(SDP_TYPE), SIPTAG_PAYLOAD_STR(capabilities),
                      TAG_END());
  free(capabilities);
}

static bool has_foreign_body(const sip_t *message) {
  return message->sip_payload && message->sip_payload->pl_len && message->sip_content_type &&
         !su_casematch(message->sip_content_type->c_type, SDP_TYPE);
}

static bool requires_too_much(const struct request *request) {
  if (!request->message->sip_require)
    return false;
  su_home_t home[1] = {SU_HOME_INIT(home)};
  int code = nta_check_required(request->transaction, request->message,
                                sip_supported_make(home, FOCUS_EXTENSIONS), TAG_END());
  su_home_deinit(home);
  return code;
}

bool request_is_unfit(const struct services *services, const struct request *request) {
  nta_incoming_t *transaction = request->transaction;
  sip_method_t method = request_method(request);
  bool negotiates = method == sip_method_invite || method == sip_method_update;
  int scheme = (unsigned char)request->message->sip_request->rq_url->url_type;
  if (!negotiates && method != sip_method_bye && method != sip_method_options &&
      method != sip_method_refer && !services_find(services, method))
    reply_not_allowed(transaction, services->allowed);
  else if (scheme != url_sip && scheme != url_sips)
    reply_with_warning(transaction, 416, "only sip: and sips: URIs are served", NULL);
  else if (scheme == url_sips && !tport_has_tls(request->way.transport))
    request_deny(request, 416, "a sips: URI is served only over TLS", NULL);
  else if (negotiates && has_foreign_body(request->message))
    reply_with_warning(transaction, 415, "the offer must be " SDP_TYPE,
                       (tagi_t[]){{SIPTAG_ACCEPT_STR(SDP_TYPE)}, {TAG_END()}});
  else
    return requires_too_much(request);
  return true;
}

void request_audit(const struct request *request, const char *reason) {
  const sip_request_t *line = request->message->sip_request;
  char *federation = line->rq_url->url_user ? text_percent_decode(line->rq_url->url_user) : NULL;
  audit_refusal(&(struct refusal_record){.who = {request->identity, request->host},
                                         .operation = line->rq_method_name,
                                         .federation = federation,
                                         .reason = reason});
  free(federation);
}

void request_deny(const struct request *request, int code, const char *reason,
                  const tagi_t *headers) {
  request_audit(request, reason);
  reply_with_warning(request->transaction, code, reason, headers);
}
