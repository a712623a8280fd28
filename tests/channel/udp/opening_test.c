/* From the offer to keys, and what is left when a path has closed. */
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#include "channel/socket.h"
#include "channel/udp/ends.h"
#include "channel/udp/wire.h"
#include "support/process.h"

TEST(the_answer_names_the_public_address_and_a_port_of_the_range) {
  uint16_t port = (uint16_t)unused_port();
  char candidate[UDP_CANDIDATE_CAPACITY];
  focus.settings.ports = (struct port_range){port, port};
  make_offer();
  assert_ok(udp_path_answer(&focus.settings, loopback, "192.0.2.7", &federate.terms, &focus.terms,
                            &focus.path));
  snprintf(candidate, sizeof candidate, "1 1 UDP 2130706431 192.0.2.7 %u typ host", port);
  ck_assert(focus.terms.is_lite && !federate.terms.is_lite);
  ck_assert_uint_eq(focus.terms.candidate_count, 1);
  ck_assert_str_eq(focus.terms.candidates[0], candidate);
  ck_assert_str_eq(focus.terms.host, "192.0.2.7");
  ck_assert_uint_eq(focus.terms.port, port);
  ck_assert_str_ne(focus.terms.password, federate.terms.password);
  ck_assert(fcntl(udp_path_descriptor(focus.path), F_GETFD) & FD_CLOEXEC);

  struct udp_path *second = NULL;
  assert_fails(
      udp_path_answer(&focus.settings, loopback, NULL, &federate.terms, &focus.terms, &second),
      PLENUM_LIMIT_EXCEEDED, "no UDP port is free");
  assert_fails(udp_path_offer(&focus.settings, loopback, NULL, NULL, &second),
               PLENUM_CONNECTION_FAILED, "no UDP port is free");
  udp_path_close(focus.path);
  make_answer();
}

TEST(what_cannot_be_used_is_refused_at_once) {
  struct udp_path *path = NULL;
  struct udp_settings settings = {0};
  make_offer();
  assert_fails(udp_path_offer(&settings, "focus", NULL, NULL, &path), PLENUM_CONNECTION_FAILED,
               "focus is not a numeric address");
  assert_fails(
      udp_path_answer(&settings, loopback, "outside", &federate.terms, &focus.terms, &path),
      PLENUM_INVALID_ARGUMENT, "outside is not a numeric address");
  federate.terms.is_lite = true;
  assert_fails(udp_path_answer(&settings, loopback, NULL, &federate.terms, &focus.terms, &path),
               PLENUM_INVALID_ARGUMENT, "full ICE agent");
}

TEST(an_ipv4_address_in_the_form_of_ipv6_is_ipv4) {
  loopback = "::ffff:127.0.0.1";
  open_ends();
  ck_assert_str_eq(federate.terms.host, "127.0.0.1");
  ck_assert_str_eq(focus.terms.host, "127.0.0.1");
}

TEST(an_answer_without_a_candidate_to_use_fails_the_path, .rows = 5) {
  static const char *const candidates[] = {
      "1 1 UDP 1 ::1 9 typ host", "1 1 TCP 1 127.0.0.1 9 typ host tcptype passive",
      "1 2 UDP 1 127.0.0.1 9 typ host", "1 1 UDP 1 focus.invalid 9 typ host", "%n%s"};
  make_offer();
  make_answer();
  snprintf(focus.terms.candidates[0], UDP_CANDIDATE_CAPACITY, "%s", candidates[_i]);
  deliver_answer();
  assert_failure(&federate, "ICE: the focus names no UDP candidate on IPv4");
}

TEST(giving_up_is_final_and_keeps_the_first_reason) {
  open_ends();
  udp_path_give_up(federate.path, "488 %s");
  udp_path_give_up(federate.path, "later");
  send_packets(&focus, 1, 24);
  pass_time(1);
  assert_failure(&federate, "488 %s");
  ck_assert_uint_eq(federate.numbers.count, 0);
}

TEST(each_certificate_is_held_to_its_fingerprint, .rows = 2) {
  make_offer();
  federate.terms.fingerprint[31] ^= _i == 0;
  make_answer();
  focus.terms.fingerprint[31] ^= _i == 1;
  deliver_answer();
  assert_failure(_i ? &federate : &focus, "DTLS: the other end's certificate is not the one");
  assert_failure(_i ? &focus : &federate, "bad certificate");
}

/* That is a check, its answer, each flight of DTLS, and the first report. */
static bool the_first_of_each_kind(const struct datagram *datagram) {
  static bool was_seen[2][256][256];
  enum { HANDSHAKE_TYPE = 13, EPOCH = 4 };
  const uint8_t *at = datagram->bytes;
  uint8_t detail = is_dtls_datagram(datagram) && !at[EPOCH] ? at[HANDSHAKE_TYPE] : 0;
  bool *seen = &was_seen[datagram->is_to_focus][at[0]][detail];
  bool is_first = !*seen;
  *seen = true;
  return is_first;
}

TEST(a_path_opens_though_each_step_is_lost_once) {
  wire.loses = the_first_of_each_kind;
  open_ends_by_wire();
  wire.loses = NULL;
  send_packets(&focus, 1, 24);
  exchange();
  ck_assert_uint_eq(federate.numbers.count, 1);
}

TEST(the_focus_sends_nothing_to_an_address_that_is_only_advertised) {
  uint16_t port = 0;
  int advertised = loopback_socket(&port);
  make_offer();
  federate.terms.port = port;
  snprintf(federate.terms.candidates[0], UDP_CANDIDATE_CAPACITY,
           "1 1 UDP 2130706431 127.0.0.1 %u typ host", port);
  make_answer();
  deliver_answer();
  await_open();
  pass_time(10);
  ck_assert(!has_received(advertised));
}

static size_t entries_in(const char *folder) {
  size_t count = 0;
  DIR *listing = opendir(folder);
  while (readdir(listing))
    count++;
  closedir(listing);
  return count;
}

static const char *descriptors_are_few(void) {
  struct rlimit limit;
  return getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_max >= 4096
             ? NULL
             : "fewer than 4,096 files may be open";
}

TEST(a_path_opens_among_thousands_and_the_last_leaves_nothing_behind,
     .skip_if = descriptors_are_few) {
  static struct udp_path *others[3000];
  allow_many_sockets();
  size_t descriptors = entries_in("/proc/self/fd"), threads = entries_in("/proc/self/task");
  make_offer();
  for (size_t i = 0; i < COUNT_OF(others); i++)
    assert_ok(udp_path_answer(&focus.settings, loopback, NULL, &federate.terms, &focus.terms,
                              &others[i]));
  close_ends();
  open_ends();
  ck_assert_int_gt(udp_path_descriptor(focus.path), 3000);
  ck_assert_uint_eq(entries_in("/proc/self/task"), threads + 1);
  for (size_t i = 0; i < COUNT_OF(others); i++)
    udp_path_close(others[i]);
  close_ends();
  ck_assert_uint_eq(entries_in("/proc/self/fd"), descriptors);
  AWAIT(entries_in("/proc/self/task") == threads); /* the list lags behind a join */
}

TEST(a_path_may_be_closed_at_any_step) {
  size_t descriptors = entries_in("/proc/self/fd");
  for (unsigned pause = 0; pause < 4000; pause += 100) {
    make_offer();
    make_answer();
    deliver_answer();
    usleep(pause);
    close_ends();
  }
  ck_assert_uint_eq(entries_in("/proc/self/fd"), descriptors);
}
