/* A function that fails returns a status, and leaves a sentence for plenum_last_error. */
#ifndef PLENUM_BASE_ERROR_H
#define PLENUM_BASE_ERROR_H

#include <plenum/status.h>

#include "base/memory.h"

/* Sets this thread's message and gives `status`. The arguments may include the last message, which
 * is how a caller adds what it knows. A macro, so that analysers can see the result. */
#define failure(status, ...) (set_last_error(__VA_ARGS__), (plenum_status)(status))

/* Returns from the calling function unless `call` gives PLENUM_OK. */
#define TRY(call)                                                                                  \
  do {                                                                                             \
    plenum_status tried = (call);                                                                  \
    if (tried != PLENUM_OK)                                                                        \
      return tried;                                                                                \
  } while (0)

void set_last_error(const char *format, ...) PRINTF_LIKE(1) __attribute__((cold));

#endif
