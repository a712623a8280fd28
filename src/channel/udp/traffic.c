#include "channel/udp/traffic.h"

#include <errno.h>

enum { RTP_HEADER = 12, PLAIN_RTP = 0x80, MARKER = 0x80, PAYLOAD_TYPE = 96 };
enum {
  SILENCE_SECONDS = 30,     /* as in RFC 7675 */
  MOST_LOST_IN_A_ROW = 8192 /* after 32,768, SRTP could no longer tell a packet's number */
};

struct outgoing {
  _Alignas(uint32_t) uint8_t bytes[RTP_HEADER + UDP_LARGEST_PAYLOAD + TRAILER_ROOM];
};

plenum_status traffic_open(struct traffic *traffic, uint64_t now, const struct route *route,
                           uint32_t source, struct master_keys *keys) {
  uint32_t time_offset = 0;
  tls_random(&time_offset, sizeof time_offset);
  traffic->route = *route;
  traffic->source = source;
  sending_start(&traffic->sending, now, time_offset);
  mtu_start(&traffic->mtu);
  return protection_open(&traffic->protection, keys, source, other_source(source));
}

void traffic_close(struct traffic *traffic) {
  protection_close(&traffic->protection);
}

/* Returns the size of the IP packet. */
static size_t transmit(struct traffic *traffic, bool is_rtcp, struct outgoing *packet,
                       size_t plain_size) {
  size_t size = protection_add(&traffic->protection, is_rtcp, packet->bytes, plain_size);
  size_t whole = route_overhead(&traffic->route) + size;
  int error = size ? route_send(&traffic->route, (plenum_bytes){packet->bytes, size}) : EINVAL;
  if (!error)
    traffic->bytes_sent += whole;
  else if (error == EMSGSIZE)
    mtu_take_refusal(&traffic->mtu, whole);
  return whole;
}

size_t traffic_room(const struct traffic *traffic, uint64_t now) {
  if (!sending_may_go_on(&traffic->sending, now))
    return 0;
  return traffic->mtu.known - route_overhead(&traffic->route) - RTP_HEADER - RTP_TRAILER;
}

void traffic_send(struct traffic *traffic, uint64_t now, plenum_bytes payload) {
  uint64_t number = sending_count(&traffic->sending, now, payload.size);
  if (payload.size > UDP_LARGEST_PAYLOAD)
    return;
  struct outgoing packet;
  packet.bytes[0] = PLAIN_RTP;
  packet.bytes[1] = PAYLOAD_TYPE;
  store_big_endian(packet.bytes + 2, number, 2);
  store_big_endian(packet.bytes + 4, sending_rtp_time(&traffic->sending, now), 4);
  store_big_endian(packet.bytes + 8, traffic->source, 4);
  store_bytes(packet.bytes + RTP_HEADER, payload);
  mtu_note_packet(&traffic->mtu, transmit(traffic, false, &packet, RTP_HEADER + payload.size));
}

static void send_question(struct traffic *traffic, uint64_t now) {
  struct outgoing packet;
  struct sender_report report = sending_ask(&traffic->sending, now, clock_read(CLOCK_REALTIME));
  transmit(traffic, true, &packet, rtcp_put_sender_report(packet.bytes, traffic->source, &report));
}

static void send_report(struct traffic *traffic) {
  struct outgoing packet;
  struct receiver_report report = receiving_report(&traffic->receiving, clock_read(CLOCK_REALTIME));
  transmit(traffic, true, &packet,
           rtcp_put_receiver_report(packet.bytes, traffic->source, &report));
}

static void send_probes(struct traffic *traffic, uint64_t now) {
  size_t sizes[MOST_PROBES];
  size_t count = mtu_due_probes(&traffic->mtu, now, traffic->sending.round_trip, sizes);
  size_t overhead = route_overhead(&traffic->route) + RTCP_TRAILER;
  uint16_t round = traffic->mtu.round;
  for (size_t i = 0; i < count; i++) {
    struct outgoing packet;
    struct mtu_probe probe = {round, (uint16_t)sizes[i]};
    size_t padded = sizes[i] == WITNESS ? 0 : sizes[i] - overhead;
    transmit(traffic, true, &packet, rtcp_put_probe(packet.bytes, traffic->source, probe, padded));
  }
}

