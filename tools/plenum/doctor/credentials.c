/* Whether the proxy and the server let us in. */
#include "doctor/doctor.h"

enum { PROXY_CHALLENGE = 407 };

static void describe_welcome(const struct walk *walk, struct finding *finding) {
  const struct attempt *attempt = &walk->knock.attempt;
  bool showed_certificate = attempt->tls.asked_for_ours && walk->designator.certificate;
  bool showed_password = attempt->signed_for_proxy || attempt->signed_for_server;
  if (showed_certificate)
    note(finding, "the certificate in %s is accepted%s", walk->designator.certificate,
         showed_password ? ", and " : "");
  if (showed_password)
    note(finding, "the password of %s is accepted by %s", walk->designator.user,
         !attempt->signed_for_server ? "the proxy"
         : attempt->signed_for_proxy ? "the proxy and the server"
                                     : "the server");
  if (!showed_certificate && !showed_password)
    skip(finding, "none are asked for");
}

static void explain_challenge(const struct walk *walk, struct finding *finding) {
  const struct designator *designator = &walk->designator;
  bool is_proxy = walk->knock.attempt.code == PROXY_CHALLENGE;
  enum party keeper = is_proxy ? PROXY_OPERATOR : SERVER_OPERATOR;
  const char *host = is_proxy ? walk->knock.attempt.known_as.host : walk->server.host;
  const char *who = is_proxy ? "the proxy" : "the server";
  if (!designator->password) {
    fail(finding, "no_password", "%s asks for a password, and there is none", who);
    advise(finding, DESIGNATOR, "Add %spasswordFile=FILE, or set $PLENUM_PASSWORD for the file.",
           designator->user ? "" : "user=NAME and ");
    advise(finding, keeper, "Please give me a user name and a password for SIP at %s.", host);
    return;
  }
  fail(finding, "wrong_password", "%s does not take the password of %s: %s", who, designator->user,
       walk->knock.complaint);
  advise(finding, DESIGNATOR, "Check user=%s, and the password in %s.", designator->user,
         designator->password_file ?: "$PLENUM_PASSWORD");
  advise(finding, keeper, "Please check that %s has the user %s, and set a new password for it.",
         host, designator->user);
}

static void explain_refusal(const struct walk *walk, struct finding *finding) {
  const struct knock *knock = &walk->knock;
  if (knock->attempt.must_wait) {
    fail(finding, "held_off", "we are held off for now: %s", knock->complaint);
    advise(finding, THIS_MACHINE,
           "Stop whatever is trying wrong passwords from this address, wait, and try again.");
    return;
  }
  fail(finding, "forbidden", "we are not let in: %s", knock->complaint);
  advise(finding, SERVER_OPERATOR,
         "Please let %s in at %s, or tell me which certificate or proxy to use. The answer to "
         "OPTIONS is \"%s\".",
         walk->designator.user ? phrase("the user %s", walk->designator.user) : "me",
         walk->server.host, knock->complaint);
}

static void explain_certificate(const struct walk *walk, struct finding *finding) {
  const struct knock *knock = &walk->knock;
  bool is_missing = knock->attempt.tls.fault == TLS_OURS_IS_MISSING;
  fail(finding, is_missing ? "no_certificate" : "certificate_refused", "%s", knock->complaint);
  advise(finding, DESIGNATOR,
         "Give a client certificate that is in date and that %s trusts, as certificate=FILE and "
         "key=FILE.",
         knock->attempt.known_as.host);
  advise(finding, hop_keeper(walk), "Please issue me a client certificate for SIP at %s port %d.",
         knock->attempt.known_as.host, knock->attempt.hop.port);
}

void examine_credentials(struct walk *walk, struct finding *finding) {
  if (walk->admission == PLENUM_OK)
    describe_welcome(walk, finding);
  else if (walk->admission == PLENUM_INVALID_CREDENTIALS)
    explain_challenge(walk, finding);
  else if (walk->admission == PLENUM_UNAUTHORIZED)
    explain_refusal(walk, finding);
  else
    explain_certificate(walk, finding);
}
