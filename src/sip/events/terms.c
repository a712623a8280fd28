#include "sip/events/terms.h"

#include "base/text.h"
#include "sip/headers.h"

/* The longest is also RFC 4575's default. A subscriber could not renew less than the shortest if
 * one datagram were lost. */
enum { SHORTEST_SECONDS = 2, LONGEST_SECONDS = 3600 };

static bool refuse(nta_incoming_t *request, int code, const char *explanation,
                   const tagi_t *extra) {
  reply_with_warning(request, code, explanation, extra);
  return false;
}

static bool takes_conference_info(const sip_accept_t *accept) {
  for (; accept; accept = accept->ac_next)
    if ((su_casematch(accept->ac_type, CONFERENCE_INFO_TYPE) ||
         su_casematch(accept->ac_type, "application/*") || su_casematch(accept->ac_type, "*/*")) &&
        (!accept->ac_q || strpbrk(accept->ac_q, "123456789")))
      return true;
  return false;
}

static bool has_broken_header(const sip_t *message, const char *name) {
  for (const sip_error_t *error = message->sip_error; error; error = error->er_next)
    if (su_casematch(error->er_name, name))
      return true;
  return false;
}

bool terms_accept(nta_incoming_t *request, const sip_t *message, unsigned *seconds) {
  if (!message->sip_event || !su_strmatch(message->sip_event->o_type, CONFERENCE_EVENT))
    return refuse(request, 489, "the only event package is " CONFERENCE_EVENT,
                  (tagi_t[]){{SIPTAG_ALLOW_EVENTS_STR(CONFERENCE_EVENT)}, {TAG_END()}});
  if (message->sip_accept && !takes_conference_info(message->sip_accept))
    return refuse(request, 406, "the roster is sent as " CONFERENCE_INFO_TYPE,
                  (tagi_t[]){{SIPTAG_ACCEPT_STR(CONFERENCE_INFO_TYPE)}, {TAG_END()}});
  const sip_expires_t *expires = message->sip_expires;
  if (has_broken_header(message, "Expires") || (expires && expires->ex_date))
    return refuse(request, 400, "Expires must be a number of seconds", NULL);
  sip_time_t asked = expires ? expires->ex_delta : LONGEST_SECONDS;
  if (asked && asked < SHORTEST_SECONDS) {
    sip_min_expires_t shortest;
    sip_min_expires_init(&shortest)->me_delta = SHORTEST_SECONDS;
    return refuse(request, 423, "ask for longer, or for 0 seconds to fetch the roster once",
                  (tagi_t[]){{SIPTAG_MIN_EXPIRES(&shortest)}, {TAG_END()}});
  }
  *seconds = asked < LONGEST_SECONDS ? (unsigned)asked : LONGEST_SECONDS;
  return true;
}

bool terms_read_target(nta_incoming_t *request, const sip_t *message,
                       struct conference_name *conference) {
  const url_t *uri = message->sip_request->rq_url;
  if (!message->sip_contact)
    return refuse(request, 400, "a SUBSCRIBE needs a Contact", NULL);
  if (!uri->url_user)
    return refuse(request, 404, "subscribe to sip:NAME@HOST, where NAME is a federation", NULL);
  char *federation = uri->url_password ? NULL : text_percent_decode(uri->url_user);
  if (text_is_empty(federation) || !text_is_utf8(federation)) {
    free(federation);
    return refuse(request, 400, "the federation's name must be percent-encoded UTF-8", NULL);
  }
  *conference = (struct conference_name){.scheme = uri->url_type == url_sips ? "sips" : "sip",
                                         .federation = federation,
                                         .authority = format_text("%s%s%s", uri->url_host ?: "",
                                                                  uri->url_port ? ":" : "",
                                                                  uri->url_port ?: "")};
  return true;
}