static void take_rtcp(struct traffic *traffic, uint64_t now, const struct arrival *arrival) {
  struct rtcp_contents contents = rtcp_read(arrival_bytes(arrival), traffic->source);
  if (contents.has_receiver_report) {
    uint64_t lost = sending_lost(&traffic->sending);
    sending_take_report(&traffic->sending, arrival->wall_time, &contents.receiver);
    if (sending_lost(&traffic->sending) > lost)
      mtu_note_loss(&traffic->mtu);
  }
  if (contents.has_sender_report) {
    receiving_take_question(&traffic->receiving, arrival->wall_time, &contents.sender);
    send_report(traffic);
  }
  /* A TURN server does not pass don't-fragment on, so a probe that is too large may yet arrive. */
  if (contents.has_probe && !arrival->was_fragmented) {
    struct outgoing packet;
    transmit(traffic, true, &packet,
             rtcp_put_answer(packet.bytes, traffic->source, contents.probe));
  }
  if (contents.has_answer)
    mtu_take_answer(&traffic->mtu, now, contents.answer.round, contents.answer.size);
}

static uint64_t take_rtp(struct traffic *traffic, uint64_t now, const struct arrival *arrival,
                         plenum_bytes *payload) {
  const uint8_t *at = arrival->data;
  uint64_t number =
      receiving_count(&traffic->receiving, now, arrival->wall_time,
                      (uint16_t)load_big_endian(at + 2, 2), (uint32_t)load_big_endian(at + 4, 4));
  if (receiving_should_report(&traffic->receiving, now))
    send_report(traffic);
  *payload = (plenum_bytes){at + RTP_HEADER, arrival->size - RTP_HEADER};
  return number;
}

static bool is_our_rtp(const struct arrival *arrival) {
  return arrival->data[0] == PLAIN_RTP && (arrival->data[1] & ~MARKER) == PAYLOAD_TYPE &&
         arrival->size <= RTP_HEADER + UDP_LARGEST_PAYLOAD + RTP_TRAILER;
}

uint64_t traffic_take(struct traffic *traffic, uint64_t now, struct arrival *arrival,
                      plenum_bytes *payload) {
  bool is_rtcp = arrival->kind == ARRIVED_RTCP;
  if (!arrived_by(arrival, &traffic->route) || !(is_rtcp || is_our_rtp(arrival)))
    return 0;
  arrival->size = protection_remove(&traffic->protection, is_rtcp, arrival->data, arrival->size);
  if (!arrival->size)
    return 0;
  traffic->has_heard = true;
  if (!is_rtcp)
    return take_rtp(traffic, now, arrival, payload);
  take_rtcp(traffic, now, arrival);
  return 0;
}

void traffic_tick(struct traffic *traffic, uint64_t now) {
  if (receiving_should_report(&traffic->receiving, now))
    send_report(traffic);
  if (sending_should_ask(&traffic->sending, now))
    send_question(traffic, now);
  send_probes(traffic, now);
}

plenum_status traffic_check(const struct traffic *traffic, uint64_t now) {
  const struct sending *sending = &traffic->sending;
  const union udp_address *next_hop = &traffic->route.next_hop;
  if (now >= sending->consented_at + SILENCE_SECONDS * SECOND)
    return failure(PLENUM_NOT_CONNECTED, "silence: no RTCP report has come from %s for %d s",
                   udp_address_name(next_hop).text, SILENCE_SECONDS);
  if (sending->settled - sending->highest >= MOST_LOST_IN_A_ROW)
    return failure(PLENUM_NOT_CONNECTED, "RTCP reaches %s, but %d RTP packets in a row did not",
                   udp_address_name(next_hop).text, MOST_LOST_IN_A_ROW);
  return PLENUM_OK;
}

struct udp_figures traffic_figures(const struct traffic *traffic) {
  const struct sending *sending = &traffic->sending;
  const struct receiving *receiving = &traffic->receiving;
  return (struct udp_figures){.packets_sent = sending->packets,
                              .packets_received = receiving->packets,
                              .bytes_sent = traffic->bytes_sent,
                              .lost_sending = sending_lost(sending),
                              .lost_receiving = receiving_lost(receiving),
                              .jitter_sending = (double)sending->jitter / RTP_CLOCK_RATE,
                              .jitter_receiving = receiving->jitter / RTP_CLOCK_RATE,
                              .round_trip = (double)sending->round_trip / (double)SECOND,
                              .mtu = traffic->mtu.known};
}
