/* plenum doctor: what it prints, and the way to the first hop and the channel. */
#include <arpa/inet.h>
#include <unistd.h>

#include "checkup.h"
#include "support/dnsmasq.h"
#include "support/kamailio.h"
#include "support/tinyproxy.h"

#define LOOPBACK "sip:127.0.0.1:0"

static double figure(const char *step, const char *key) {
  return json_number_value(json_object_get(step_named(step), key));
}

TEST(a_sound_path_is_measured_and_nothing_is_left_behind) {
  int channel = unused_port();
  struct process *plenumd = serve(LOOPBACK, kept_text("channel_port = %d\n", channel));
  examine("osossoooo", "%s", plenumd->uri);
  assert_contains(found_at("proxy"), kept_text("127.0.0.1 port %d", port_of(plenumd)));
  assert_contains(found_at("certificate"), "in the clear");
  assert_contains(found_at("udp"), "direct to 127.0.0.1 port");
  ck_assert(figure("channel", "port") == channel);
  ck_assert(figure("round trip", "stream_milliseconds") > 0);
  ck_assert(json_object_get(step_named("round trip"), "udp_milliseconds"));
  ck_assert(figure("mtu", "udp_mtu") == 1500);
  ck_assert_str_eq(output_of("list", "--server", plenumd->uri), "");
  ck_assert_msg(!strstr(process_log(plenumd), "warning"), "%s", process_log(plenumd));
}

TEST(as_text_the_steps_come_first_and_then_the_requests) {
  int port = unused_port();
  setenv("PLENUM_SERVER", kept_text("sip:127.0.0.1:%d;transport=tcp", port), 1);
  const char *output = process_output(run_plenum(WORDS("doctor"), NULL, 1));
  assert_contains(output,
                  kept_text("proxy        failed   TCP to 127.0.0.1 port %d is refused", port));
  assert_contains(output, "mtu          skipped  not reached\n\n"
                          "About \"proxy\", ask the server's operator:\n  Please check that SIP");
  assert_contains(output, kept_text("Or else, ask the network's administrator:\n  Please allow "
                                    "outbound TCP from 127.0.0.1 to 127.0.0.1 port %d,",
                                    port));
  assert_contains(output, "\n\nA federate would not work from here.\n");
}

TEST(an_embedded_server_has_no_path) {
  examine("ossssssss", "embedded:");
}

TEST(a_designator_that_cannot_be_used_is_the_first_failure) {
  examine("fssssssss", "sip:127.0.0.1:%d colour=red", unused_port());
  assert_advice("designator", 0, "designator", "colour");
  examine("fssssssss", "sips:127.0.0.1:%d ca=%s", unused_port(), scratch_path("absent"));
  assert_advice("designator", 0, "designator", scratch_path("absent"));
}

TEST(names_are_followed_through_srv_records, .skip_if = dnsmasq_is_absent) {
  int port = port_of(serve(LOOPBACK, NULL)), nameserver = unused_port();
  keep(dnsmasq_start(nameserver, kept_text("host-record=here.test,127.0.0.1\n"
                                           "srv-host=_sip._tcp.rti.test,here.test,%d\n"
                                           "srv-host=_sip._tcp.stale.test,gone.test,%d\n",
                                           port, port)));
  examine("ooossosoo", "sip:rti.test nameserver=127.0.0.1:%d udp=off", nameserver);
  assert_contains(found_at("dns"), kept_text("127.0.0.1 (SRV: here.test, tcp port %d)", port));
  assert_contains(found_at("proxy"), "rti.test (127.0.0.1)");
  examine("ofsssssss", "sip:nowhere.test nameserver=127.0.0.1:%d", nameserver);
  assert_cause("dns", "unknown_name");
  assert_advice("dns", 0, "network", "make the name nowhere.test resolve");
  examine("ofsssssss", "sip:stale.test nameserver=127.0.0.1:%d", nameserver);
  assert_contains(found_at("dns"), "SRV records of stale.test");
  examine("ofsssssss", "sip:rti.test httpProxy=web.test:3128 nameserver=127.0.0.1:%d", nameserver);
  assert_advice("dns", 0, "network", "make the name web.test resolve");
}

