/* STUN and TURN, against coturn. */
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include "channel/udp/ends.h"
#include "channel/udp/wire.h"
#include "support/coturn.h"

static struct coturn *coturn;

static void stop_coturn(void) {
  coturn_stop(coturn);
}

static void use_turn(const char *const *arguments) {
  coturn = coturn_start(loopback, arguments);
  atexit(stop_coturn);
  federate.settings.turn = (struct udp_server){(char *)loopback, coturn->port};
  federate.settings.turn_user = COTURN_USER;
  federate.settings.turn_password = COTURN_PASSWORD;
}

static uint16_t host_port(void) {
  union udp_address bound = {.v6 = {0}};
  getsockname(udp_path_descriptor(federate.path), &bound.any, &(socklen_t){sizeof bound});
  return udp_address_port(&bound);
}

static bool what_is_direct(const struct datagram *datagram) {
  return datagram->source_port == host_port();
}

static void assert_full_packets_arrive(void) {
  AWAIT(room(&federate) && room(&focus));
  size_t sizes[] = {room(&federate), room(&focus)};
  focus.last_size = federate.last_size = 0;
  send_packets(&federate, 1, sizes[0]);
  send_packets(&focus, 1, sizes[1]);
  AWAIT(focus.last_size && federate.last_size);
  ck_assert_uint_eq(focus.last_size, sizes[0]);
  ck_assert_uint_eq(federate.last_size, sizes[1]);
}

static void await_log(const char *part) {
  AWAIT(strstr(process_output(coturn->process), part));
}

TEST(where_direct_udp_is_dropped_the_relay_is_used, .rows = 2, .skip_if = coturn_is_absent) {
  loopback = _i ? "::1" : "127.0.0.1";
  use_turn(NULL);
  wire.loses = what_is_direct;
  open_ends_by_wire();
  ck_assert_uint_eq(federate.terms.candidate_count, 2);
  assert_contains(federate.terms.candidates[1], "typ relay raddr");
  ck_assert_int_eq(state(&federate), UDP_RELAYED);
  ck_assert_int_eq(state(&focus), UDP_RELAYED);
  AWAIT(figures(&federate).mtu == 1500 && figures(&focus).mtu == 1500);
  ck_assert_uint_eq(room(&federate), 1500 - (_i ? 40 : 20) - 8 - 4 - 12 - 16);
  assert_full_packets_arrive();
  close_ends();
  await_log("lifetime=0");
}

static bool the_first_direct_check(const struct datagram *datagram) {
  static unsigned count;
  return what_is_direct(datagram) && ++count == 1;
}

TEST(direct_is_preferred_to_a_relay_that_answers_first, .skip_if = coturn_is_absent) {
  use_turn(NULL);
  wire.loses = the_first_direct_check;
  open_ends_by_wire();
  ck_assert_int_eq(state(&federate), UDP_DIRECT);
  ck_assert_int_eq(state(&focus), UDP_DIRECT);
  await_log("lifetime=0");
  assert_full_packets_arrive();
}

static size_t times_logged(const char *part) {
  size_t count = 0;
  for (const char *at = process_output(coturn->process); (at = strstr(at, part)); at++)
    count++;
  return count;
}

/* coturn answers in real time, so the clock waits for it now and then. */
static void pass_time_by_relay(int seconds) {
  for (; seconds > 0; seconds -= 10) {
    pass_time(10);
    assert_full_packets_arrive();
  }
}

TEST(the_allocation_and_the_channel_are_refreshed_past_a_stale_nonce, .skip_if = coturn_is_absent) {
  use_turn(WORDS("--stale-nonce=1"));
  wire.loses = what_is_direct;
  open_ends_by_wire();
  for (uint64_t stale_at = clock_now() + 2 * SECOND; clock_now() < stale_at;)
    turn();
  pass_time_by_relay(310);
  await_log("error 438");
  await_log("REFRESH processed, success");
  AWAIT(times_logged("CHANNEL_BIND processed, success") >= 3);
  ck_assert_int_eq(state(&federate), UDP_RELAYED);
}

TEST(a_relay_can_be_had_again_from_the_same_port, .skip_if = coturn_is_absent) {
  uint16_t port = (uint16_t)unused_port();
  use_turn(NULL);
  federate.settings.ports = (struct port_range){port, port};
  make_offer();
  close_ends();
  wire.loses = what_is_direct;
  open_ends_by_wire();
  ck_assert_int_eq(state(&federate), UDP_RELAYED);
}

/* The wire is the NAT, between the federate and the server. */
TEST(stun_tells_the_reflexive_address, .skip_if = coturn_is_absent) {
  use_turn(NULL);
  struct udp_terms server = {.host = "127.0.0.1", .port = coturn->port};
  wire_insert(&server);
  federate.settings = (struct udp_settings){.stun = {"127.0.0.1", server.port}};
  make_offer();
  union udp_address outside = {.v6 = {0}};
  getsockname(wire.back, &outside.any, &(socklen_t){sizeof outside});
  char *expected = format_text("2 1 UDP 1694498815 127.0.0.1 %u typ srflx raddr 127.0.0.1 rport %u",
                               udp_address_port(&outside), host_port());
  ck_assert_uint_eq(federate.terms.candidate_count, 2);
  ck_assert_str_eq(federate.terms.candidates[1], expected);
  free(expected);
}

static const char *namespaces_are_unavailable(void) {
  int status = 0;
  pid_t child = fork();
  if (child == 0)
    _exit(unshare(CLONE_NEWNET) != 0);
  waitpid(child, &status, 0);
  return status ? "a network namespace needs root" : coturn_is_absent();
}

static void set_loopback_mtu(const char *mtu) {
  struct process *ip = process_run(WORDS("ip", "link", "set", "lo", "up", "mtu", mtu), NULL, NULL);
  ck_assert_int_eq(ip->status, 0);
  process_free(ip);
}

static void enter_namespace(const char *mtu) {
  ck_assert_int_eq(unshare(CLONE_NEWNET), 0);
  set_loopback_mtu(mtu);
}

/* coturn adds four bytes to what the focus sends, and would rather fragment than drop it. */
TEST(nothing_is_fragmented_on_the_way_through_a_relay, .skip_if = namespaces_are_unavailable) {
  enter_namespace("1280");
  use_turn(NULL);
  wire.loses = what_is_direct;
  open_ends_by_wire();
  AWAIT(figures(&federate).mtu >= 1280 && figures(&focus).mtu >= 1276);
  pass_time_by_relay(20);
  ck_assert_uint_eq(figures(&federate).mtu, 1280);
  ck_assert_uint_eq(figures(&focus).mtu, 1276);
}

TEST(an_interface_that_narrows_is_noticed_at_once, .skip_if = namespaces_are_unavailable) {
  enter_namespace("1500");
  open_ends();
  set_loopback_mtu("1000");
  send_packets(&federate, 1, room(&federate));
  ck_assert_uint_eq(figures(&federate).mtu, 576);
  pass_time(3);
  ck_assert_uint_eq(figures(&federate).mtu, 1000);
  ck_assert_uint_eq(focus.numbers.count, 0);
}

/* In the namespace, no query can leave. */
TEST(a_server_may_be_given_by_name, .skip_if = namespaces_are_unavailable) {
  enter_namespace("1500");
  use_turn(NULL);
  federate.settings.turn.host = "localhost";
  federate.settings.stun = (struct udp_server){"stun.invalid", coturn->port};
  wire.loses = what_is_direct;
  open_ends_by_wire();
  ck_assert_int_eq(state(&federate), UDP_RELAYED);
}
