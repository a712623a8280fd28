#include "sip/caller/splice.h"

#include <errno.h>
#include <unistd.h>

/* Bounds how long a fast sender can keep the loop to itself. */
enum { ROUNDS = 16 };

static bool is_waiting(const struct splice_end *end) {
  return end->written < end->size;
}

/* Returns false once either end is over. */
static bool pass_on(struct splice_end *from, const struct splice_end *to) {
  for (int round = 0; round < ROUNDS; round++) {
    if (!is_waiting(from)) {
      ssize_t got = recv(from->watch.socket, from->bytes, sizeof from->bytes, 0);
      if (got <= 0)
        return got < 0 && errno == EAGAIN;
      from->size = (size_t)got;
      from->written = 0;
    }
    ssize_t sent = send(to->watch.socket, from->bytes + from->written, from->size - from->written,
                        MSG_NOSIGNAL);
    if (sent < 0)
      return errno == EAGAIN;
    from->written += (size_t)sent;
  }
  return true;
}

static void on_ready(struct loop_watch *watch, int events) {
  struct splice *splice = CONTAINER_OF(watch, struct splice_end, watch)->splice;
  struct splice_end *ends = splice->ends;
  if (events & (POLLERR | POLLHUP) || !pass_on(&ends[0], &ends[1]) ||
      !pass_on(&ends[1], &ends[0])) {
    splice_stop(splice);
    return;
  }
  for (int i = 0; i < 2; i++)
    loop_watch_change(&ends[i].watch,
                      (is_waiting(&ends[i]) ? 0 : POLLIN) | (is_waiting(&ends[!i]) ? POLLOUT : 0));
}

void splice_start(struct splice *splice, su_root_t *root, int one, int other) {
  *splice = (struct splice){.ends = {{.splice = splice}, {.splice = splice}}, .is_running = true};
  loop_watch_start(&splice->ends[0].watch, root, one, POLLIN, on_ready);
  loop_watch_start(&splice->ends[1].watch, root, other, POLLIN, on_ready);
}

void splice_stop(struct splice *splice) {
  if (!splice->is_running)
    return;
  splice->is_running = false;
  for (int i = 0; i < 2; i++)
    pass_on(&splice->ends[i], &splice->ends[!i]);
  for (int i = 0; i < 2; i++) {
    loop_watch_stop(&splice->ends[i].watch);
    close(splice->ends[i].watch.socket);
  }
}
