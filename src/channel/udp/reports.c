#include "channel/udp/reports.h"

#define REPORT_DELAY (400 * MILLISECOND)
#define REPORT_IS_LATE (900 * MILLISECOND)
#define REPORT_IS_OVERDUE (1500 * MILLISECOND)
#define URGENT_QUESTIONS (100 * MILLISECOND)
#define STEADY_QUESTIONS (5 * SECOND)
#define NTP_EPOCH UINT64_C(2208988800) /* seconds from 1900 to 1970 */

enum { PACKETS_PER_REPORT = 32, JITTER_GAIN = 16, SHORT_NTP_RATE = 1 << 16 };

static uint64_t in_units(uint64_t nanoseconds, uint64_t rate) {
  return nanoseconds / SECOND * rate + nanoseconds % SECOND * rate / SECOND;
}

static uint64_t ntp_time(uint64_t wall_time) {
  return in_units(wall_time + NTP_EPOCH * SECOND, UINT64_C(1) << 32);
}

static uint32_t short_ntp(uint64_t time) {
  return (uint32_t)(time >> 16);
}

static uint64_t larger(uint64_t a, uint64_t b) {
  return a > b ? a : b;
}

static uint64_t excess(uint64_t a, uint64_t b) {
  return larger(a, b) - b;
}

/* The number nearest to `near` that ends in these bits, as in RFC 3711 section 3.3.1. */
static uint64_t extend(uint64_t near, uint64_t low, unsigned bits) {
  uint64_t span = UINT64_C(1) << bits, guess = (near & ~(span - 1)) | low;
  if (guess > near + span / 2 && guess >= span)
    return guess - span;
  return guess + span / 2 < near ? guess + span : guess;
}

void sending_start(struct sending *sending, uint64_t now, uint32_t time_offset) {
  *sending = (struct sending){.consented_at = now, .time_offset = time_offset};
}

uint32_t sending_rtp_time(const struct sending *sending, uint64_t now) {
  return (uint32_t)in_units(now, RTP_CLOCK_RATE) + sending->time_offset;
}

uint64_t sending_count(struct sending *sending, uint64_t now, size_t size) {
  sending->octets += size;
  sending->sent_at[sending->packets % REPORT_WINDOW] = now;
  return ++sending->packets;
}

static bool is_held_up(const struct sending *sending, uint64_t now, uint64_t patience) {
  uint64_t unsettled = sending->packets - sending->settled;
  return unsettled >= REPORT_WINDOW ||
         (unsettled && now >= sending->sent_at[sending->settled % REPORT_WINDOW] + patience);
}

bool sending_may_go_on(const struct sending *sending, uint64_t now) {
  return !is_held_up(sending, now, REPORT_IS_OVERDUE);
}

/* The longer the other end has been silent, the less often it is asked. */
bool sending_should_ask(const struct sending *sending, uint64_t now) {
  uint64_t silence = excess(now, sending->consented_at);
  bool is_urgent = !sending->round_trip || is_held_up(sending, now, REPORT_IS_LATE);
  if (!is_urgent && silence < STEADY_QUESTIONS)
    return false;
  uint64_t interval = silence < 2 * STEADY_QUESTIONS && is_urgent ? URGENT_QUESTIONS : SECOND;
  return !sending->question_count || now >= sending->asked_at + interval + sending->round_trip;
}

struct sender_report sending_ask(struct sending *sending, uint64_t now, uint64_t wall_time) {
  struct sender_report report = {ntp_time(wall_time), sending_rtp_time(sending, now),
                                 (uint32_t)sending->packets, (uint32_t)sending->octets};
  sending->questions[sending->question_count++ % REMEMBERED_QUESTIONS] =
      (struct question){short_ntp(report.ntp_time), now, sending->packets};
  sending->asked_at = now;
  return report;
}

