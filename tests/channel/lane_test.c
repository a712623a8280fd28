/* Two channels, with a stream that lags and a carrier that loses and reorders. The test keeps every
 * message, and judges each delivery against all of them. */
#include "channel/channel.h"
#include "channel/pair.h"
#include "rti/dice.h"
#include "support/suite.h"
#include "wire/lists.h"

enum { MESSAGES = 1500, OBJECTS = 6, ATTRIBUTES = 4, ROOM = 300, SEEDS = 40 };

static struct sent {
  enum message_type type;
  plenum_object object;
  unsigned attributes; /* a bit each */
  bool may_be_lost, is_delivered;
  struct buffer frame;
} sent[MESSAGES];

static size_t sent_count;
static struct dice dice;
static struct channel near, far;
static struct stream *lag_in, *lag_out;
static struct buffer lagging;

struct flying {
  uint64_t number;
  size_t size;
  uint8_t bytes[ROOM];
};

static ARRAY(struct flying) in_flight;
static uint64_t packets, streamed_before_last_packet;
static size_t arrivals, room = ROOM;
static bool is_stormy;

static bool is_best_effort(struct carrier *carrier, plenum_transport transport) {
  (void)carrier;
  return transport >= PLENUM_BEST_EFFORT;
}

static size_t room_in(struct carrier *carrier) {
  (void)carrier;
  return room;
}

static void send_packet(struct carrier *carrier, plenum_bytes bytes) {
  (void)carrier;
  struct flying packet = {.number = ++packets, .size = bytes.size};
  ck_assert_uint_le(bytes.size, ROOM);
  streamed_before_last_packet = channel_sent(&near)->consumed;
  memcpy(packet.bytes, bytes.data, bytes.size);
  if (!is_stormy || !one_in(&dice, 10))
    array_push(&in_flight, packet);
}

static bool receive_packet(struct carrier *carrier, uint64_t *number, plenum_bytes *bytes) {
  static struct flying arrived;
  if (carrier != far.lane->carrier || !in_flight.count || !arrivals)
    return false;
  arrivals--;
  size_t index = is_stormy ? roll(&dice, in_flight.count) : 0;
  arrived = in_flight.items[index];
  memmove(&in_flight.items[index], &in_flight.items[index + 1],
          (--in_flight.count - index) * sizeof arrived);
  *number = arrived.number;
  *bytes = (plenum_bytes){arrived.bytes, arrived.size};
  return true;
}

static void open_path(void) {
  static struct carrier ends[2] = {{is_best_effort, room_in, send_packet, receive_packet},
                                   {is_best_effort, room_in, send_packet, receive_packet}};
  packets = in_flight.count = 0;
  channel_use_carrier(&near, &ends[0]);
  channel_use_carrier(&far, &ends[1]);
}

static void close_channels(void) {
  channel_free(&near);
  channel_free(&far);
  stream_close(lag_in);
  stream_close(lag_out);
}

static void open_channels(void) {
  near.max_frame = far.max_frame = PAYLOAD_LIMIT;
  connect_streams(NULL, &near.stream, &lag_in);
  connect_streams(NULL, &lag_out, &far.stream);
  atexit(close_channels);
  open_path();
}

/* Its number travels as its time. */
static void write_message(struct message message, unsigned attributes, size_t size) {
  static const uint8_t filler[2 * ROOM];
  plenum_value values[ATTRIBUTES];
  size_t count = 0;
  for (uint32_t i = 0; i < ATTRIBUTES; i++)
    if (attributes >> i & 1)
      values[count++] = (plenum_value){i + 1, {filler, size}};
  struct sent *record = &sent[sent_count];
  message.time = ++sent_count;
  *record = (struct sent){message.type, message.object, attributes,
                          .may_be_lost = message.transport && !message.serial && size < ROOM};
  struct queue frame = {0};
  message_write_with_values(&frame, &message, values, count);
  queue_copy_waiting(&frame, &record->frame);
  queue_append(&near.outbox, buffer_bytes(&record->frame));
  queue_free(&frame);
}

