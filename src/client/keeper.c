/* When the outbox is written, and the thread that sees to the line when the program does not.
 *
 * A lone message is written at once by its caller. One that follows hard on a write starts a burst,
 * which is held back to fill TLS records. The caller writes that too, as long as it keeps sending;
 * the keeper's alarm goes off only if it stops. */
#include <errno.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "client/rti.h"

#define BURST_GAP (40 * MICROSECOND)
#define LONGEST_HOLD (140 * MICROSECOND)
#define ALARM_MARGIN (25 * MICROSECOND) /* this close to the alarm, the caller writes instead */
#define RAPID (8 * MICROSECOND)         /* between two glances at the clock */
#define LOOK_INTERVAL (250 * MILLISECOND)

enum {
  FULL_BURST = 255 * 1024,
  CALLS_PER_GLANCE = 8, /* in a rapid burst, where the clock would cost as much as the call */
  MAX_UNSENT = 1024 * 1024
};

static void set_alarm(struct keeper *keeper, uint64_t time) {
  keeper->alarm_time = time;
  timerfd_settime(keeper->alarm, TFD_TIMER_ABSTIME,
                  &(struct itimerspec){.it_value = clock_timespec(time)}, NULL);
}

static plenum_status write_now(plenum_rti *rti) {
  struct line *line = rti->line;
  line_flush(line);
  if (channel_awaits_acknowledgement(&line->channel))
    line_read(line);
  while (line->fault || queue_waiting(&line->channel.outbox) > MAX_UNSENT)
    TRY(line_wait(line));
  rti->keeper.last_write = clock_now();
  rti->keeper.burst_start = line->channel.outbox.written;
  if (channel_has_unsent(&line->channel) && rti->keeper.alarm_time < rti->keeper.last_write)
    set_alarm(&rti->keeper, rti->keeper.last_write + LONGEST_HOLD);
  return PLENUM_OK;
}

/* Waking the keeper for nothing would cost more than this does. */
static void stop_holding(struct keeper *keeper) {
  if (keeper->is_holding)
    set_alarm(keeper, 0);
  keeper->is_holding = false;
}

plenum_status pace_output(plenum_rti *rti) {
  struct keeper *keeper = &rti->keeper;
  const struct queue *outbox = &rti->line->channel.outbox;
  /* What a full socket has left over does not count, or every call would try that socket again. */
  bool is_full =
      queue_waiting(outbox) >= FULL_BURST && outbox->written - keeper->burst_start >= FULL_BURST;
  if (keeper->is_holding && !is_full && --keeper->calls_until_glance > 0)
    return PLENUM_OK;
  uint64_t now = clock_now();
  keeper->calls_until_glance = now - keeper->last_glance < RAPID ? CALLS_PER_GLANCE : 1;
  keeper->last_glance = now;
  if (keeper->is_holding && !is_full && now + ALARM_MARGIN < keeper->alarm_time)
    return PLENUM_OK;
  if (!keeper->is_holding && now - keeper->last_write > BURST_GAP)
    return write_now(rti);

  if (keeper->is_holding || is_full) {
    stop_holding(keeper);
    return write_now(rti);
  }
  keeper->is_holding = true;
  set_alarm(keeper, now + LONGEST_HOLD);
  return PLENUM_OK;
}

void end_burst(plenum_rti *rti) {
  stop_holding(&rti->keeper);
  rti->keeper.last_write = 0;
  if (rti->line)
    line_flush(rti->line);
}

/* While the program evokes, it reads the socket itself, and the keeper must not take its wake-ups.
 */
static void look_after_line(plenum_rti *rti, bool has_input, uint64_t *next_look) {
  struct keeper *keeper = &rti->keeper;
  uint64_t now = clock_now();
  if (keeper->alarm_time && now >= keeper->alarm_time) {
    set_alarm(keeper, 0);
    keeper->is_holding = false;
  }
  if (keeper->program_has_read || rti->courier.is_polling)
    keeper->is_reading = false;
  else if (now >= *next_look)
    keeper->is_reading = true;
  if (now >= *next_look) {
    *next_look = now + LOOK_INTERVAL;
    if (!keeper->program_has_read && !rti->courier.is_in_callback)
      federate_trim(rti->federate);
    keeper->program_has_read = false;
  }
  if (!rti->line)
    return;

  if (has_input && keeper->is_reading)
    line_read(rti->line);
  if (!keeper->is_holding)
    line_flush(rti->line);
  line_tick(rti->line, now);
}

static void choose_watched(const plenum_rti *rti, struct pollfd watched[LINE_DESCRIPTORS]) {
  int wanted = (rti->keeper.is_reading ? POLLIN : 0) | (rti->keeper.is_holding ? 0 : POLLOUT);
  line_interest(rti->line, watched);
  for (size_t i = 0; i < LINE_DESCRIPTORS; i++) {
    watched[i].events = (short)(watched[i].events & wanted);
    if (!watched[i].events)
      watched[i].fd = -1;
  }
}

static void *keep(void *argument) {
  plenum_rti *rti = argument;
  struct pollfd watched[] = {[LINE_DESCRIPTORS] = {.fd = rti->keeper.alarm, .events = POLLIN}};
  uint64_t next_look = 0;
  pthread_mutex_lock(&rti->lock);
  while (!rti->keeper.must_stop) {
    look_after_line(rti, line_has_input(watched), &next_look);
    settle(rti);
    choose_watched(rti, watched);
    pthread_mutex_unlock(&rti->lock);
    poll_until(watched, COUNT_OF(watched), next_look);
    pthread_mutex_lock(&rti->lock);
  }
  pthread_mutex_unlock(&rti->lock);
  return NULL;
}

plenum_status keeper_start(plenum_rti *rti) {
  struct keeper *keeper = &rti->keeper;
  int alarm = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
  if (alarm < 0)
    return failure(PLENUM_CONNECTION_FAILED, "cannot make a timer: %s", strerror(errno));
  *keeper = (struct keeper){.alarm = alarm};
  plenum_status status = thread_start(&keeper->thread, "plenum-keeper", keep, rti);
  keeper->is_running = status == PLENUM_OK;
  if (!keeper->is_running)
    close(alarm);
  return status;
}

void keeper_stop(plenum_rti *rti) {
  struct keeper *keeper = &rti->keeper;
  if (!keeper->is_running)
    return;
  pthread_mutex_lock(&rti->lock);
  keeper->must_stop = true;
  keeper->is_holding = false; /* so that nobody cancels this alarm */
  set_alarm(keeper, 1);
  pthread_mutex_unlock(&rti->lock);
  pthread_join(keeper->thread, NULL);
  close(keeper->alarm);
  keeper->is_running = false;
}
