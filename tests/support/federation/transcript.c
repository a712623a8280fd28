#include "support/federation/transcript.h"

#include "channel/thread.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t grew = PTHREAD_COND_INITIALIZER;

void transcript_add(struct transcript *transcript, char *line) {
  pthread_mutex_lock(&lock);
  array_push(&transcript->lines, line);
  pthread_cond_broadcast(&grew);
  pthread_mutex_unlock(&lock);
}

const char *transcript_take(struct transcript *transcript, double seconds) {
  struct timespec until = clock_timespec(clock_after(clock_now(), seconds));
  pthread_mutex_lock(&lock);
  for (int error = 0; transcript->taken == transcript->lines.count && !error;)
    error = pthread_cond_clockwait(&grew, &lock, CLOCK_MONOTONIC, &until);
  const char *line = transcript->taken < transcript->lines.count
                         ? transcript->lines.items[transcript->taken++]
                         : NULL;
  pthread_mutex_unlock(&lock);
  return line;
}

size_t transcript_count(struct transcript *transcript, const char *part) {
  size_t count = 0;
  pthread_mutex_lock(&lock);
  ARRAY_EACH (line, &transcript->lines)
    count += strstr(*line, part) != NULL;
  pthread_mutex_unlock(&lock);
  return count;
}

void transcript_free(struct transcript *transcript) {
  ARRAY_EACH (line, &transcript->lines)
    free(*line);
  array_free(&transcript->lines);
  transcript->taken = 0;
}
