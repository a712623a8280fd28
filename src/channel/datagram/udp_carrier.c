#include "channel/datagram/udp_carrier.h"

#include "channel/clock.h"

static struct udp_path *path_of(struct carrier *carrier) {
  return CONTAINER_OF(carrier, struct udp_carrier, carrier)->path;
}

static size_t room(struct carrier *carrier) {
  const struct udp_carrier *udp = CONTAINER_OF(carrier, struct udp_carrier, carrier);
  return udp->is_forsaken ? 0 : udp_path_room(udp->path, clock_now());
}

static void send_packet(struct carrier *carrier, plenum_bytes packet) {
  udp_path_send(path_of(carrier), clock_now(), packet);
}

static bool receive(struct carrier *carrier, uint64_t *number, plenum_bytes *packet) {
  return udp_path_receive(path_of(carrier), clock_now(), number, packet);
}

static void add_figures(const struct udp_path *path, plenum_path *sum) {
  struct udp_figures figures;
  udp_path_figures(path, &figures);
  sum->packets_sent += figures.packets_sent;
  sum->packets_received += figures.packets_received;
  sum->udp_bytes_sent += figures.bytes_sent;
  sum->packets_lost_sending += figures.lost_sending;
  sum->packets_lost_receiving += figures.lost_receiving;
  sum->jitter_sending = figures.jitter_sending;
  sum->jitter_receiving = figures.jitter_receiving;
  sum->round_trip = figures.round_trip;
  sum->mtu = figures.mtu;
}

void udp_carrier_use(struct udp_carrier *udp, struct channel *channel, struct udp_path *path) {
  if (udp->path)
    add_figures(udp->path, &udp->earlier);
  udp_path_close(udp->path);
  udp->path = path;
  udp->is_forsaken = false;
  udp->carrier.room = room;
  udp->carrier.send = send_packet;
  udp->carrier.receive = receive;
  channel_use_carrier(channel, path ? &udp->carrier : NULL);
}

void udp_carrier_describe(const struct udp_carrier *udp, const struct channel *channel,
                          plenum_path *figures) {
  static const plenum_udp states[] = {[UDP_OPENING] = PLENUM_UDP_OPENING,
                                      [UDP_DIRECT] = PLENUM_UDP_DIRECT,
                                      [UDP_RELAYED] = PLENUM_UDP_RELAYED,
                                      [UDP_FAILED] = PLENUM_UDP_BLOCKED};
  *figures = udp->earlier;
  figures->size = sizeof *figures;
  channel_describe(channel, figures);
  if (udp->path)
    add_figures(udp->path, figures);
  figures->udp = udp->path       ? states[udp_path_state(udp->path)]
                 : channel->lane ? PLENUM_UDP_BLOCKED
                                 : PLENUM_UDP_UNUSED;
}
