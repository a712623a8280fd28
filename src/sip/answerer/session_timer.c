#include "sip/answerer/session_timer.h"

#include <sofia-sip/sip_util.h>
#include <sys/param.h>

#include "channel/clock.h"
#include "sip/answerer/dialog.h"
#include "sip/refusal.h"

enum {
  STANDARD_LEAST_SECONDS = 90,
  LAST_CHANCE_SECONDS = 32, /* so that the BYE gets through before proxies forget the dialog */
  RETRIES_IN_AN_INTERVAL = 8
};

static unsigned long least_of(unsigned long usual_seconds) {
  return MIN(usual_seconds, STANDARD_LEAST_SECONDS);
}

static bool knows_timers(const sip_t *message) {
  return sip_has_feature(message->sip_supported, "timer") ||
         sip_has_feature(message->sip_require, "timer");
}

bool session_timer_refuses(unsigned long usual_seconds, const struct request *request) {
  const sip_session_expires_t *asked = request->message->sip_session_expires;
  if (!asked || asked->x_delta >= least_of(usual_seconds) || !knows_timers(request->message))
    return false;
  char *least = format_text("%lu", least_of(usual_seconds));
  reply_with_warning(request->transaction, 422, "the session interval is below Min-SE",
                     (tagi_t[]){{SIPTAG_MIN_SE_STR(least)}, {TAG_END()}});
  free(least);
  return true;
}

static void settle(struct dialog *dialog, const sip_t *message, unsigned long most) {
  struct session_timer *timer = &dialog->timer;
  if (message->sip_session_expires)
    most = MIN(most, message->sip_session_expires->x_delta);
  timer->seconds = MAX(most, least_of(dialog->dialogs->session_seconds));
  if (message->sip_allow)
    timer->peer_takes_update = sip_is_allowed(message->sip_allow, SIP_METHOD_UPDATE);
}

static void note_least(struct session_timer *timer, const sip_t *message) {
  if (message->sip_min_se)
    timer->least_seconds = MIN(message->sip_min_se->min_delta, LONGEST_SESSION_SECONDS);
}

static bool names_refresher(const sip_t *message, const char *side) {
  return message->sip_session_expires &&
         su_casematch(message->sip_session_expires->x_refresher, side);
}

void session_timer_agree(struct dialog *dialog, const sip_t *request) {
  struct session_timer *timer = &dialog->timer;
  note_least(timer, request);
  settle(dialog, request, MAX(dialog->dialogs->session_seconds, timer->least_seconds));
  timer->is_known_to_peer = knows_timers(request);
  timer->is_ours = !timer->is_known_to_peer || names_refresher(request, "uas");
}

void session_timer_take_answer(struct dialog *dialog, const sip_t *response) {
  struct session_timer *timer = &dialog->timer;
  settle(dialog, response, timer->seconds ?: dialog->dialogs->session_seconds);
  timer->is_ours = !names_refresher(response, "uas");
}

char *session_timer_answer(const struct session_timer *timer) {
  return format_text("%lu;refresher=%s", timer->seconds, timer->is_ours ? "uas" : "uac");
}

static void on_alarm(su_root_magic_t *magic, su_timer_t *alarm, void *context);

static void set_alarm(struct dialog *dialog, uint64_t wait) {
  struct session_timer *timer = &dialog->timer;
  uint64_t now = clock_now(), left = timer->expiry > now ? timer->expiry - now : 0;
  if (!timer->alarm)
    timer->alarm = su_timer_create(su_root_task(dialog->dialogs->root), 0);
  su_timer_set_interval(timer->alarm, on_alarm, dialog,
                        (su_duration_t)(MIN(wait, left) / MILLISECOND) + 1);
}

void session_timer_start(struct dialog *dialog) {
  struct session_timer *timer = &dialog->timer;
  uint64_t interval = timer->seconds * SECOND;
  uint64_t margin = timer->is_ours ? 0 : MIN(interval / 3, LAST_CHANCE_SECONDS * SECOND);
  timer->expiry = clock_now() + interval - margin;
  set_alarm(dialog, timer->is_ours ? interval / 2 : NEVER);
}

/* A refusal that is meant shows that the other side still knows the call. */
static int on_refresh_response(void *context, nta_outgoing_t *refresh, const sip_t *response) {
  struct dialog *dialog = context;
  struct session_timer *timer = &dialog->timer;
  int code = nta_outgoing_status(refresh);
  if (code < 200)
    return 0;
  timer->refresh = NULL;
  if (code < 300) {
    if (nta_outgoing_method(refresh) == sip_method_invite)
      way_back_acknowledge(&dialog->way, dialog->leg, refresh);
    session_timer_take_answer(dialog, response);
  } else if (code == 422) {
    note_least(timer, response);
    timer->seconds = MAX(timer->seconds, timer->least_seconds);
  }
  nta_outgoing_destroy(refresh);
  if (code == 408 || code == 481)
    dialog_lose(dialog, code == 408 ? "it did not answer a refresh of its session"
                                    : "it no longer knows its call");
  else if (code == 422 || refusal_is_passing(code))
    set_alarm(dialog, timer->seconds * SECOND / RETRIES_IN_AN_INTERVAL);
  else
    session_timer_start(dialog);
  return 0;
}

static void send_refresh(struct dialog *dialog) {
  struct session_timer *timer = &dialog->timer;
  bool offers = !timer->peer_takes_update;
  char *interval = format_text("%lu;refresher=uac", timer->seconds);
  char *least = format_text("%lu", timer->least_seconds);
  timer->refresh =
      way_back_send(&dialog->way, dialog->leg, offers ? sip_method_invite : sip_method_update,
                    on_refresh_response, dialog,
                    (tagi_t[]){{SIPTAG_CONTACT(dialog->contact)},
                               {SIPTAG_SUPPORTED_STR(FOCUS_EXTENSIONS)},
                               {SIPTAG_SESSION_EXPIRES_STR(interval)},
                               {TAG_IF(timer->least_seconds, SIPTAG_MIN_SE_STR(least))},
                               {TAG_IF(offers, SIPTAG_CONTENT_TYPE_STR(SDP_TYPE))},
                               {TAG_IF(offers, SIPTAG_PAYLOAD_STR(dialog->last_sdp))},
                               {TAG_END()}});
  free(least);
  free(interval);
}

static void on_alarm(su_root_magic_t *magic, su_timer_t *alarm, void *context) {
  (void)magic, (void)alarm;
  struct dialog *dialog = context;
  struct session_timer *timer = &dialog->timer;
  if (clock_now() >= timer->expiry) {
    dialog_lose(dialog, "its session expired without a refresh");
    return;
  }
  if (timer->is_ours && !timer->refresh && !dialog->invite && !dialog->udp.request)
    send_refresh(dialog);
  set_alarm(dialog, timer->refresh ? NEVER : timer->seconds * SECOND / RETRIES_IN_AN_INTERVAL);
}

void session_timer_abandon_refresh(struct session_timer *timer) {
  nta_outgoing_destroy(timer->refresh);
  timer->refresh = NULL;
}

void session_timer_stop(struct session_timer *timer) {
  su_timer_destroy(timer->alarm);
  nta_outgoing_destroy(timer->refresh);
  *timer = (struct session_timer){0};
}

bool session_timer_is_offering(const struct session_timer *timer) {
  return timer->refresh && nta_outgoing_method(timer->refresh) == sip_method_invite;
}
