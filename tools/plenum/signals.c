#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/eventfd.h>

#include "program.h"

/* Any thread may get the signal, so it is passed on through a descriptor. */
static int wake = -1;
static atomic_int received;

static void on_signal(int number) {
  int saved = errno;
  received = number;
  eventfd_write(wake, 1);
  errno = saved;
}

void catch_stop_signals(void) {
  static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
  if (wake < 0)
    wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  for (size_t i = 0; i < COUNT_OF(signals); i++) {
    /* The others often come twice: timeout(1) signals its child and then the whole group. */
    unsigned flags = signals[i] == SIGINT ? SA_RESTART | SA_RESETHAND : SA_RESTART;
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = (int)flags}, before;
    sigaction(signals[i], &action, &before);
    if (signals[i] == SIGHUP && before.sa_handler == SIG_IGN) /* under nohup */
      sigaction(SIGHUP, &before, NULL);
  }
}

int stop_signal(void) {
  return received;
}

bool stop_requested(void) {
  return received;
}

void forget_stop_signal(void) {
  eventfd_t count = 0;
  eventfd_read(wake, &count);
  received = 0;
  catch_stop_signals();
}

int stop_descriptor(void) {
  return wake;
}
