#include "sip/caller/registration.h"

#include <errno.h>
#include <math.h>

#include "base/error.h"
#include "channel/tls.h"
#include "sip/caller/tripwire.h"
#include "sip/headers.h"

enum { TIMEOUT = 5, KEEP_ALIVE = 30, USUAL_LIFE = 300, LONGEST_LIFE = 86400, TOO_BRIEF = 423 };

static const double shortest_pause = 0.5, longest_pause = 60, longest_retry_after = 3600;

struct registration {
  struct registration_settings settings;
  hop_list hops;
  size_t at;
  struct outlet outlet;
  nta_leg_t *leg;
  struct errand errand;
  su_timer_t *timer;
  struct tripwire tripwire; /* on the transport that the record was made on, if there is one */
  unsigned long life;       /* that it asks for, in seconds */
  double pause;             /* before the next round of tries; 0 after a success */
  bool is_reported, found_listener;
  void (*on_stopped)(void *context);
};

/* Where the agent listens, or else only this machine's address: a registrar that serves callers
 * behind a NAT goes by the connection. */
char *registration_uri(const struct registration *registration) {
  const endpoint *hop = &registration->outlet.hop;
  endpoint own;
  if (endpoint_facing(hop, &own) != 0)
    own = (endpoint){.host = "unknown.invalid", .transport = hop->transport};
  own.port = NO_PORT;
  own.secure = registration->settings.domain.secure;
  tp_name_t name = {.tpn_proto = transport_name(hop->transport), .tpn_host = hop->host};
  const tport_t *primary =
      tport_primary_by_name(nta_agent_tports(registration->outlet.agent), &name);
  const su_addrinfo_t *bound = primary ? tport_get_address(primary) : NULL;
  if (bound && bound->ai_addr)
    own.port = endpoint_of(bound->ai_addr, hop->transport).port ?: NO_PORT;
  server_uri_set_host(&own, registration->settings.own.host);
  own.port = registration->settings.own.port ?: own.port;
  return server_uri_text(&own, registration->settings.user);
}

static void send_register(struct registration *registration, unsigned long life,
                          errand_outcome *on_outcome) {
  registration->outlet.hop = registration->hops.items[registration->at].place;
  char *uri = registration_uri(registration);
  char *contact = format_text("<%s>", uri), *expires = format_text("%lu", life);
  errand_start(
      &registration->errand, &registration->outlet, registration->leg, sip_method_register, NULL,
      (tagi_t[]){{SIPTAG_CONTACT_STR(contact)}, {SIPTAG_EXPIRES_STR(expires)}, {TAG_END()}},
      on_outcome);
  free(expires);
  free(contact);
  free(uri);
}

static errand_outcome on_registered;

static void on_timer(su_root_magic_t *magic, su_timer_t *timer, void *context) {
  (void)magic, (void)timer;
  struct registration *registration = context;
  send_register(registration, registration->life, on_registered);
}

static void register_after(struct registration *registration, double seconds) {
  su_timer_set_interval(registration->timer, on_timer, registration, milliseconds_of(seconds));
}

static void on_connection_lost(struct tripwire *tripwire) {
  struct registration *registration = CONTAINER_OF(tripwire, struct registration, tripwire);
  if (!registration->errand.outlet && !registration->on_stopped)
    register_after(registration, shortest_pause);
}

/* The shortest that the response gives any contact, since a proxy may have rewritten ours. */
static double granted_life(const struct registration *registration, const sip_t *response) {
  sip_time_t life = registration->life;
  for (const sip_contact_t *each = response->sip_contact; each; each = each->m_next) {
    sip_time_t granted =
        sip_contact_expires(each, response->sip_expires, response->sip_date, life, sip_now());
    life = granted < life ? granted : life;
  }
  return (double)life;
}

static void report(struct registration *registration, plenum_status status) {
  if (status || !registration->is_reported)
    registration->settings.on_change(registration->settings.context, status);
  registration->is_reported = !status;
}

/* The pause is spread by lot, so that a registrar's users do not all come back at once. */
static void back_off(struct registration *registration, const sip_t *response) {
  uint8_t lot = 0;
  tls_random(&lot, sizeof lot);
  registration->pause = fmin(fmax(2 * registration->pause, shortest_pause), longest_pause);
  double asked = response && response->sip_retry_after
                     ? fmin((double)response->sip_retry_after->af_delta, longest_retry_after)
                     : 0;
  register_after(registration, fmax(asked, registration->pause * (1 + lot / 512.0)));
  registration->at = 0;
  registration->found_listener = false;
}

static bool move_to_next_hop(struct registration *registration, const sip_t *response, int error) {
  registration->found_listener |= response || error == ETIMEDOUT;
  size_t next = registration->at + 1;
  if ((response && response->sip_status->st_status != 503) || next == registration->hops.count ||
      (registration->hops.items[next].is_fallback && registration->found_listener))
    return false;
  registration->at = next;
  return true;
}

