#include "support/federation/leftovers.h"

#include <pthread.h>

#include "base/array.h"

struct leftover {
  void (*clear)(void *thing);
  void *thing;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static ARRAY(struct leftover) leftovers;

static struct leftover take_last(void) {
  pthread_mutex_lock(&lock);
  struct leftover last =
      leftovers.count ? leftovers.items[--leftovers.count] : (struct leftover){0};
  pthread_mutex_unlock(&lock);
  return last;
}

/* Each test has a process of its own. */
static void clear_all(void) {
  for (struct leftover last; (last = take_last()).clear;)
    last.clear(last.thing);
  array_free(&leftovers);
}

void at_end(void (*clear)(void *thing), void *thing) {
  pthread_mutex_lock(&lock);
  if (!leftovers.items)
    atexit(clear_all);
  array_push(&leftovers, (struct leftover){clear, thing});
  pthread_mutex_unlock(&lock);
}

void *kept(void *memory) {
  at_end(free, memory);
  return memory;
}
