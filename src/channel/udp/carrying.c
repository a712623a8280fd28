/* What the owner does with a path. Once there are keys, none of it takes a lock. */
#include "channel/udp/state.h"

/* In one call, so that a flood of junk cannot keep the owner. */
enum { MOST_READS = 256 };

static bool is_open(const struct udp_path *path) {
  enum udp_state state = path->state;
  return state == UDP_DIRECT || state == UDP_RELAYED;
}

static void take_stun(struct udp_path *path, uint64_t now, const struct arrival *arrival) {
  struct stun_message message;
  if (!stun_message_read(arrival_bytes(arrival), &message))
    return;
  if (path->is_focus)
    ice_lite_take(&path->lite, arrival, &message);
  else
    turn_relay_take(&path->relay, now, arrival, &message);
  stun_message_free(&message);
}

/* Returns the number of a packet that has a payload, or else 0. */
static uint64_t take_arrival(struct udp_path *path, uint64_t now, plenum_bytes *payload) {
  struct arrival *arrival = &path->arrival;
  if (path->state == UDP_FAILED || arrival->kind == ARRIVED_JUNK)
    return 0;
  if (arrival->kind == ARRIVED_STUN) {
    take_stun(path, now, arrival);
    return 0;
  }
  if (arrival->kind == ARRIVED_DTLS) {
    /* The federate repeats itself if it has missed the end of the handshake. */
    if (!is_open(path) && arrived_by(arrival, &path->traffic.route))
      handshake_send_flight(&path->handshake);
    return 0;
  }
  uint64_t number = traffic_take(&path->traffic, now, arrival, payload);
  if (path->is_focus && path->state == UDP_OPENING && path->traffic.has_heard) {
    traffic_tick(&path->traffic, now);
    udp_path_set_open(path, path->lite.is_relayed);
  }
  return number;
}

bool udp_path_receive(struct udp_path *path, uint64_t now, uint64_t *number,
                      plenum_bytes *payload) {
  if (!path->is_keyed && opener_post_arrivals(path))
    return false;
  for (size_t i = 0; i < MOST_READS && udp_socket_receive(path->socket, &path->arrival); i++) {
    *number = take_arrival(path, now, payload);
    if (*number)
      return true;
  }
  return false;
}

size_t udp_path_room(const struct udp_path *path, uint64_t now) {
  return is_open(path) ? traffic_room(&path->traffic, now) : 0;
}

void udp_path_send(struct udp_path *path, uint64_t now, plenum_bytes payload) {
  if (is_open(path))
    traffic_send(&path->traffic, now, payload);
  else if (path->is_keyed)
    sending_count(&path->traffic.sending, now, payload.size);
}

/* For an owner that ticks and does not receive: all that is ahead of the first RTP packet. */
static void take_control_packets(struct udp_path *path, uint64_t now) {
  struct arrival *arrival = &path->arrival;
  for (size_t i = 0; i < MOST_READS && udp_socket_peek(path->socket, arrival); i++) {
    if (arrival->kind == ARRIVED_RTP || !udp_socket_receive(path->socket, arrival))
      return;
    take_arrival(path, now, &(plenum_bytes){0});
  }
}

static void keep_open(struct udp_path *path, uint64_t now) {
  const struct ice_server *turn = &path->relay.server;
  turn_relay_step(&path->relay, now);
  if (turn->trouble)
    udp_path_fail(path, "%s %s", turn->name, turn->trouble);
  else if (traffic_check(&path->traffic, now) != PLENUM_OK)
    udp_path_fail(path, "%s", plenum_last_error());
  else
    traffic_tick(&path->traffic, now);
}

void udp_path_tick(struct udp_path *path, uint64_t now) {
  if (!path->is_keyed || path->state == UDP_FAILED)
    return;
  take_control_packets(path, now);
  if (is_open(path))
    keep_open(path, now);
  else if (path->is_focus && now >= path->deadline)
    udp_path_fail(path, "DTLS has finished, but no SRTP has come from %s",
                  udp_address_name(&path->traffic.route.next_hop).text);
}
