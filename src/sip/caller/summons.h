/* What a standby reads from a focus's INVITE. */
#ifndef PLENUM_SIP_SUMMONS_H
#define PLENUM_SIP_SUMMONS_H

#include "sip/sofia.h"

struct summons {
  char *caller; /* the URI that the proxy asserts */
  char *federation;
  char *answer; /* SDP that declines every stream */
};

/* Returns 0, or the code to refuse it with and a last error. It is to be freed either way. */
int summons_read(const sip_t *invite, const char *const *callers, size_t caller_count,
                 struct summons *summons);
void summons_free(struct summons *summons);

#endif
