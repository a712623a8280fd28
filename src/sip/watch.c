#include "sip/watch.h"

#include <errno.h>
#include <string.h>

#include "base/log.h"

static int on_wake(su_root_magic_t *magic, su_wait_t *wait, su_wakeup_arg_t *argument) {
  (void)magic;
  struct loop_watch *watch = argument;
  watch->ready(watch, su_wait_events(wait, watch->socket));
  return 0;
}

void loop_watch_start(struct loop_watch *watch, su_root_t *root, int socket, int events,
                      loop_watch_ready *ready) {
  su_wait_t wait = SU_WAIT_INIT;
  su_wait_create(&wait, socket, events);
  *watch =
      (struct loop_watch){root, socket, su_root_register(root, &wait, on_wake, watch, 0), ready};
  if (watch->index < 0)
    log_error("cannot watch a socket: %s", strerror(errno));
}

void loop_watch_change(struct loop_watch *watch, int events) {
  if (watch->index > 0)
    su_root_eventmask(watch->root, watch->index, watch->socket, events);
}

void loop_watch_stop(struct loop_watch *watch) {
  if (watch->index > 0)
    su_root_deregister(watch->root, watch->index);
  watch->index = 0;
}
