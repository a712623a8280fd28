/* Finds out who sent a request, and turns away those who must say and do not. */
#ifndef PLENUM_SIP_ANSWERER_GATE_H
#define PLENUM_SIP_ANSWERER_GATE_H

#include "sip/answerer/identity/challenger.h"
#include "sip/answerer/identity/proxies.h"
#include "sip/answerer/settings.h"

struct gate {
  struct challenger challenger;
  ARRAY(struct trusted_proxy) proxies;
  bool takes_certificates, needs_identity;
};

/* It is to be closed even if this fails. Errors: INVALID_ARGUMENT. */
plenum_status gate_open(struct gate *gate, const struct identity_settings *settings);
void gate_close(struct gate *gate);

/* Notes where a request is from, and whether that is a trusted proxy. It comes before the rest. */
void gate_place(const struct gate *gate, struct request *request);

/* Whom a trusted proxy says that a request is from, for the caller to free; or NULL. */
char *gate_asserted(const struct request *request);

/* Sets the request's identity if it proves one. Returns false if it has been answered instead. */
bool gate_admit(struct gate *gate, struct request *request);
/* The same, but nobody passes without an identity. */
bool gate_identify(struct gate *gate, struct request *request);

#endif
