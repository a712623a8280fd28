/* Federates behind a real HTTP proxy. */
#include <semaphore.h>
#include <unistd.h>

#include "channel/clock.h"
#include "channel/socket.h"
#include "client/rti.h"
#include "firewall/perimeter.h"
#include "sip/caller/caller_private.h"
#include "sip/caller/standby.h"
#include "support/kamailio.h"

#define LOCKED "BasicAuth web sesame"

static int channel_port;

/* Returns what a designator needs to reach it as localhost. */
static const char *start_server(bool has_tls, const char *certified) {
  const struct lab_files *own = certificate_for(certified);
  channel_port = unused_port();
  site_start_at(has_tls ? "sips:127.0.0.1:0" : "sip:127.0.0.1:0",
                kept_text("channel_port = %d\n%s", channel_port, showing(own)));
  return kept_text("%s:localhost:%d ca=%s", has_tls ? "sips" : "sip", site_port(), own->ca);
}

static void expect_tunnel(const char *host, int port) {
  process_await_output(http_proxy, kept_text("CONNECT %s:%d HTTP/1.1", host, port));
}

PROXY_TEST(sip_and_the_channel_go_through_it_with_a_password, 2) {
  const char *proxy = start_http_proxy(LOCKED), *server = start_server(_i, "localhost");
  site_write("web", "sesame\n");
  run_a_federation(kept_text("%s %s httpProxyUser=web httpProxyPasswordFile=%s", server, proxy,
                             scratch_path("web")));
  expect_tunnel("localhost", site_port());
  expect_tunnel("127.0.0.1", channel_port);
}

PROXY_TEST(a_long_sip_message_gets_through_both_ways, 1) {
  const char *proxy = start_http_proxy("");
  use_designator(kept_text("%s %s", start_server(true, "localhost"), proxy));
  assert_fails(plenum_join(connected(), "Absent", kept_text("%030000d", 1)),
               PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST, "Absent");
}

PROXY_TEST(the_certificate_must_be_the_servers_and_not_the_proxys, 1) {
  const char *proxy = start_http_proxy("");
  assert_fails(try_to_connect(kept_text("%s %s", start_server(true, "127.0.0.1"), proxy)),
               PLENUM_CONNECTION_FAILED, "it is for 127.0.0.1, not localhost");
}

PROXY_TEST(the_proxy_gets_the_name_and_no_name_server_is_asked, 1) {
  const char *proxy = start_http_proxy("ConnectPort 1");
  struct peer *name_server = peer_open(SOCK_DGRAM, 0);
  assert_fails(try_to_connect(kept_text("sips:rti.invalid nameserver=127.0.0.1:%d %s",
                                        name_server->port, proxy)),
               PLENUM_CONNECTION_FAILED, "refused CONNECT rti.invalid:5061: 403");
  expect_tunnel("rti.invalid", 5061);
  ck_assert_int_eq(recv(name_server->socket, &(char){0}, 1, MSG_DONTWAIT), -1);
  peer_close(name_server);
}

static void expect_refusal(const char *designator, const char *proxy, const char *cause) {
  assert_fails(try_to_connect(kept_text("%s %s", designator, proxy)), PLENUM_CONNECTION_FAILED,
               kept_text("the HTTP proxy %s ", strchr(proxy, '=') + 1));
  assert_contains(plenum_last_error(), cause);
}

PROXY_TEST(a_refusal_names_the_proxy_and_the_cause, 2) {
  const char *proxy = start_http_proxy(LOCKED);
  const char *nobody = kept_text("%s:127.0.0.1:%d", _i ? "sips" : "sip", unused_port());
  const char *as_web = kept_text("%s httpProxyUser=web", nobody);
  expect_refusal(nobody, proxy, "407 Proxy Authentication Required (it wants httpProxyUser=");
  setenv("PLENUM_HTTP_PROXY_PASSWORD", "wrong", 1);
  expect_refusal(as_web, proxy, "(the user or the password is wrong)");
  setenv("PLENUM_HTTP_PROXY_PASSWORD", "sesame", 1);
  expect_refusal(as_web, proxy, "(it could not find or reach that host and port)");
  expect_refusal(nobody, kept_text("httpProxy=127.0.0.1:%d", unused_port()),
                 "cannot be reached: Connection refused");
}

