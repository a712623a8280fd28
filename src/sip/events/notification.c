#include "sip/events/notification.h"

#include "sip/headers.h"

/* With its headers, a larger body is past what is sure to go in a datagram (RFC 3261 18.1.1). */
enum { SMALL_BODY_BYTES = 700 };

/* The reasons of RFC 6665 section 4.1.3, each of which tells a subscriber whether to try again. */
static const struct {
  const char *reason, *explanation;
} endings[] = {
    [UNSUBSCRIBED] = {"timeout", NULL},
    [EXPIRED] = {"timeout", "the subscription was not refreshed"},
    [DESTROYED] = {"noresource", "the federation was destroyed"},
    [FORBIDDEN] = {"rejected", "the subscriber may no longer watch the federation"},
    [TOO_LARGE] = {"rejected", "the roster is too large for this path: subscribe over TCP"},
    [SERVER_STOPS] = {"probation", "the server is shutting down"},
};

static char *state_of(const struct subscription *subscription) {
  if (subscription->ending)
    return format_text("terminated;reason=%s", endings[subscription->ending].reason);
  su_duration_t passed = su_duration(su_now(), subscription->granted_at) / 1000;
  su_duration_t left = (su_duration_t)subscription->seconds - passed;
  return format_text("active;expires=%ld", left > 0 ? left : 0);
}

/* NULL if it has none. */
static char *body_of(struct subscription *subscription) {
  enum ending ending = subscription->ending;
  if (ending != NOT_ENDING && ending != UNSUBSCRIBED && ending != DESTROYED)
    return NULL;
  return document_write(&subscription->conference, ++subscription->document_version,
                        subscription->told, ending == DESTROYED ? NULL : subscription->roster);
}

bool notification_send(struct subscription *subscription, nta_response_f *on_response) {
  const char *explanation = endings[subscription->ending].explanation;
  char *warning = explanation ? format_text("399 plenum \"%s\"", explanation) : NULL;
  char *state = state_of(subscription), *body = body_of(subscription);
  subscription->notify = way_back_send(
      &subscription->way, subscription->leg, sip_method_notify, on_response, subscription,
      (tagi_t[]){{SIPTAG_EVENT(subscription->event)},
                 {SIPTAG_SUBSCRIPTION_STATE_STR(state)},
                 {SIPTAG_CONTACT(subscription->contact)},
                 {TAG_IF(warning, SIPTAG_WARNING_STR(warning))},
                 {TAG_IF(body, SIPTAG_CONTENT_TYPE_STR(CONFERENCE_INFO_TYPE))},
                 {TAG_IF(body, SIPTAG_PAYLOAD_STR(body))},
                 {TAG_END()}});
  subscription->notify_bytes = body ? strlen(body) : 0;
  subscription->knows_of_end = subscription->ending;
  json_decref(subscription->told);
  subscription->told = json_incref(subscription->roster);
  free(warning);
  free(state);
  free(body);
  return subscription->notify;
}

/* sofia-sip makes up a 503 for what it cannot send, and lost fragments end in its 408. */
bool notification_was_too_large(const struct subscription *subscription, int status) {
  bool may_be_size =
      status == 413 || status == 513 ||
      (subscription->way.source.transport == TRANSPORT_UDP && (status == 408 || status == 503));
  return may_be_size && subscription->notify_bytes > SMALL_BODY_BYTES;
}