/* Later reports echo the same question, and give fresh measures of the round trip. */
static void take_echo(struct sending *sending, uint64_t wall_time,
                      const struct receiver_report *report) {
  for (size_t i = 0; report->echo && i < REMEMBERED_QUESTIONS; i++) {
    const struct question *question = &sending->questions[i];
    if (question->stamp != report->echo)
      continue;
    sending->settled = larger(sending->settled, question->packets);
    sending->consented_at = larger(sending->consented_at, question->asked_at);
    /* Rounding can make it negative, and so can setting a clock. */
    int32_t units = (int32_t)(short_ntp(ntp_time(wall_time)) - report->echo - report->echo_delay);
    if (units < (int32_t)(STEADY_QUESTIONS / SECOND) * SHORT_NTP_RATE)
      sending->round_trip = (uint64_t)(units > 0 ? units : 1) * SECOND / SHORT_NTP_RATE;
  }
}

void sending_take_report(struct sending *sending, uint64_t wall_time,
                         const struct receiver_report *report) {
  uint64_t highest = extend(sending->packets, report->highest, 32);
  if (highest > sending->packets)
    return;
  take_echo(sending, wall_time, report);
  if (highest < sending->highest)
    return; /* a later report has overtaken it */
  sending->highest = highest;
  sending->lost_below_highest = report->lost;
  sending->jitter = report->jitter;
  sending->settled = larger(sending->settled, highest);
}

uint64_t sending_lost(const struct sending *sending) {
  return sending->lost_below_highest + sending->settled - sending->highest;
}

/* RFC 3550 appendix A.8. */
static void measure_jitter(struct receiving *receiving, uint64_t wall_time, uint32_t rtp_time) {
  uint32_t transit = (uint32_t)in_units(wall_time, RTP_CLOCK_RATE) - rtp_time;
  double change = (int32_t)(transit - receiving->transit);
  if (receiving->packets)
    receiving->jitter += ((change < 0 ? -change : change) - receiving->jitter) / JITTER_GAIN;
  receiving->transit = transit;
}

uint64_t receiving_count(struct receiving *receiving, uint64_t now, uint64_t wall_time,
                         uint16_t sequence, uint32_t rtp_time) {
  uint64_t number = extend(receiving->highest, sequence, 16);
  if (!number)
    return 0;
  measure_jitter(receiving, wall_time, rtp_time);
  if (receiving->packets++ == receiving->reported_packets)
    receiving->report_at = now + REPORT_DELAY;
  receiving->highest = larger(receiving->highest, number);
  return number;
}

void receiving_take_question(struct receiving *receiving, uint64_t wall_time,
                             const struct sender_report *report) {
  receiving->announced =
      larger(receiving->announced, extend(receiving->highest, report->packets, 32));
  receiving->echo = short_ntp(report->ntp_time);
  receiving->questioned_at = wall_time;
}

bool receiving_should_report(const struct receiving *receiving, uint64_t now) {
  return receiving->packets > receiving->reported_packets &&
         (receiving->highest - receiving->reported_highest >= PACKETS_PER_REPORT ||
          now >= receiving->report_at);
}

struct receiver_report receiving_report(struct receiving *receiving, uint64_t wall_time) {
  uint64_t expected = receiving->highest - receiving->reported_highest;
  uint64_t missed = excess(expected, receiving->packets - receiving->reported_packets);
  uint64_t lost = excess(receiving->highest, receiving->packets);
  uint64_t delay = receiving->echo ? excess(wall_time, receiving->questioned_at) : 0;
  receiving->reported_highest = receiving->highest;
  receiving->reported_packets = receiving->packets;
  return (struct receiver_report){.fraction_lost = (uint8_t)(missed * 256 / larger(expected, 1)),
                                  .lost = lost < UINT32_MAX ? (uint32_t)lost : UINT32_MAX,
                                  .highest = (uint32_t)receiving->highest,
                                  .jitter = (uint32_t)receiving->jitter,
                                  .echo = receiving->echo,
                                  .echo_delay = (uint32_t)in_units(delay, SHORT_NTP_RATE)};
}

uint64_t receiving_lost(const struct receiving *receiving) {
  return excess(larger(receiving->highest, receiving->announced), receiving->packets);
}
