/* The library's OPTIONS, and the way to the hop that gets it. What becomes of it beyond that is
 * left for the steps on the certificate and the credentials. */
#include <errno.h>

#include "doctor/doctor.h"

static void take_attempt(void *context, const struct attempt *attempt) {
  struct walk *walk = context;
  struct knock knock = {*attempt, phrase("%s", plenum_last_error())};
  /* The hop that matters is at the tunnel's far end. */
  if (walk->designator.http_proxy) {
    knock.attempt.hop = attempt->known_as;
    knock.attempt.hop.port = server_uri_port(&attempt->known_as);
  }
  array_push(&walk->knocks, knock);
}

static bool is_redirect(const struct attempt *attempt) {
  return attempt->code / 100 == 3;
}

static bool showed_life(const struct attempt *attempt) {
  return attempt->code || attempt->tls.fault || attempt->tls.valid_until ||
         attempt->signed_for_proxy || attempt->signed_for_server;
}

static int progress(const struct attempt *attempt) {
  return attempt->code ? 3 : showed_life(attempt) ? 2 : attempt->error == ETIMEDOUT;
}

/* After a redirect, only what follows counts. Of responses the last does, and of silences the
 * first, which is at the hop that should have served. */
static struct knock furthest_knock(const struct walk *walk) {
  struct knock best = walk->knocks.items[0];
  ARRAY_EACH (each, &walk->knocks)
    if (is_redirect(&best.attempt) || each->attempt.code ||
        progress(&each->attempt) > progress(&best.attempt))
      best = *each;
  return best;
}

static struct way_out way_to(const struct attempt *attempt) {
  enum transport transport = attempt->hop.transport;
  return (struct way_out){transport == TRANSPORT_UDP ? "UDP" : "TCP", attempt->hop.host,
                          attempt->known_as.host, attempt->hop.port,
                          transport == TRANSPORT_TLS ? "SIP over TLS" : "SIP"};
}

static void describe_open_way(const struct walk *walk, struct finding *finding) {
  const struct designator *designator = &walk->designator;
  struct way_out way = way_to(&walk->knock.attempt);
  if (!designator->proxy && !designator->http_proxy)
    note(finding, "none is used; ");
  note(finding, "%s reaches the %s at %s", way.protocol, designator->proxy ? "SIP proxy" : "server",
       far_end(&way));
  if (designator->http_proxy)
    note(finding, ", through the HTTP proxy at %s port %u", designator->http_proxy->host,
         designator->http_proxy->port);
  if (is_redirect(&walk->knocks.items[0].attempt) && walk->knocks.count > 1)
    note(finding, ", after a redirect");
}

/* Every federate would wait for it before it tried the next. */
static void warn_of_silent_hop(const struct walk *walk, struct finding *finding) {
  ARRAY_EACH (knock, &walk->knocks) {
    if (knock->attempt.error != ETIMEDOUT)
      continue;
    struct way_out way = way_to(&knock->attempt);
    warn(finding, "dead_hop", ", but only after %g s with no answer from %s",
         walk->designator.timeout, far_end(&way));
    ask_to_allow(finding, &way, "At present nothing comes back from it.");
    return;
  }
}

static void ask_proxy_for_server(const struct walk *walk, struct finding *finding) {
  advise(finding, PROXY_OPERATOR,
         "Please check that the proxy %s routes %s to plenumd, and that plenumd is running. What "
         "comes of OPTIONS through it is \"%s\".",
         walk->designator.proxy, walk->designator.uri, walk->knock.complaint);
}

static void explain_response(const struct walk *walk, struct finding *finding) {
  const struct knock *knock = &walk->knock;
  struct way_out way = way_to(&knock->attempt);
  fail(finding, "no_server", ", but no Plenum server answers: %s", knock->complaint);
  if (walk->designator.proxy) {
    ask_proxy_for_server(walk, finding);
    return;
  }
  advise(finding, SERVER_OPERATOR,
         "Please check that plenumd is what takes SIP at %s, and that it is serving. What comes of "
         "OPTIONS is \"%s\".",
         far_end(&way), knock->complaint);
}

/* The way is open, and what is at its end says nothing, or hangs up. */
static void explain_silence(const struct walk *walk, struct finding *finding) {
  const struct attempt *attempt = &walk->knock.attempt;
  struct way_out way = way_to(attempt);
  bool timed_out = attempt->error == ETIMEDOUT, is_tls = attempt->hop.transport == TRANSPORT_TLS;
  const char *symptom = timed_out ? phrase("no SIP comes back in %g s", walk->designator.timeout)
                                  : "it is closed with no answer";
  fail(finding, timed_out ? "silent" : "closed", ". A connection is made, but %s", symptom);
  if (walk->designator.proxy && showed_life(attempt)) {
    ask_proxy_for_server(walk, finding);
    return;
  }
  advise(finding, hop_keeper(walk),
         "Please check that %s takes %s%s. A connection is made, but %s.", far_end(&way),
         way.purpose, walk->designator.proxy ? ", and reaches plenumd" : "", symptom);
  advise(finding, NETWORK_ADMINISTRATOR,
         "Please let outbound %s from %s to %s pass with no application filter or SIP ALG. It "
         "carries %s. A connection is made, but %s.",
         way.protocol, near_end(&way), far_end(&way), way.purpose, symptom);
  advise(finding, DESIGNATOR, "If port %d is for SIP %s TLS, write %s.", way.port,
         is_tls ? "without" : "over", is_tls ? "sip: for sips:" : "sips: for sip:");
}

/* SIP alone does not tell a connection that was never made from one on which nothing was said. */
static bool is_reached(const struct walk *walk, struct finding *finding) {
  const struct attempt *attempt = &walk->knock.attempt;
  struct way_out way = way_to(attempt);
  if (showed_life(attempt))
    return true;
  if (attempt->hop.transport != TRANSPORT_UDP)
    return reach(walk, &way, hop_keeper(walk), finding);
  explain_obstacle(walk, &way, hop_keeper(walk), attempt->error, finding);
  return false;
}

void examine_proxy(struct walk *walk, struct finding *finding) {
  struct own_credentials credentials = {walk->designator.user, walk->designator.password};
  caller_set_witness(take_attempt, walk);
  walk->admission = exchange_open(&walk->exchange, walk->designator_text, &credentials);
  caller_set_witness(NULL, NULL);
  if (!walk->knocks.count) {
    explain_designator(finding);
    return;
  }
  walk->knock = furthest_knock(walk);
  const struct attempt *attempt = &walk->knock.attempt;
  if (attempt->code / 100 == 2 || is_redirect(attempt))
    walk->knock.complaint = phrase("%s", plenum_last_error());
  if (!is_reached(walk, finding))
    return;
  describe_open_way(walk, finding);
  if (walk->admission == PLENUM_OK)
    warn_of_silent_hop(walk, finding);
  else if (walk->admission == PLENUM_CONNECTION_FAILED && !attempt->tls.fault)
    (attempt->code ? explain_response : explain_silence)(walk, finding);
}