PROXY_TEST(a_channel_port_that_it_forbids_is_named, 1) {
  const char *server = start_server(false, "localhost");
  const char *proxy = start_http_proxy(kept_text("ConnectPort %d", site_port()));
  plenum_rti *rti = new_federate();
  assert_ok(plenum_connect(rti, kept_text("%s %s", server, proxy), NULL));
  assert_fails(
      plenum_create_federation(rti, "F", source_path("fom/Airspace.xml")), PLENUM_NOT_CONNECTED,
      kept_text("refused CONNECT 127.0.0.1:%d: 403 Access violation (its rules", channel_port));
}

PROXY_TEST(a_sip_connection_that_is_lost_is_made_again_through_it, 2) {
  const char *proxy = start_http_proxy("");
  use_designator(kept_text("%s %s", start_server(_i, "localhost"), proxy));
  plenum_rti *rti = connected();
  start_http_proxy("");
  assert_ok(plenum_create_federation(rti, "F", source_path("fom/Airspace.xml")));
  expect_tunnel("localhost", site_port());
}

PROXY_TEST(a_federation_outlasts_its_restart, 2) {
  const char *proxy = start_http_proxy("");
  plenum_rti *hearer = run_a_federation(kept_text("%s %s", start_server(_i, "localhost"), proxy));
  plenum_rti *talker = join("Talker");
  publish(talker, "X", "a");
  plenum_object object = register_as(talker, "X", "late");
  expect(hearer, "discover late");
  process_signal(http_proxy, SIGSTOP);
  update(talker, object, "a=swallowed");
  process_signal(http_proxy, SIGKILL);
  start_http_proxy("");
  update(talker, object, "a=after");
  expect(hearer, "reflect late a=swallowed");
  expect(hearer, "reflect late a=after");
  expect_tunnel("127.0.0.1", channel_port);
  assert_ok(plenum_resign(talker, PLENUM_DELETE_OBJECTS));
  expect(hearer, "remove late");
}

PROXY_TEST(a_call_that_moves_takes_a_new_tunnel, 1) {
  const char *proxy = start_http_proxy("");
  use_designator(kept_text("%s %s", start_server(true, "localhost"), proxy));
  struct line *line = NULL;
  assert_ok(line_open(&connected()->exchange, CALL_CONTROL, NULL, NULL, &line));
  expect_tunnel("127.0.0.1", channel_port);
  caller_follow(line->call);
  expect_tunnel("localhost", site_port());
  line_close(line);
}

PROXY_TEST(another_process_gets_no_tunnel_from_a_federates_entrance, 1) {
  const char *proxy = start_http_proxy("");
  use_designator(kept_text("%s %s", start_server(false, "localhost"), proxy));
  plenum_rti *rti = connected();
  const char *entrance = kept_text("sip:127.0.0.1:%d;transport=tcp",
                                   rti->exchange.caller->route.flow->outlet.hop.port);
  struct process *other = process_run(
      WORDS(build_path("tools/plenum/plenum"), "list", "--server", entrance), NULL, NULL);
  ck_assert_int_eq(other->status, 1);
  assert_contains(process_log(other), "cannot be reached");
  process_free(other);
  assert_ok(plenum_create_federation(rti, "F", source_path("fom/Airspace.xml")));
}

static const char *either_proxy_is_absent(void) {
  return tinyproxy_is_absent() ?: kamailio_is_absent();
}

static sem_t registrations;

static void on_registration(void *context, plenum_status status) {
  (void)context;
  if (status == PLENUM_OK)
    sem_post(&registrations);
}

TEST(a_federate_that_waits_to_be_called_stays_registered_through_it,
     .skip_if = either_proxy_is_absent) {
  struct kamailio *kamailio = kamailio_start((struct kamailio_settings){0});
  const char *proxy = start_http_proxy("");
  struct designator designator;
  struct standby *standby;
  sem_init(&registrations, 0, 0);
  assert_ok(designator_parse(
      kept_text("sip:rti.invalid proxy=%s user=tower %s", kamailio->tcp, proxy), &designator));
  assert_ok(standby_start(
      &(struct standby_settings){.designator = &designator, .on_registration = on_registration},
      &standby));
  sem_wait(&registrations);
  expect_tunnel("127.0.0.1", kamailio->port);
  start_http_proxy("");
  process_await_output(http_proxy, "Established connection");
  standby_stop(standby);
  designator_free(&designator);
  kamailio_stop(kamailio);
}
