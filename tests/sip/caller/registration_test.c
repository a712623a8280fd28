/* Registering with Kamailio, on an agent of the test's own. */
#include "sip/caller/registration.h"

#include <sys/socket.h>

#include "sip/caller/scene.h"
#include "sip/peer.h"

static su_root_t *root;
static nta_agent_t *agent;
static struct sip_tls *tls;
static struct registration *registration;
static size_t successes, failures, stops, calls;
static plenum_status last_failure;

static void on_change(void *context, plenum_status status) {
  (void)context;
  ++*(status ? &failures : &successes);
  last_failure = status ?: last_failure;
}

static void on_stopped(void *context) {
  (void)context;
  stops++;
}

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *request, const sip_t *sip) {
  (void)context, (void)leg, (void)sip;
  calls++;
  return registration_brought(registration, request) ? 486 : 403;
}

static void run_until(const size_t *counter, size_t number) {
  while (*counter < number)
    su_root_step(root, 100);
}

static void start(const char *uri, const char *password, double keep_alive) {
  root = quiet_root();
  agent = nta_agent_create(root, NO_TRANSPORT, NULL, NULL, NTATAG_CLIENT_RPORT(1), TAG_END());
  nta_leg_tcreate(agent, on_request, NULL, NTATAG_NO_DIALOG(1), TAG_END());
  struct sip_trust *trust;
  assert_ok(sip_trust_load(&(struct sip_tls_files){.ca = authority("ca")}, &trust));
  tls = sip_tls_create(trust);
  sip_trust_release(trust);
  nta_agent_add_tport(agent, as_uri("sip:127.0.0.1:0;transport=udp"), TAG_END());
  nta_agent_add_tport(agent, as_uri("sip:127.0.0.1:0;transport=tcp"), TAG_END());
  sip_tls_add_transport(tls, agent, &(endpoint){.host = "127.0.0.1", .transport = TRANSPORT_TLS},
                        NULL);
  hop_list hops = {0};
  struct registration_settings settings = {.user = "tower",
                                           .password = password,
                                           .hops = &hops,
                                           .keep_alive_seconds = keep_alive,
                                           .on_change = on_change};
  assert_ok(server_uri_parse(uri, &settings.domain));
  assert_ok(hops_find(&settings.domain, NULL, &hops));
  registration = registration_start(root, agent, tls, &settings);
  array_free(&hops);
}

static void finish(void) {
  registration_free(registration);
  nta_agent_destroy(agent);
  sip_tls_destroy(tls);
  su_root_destroy(root);
}

/* Returns the status line. */
static const char *call_tower(const struct kamailio *kamailio, bool reaches) {
  static char status[sizeof "SIP/2.0 486"];
  struct peer *focus = peer_open(SOCK_STREAM, kamailio->port);
  peer_request(focus, (struct peer_request){"INVITE", "sip:tower@127.0.0.1",
                                            .headers = "Contact: <sip:x@127.0.0.1:1>;isfocus\r\n"});
  run_until(&calls, calls + reaches);
  memcpy(status, peer_receive(focus), sizeof status - 1);
  peer_close(focus);
  return status;
}

KAMAILIO_TEST(calls_come_back_until_the_record_is_removed, TRANSPORTS) {
  struct kamailio *kamailio = start_proxy((struct kamailio_settings){0});
  start(proxy_uri(kamailio, _i), NULL, 0);
  run_until(&successes, 1);
  assert_contains(call_tower(kamailio, true), "486");
  registration_stop(registration, on_stopped);
  run_until(&stops, 1);
  assert_contains(call_tower(kamailio, false), "404");
  ck_assert_uint_eq(failures, 0);
  finish();
  kamailio_stop(kamailio);
}

static const char *const passwords[][2] = {
    {"wrong", "401 Unauthorized (the user or the password is wrong)"},
    {NULL, "it wants a user and a password"}};

KAMAILIO_TEST(a_bad_password_is_reported, COUNT_OF(passwords)) {
  struct kamailio *kamailio = start_proxy((struct kamailio_settings){.users = USERS});
  start(kamailio->tcp, passwords[_i][0], 0);
  run_until(&failures, 1);
  assert_fails(last_failure, PLENUM_INVALID_CREDENTIALS, passwords[_i][1]);
  finish();
  kamailio_stop(kamailio);
}

/* Over TCP the connection's end tells, and over UDP the keep-alive. */
KAMAILIO_TEST(a_registrar_that_comes_back_is_registered_with_again, 2) {
  struct kamailio_settings settings = {.users = USERS, .port = unused_port()};
  struct kamailio *kamailio = start_proxy(settings);
  start(proxy_uri(kamailio, _i), TOWER_PASSWORD, _i == OVER_UDP ? 0.05 : 1000);
  run_until(&successes, 1);
  kamailio_stop(kamailio);
  run_until(&failures, 1);
  assert_fails(last_failure, PLENUM_CONNECTION_FAILED, "cannot register tower at 127.0.0.1:");
  kamailio = start_proxy(settings);
  run_until(&successes, 2);
  finish();
  kamailio_stop(kamailio);
}
