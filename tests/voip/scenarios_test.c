/* The operator's scenarios, directly and through Kamailio. */
#include "support/federation/leftovers.h"
#include "support/kamailio.h"
#include "support/suite.h"
#include "voip/deployment.h"

#define LOOPBACK "sip:127.0.0.1:0"

static const struct {
  const char *name;
  int checks;
} transports[] = {{"udp", 38}, {"tcp", 35}};

/* The least that docs/deployment.md says they need. */
static const char *write_policy(const char *may) {
  return scratch_file("roles", kept_text("[role Checker]\nusers = " USER "\n"
                                         "federations = sipp-*\nmay = %s\n"
                                         "publish = *\nsubscribe = *\n",
                                         may));
}

static const char *with_passwords(const char *may) {
  return kept_text("[server]\npolicy_file = %s\n[identity]\nusers_file = %s\n", write_policy(may),
                   write_users());
}

#define ALL_RIGHTS "create destroy join watch invite chair"

TEST(the_scenarios_pass_directly, .rows = 2, .timeout = 120, .skip_if = sipp_is_absent) {
  struct process *plenumd = deploy_plenumd(LOOPBACK, with_passwords(ALL_RIGHTS));
  const char *file = scratch_file("password", "\xef\xbb\xbf\r\n " PASSWORD " \r\n\r\n");
  assert_all_pass(
      run_scenarios(plenumd->uri, WORDS("--transport", transports[_i].name, "--user", USER,
                                        "--password-file", file, "--federation", "sipp-Ü & 100%")),
      transports[_i].checks);
  ck_assert_str_eq(
      run_plenum(WORDS("list", "--json", "--server", kept_text("%s user=" USER, plenumd->uri))),
      "");
}

static const char *a_peer_is_absent(void) {
  return sipp_is_absent() ?: kamailio_is_absent();
}

static void stop_kamailio(void *kamailio) {
  kamailio_stop(kamailio);
}

/* Several processes let messages overtake each other, as they do in service. */
TEST(the_scenarios_pass_through_kamailio, .rows = 2, .timeout = 120, .skip_if = a_peer_is_absent) {
  const char *transport = transports[_i].name;
  int port = unused_port();
  const char *proxy = kept_text("sip:127.0.0.1:%d", port);
  struct process *plenumd = deploy_plenumd(
      LOOPBACK,
      kept_text("[server]\npolicy_file = %s\n[identity]\ntrusted_proxies = 127.0.0.1\n"
                "[outbound]\nproxy = %s;transport=%s\nuser = plenumd\npassword_file = %s\n",
                write_policy(ALL_RIGHTS), proxy, transport, scratch_file("own", "secret")));
  at_end(stop_kamailio, kamailio_start((struct kamailio_settings){
                            .focus = kept_text("%s;transport=%s", plenumd->uri, transport),
                            .users = WORDS(USER, PASSWORD, "plenumd", "secret"),
                            .arguments = WORDS("-n3"),
                            .port = port}));
  assert_all_pass(run_scenarios(plenumd->uri,
                                WORDS("--proxy", proxy, "--transport", transport, "--user", USER)),
                  transports[_i].checks);
}

TEST(a_failed_check_is_reported_and_the_federation_still_goes, .timeout = 120,
     .skip_if = sipp_is_absent) {
  struct process *plenumd = deploy_plenumd(LOOPBACK, with_passwords("create destroy join watch"));
  struct process *run = run_scenarios(plenumd->uri, WORDS("--transport=tcp", "--user", USER));
  ck_assert_int_eq(run->status, 1);
  assert_contains(process_output(run), "\nnot ok 14 - REFER calls a federate in");
  assert_contains(process_output(run), "SIP/2.0 403");
  assert_contains(process_output(run), "\nok 35 - the federation is removed");
}

TEST(a_run_waits_out_the_wrong_passwords_of_those_before_it, .timeout = 120,
     .skip_if = sipp_is_absent) {
  struct process *plenumd = deploy_plenumd(LOOPBACK, with_passwords(ALL_RIGHTS));
  for (int i = 0; i < 4; i++)
    process_free(process_run(WORDS(build_path("tools/plenum/plenum"), "list", "--server",
                                   kept_text("%s user=" USER, plenumd->uri)),
                             WORDS("PLENUM_PASSWORD=wrong"), NULL));
  assert_all_pass(run_scenarios(plenumd->uri, WORDS("--transport=tcp", "--user", USER)),
                  transports[1].checks);
}

/* SIPp then gives the call up with an ACK that belongs to no transaction. */
TEST(a_federation_that_exists_is_left_alone, .skip_if = sipp_is_absent) {
  const char *server = deploy_plenumd(LOOPBACK, NULL)->uri;
  run_plenum(WORDS("create", "Mine", source_path("fom/Airspace.xml"), "--server", server));
  struct process *run = run_scenarios(server, WORDS("--federation", "Mine"));
  ck_assert_int_eq(run->status, 1);
  assert_contains(process_output(run), "not ok 2 - the factory");
  assert_contains(run_plenum(WORDS("list", "--server", server)), "Mine");
}

TEST(wrong_usage_is_named_and_sends_nothing, .skip_if = sipp_is_absent) {
  const char *server = deploy_plenumd(LOOPBACK, NULL)->uri;
  const char *const mistakes[][3] = {
      {"--transport", "tls", "udp or tcp"},
      {"--proxy", kept_text("sips:%s", server + strlen("sip:")), "not TLS"},
      {"--proxy", kept_text("%s;transport=tcp", server), "is not sip:HOST[:PORT]"},
      {"--password", "secret", "there is no option --password"},
      {"--password-file", scratch_path("absent"), "cannot read"},
      {"--password-file", scratch_file("blank", " \r\n"), "has no password"},
      {"--federation", "a\r\nRoute: b", "cannot hold"},
      {"--user", kept_text("%0256d", 1), "too long for SIPp"},
      {"--user", NULL, "needs a value"},
  };
  for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
    struct process *run = run_scenarios(server, WORDS(mistakes[i][0], mistakes[i][1]));
    ck_assert_int_eq(run->status, 2);
    assert_contains(process_log(run), mistakes[i][2]);
    ck_assert_str_eq(process_output(run), "");
  }
}
