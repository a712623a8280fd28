#include "sip/caller/errand.h"

#include <errno.h>

#include "base/error.h"
#include "base/text.h"
#include "sip/headers.h"
#include "sip/proof.h"
#include "sip/refusal.h"

/* Enough for a proxy and a server that each find one nonce stale. */
enum { MOST_TRIES = 6, FORBIDDEN = 403, TIMED_OUT = 408 };

plenum_status outcome_status(const sip_t *response) {
  if (!response)
    return PLENUM_CONNECTION_FAILED;
  if (is_challenge(response))
    return PLENUM_INVALID_CREDENTIALS;
  int code = response->sip_status->st_status;
  return code == FORBIDDEN ? PLENUM_UNAUTHORIZED : refusal_status(code);
}

static void release(struct errand *errand) {
  su_timer_destroy(errand->timer);
  su_free(NULL, errand->uri);
  su_free(NULL, errand->headers);
  free(errand->fault);
  *errand = (struct errand){.secret = errand->secret};
}

static void cancel_if_ringing(const struct errand *errand) {
  int code = errand->request ? nta_outgoing_status(errand->request) : 0;
  if (errand->method == sip_method_invite && code >= 100 && code < 200)
    nta_outgoing_cancel(errand->request);
}

void errand_abandon(struct errand *errand) {
  if (!errand->outlet)
    return;
  cancel_if_ringing(errand);
  nta_outgoing_destroy(errand->request);
  release(errand);
}

static void conclude(struct errand *errand, const sip_t *response, int error) {
  nta_outgoing_t *request = errand->request;
  errand_outcome *on_outcome = errand->on_outcome;
  release(errand);
  errand->request = request;
  on_outcome(errand, response, error);
  nta_outgoing_destroy(request);
}

static const char *challenge_hint(const struct errand *errand) {
  if (!errand->outlet->digest)
    return " (it wants a user and a password)";
  return errand->tries > 1 ? " (the user or the password is wrong)"
                           : " (the user or the password is wrong, or it takes no digest of ours)";
}

char *describe_response(const sip_t *response) {
  struct buffer text = {0};
  buffer_print(&text, "%d ", response->sip_status->st_status);
  text_put_printable(&text, response->sip_status->st_phrase ?: "");
  if (response->sip_warning && !text_is_empty(response->sip_warning->w_text)) {
    buffer_print(&text, ": ");
    text_put_printable(&text, response->sip_warning->w_text);
  }
  if (response->sip_retry_after && !strstr(buffer_text(&text), "try again"))
    buffer_print(&text, "; try again in %lu s", response->sip_retry_after->af_delta);
  return buffer_take_text(&text);
}

static void explain_response(const struct errand *errand, const sip_t *response) {
  char *text = describe_response(response);
  bool needs_hint = is_challenge(response) && (!response->sip_warning || !errand->outlet->digest);
  set_last_error("%s%s", text, needs_hint ? challenge_hint(errand) : "");
  free(text);
}

static void conclude_unanswered(struct errand *errand, int error) {
  const struct outlet *outlet = errand->outlet;
  const char *fault = errand->fault;
  int tunnel_error = passage_explain(outlet->passage, &outlet->hop);
  if (tunnel_error) {
    conclude(errand, NULL, tunnel_error);
    return;
  }
  if (!fault && outlet->hop.transport == TRANSPORT_TLS)
    fault = sip_tls_failure(outlet->tls, &outlet->hop);
  if (fault)
    set_last_error("%s", fault);
  else if (error == ETIMEDOUT)
    set_last_error("no answer came within %g s", outlet->seconds);
  else
    set_last_error("%s", strerror(error));
  conclude(errand, NULL, fault ? EPROTO : error);
}

static int transport_error(nta_outgoing_t *request) {
  msg_t *sent = nta_outgoing_getrequest(request);
  int error = nta_outgoing_status(request) == TIMED_OUT ? ETIMEDOUT : msg_errno(sent);
  msg_destroy(sent);
  return error > 0 ? error : ECONNRESET;
}

static bool should_try_again(const struct errand *errand, const sip_t *response) {
  if (!is_challenge(response) || errand->tries == MOST_TRIES)
    return false;
  msg_t *sent = nta_outgoing_getrequest(errand->request);
  bool learnt = digest_client_learn(errand->outlet->digest, sip_object(sent), response);
  msg_destroy(sent);
  return learnt;
}

static void send_request(struct errand *errand);

static int on_response(void *context, nta_outgoing_t *request, const sip_t *response) {
  struct errand *errand = context;
  if (nta_outgoing_status(request) < 200)
    return 0;
  if (!response || nta_sip_is_internal(response)) {
    conclude_unanswered(errand, transport_error(request));
  } else if (should_try_again(errand, response)) {
    send_request(errand);
    nta_outgoing_destroy(request);
  } else {
    if (!succeeded(response))
      explain_response(errand, response);
    conclude(errand, response, 0);
  }
  return 0;
}

static void on_timeout(su_root_magic_t *magic, su_timer_t *timer, void *errand) {
  (void)magic, (void)timer;
  cancel_if_ringing(errand);
  conclude_unanswered(errand, ETIMEDOUT);
}

static plenum_status create_transaction(struct errand *errand) {
  const struct outlet *outlet = errand->outlet;
  if (outlet->hop.transport == TRANSPORT_TLS && !outlet->tls)
    return failure(PLENUM_CONNECTION_FAILED, "there is no TLS transport to reach it with");
  if (outlet->hop.transport == TRANSPORT_TLS)
    TRY(sip_tls_expect(outlet->tls, &outlet->hop, outlet->hop_name));
  msg_t *message = nta_msg_create(outlet->agent, 0);
  if (sip_add_tl(message, sip_object(message), SIPTAG_USER_AGENT_STR(PRODUCT),
                 TAG_NEXT(errand->headers)) >= 0 &&
      nta_msg_request_complete(message, errand->leg, errand->method, NULL, as_uri(errand->uri)) >=
          0) {
    digest_client_sign(outlet->digest, message);
    proof_add(message, errand->secret);
    char *hop = server_uri_text(&outlet->hop, NULL);
    errand->request =
        nta_outgoing_mcreate(outlet->agent, on_response, errand, as_uri(hop), message, TAG_END());
    free(hop);
  }
  if (errand->request)
    return PLENUM_OK;
  msg_destroy(message);
  return failure(PLENUM_CONNECTION_FAILED, "the request cannot be written as SIP");
}

static void send_request(struct errand *errand) {
  errand->tries++;
  errand->request = NULL;
  if (create_transaction(errand) != PLENUM_OK)
    errand->fault = copy_text(plenum_last_error());
  su_timer_set_interval(errand->timer, on_timeout, errand,
                        errand->fault ? 0 : milliseconds_of(errand->outlet->seconds));
}

void errand_start(struct errand *errand, const struct outlet *outlet, nta_leg_t *leg,
                  sip_method_t method, const url_t *uri, const tagi_t *headers,
                  errand_outcome *on_outcome) {
  errand_abandon(errand);
  *errand = (struct errand){.secret = errand->secret,
                            .outlet = outlet,
                            .leg = leg,
                            .method = method,
                            .uri = uri ? url_hdup(NULL, uri) : NULL,
                            .headers = headers ? tl_adup(NULL, headers) : NULL,
                            .on_outcome = on_outcome,
                            .timer = su_timer_create(su_root_task(outlet->root), 0)};
  send_request(errand);
}
