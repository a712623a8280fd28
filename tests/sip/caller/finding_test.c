/* Finding a server: through the redirects and refusals of SIPp, and the records of dnsmasq. */
#include <unistd.h>

#include "base/file.h"
#include "channel/thread.h"
#include "sip/caller/federate.h"
#include "sip/caller/hops.h"
#include "support/dnsmasq.h"

#define SIPP "/usr/bin/sipp"
#define SRV(service, target, port, priority, weight)                                               \
  text("srv-host=%s,%s,%d,%d,%d\n", service, target, port, priority, weight)

static const char *peers_are_absent(void) {
  return access(SIPP, X_OK) ? "SIPp is not installed" : dnsmasq_is_absent();
}

#define FINDING_TEST(name) TEST(name, .skip_if = peers_are_absent)

static struct process *plenumd, *dnsmasq;
static endpoint nameserver = {.host = "127.0.0.1"};

static void finish(void) {
  plenum_free(rti);
  if (plenumd)
    stop_plenumd(plenumd);
  if (dnsmasq)
    process_free(dnsmasq);
}

static bool is_bound(int port) {
  struct buffer sockets = {0};
  file_read("/proc/net/udp", SIZE_MAX, &sockets);
  bool bound = strstr(buffer_text(&sockets), text("0100007F:%04X 0", (unsigned)port));
  buffer_free(&sockets);
  return bound;
}

static struct process *start_sipp(int port, const char *scenario, const char *calls,
                                  const char *key, const char *value) {
  struct process *sipp = process_start(
      WORDS(SIPP, "-sf", source_path(text("tests/sip/caller/scenarios/%s.xml", scenario)), "-m",
            calls, "-nostdin", "-i", "127.0.0.1", "-p", text("%d", port), "-mi", "127.0.0.1", "-ci",
            "127.0.0.1", "-key", key, value),
      NULL);
  while (!is_bound(port))
    poll_until(NULL, 0, clock_now() + 10 * MILLISECOND);
  return sipp;
}

static void finish_sipp(struct process *sipp) {
  ck_assert_msg(process_wait(sipp) == 0, "%.2000s", process_log(sipp));
  process_free(sipp);
}

static const char *over_udp(int port) {
  return text("sip:127.0.0.1:%d;transport=udp", port);
}

static int port_of(const char *uri) {
  return (int)strtol(strrchr(uri, ':') + 1, NULL, 10);
}

/* Returns the setting that makes a federate ask it. It asks no other server. */
static const char *start_dnsmasq(const char *const *records) {
  const char *configuration = "host-record=here.test,127.0.0.1\n";
  for (; *records; records++)
    configuration = text("%s%s", configuration, *records);
  nameserver.port = unused_port();
  dnsmasq = dnsmasq_start(nameserver.port, configuration);
  return text("nameserver=127.0.0.1:%d", nameserver.port);
}

FINDING_TEST(a_redirected_connection_stays_with_the_preferred_contact) {
  plenumd = start_plenumd(NULL);
  int port = unused_port();
  struct process *sipp =
      start_sipp(port, "redirect_options", "1", "contacts",
                 text("<tel:+1>, <%s>;q=0.1, <%s>;q=0.9", over_udp(unused_port()), plenumd->uri));
  assert_ok(connect_to(over_udp(port)));
  finish_sipp(sipp);
  create_and_join();
  finish();
}

FINDING_TEST(a_loop_of_redirects_ends) {
  int port = unused_port();
  struct process *sipp =
      start_sipp(port, "redirect_options", "6", "contacts", text("<%s>", over_udp(port)));
  assert_fails(connect_to(over_udp(port)), PLENUM_CONNECTION_FAILED, "one more than 5 in a row");
  finish_sipp(sipp);
  finish();
}

FINDING_TEST(a_call_is_lengthened_on_422_and_redirected_to_another_federation) {
  plenumd = start_plenumd(NULL);
  assert_ok(connect_to(plenumd->uri));
  create_and_join();
  int port = unused_port();
  struct process *sipp = start_sipp(port, "redirect_invite", "2", "contacts",
                                    text("<sip:F@127.0.0.1:%d>", port_of(plenumd->uri)));
  assert_ok(connect_to(over_udp(port)));
  assert_ok(plenum_join(rti, "Alias", "B"));
  finish_sipp(sipp);
  assert_ok(plenum_resign(rti, PLENUM_DELETE_OBJECTS));
  finish();
}

FINDING_TEST(a_short_retry_after_is_waited_for_and_a_long_one_is_reported) {
  int port = unused_port();
  struct process *sipp = start_sipp(port, "unavailable", "3", "seconds", "0");
  assert_fails(connect_to(over_udp(port)), PLENUM_CONNECTION_FAILED, "is not available: 503");
  finish_sipp(sipp);
  sipp = start_sipp(port, "unavailable", "1", "seconds", "600");
  assert_fails(connect_to(over_udp(port)), PLENUM_CONNECTION_FAILED, "try again in 600 s");
  finish_sipp(sipp);
  finish();
}

