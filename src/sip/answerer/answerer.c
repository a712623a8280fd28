#include "sip/answerer/answerer.h"

#include <pthread.h>

#include "sip/answerer/listener.h"
#include "sip/loop.h"
#include "sip/refusal.h"

/* Long enough for one BYE to be lost and sent again. */
enum { FAREWELL_MILLISECONDS = 1200 };

struct answerer {
  pthread_mutex_t lock;
  struct sip_loop *loop; /* under the lock; NULL once it is stopping */
  su_root_t *root;
  struct dialogs dialogs;
  struct listener *listeners;
  endpoint_list places;
  size_t max_message_bytes;
  struct task *stopping;
  su_timer_t *patience;
};

/* What the owner has decided about a call, on its way to the answerer's thread. */
struct decision {
  struct dialogs *dialogs;
  call_id call;
  struct call_answer answer;
  int code;
  char *explanation;
};

static plenum_status resolve(const char *text, endpoint *place) {
  struct server_uri uri;
  endpoint_list found = {0};
  TRY(server_uri_parse(text, &uri));
  TRY(server_uri_resolve(&uri, &found));
  *place = found.items[0];
  array_free(&found);
  return PLENUM_OK;
}

plenum_status answerer_resolve(const char *uri, char **address) {
  endpoint place;
  TRY(resolve(uri, &place));
  *address = copy_text(place.host);
  return PLENUM_OK;
}

static void close_listeners(struct answerer *answerer) {
  for (size_t i = 0; i < answerer->places.count; i++)
    listener_close(&answerer->listeners[i]);
}

static void open_listeners(struct task *task, void *argument) {
  struct answerer *answerer = argument;
  plenum_status status = PLENUM_OK;
  services_start(&answerer->dialogs.services, answerer->loop);
  for (size_t i = 0; i < answerer->places.count && !status; i++) {
    answerer->listeners[i] = (struct listener){.dialogs = &answerer->dialogs, .index = i};
    status = listener_open(&answerer->listeners[i], answerer->root, answerer->places.items[i],
                           answerer->max_message_bytes);
  }
  if (status)
    close_listeners(answerer);
  task_finish(task, status);
}

static plenum_status serve(struct answerer *answerer, const struct answerer_settings *settings) {
  for (size_t i = 0; i < settings->uri_count; i++) {
    endpoint place;
    TRY(resolve(settings->uris[i], &place));
    array_push(&answerer->places, place);
  }
  TRY(sip_loop_start(&answerer->loop));
  answerer->root = sip_loop_root(answerer->loop);
  return sip_loop_await(answerer->loop, open_listeners, answerer);
}

plenum_status answerer_start(const struct answerer_settings *settings,
                             const struct answerer_events *events, struct answerer **answerer) {
  struct answerer *made = NEW(struct answerer);
  pthread_mutex_init(&made->lock, NULL);
  made->dialogs.events = *events;
  services_init(&made->dialogs.services, settings->services, settings->service_count);
  made->listeners = NEW_ARRAY(struct listener, settings->uri_count);
  made->max_message_bytes = settings->max_message_bytes;
  /* The first call may come before this returns, and its owner needs the answerer. */
  *answerer = made;
  plenum_status status = serve(made, settings);
  if (status) {
    answerer_free(made);
    *answerer = NULL;
  }
  return status;
}

const char *answerer_uri(const struct answerer *answerer, size_t listener) {
  return answerer->listeners[listener].uri;
}

static void decision_free(struct decision *decision) {
  free(decision->explanation);
  free(decision);
}

static void post(struct answerer *answerer, loop_function *function, struct decision decision) {
  decision.dialogs = &answerer->dialogs;
  struct decision *copy = copy_bytes(&decision, sizeof decision);
  pthread_mutex_lock(&answerer->lock);
  if (answerer->loop)
    sip_loop_post(answerer->loop, function, copy);
  else
    decision_free(copy);
  pthread_mutex_unlock(&answerer->lock);
}

static void apply_accept(void *argument) {
  struct decision *decision = argument;
  dialog_accept(decision->dialogs, decision->call, &decision->answer);
  decision_free(decision);
}

void answerer_accept(struct answerer *answerer, call_id call, const struct call_answer *answer) {
  post(answerer, apply_accept, (struct decision){.call = call, .answer = *answer});
}

static void apply_refuse(void *argument) {
  struct decision *decision = argument;
  dialog_refuse(decision->dialogs, decision->call, decision->code, decision->explanation);
  decision_free(decision);
}

void answerer_refuse(struct answerer *answerer, call_id call, plenum_status status,
                     const char *explanation) {
  post(answerer, apply_refuse,
       (struct decision){.call = call,
                         .code = refusal_code(status),
                         .explanation = copy_text(explanation ?: plenum_status_name(status))});
}

static void apply_hang_up(void *argument) {
  struct decision *decision = argument;
  dialog_hang_up(decision->dialogs, decision->call);
  decision_free(decision);
}

void answerer_hang_up(struct answerer *answerer, call_id call) {
  post(answerer, apply_hang_up, (struct decision){.call = call});
}

static void end_farewell(struct dialogs *dialogs) {
  struct answerer *answerer = CONTAINER_OF(dialogs, struct answerer, dialogs);
  if (answerer->stopping)
    task_finish(answerer->stopping, PLENUM_OK);
  answerer->stopping = NULL;
}

static void lose_patience(su_root_magic_t *magic, su_timer_t *timer, void *dialogs) {
  (void)magic, (void)timer;
  end_farewell(dialogs);
}

static void begin_farewell(struct task *task, void *argument) {
  struct answerer *answerer = argument;
  answerer->stopping = task;
  answerer->patience = su_timer_create(su_root_task(answerer->root), FAREWELL_MILLISECONDS);
  su_timer_set(answerer->patience, lose_patience, &answerer->dialogs);
  services_stop(&answerer->dialogs.services);
  dialogs_drain(&answerer->dialogs, end_farewell);
}

static void tear_down(void *argument) {
  struct answerer *answerer = argument;
  su_timer_destroy(answerer->patience);
  dialogs_free(&answerer->dialogs);
  close_listeners(answerer);
}

void answerer_stop(struct answerer *answerer) {
  pthread_mutex_lock(&answerer->lock);
  struct sip_loop *loop = answerer->loop;
  answerer->loop = NULL;
  pthread_mutex_unlock(&answerer->lock);
  if (!loop)
    return;
  sip_loop_await(loop, begin_farewell, answerer);
  sip_loop_post(loop, tear_down, answerer);
  sip_loop_stop(loop);
}

void answerer_free(struct answerer *answerer) {
  if (!answerer)
    return;
  answerer_stop(answerer);
  for (size_t i = 0; i < answerer->places.count; i++)
    free(answerer->listeners[i].uri);
  free(answerer->listeners);
  array_free(&answerer->places);
  services_free(&answerer->dialogs.services);
  pthread_mutex_destroy(&answerer->lock);
  free(answerer);
}
