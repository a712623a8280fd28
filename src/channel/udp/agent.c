#include "channel/udp/agent.h"

#include <stdio.h>

/* An allocation that comes later is still used: the focus learns of it from the check. */
#define GATHERING_TIME SECOND
/* Long enough for the direct pair to lose two checks. */
#define HEAD_START (750 * MILLISECOND)

void ice_agent_open(struct ice_agent *agent, uint64_t now, const struct udp_settings *settings,
                    int socket, const union udp_address *host, struct turn_relay *relay) {
  *agent = (struct ice_agent){.relay = relay,
                              .host = *host,
                              .gather_until = now + GATHERING_TIME,
                              .direct.route.socket = socket};
  tls_random(&agent->tie_breaker, sizeof agent->tie_breaker);
  agent->tie_breaker |= 1;
  ice_server_open(&agent->stun, "STUN", &settings->stun, socket, host->any.sa_family);
  stun_transaction_begin(&agent->binding, now);
  turn_relay_open(relay, settings, socket, host->any.sa_family);
}

void ice_agent_close(struct ice_agent *agent) {
  ice_server_close(&agent->stun);
}

static bool awaits_a_server(const struct ice_agent *agent) {
  if (turn_relay_is_allocated(agent->relay))
    return false; /* that has told the reflexive address too */
  return ice_server_is_usable(&agent->relay->server) ||
         (ice_server_is_usable(&agent->stun) && agent->binding.is_pending);
}

bool ice_agent_gather(const struct ice_agent *agent, uint64_t now, struct udp_terms *offer) {
  if (awaits_a_server(agent) && now < agent->gather_until)
    return false;
  const struct turn_relay *relay = agent->relay;
  const union udp_address *reflexive =
      udp_address_is_set(&agent->reflexive) ? &agent->reflexive : &relay->mapped;
  candidate_add(offer, CANDIDATE_HOST, &agent->host, NULL);
  if (udp_address_is_set(reflexive) && !udp_address_equal(reflexive, &agent->host))
    candidate_add(offer, CANDIDATE_REFLEXIVE, reflexive, &agent->host);
  if (turn_relay_is_allocated(relay))
    candidate_add(offer, CANDIDATE_RELAYED, &relay->relayed, &relay->mapped);
  return true;
}

bool ice_agent_start_checks(struct ice_agent *agent, uint64_t now, const struct udp_terms *offer,
                            const struct udp_terms *answer) {
  union udp_address *focus = &agent->direct.route.next_hop;
  if (!candidate_choose(answer, agent->host.any.sa_family, focus))
    return false;
  snprintf(agent->username, sizeof agent->username, "%s:%s", answer->ufrag, offer->ufrag);
  memcpy(agent->password, answer->password, sizeof agent->password);
  agent->relay->peer = *focus;
  agent->prefer_direct_until = now + HEAD_START;
  stun_transaction_begin(&agent->direct.check, now);
  return true;
}

static void nominate(struct ice_agent *agent, uint64_t now) {
  if (agent->direct.is_valid)
    agent->nominee = &agent->direct;
  else if (agent->relayed.is_valid && now >= agent->prefer_direct_until)
    agent->nominee = &agent->relayed;
  else
    return;
  agent->direct.check.is_pending = agent->relayed.check.is_pending = false;
  stun_transaction_begin(&agent->nominee->check, now);
}

static void check(struct ice_agent *agent, struct ice_pair *pair, uint64_t now) {
  if (stun_transaction_is_due(&pair->check, now))
    stun_transaction_send(&pair->check, now, &pair->route,
                          (struct stun_message){.verb = STUN_BINDING,
                                                .username = agent->username,
                                                .priority = check_priority(pair->route.is_channel),
                                                .tie_breaker = agent->tie_breaker,
                                                .nominates = pair == agent->nominee},
                          bytes_of_text(agent->password));
}

void ice_agent_step(struct ice_agent *agent, uint64_t now) {
  if (!agent->nominee && ice_server_is_ready(&agent->stun) &&
      stun_transaction_is_due(&agent->binding, now))
    stun_transaction_send(&agent->binding, now, &agent->stun.route,
                          (struct stun_message){.verb = STUN_BINDING}, (plenum_bytes){0});
  turn_relay_step(agent->relay, now);
  if (!agent->nominee && agent->relay->is_bound && !agent->relayed.route.is_channel) {
    agent->relayed.route = turn_relay_channel(agent->relay);
    stun_transaction_begin(&agent->relayed.check, now);
  }
  if (!agent->nominee)
    nominate(agent, now);
  check(agent, &agent->direct, now);
  check(agent, &agent->relayed, now);
}

static void take_binding(struct ice_agent *agent, const struct arrival *arrival,
                         const struct stun_message *response) {
  if (!arrived_by(arrival, &agent->stun.route) ||
      !stun_transaction_matches(&agent->binding, response))
    return;
  agent->binding.is_pending = false;
  if (response->kind == STUN_SUCCESS)
    agent->reflexive = response->mapped;
  else
    ice_server_refused(&agent->stun, "to tell our address", response);
}

static void take_result(struct ice_agent *agent, struct ice_pair *pair,
                        const struct arrival *arrival, const struct stun_message *response) {
  if (!arrived_by(arrival, &pair->route) || !stun_transaction_matches(&pair->check, response) ||
      response->kind != STUN_SUCCESS ||
      !stun_message_is_signed(response, bytes_of_text(agent->password)))
    return;
  pair->check.is_pending = false;
  pair->is_valid = true;
  agent->has_selected = pair == agent->nominee;
}

void ice_agent_take(struct ice_agent *agent, uint64_t now, const struct arrival *arrival,
                    const struct stun_message *message) {
  take_binding(agent, arrival, message);
  turn_relay_take(agent->relay, now, arrival, message);
  take_result(agent, &agent->direct, arrival, message);
  take_result(agent, &agent->relayed, arrival, message);
}

void ice_agent_explain(const struct ice_agent *agent, struct buffer *out) {
  const struct ice_pair *direct = &agent->direct;
  struct udp_address_text focus = udp_address_name(&direct->route.next_hop);
  if (direct->check.error)
    buffer_print(out, "ICE checks cannot be sent to the focus at %s: %s", focus.text,
                 strerror(direct->check.error));
  else
    buffer_print(out, "ICE checks got no answer from the focus at %s", focus.text);
  if (agent->relayed.check.is_pending)
    buffer_print(out, "; none came through %s either", agent->relay->server.name);
  ice_server_explain(&agent->stun, &agent->binding, out);
  ice_server_explain(&agent->relay->server, &agent->relay->request, out);
}
