#include "sip/events/subscription.h"

#include "base/log.h"
#include "sip/events/notification.h"
#include "sip/headers.h"
#include "sip/refusal.h"

static struct roster_question question_of(const struct subscription *subscription) {
  return (struct roster_question){.subscription = subscription->id,
                                  .known_version = subscription->roster_version,
                                  .federation = subscription->conference.federation,
                                  .who = {subscription->identity, subscription->host}};
}

static void ask(struct subscription *subscription) {
  const struct roster_source *source = &subscription->all->source;
  struct roster_question question = question_of(subscription);
  if (!subscription->is_asking)
    source->ask(source->context, &question);
  subscription->is_asking = true;
}

static void subscription_free(struct subscription *subscription) {
  const struct roster_source *source = &subscription->all->source;
  struct roster_question question = question_of(subscription);
  if (subscription->is_asking)
    source->withdraw(source->context, &question);
  nta_incoming_destroy(subscription->first_request);
  nta_outgoing_destroy(subscription->notify);
  nta_leg_destroy(subscription->leg);
  su_timer_destroy(subscription->expiry);
  way_back_free(&subscription->way);
  su_free(NULL, subscription->contact);
  su_free(NULL, subscription->event);
  json_decref(subscription->roster);
  json_decref(subscription->told);
  free(subscription->conference.federation);
  free(subscription->conference.authority);
  free(subscription->identity);
  free(subscription->host);
  free(subscription);
}

static void forget(struct subscription *subscription) {
  id_map_remove(&subscription->all->by_id, subscription->id);
  subscription_free(subscription);
}

static nta_response_f on_notify_response;

/* Takes the next step, whatever has happened. It may free the subscription. */
static void advance(struct subscription *subscription) {
  if (subscription->notify)
    return;
  if (!subscription->ending && json_equal(subscription->told, subscription->roster))
    ask(subscription);
  else if (subscription->knows_of_end || !notification_send(subscription, on_notify_response))
    forget(subscription);
}

static int on_notify_response(void *context, nta_outgoing_t *notify, const sip_t *response) {
  (void)response;
  struct subscription *subscription = context;
  int status = nta_outgoing_status(notify);
  if (status < 200)
    return 0;
  nta_outgoing_destroy(notify);
  subscription->notify = NULL;
  if (status >= 300) {
    log_info("ended a subscription of %s to \"%s\": a NOTIFY with %zu bytes got %d",
             subscription->host, subscription->conference.federation, subscription->notify_bytes,
             status);
    subscription->ending = TOO_LARGE;
    subscription->knows_of_end = !notification_was_too_large(subscription, status);
  }
  advance(subscription);
  return 0;
}

static void on_expiry(su_root_magic_t *magic, su_timer_t *timer, void *context) {
  (void)magic, (void)timer;
  struct subscription *subscription = context;
  subscription->ending = subscription->ending ?: EXPIRED;
  advance(subscription);
}

/* Every SUBSCRIBE that is granted is followed by the full state. */
static void grant(struct subscription *subscription, nta_incoming_t *request) {
  sip_expires_t expires;
  sip_expires_init(&expires)->ex_delta = subscription->seconds;
  nta_incoming_treply(request, SIP_200_OK, SIPTAG_CONTACT(subscription->contact),
                      SIPTAG_EXPIRES(&expires), SIPTAG_SERVER_STR(PRODUCT), TAG_END());
  nta_incoming_destroy(request);
  subscription->granted_at = su_now();
  if (subscription->seconds)
    su_timer_set_interval(subscription->expiry, on_expiry, subscription,
                          (su_duration_t)subscription->seconds * 1000);
  else
    subscription->ending = UNSUBSCRIBED;
  json_decref(subscription->told);
  subscription->told = NULL;
  advance(subscription);
}

/* Nobody is challenged in this dialog, so the roster may follow a subscriber to another port, as
 * behind a NAT, but to no other address. sofia-sip also matches a request that has no To tag. */
