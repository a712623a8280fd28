/* What any thread has to tell a call, on its way to the loop's thread. */
#include <stdio.h>

#include "sip/caller/outgoing_call.h"

struct news {
  enum { UDP_TO_OFFER, SECRET, RESUMPTION } kind;
  struct outgoing_call *call;
  struct udp_terms terms;
  caller_udp_answered *answered;
  void *context;
  char secret[CALL_TICKET_CAPACITY];
};

static void apply(const struct news *news) {
  struct outgoing_call *call = news->call;
  switch (news->kind) {
  case UDP_TO_OFFER:
    reinvite_propose(call, &news->terms, news->answered, news->context);
    break;
  case SECRET:
    memcpy(call->secret, news->secret, sizeof call->secret);
    break;
  case RESUMPTION:
    reinvite_follow(call);
    break;
  }
  upkeep_schedule(call);
}

static void deliver(void *argument) {
  struct news *news = argument;
  if (!news->call->hanging_up && news->call->leg)
    apply(news);
  else if (!news->call->hanging_up && news->answered)
    news->answered(news->context, NULL, news->call->ending);
  free(news);
}

static void post(const struct news *news) {
  sip_loop_post(news->call->invite.caller->loop, deliver, copy_bytes(news, sizeof *news));
}

void caller_offer_udp(struct outgoing_call *call, const struct udp_terms *offer,
                      caller_udp_answered *answered, void *context) {
  post(&(struct news){.kind = UDP_TO_OFFER,
                      .call = call,
                      .terms = *offer,
                      .answered = answered,
                      .context = context});
}

void caller_take_secret(struct outgoing_call *call, const char *secret) {
  struct news news = {.kind = SECRET, .call = call};
  snprintf(news.secret, sizeof news.secret, "%s", secret);
  post(&news);
}

void caller_follow(struct outgoing_call *call) {
  post(&(struct news){.kind = RESUMPTION, .call = call});
}