TEST(a_name_server_that_is_not_there_is_not_a_name_that_is_unknown) {
  int port = unused_port();
  examine("ofsssssss", "sip:rti.test nameserver=127.0.0.1:%d", port);
  assert_cause("dns", "no_name_server");
  assert_advice("dns", 0, "designator", "is refused");
  assert_rule("dns", 1, "UDP", "127.0.0.1", port);
}

TEST(a_closed_port_is_refused, .rows = 2) {
  const char *protocol = _i ? "UDP" : "TCP";
  int port = unused_port();
  examine("osfssssss", "sip:rti.invalid proxy=sip:127.0.0.1:%d;transport=%s", port, protocol);
  assert_cause("proxy", "refused");
  assert_advice("proxy", 0, "proxy", kept_text("127.0.0.1 port %d, over %s", port, protocol));
  assert_rule("proxy", 1, protocol, "127.0.0.1", port);
}

/* Returns a socket that is never read. */
static int bind_mutely(int type, int port) {
  struct sockaddr_in address = {AF_INET, htons((uint16_t)port), {htonl(INADDR_LOOPBACK)}, {0}};
  int bound = socket(AF_INET, type | SOCK_CLOEXEC, 0);
  ck_assert_int_eq(bind(bound, (struct sockaddr *)&address, sizeof address), 0);
  ck_assert(type == SOCK_DGRAM || listen(bound, SOMAXCONN) == 0);
  return bound;
}

TEST(a_mute_port_is_silent_over_tcp_and_seems_dropped_over_udp) {
  int port = unused_port();
  bind_mutely(SOCK_STREAM, port);
  bind_mutely(SOCK_DGRAM, port);
  examine("osfssssss", "sip:127.0.0.1:%d timeout=0.3", port);
  assert_cause("proxy", "silent");
  assert_advice("proxy", 1, "network", "no application filter");
  examine("osfssssss", "sip:127.0.0.1:%d;transport=udp timeout=0.3", port);
  assert_cause("proxy", "dropped");
  assert_rule("proxy", 0, "UDP", "127.0.0.1", port);
}

TEST(a_dead_hop_before_a_live_one_is_a_warning, .skip_if = dnsmasq_is_absent) {
  int live = port_of(serve(LOOPBACK, NULL)), dead = unused_port(), nameserver = unused_port();
  bind_mutely(SOCK_DGRAM, dead);
  keep(dnsmasq_start(nameserver, kept_text("host-record=here.test,127.0.0.1\n"
                                           "srv-host=_sip._udp.rti.test,here.test,%d,1\n"
                                           "srv-host=_sip._udp.rti.test,here.test,%d,2\n",
                                           dead, live)));
  examine("oowssosoo", "sip:rti.test nameserver=127.0.0.1:%d udp=off" IMPATIENT, nameserver);
  assert_cause("proxy", "dead_hop");
  assert_rule("proxy", 0, "UDP", "127.0.0.1", dead);
}

TEST(what_the_network_says_cannot_drive_the_terminal) {
  int port = unused_port(), listener = bind_mutely(SOCK_STREAM, port);
  struct process *doctor = start_plenum(WORDS(
      "doctor", "--server", kept_text("sip:127.0.0.1:%d httpProxy=127.0.0.1:%d", port, port)));
  /* The library's own try, the test of the port, and the closer look. */
  for (int i = 0; i < 3; i++) {
    static const char response[] = "HTTP/1.1 403 \033[2J\xff\xc2\x9b\r\n\r\n";
    send(accept(listener, NULL, NULL), response, strlen(response), MSG_NOSIGNAL);
  }
  ck_assert_int_eq(process_wait(doctor), 1);
  assert_contains(process_output(doctor), "403 \\x1b[2J\\xff");
  ck_assert_ptr_null(strpbrk(process_output(doctor), "\033\xff\x9b"));
  process_free(doctor);
}

