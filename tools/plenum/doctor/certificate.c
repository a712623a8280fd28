/* What the first hop's certificate showed, in the library's own handshake with it. */
#include "doctor/doctor.h"

#include "channel/socket.h"

enum { SECONDS_A_DAY = 24 * 60 * 60, DAYS_OF_NOTICE = 14 };

static const char *date(time_t time) {
  char text[sizeof "2000-01-01T00:00:00Z"] = "";
  struct tm parts;
  if (gmtime_r(&time, &parts))
    strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts);
  return phrase("%s", text);
}

static void examine_clear_hop(const struct walk *walk, struct finding *finding) {
  const struct designator *designator = &walk->designator;
  if (!designator->proxy && !designator->http_proxy &&
      address_is_loopback(walk->knock.attempt.hop.host)) {
    skip(finding, "signalling is in the clear, but does not leave this machine");
    return;
  }
  warn(finding, "clear",
       "there is none: signalling is in the clear. Anyone on the way can read it, guess at the "
       "password and stand in for the server");
  advise(finding, hop_keeper(walk),
         "Please give me a sips: URI for %s, so that SIP goes over TLS, and the certificate of the "
         "authority that vouches for it.",
         walk->knock.attempt.known_as.host);
}

static void ask_for_renewal(const struct walk *walk, const char *tense, struct finding *finding) {
  const struct attempt *attempt = &walk->knock.attempt;
  advise(finding, hop_keeper(walk),
         "Please renew the certificate of %s port %d. It, or one above it, %s at %s.",
         attempt->known_as.host, attempt->hop.port, tense, date(attempt->tls.valid_until));
}

static void doubt_the_clock(struct finding *finding) {
  advise(finding, THIS_MACHINE, "Its clock says %s. Set it if that is wrong.", date(time(NULL)));
}

static void ask_not_to_inspect(const struct walk *walk, const char *symptom,
                               struct finding *finding) {
  const struct attempt *attempt = &walk->knock.attempt;
  advise(finding, NETWORK_ADMINISTRATOR,
         "Please exempt outbound TCP to %s port %d from TLS inspection. It carries SIP over TLS, "
         "not HTTPS. %s",
         attempt->known_as.host, attempt->hop.port, symptom);
}

static void examine_sound_chain(const struct walk *walk, struct finding *finding) {
  const struct attempt *attempt = &walk->knock.attempt;
  long days = (attempt->tls.valid_until - time(NULL)) / SECONDS_A_DAY;
  note(finding, "it is for %s, was issued by %s, and expires at %s, in %ld day%s",
       attempt->known_as.host, attempt->tls.issuer, date(attempt->tls.valid_until), days,
       plural((uint64_t)days));
  if (days < DAYS_OF_NOTICE) {
    warn(finding, "expires_soon", ", which is soon");
    ask_for_renewal(walk, "expires", finding);
  }
  if (walk->designator.proxy && !walk->server.secure)
    note(finding, ". Beyond the proxy signalling may be in the clear, since the URI is not sips:");
}

static void explain_issuer(const struct walk *walk, struct finding *finding) {
  const struct attempt *attempt = &walk->knock.attempt;
  const char *issuer = attempt->tls.issuer;
  fail(finding, "unknown_issuer", "%s. It was issued by %s", walk->knock.complaint, issuer);
  advise(finding, DESIGNATOR,
         "If %s is the authority that %s should have, get its certificate from the operator and "
         "give it as ca=FILE. It is not %s.",
         issuer, attempt->known_as.host,
         walk->designator.ca ? phrase("in %s", walk->designator.ca) : "one of the system's");
  advise(finding, hop_keeper(walk),
         "Please have %s port %d send the intermediate certificates after its own.",
         attempt->known_as.host, attempt->hop.port);
  ask_not_to_inspect(walk, phrase("The certificate that arrives was issued by %s.", issuer),
                     finding);
}

void examine_certificate(struct walk *walk, struct finding *finding) {
  const struct attempt *attempt = &walk->knock.attempt;
  const struct tls_finding *tls = &attempt->tls;
  const char *complaint = walk->knock.complaint;
  if (attempt->hop.transport != TRANSPORT_TLS) {
    examine_clear_hop(walk, finding);
    return;
  }
  if (tls->valid_until)
    add_figure(finding, "expires", json_string(date(tls->valid_until)));
  switch (tls->fault) {
  case TLS_SOUND:
  case TLS_OURS_IS_MISSING:
  case TLS_OURS_IS_REFUSED:
    examine_sound_chain(walk, finding);
    break;
  case TLS_UNKNOWN_ISSUER:
    explain_issuer(walk, finding);
    break;
  case TLS_WRONG_NAME:
    fail(finding, "wrong_name", "%s", complaint);
    advise(finding, DESIGNATOR, "In place of %s, use a name that the certificate is for.",
           attempt->known_as.host);
    advise(finding, hop_keeper(walk),
           "Please add %s to the subjectAltName of the certificate at port %d. A wildcard or the "
           "common name does not count.",
           attempt->known_as.host, attempt->hop.port);
    break;
  case TLS_EXPIRED:
    fail(finding, "expired", "%s, at %s", complaint, date(tls->valid_until));
    ask_for_renewal(walk, "expired", finding);
    doubt_the_clock(finding);
    break;
  case TLS_NOT_YET_VALID:
    fail(finding, "not_yet_valid", "%s: it starts at %s", complaint, date(tls->valid_from));
    doubt_the_clock(finding);
    advise(finding, hop_keeper(walk),
           "Please give %s port %d a certificate that is valid now. The present one starts at %s.",
           attempt->known_as.host, attempt->hop.port, date(tls->valid_from));
    break;
  case TLS_BAD_CHAIN:
    fail(finding, "bad_chain", "%s", complaint);
    advise(finding, hop_keeper(walk), "Please replace the certificate of %s port %d: %s.",
           attempt->known_as.host, attempt->hop.port, complaint);
    break;
  case TLS_BROKEN_HANDSHAKE:
    fail(finding, "no_tls", "%s", complaint);
    advise(finding, hop_keeper(walk),
           "Please tell me the port at which %s takes SIP over TLS 1.2 or later. At port %d, %s.",
           attempt->known_as.host, attempt->hop.port, complaint);
    ask_not_to_inspect(walk, "At present the handshake fails.", finding);
    break;
  }
}
