/* The STUN and TURN servers of the designator. */
#include "channel/udp/survey.h"
#include "doctor/doctor.h"

typedef plenum_status surveyor(const struct udp_settings *settings, const char *focus,
                               uint16_t port, uint64_t deadline, struct survey *survey);

static void explain_password(const struct walk *walk, const struct way_out *server,
                             const char *complaint, struct finding *finding) {
  const struct designator *designator = &walk->designator;
  warn(finding, "turn_password", "%s", complaint);
  if (designator->udp.turn_user)
    advise(finding, DESIGNATOR, "Check turnUser=%s, and the password in %s.",
           designator->udp.turn_user, designator->turn_password_file ?: "$PLENUM_TURN_PASSWORD");
  else
    advise(finding, DESIGNATOR, "Add turnUser=NAME and turnPasswordFile=FILE.");
  advise(finding, RELAY_OPERATOR, "Please give me a user name and a password for TURN at %s.",
         far_end(server));
}

static void explain_outcome(const struct walk *walk, enum survey_outcome outcome,
                            const struct way_out *server, const struct way_out *focus,
                            struct finding *finding) {
  const char *complaint = phrase("%s", plenum_last_error());
  if (outcome == SURVEY_NO_ADDRESS) {
    warn(finding, "relay_unknown", "%s", complaint);
    advise(finding, DESIGNATOR, "Name a %s server that has an address of the same family as %s.",
           server->purpose, focus->host);
  } else if (outcome == SURVEY_NO_ANSWER) {
    note(finding, "for %s, ", server->purpose);
    explain_obstacle(walk, server, RELAY_OPERATOR, knock_by_udp(server), finding);
    warn(finding, "relay_unreachable", "%s", "");
  } else if (outcome == SURVEY_WRONG_PASSWORD) {
    explain_password(walk, server, complaint, finding);
  } else if (outcome == SURVEY_FOCUS_FORBIDDEN) {
    warn(finding, "turn_forbids", "%s", complaint);
    advise(finding, RELAY_OPERATOR, "Please let TURN at %s relay UDP to the peer %s: %s.",
           far_end(server), focus->host, complaint);
  } else {
    warn(finding, "relay_refuses", "%s", complaint);
    advise(finding, RELAY_OPERATOR, "Please find out why %s.", complaint);
  }
}

/* Returns the address that the server has given, or NULL. */
static const char *ask(const struct walk *walk, surveyor *run, struct way_out server,
                       const struct way_out *focus, struct finding *finding) {
  struct survey survey;
  note(finding, "; ");
  if (run(&walk->designator.udp, focus->host, (uint16_t)focus->port,
          clock_after(clock_now(), walk->designator.timeout), &survey) != PLENUM_OK) {
    note(finding, "%s was not tried: %s", server.purpose, plenum_last_error());
    return NULL;
  }
  if (survey.outcome == SURVEY_SERVED)
    return phrase("%s", survey.given.text);
  server.host = phrase("%s", survey.server.text);
  explain_outcome(walk, survey.outcome, &server, focus, finding);
  return NULL;
}

static struct way_out way_to(const struct udp_server *server, const char *purpose) {
  return (struct way_out){"UDP", server->host, server->host, server->port, purpose};
}

struct way_out way_to_turn(const struct walk *walk) {
  return way_to(&walk->designator.udp.turn, "TURN");
}

void examine_stun(const struct walk *walk, const struct way_out *focus, struct finding *finding) {
  struct way_out server = way_to(&walk->designator.udp.stun, "STUN");
  const char *address = server.host ? ask(walk, survey_stun, server, focus, finding) : NULL;
  if (address)
    note(finding, "STUN sees this machine as %s", address);
}

bool examine_turn(const struct walk *walk, const struct way_out *focus, struct finding *finding) {
  struct way_out server = way_to_turn(walk);
  const char *address = server.host ? ask(walk, survey_turn, server, focus, finding) : NULL;
  if (address)
    note(finding, "TURN agrees to relay, from %s", address);
  return address;
}
