#include "sip/answerer/referral/report.h"

#include <sofia-sip/sip_extra.h>

#include "base/text.h"

struct report {
  struct link link;
  struct chain *reports;
  struct dialogs *dialogs;
  nta_incoming_t *refer; /* until it is answered */
  uint32_t sequence;
  call_id dialog; /* 0 if it has a leg and a way of its own */
  nta_leg_t *leg;
  struct way_back way;
  sip_contact_t *contact;
  bool is_wanted;
  nta_outgoing_t *notify;
  bool has_ended;
  char *last_word; /* which waits for the NOTIFY before it */
};

static bool declines_reports(const sip_t *refer) {
  const sip_refer_sub_t *header = sip_refer_sub(refer);
  return header && su_casematch(header->rs_value, "false");
}

struct report *report_open(struct chain *reports, struct dialogs *dialogs, struct request *request,
                           const struct dialog *dialog, const char *federation) {
  struct report *report = NEW(struct report);
  *report = (struct report){.reports = reports,
                            .dialogs = dialogs,
                            .sequence = request->message->sip_cseq->cs_seq,
                            .dialog = dialog ? dialog->id : 0,
                            .leg = dialog ? NULL : request_open_leg(request, random_token().text),
                            .contact = way_back_contact(&request->way, federation),
                            .is_wanted = !declines_reports(request->message)};
  way_back_copy(&report->way, &request->way);
  report->refer = request_take(request);
  chain_append(reports, &report->link);
  return report;
}

static void report_free(struct report *report) {
  chain_remove(report->reports, &report->link);
  nta_incoming_destroy(report->refer);
  nta_outgoing_destroy(report->notify);
  nta_leg_destroy(report->leg);
  way_back_free(&report->way);
  su_free(NULL, report->contact);
  free(report->last_word);
  free(report);
}

void report_accept(struct report *report) {
  nta_incoming_treply(report->refer, SIP_202_ACCEPTED, SIPTAG_CONTACT(report->contact),
                      TAG_IF(!report->is_wanted, SIPTAG_REFER_SUB_STR("false")), TAG_END());
  nta_incoming_destroy(report->refer);
  report->refer = NULL;
}

static int on_response(void *context, nta_outgoing_t *notify, const sip_t *response);

static void send_notify(struct report *report, const char *fragment) {
  const struct dialog *dialog =
      report->dialog ? id_map_get(&report->dialogs->by_id, report->dialog) : NULL;
  if (!report->is_wanted || (report->dialog && !dialog))
    return;
  char *event = format_text("refer;id=%u", report->sequence);
  char *state = report->has_ended ? copy_text("terminated;reason=noresource")
                                  : format_text("active;expires=%d", REPORT_SECONDS);
  report->notify =
      way_back_send(dialog ? &dialog->way : &report->way, dialog ? dialog->leg : report->leg,
                    sip_method_notify, on_response, report,
                    (tagi_t[]){{SIPTAG_CONTACT(report->contact)},
                               {SIPTAG_EVENT_STR(event)},
                               {SIPTAG_SUBSCRIPTION_STATE_STR(state)},
                               {SIPTAG_CONTENT_TYPE_STR("message/sipfrag")},
                               {SIPTAG_PAYLOAD_STR(fragment)},
                               {TAG_END()}});
  free(state);
  free(event);
}

static void carry_on(struct report *report) {
  if (!report->notify && report->last_word) {
    send_notify(report, report->last_word);
    free(report->last_word);
    report->last_word = NULL;
  }
  if (!report->notify && report->has_ended)
    report_free(report);
}

static int on_response(void *context, nta_outgoing_t *notify, const sip_t *response) {
  (void)response;
  struct report *report = context;
  int code = nta_outgoing_status(notify);
  if (code < 200)
    return 0;
  nta_outgoing_destroy(notify);
  report->notify = NULL;
  report->is_wanted = code < 300;
  carry_on(report);
  return 0;
}

void report_trying(struct report *report) {
  send_notify(report, "SIP/2.0 100 Trying\r\n");
}

static char *write_fragment(int code, const char *phrase, const char *explanation) {
  struct buffer printable = {0}, fragment = {0};
  char *brief = format_text("%.100s", phrase ?: sip_status_phrase(code));
  text_put_printable(&printable, brief);
  buffer_print(&fragment, "SIP/2.0 %d %s\r\n", code, buffer_text(&printable));
  char *warning = explanation ? header_warning(explanation) : NULL;
  if (warning)
    buffer_print(&fragment, "Warning: %s\r\n", warning);
  free(warning);
  free(brief);
  buffer_free(&printable);
  return buffer_take_text(&fragment);
}

void report_end(struct report *report, int code, const char *phrase, const char *explanation) {
  report->has_ended = true;
  if (report->refer)
    reply_with_warning(report->refer, code, explanation, NULL);
  else
    report->last_word = write_fragment(code, phrase, explanation);
  carry_on(report);
}

void reports_free(struct chain *reports) {
  CHAIN_EACH (report, reports, struct report, link)
    report_free(report);
}
