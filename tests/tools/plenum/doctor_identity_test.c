/* plenum doctor: certificates and credentials. */
#include <time.h>

#include "checkup.h"
#include "support/kamailio.h"

static struct process *serve_tls(const struct lab_files *own, const char *more) {
  return serve("sips:127.0.0.1:0", kept_text("certificate_file = %s\nkey_file = %s\n%s",
                                             own->certificate, own->key, more));
}

static const char *day(int from_now) {
  char text[sizeof "2000-01-01T"];
  time_t then = time(NULL) + from_now * 86400L;
  strftime(text, sizeof text, "%Y-%m-%dT", gmtime(&then));
  return kept_text("%s", text);
}

static const struct {
  const char *name;
  struct lab_validity validity;
  const char *results, *cause, *party, *advice;
} certificates[] = {
    {"127.0.0.1", {-1, 100}, "osoososoo", "", "", ""},
    {"127.0.0.1", {-1, 3}, "osowsosoo", "expires_soon", "server", "Please renew"},
    {"127.0.0.1", {-3, -2}, "osofsssss", "expired", "server", "Please renew"},
    {"127.0.0.1", {2, 3}, "osofsssss", "not_yet_valid", "machine", "Its clock says"},
    {"rti.test", {-1, 100}, "osofsssss", "wrong_name", "designator", "In place of 127.0.0.1"},
};

TEST(a_certificate_is_checked_and_dated, .rows = COUNT_OF(certificates)) {
  const char *earlier = day(certificates[_i].validity.until);
  const struct lab_files *own = certify(LAB_HOST, certificates[_i].name, certificates[_i].validity);
  examine(certificates[_i].results, "%s ca=%s udp=off", serve_tls(own, "")->uri, own->ca);
  assert_cause("certificate", certificates[_i].cause);
  assert_advice("certificate", 0, certificates[_i].party, certificates[_i].advice);
  const char *expiry = json_string_value(json_object_get(step_named("certificate"), "expires"));
  ck_assert(text_starts_with(expiry, earlier) ||
            text_starts_with(expiry, day(certificates[_i].validity.until)));
}

TEST(an_unknown_issuer_is_named) {
  examine("osofsssss", "%s",
          serve_tls(certify(LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY), "")->uri);
  assert_cause("certificate", "unknown_issuer");
  assert_advice("certificate", 0, "designator", "ca=FILE");
  assert_advice("certificate", 2, "network", "issued by /O=Plenum lab/CN=");
}

TEST(a_port_without_tls_is_no_fault_of_a_certificate) {
  examine("osfssssss", "sips:127.0.0.1:%d" IMPATIENT, port_of(serve("sip:127.0.0.1:0", NULL)));
  assert_advice("proxy", 0, "server", "takes SIP over TLS");
  assert_advice("proxy", 2, "designator", "write sip: for sips:");
}

TEST(a_client_certificate_is_a_credential) {
  const struct lab_files *own = certify(LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY),
                         *good = certify(LAB_USER, "tower", LAB_USUAL_VALIDITY),
                         *stale = certify(LAB_USER, "ghost", (struct lab_validity){-3, -2});
  struct process *plenumd =
      serve_tls(own, kept_text("client_certificates = required\nca_file = %s\n", own->ca));
  const char *server = kept_text("%s ca=%s udp=off", plenumd->uri, own->ca);
  examine("osoofssss", "%s", server);
  assert_cause("credentials", "no_certificate");
  assert_advice("credentials", 0, "designator", "certificate=FILE");
  examine("osoofssss", "%s certificate=%s key=%s", server, stale->certificate, stale->key);
  assert_cause("credentials", "certificate_refused");
  examine("osoooosoo", "%s certificate=%s key=%s", server, good->certificate, good->key);
}

TEST(the_server_wants_the_right_password) {
  const char *right = scratch_file("right", "sesame\n"), *wrong = scratch_file("wrong", "barley\n");
  scratch_file("roles", "[role Other]\nusers = radar\nfederations = *\nmay = join\n");
  output_of("user", "add", "tower", "--users", scratch_path("users"), "--password-file", right);
  const char *server = serve("sip:127.0.0.1:0", "users_file = users\npolicy_file = roles\n")->uri;
  examine("ososfssss", "%s", server);
  assert_cause("credentials", "no_password");
  assert_advice("credentials", 0, "designator", "user=NAME");
  examine("ososfssss", "%s user=tower passwordFile=%s", server, wrong);
  assert_cause("credentials", "wrong_password");
  assert_advice("credentials", 0, "designator", wrong);
  assert_advice("credentials", 1, "server", "the user tower");
  examine("ososoosoo", "%s user=tower passwordFile=%s udp=off", server, right);
  assert_contains(found_at("credentials"), "accepted by the server");

  do
    examine("ososfssss", "%s user=tower passwordFile=%s", server, wrong);
  while (!strstr(found_at("credentials"), "403"));
  assert_cause("credentials", "held_off");
}

TEST(behind_a_proxy_the_password_is_the_proxys_and_the_clear_is_a_warning,
     .skip_if = kamailio_is_absent) {
  const char *server = serve("sip:127.0.0.1:0", NULL)->uri;
  struct kamailio *kamailio = kamailio_start(
      (struct kamailio_settings){.focus = server, .users = WORDS("tower", "sesame")});
  setenv("PLENUM_PASSWORD", "barley", 1);
  examine("osowfssss", "sip:rti.invalid proxy=%s user=tower", kamailio->tcp);
  assert_advice("certificate", 0, "proxy", "sips:");
  assert_advice("credentials", 1, "proxy", "the user tower");
  setenv("PLENUM_PASSWORD", "sesame", 1);
  examine("osowooooo", "sip:rti.invalid proxy=%s user=tower", kamailio->udp);
  assert_contains(found_at("credentials"), "accepted by the proxy");
  kamailio_stop(kamailio);
}

TEST(a_server_that_trusts_only_its_proxy_forbids) {
  examine("ososfssss", "%s", serve("sip:127.0.0.1:0", "trusted_proxies = 127.0.0.9\n")->uri);
  assert_cause("credentials", "forbidden");
  assert_advice("credentials", 0, "server", "403");
}
