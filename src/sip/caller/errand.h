/* One request, seen through to its final response: challenges are answered, and the wait is
 * bounded. It suits any agent, in a dialog or outside one, and runs on that agent's thread. */
#ifndef PLENUM_SIP_ERRAND_H
#define PLENUM_SIP_ERRAND_H

#include "sip/caller/digest_client.h"
#include "sip/caller/passage.h"
#include "sip/tls.h"

/* How requests leave. It outlives its errands. */
struct outlet {
  su_root_t *root;
  nta_agent_t *agent;
  struct sip_tls *tls;     /* NULL if the agent has none */
  struct passage *passage; /* NULL unless the hop is one of its entrances */
  endpoint hop;
  const char *hop_name;         /* that a TLS hop's certificate must have */
  struct digest_client *digest; /* may be NULL */
  double seconds;               /* to wait for each final response */
};

struct errand;

/* `response` is final, or else NULL with an errno value: ETIMEDOUT if the time ran out, EPROTO if a
 * check of TLS failed or an HTTP proxy refused. Unless it is a 2xx, the last error says what
 * happened. This may start the errand again or free its owner, but not destroy the agent. */
typedef void errand_outcome(struct errand *errand, const sip_t *response, int error);

/* Lives inside its owner. All zeros is an idle one. */
struct errand {
  const char *secret;          /* that proves its requests, if the owner has set one */
  const struct outlet *outlet; /* NULL while it is idle */
  nta_leg_t *leg;
  sip_method_t method;
  url_t *uri;
  tagi_t *headers;
  errand_outcome *on_outcome;
  nta_outgoing_t *request; /* which the outcome may still look at */
  su_timer_t *timer;
  unsigned tries;
  char *fault; /* why it could not be sent */
};

/* The outcome never comes before this returns. With a `uri` of NULL it goes to the dialog's target.
 * `uri` and `headers` are copied. */
void errand_start(struct errand *errand, const struct outlet *outlet, nta_leg_t *leg,
                  sip_method_t method, const url_t *uri, const tagi_t *headers,
                  errand_outcome *on_outcome);

/* Makes it idle, with no outcome. An INVITE that is ringing is cancelled. */
void errand_abandon(struct errand *errand);

static inline bool succeeded(const sip_t *response) {
  return response && response->sip_status->st_status < 300;
}

/* Its status and its Warning, made printable, for the caller to free. */
char *describe_response(const sip_t *response);

/* What a failure amounts to: INVALID_CREDENTIALS, UNAUTHORIZED, or as refusal_status has it. */
plenum_status outcome_status(const sip_t *response);

static inline su_duration_t milliseconds_of(double seconds) {
  return seconds < SU_DURATION_MAX / 1000 ? (su_duration_t)(seconds * 1000) + 1 : SU_DURATION_MAX;
}

#endif
