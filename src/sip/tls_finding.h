/* What was learnt of a server in a TLS handshake, for whoever must tell the causes apart. */
#ifndef PLENUM_SIP_TLS_FINDING_H
#define PLENUM_SIP_TLS_FINDING_H

#include <stdbool.h>
#include <time.h>

enum tls_fault {
  TLS_SOUND,
  TLS_BROKEN_HANDSHAKE,
  /* Of its certificate, or one above it */
  TLS_UNKNOWN_ISSUER,
  TLS_WRONG_NAME,
  TLS_EXPIRED,
  TLS_NOT_YET_VALID,
  TLS_BAD_CHAIN,
  /* Of ours */
  TLS_OURS_IS_MISSING,
  TLS_OURS_IS_REFUSED
};

enum { TLS_ISSUER_CAPACITY = 256 };

struct tls_finding {
  enum tls_fault fault;
  bool asked_for_ours;
  /* When its whole chain is in date. Both are 0 if it showed none. */
  time_t valid_from, valid_until;
  char issuer[TLS_ISSUER_CAPACITY];
};

#endif
