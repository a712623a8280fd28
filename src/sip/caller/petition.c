/* One try at one hop, on the loop's thread. */
#include "sip/caller/petition.h"

#include <errno.h>
#include <limits.h>
#include <sofia-sip/sip_util.h>

#include "base/text.h"
#include "sip/headers.h"
#include "sip/refusal.h"

/* A caller takes no calls, so its own URI is only a name. */
static char *from_header(const struct petition *petition) {
  struct server_uri domain = petition->route->server;
  const char *display_name = petition->request->display_name;
  domain.port = NO_PORT;
  domain.transport = TRANSPORT_ANY;
  char *uri = server_uri_text(&domain, petition->caller->designator->user);
  char *quoted = text_is_empty(display_name) ? NULL : header_quote(display_name);
  char *header = format_text("%s<%s>;tag=%s", quoted ?: "", uri, random_token().text);
  free(quoted);
  free(uri);
  return header;
}

static const char *federation_of(const struct petition *petition) {
  const char *asked = petition->request->federation;
  return asked ? petition->federation ?: asked : NULL;
}

static nta_leg_t *open_leg(const struct petition *petition) {
  struct server_uri server = petition->route->server;
  server.transport = TRANSPORT_ANY;
  url_t *url = conference_url(&server, federation_of(petition), false);
  sip_to_t to;
  *sip_to_init(&to)->a_url = *url;
  char *from = from_header(petition);
  nta_leg_t *leg =
      nta_leg_tcreate(petition->flow->outlet.agent, NULL, NULL, SIPTAG_FROM_STR(from),
                      SIPTAG_TO(&to), SIPTAG_CALL_ID_STR(random_token().text), TAG_END());
  free(from);
  su_free(NULL, url);
  return leg;
}

static plenum_status unreachable(struct petition *petition, int error) {
  bool is_proxy = petition->caller->designator->proxy;
  petition->verdict.error = error;
  if (error == ECONNREFUSED)
    set_last_error("%s; is %s running?", strerror(error), is_proxy ? "the proxy" : "plenumd");
  return caller_blame(petition->caller, "cannot be reached");
}

/* The focus's own words are the message, when they explain an HLA exception. */
static plenum_status refused(const struct petition *petition, const sip_t *response) {
  plenum_status status = outcome_status(response);
  const sip_warning_t *warning = response->sip_warning;
  if (status == PLENUM_INVALID_CREDENTIALS || status == PLENUM_UNAUTHORIZED) {
    caller_blame(petition->caller, "does not let us in");
    return status;
  }
  if (petition->kind->method == sip_method_options)
    return caller_blame(petition->caller, response->sip_status->st_status == 503
                                              ? "is not available"
                                              : petition->kind->refusal);
  if (status != PLENUM_CONNECTION_FAILED && warning && !text_is_empty(warning->w_text))
    return failure(status, "%s", warning->w_text);
  caller_blame(petition->caller, petition->kind->refusal);
  return status;
}

/* Not 305 or 380, which would have us take a proxy or a service that nobody chose. */
static char *redirect_of(const sip_t *response) {
  int code = response->sip_status->st_status;
  const sip_contact_t *best = NULL;
  if (code < 300 || code > 302)
    return NULL;
  for (const sip_contact_t *each = response->sip_contact; each; each = each->m_next)
    if ((each->m_url->url_type == url_sip || each->m_url->url_type == url_sips) &&
        (!best || sip_q_value(each->m_q) > sip_q_value(best->m_q)))
      best = each;
  char *uri = best ? url_as_string(NULL, best->m_url) : NULL, *copy = copy_text(uri);
  su_free(NULL, uri);
  return copy;
}

static plenum_status judge(struct petition *petition, const sip_t *response) {
  const sip_retry_after_t *wait = response->sip_retry_after;
  petition->verdict =
      (struct verdict){.code = response->sip_status->st_status,
                       .retry_after = !wait                      ? -1
                                      : wait->af_delta < INT_MAX ? (long)wait->af_delta
                                                                 : INT_MAX,
                       .contact = redirect_of(response)};
  return succeeded(response) ? petition->kind->take(petition, response)
                             : refused(petition, response);
}

static void release_flow(void *flow) {
  flow_release(flow);
}

static void on_outcome(struct errand *errand, const sip_t *response, int error) {
  struct petition *petition = CONTAINER_OF(errand, struct petition, errand);
  const struct petition_kind *kind = petition->kind;
  petition->flow->may_be_dead |= !response;
  if (response)
    flow_note_how_we_are_seen(petition->flow, response);
  if (response && kind->amend && kind->amend(petition, response)) {
    kind->send(petition);
    return;
  }
  petition_bear_witness(petition, errand->request, response, error);
  plenum_status status = response ? judge(petition, response) : unreachable(petition, error);
  nta_leg_destroy(petition->leg);
  petition->leg = NULL;
  sip_loop_post(petition->caller->loop, release_flow, petition->flow);
  task_finish(petition->task, status);
}

void petition_send(struct petition *petition, const tagi_t *headers) {
  url_t *url = conference_url(&petition->route->server, federation_of(petition),
                              petition->request->purpose == CALL_CONTROL);
  errand_start(&petition->errand, &petition->flow->outlet, petition->leg, petition->kind->method,
               url, headers, on_outcome);
  su_free(NULL, url);
}

static int move_to_hop(const struct caller *caller, struct route *route, size_t hop) {
  if (route->flow && !route->flow->may_be_dead && route->at == hop)
    return 0;
  flow_release(route->flow);
  route->at = hop;
  return flow_open(sip_loop_root(caller->loop), caller->designator, caller->trust,
                   &route->hops.items[hop].place, &route->first_hop, &route->flow);
}

static void begin(struct task *task, void *argument) {
  struct petition *petition = argument;
  int error = move_to_hop(petition->caller, petition->route, petition->hop);
  if (error) {
    set_last_error("%s", strerror(error));
    petition_bear_witness(petition, NULL, NULL, error);
    task_finish(task, unreachable(petition, error));
    return;
  }
  petition->task = task;
  petition->flow = flow_hold(petition->route->flow); /* which a call that moves may replace */
  petition->leg = open_leg(petition);
  petition->kind->send(petition);
}

plenum_status petition_try(struct petition *petition) {
  free(petition->verdict.contact);
  petition->verdict = (struct verdict){.retry_after = -1};
  return sip_loop_await(petition->caller->loop, begin, petition);
}
