/* The order in which a request is checked, and who gets it then. */
#include "sip/answerer/admission.h"
#include "sip/answerer/in_dialog.h"
#include "sip/answerer/parts.h"

static void answer_unknown(const struct request *request) {
  nta_incoming_treply(request->transaction, SIP_481_NO_TRANSACTION, TAG_END());
}

static void serve_in_dialog(struct answerer *answerer, struct dialog *dialog,
                            struct request *request) {
  switch (request_method(request)) {
  case sip_method_options:
    answer_options(&answerer->dialogs.services, request);
    break;
  case sip_method_bye:
    dialog_take_bye(dialog);
    nta_incoming_treply(request->transaction, SIP_200_OK, TAG_END());
    break;
  case sip_method_invite:
  case sip_method_update:
    dialog_renegotiate(dialog, request);
    break;
  case sip_method_refer:
    if (dialog->state == ESTABLISHED)
      referral_take(answerer, request, dialog);
    else
      answer_unknown(request);
    break;
  default:
    reply_with_warning(request->transaction, 403,
                       "send it outside the call, with a Call-ID of its own", NULL);
  }
}

static void serve_outside(struct answerer *answerer, struct request *request) {
  struct dialogs *dialogs = &answerer->dialogs;
  sip_method_t method = request_method(request);
  struct sip_service *service = services_find(&dialogs->services, method);
  if (dialogs->on_drained)
    reply_with_warning(request->transaction, 503, SHUTTING_DOWN, NULL);
  else if (method == sip_method_options)
    answer_options(&dialogs->services, request);
  else if (method == sip_method_invite)
    admit_invite(dialogs, request);
  else if (method == sip_method_refer)
    referral_take(answerer, request, NULL);
  else
    service->take(service, &(struct served_request){.agent = request->way.listener->agent,
                                                    .transaction = request_take(request),
                                                    .message = request->message,
                                                    .who = {request->identity, request->host}});
}

void dispatch(struct answerer *answerer, struct request *request) {
  sip_method_t method = request_method(request);
  bool has_tag = request->message->sip_to->a_tag;
  bool needs_dialog = has_tag || method == sip_method_bye || method == sip_method_update;
  struct dialog *dialog = has_tag ? dialog_of(&answerer->dialogs, request) : NULL;
  if (method == sip_method_cancel || (needs_dialog && !dialog)) {
    answer_unknown(request);
    return;
  }
  gate_place(&answerer->gate, request);
  if (request_is_unfit(&answerer->dialogs.services, request))
    return;
  if (dialog && dialog_heeds(dialog, &answerer->gate, request))
    serve_in_dialog(answerer, dialog, request);
  else if (!dialog && gate_admit(&answerer->gate, request))
    serve_outside(answerer, request);
}
