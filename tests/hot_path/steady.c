/* Preloaded, to make a run the same on every machine and its allocations visible to strace. */
#include <errno.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Nothing else makes this call. */
static void show_allocation(void) {
  int error = errno;
  syscall(SYS_getppid);
  errno = error;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved. */
void *malloc(size_t size) {
  show_allocation();
  return __libc_malloc(size);
}

void *calloc(size_t count, size_t size) {
  show_allocation();
  return __libc_calloc(count, size);
}

void *realloc(void *memory, size_t size) {
  show_allocation();
  return __libc_realloc(memory, size);
}

/* The monotonic clock stands still, a century ahead, so no burst is cut short by a slow machine. */
int clock_gettime(clockid_t clock, struct timespec *time) {
  if (clock != CLOCK_MONOTONIC && clock != CLOCK_MONOTONIC_COARSE)
    return (int)syscall(SYS_clock_gettime, clock, time);
  *time = (struct timespec){.tv_sec = 100L * 365 * 24 * 60 * 60};
  return 0;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
