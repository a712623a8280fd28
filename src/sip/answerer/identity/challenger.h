/* Digest authentication at the focus (RFC 3261 section 22, RFC 8760). */
#ifndef PLENUM_SIP_ANSWERER_CHALLENGER_H
#define PLENUM_SIP_ANSWERER_CHALLENGER_H

#include "identity/users.h"
#include "sip/answerer/identity/guesses.h"
#include "sip/answerer/identity/nonces.h"
#include "sip/answerer/request.h"

struct challenger {
  struct users *users; /* NULL if there are none */
  struct nonces nonces;
  struct guesses guesses;
};

void challenger_init(struct challenger *challenger);
void challenger_free(struct challenger *challenger);

/* Sets the request's identity and returns true, or else answers it. There must be users. */
bool challenger_identify(struct challenger *challenger, struct request *request);

#endif
