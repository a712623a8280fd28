#include "sip/focus.h"

#include <stdio.h>

#include "base/text.h"
#include "support/suite.h"

struct call_answer focus_answer(void) {
  struct call_answer answer = {.port = FOCUS_CHANNEL_PORT,
                               .version = 1,
                               .fingerprint.present = true,
                               .ticket = FOCUS_TICKET};
  for (size_t i = 0; i < FINGERPRINT_SIZE; i++)
    answer.fingerprint.bytes[i] = (uint8_t)(0xe0 + i);
  return answer;
}

static void free_last(struct test_focus *focus) {
  free((char *)focus->last.federation);
  free((char *)focus->last.display_name);
  free((char *)focus->last.class_name);
  free((char *)focus->last.attribute_name);
  free((char *)focus->last.source);
}

static void count_and_unlock(struct test_focus *focus, size_t *counter) {
  ++*counter;
  pthread_cond_broadcast(&focus->changed);
  pthread_mutex_unlock(&focus->lock);
}

static void on_invite(void *context, const struct incoming_call *call) {
  struct test_focus *focus = context;
  struct call_answer answer = focus_answer();
  pthread_mutex_lock(&focus->lock);
  snprintf(answer.secret, sizeof answer.secret, "%s", focus->secret ?: FOCUS_SECRET);
  free_last(focus);
  focus->last = *call;
  focus->last.federation = copy_text(call->federation);
  focus->last.display_name = copy_text(call->display_name);
  focus->last.class_name = copy_text(call->class_name);
  focus->last.attribute_name = copy_text(call->attribute_name);
  focus->last.source = copy_text(call->source);
  if (focus->refusal)
    answerer_refuse(focus->answerer, call->id, focus->refusal, focus->explanation);
  else if (!focus->holds_calls)
    answerer_accept(focus->answerer, call->id, &answer);
  count_and_unlock(focus, &focus->invites);
}

static void on_end(void *context, call_id call, const char *reason, bool is_lost) {
  (void)reason, (void)is_lost;
  struct test_focus *focus = context;
  pthread_mutex_lock(&focus->lock);
  focus->last_ended = call;
  count_and_unlock(focus, &focus->ends);
}

static void on_hang_up(void *context) {
  struct test_focus *focus = context;
  pthread_mutex_lock(&focus->lock);
  count_and_unlock(focus, &focus->hang_ups);
}

struct udp_terms udp_sample(const char *ufrag) {
  struct udp_terms terms = {
      .present = true,
      .password = "0123456789+abcdefghij/",
      .fingerprint = {0xab, [TLS_FINGERPRINT_SIZE - 1] = 0xcd},
      .host = "::1",
      .port = 5004,
      .candidate_count = 2,
      .candidates = {"1 1 UDP 2130706431 ::1 5004 typ host",
                     "2 1 UDP 16777215 127.0.0.9 49152 typ relay raddr 127.0.0.1 rport 9"}};
  snprintf(terms.ufrag, sizeof terms.ufrag, "%s", ufrag);
  return terms;
}

static void on_udp_offer(void *context, call_id call, const struct udp_terms *offer,
                         const char *local_address) {
  struct test_focus *focus = context;
  char *ufrag = format_text("R%s", offer->ufrag);
  struct udp_terms answer = udp_sample(ufrag);
  free(ufrag);
  pthread_mutex_lock(&focus->lock);
  focus->udp_offer = *offer;
  snprintf(focus->udp_address, sizeof focus->udp_address, "%s", local_address);
  answer.present = !focus->declines_udp;
  if (offer->present && !focus->holds_udp_offers)
    answerer_answer_udp(focus->answerer, call, &answer);
  count_and_unlock(focus, &focus->udp_offers);
}

static void on_udp_answered(void *context, const struct udp_terms *answer, const char *failure) {
  struct test_focus *focus = context;
  pthread_mutex_lock(&focus->lock);
  focus->udp_answer = answer ? *answer : (struct udp_terms){0};
  snprintf(focus->udp_failure, sizeof focus->udp_failure, "%s", failure ?: "");
  count_and_unlock(focus, &focus->udp_outcomes);
}

void focus_offer_udp(struct test_focus *focus, struct outgoing_call *call, const char *ufrag) {
  struct udp_terms offer = udp_sample(ufrag);
  caller_offer_udp(call, &offer, on_udp_answered, focus);
}

struct test_focus *focus_start(const char *uri) {
  return focus_start_timed(uri, 0);
}

struct test_focus *focus_start_timed(const char *uri, unsigned session_seconds) {
  struct test_focus *focus = NEW(struct test_focus);
  pthread_mutex_init(&focus->lock, NULL);
  pthread_cond_init(&focus->changed, NULL);
  assert_ok(answerer_start(&(struct answerer_settings){.uris = &uri,
                                                       .uri_count = 1,
                                                       .max_message_bytes = FOCUS_MESSAGE_BYTES,
                                                       .session_seconds = session_seconds},
                           &(struct answerer_events){focus, on_invite, on_end, NULL, on_udp_offer},
                           &focus->answerer));
  focus->uri = answerer_uri(focus->answerer, 0);
  focus->port = (int)strtol(strrchr(focus->uri, ':') + 1, NULL, 10);
  return focus;
}

void focus_stop(struct test_focus *focus) {
  answerer_stop(focus->answerer);
  answerer_free(focus->answerer);
  free_last(focus);
  free(focus);
}

void focus_await(struct test_focus *focus, const size_t *counter, size_t number) {
  pthread_mutex_lock(&focus->lock);
  while (*counter < number)
    pthread_cond_wait(&focus->changed, &focus->lock);
  pthread_mutex_unlock(&focus->lock);
}

struct call_request focus_request(struct test_focus *focus, const char *federation) {
  return (struct call_request){.purpose = CALL_JOIN_ON_CHANNEL,
                               .federation = federation,
                               .on_hang_up = on_hang_up,
                               .context = focus};
}
