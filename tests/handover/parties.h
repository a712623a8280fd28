/* Federates that take handovers, and short ways to make one. */
#ifndef PLENUM_TESTS_PARTIES_H
#define PLENUM_TESTS_PARTIES_H

#include "support/federation.h"

/* It records the handover callbacks too, and publishes these attributes unless they are NULL. */
plenum_rti *join_as_party(const char *name, const char *class, const char *attributes);

/* Stands for two arguments: all that the giver holds of one object, with these values. */
#define WHOLE(handle, pairs)                                                                       \
  &(plenum_lot){                                                                                   \
      .object = (handle), .values = value_list(pairs), .value_count = word_count(pairs)},          \
      1

/* `receiver` may be NULL for the first taker. */
plenum_handover hand_over(plenum_rti *giver, plenum_rti *receiver, const plenum_lot *lots,
                          size_t count);

#endif