TEST(a_sip_proxy_that_has_no_server_is_told_so, .skip_if = kamailio_is_absent) {
  struct kamailio *kamailio = kamailio_start((struct kamailio_settings){0});
  examine("osfssssss", "sip:rti.invalid proxy=%s", kamailio->tcp);
  assert_cause("proxy", "no_server");
  assert_advice("proxy", 0, "proxy", "480 The Focus Is Not Registered");
  kamailio_stop(kamailio);
}

TEST(a_proxy_may_pass_options_and_refuse_the_call, .skip_if = kamailio_is_absent) {
  const char *script =
      kept_text("auto_aliases=no\nlisten=udp:127.0.0.1:PORT\n"
                "loadmodule \"sl\"\nloadmodule \"pv\"\nloadmodule \"xlog\"\n"
                "request_route {\n  if (method == \"OPTIONS\") forward(\"127.0.0.1\", %d);\n"
                "  else sl_send_reply(\"488\", \"Audio Only\");\n}\n"
                "event_route[core:worker-one-init] { xlog(\"L_NOTICE\", \"ready\\n\"); }\n",
                port_of(serve(LOOPBACK, NULL)));
  struct kamailio *kamailio = kamailio_start(
      (struct kamailio_settings){.arguments = WORDS("-f", scratch_file("voice.cfg", script))});
  examine("osowsfsss", "sip:rti.invalid proxy=%s", kamailio->udp);
  assert_cause("channel", "call_refused");
  assert_advice("channel", 0, "proxy", "488 Audio Only");
  kamailio_stop(kamailio);
}

TEST(a_channel_can_be_out_of_reach_while_sip_works) {
  int port = unused_port();
  struct process *plenumd =
      serve(LOOPBACK, kept_text("channel_port = %d\npublic_address = 127.0.0.2\n", port));
  examine("osossfsss", "%s", plenumd->uri);
  assert_cause("channel", "refused");
  assert_rule("channel", 1, "TCP", "127.0.0.2", port);
  assert_advice("channel", 2, "server", "public_address");
}

TEST(a_channel_that_shows_another_certificate_is_intercepted) {
  int port = unused_port();
  struct process *plenumd =
      serve(LOOPBACK, kept_text("channel_port = %d\npublic_address = 127.0.0.2\n", port));
  serve("sip:127.0.0.2:0", kept_text("channel_port = %d\n", port));
  examine("osossfsss", "%s", plenumd->uri);
  assert_cause("channel", "intercepted");
  assert_advice("channel", 0, "network", kept_text("127.0.0.2 port %d from TLS inspection", port));
}

TEST(an_http_proxy_is_asked_for_what_it_withholds, .skip_if = tinyproxy_is_absent) {
  int proxy = unused_port(), channel = unused_port(), closed = unused_port();
  struct process *plenumd = serve(LOOPBACK, kept_text("channel_port = %d\n", channel));
  const char *via = kept_text("httpProxy=127.0.0.1:%d httpProxyUser=me udp=off", proxy);
  setenv("PLENUM_HTTP_PROXY_PASSWORD", "wrong", 1);
  examine("osfssssss", "%s %s", plenumd->uri, via);
  assert_cause("proxy", "refused");
  assert_rule("proxy", 1, "TCP", "127.0.0.1", proxy);

  keep(tinyproxy_start(proxy, kept_text("BasicAuth me right\nConnectPort %d\nConnectPort %d\n",
                                        port_of(plenumd), closed)));
  examine("osfssssss", "%s %s", plenumd->uri, via);
  assert_cause("proxy", "http_proxy_password");
  assert_advice("proxy", 0, "designator", "$PLENUM_HTTP_PROXY_PASSWORD");

  setenv("PLENUM_HTTP_PROXY_PASSWORD", "right", 1);
  examine("osfssssss", "sip:127.0.0.1:%d %s", closed, via);
  assert_cause("proxy", "http_proxy_fails");
  examine("osowsfsss", "%s %s", plenumd->uri, via);
  assert_contains(found_at("proxy"),
                  kept_text("through the HTTP proxy at 127.0.0.1 port %d", proxy));
  assert_cause("channel", "http_proxy_forbids");
  assert_rule("channel", 0, "TCP", "127.0.0.1", channel);
  assert_advice("channel", 0, "network", "pass CONNECT to");
}
