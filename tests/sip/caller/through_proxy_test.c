/* A federate, Kamailio and plenumd. */
#include <math.h>

#include "sip/caller/federate.h"

#define ONLY_TOWER "[role Staff]\nusers = tower\nfederations = *\nmay = create join destroy\n"

static struct process *plenumd;
static struct kamailio *kamailio;

static void finish(void) {
  plenum_free(rti);
  if (plenumd)
    stop_plenumd(plenumd);
  if (kamailio)
    kamailio_stop(kamailio);
}

static const char *by_way_of(int transport, const char *settings) {
  return text("sip:rti.invalid proxy=%s ca=%s %s", proxy_uri(kamailio, transport), authority("ca"),
              settings);
}

KAMAILIO_TEST(the_proxy_vouches_for_a_federate_and_the_focus_reaches_it_again, TRANSPORTS) {
  plenumd = start_plenumd(
      text("[server]\npolicy_file = %s\n" TRUSTING_THE_PROXY, scratch_file("roles", ONLY_TOWER)));
  kamailio = start_proxy(
      (struct kamailio_settings){.focus = text("%s;transport=tcp", plenumd->uri), .users = USERS});

  assert_fails(connect_to(by_way_of(_i, "")), PLENUM_INVALID_CREDENTIALS,
               "407 Proxy Authentication Required (it wants a user and a password)");
  setenv("PLENUM_PASSWORD", "visitor", 1);
  assert_fails(connect_to(by_way_of(_i, "user=tower")), PLENUM_INVALID_CREDENTIALS,
               "the user or the password is wrong");
  assert_ok(connect_to(by_way_of(_i, "user=guest")));
  assert_fails(plenum_create_federation(rti, "F", source_path("fom/Airspace.xml")),
               PLENUM_UNAUTHORIZED, "guest");

  assert_ok(connect_to(by_way_of(_i, as_tower())));
  create_and_join();
  assert_ok(plenum_resign(rti, PLENUM_DELETE_OBJECTS));
  assert_fails(plenum_join(rti, "G", "A"), PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST, "G");
  assert_ok(plenum_join(rti, "F", "A"));
  stop_plenumd(plenumd);
  plenumd = NULL;
  ck_assert_ptr_nonnull(await_loss(INFINITY));
  ck_assert_msg(!strstr(process_log(kamailio->process), "ERROR"), "%.2000s",
                process_log(kamailio->process));
  finish();
}

KAMAILIO_TEST(one_request_answers_both_the_proxy_and_the_focus, 1) {
  plenumd = start_plenumd(knowing_tower());
  kamailio = start_proxy((struct kamailio_settings){.focus = plenumd->uri, .users = USERS});
  assert_ok(connect_to(by_way_of(OVER_UDP, as_tower())));
  create_and_join();
  assert_ok(plenum_resign(rti, PLENUM_DELETE_OBJECTS));
  assert_ok(plenum_destroy_federation(rti, "F"));
  finish();
}

KAMAILIO_TEST(sips_needs_tls_on_every_hop, 2) {
  bool is_secure = _i;
  const struct lab_files *own = issue("ca", LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY);
  const struct lab_files *edge = issue("ca", LAB_HOST, "localhost", LAB_USUAL_VALIDITY);
  plenumd = start_plenumd_at(is_secure ? "sips:127.0.0.1:0" : "sip:127.0.0.1:0",
                             text("[server]\ncertificate_file = %s\nkey_file = %s\n[identity]\n"
                                  "ca_file = %s\ntrusted_proxies = %s\n",
                                  own->certificate, own->key, own->ca,
                                  is_secure ? "localhost" : "127.0.0.1"));
  kamailio = start_proxy((struct kamailio_settings){
      .focus = plenumd->uri, .users = USERS, .certificate = edge->certificate, .key = edge->key});
  plenum_status status = connect_to(text("sips:rti.invalid proxy=sips:localhost:%d ca=%s %s",
                                         kamailio->tls_port, own->ca, as_tower()));
  if (is_secure) {
    assert_ok(status);
    create_and_join();
    assert_ok(plenum_resign(rti, PLENUM_DELETE_OBJECTS));
  } else {
    assert_fails(status, PLENUM_CONNECTION_FAILED, "needs TLS on every hop");
  }
  finish();
}

static const struct {
  const char *ca, *name;
  struct lab_validity validity;
  const char *complaint;
} bad_certificates[] = {
    {"ca", "edge.test", {-1, 1}, "wrong name: it is for edge.test, not 127.0.0.1"},
    {"ca", "127.0.0.1", {-2, -1}, "has expired"},
    {"other", "127.0.0.1", {-1, 1}, "unknown issuer"},
};

KAMAILIO_TEST(a_proxy_with_a_bad_certificate_gets_nothing, COUNT_OF(bad_certificates)) {
  const struct lab_files *bad = issue(bad_certificates[_i].ca, LAB_HOST, bad_certificates[_i].name,
                                      bad_certificates[_i].validity);
  kamailio =
      start_proxy((struct kamailio_settings){.certificate = bad->certificate, .key = bad->key});
  assert_fails(connect_to(by_way_of(OVER_TLS, "timeout=1000")), PLENUM_CONNECTION_FAILED,
               bad_certificates[_i].complaint);
  finish();
}

/* The second proxy never saw the INVITE, and the session is shorter than the wait. */
KAMAILIO_TEST(a_call_outlives_a_restart_of_the_proxy_but_not_its_end, 1) {
  plenumd = start_plenumd(TRUSTING_THE_PROXY "[limits]\nsession_seconds = 3\n");
  struct kamailio_settings settings = {
      .focus = text("%s;transport=tcp", plenumd->uri), .users = USERS, .port = unused_port()};
  kamailio = start_proxy(settings);
  assert_ok(connect_to(by_way_of(OVER_TCP, text("%s keepAlive=0.1", as_tower()))));
  create_and_join();
  kamailio_stop(kamailio);
  kamailio = start_proxy(settings);
  ck_assert_pstr_eq(await_loss(3), NULL);
  kamailio_stop(kamailio);
  kamailio = NULL;
  ck_assert_ptr_nonnull(await_loss(INFINITY));
  finish();
}
