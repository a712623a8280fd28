#include "client/udp_offer.h"

#include <sys/param.h>

#include "channel/clock.h"
#include "channel/socket.h"
#include "channel/udp/address.h"

#define FIRST_PAUSE (2 * SECOND)
#define LONGEST_PAUSE (120 * SECOND)

void udp_offer_init(struct udp_offer *offer, const struct udp_settings *settings, const char *focus,
                    struct outgoing_call *call) {
  offer->settings = settings;
  offer->focus = focus;
  offer->call = call;
  offer->next_try = NEVER;
  offer->pause = FIRST_PAUSE;
  pthread_mutex_init(&offer->lock, NULL);
  offer->attempts[0].offer = offer->attempts[1].offer = offer;
}

/* The answer can come before the path is known here, so whichever comes second does this. */
static void pass_answer_on(const struct udp_attempt *attempt) {
  if (attempt->path && attempt->refusal)
    udp_path_give_up(attempt->path, attempt->refusal);
  else if (attempt->path && attempt->is_answered)
    udp_path_take_answer(attempt->path, &attempt->answer);
}

static void on_answered(void *context, const struct udp_terms *answer, const char *failure) {
  struct udp_attempt *attempt = context;
  pthread_mutex_lock(&attempt->offer->lock);
  attempt->is_answered = answer != NULL;
  if (answer)
    attempt->answer = *answer;
  free(attempt->refusal);
  attempt->refusal = answer ? NULL : copy_text(failure);
  pass_answer_on(attempt);
  pthread_mutex_unlock(&attempt->offer->lock);
}

static void on_gathered(void *context, const struct udp_terms *terms) {
  struct udp_attempt *attempt = context;
  pthread_mutex_lock(&attempt->offer->lock);
  if (attempt->offer->call)
    caller_offer_udp(attempt->offer->call, terms, on_answered, attempt);
  pthread_mutex_unlock(&attempt->offer->lock);
}

static struct udp_attempt *end_attempt(struct udp_offer *offer, struct channel *channel) {
  pthread_mutex_lock(&offer->lock);
  offer->attempts[offer->turn].path = NULL;
  struct udp_attempt *next = &offer->attempts[offer->turn ^= 1];
  free(next->refusal);
  next->refusal = NULL;
  next->is_answered = false;
  pthread_mutex_unlock(&offer->lock);
  udp_carrier_use(&offer->udp, channel, NULL);
  return next;
}

static void try_later(struct udp_offer *offer, const char *failure, uint64_t now) {
  free(offer->failure);
  offer->failure = copy_text(failure);
  offer->next_try = now + offer->pause;
  offer->pause = MIN(2 * offer->pause, LONGEST_PAUSE);
}

void udp_offer_make(struct udp_offer *offer, struct channel *channel, uint64_t now) {
  struct udp_attempt *attempt = end_attempt(offer, channel);
  struct udp_path *path = NULL;
  offer->next_try = NEVER;
  /* The stream's far end may be a proxy, but it saves looking a name up again. */
  char peer[PEER_NAME_CAPACITY];
  bool is_named = !udp_address_parse(offer->focus, 0, &(union udp_address){0});
  if ((is_named && socket_peer_address(stream_socket(channel->stream), peer) != PLENUM_OK) ||
      udp_path_offer(offer->settings, is_named ? peer : offer->focus, on_gathered, attempt,
                     &path) != PLENUM_OK) {
    try_later(offer, plenum_last_error(), now);
    return;
  }
  udp_carrier_use(&offer->udp, channel, path);
  pthread_mutex_lock(&offer->lock);
  attempt->path = path;
  pass_answer_on(attempt);
  pthread_mutex_unlock(&offer->lock);
}

bool udp_offer_tick(struct udp_offer *offer, struct channel *channel, uint64_t now) {
  struct udp_path *path = offer->udp.path;
  if (now >= offer->next_try) {
    udp_offer_make(offer, channel, now);
    return true;
  }
  if (!path)
    return false;
  udp_path_tick(path, now);
  enum udp_state state = udp_path_state(path);
  if (state == UDP_FAILED) {
    try_later(offer, udp_path_failure(path), now);
    end_attempt(offer, channel);
  } else if (state != UDP_OPENING) {
    free(offer->failure);
    offer->failure = NULL;
    offer->pause = FIRST_PAUSE;
  }
  return state == UDP_FAILED;
}

const struct udp_terms *udp_offer_answer(struct udp_offer *offer) {
  pthread_mutex_lock(&offer->lock);
  /* With no path, the turn has passed on from the attempt that failed. */
  const struct udp_attempt *latest = &offer->attempts[offer->turn ^ !offer->udp.path];
  bool is_answered = latest->is_answered;
  pthread_mutex_unlock(&offer->lock);
  return is_answered ? &latest->answer : NULL;
}

void udp_offer_withdraw(struct udp_offer *offer, struct channel *channel) {
  pthread_mutex_lock(&offer->lock);
  offer->call = NULL;
  pthread_mutex_unlock(&offer->lock);
  end_attempt(offer, channel);
}

void udp_offer_free(struct udp_offer *offer) {
  free(offer->attempts[0].refusal);
  free(offer->attempts[1].refusal);
  free(offer->failure);
  pthread_mutex_destroy(&offer->lock);
}