static void write_any_message(void) {
  static const enum message_type of_objects[] = {MESSAGE_REGISTER, MESSAGE_DELETE,
                                                 MESSAGE_FLOOR_GRANTED};
  struct message message = {
      .type = MESSAGE_UPDATE, .federate = roll(&dice, 3), .object = 1 + roll(&dice, OBJECTS)};
  unsigned kind = roll(&dice, 100);
  if (kind < 6) {
    message.type = of_objects[kind % COUNT_OF(of_objects)];
    write_message(message, 0, 0);
    return;
  }
  if (kind < 12) {
    write_message(
        (struct message){.type = kind == 6 ? MESSAGE_SAVE_INITIATED : MESSAGE_TIME_GRANTED}, 0, 0);
    return;
  }
  if (kind < 25)
    message = (struct message){.type = MESSAGE_INTERACTION, .class = 7, .tag = BYTES("tag")};
  message.transport = one_in(&dice, 5) ? 0 : PLENUM_BEST_EFFORT + one_in(&dice, 10);
  message.serial = one_in(&dice, 20);
  unsigned first = 1U << roll(&dice, ATTRIBUTES);
  write_message(message, first | 1U << roll(&dice, ATTRIBUTES),
                one_in(&dice, 30) ? 2 * ROOM : roll(&dice, 30));
}

static bool must_keep_order(const struct sent *a, const struct sent *b) {
  if ((!a->may_be_lost && !b->may_be_lost) || a->type == MESSAGE_SAVE_INITIATED ||
      b->type == MESSAGE_SAVE_INITIATED)
    return true;
  bool are_updates = a->type == MESSAGE_UPDATE && b->type == MESSAGE_UPDATE;
  return a->object && a->object == b->object && (!are_updates || a->attributes & b->attributes);
}

static size_t overtakings;

static bool same_message(plenum_bytes a, plenum_bytes b) {
  struct queue both = {0};
  struct message message;
  message_read(a, &message);
  message_write(&both, &message);
  message_read(b, &message);
  message_write(&both, &message);
  plenum_bytes first = frame_take(&both);
  bool is_same = bytes_equal(first, frame_take(&both));
  queue_free(&both);
  return is_same;
}

static void judge(plenum_bytes frame) {
  struct message message;
  if (!message_read(frame, &message) || message.time - 1 >= sent_count)
    ck_abort_msg("a frame was never sent");
  struct sent *arrived = &sent[message.time - 1];
  if (arrived->is_delivered || !same_message(frame, buffer_bytes(&arrived->frame)))
    ck_abort_msg("message %ju came twice, or changed", (uintmax_t)message.time);
  arrived->is_delivered = true;
  for (const struct sent *other = sent; other < sent + sent_count; other++) {
    bool is_out_of_order = other < arrived ? !other->is_delivered && !other->may_be_lost
                                           : other > arrived && other->is_delivered;
    overtakings += is_out_of_order && other < arrived;
    if (is_out_of_order && must_keep_order(arrived, other))
      ck_abort_msg("message %ju has changed places with %td", (uintmax_t)message.time,
                   other - sent + 1);
  }
}

static void take_frames(struct channel *channel) {
  channel_fill(channel);
  for (plenum_bytes frame = {.size = 1}; frame.size;) {
    if (channel_next(channel, &frame) != PLENUM_OK)
      ck_abort_msg("%s", plenum_last_error());
    if (frame.size)
      judge(frame);
  }
}

static void pass(struct stream *from, struct buffer *queue, struct stream *to, size_t most) {
  size_t got = 0;
  stream_expect_input(from);
  stream_read(from, buffer_reserve(queue, 1 << 16), 1 << 16, &got);
  queue->size += got;
  size_t size = queue->size < most ? queue->size : most;
  stream_write(to, (plenum_bytes){queue->data, size});
  stream_flush(to);
  memmove(queue->data, queue->data + size, queue->size -= size);
}

