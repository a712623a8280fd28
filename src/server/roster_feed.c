#include "server/roster_feed.h"

#include "rti/federation/oversight.h"
#include "server/parts.h"
#include "sip/events/notifier.h"

enum { MAX_SUBSCRIPTIONS = 1024, MAX_SUBSCRIPTIONS_EACH = 256 };

/* Of each tick. Subscribers past it wait for the next, so that they cannot stall a federation. */
#define DESCRIBING_TIME (5 * MILLISECOND)

/* A question that waits at a worker. It owns its text. */
struct roster_feed {
  struct link link;
  struct roster_question question;
};

static void feed_free(struct roster_feed *feed) {
  free((char *)feed->question.federation);
  free((char *)feed->question.who.identity);
  free((char *)feed->question.who.host);
  free(feed);
}

/* Answers and frees it, or else puts it last in line. */
static void serve(struct worker *worker, struct roster_feed *feed) {
  const struct roster_question *question = &feed->question;
  struct roster_answer answer = {.subscription = question->subscription,
                                 .version =
                                     focus_roster_version(worker->focus, question->federation)};
  if (question->known_version && answer.version == question->known_version) {
    chain_append(&worker->roster_feeds, &feed->link);
    return;
  }
  answer.status =
      focus_describe(worker->focus, &question->who, question->federation, &answer.description);
  answer.explanation = answer.status ? copy_text(plenum_last_error()) : NULL;
  notifier_answer(notifier_of(worker->server->roster_service), answer);
  feed_free(feed);
}

void roster_feeds_tick(struct worker *worker) {
  struct chain *feeds = &worker->roster_feeds;
  uint64_t deadline = clock_now() + DESCRIBING_TIME;
  size_t left = worker->is_closing ? 0 : feeds->count;
  CHAIN_EACH (feed, feeds, struct roster_feed, link) {
    if (left-- == 0 || clock_now() >= deadline)
      break;
    chain_remove(feeds, &feed->link);
    serve(worker, feed);
  }
}

void roster_feeds_free(struct worker *worker) {
  CHAIN_EACH (feed, &worker->roster_feeds, struct roster_feed, link)
    feed_free(feed);
}

/* A change waits for the tick, which is what limits the rate of NOTIFYs. */
static void on_question(struct reactor *reactor, void *argument) {
  struct worker *worker = CONTAINER_OF(reactor, struct worker, reactor);
  struct roster_feed *feed = argument;
  if (feed->question.known_version)
    chain_append(&worker->roster_feeds, &feed->link);
  else
    serve(worker, feed);
}

static void on_withdrawal(struct reactor *reactor, void *argument) {
  struct worker *worker = CONTAINER_OF(reactor, struct worker, reactor);
  uint64_t *subscription = argument;
  CHAIN_EACH (feed, &worker->roster_feeds, struct roster_feed, link) {
    if (feed->question.subscription == *subscription) {
      chain_remove(&worker->roster_feeds, &feed->link);
      feed_free(feed);
    }
  }
  free(subscription);
}

static void ask(void *server, const struct roster_question *question) {
  struct roster_feed *feed = NEW(struct roster_feed);
  feed->question = *question;
  feed->question.federation = copy_text(question->federation);
  feed->question.who.identity = copy_text(question->who.identity);
  feed->question.who.host = copy_text(question->who.host);
  reactor_post(&worker_for(server, question->federation)->reactor, on_question, feed);
}

static void withdraw(void *server, const struct roster_question *question) {
  reactor_post(&worker_for(server, question->federation)->reactor, on_withdrawal,
               copy_bytes(&question->subscription, sizeof question->subscription));
}

struct sip_service *roster_service_new(struct server *server) {
  return notifier_service(
      notifier_new((struct roster_source){server, ask, withdraw},
                   (struct subscription_limits){MAX_SUBSCRIPTIONS, MAX_SUBSCRIPTIONS_EACH}));
}

void roster_service_free(struct sip_service *service) {
  if (service)
    notifier_free(notifier_of(service));
}
