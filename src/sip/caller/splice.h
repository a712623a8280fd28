/* Two connections that are joined on a loop's thread, until either ends. */
#ifndef PLENUM_SIP_SPLICE_H
#define PLENUM_SIP_SPLICE_H

#include <stdbool.h>

#include "base/memory.h"
#include "sip/watch.h"

enum { SPLICE_BYTES = 8 * 1024 };

struct splice_end {
  struct loop_watch watch;
  struct splice *splice;
  uint8_t bytes[SPLICE_BYTES]; /* read from this end, and not yet all written to the other */
  size_t size, written;
};

/* Lives inside its owner. All zeros is one that is stopped. */
struct splice {
  struct splice_end ends[2];
  bool is_running;
};

/* Takes the sockets. */
void splice_start(struct splice *splice, su_root_t *root, int one, int other);
/* Passes on what it can without waiting, and closes both. */
void splice_stop(struct splice *splice);

#endif
