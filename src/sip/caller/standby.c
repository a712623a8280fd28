#include "sip/caller/standby.h"

#include <errno.h>

#include "sip/caller/registration.h"
#include "sip/caller/route.h"
#include "sip/caller/summons.h"
#include "sip/headers.h"
#include "sip/loop.h"

#define STANDBY_METHODS "INVITE, ACK, BYE, CANCEL, OPTIONS"

struct standby {
  struct standby_settings settings;
  struct route route;
  struct sip_loop *loop;
  struct sip_tls *tls;
  struct passage *passage;
  nta_agent_t *agent;
  struct registration *registration;
  struct task *stopping;
};

/* No dialog is kept: with its stream declined, a call has nothing left but the focus's BYE. */
static void accept_call(const struct standby *standby, nta_incoming_t *request,
                        const struct summons *summons) {
  char *uri = registration_uri(standby->registration), *contact = format_text("<%s>", uri);
  nta_incoming_tag(request, random_token().text);
  nta_incoming_treply(request, SIP_200_OK, SIPTAG_CONTACT_STR(contact),
                      SIPTAG_ALLOW_STR(STANDBY_METHODS), SIPTAG_CONTENT_TYPE_STR(SDP_TYPE),
                      SIPTAG_PAYLOAD_STR(summons->answer), TAG_END());
  free(contact);
  free(uri);
}

static void refuse(const struct standby *standby, nta_incoming_t *request, int code) {
  reply_with_warning(request, code, plenum_last_error(), NULL);
  standby->settings.on_refusal(standby->settings.context, plenum_last_error());
}

static void serve_invite(const struct standby *standby, nta_incoming_t *request,
                         const sip_t *message) {
  const struct standby_settings *settings = &standby->settings;
  struct summons summons;
  int code = summons_read(message, settings->callers, settings->caller_count, &summons);
  if (!code) {
    plenum_status status = settings->on_call(settings->context, summons.federation, summons.caller);
    code = !status ? 0 : status == PLENUM_LIMIT_EXCEEDED ? 486 : 500;
  }
  if (code)
    refuse(standby, request, code);
  else
    accept_call(standby, request, &summons);
  summons_free(&summons);
}

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *request,
                      const sip_t *message) {
  (void)leg;
  struct standby *standby = context;
  sip_method_t method = message->sip_request->rq_method;
  if (method == sip_method_ack) {
    /* It takes no answer. */
  } else if (!registration_brought(standby->registration, request)) {
    set_last_error("it did not come from the proxy that we are registered with");
    refuse(standby, request, 403);
  } else if (method == sip_method_options || (method == sip_method_bye && message->sip_to->a_tag)) {
    return 200;
  } else if (message->sip_to->a_tag || method == sip_method_bye || method == sip_method_cancel) {
    return 481;
  } else if (method == sip_method_invite) {
    serve_invite(standby, request, message);
  } else {
    reply_not_allowed(request, STANDBY_METHODS);
  }
  nta_incoming_destroy(request);
  return 0;
}

static bool is_served_already(const hop_list *hops, const endpoint *place) {
  ARRAY_EACH (hop, hops)
    if (hop->place.transport == place->transport &&
        !strchr(hop->place.host, ':') == !strchr(place->host, ':'))
      return true;
  return false;
}

/* Returns 0 if any hop is left, or else an errno value. */
static int add_transports(struct standby *standby, hop_list *usable) {
  int error = 0;
  ARRAY_EACH (hop, &standby->route.hops) {
    error = passage_add_entrance(standby->passage, &hop->place);
    if (!error && !is_served_already(usable, &hop->place))
      error = add_transport_towards(standby->agent, standby->tls, &hop->place);
    if (!error)
      array_push(usable, *hop);
  }
  return usable->count ? 0 : error;
}

static void on_registration(void *context, plenum_status status) {
  const struct standby *standby = context;
  standby->settings.on_registration(standby->settings.context, status);
}

static void begin(struct task *task, void *argument) {
  struct standby *standby = argument;
  const struct designator *designator = standby->settings.designator;
  su_root_t *root = sip_loop_root(standby->loop);
  hop_list hops = {0};
  standby->passage = passage_create(root, designator, &standby->route.first_hop);
  standby->agent =
      nta_agent_create(root, NO_TRANSPORT, NULL, NULL, NTATAG_UA(1), NTATAG_MERGE_482(1),
                       NTATAG_CLIENT_RPORT(1), NTATAG_TCP_RPORT(1), NTATAG_TLS_RPORT(1),
                       NTATAG_SERVER_RPORT(2), NTATAG_UDP_MTU(UINT16_MAX), TAG_END());
  int error = standby->agent ? add_transports(standby, &hops) : errno ?: ENOMEM;
  if (!error) {
    nta_leg_tcreate(standby->agent, on_request, standby, NTATAG_NO_DIALOG(1), TAG_END());
    standby->registration = registration_start(
        root, standby->agent, standby->tls,
        &(struct registration_settings){.domain = standby->route.server,
                                        .user = designator->user,
                                        .password = designator->password,
                                        .hops = &hops,
                                        .passage = standby->passage,
                                        .hop_name = standby->route.first_hop.host,
                                        .timeout_seconds = designator->timeout,
                                        .keep_alive_seconds = designator->keep_alive,
                                        .on_change = on_registration,
                                        .context = standby});
  }
  array_free(&hops);
  task_finish(task, error ? failure(PLENUM_CONNECTION_FAILED, "cannot reach %s: %s",
                                    standby->route.first_hop.host, strerror(error))
                          : PLENUM_OK);
}

static plenum_status set_up(struct standby *standby) {
  const struct designator *designator = standby->settings.designator;
  struct server_uri server;
  if (server_uri_parse(designator->uri, &server) ||
      route_find(&standby->route, designator, &server))
    return PLENUM_CONNECTION_FAILED;
  if (standby->route.first_hop.transport == TRANSPORT_TLS) {
    struct sip_trust *trust;
    TRY(load_trust(designator, &trust));
    standby->tls = sip_tls_create(trust);
    sip_trust_release(trust);
  }
  TRY(sip_loop_hold_shared(&standby->loop));
  return sip_loop_await(standby->loop, begin, standby);
}

plenum_status standby_start(const struct standby_settings *settings, struct standby **standby) {
  struct standby *made = NEW(struct standby);
  made->settings = *settings;
  plenum_status status = set_up(made);
  if (status)
    standby_stop(made);
  *standby = status ? NULL : made;
  return status;
}

static void let_go(void *argument) {
  struct standby *standby = argument;
  registration_free(standby->registration);
  nta_agent_destroy(standby->agent);
  passage_destroy(standby->passage);
  task_finish(standby->stopping, PLENUM_OK);
}

static void on_stopped(void *context) {
  struct standby *standby = context;
  sip_loop_post(standby->loop, let_go, standby);
}

static void end(struct task *task, void *argument) {
  struct standby *standby = argument;
  standby->stopping = task;
  if (standby->registration)
    registration_stop(standby->registration, on_stopped);
  else
    let_go(standby);
}

void standby_stop(struct standby *standby) {
  if (standby->loop) {
    sip_loop_await(standby->loop, end, standby);
    sip_loop_release_shared(standby->loop);
  }
  sip_tls_destroy(standby->tls);
  route_free(&standby->route);
  free(standby);
}
