/* What each direction of a path counts, and when it reports. There is no socket and no clock here:
 * `now` is for timers, and `wall_time` for measuring, since the kernel stamps arrivals with it.
 *
 * A sender report is a question, and is answered at once by a receiver report that echoes it. That
 * measures the round trip, shows that the other end still listens, and settles every packet that
 * was sent before the question, whether it arrived or not. */
#ifndef PLENUM_CHANNEL_UDP_REPORTS_H
#define PLENUM_CHANNEL_UDP_REPORTS_H

#include "channel/clock.h"
#include "channel/udp/rtcp.h"

enum { REPORT_WINDOW = 128, REMEMBERED_QUESTIONS = 16, RTP_CLOCK_RATE = 90000 };

struct question {
  uint32_t stamp;
  uint64_t asked_at, packets;
};

struct sending {
  uint64_t packets, octets;
  uint64_t settled; /* the packets up to this one have arrived or are lost */
  uint64_t sent_at[REPORT_WINDOW];
  struct question questions[REMEMBERED_QUESTIONS];
  uint64_t question_count, asked_at;
  uint64_t consented_at; /* when the last question that has been answered was asked */
  uint64_t round_trip;   /* 0 until one has been */
  uint64_t highest, lost_below_highest;
  uint32_t jitter, time_offset;
};

struct receiving {
  uint64_t packets, highest, announced;
  uint64_t reported_packets, reported_highest;
  uint64_t report_at; /* if there are packets to report */
  uint32_t transit, echo;
  uint64_t questioned_at; /* wall time */
  double jitter;          /* in RTP's units */
};

void sending_start(struct sending *sending, uint64_t now, uint32_t time_offset);
uint32_t sending_rtp_time(const struct sending *sending, uint64_t now);
/* Returns the packet's number. */
uint64_t sending_count(struct sending *sending, uint64_t now, size_t size);
bool sending_may_go_on(const struct sending *sending, uint64_t now);
bool sending_should_ask(const struct sending *sending, uint64_t now);
struct sender_report sending_ask(struct sending *sending, uint64_t now, uint64_t wall_time);
void sending_take_report(struct sending *sending, uint64_t wall_time,
                         const struct receiver_report *report);
uint64_t sending_lost(const struct sending *sending);

/* Returns the packet's whole number. */
uint64_t receiving_count(struct receiving *receiving, uint64_t now, uint64_t wall_time,
                         uint16_t sequence, uint32_t rtp_time);
void receiving_take_question(struct receiving *receiving, uint64_t wall_time,
                             const struct sender_report *report);
bool receiving_should_report(const struct receiving *receiving, uint64_t now);
struct receiver_report receiving_report(struct receiving *receiving, uint64_t wall_time);
uint64_t receiving_lost(const struct receiving *receiving);

#endif
