/* Keeps a quiet dialog alive, and notices a dead one.
 *
 * Only 481 or the end of the interval ends it. RFC 4028 would also have one refresh without an
 * answer do so, but then a proxy could not be restarted under a running federation. */
#include <sofia-sip/sip_util.h>
#include <sys/param.h>

#include "base/text.h"
#include "channel/clock.h"
#include "sip/caller/outgoing_call.h"
#include "sip/headers.h"

enum {
  LONGEST_INTERVAL = 24 * 60 * 60,
  LAST_CHANCE_SECONDS = 32,
  RETRIES_IN_AN_INTERVAL = 16,
  TOO_SHORT = 422
};

/* NULL if there is none. For the caller to free. */
static char *origin_line(const sip_t *message) {
  char *sdp = message_sdp(message);
  const char *start = sdp ? strstr(sdp, "\no=") : NULL;
  char *line = start ? copy_bytes(start + 1, strcspn(start + 1, "\r\n")) : NULL;
  free(sdp);
  return line;
}

tagi_t *upkeep_headers(const struct outgoing_call *call, const struct flow *flow, bool offers) {
  const struct upkeep *upkeep = &call->upkeep;
  char *contact = flow_contact(flow, designator_of(call)->user);
  char *interval =
      format_text("%lu;refresher=%s", upkeep->interval, upkeep->is_ours ? "uac" : "uas");
  char *least = format_text("%lu", upkeep->least);
  tagi_t *headers = tl_tlist(NULL, SIPTAG_CONTACT_STR(contact), SIPTAG_ALLOW_STR(CALLER_METHODS),
                             SIPTAG_SUPPORTED_STR("timer"), SIPTAG_SESSION_EXPIRES_STR(interval),
                             TAG_IF(upkeep->least, SIPTAG_MIN_SE_STR(least)),
                             TAG_IF(offers, SIPTAG_CONTENT_TYPE_STR(SDP_TYPE)),
                             TAG_IF(offers, SIPTAG_PAYLOAD_STR(call->session.sdp)), TAG_END());
  free(least);
  free(interval);
  free(contact);
  return headers;
}

bool upkeep_lengthen(struct upkeep *upkeep, const sip_t *response) {
  unsigned long least = response->sip_min_se ? response->sip_min_se->min_delta : 0;
  if (response->sip_status->st_status != TOO_SHORT || least <= upkeep->interval ||
      least > LONGEST_INTERVAL)
    return false;
  upkeep->interval = upkeep->least = least;
  return true;
}

static void on_timer(su_root_magic_t *magic, su_timer_t *timer, void *context);

void upkeep_schedule(struct outgoing_call *call) {
  struct upkeep *upkeep = &call->upkeep;
  uint64_t next = call->errand.outlet ? NEVER : MIN(upkeep->refresh_time, upkeep->probe_time);
  next = MIN(next, reinvite_due(call));
  uint64_t now = clock_now(), time = MAX(now, MIN(next, upkeep->expiry));
  if (!upkeep->timer)
    upkeep->timer = su_timer_create(su_root_task(call->flow->outlet.root), 0);
  su_timer_set_interval(upkeep->timer, on_timer, call,
                        milliseconds_of((double)(time - now) / SECOND));
}

static void restart(struct outgoing_call *call) {
  struct upkeep *upkeep = &call->upkeep;
  uint64_t now = clock_now(), interval = upkeep->interval * SECOND;
  upkeep->refresh_time = upkeep->is_ours ? now + interval / 2 : NEVER;
  upkeep->probe_time = clock_after(now, designator_of(call)->keep_alive);
  upkeep->expiry =
      now + interval - (upkeep->is_ours ? 0 : MIN(interval / 3, LAST_CHANCE_SECONDS * SECOND));
  upkeep_schedule(call);
}

/* With no Session-Expires from the other side, we go on refreshing for our own sake. */
static void take_terms(struct upkeep *upkeep, const sip_t *message, const char *their_role) {
  const sip_session_expires_t *terms = message->sip_session_expires;
  if (terms)
    upkeep->interval = MIN(MAX(terms->x_delta, 1), LONGEST_INTERVAL);
  upkeep->is_ours = !terms || !su_casematch(terms->x_refresher, their_role);
  if (message->sip_allow)
    upkeep->peer_takes_update = sip_is_allowed(message->sip_allow, SIP_METHOD_UPDATE);
}

static void on_connection_lost(struct tripwire *tripwire) {
  struct outgoing_call *call = CONTAINER_OF(tripwire, struct outgoing_call, tripwire);
  reinvite_reconnect(call);
  upkeep_schedule(call);
}

void upkeep_take_answer(struct outgoing_call *call, const struct errand *errand,
                        const sip_t *response) {
  if (response->sip_cseq->cs_method == sip_method_invite) {
    flow_acknowledge(call->flow, call->leg, response);
    free(call->answer_origin);
    call->answer_origin = origin_line(response);
  } else {
    nta_leg_client_reroute(call->leg, NULL, response->sip_contact, false);
  }
  tripwire_set(&call->tripwire, errand->request, on_connection_lost);
  flow_note_how_we_are_seen(call->flow, response);
  call->upkeep.told = call->flow->seen_as;
  take_terms(&call->upkeep, response, "uas");
  restart(call);
}

