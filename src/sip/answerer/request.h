/* What the focus does with any request, in a dialog or outside one. */
#ifndef PLENUM_SIP_REQUEST_H
#define PLENUM_SIP_REQUEST_H

#include "sip/answerer/services.h"
#include "sip/answerer/way_back.h"

#define FOCUS_EXTENSIONS "timer, norefersub"

/* A request while it is looked at. */
struct request {
  nta_incoming_t *transaction; /* NULL once something has taken it, to answer it later */
  const sip_t *message;
  struct way_back way;
  /* What the gate has found out: */
  bool is_from_proxy;            /* one that is trusted */
  char host[CALL_HOST_CAPACITY]; /* of its sender, or of whoever that proxy had it from */
  char *identity;                /* NULL unless it has been proved */
};

static inline sip_method_t request_method(const struct request *request) {
  return request->message->sip_request->rq_method;
}

/* Whoever calls this must answer and destroy the transaction. */
nta_incoming_t *request_take(struct request *request);

/* The sending side of the dialog that a request begins, whose answers will have this tag. */
nta_leg_t *request_open_leg(const struct request *request, const char *tag);

/* Refuses what could not be served whoever sent it, and returns whether it did. */
bool request_is_unfit(const struct services *services, const struct request *request);

/* Answers with a Warning, and tells the audit log. `headers` may be NULL. */
void request_deny(const struct request *request, int code, const char *reason,
                  const tagi_t *headers);
/* Only tells the audit log. */
void request_audit(const struct request *request, const char *reason);

void answer_options(const struct services *services, const struct request *request);

#endif
