/* A control call, which joins nothing, and its application channel. */
#include "doctor/doctor.h"

static struct way_out way_to(const struct call_answer *answer) {
  return (struct way_out){"TCP", phrase("%s", answer->host), NULL, answer->port,
                          "Plenum's TLS channel"};
}

struct way_out way_to_channel(const struct walk *walk) {
  return way_to(&walk->line->way_in.answer);
}

static void explain_refused_call(const struct walk *walk, const char *complaint,
                                 struct finding *finding) {
  fail(finding, "call_refused", "%s", complaint);
  advise(finding, hop_keeper(walk),
         "Please find out why %s answers OPTIONS but takes no call from me. The error is \"%s\".",
         walk->designator.uri, complaint);
  if (walk->knock.attempt.hop.transport != TRANSPORT_TLS)
    advise(finding, NETWORK_ADMINISTRATOR,
           "Please turn off the SIP ALG for outbound traffic to %s port %d. OPTIONS gets through, "
           "but an INVITE with an application stream does not.",
           walk->knock.attempt.known_as.host, walk->knock.attempt.hop.port);
}

static void explain_interference(const struct way_out *way, const char *complaint,
                                 struct finding *finding) {
  fail(finding, "intercepted", "TCP reaches %s, but %s", far_end(way), complaint);
  advise(finding, NETWORK_ADMINISTRATOR,
         "Please exempt outbound TCP from %s to %s from TLS inspection and application filters. It "
         "carries TLS 1.3 with a pinned certificate, and is not HTTPS. A connection is made, but "
         "%s.",
         near_end(way), far_end(way), complaint);
  advise(finding, SERVER_OPERATOR,
         "Please check that %s, which the SDP answer names, leads to plenumd's channel_port.",
         far_end(way));
}

static void explain_answer(const struct walk *walk, const struct call_answer *answer,
                           const char *complaint, struct finding *finding) {
  struct way_out way = way_to(answer);
  if (reach(walk, &way, SERVER_OPERATOR, finding)) {
    explain_interference(&way, complaint, finding);
    return;
  }
  advise(finding, SERVER_OPERATOR,
         "SIP works, but the channel at %s, which the SDP answer names, cannot be reached. Please "
         "set public_address if callers cannot reach that address, and set channel_port: without "
         "it the port changes at each start, and no firewall rule lasts.",
         far_end(&way));
}

/* A line that fails to open takes its answer with it, so this calls again. */
static void explain_failure(const struct walk *walk, struct finding *finding) {
  const char *complaint = phrase("%s", plenum_last_error());
  struct call_request request = {CALL_CONTROL, .fingerprint = walk->exchange.fingerprint};
  struct call_answer answer;
  struct outgoing_call *call = NULL;
  if (caller_invite(walk->exchange.caller, &request, &answer, &call) == PLENUM_OK)
    explain_answer(walk, &answer, complaint, finding);
  else
    explain_refused_call(walk, complaint, finding);
  caller_hang_up(call);
}

void examine_channel(struct walk *walk, struct finding *finding) {
  if (line_open(&walk->exchange, CALL_CONTROL, NULL, NULL, &walk->line) != PLENUM_OK) {
    explain_failure(walk, finding);
    return;
  }
  struct way_out way = way_to_channel(walk);
  note(finding, "TLS to %s is open, with the certificate that the call named", far_end(&way));
  add_figure(finding, "host", command_json_string(way.host));
  add_figure(finding, "port", json_integer(way.port));
}
