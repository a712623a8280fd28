/* The proxies whose word is taken for who a caller is (RFC 3325). */
#ifndef PLENUM_SIP_ANSWERER_PROXIES_H
#define PLENUM_SIP_ANSWERER_PROXIES_H

#include "base/array.h"
#include "sip/call.h"

enum { LONGEST_ADDRESS = 16 };

/* The name in a certificate, or else a network. */
struct trusted_proxy {
  char name[CALL_HOST_CAPACITY];
  int family;
  uint8_t address[LONGEST_ADDRESS];
  size_t bits;
};

/* Takes NAME, ADDRESS or ADDRESS/BITS. Errors: INVALID_ARGUMENT. */
plenum_status trusted_proxy_parse(const char *text, struct trusted_proxy *proxy);

/* `host` is numeric. */
bool trusted_proxy_is_at(const struct trusted_proxy *proxy, const char *host);

#endif
