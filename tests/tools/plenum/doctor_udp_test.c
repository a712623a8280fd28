/* plenum doctor: UDP, and the servers for STUN and TURN. */
#include "checkup.h"
#include "support/coturn.h"

#define LOOPBACK "sip:127.0.0.1:0"

TEST(a_server_without_udp_is_a_warning) {
  examine("osossowoo", "%s", serve(LOOPBACK, "udp = no\n")->uri);
  assert_cause("udp", "not_offered");
  assert_advice("udp", 0, "server", "udp = yes");
}

TEST(a_range_with_no_free_port_is_the_designators_fault) {
  struct process *plenumd = serve(LOOPBACK, NULL);
  examine("osossowoo", "%s udpPorts=%d", plenumd->uri, port_of(plenumd));
  assert_cause("udp", "no_socket");
  assert_advice("udp", 0, "designator", "udpPorts=");
}

TEST(stun_and_turn_are_tried_although_the_direct_way_is_open, .skip_if = coturn_is_absent) {
  struct coturn *coturn = coturn_start("127.0.0.1", NULL);
  int own_port = unused_port();
  const char *designator =
      kept_text("%s stun=127.0.0.1:%u turn=127.0.0.1:%u turnUser=" COTURN_USER " udpPorts=%d",
                serve(LOOPBACK, NULL)->uri, coturn->port, coturn->port, own_port);
  setenv("PLENUM_TURN_PASSWORD", COTURN_PASSWORD, 1);
  examine("osossoooo", "%s", designator);
  assert_contains(found_at("udp"), "STUN sees this machine as 127.0.0.1:");
  assert_contains(found_at("udp"), "TURN agrees to relay, from 127.0.0.1:");
  setenv("PLENUM_TURN_PASSWORD", "wrong", 1);
  examine("osossowoo", "%s", designator);
  assert_cause("udp", "turn_password");
  assert_advice("udp", 0, "designator", "turnUser=" COTURN_USER);
  coturn_stop(coturn);
}

TEST(a_turn_server_may_forbid_the_focus, .skip_if = coturn_is_absent) {
  struct coturn *coturn = coturn_start("127.0.0.1", WORDS("--denied-peer-ip=127.0.0.2"));
  setenv("PLENUM_TURN_PASSWORD", COTURN_PASSWORD, 1);
  examine("osossowoo", "%s turn=127.0.0.1:%u turnUser=" COTURN_USER,
          serve("sip:127.0.0.2:0", NULL)->uri, coturn->port);
  assert_cause("udp", "turn_forbids");
  assert_advice("udp", 0, "relay", "relay UDP to the peer 127.0.0.2");
  coturn_stop(coturn);
}

TEST(a_stun_server_that_is_not_there_is_asked_for) {
  int port = unused_port();
  examine("osossowoo", "%s stun=127.0.0.1:%d" IMPATIENT, serve(LOOPBACK, NULL)->uri, port);
  assert_cause("udp", "relay_unreachable");
  assert_contains(found_at("udp"), "is refused");
  assert_rule("udp", 1, "UDP", "127.0.0.1", port);
}
