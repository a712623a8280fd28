/* Running callbacks. The thread that waits for one reads the socket itself, so that no message has
 * to cross from one thread to another. */
#include <errno.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "client/arguments.h"
#include "client/rti.h"

static const size_t callback_offsets[] = {
#define CALLBACK_OFFSET(kind, member, clause, members)                                             \
  [PLENUM_EVENT_##kind] = offsetof(plenum_callbacks, member),
    PLENUM_EVENTS(CALLBACK_OFFSET)};

void courier_init(struct courier *courier) {
  pthread_condattr_t attributes;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
  pthread_cond_init(&courier->became_idle, &attributes);
  pthread_condattr_destroy(&attributes);
  courier->bell = courier->descriptor = -1;
  line_descriptors(NULL, courier->watched);
  courier->must_stop = true;
}

static void close_bell(struct courier *courier) {
  if (courier->bell >= 0)
    close(courier->bell);
  courier->bell = -1;
  courier->is_ringing = false;
}

void courier_free(struct courier *courier) {
  close_bell(courier);
  if (courier->descriptor >= 0)
    close(courier->descriptor);
  pthread_cond_destroy(&courier->became_idle);
}

static plenum_status open_bell(struct courier *courier) {
  if (courier->bell < 0)
    courier->bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  return courier->bell >= 0
             ? PLENUM_OK
             : failure(PLENUM_RTI_INTERNAL_ERROR, "cannot make a descriptor: %s", strerror(errno));
}

static bool has_events(const plenum_rti *rti) {
  return !rti->courier.is_disabled && federate_has_events(rti->federate);
}

void courier_ring(plenum_rti *rti, bool anyway) {
  struct courier *courier = &rti->courier;
  bool rings = courier->is_polling ? anyway || courier->is_ringing || has_events(rti)
                                   : courier->descriptor >= 0 && has_events(rti);
  if (rings == courier->is_ringing)
    return;
  courier->is_ringing = rings;
  if (rings)
    eventfd_write(courier->bell, 1);
  else
    eventfd_read(courier->bell, &(eventfd_t){0});
}

/* One that the line has closed meanwhile has left the set by itself, and its number may be in use
 * again for another of the line's. With callbacks disabled a full backlog stays unread, and the
 * program's loop would spin on it. */
void courier_watch_line(struct courier *courier, const struct line *line) {
  if (courier->descriptor < 0)
    return;
  for (size_t i = 0; i < LINE_DESCRIPTORS; i++)
    epoll_ctl(courier->descriptor, EPOLL_CTL_DEL, courier->watched[i], NULL);
  line_descriptors(courier->is_disabled ? NULL : line, courier->watched);
  for (size_t i = 0; i < LINE_DESCRIPTORS; i++)
    epoll_ctl(courier->descriptor, EPOLL_CTL_ADD, courier->watched[i],
              &(struct epoll_event){.events = EPOLLIN});
}

static void unlock_as_busy(plenum_rti *rti, bool *activity) {
  *activity = true;
  rti->courier.busy_thread = pthread_self();
  pthread_mutex_unlock(&rti->lock);
}

static void lock_as_idle(plenum_rti *rti, bool *activity) {
  pthread_mutex_lock(&rti->lock);
  *activity = false;
  if (rti->courier.others_waiting)
    pthread_cond_broadcast(&rti->courier.became_idle);
}

/* One thread at a time runs a callback or polls. Returns false if it is still another's turn. */
static bool await_turn(plenum_rti *rti, uint64_t deadline) {
  struct courier *courier = &rti->courier;
  int error = 0;
  while ((courier->is_polling || courier->is_in_callback) && !error) {
    struct timespec until = clock_timespec(deadline);
    courier->others_waiting++;
    error = pthread_cond_timedwait(&courier->became_idle, &rti->lock, &until);
    courier->others_waiting--;
  }
  return !courier->is_polling && !courier->is_in_callback;
}

static bool run_next_callback(plenum_rti *rti) {
  struct courier *courier = &rti->courier;
  plenum_event event;
  if (courier->is_disabled || !federate_next_event(rti->federate, &event))
    return false;
  event.rti = rti;
  if (federate_reports(rti->federate, PLENUM_SERVICE_REPORTING))
    report_callback(rti, &event);
  /* Making the event may have asked the focus for something, which should not wait for the
   * callback. */
  if (rti->line && queue_waiting(&rti->line->channel.outbox) && !rti->keeper.is_holding)
    pace_output(rti);
  plenum_callback *callback = NULL;
  memcpy(&callback, (const char *)&courier->callbacks + callback_offsets[event.kind],
         sizeof callback);
  if (!callback)
    callback = courier->callbacks.other;
  if (callback) {
    void *context = courier->callbacks.context;
    unlock_as_busy(rti, &courier->is_in_callback);
    callback(context, &event);
    lock_as_idle(rti, &courier->is_in_callback);
  }
  return true;
}

/* Reads the line, first waiting until there is something to read unless `deadline` is 0. */
static void read_line(plenum_rti *rti, uint64_t deadline) {
  struct courier *courier = &rti->courier;
  end_burst(rti);
  settle(rti);
  struct pollfd watched[] = {
      {.revents = POLLIN}, [LINE_DESCRIPTORS] = {.fd = courier->bell, .events = POLLIN}};
  if (deadline && !has_events(rti)) {
    line_interest(rti->line, watched);
    unlock_as_busy(rti, &courier->is_polling);
    poll_until(watched, COUNT_OF(watched), deadline);
    lock_as_idle(rti, &courier->is_polling);
  }
  if (rti->line && line_has_input(watched))
    line_read(rti->line);
  rti->keeper.program_has_read = true;
  settle(rti);
}

/* Runs one callback, waiting for it until the deadline. Returns false if there was none. */
static bool deliver_one(plenum_rti *rti, uint64_t deadline) {
  for (bool has_read = false; await_turn(rti, deadline) && !rti->courier.must_stop;
       has_read = true) {
    if (run_next_callback(rti))
      return true;
    bool is_late = clock_has_reached(deadline);
    if (is_late && has_read)
      break;
    read_line(rti, is_late ? 0 : deadline);
  }
  return false;
}

static void *deliver_immediately(void *argument) {
  plenum_rti *rti = argument;
  pthread_mutex_lock(&rti->lock);
  while (!rti->courier.must_stop)
    deliver_one(rti, NEVER);
  pthread_mutex_unlock(&rti->lock);
  return NULL;
}

static plenum_status adopt_callbacks(struct courier *courier, const plenum_callbacks *callbacks) {
  courier->callbacks = (plenum_callbacks){0};
  if (!callbacks)
    return PLENUM_OK;
  if (callbacks->size < offsetof(plenum_callbacks, connection_lost))
    return failure(PLENUM_INVALID_ARGUMENT, "callbacks->size is not set: use PLENUM_CALLBACKS");
  if (callbacks->model != PLENUM_EVOKED && callbacks->model != PLENUM_IMMEDIATE)
    return failure(PLENUM_UNSUPPORTED_CALLBACK_MODEL, "%u is not a callback model",
                   callbacks->model);
  memcpy(&courier->callbacks, callbacks,
         callbacks->size < sizeof *callbacks ? callbacks->size : sizeof *callbacks);
  return PLENUM_OK;
}

plenum_status courier_start(plenum_rti *rti, const plenum_callbacks *callbacks) {
  struct courier *courier = &rti->courier;
  TRY(adopt_callbacks(courier, callbacks));
  federate_take_handovers(rti->federate, courier->callbacks.handover_offered,
                          courier->callbacks.handover_requested);
  TRY(open_bell(courier));
  courier->must_stop = false;
  if (courier->callbacks.model == PLENUM_IMMEDIATE) {
    TRY(thread_start(&courier->thread, "plenum-courier", deliver_immediately, rti));
    courier->is_running = true;
  }
  return PLENUM_OK;
}

void courier_stop(plenum_rti *rti) {
  struct courier *courier = &rti->courier;
  pthread_mutex_lock(&rti->lock);
  courier->must_stop = true;
  courier_ring(rti, true);
  await_turn(rti, NEVER);
  federate_reset(rti->federate);
  courier_ring(rti, false);
  if (courier->descriptor < 0)
    close_bell(courier);
  bool was_running = courier->is_running;
  courier->is_running = false;
  pthread_mutex_unlock(&rti->lock);
  if (was_running)
    pthread_join(courier->thread, NULL);
}

static plenum_status evoke(plenum_rti *rti, double min_seconds, double max_seconds, bool only_one,
                           bool *more) {
  TRY(refuse_in_callback(rti, "evoke"));
  uint64_t start = clock_now(), earliest = clock_after(start, min_seconds),
           latest = clock_after(start, max_seconds);
  pthread_mutex_lock(&rti->lock);
  bool is_evoked = !rti->courier.is_running && !rti->courier.must_stop;
  while (is_evoked && deliver_one(rti, earliest) && !only_one)
    if (clock_has_reached(latest > earliest ? latest : earliest))
      break;
  if (more)
    *more = is_evoked && has_events(rti);
  settle(rti);
  pthread_mutex_unlock(&rti->lock);
  /* There is nothing for it to do, but a program that paces itself by this call must not spin. */
  if (!is_evoked)
    poll_until(NULL, 0, earliest);
  return PLENUM_OK;
}

plenum_status plenum_evoke(plenum_rti *rti, double seconds, bool *more) {
  return evoke(rti, seconds, 0, true, more);
}

plenum_status plenum_evoke_many(plenum_rti *rti, double min_seconds, double max_seconds,
                                bool *more) {
  return evoke(rti, min_seconds, max_seconds, false, more);
}

static plenum_status set_disabled(plenum_rti *rti, bool is_disabled) {
  TRY(enter(rti, is_disabled ? SERVICE_disable_callbacks : SERVICE_enable_callbacks));
  rti->courier.is_disabled = is_disabled;
  courier_watch_line(&rti->courier, rti->line);
  return leave(rti, PLENUM_OK);
}

plenum_status plenum_enable_callbacks(plenum_rti *rti) {
  return set_disabled(rti, false);
}

plenum_status plenum_disable_callbacks(plenum_rti *rti) {
  return set_disabled(rti, true);
}

static plenum_status open_descriptor(plenum_rti *rti) {
  struct courier *courier = &rti->courier;
  TRY(open_bell(courier));
  courier->descriptor = epoll_create1(EPOLL_CLOEXEC);
  if (courier->descriptor < 0)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot make a descriptor: %s", strerror(errno));
  epoll_ctl(courier->descriptor, EPOLL_CTL_ADD, courier->bell,
            &(struct epoll_event){.events = EPOLLIN});
  courier_watch_line(courier, rti->line);
  return PLENUM_OK;
}

plenum_status plenum_descriptor(plenum_rti *rti, int *descriptor) {
  NEED(descriptor);
  TRY(enter(rti, EXTRA_FOR_ANYONE));
  plenum_status status = rti->courier.descriptor < 0 ? open_descriptor(rti) : PLENUM_OK;
  *descriptor = rti->courier.descriptor;
  return leave(rti, status);
}
