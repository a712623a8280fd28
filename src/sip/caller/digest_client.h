/* Answers digest challenges (RFC 3261 section 22, RFC 8760), from proxies and servers alike. It
 * remembers them, so that later requests need no second try. */
#ifndef PLENUM_SIP_DIGEST_CLIENT_H
#define PLENUM_SIP_DIGEST_CLIENT_H

#include <plenum/status.h>

#include "sip/sofia.h"

struct digest_client;

/* It copies both. NULL, which has no answer to anything, if either is NULL. */
struct digest_client *digest_client_create(const char *user, const char *password);
void digest_client_free(struct digest_client *client);

/* Adds an answer to each challenge that it knows. The request has its request line already. */
void digest_client_sign(struct digest_client *client, msg_t *request);

/* Learns from a 401 or 407 to `request`. Returns whether the request is worth sending again, which
 * it is not if the password has been refused. */
bool digest_client_learn(struct digest_client *client, const sip_t *request, const sip_t *response);

static inline bool is_challenge(const sip_t *response) {
  return response->sip_status->st_status == 401 || response->sip_status->st_status == 407;
}

#endif
