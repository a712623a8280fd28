#include "client/redial.h"

#include <errno.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <sys/param.h>
#include <unistd.h>

#include "channel/thread.h"

#define FIRST_PAUSE (10 * MILLISECOND)
#define LONGEST_PAUSE (500 * MILLISECOND)

enum { LARGEST_ANSWER = 4096 };

struct redial {
  struct way_in *way;
  uint64_t bytes_read;
  pthread_t thread;
  int bell; /* rung by whichever thread is first to be done with it */
  atomic_bool is_done, must_stop;
  struct stream *stream;
  struct buffer answer;
};

static plenum_status await_answer(struct redial *redial, uint64_t deadline) {
  redial->answer.size = 0;
  for (bool done = false; !redial->must_stop && clock_now() < deadline;) {
    TRY(stream_flush(redial->stream));
    TRY(read_lone_frame(redial->stream, LARGEST_ANSWER, &redial->answer, &done));
    if (done)
      return PLENUM_OK;
    struct pollfd watched[] = {{.fd = stream_socket(redial->stream),
                                .events = stream_unsent(redial->stream) ? POLLOUT : POLLIN},
                               {.fd = redial->bell, .events = POLLIN}};
    poll_until(watched, COUNT_OF(watched), deadline);
  }
  return PLENUM_NOT_CONNECTED;
}

static bool try_once(struct redial *redial, uint64_t deadline) {
  struct way_in *way = redial->way;
  struct message hello = {.type = MESSAGE_HELLO,
                          .text = way->answer.secret,
                          .count = redial->bytes_read,
                          .serial = ++way->attempts};
  struct stream *stream = NULL;
  if (exchange_dial(way->exchange, &way->answer, &hello, deadline, &stream) != PLENUM_OK)
    return false;
  redial->stream = stream;
  if (await_answer(redial, deadline) == PLENUM_OK)
    return true;
  /* The server may have taken it, and must not think that the federate is leaving. */
  stream_abandon(stream);
  stream_close(stream);
  redial->stream = NULL;
  return false;
}

/* An attempt that began before the network came back may never hear anything, so each is short.
 * They grow, in case the new path is slower than the old. */
static void try_until_answered(struct redial *redial) {
  uint64_t allowance = SECOND + redial->way->time_to_open;
  for (uint64_t pause = FIRST_PAUSE; !redial->must_stop; pause = MIN(2 * pause, LONGEST_PAUSE)) {
    uint64_t now = clock_now(),
             deadline =
                 MIN(now + allowance, clock_after(now, redial->way->exchange->designator.timeout));
    if (try_once(redial, deadline))
      return;
    if (clock_now() >= now + allowance)
      allowance += allowance / 4;
    poll_until(&(struct pollfd){.fd = redial->bell, .events = POLLIN}, 1, clock_now() + pause);
  }
}

static void *run(void *argument) {
  struct redial *redial = argument;
  try_until_answered(redial);
  redial->is_done = true;
  eventfd_write(redial->bell, 1);
  return NULL;
}

plenum_status redial_start(struct way_in *way, uint64_t bytes_read, struct redial **redial) {
  int bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  if (bell < 0)
    return failure(PLENUM_CONNECTION_FAILED, "cannot dial again: %s", strerror(errno));
  struct redial *started = NEW(struct redial);
  *started = (struct redial){.way = way, .bytes_read = bytes_read, .bell = bell};
  if (thread_start(&started->thread, "plenum-redial", run, started) != PLENUM_OK) {
    close(bell);
    free(started);
    return PLENUM_CONNECTION_FAILED;
  }
  *redial = started;
  return PLENUM_OK;
}

int redial_descriptor(const struct redial *redial) {
  return redial->bell;
}

bool redial_is_done(const struct redial *redial) {
  return redial->is_done;
}

plenum_status redial_take(struct redial *redial, struct stream **stream, uint64_t *read_by_server) {
  struct message answer;
  bool is_sound = message_read(buffer_bytes(&redial->answer), &answer);
  if (!is_sound || answer.type != MESSAGE_RESUMED)
    return failure(PLENUM_NOT_CONNECTED, "the server would not resume it: %s",
                   is_sound && answer.text ? answer.text : "it gave no reason");
  *stream = redial->stream;
  *read_by_server = answer.count;
  redial->stream = NULL;
  return PLENUM_OK;
}

void redial_stop(struct redial *redial) {
  if (!redial)
    return;
  redial->must_stop = true;
  eventfd_write(redial->bell, 1);
}

void redial_end(struct redial *redial) {
  if (!redial)
    return;
  redial_stop(redial);
  pthread_join(redial->thread, NULL);
  close(redial->bell);
  stream_close(redial->stream);
  buffer_free(&redial->answer);
  free(redial);
}
