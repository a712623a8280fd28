/* The designator, and the look-up of the name in it that comes first. */
#include <errno.h>

#include "doctor/doctor.h"
#include "sip/caller/dns.h"
#include "sip/caller/hops.h"

enum { MOST_HOPS_SHOWN = 8 };

static plenum_status read_designator(struct walk *walk) {
  struct designator *designator = &walk->designator;
  TRY(designator_parse(walk->designator_text, designator));
  if (designator->embedded)
    return PLENUM_OK;
  TRY(designator_take_credentials(designator, NULL, NULL));
  TRY(server_uri_parse(designator->uri, &walk->server));
  TRY(server_uri_parse(designator->proxy ?: designator->uri, &walk->first_hop));
  return walk->first_hop.transport == TRANSPORT_TLS ? caller_check_files(designator) : PLENUM_OK;
}

void examine_designator(struct walk *walk, struct finding *finding) {
  const struct designator *designator = &walk->designator;
  if (read_designator(walk) != PLENUM_OK) {
    explain_designator(finding);
    return;
  }
  note(finding, "%s", designator->uri ?: "a server inside the process");
  if (designator->proxy)
    note(finding, " by way of %s", designator->proxy);
  if (designator->user)
    note(finding, ", as %s", designator->user);
}

void explain_designator(struct finding *finding) {
  fail(finding, "unusable", "%s", plenum_last_error());
  advise(finding, DESIGNATOR, "Mend this, in --server or else in $PLENUM_SERVER: %s.",
         plenum_last_error());
}

static void list_hops(const char *name, const hop_list *hops, struct finding *finding) {
  size_t count = 0;
  note(finding, "%s is ", name);
  ARRAY_EACH (hop, hops) {
    if (hop->is_fallback || ++count > MOST_HOPS_SHOWN)
      continue;
    note(finding, "%s%s", count > 1 ? ", then " : "", hop->place.host);
    if (*hop->target)
      note(finding, " (SRV: %s, %s port %d)", hop->target, transport_name(hop->place.transport),
           hop->place.port);
  }
  if (count > MOST_HOPS_SHOWN)
    note(finding, ", and %zu more", count - MOST_HOPS_SHOWN);
}

static void explain_dumb_server(const endpoint *nameserver, const char *name,
                                struct finding *finding) {
  if (!nameserver) {
    advise(finding, NETWORK_ADMINISTRATOR,
           "Please let this machine's name servers, those in /etc/resolv.conf, answer queries for "
           "%s. They need outbound UDP and TCP to port 53. At present no answer comes.",
           name);
    return;
  }
  struct way_out way = {"UDP", phrase("%s", nameserver->host), NULL, nameserver->port, "DNS"};
  bool is_refused = knock_by_udp(&way) == ECONNREFUSED;
  const char *fate = is_refused ? "refused" : "not answered";
  note(finding, "; UDP to %s is %s", far_end(&way), fate);
  advise(finding, DESIGNATOR, "Check that nameserver= is right: a query to %s is %s.",
         far_end(&way), fate);
  ask_to_allow(finding, &way, phrase("At present it is %s.", fate));
}

void explain_lookup(const struct walk *walk, const char *name, struct finding *finding) {
  const struct designator *designator = &walk->designator;
  const char *complaint = phrase("%s", plenum_last_error());
  service_list records = {0};
  bool is_answered = dns_services(designator->nameserver, name, &records);
  array_free(&records);
  fail(finding, is_answered ? "unknown_name" : "no_name_server", "%s", complaint);
  if (!is_answered) {
    explain_dumb_server(designator->nameserver, name, finding);
    return;
  }
  advise(finding, NETWORK_ADMINISTRATOR,
         "Please make the name %s resolve from this machine. It needs an A or AAAA record, and so "
         "does the target of each SRV record that it has.",
         name);
}

void examine_dns(struct walk *walk, struct finding *finding) {
  const struct designator *designator = &walk->designator;
  const struct tunnel *tunnel = designator->http_proxy;
  const struct server_uri *first_hop = &walk->first_hop;
  const char *name = tunnel ? tunnel->host : first_hop->host;
  hop_list hops = {0};
  if (host_needs_no_dns(name)) {
    skip(finding, phrase("%s needs no look-up", name));
  } else if (tunnel ? hops_of_host(name, tunnel->port, TRANSPORT_TCP, designator->nameserver, &hops)
                    : hops_find(first_hop, designator->nameserver, &hops)) {
    explain_lookup(walk, name, finding);
    advise(finding, DESIGNATOR, "Check the spelling of %s%s.", name,
           tunnel ? "" : ". If only a web proxy knows outside names, add httpProxy=HOST:PORT");
  } else {
    list_hops(name, &hops, finding);
  }
  if (tunnel && finding->result != RESULT_FAILED && !host_needs_no_dns(first_hop->host))
    note(finding, "; the HTTP proxy looks up %s", first_hop->host);
  array_free(&hops);
}
