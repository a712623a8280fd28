/* What an Authorization header says. */
#ifndef PLENUM_SIP_ANSWERER_CREDENTIALS_H
#define PLENUM_SIP_ANSWERER_CREDENTIALS_H

#include "identity/digest.h"
#include "sip/answerer/request.h"

struct credentials {
  su_home_t home[1];
  const char *user, *response;
  enum digest_algorithm algorithm;
  struct digest_terms terms;
  uint32_t count;
};

/* The first of a message's digests that is for this realm, or NULL. */
const sip_authorization_t *credentials_find(const sip_t *message, const char *realm);

/* Checks that they are whole, and made for this request's URI. They are to be freed even if this
 * fails.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status credentials_read(const sip_authorization_t *header, const struct request *request,
                               struct credentials *credentials);
void credentials_free(struct credentials *credentials);

#endif