/* Returns whether another try is worth making at once. */
static bool mend_refresh(struct upkeep *upkeep, const sip_t *response) {
  if (upkeep->peer_takes_update && (code_of(response) == 405 || code_of(response) == 501)) {
    upkeep->peer_takes_update = false;
    return true;
  }
  return response && upkeep_lengthen(upkeep, response);
}

static void on_refreshed(struct errand *errand, const sip_t *response, int error) {
  (void)error;
  struct outgoing_call *call = CONTAINER_OF(errand, struct outgoing_call, errand);
  struct upkeep *upkeep = &call->upkeep;
  if (call_is_forgotten(call, response))
    return;
  if (!response)
    reinvite_reconnect(call);
  if (succeeded(response)) {
    upkeep_take_answer(call, errand, response);
  } else {
    double pause =
        MIN((double)upkeep->interval / RETRIES_IN_AN_INTERVAL, designator_of(call)->keep_alive);
    upkeep->refresh_time = clock_after(clock_now(), mend_refresh(upkeep, response) ? 0 : pause);
    upkeep_schedule(call);
  }
}

/* If we are seen at a new address, a refresh gives the other side the way back. */
static void on_probed(struct errand *errand, const sip_t *response, int error) {
  (void)error;
  struct outgoing_call *call = CONTAINER_OF(errand, struct outgoing_call, errand);
  if (call_is_forgotten(call, response))
    return;
  if (response)
    flow_note_how_we_are_seen(call->flow, response);
  else
    reinvite_reconnect(call);
  if (!endpoint_equal(&call->flow->seen_as, &call->upkeep.told))
    call->upkeep.refresh_time = 0;
  upkeep_schedule(call);
}

static void send_refresh(struct outgoing_call *call) {
  bool offers = !call->upkeep.peer_takes_update;
  if (offers)
    own_session_offer(&call->session, &call->session.agreed);
  tagi_t *headers = upkeep_headers(call, call->flow, offers);
  errand_start(&call->errand, &call->flow->outlet, call->leg,
               offers ? sip_method_invite : sip_method_update, NULL, headers, on_refreshed);
  su_free(NULL, headers);
}

static void on_timer(su_root_magic_t *magic, su_timer_t *timer, void *context) {
  (void)magic, (void)timer;
  struct outgoing_call *call = context;
  struct upkeep *upkeep = &call->upkeep;
  uint64_t now = clock_now();
  if (now >= upkeep->expiry) {
    /* Its outcome is not waited for. */
    errand_start(&call->errand, &call->flow->outlet, call->leg, sip_method_bye, NULL, NULL, NULL);
    call_lose(call, "the call's session expired, since no refresh got through");
    return;
  }
  reinvite_act(call, now);
  if (!call->errand.outlet && now >= upkeep->refresh_time) {
    send_refresh(call);
  } else if (!call->errand.outlet && now >= upkeep->probe_time) {
    upkeep->probe_time = clock_after(now, designator_of(call)->keep_alive);
    errand_start(&call->errand, &call->flow->outlet, call->leg, sip_method_options, NULL, NULL,
                 on_probed);
  }
  upkeep_schedule(call);
}

static void accept_refresh(struct outgoing_call *call, nta_incoming_t *request,
                           const sip_t *message, bool describes) {
  struct upkeep *upkeep = &call->upkeep;
  take_terms(upkeep, message, "uac");
  if (describes)
    own_session_offer(&call->session, &call->session.agreed);
  nta_leg_server_route(call->leg, NULL, message->sip_contact);
  char *contact = flow_contact(call->flow, designator_of(call)->user);
  char *interval =
      format_text("%lu;refresher=%s", upkeep->interval, upkeep->is_ours ? "uas" : "uac");
  nta_incoming_treply(
      request, SIP_200_OK, SIPTAG_CONTACT_STR(contact), SIPTAG_ALLOW_STR(CALLER_METHODS),
      SIPTAG_SESSION_EXPIRES_STR(interval),
      TAG_IF(sip_has_feature(message->sip_supported, "timer"), SIPTAG_REQUIRE_STR("timer")),
      TAG_IF(describes, SIPTAG_CONTENT_TYPE_STR(SDP_TYPE)),
      TAG_IF(describes, SIPTAG_PAYLOAD_STR(call->session.sdp)), TAG_END());
  free(interval);
  free(contact);
  restart(call);
}

void upkeep_serve(struct outgoing_call *call, nta_incoming_t *request, const sip_t *message) {
  char *origin = origin_line(message);
  bool describes = origin || message->sip_request->rq_method == sip_method_invite;
  if (describes && call->errand.outlet && call->errand.method == sip_method_invite)
    nta_incoming_treply(request, SIP_491_REQUEST_PENDING, TAG_END());
  else if (origin && !su_strmatch(origin, call->answer_origin))
    reply_with_warning(request, 488, "the channel's stream cannot change during a call", NULL);
  else
    accept_refresh(call, request, message, describes);
  free(origin);
}

void upkeep_stop(struct upkeep *upkeep) {
  su_timer_destroy(upkeep->timer);
  upkeep->timer = NULL;
}
