/* The bounds that a focus holds its callers to. */
#ifndef PLENUM_RTI_LIMITS_H
#define PLENUM_RTI_LIMITS_H

#include "fom/fom.h"

struct focus_limits {
  struct fom_limits fom;
  size_t update_bytes;  /* the values and tag of one update or interaction */
  size_t federates;     /* in one federation */
  size_t federations;   /* in one server */
  size_t timed_bytes;   /* waiting for one federate's time to come, beyond which it is lost */
  size_t backlog_bytes; /* waiting for one federate, beyond which its senders are slowed */
};

#define FOCUS_DEFAULT_LIMITS                                                                       \
  ((struct focus_limits){.fom = FOM_DEFAULT_LIMITS,                                                \
                         .update_bytes = 128 << 20,                                                \
                         .federates = 10000,                                                       \
                         .federations = 10000,                                                     \
                         .timed_bytes = 1 << 30,                                                   \
                         .backlog_bytes = 64 << 20})

#endif
