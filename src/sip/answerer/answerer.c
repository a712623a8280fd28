#include "sip/answerer/parts.h"

/* Long enough for one BYE to be lost and sent again. */
enum { FAREWELL_MILLISECONDS = 1200 };

static void close_listeners(struct answerer *answerer) {
  for (size_t i = 0; i < answerer->listener_count; i++)
    listener_close(&answerer->listeners[i]);
}

static void open_listeners(struct task *task, void *argument) {
  struct answerer *answerer = argument;
  plenum_status status = PLENUM_OK;
  services_start(&answerer->dialogs.services, answerer->loop);
  for (size_t i = 0; i < answerer->listener_count && !status; i++)
    status = listener_open(&answerer->listeners[i]);
  if (status)
    close_listeners(answerer);
  else
    registrar_join(&answerer->registrar);
  task_finish(task, status);
}

static plenum_status serve(struct answerer *answerer, const struct answerer_events *events) {
  answerer->dialogs.events = *events;
  TRY(sip_loop_start(&answerer->loop));
  answerer->dialogs.root = sip_loop_root(answerer->loop);
  return sip_loop_await(answerer->loop, open_listeners, answerer);
}

/* The first call may come before this returns, and its owner needs the answerer by then. */
plenum_status answerer_start(const struct answerer_settings *settings,
                             const struct answerer_events *events, struct answerer **answerer) {
  plenum_status status = setup_answerer(settings, answerer) ?: serve(*answerer, events);
  if (status) {
    answerer_free(*answerer);
    *answerer = NULL;
  }
  return status;
}

const char *answerer_uri(const struct answerer *answerer, size_t listener) {
  return answerer->listeners[listener].uri;
}

/* What has been read afresh, and after the exchange what it has replaced. Each may be NULL. */
struct renewal {
  struct answerer *answerer;
  struct users *users;
  struct sip_trust *trust;
};

static void exchange(struct task *task, void *argument) {
  struct renewal *renewal = argument;
  struct answerer *answerer = renewal->answerer;
  if (renewal->users) {
    struct users *old = answerer->gate.challenger.users;
    answerer->gate.challenger.users = renewal->users;
    renewal->users = old;
  }
  for (size_t i = 0; renewal->trust && i < answerer->listener_count; i++)
    if (answerer->listeners[i].tls)
      sip_tls_replace_trust(answerer->listeners[i].tls, renewal->trust);
  task_finish(task, PLENUM_OK);
}

static void note_fault(struct buffer *faults, plenum_status status) {
  if (status)
    buffer_print(faults, "%s%s", faults->size ? "; " : "", plenum_last_error());
}

plenum_status answerer_reload(struct answerer *answerer, const struct answerer_settings *settings) {
  struct renewal renewal = {.answerer = answerer};
  struct buffer faults = {0};
  if (settings->identity.users_file)
    note_fault(&faults, users_read(settings->identity.users_file, &renewal.users));
  note_fault(&faults, setup_load_trust(answerer, settings, &renewal.trust));
  sip_loop_await(answerer->loop, exchange, &renewal);
  users_free(renewal.users);
  sip_trust_release(renewal.trust);
  plenum_status status =
      faults.size ? failure(PLENUM_INVALID_ARGUMENT, "%s", buffer_text(&faults)) : PLENUM_OK;
  buffer_free(&faults);
  return status;
}

static void end_farewell(struct answerer *answerer) {
  if (answerer->stopping)
    task_finish(answerer->stopping, PLENUM_OK);
  answerer->stopping = NULL;
}

static void lose_patience(su_root_magic_t *magic, su_timer_t *timer, void *answerer) {
  (void)magic, (void)timer;
  end_farewell(answerer);
}

static void begin_farewell(struct answerer *answerer, struct task *task) {
  answerer->stopping = task;
  su_timer_destroy(answerer->patience);
  answerer->patience = su_timer_create(su_root_task(answerer->dialogs.root), FAREWELL_MILLISECONDS);
  su_timer_set(answerer->patience, lose_patience, answerer);
}

static void on_drained(struct dialogs *dialogs) {
  struct answerer *answerer = CONTAINER_OF(dialogs, struct answerer, dialogs);
  if (!answerer->registrar.on_left)
    end_farewell(answerer);
}

static void hang_up_on_all(struct task *task, void *argument) {
  struct answerer *answerer = argument;
  begin_farewell(answerer, task);
  services_stop(&answerer->dialogs.services);
  referrals_drain(&answerer->referrals);
  dialogs_drain(&answerer->dialogs, on_drained);
}

static void on_left(struct registrar *registrar) {
  end_farewell(CONTAINER_OF(registrar, struct answerer, registrar));
}

/* After the BYEs, which a proxy may pass on only for a focus that is registered. */
static void leave_registrar(struct task *task, void *argument) {
  struct answerer *answerer = argument;
  begin_farewell(answerer, task);
  registrar_leave(&answerer->registrar, on_left);
}

static void tear_down(void *argument) {
  struct answerer *answerer = argument;
  su_timer_destroy(answerer->patience);
  referrals_free(&answerer->referrals);
  dialogs_free(&answerer->dialogs);
  registrar_forget(&answerer->registrar);
  close_listeners(answerer);
}

void answerer_stop(struct answerer *answerer) {
  pthread_mutex_lock(&answerer->lock);
  struct sip_loop *loop = answerer->loop;
  answerer->loop = NULL;
  pthread_mutex_unlock(&answerer->lock);
  if (!loop)
    return;
  sip_loop_await(loop, hang_up_on_all, answerer);
  sip_loop_await(loop, leave_registrar, answerer);
  sip_loop_post(loop, tear_down, answerer);
  sip_loop_stop(loop);
}

void answerer_free(struct answerer *answerer) {
  if (!answerer)
    return;
  answerer_stop(answerer);
  setup_undo(answerer);
}
