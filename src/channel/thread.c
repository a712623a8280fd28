#include "channel/thread.h"

#include <signal.h>
#include <string.h>

plenum_status thread_start(pthread_t *thread, const char *name, void *(*run)(void *),
                           void *argument) {
  sigset_t all, former;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &former);
  int error = pthread_create(thread, NULL, run, argument);
  pthread_sigmask(SIG_SETMASK, &former, NULL);
  if (error)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot start the %s thread: %s", name,
                   strerror(error));
  pthread_setname_np(*thread, name);
  return PLENUM_OK;
}

void poll_until(struct pollfd *descriptors, size_t count, uint64_t deadline) {
  uint64_t now = deadline == NEVER ? 0 : clock_now();
  struct timespec timeout = clock_timespec(deadline > now ? deadline - now : 0);
  ppoll(descriptors, count, deadline == NEVER ? NULL : &timeout, NULL);
}
