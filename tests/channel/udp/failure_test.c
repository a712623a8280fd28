/* Paths that never open. They are one case, so as to wait out the same ten seconds. */
#include <stdio.h>

#include "channel/udp/ends.h"
#include "channel/udp/wire.h"
#include "support/coturn.h"

static struct end ends[16];
static size_t end_count;

static struct end *offering(struct udp_settings settings) {
  struct end *end = &ends[end_count++];
  end->path = offer_path(&settings, &end->terms);
  return end;
}

/* The federate is given a wrong password for its checks, so the focus ignores them. */
static struct end *ignoring(struct end *offerer) {
  struct end *end = &ends[end_count++];
  assert_ok(
      udp_path_answer(&end->settings, loopback, NULL, &offerer->terms, &end->terms, &end->path));
  end->terms.password[0] ^= 1;
  udp_path_take_answer(offerer->path, &end->terms);
  return end;
}

static struct end *ignored(struct udp_settings settings) {
  struct end *end = offering(settings);
  ignoring(end);
  return end;
}

static struct udp_settings turn_at(char *host, uint16_t port, char *user, char *password) {
  return (struct udp_settings){.turn = {host, port}, .turn_user = user, .turn_password = password};
}

TEST(a_path_that_does_not_open_names_the_step, .skip_if = coturn_is_absent) {
  char *here = "127.0.0.1";
  struct coturn *server = coturn_start(here, NULL);
  struct coturn *strict = coturn_start(here, WORDS("--denied-peer-ip=127.0.0.1"));
  uint16_t dead = 0;
  loopback_socket(&dead);

  struct end *unserved =
      offering((struct udp_settings){.stun = {here, dead}, .turn = {here, dead}});
  ck_assert_uint_eq(unserved->terms.candidate_count, 1);
  struct end *unchecked = ignoring(unserved);
  struct end *unanswered = offering((struct udp_settings){0});
  struct end *relayed = ignored(turn_at(here, server->port, COTURN_USER, COTURN_PASSWORD));
  struct end *mistaken = ignored(turn_at(here, server->port, COTURN_USER, "wrong"));
  struct end *nameless = ignored(turn_at(here, server->port, NULL, NULL));
  struct end *forbidden = ignored(turn_at(here, strict->port, COTURN_USER, COTURN_PASSWORD));
  struct end *foreign = ignored(turn_at("::1", dead, NULL, NULL));
  wire.loses = is_dtls_datagram;
  make_offer();
  make_answer();
  wire_insert(&focus.terms);
  deliver_answer();

  char whole[256];
  snprintf(whole, sizeof whole,
           "ICE checks got no answer from the focus at 127.0.0.1:%u; the STUN server 127.0.0.1:%u "
           "does not answer; the TURN server 127.0.0.1:%u does not answer",
           unchecked->terms.port, dead, dead);
  assert_failure(unserved, whole);
  assert_failure(unchecked, "no ICE checks came to UDP port");
  assert_failure(unanswered, "the offer of UDP was not answered in 10 s");
  assert_failure(relayed, "; none came through the TURN server 127.0.0.1:");
  assert_failure(mistaken, "refused the user and password: 401");
  assert_failure(nameless, "refused to serve without a user and password: 401");
  assert_failure(forbidden, "refused to relay to the focus: 403");
  assert_failure(foreign, "has no IPv4 address");
  assert_failure(&federate, "DTLS: the handshake by way of 127.0.0.1:");
  assert_failure(&focus, "did not finish in 10 s");
  while (end_count)
    udp_path_close(ends[--end_count].path);
  coturn_stop(server);
  coturn_stop(strict);
}