static void carry(size_t stream_bytes, size_t packet_count) {
  static struct buffer returning;
  channel_flush(&near);
  pass(lag_in, &lagging, lag_out, stream_bytes);
  arrivals = packet_count;
  take_frames(&far);
  channel_tick(&far, 0, true);
  channel_flush(&far);
  pass(lag_out, &returning, lag_in, SIZE_MAX);
  take_frames(&near);
}

static void carry_all(void) {
  do
    carry(1 << 14, SIZE_MAX);
  while (lagging.size || in_flight.count ||
         channel_bytes_read(&far) < channel_sent(&near)->written);
}

TEST(no_datagram_changes_places_with_what_it_is_tied_to, .rows = SEEDS) {
  dice = (struct dice){(uint64_t)_i};
  is_stormy = true;
  open_channels();
  while (sent_count < MESSAGES) {
    write_any_message();
    room = one_in(&dice, 30) ? 0 : ROOM;
    if (one_in(&dice, 3))
      carry(roll(&dice, 500), roll(&dice, 5));
    if (one_in(&dice, 500))
      channel_use_carrier(one_in(&dice, 2) ? &near : &far, NULL);
    if (!(near.lane->carrier && far.lane->carrier) && one_in(&dice, 50))
      open_path();
  }
  if (!far.lane->carrier)
    open_path();
  carry_all();
  for (size_t i = 0; i < MESSAGES; i++)
    if (!sent[i].is_delivered && !sent[i].may_be_lost)
      ck_abort_msg("message %zu is lost", i + 1);
  ck_assert_uint_gt(far.lane->merger.messages, MESSAGES / 5);
  ck_assert_uint_gt(far.lane->merger.dropped, 0);
  ck_assert_uint_gt(overtakings, 0);
}

TEST(on_a_faultless_path_nothing_is_dropped) {
  open_channels();
  while (sent_count < MESSAGES) {
    write_any_message();
    if (one_in(&dice, 10))
      carry_all();
  }
  carry_all();
  for (size_t i = 0; i < MESSAGES; i++)
    ck_assert_msg(sent[i].is_delivered, "message %zu is lost", i + 1);
  ck_assert_uint_gt(far.lane->merger.messages, MESSAGES / 2);
}

static void write_update(plenum_transport transport, unsigned attributes) {
  write_message((struct message){.type = MESSAGE_UPDATE, .object = 1, .transport = transport},
                attributes, 24);
}

TEST(a_stream_that_is_held_up_delays_no_other_attribute_of_the_object) {
  open_channels();
  write_update(PLENUM_BEST_EFFORT, 1);
  carry_all();
  write_update(0, 2);
  write_update(PLENUM_BEST_EFFORT, 1);
  carry(0, SIZE_MAX);
  ck_assert(!sent[1].is_delivered && sent[2].is_delivered);
}

/* As on resuming, the sender gives the path up before the receiver hears of that. */
TEST(a_packet_of_a_path_that_is_given_up_overwrites_nothing_newer) {
  open_channels();
  write_update(PLENUM_BEST_EFFORT, 1);
  carry(0, SIZE_MAX);
  channel_use_carrier(&near, NULL);
  write_update(PLENUM_BEST_EFFORT, 1);
  carry_all();
  ck_assert(sent[0].is_delivered && sent[1].is_delivered);
}

TEST(no_packet_overtakes_the_end_of_a_restore_although_that_names_an_object) {
  open_channels();
  write_update(PLENUM_BEST_EFFORT, 1);
  carry_all();
  write_message((struct message){.type = MESSAGE_RESTORE_ENDED, .object = 4096}, 0, 0);
  write_update(PLENUM_BEST_EFFORT, 1);
  carry(0, SIZE_MAX);
  ck_assert(!sent[2].is_delivered);
  carry_all();
  ck_assert(sent[2].is_delivered);
}

