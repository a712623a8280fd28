/* The UDP path. A federate works without one, so nothing here fails. */
#include <errno.h>

#include "doctor/doctor.h"

/* The offer, the checks and the handshake. */
enum { EXCHANGES = 3 };

/* After this it is worth asking whether the packets are refused. */
#define SLOW (500 * MILLISECOND)

struct attempt_at_udp {
  bool has_begun;
  struct way_out way; /* to the focus; its host is NULL if the offer was not taken */
  int obstacle;       /* as knock_by_udp gives it */
};

static struct way_out way_to_focus(const struct udp_terms *answer) {
  return (struct way_out){"UDP", phrase("%s", answer->host), NULL, answer->port,
                          "Plenum's real-time data (ICE, DTLS and SRTP)"};
}

/* The focus closes its port when it gives up, so only a knock before then shows the network. */
static struct attempt_at_udp open_path(struct walk *walk) {
  struct attempt_at_udp attempt = {0};
  uint64_t deadline = clock_after(clock_now(), EXCHANGES * walk->designator.timeout);
  uint64_t knock_time = NEVER;
  line_want_udp(walk->line);
  for (;;) {
    line_describe_path(walk->line, &walk->path);
    const struct udp_terms *answer = line_udp_answer(walk->line);
    if (answer && answer->present && !attempt.way.host) {
      attempt.way = way_to_focus(answer);
      knock_time = clock_now() + SLOW;
    }
    if (walk->path.udp != PLENUM_UDP_OPENING || clock_now() >= deadline ||
        line_wait(walk->line) != PLENUM_OK)
      break;
    attempt.has_begun = true;
    if (!attempt.obstacle && clock_now() >= knock_time)
      attempt.obstacle = knock_by_udp(&attempt.way);
  }
  if (!attempt.obstacle && walk->path.udp == PLENUM_UDP_RELAYED)
    attempt.obstacle = knock_by_udp(&attempt.way);
  return attempt;
}

static const char *fate(int obstacle) {
  if (obstacle == ECONNREFUSED)
    return "refused";
  return obstacle && obstacle != ETIMEDOUT ? phrase("turned back (%s)", strerror(obstacle))
                                           : "silently dropped";
}

static void ask_for_range(const struct attempt_at_udp *attempt, struct finding *finding) {
  ask_to_allow(finding, &attempt->way,
               phrase("At present it is %s. The server takes another port for each federate, so "
                      "the rule must cover its whole range, udp_ports.",
                      fate(attempt->obstacle)));
  advise(finding, SERVER_OPERATOR,
         "Please set udp_ports, tell me the range, and check that the firewall at your end lets in "
         "UDP to it. At present UDP to %s is %s.",
         far_end(&attempt->way), fate(attempt->obstacle));
}

static void explain_blockage(const struct walk *walk, const struct attempt_at_udp *attempt,
                             struct finding *finding) {
  const char *failure = line_udp_failure(walk->line);
  warn(finding, cause_of(attempt->obstacle ?: ETIMEDOUT), "UDP to %s is %s%s",
       far_end(&attempt->way), fate(attempt->obstacle), failure ? phrase(" (%s)", failure) : "");
  examine_stun(walk, &attempt->way, finding);
  if (examine_turn(walk, &attempt->way, finding))
    advise(finding, SERVER_OPERATOR,
           "Please check that UDP from the TURN server %s reaches %s, and the rest of udp_ports.",
           walk->designator.udp.turn.host, far_end(&attempt->way));
  ask_for_range(attempt, finding);
  if (!walk->designator.udp.turn.host)
    advise(finding, DESIGNATOR,
           "If UDP may go only to a TURN server, add turn=HOST[:PORT], turnUser=NAME and "
           "turnPasswordFile=FILE.");
}

static void explain_no_answer(const struct walk *walk, struct finding *finding) {
  const char *failure = line_udp_failure(walk->line) ?: "the offer of UDP was not answered in time";
  warn(finding, "not_offered", "%s", failure);
  advise(finding, SERVER_OPERATOR,
         "Please check that %s has udp = yes, and a free port in udp_ports. When I ask for UDP, "
         "the error is \"%s\".",
         walk->designator.uri, failure);
}

static void explain_no_socket(const struct walk *walk, struct finding *finding) {
  const char *failure = line_udp_failure(walk->line) ?: "the channel was lost";
  warn(finding, "no_socket", "%s", failure);
  advise(finding, walk->designator.udp.ports.first ? DESIGNATOR : THIS_MACHINE,
         "UDP needs a route, and a free port%s: %s.",
         walk->designator.udp.ports.first ? " in udpPorts= for each federate here" : "", failure);
}

void examine_udp(struct walk *walk, struct finding *finding) {
  if (walk->designator.udp_use == UDP_NEVER) {
    skip(finding, "the designator has udp=off");
    return;
  }
  struct attempt_at_udp attempt = open_path(walk);
  walk->udp_way = attempt.way;
  if (walk->path.udp == PLENUM_UDP_DIRECT) {
    note(finding, "direct to %s", far_end(&attempt.way));
    examine_stun(walk, &attempt.way, finding);
    examine_turn(walk, &attempt.way, finding);
  } else if (walk->path.udp == PLENUM_UDP_RELAYED) {
    walk->udp_way = way_to_turn(walk);
    note(finding, "relayed by the TURN server %s, since UDP to %s is %s", far_end(&walk->udp_way),
         far_end(&attempt.way), fate(attempt.obstacle));
    examine_stun(walk, &attempt.way, finding);
  } else {
    if (attempt.way.host)
      explain_blockage(walk, &attempt, finding);
    else if (attempt.has_begun)
      explain_no_answer(walk, finding);
    else
      explain_no_socket(walk, finding);
    note(finding, ". Best-effort data will go on the stream");
  }
  add_figure(finding, "path",
             json_string(!udp_is_open(walk)                    ? "blocked"
                         : walk->path.udp == PLENUM_UDP_DIRECT ? "direct"
                                                               : "relayed"));
}
