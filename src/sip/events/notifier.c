#include "sip/events/notifier.h"

#include <libxml/parser.h>
#include <pthread.h>

#include "base/error.h"
#include "base/log.h"
#include "sip/events/subscription.h"
#include "sip/headers.h"
#include "sip/refusal.h"

typedef ARRAY(struct roster_answer) answer_list;

struct notifier {
  struct sip_service service;
  struct subscriptions subscriptions;
  struct subscription_limits limits;
  pthread_mutex_t lock;
  struct sip_loop *loop; /* under the lock; NULL unless it is running */
  answer_list answers;   /* under the lock */
};

struct sip_service *notifier_service(struct notifier *notifier) {
  return &notifier->service;
}

struct notifier *notifier_of(struct sip_service *service) {
  return CONTAINER_OF(service, struct notifier, service);
}

static bool is_from(const struct subscription *subscription, const struct principal *who) {
  return su_strmatch(subscription->identity, who->identity) &&
         (who->identity || su_strmatch(subscription->host, who->host));
}

static plenum_status check_room(const struct notifier *notifier, const struct principal *who) {
  const struct id_map *all = &notifier->subscriptions.by_id;
  if (all->count >= notifier->limits.in_all)
    return failure(PLENUM_LIMIT_EXCEEDED, "the server has its limit of %zu subscriptions",
                   notifier->limits.in_all);
  size_t theirs = 0;
  ID_MAP_EACH (entry, all)
    theirs += is_from(entry->value, who);
  if (theirs >= notifier->limits.per_subscriber)
    return failure(PLENUM_LIMIT_EXCEEDED, "%s has its limit of %zu subscriptions",
                   who->identity ?: who->host, notifier->limits.per_subscriber);
  return PLENUM_OK;
}

static bool has_room(const struct notifier *notifier, const struct served_request *request) {
  plenum_status status = check_room(notifier, &request->who);
  if (status) {
    log_info("refused a subscription from %s: %s", request->who.host, plenum_last_error());
    reply_with_warning(request->transaction, refusal_code(status), plenum_last_error(), NULL);
  }
  return !status;
}

static void take(struct sip_service *service, const struct served_request *request) {
  struct notifier *notifier = notifier_of(service);
  struct conference_name conference;
  unsigned seconds;
  if (terms_accept(request->transaction, request->message, &seconds) &&
      has_room(notifier, request) &&
      terms_read_target(request->transaction, request->message, &conference))
    subscription_open(&notifier->subscriptions, request, conference, seconds);
  else
    nta_incoming_destroy(request->transaction);
}

/* Subscribers who see the same keep one copy between them, since it may take megabytes. */
static json_t *shared_roster(const struct subscriptions *subscriptions,
                             const struct subscription *asker, const struct roster_answer *answer) {
  json_t *roster = roster_from_description(answer->description), *other = NULL;
  ID_MAP_EACH (entry, &subscriptions->by_id) {
    const struct subscription *peer = entry->value;
    if (peer->roster_version == answer->version && su_strmatch(peer->identity, asker->identity) &&
        su_strmatch(peer->conference.federation, asker->conference.federation))
      other = peer->roster;
  }
  if (!json_equal(roster, other))
    return roster;
  json_decref(roster);
  return json_incref(other);
}

static void free_answers(answer_list *answers) {
  ARRAY_EACH (answer, answers) {
    json_decref(answer->description);
    free(answer->explanation);
  }
  array_free(answers);
}

static void take_answers(void *argument) {
  struct notifier *notifier = argument;
  struct subscriptions *subscriptions = &notifier->subscriptions;
  pthread_mutex_lock(&notifier->lock);
  answer_list answers = notifier->answers;
  notifier->answers = (answer_list){0};
  pthread_mutex_unlock(&notifier->lock);
  ARRAY_EACH (answer, &answers) {
    struct subscription *asker = id_map_get(&subscriptions->by_id, answer->subscription);
    if (asker && answer->description)
      subscription_update(asker, shared_roster(subscriptions, asker, answer), answer->version);
    else if (asker)
      subscription_refuse(asker, answer->status, answer->explanation);
  }
  free_answers(&answers);
}

void notifier_answer(struct notifier *notifier, struct roster_answer answer) {
  pthread_mutex_lock(&notifier->lock);
  array_push(&notifier->answers, answer);
  if (notifier->loop && notifier->answers.count == 1)
    sip_loop_post(notifier->loop, take_answers, notifier);
  pthread_mutex_unlock(&notifier->lock);
}

static void set_loop(struct notifier *notifier, struct sip_loop *loop) {
  pthread_mutex_lock(&notifier->lock);
  notifier->loop = loop;
  pthread_mutex_unlock(&notifier->lock);
}

static void start(struct sip_service *service, struct sip_loop *loop) {
  notifier_of(service)->subscriptions.root = sip_loop_root(loop);
  set_loop(notifier_of(service), loop);
}

static void stop(struct sip_service *service) {
  set_loop(notifier_of(service), NULL);
  subscriptions_close(&notifier_of(service)->subscriptions);
}

struct notifier *notifier_new(struct roster_source source, struct subscription_limits limits) {
  xmlInitParser();
  struct notifier *notifier = NEW(struct notifier);
  notifier->service = (struct sip_service){
      .method = sip_method_subscribe, .start = start, .take = take, .stop = stop};
  notifier->subscriptions.source = source;
  notifier->limits = limits;
  pthread_mutex_init(&notifier->lock, NULL);
  return notifier;
}

void notifier_free(struct notifier *notifier) {
  free_answers(&notifier->answers);
  pthread_mutex_destroy(&notifier->lock);
  free(notifier);
}
