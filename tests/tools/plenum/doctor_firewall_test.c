/* plenum doctor behind nftables. Each case has a network of its own, with only loopback in it. */
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include "checkup.h"
#include "support/coturn.h"

#define NFT "/usr/sbin/nft"
#define IP "/usr/sbin/ip"
#define SERVER "sip:127.0.0.1:5060"
#define FIREWALL_TEST(name, count) TEST(name, .rows = count, .skip_if = firewall_is_absent)

static const char *firewall_is_absent(void) {
  int status = 1;
  if (access(NFT, X_OK) || access(IP, X_OK))
    return "nftables or iproute2 is not installed";
  pid_t trial = fork();
  if (trial == 0)
    _exit(unshare(CLONE_NEWNET) != 0);
  waitpid(trial, &status, 0);
  return status ? "making a network namespace needs root" : coturn_is_absent();
}

static void serve_behind(const char *rules) {
  ck_assert_int_eq(unshare(CLONE_NEWNET), 0);
  finish(
      process_start(WORDS(IP, "link", "set", "lo", "up", "mtu", "1500", "gso_max_segs", "1"), NULL),
      0);
  finish(process_run(WORDS(NFT, "-f", "-"), NULL,
                     kept_text("table inet wall { chain way { type filter hook input priority 0\n"
                               "%s\n}\n}\n",
                               rules)),
         0);
  serve(SERVER, "channel_port = 5070\nudp_ports = 5080-5080\n");
}

static const char *const verdicts[][2] = {{"drop", "dropped"},
                                          {"reject", "refused"},
                                          {"reject with icmpx admin-prohibited", "unreachable"}};

static size_t rule_index(int verdict) {
  return text_equal(verdicts[verdict][1], "refused"); /* then the server is asked about first */
}

FIREWALL_TEST(sip_that_is_dropped_is_told_from_sip_that_is_rejected, COUNT_OF(verdicts)) {
  serve_behind(kept_text("th dport 5060 %s", verdicts[_i][0]));
  examine("osfssssss", SERVER " timeout=0.4");
  assert_cause("proxy", verdicts[_i][1]);
  assert_rule("proxy", rule_index(_i), "TCP", "127.0.0.1", 5060);
}

FIREWALL_TEST(a_channel_that_is_dropped_is_asked_for, 1) {
  serve_behind("tcp dport 5070 drop");
  examine("osossfsss", SERVER IMPATIENT);
  assert_cause("channel", "dropped");
  assert_rule("channel", 0, "TCP", "127.0.0.1", 5070);
  assert_advice("channel", 2, "server", "channel_port");
}

FIREWALL_TEST(blocked_udp_is_a_warning_and_the_stream_is_measured, 2) {
  serve_behind(kept_text("udp dport 5080 %s", verdicts[_i][0]));
  examine("osossowoo", SERVER " timeout=0.7");
  assert_cause("udp", verdicts[_i][1]);
  assert_rule("udp", 0, "UDP", "127.0.0.1", 5080);
  assert_advice("udp", 2, "designator", "turn=");
  ck_assert(json_object_get(step_named("round trip"), "stream_milliseconds"));
  ck_assert(!json_object_get(step_named("round trip"), "udp_milliseconds"));
}

FIREWALL_TEST(turn_gets_round_a_block_unless_its_password_is_wrong, 1) {
  serve_behind("udp sport 6000-6009 udp dport 5080 drop");
  struct coturn *coturn = coturn_start("127.0.0.1", NULL);
  const char *designator =
      kept_text(SERVER " udpPorts=6000-6009 turn=127.0.0.1:%d turnUser=" COTURN_USER, coturn->port);
  setenv("PLENUM_TURN_PASSWORD", COTURN_PASSWORD, 1);
  examine("osossoooo", "%s", designator);
  assert_contains(found_at("udp"), "relayed by the TURN server");
  setenv("PLENUM_TURN_PASSWORD", "wrong", 1);
  examine("osossowoo", "%s timeout=0.7", designator);
  assert_cause("udp", "turn_password");
  assert_advice("udp", 0, "designator", "$PLENUM_TURN_PASSWORD");
  assert_rule("udp", 2, "UDP", "127.0.0.1", 5080);
  coturn_stop(coturn);
}

FIREWALL_TEST(a_narrow_path_for_udp_is_measured, 1) {
  serve_behind("udp dport 5080 ip length > 1000 drop");
  examine("osossooow", SERVER);
  ck_assert_int_eq(json_integer_value(json_object_get(step_named("mtu"), "udp_mtu")), 1000);
  assert_rule("mtu", 0, "UDP", "127.0.0.1", 5080);
}

FIREWALL_TEST(a_black_hole_for_full_segments_is_a_failure, 1) {
  serve_behind("tcp dport 5070 ip length > 1400 drop");
  examine("osossosof", SERVER " udp=off" IMPATIENT);
  assert_cause("mtu", "black_hole");
  assert_rule("mtu", 0, "TCP", "127.0.0.1", 5070);
}
