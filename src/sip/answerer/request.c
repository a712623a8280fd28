#include "sip/answerer/request.h"

#include "sip/headers.h"
#include "sip/session.h"

static void answer_options(const struct services *services, nta_incoming_t *request) {
  char *capabilities = capabilities_write();
  nta_incoming_treply(request, SIP_200_OK, SIPTAG_ALLOW_STR(services->allowed),
                      SIPTAG_ACCEPT_STR(SDP_TYPE), SIPTAG_ALLOW_EVENTS_STR("conference"),
                      SIPTAG_SERVER_STR(PRODUCT), SIPTAG_CONTENT_TYPE_STR(SDP_TYPE),
                      SIPTAG_PAYLOAD_STR(capabilities), TAG_END());
  free(capabilities);
}

static bool has_foreign_body(const sip_t *message) {
  return message->sip_payload && message->sip_payload->pl_len && message->sip_content_type &&
         !su_casematch(message->sip_content_type->c_type, SDP_TYPE);
}

bool request_is_settled(const struct services *services, nta_incoming_t *request,
                        const sip_t *message, bool in_dialog) {
  sip_method_t method = message->sip_request->rq_method;
  bool negotiates = method == sip_method_invite || method == sip_method_update;
  bool has_to_tag = message->sip_to->a_tag;
  bool has_service = services_find(services, method);
  if (method == sip_method_ack)
    return true;
  if (method == sip_method_cancel || (has_to_tag && !in_dialog))
    nta_incoming_treply(request, SIP_481_NO_TRANSACTION, TAG_END());
  else if (has_service && in_dialog)
    reply_with_warning(request, 403, "send it outside the call, with a Call-ID of its own", NULL);
  else if (!negotiates && !has_service && method != sip_method_bye && method != sip_method_options)
    reply_not_allowed(request, services->allowed);
  else if (message->sip_request->rq_url->url_type != url_sip)
    reply_with_warning(request, 416, "only sip: URIs are served", NULL);
  else if (nta_check_required(request, message, NULL, TAG_END()))
    return true;
  else if (method == sip_method_options)
    answer_options(services, request);
  else if (negotiates && has_foreign_body(message))
    reply_with_warning(request, 415, "the offer must be " SDP_TYPE,
                       (tagi_t[]){{SIPTAG_ACCEPT_STR(SDP_TYPE)}, {TAG_END()}});
  /* sofia-sip also matches a request to a dialog whose To tag it does not know. */
  else if (in_dialog && !has_to_tag)
    nta_incoming_treply(request, method == sip_method_invite ? 482 : 481, NULL, TAG_END());
  else
    return false;
  return true;
}
