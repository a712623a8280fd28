/* A path's figures as JSON, the same in the shell and in a federation's description. */
#ifndef PLENUM_WIRE_PATH_JSON_H
#define PLENUM_WIRE_PATH_JSON_H

#include <jansson.h>
#include <plenum/path.h>

static inline const char *udp_state_name(plenum_udp state) {
  static const char *const names[] = {"unused", "opening", "direct", "relayed", "blocked"};
  return names[state];
}

static inline json_t *path_json(const plenum_path *path) {
  json_t *json =
      json_pack("{s:b, s:s}", "is_resuming", path->is_resuming, "udp", udp_state_name(path->udp));
#define PUT_COUNT(member) json_object_set_new(json, #member, json_integer((json_int_t)path->member))
#define PUT_TIME(member) json_object_set_new(json, #member, json_real(path->member))
  PUT_COUNT(resumptions);
  PUT_COUNT(stream_bytes_sent);
  PUT_COUNT(stream_bytes_received);
  PUT_COUNT(messages_sent);
  PUT_COUNT(messages_received);
  PUT_COUNT(messages_dropped);
  PUT_COUNT(packets_sent);
  PUT_COUNT(packets_received);
  PUT_COUNT(udp_bytes_sent);
  PUT_COUNT(packets_lost_sending);
  PUT_COUNT(packets_lost_receiving);
  PUT_TIME(jitter_sending);
  PUT_TIME(jitter_receiving);
  PUT_TIME(round_trip);
  PUT_COUNT(mtu);
#undef PUT_COUNT
#undef PUT_TIME
  return json;
}

#endif
