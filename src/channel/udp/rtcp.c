#include "channel/udp/rtcp.h"

#define PROBE_NAME "PMTU"

enum { SENDER_REPORT = 200, RECEIVER_REPORT = 201, DESCRIPTION = 202, APPLICATION = 204 };
enum { VERSION = 0x80, COUNT_MASK = 0x1f, WORD = 4, CNAME = 1, MOST_LOST = 0x7fffff };
enum { PROBE = 0, ANSWER = 1, PROBE_SIZE = 16, HEADER_SIZE = 8 };

static uint8_t *put(uint8_t *at, uint64_t number, size_t width) {
  store_big_endian(at, number, width);
  return at + width;
}

/* Writes the header of the packet that lies between `start` and `end`. */
static size_t frame(uint8_t *start, const uint8_t *end, unsigned type, unsigned count,
                    uint32_t source) {
  size_t size = (size_t)(end - start);
  put(put(put(put(start, VERSION | count, 1), type, 1), size / WORD - 1, 2), source, WORD);
  return size;
}

static size_t put_name(uint8_t *out, uint32_t source) {
  const uint8_t items[WORD] = {CNAME, 1, (uint8_t)('0' + source), 0};
  uint8_t *end = store_bytes(out + HEADER_SIZE, (plenum_bytes){items, sizeof items});
  return frame(out, end, DESCRIPTION, 1, source);
}

size_t rtcp_put_sender_report(uint8_t *out, uint32_t source, const struct sender_report *report) {
  uint8_t *at = put(out + HEADER_SIZE, report->ntp_time, sizeof report->ntp_time);
  at = put(at, report->rtp_time, WORD);
  at = put(at, report->packets, WORD);
  at = put(at, report->octets, WORD);
  return frame(out, at, SENDER_REPORT, 0, source) + put_name(at, source);
}

size_t rtcp_put_receiver_report(uint8_t *out, uint32_t source,
                                const struct receiver_report *report) {
  uint8_t *at = put(out + HEADER_SIZE, other_source(source), WORD);
  at = put(at, report->fraction_lost, 1);
  at = put(at, report->lost < MOST_LOST ? report->lost : MOST_LOST, 3);
  at = put(at, report->highest, WORD);
  at = put(at, report->jitter, WORD);
  at = put(at, report->echo, WORD);
  at = put(at, report->echo_delay, WORD);
  return frame(out, at, RECEIVER_REPORT, 1, source);
}

static size_t put_application(uint8_t *out, uint32_t source, unsigned subtype,
                              struct mtu_probe probe, size_t size) {
  memset(out, 0, size);
  put(put(store_bytes(out + HEADER_SIZE, bytes_of_text(PROBE_NAME)), probe.round, 2), probe.size,
      2);
  return frame(out, out + size, APPLICATION, subtype, source);
}

size_t rtcp_put_probe(uint8_t *out, uint32_t source, struct mtu_probe probe, size_t size) {
  return put_application(out, source, PROBE, probe, size > PROBE_SIZE ? size : PROBE_SIZE);
}

size_t rtcp_put_answer(uint8_t *out, uint32_t source, struct mtu_probe probe) {
  return put_application(out, source, ANSWER, probe, PROBE_SIZE);
}

static uint32_t take(struct reader *reader, size_t width) {
  plenum_bytes bytes = read_bytes(reader, width);
  return (uint32_t)load_big_endian(bytes.data, bytes.size);
}

static void read_sender_report(struct reader *body, struct rtcp_contents *contents) {
  struct sender_report *report = &contents->sender;
  report->ntp_time = (uint64_t)take(body, WORD) << 32;
  report->ntp_time |= take(body, WORD);
  report->rtp_time = take(body, WORD);
  report->packets = take(body, WORD);
  report->octets = take(body, WORD);
  contents->has_sender_report = !body->failed;
}

static void read_blocks(struct reader *body, unsigned count, uint32_t own_source,
                        struct rtcp_contents *contents) {
  for (; count && !contents->has_receiver_report; count--) {
    struct receiver_report *report = &contents->receiver;
    uint32_t subject = take(body, WORD);
    report->fraction_lost = (uint8_t)take(body, 1);
    report->lost = take(body, 3);
    if (report->lost > MOST_LOST)
      report->lost = 0; /* it is signed */
    report->highest = take(body, WORD);
    report->jitter = take(body, WORD);
    report->echo = take(body, WORD);
    report->echo_delay = take(body, WORD);
    contents->has_receiver_report = !body->failed && subject == own_source;
  }
}

static void read_application(struct reader *body, unsigned subtype,
                             struct rtcp_contents *contents) {
  bool is_ours = bytes_equal(read_bytes(body, WORD), bytes_of_text(PROBE_NAME));
  struct mtu_probe probe = {.round = (uint16_t)take(body, 2)};
  probe.size = (uint16_t)take(body, 2);
  if (!is_ours || body->failed || subtype > ANSWER)
    return;
  *(subtype == PROBE ? &contents->has_probe : &contents->has_answer) = true;
  *(subtype == PROBE ? &contents->probe : &contents->answer) = probe;
}

struct rtcp_contents rtcp_read(plenum_bytes packet, uint32_t own_source) {
  struct rtcp_contents contents = {0};
  for (struct reader reader = reader_of(packet); reader.left;) {
    unsigned count = take(&reader, 1) & COUNT_MASK;
    unsigned type = take(&reader, 1);
    struct reader body = reader_of(read_bytes(&reader, (uint64_t)take(&reader, 2) * WORD));
    take(&body, WORD); /* the sender, whom SRTCP has vouched for */
    if (type == SENDER_REPORT)
      read_sender_report(&body, &contents);
    if (type == SENDER_REPORT || type == RECEIVER_REPORT)
      read_blocks(&body, count, own_source, &contents);
    if (type == APPLICATION)
      read_application(&body, count, &contents);
  }
  return contents;
}