TEST(no_more_packets_wait_for_a_stream_that_is_held_up_than_can_be_held) {
  enum { UPDATES = 700 };
  open_channels();
  for (int i = 0; i < UPDATES; i++) {
    write_update(PLENUM_BEST_EFFORT, 1);
    carry(0, SIZE_MAX);
  }
  carry_all();
  for (size_t i = 0; i < UPDATES; i++)
    ck_assert_msg(sent[i].is_delivered, "message %zu is lost", i + 1);
  uint64_t before = packets;
  write_update(PLENUM_BEST_EFFORT, 1);
  carry_all();
  ck_assert_uint_eq(packets, before + 1);
}

TEST(a_run_of_fences_is_acknowledged_without_waiting_for_a_tick) {
  open_channels();
  for (int i = 0; i < 40; i++) {
    write_update(PLENUM_BEST_EFFORT, 1);
    channel_flush(&near);
  }
  pass(lag_in, &lagging, lag_out, SIZE_MAX);
  arrivals = SIZE_MAX;
  take_frames(&far);
  ck_assert_uint_eq(far.acknowledged, channel_sent(&near)->written);
}

TEST(an_update_sets_out_after_a_change_of_regions_but_does_not_wait_for_it_to_arrive) {
  open_channels();
  write_update(PLENUM_BEST_EFFORT, 1);
  carry_all();
  write_message((struct message){.type = MESSAGE_COMMIT_REGIONS}, 0, 0);
  write_update(PLENUM_BEST_EFFORT, 1);
  carry(0, SIZE_MAX);
  ck_assert_uint_eq(streamed_before_last_packet, channel_sent(&near)->written);
  ck_assert(!sent[1].is_delivered && sent[2].is_delivered);
}

TEST(packets_fill_although_reliable_updates_come_in_between) {
  open_channels();
  for (int i = 0; i < 80; i++) {
    write_update(PLENUM_BEST_EFFORT, 1);
    write_update(0, 2);
  }
  carry_all();
  ck_assert_uint_eq(far.lane->merger.messages, 80);
  ck_assert_uint_le(packets, 10);
}

TEST(a_lone_update_costs_six_bytes_beside_its_value) {
  struct packet_writer packet = {0};
  struct message update = {.type = MESSAGE_UPDATE,
                           .federate = 2,
                           .object = 5000,
                           .transport = PLENUM_BEST_EFFORT,
                           .values = BYTES("\x09\x03xyz")};
  ck_assert(packet_add(&packet, &update, 0, ROOM));
  ck_assert(bytes_equal(buffer_bytes(&packet.bytes), BYTES("\x14\x02\x88\x27\x09\x03xyz")));
  packet_writer_free(&packet);
}

static const plenum_bytes malformed[] = {
    {"\x10\x01\x09\x03xy", 6},           /* a value that is cut short */
    {"\x20\x01\x09\x01x", 5},            /* fewer values than it says */
    {"\x08\x01\x02\x22\x01", 5},         /* a serial, which only the stream may have */
    {"\x08\x01\x05\x0f", 4},             /* fields that are cut short */
    {"\x04\xff\xff\xff\xff\x7f\x01", 7}, /* a federate beyond 32 bits */
    {"\x02", 1}};

TEST(a_malformed_packet_ends_the_channel, .rows = COUNT_OF(malformed)) {
  open_channels();
  send_packet(NULL, malformed[_i]);
  arrivals = 1;
  channel_fill(&far);
  assert_fails(channel_next(&far, &(plenum_bytes){0}), PLENUM_NOT_CONNECTED,
               "a packet is malformed");
}

TEST(packets_that_wait_for_a_stream_that_never_comes_take_bounded_memory) {
  open_channels();
  for (int i = 0; i < 2000; i++) {
    send_packet(NULL, BYTES("\x02\xff\x7f\x01"));
    carry(0, 1);
  }
  ck_assert_uint_eq(far.lane->merger.held + far.lane->merger.dropped, 2000);
  ck_assert_uint_le(far.lane->merger.slots.count, 512);
}
