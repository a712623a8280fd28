/* The RTCP packets of a path (RFC 3550 section 6), before they are encrypted. */
#ifndef PLENUM_CHANNEL_UDP_RTCP_H
#define PLENUM_CHANNEL_UDP_RTCP_H

#include "base/bytes.h"

enum { FEDERATE_SOURCE = 1, FOCUS_SOURCE = 2 };

static inline uint32_t other_source(uint32_t source) {
  return source == FOCUS_SOURCE ? FEDERATE_SOURCE : FOCUS_SOURCE;
}

struct sender_report {
  uint64_t ntp_time;
  uint32_t rtp_time, packets, octets;
};

struct receiver_report {
  uint8_t fraction_lost;
  uint32_t lost, highest, jitter;
  uint32_t echo, echo_delay; /* LSR and DLSR */
};

/* A probe of the MTU, or its answer. */
struct mtu_probe {
  uint16_t round, size;
};

struct rtcp_contents {
  bool has_sender_report, has_receiver_report, has_probe, has_answer;
  struct sender_report sender;
  struct receiver_report receiver;
  struct mtu_probe probe, answer;
};

/* Each returns the size of what it wrote. */
size_t rtcp_put_sender_report(uint8_t *out, uint32_t source, const struct sender_report *report);
size_t rtcp_put_receiver_report(uint8_t *out, uint32_t source,
                                const struct receiver_report *report);
/* It is padded with zeros to `size`, a multiple of four, if it is shorter. */
size_t rtcp_put_probe(uint8_t *out, uint32_t source, struct mtu_probe probe, size_t size);
size_t rtcp_put_answer(uint8_t *out, uint32_t source, struct mtu_probe probe);

/* Reads a compound packet, and skips what it does not know. */
struct rtcp_contents rtcp_read(plenum_bytes packet, uint32_t own_source);

#endif