FINDING_TEST(srv_leads_past_hops_that_are_absent_or_unavailable) {
  plenumd = start_plenumd(NULL);
  int busy = unused_port();
  struct process *sipp = start_sipp(busy, "unavailable", "1", "seconds", "600");
  const char *setting =
      start_dnsmasq(WORDS(SRV("_sip._udp.rti.test", "here.test", port_of(plenumd->uri), 30, 0),
                          SRV("_sip._udp.rti.test", "here.test", busy, 20, 0),
                          SRV("_sip._udp.rti.test", "nowhere.test", 1, 10, 0),
                          SRV("_sip._tcp.rti.test", "here.test", unused_port(), 10, 0)));
  assert_ok(connect_to(text("sip:rti.test %s", setting)));
  finish_sipp(sipp);
  create_and_join();
  assert_ok(connect_to(text("sip:here.test:%d %s", port_of(plenumd->uri), setting)));
  assert_fails(connect_to(text("sip:nowhere.test %s", setting)), PLENUM_CONNECTION_FAILED,
               "cannot find the address of nowhere.test");
  finish();
}

FINDING_TEST(a_certificate_is_for_the_domain_and_not_for_the_srv_target) {
  const struct lab_files *own = issue("ca", LAB_HOST, "here.test", LAB_USUAL_VALIDITY);
  plenumd =
      start_plenumd_at("sips:127.0.0.1:0", text("[server]\ncertificate_file = %s\nkey_file = %s\n",
                                                own->certificate, own->key));
  int port = port_of(plenumd->uri);
  const char *setting = start_dnsmasq(WORDS(SRV("_sips._tcp.rti.test", "here.test", port, 0, 0),
                                            SRV("_sips._tcp.here.test", "here.test", port, 0, 0)));
  assert_fails(connect_to(text("sips:rti.test ca=%s %s", own->ca, setting)),
               PLENUM_CONNECTION_FAILED, "it is for here.test, not rti.test");
  assert_ok(connect_to(text("sips:here.test ca=%s %s", own->ca, setting)));
  create_and_join();
  finish();
}

/* Three in four, give or take seven standard deviations. */
FINDING_TEST(priority_orders_hops_and_weight_shares_them_out) {
  enum { DRAWS = 200, FEWEST = 107, MOST = 193 };
  start_dnsmasq(WORDS(SRV("_sip._tcp.rti.test", "here.test", 1, 5, 30),
                      SRV("_sip._tcp.rti.test", "here.test", 2, 5, 10),
                      SRV("_sip._tcp.rti.test", "here.test", 3, 6, 1000),
                      "srv-host=_sip._tcp.closed.test\nhost-record=closed.test,127.0.0.1\n"));
  struct server_uri uri = {.host = "rti.test", .port = NO_PORT, .transport = TRANSPORT_TCP};
  hop_list hops = {0};
  int heavier_first = 0;
  for (int i = 0; i < DRAWS; i++, hops.count = 0) {
    assert_ok(hops_find(&uri, &nameserver, &hops));
    ck_assert(hops.count == 3 && hops.items[2].place.port == 3);
    heavier_first += hops.items[0].place.port == 1;
  }
  ck_assert(heavier_first >= FEWEST && heavier_first <= MOST);
  ck_assert(server_uri_set_host(&uri, "closed.test"));
  assert_fails(hops_find(&uri, &nameserver, &hops), PLENUM_INVALID_ARGUMENT, "name no host");
  array_free(&hops);
  finish();
}

/* Kamailio stands in for a redirect server that has TLS, which SIPp has not. */
TEST(no_redirect_leads_from_sips_to_sip, .skip_if = kamailio_is_absent) {
  const struct lab_files *own = issue("ca", LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY);
  int port = unused_port();
  const char *script = text(
      "auto_aliases=no\nenable_tls=yes\nlisten=udp:127.0.0.1:%d\nlisten=tls:127.0.0.1:%d\n"
      "loadmodule \"tls\"\nloadmodule \"sl\"\nloadmodule \"textops\"\nloadmodule \"pv\"\n"
      "loadmodule \"xlog\"\n"
      "modparam(\"tls\", \"certificate\", \"%s\")\nmodparam(\"tls\", \"private_key\", \"%s\")\n"
      "modparam(\"tls\", \"tls_method\", \"TLSv1.2+\")\n"
      "request_route {\n"
      "  append_to_reply(\"Contact: <sip:127.0.0.1:%d;transport=tcp>\\r\\n\");\n"
      "  sl_send_reply(\"302\", \"Moved\");\n}\n"
      "event_route[core:worker-one-init] { xlog(\"L_NOTICE\", \"ready\\n\"); }\n",
      port, port, own->certificate, own->key, unused_port());
  struct kamailio *kamailio = kamailio_start(
      (struct kamailio_settings){.arguments = WORDS("-f", scratch_file("redirect.cfg", script))});
  assert_fails(connect_to(text("sips:127.0.0.1:%d ca=%s", port, own->ca)), PLENUM_CONNECTION_FAILED,
               "that would give up TLS");
  kamailio_stop(kamailio);
  finish();
}