static bool lengthen_life(struct registration *registration, const sip_t *response) {
  if (!response || response->sip_status->st_status != TOO_BRIEF || !response->sip_min_expires)
    return false;
  unsigned long least = response->sip_min_expires->me_delta;
  if (least <= registration->life || least > LONGEST_LIFE)
    return false;
  registration->life = least;
  return true;
}

static void on_registered(struct errand *errand, const sip_t *response, int error) {
  struct registration *registration = CONTAINER_OF(errand, struct registration, errand);
  if (succeeded(response)) {
    tripwire_set(&registration->tripwire, errand->request, on_connection_lost);
    registration->pause = 0;
    registration->found_listener = false;
    register_after(registration,
                   fmin(registration->settings.keep_alive_seconds,
                        fmax(granted_life(registration, response) / 2, shortest_pause)));
    report(registration, PLENUM_OK);
    return;
  }
  tripwire_clear(&registration->tripwire);
  if (lengthen_life(registration, response) || move_to_next_hop(registration, response, error)) {
    register_after(registration, 0);
    return;
  }
  back_off(registration, response);
  plenum_status status = outcome_status(response);
  char *registrar = registration->outlet.passage ? copy_text(registration->outlet.hop_name)
                                                 : server_uri_authority(&registration->outlet.hop);
  set_last_error("cannot register %s at %s: %s", registration->settings.user, registrar,
                 plenum_last_error());
  free(registrar);
  bool is_about_user = status == PLENUM_INVALID_CREDENTIALS || status == PLENUM_UNAUTHORIZED;
  report(registration, is_about_user ? status : PLENUM_CONNECTION_FAILED);
}

static nta_leg_t *open_leg(nta_agent_t *agent, const struct registration_settings *settings) {
  struct server_uri domain = settings->domain;
  domain.transport = TRANSPORT_ANY;
  url_t *record = conference_url(&domain, settings->user, false);
  sip_to_t address;
  *sip_to_init(&address)->a_url = *record;
  nta_leg_t *leg = nta_leg_tcreate(agent, NULL, NULL, SIPTAG_FROM(&address), SIPTAG_TO(&address),
                                   SIPTAG_CALL_ID_STR(random_token().text), TAG_END());
  nta_leg_tag(leg, random_token().text);
  su_free(NULL, record);
  return leg;
}

struct registration *registration_start(su_root_t *root, nta_agent_t *agent, struct sip_tls *tls,
                                        const struct registration_settings *settings) {
  struct registration *made = NEW(struct registration);
  *made = (struct registration){.settings = *settings,
                                .leg = open_leg(agent, settings),
                                .timer = su_timer_create(su_root_task(root), 0),
                                .life = USUAL_LIFE};
  made->settings.user = copy_text(settings->user);
  made->settings.hop_name = copy_text(settings->hop_name ?: settings->domain.host);
  if (settings->keep_alive_seconds <= 0)
    made->settings.keep_alive_seconds = KEEP_ALIVE;
  size_t count = settings->hops->count;
  made->hops =
      (hop_list){copy_bytes(settings->hops->items, count * sizeof(struct hop)), count, count};
  made->outlet = (struct outlet){
      .root = root,
      .agent = agent,
      .tls = tls,
      .passage = settings->passage,
      .hop_name = made->settings.hop_name,
      .digest = digest_client_create(settings->user, settings->password),
      .seconds = settings->timeout_seconds > 0 ? settings->timeout_seconds : TIMEOUT};
  send_register(made, made->life, on_registered);
  return made;
}

static void on_removed(struct errand *errand, const sip_t *response, int error) {
  (void)response, (void)error;
  struct registration *registration = CONTAINER_OF(errand, struct registration, errand);
  registration->on_stopped(registration->settings.context);
}

void registration_stop(struct registration *registration, void (*on_stopped)(void *context)) {
  bool may_have_record = registration->tripwire.transport || registration->errand.outlet;
  registration->on_stopped = on_stopped;
  su_timer_reset(registration->timer);
  tripwire_clear(&registration->tripwire);
  if (may_have_record)
    send_register(registration, 0, on_removed);
  else
    on_stopped(registration->settings.context);
}

void registration_free(struct registration *registration) {
  if (!registration)
    return;
  errand_abandon(&registration->errand);
  tripwire_clear(&registration->tripwire);
  su_timer_destroy(registration->timer);
  nta_leg_destroy(registration->leg);
  digest_client_free(registration->outlet.digest);
  array_free(&registration->hops);
  free((char *)registration->settings.user);
  free((char *)registration->settings.hop_name);
  free(registration);
}

const struct outlet *registration_outlet(const struct registration *registration) {
  return &registration->outlet;
}

bool registration_brought(const struct registration *registration, nta_incoming_t *request) {
  tport_t *transport = nta_incoming_transport(registration->outlet.agent, request, NULL);
  msg_t *message = nta_incoming_getrequest(request);
  endpoint source = endpoint_of(msg_addrinfo(message)->ai_addr, TRANSPORT_ANY);
  bool brought = transport && transport == registration->tripwire.transport &&
                 endpoint_equal(&source, &registration->outlet.hop);
  msg_destroy(message);
  tport_unref(transport);
  return brought;
}
