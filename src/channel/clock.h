/* Nanoseconds on a clock that never jumps. */
#ifndef PLENUM_CHANNEL_CLOCK_H
#define PLENUM_CHANNEL_CLOCK_H

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

#define MICROSECOND UINT64_C(1000)
#define MILLISECOND UINT64_C(1000000)
#define SECOND UINT64_C(1000000000)
#define NEVER UINT64_MAX

static inline uint64_t clock_read(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec;
}

static inline uint64_t clock_now(void) {
  return clock_read(CLOCK_MONOTONIC);
}

/* For loops: a deadline that is far off needs only the coarse clock, which is much cheaper. */
static inline bool clock_has_reached(uint64_t deadline) {
  const uint64_t longest_lag = 20 * MILLISECOND;
  return clock_read(CLOCK_MONOTONIC_COARSE) + longest_lag >= deadline && clock_now() >= deadline;
}

/* Negative seconds and NaN mean no wait; more than a lifetime means NEVER. */
static inline uint64_t clock_after(uint64_t start, double seconds) {
  if (!(seconds > 0))
    return start;
  return seconds < 4e9 ? start + (uint64_t)(seconds * 1e9) : NEVER;
}

static inline struct timespec clock_timespec(uint64_t nanoseconds) {
  return (struct timespec){(time_t)(nanoseconds / SECOND), (long)(nanoseconds % SECOND)};
}

#endif