static bool is_from_subscriber(const struct subscription *subscription, nta_incoming_t *request,
                               const sip_t *message) {
  struct way_back way = {0};
  way_back_note(&way, subscription->agent, request);
  way_back_free(&way);
  return message->sip_to->a_tag && su_strmatch(way.source.host, subscription->way.source.host);
}

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *request,
                      const sip_t *message) {
  (void)leg;
  struct subscription *subscription = context;
  sip_method_t method = message->sip_request->rq_method;
  if (method == sip_method_ack || subscription->first_request || subscription->ending ||
      !is_from_subscriber(subscription, request, message))
    return 481;
  if (method != sip_method_subscribe)
    reply_not_allowed(request, "SUBSCRIBE");
  else if (message->sip_event && !su_strmatch(message->sip_event->o_id, subscription->event->o_id))
    reply_with_warning(request, 403, "each subscription needs a Call-ID of its own", NULL);
  else if (!nta_check_required(request, message, NULL, TAG_END()) &&
           terms_accept(request, message, &subscription->seconds)) {
    way_back_note(&subscription->way, subscription->agent, request);
    nta_leg_server_route(subscription->leg, NULL, message->sip_contact);
    grant(subscription, request);
    return 0;
  }
  nta_incoming_destroy(request);
  return 0;
}

void subscription_open(struct subscriptions *all, const struct served_request *request,
                       struct conference_name conference, unsigned seconds) {
  const sip_t *message = request->message;
  struct subscription *subscription = NEW(struct subscription);
  *subscription = (struct subscription){
      .all = all,
      .id = ++all->last_id,
      .conference = conference,
      .identity = copy_text(request->who.identity),
      .host = copy_text(request->who.host),
      .event = sip_event_dup(NULL, message->sip_event),
      .agent = request->agent,
      .leg = nta_leg_tcreate(request->agent, on_request, subscription,
                             SIPTAG_CALL_ID(message->sip_call_id), SIPTAG_FROM(message->sip_to),
                             SIPTAG_TO(message->sip_from),
                             NTATAG_REMOTE_CSEQ(message->sip_cseq->cs_seq), TAG_END()),
      .first_request = request->transaction,
      .expiry = su_timer_create(su_root_task(all->root), 0),
      .seconds = seconds};
  struct token tag = random_token();
  nta_leg_tag(subscription->leg, tag.text);
  nta_incoming_tag(request->transaction, tag.text);
  nta_leg_server_route(subscription->leg, message->sip_record_route, message->sip_contact);
  way_back_note(&subscription->way, request->agent, request->transaction);
  subscription->contact = way_back_contact(&subscription->way, conference.federation);
  id_map_put(&all->by_id, subscription->id, subscription);
  ask(subscription);
}

void subscription_update(struct subscription *subscription, json_t *roster, uint64_t version) {
  nta_incoming_t *request = subscription->first_request;
  subscription->first_request = NULL;
  subscription->is_asking = false;
  json_decref(subscription->roster);
  subscription->roster = roster;
  subscription->roster_version = version;
  if (request)
    grant(subscription, request);
  else
    advance(subscription);
}

void subscription_refuse(struct subscription *subscription, plenum_status status,
                         const char *explanation) {
  subscription->is_asking = false;
  if (subscription->first_request) {
    reply_with_warning(subscription->first_request, refusal_code(status), explanation, NULL);
    forget(subscription);
    return;
  }
  subscription->ending = status == PLENUM_UNAUTHORIZED ? FORBIDDEN : DESTROYED;
  advance(subscription);
}

void subscriptions_close(struct subscriptions *all) {
  ID_MAP_EACH (entry, &all->by_id) {
    struct subscription *subscription = entry->value;
    if (subscription->first_request) {
      reply_with_warning(subscription->first_request, 503, "the server is shutting down", NULL);
    } else if (!subscription->knows_of_end) {
      nta_outgoing_destroy(subscription->notify);
      subscription->ending = SERVER_STOPS;
      notification_send(subscription, on_notify_response);
    }
    subscription_free(subscription);
  }
  id_map_free(&all->by_id);
}
