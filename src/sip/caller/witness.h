/* Shows a program each try that its callers make at a hop, so that it can tell why one failed. */
#ifndef PLENUM_SIP_WITNESS_H
#define PLENUM_SIP_WITNESS_H

#include "sip/address.h"
#include "sip/tls_finding.h"

struct attempt {
  endpoint hop;                             /* or the HTTP proxy, if there is one */
  struct server_uri known_as;               /* the URI that led to the hop */
  int code;                                 /* 0 if no response came */
  int error;                                /* then, why not, as errand_outcome has it */
  bool must_wait;                           /* the response has Retry-After */
  bool signed_for_proxy, signed_for_server; /* whose challenges the request answered */
  struct tls_finding tls;
};

/* Called on the loop's thread, while the thread that made the request waits. Unless the code is a
 * 2xx, the last error says what happened. */
typedef void attempt_witness(void *context, const struct attempt *attempt);

/* For the whole process, while no request is under way. NULL ends it. */
void caller_set_witness(attempt_witness *witness, void *context);

#endif
