/* plenumd registers with Kamailio, and federates reach it that way. */
#include "identity/lab_ca.h"
#include "sip/site.h"
#include "support/kamailio.h"

#define ROLES                                                                                      \
  "[role Tower]\nusers = tower\nfederations = *\nmay = create join\npublish = *\nsubscribe = *\n"

static struct kamailio *kamailio;
static struct lab_files host;

static void stop_kamailio(void *unused) {
  (void)unused;
  kamailio_stop(kamailio);
}

static void start_kamailio(int port) {
  kamailio =
      kamailio_start((struct kamailio_settings){.users = WORDS("plenumd", PASSWORD, "tower", "up"),
                                                .certificate = host.certificate,
                                                .key = host.key,
                                                .ca = host.ca,
                                                .port = port});
  at_end(stop_kamailio, NULL);
}

static struct process *start_registering(const char *listen, const char *password,
                                         const char *settings) {
  site_write("password", password);
  site_write("roles", ROLES);
  return site_start_at(listen, kept_text("user = plenumd\npassword_file = password\n"
                                         "policy_file = roles\ntrusted_proxies = 127.0.0.1\n%s",
                                         settings));
}

static const char *tower_by(const char *proxy) {
  site_write("tower", "up");
  return kept_text("%s user=tower passwordFile=%s%s%s", proxy, scratch_path("tower"),
                   host.ca ? " ca=" : "", host.ca ?: "");
}

enum { OVER_UDP, OVER_TCP, OVER_TLS, WAYS };

TEST(federates_reach_a_registered_focus_as_whom_the_proxy_says_until_it_stops, .rows = WAYS,
     .skip_if = kamailio_is_absent) {
  const char *certificates = "";
  if (_i == OVER_TLS) {
    assert_ok(lab_ca_issue(scratch_path("lab"), LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY, &host));
    certificates =
        kept_text("certificate_file = %s\nkey_file = %s\nca_file = %s\n",
                  (char *)kept(host.certificate), (char *)kept(host.key), (char *)kept(host.ca));
  }
  start_kamailio(0);
  const char *way = _i == OVER_TLS ? kamailio->tls : _i == OVER_TCP ? kamailio->tcp : kamailio->udp;
  struct process *plenumd = start_registering(
      _i == OVER_TLS ? "sips:127.0.0.1:0" : "sip:127.0.0.1:0", PASSWORD,
      kept_text(_i == OVER_TCP ? "%sregister = sip:127.0.0.9\nproxy = %s" : "%sregister = %s",
                certificates, way));
  process_await_log(plenumd, "registered as plenumd");
  use_designator(tower_by(way));
  plenum_rti *a = join("A"), *b = join("B");
  publish(a, "X", "a");
  subscribe(b, "X", "a");
  register_as(a, "X", "myX");
  expect(b, "discover myX");

  ck_assert_int_eq(process_stop(plenumd), 0);
  assert_fails(plenum_connect(new_federate(), tower_by(way), NULL), PLENUM_CONNECTION_FAILED,
               "Not Registered");
}

TEST(a_wrong_password_is_logged_and_the_server_goes_on, .skip_if = kamailio_is_absent) {
  start_kamailio(0);
  struct process *plenumd =
      start_registering("sip:127.0.0.1:0", "wrong", kept_text("register = %s", kamailio->udp));
  assert_contains(process_await_log(plenumd, "cannot register plenumd"), "password is wrong");
  assert_code(peer_ask(site_peer("127.0.0.1", SOCK_DGRAM), REQUEST("OPTIONS")), 200);
}

TEST(it_registers_again_when_the_registrar_has_restarted, .skip_if = kamailio_is_absent) {
  start_kamailio(0);
  struct process *plenumd =
      start_registering("sip:127.0.0.1:0", PASSWORD, kept_text("register = %s", kamailio->tcp));
  process_await_log(plenumd, "registered as plenumd");
  int port = kamailio->port;
  kamailio_stop(kamailio);
  process_await_log(plenumd, "cannot register plenumd");
  kamailio = kamailio_start(
      (struct kamailio_settings){.users = WORDS("plenumd", PASSWORD, "tower", "up"), .port = port});
  process_await_log(plenumd, "registered as plenumd");
  use_designator(tower_by(kamailio->tcp));
  join("A");
}
