#include "channel/udp/state.h"

void opening_take_answer(struct udp_path *path, uint64_t now, const struct udp_terms *answer) {
  if (path->is_focus || path->has_answer)
    return;
  path->has_answer = true;
  path->deadline = now + OPENING_SECONDS * SECOND;
  memcpy(path->peer_fingerprint, answer->fingerprint, sizeof path->peer_fingerprint);
  if (!answer->present)
    udp_path_fail(path, "the focus has declined UDP");
  else if (!ice_agent_start_checks(&path->agent, now, &path->terms, answer))
    udp_path_fail(path, "ICE: the focus names no UDP candidate on IPv%d",
                  udp_address_is_v6(&path->agent.host) ? 6 : 4);
}

/* NULL until ICE has selected one. */
static const struct route *selected_route(const struct udp_path *path) {
  if (path->is_focus)
    return path->lite.has_selected ? &path->lite.route : NULL;
  return path->agent.has_selected ? &path->agent.nominee->route : NULL;
}

static plenum_status make_keys(struct udp_path *path, uint64_t now) {
  struct master_keys keys;
  TRY(handshake_finish(&path->handshake, &keys));
  plenum_status status = traffic_open(&path->traffic, now, selected_route(path),
                                      path->is_focus ? FOCUS_SOURCE : FEDERATE_SOURCE, &keys);
  explicit_bzero(&keys, sizeof keys);
  return status;
}

static plenum_status step_handshake(struct udp_path *path, uint64_t now, plenum_bytes datagram) {
  struct handshake *handshake = &path->handshake;
  if (!handshake->ssl)
    TRY(handshake_start(handshake, !path->is_focus, selected_route(path), path->peer_fingerprint));
  TRY(handshake_step(handshake, datagram));
  return handshake->is_done ? make_keys(path, now) : PLENUM_OK;
}

static void shake_hands(struct udp_path *path, uint64_t now, plenum_bytes datagram) {
  if (!path->handshake.is_done && path->state == UDP_OPENING &&
      step_handshake(path, now, datagram) != PLENUM_OK)
    udp_path_fail(path, "DTLS: %s", plenum_last_error());
}

void opening_take(struct udp_path *path, uint64_t now, const struct arrival *arrival) {
  const struct route *route = selected_route(path);
  struct stun_message message;
  if (arrival->kind == ARRIVED_DTLS && route && arrived_by(arrival, route))
    shake_hands(path, now, arrival_bytes(arrival));
  if (arrival->kind != ARRIVED_STUN || !stun_message_read(arrival_bytes(arrival), &message))
    return;
  if (path->is_focus)
    ice_lite_take(&path->lite, arrival, &message);
  else
    ice_agent_take(&path->agent, now, arrival, &message);
  stun_message_free(&message);
}

static void time_out(struct udp_path *path) {
  const struct route *route = selected_route(path);
  struct buffer reason = {0};
  if (route)
    buffer_print(&reason, "DTLS: the handshake by way of %s did not finish in %d s",
                 udp_address_name(&route->next_hop).text, OPENING_SECONDS);
  else if (path->is_focus && path->lite.was_checked)
    buffer_print(&reason, "ICE checks come from %s, but the answers do not seem to get back",
                 udp_address_name(&path->lite.route.next_hop).text);
  else if (path->is_focus)
    buffer_print(&reason, "no ICE checks came to UDP port %u in %d s", path->terms.port,
                 OPENING_SECONDS);
  else if (path->has_answer)
    ice_agent_explain(&path->agent, &reason);
  else
    buffer_print(&reason, "the offer of UDP was not answered in %d s", OPENING_SECONDS);
  udp_path_fail(path, "%s", buffer_text(&reason));
  buffer_free(&reason);
}

static void step_agent(struct udp_path *path, uint64_t now) {
  udp_gathered *on_gathered = path->on_gathered;
  ice_agent_step(&path->agent, now);
  if (on_gathered && ice_agent_gather(&path->agent, now, &path->terms)) {
    path->on_gathered = NULL;
    path->deadline = now + OPENING_SECONDS * SECOND;
    on_gathered(path->context, &path->terms);
  }
  const struct route *route = selected_route(path);
  if (route && !route->is_channel)
    turn_relay_close(&path->relay);
}

bool opening_step(struct udp_path *path, uint64_t now) {
  if (path->state != UDP_OPENING)
    return false;
  if (!path->is_focus)
    step_agent(path, now);
  if (selected_route(path))
    shake_hands(path, now, (plenum_bytes){0});
  if (!path->handshake.is_done && now >= path->deadline)
    time_out(path);
  return path->handshake.is_done && path->state == UDP_OPENING;
}

/* The federate has keys last, so it knows that both have. The focus waits to hear from it. */
void opening_hand_over(struct udp_path *path, uint64_t now) {
  bool is_relayed = path->traffic.route.is_channel;
  if (path->is_focus)
    handshake_send_flight(&path->handshake);
  else
    traffic_tick(&path->traffic, now);
  path->is_keyed = true;
  if (!path->is_focus)
    udp_path_set_open(path, is_relayed);
}
