#include "channel/channel.h"

#include <openssl/err.h>

#include "channel/clock.h"
#include "channel/pair.h"
#include "support/suite.h"

enum { KIB = 1024, MIB = 1024 * KIB, PLAIN_AND_TLS = 2 };

static struct channel near, far;
static uint64_t written, taken; /* messages from near to far */

static void close_channels(void) {
  channel_free(&near);
  channel_free(&far);
}

/* The time is 0. */
static void open_channels(bool with_tls, uint64_t silence) {
  SSL_CTX *context = NULL;
  if (with_tls)
    assert_ok(tls_server_context(&(struct tls_identity){0}, &context,
                                 (uint8_t[TLS_FINGERPRINT_SIZE]){0}));
  struct stream *client = NULL, *server = NULL;
  connect_streams(context, &client, &server);
  tls_free_context(context);
  near = far = (struct channel){.max_frame = MIB, .silence = silence};
  channel_attach(&near, client, 0);
  channel_attach(&far, server, 0);
  atexit(close_channels);
}

static void write_messages(size_t count, size_t size) {
  static const uint8_t filler[MIB];
  for (size_t i = 0; i < count; i++)
    message_write(
        &near.outbox,
        &(struct message){.type = MESSAGE_UPDATE, .count = written++, .data = {filler, size}});
}

static plenum_status take_messages(struct channel *channel) {
  channel_fill(channel);
  for (plenum_bytes frame;;) {
    struct message message;
    TRY(channel_next(channel, &frame));
    if (!frame.size)
      return PLENUM_OK;
    ck_assert(message_read(frame, &message) && message.count == taken++);
  }
}

static void carry(struct channel *from, struct channel *to) {
  while (channel_bytes_read(to) < from->outbox.written) {
    assert_ok(channel_flush(from));
    assert_ok(take_messages(to));
  }
}

static void carry_both_ways(void) {
  carry(&near, &far);
  carry(&far, &near);
}

static void tick_both(uint64_t now) {
  assert_ok(channel_tick(&near, now, true));
  assert_ok(channel_tick(&far, now, true));
  carry_both_ways();
}

TEST(acknowledgements_release_the_outbox_as_a_stream_flows, .rows = PLAIN_AND_TLS) {
  open_channels(_i, 0);
  write_messages(4000, KIB);
  carry(&near, &far);
  ck_assert_uint_eq(taken, written);
  ck_assert_uint_eq(near.outbox.released, 0);
  carry(&far, &near);
  ck_assert_uint_lt(near.outbox.written - near.outbox.released, (size_t)256 * KIB);
}

TEST(the_tail_of_a_stream_is_acknowledged_at_the_next_tick) {
  open_channels(true, 0);
  write_messages(4, KIB);
  carry_both_ways();
  ck_assert_uint_eq(near.outbox.released, 0);
  tick_both(SECOND);
  ck_assert_uint_eq(near.outbox.released, near.outbox.written);

  uint64_t before = near.outbox.written + far.outbox.written;
  tick_both(2 * SECOND);
  ck_assert_msg(near.outbox.written + far.outbox.written == before, "an ACK was acknowledged");
}

TEST(a_side_that_never_acknowledges_cannot_make_the_outbox_grow_for_ever) {
  open_channels(false, 0);
  write_messages(40, MIB / 2);
  carry(&near, &far);
  ck_assert_uint_eq(near.outbox.consumed - near.outbox.released, (size_t)16 * MIB);
}

static void cut_and_resume(void) {
  struct stream *client = NULL, *server = NULL;
  channel_cut(&near, "scissors");
  channel_cut(&far, "scissors");
  connect_streams(NULL, &client, &server);
  channel_resume(&near, client, channel_bytes_read(&far), 0);
  channel_resume(&far, server, channel_bytes_read(&near), 0);
}

TEST(resuming_again_and_again_cannot_fill_a_side_that_is_not_reading) {
  open_channels(false, 0);
  write_messages(100, (size_t)100 * KIB);
  for (int i = 0; i < 100; i++) {
    assert_ok(channel_flush(&near));
    cut_and_resume();
  }
  ck_assert_uint_lt(far.input.size, 2 * far.max_frame);
  carry(&near, &far);
  ck_assert_uint_eq(taken, written);
}

TEST(signs_of_life_keep_an_idle_channel_open) {
  open_channels(true, 120 * SECOND);
  uint64_t signs = 0;
  for (uint64_t second = 1; second <= 600; second++) {
    uint64_t before = near.outbox.written;
    tick_both(second * SECOND);
    signs += near.outbox.written != before;
  }
  ck_assert_uint_eq(signs, 20);
}

TEST(silence_ends_a_channel_once_it_is_past_the_limit) {
  open_channels(true, 10 * SECOND);
  assert_ok(channel_tick(&near, 10 * SECOND, true));
  assert_fails(channel_tick(&near, 11 * SECOND, true), PLENUM_NOT_CONNECTED, "limit of 10 s");
}

TEST(silence_does_not_count_while_a_side_is_not_listening) {
  open_channels(true, 10 * SECOND);
  assert_ok(channel_tick(&near, 100 * SECOND, false));
  assert_ok(channel_tick(&near, 110 * SECOND, true));
  assert_status(channel_tick(&near, 111 * SECOND, true), PLENUM_NOT_CONNECTED);
}

TEST(without_a_limit_silence_is_borne_and_signs_of_life_still_go_out) {
  open_channels(true, 0);
  assert_ok(channel_tick(&near, 1000000 * SECOND, true));
  ck_assert(channel_has_unsent(&near));
}

TEST(a_message_that_comes_a_byte_at_a_time_is_given_once_it_is_whole, .rows = PLAIN_AND_TLS) {
  open_channels(_i, 0);
  write_messages(1, 20);
  plenum_bytes frame = queue_peek(&near.outbox);
  for (size_t i = 0; i < frame.size; i++) {
    ck_assert_uint_eq(taken, 0);
    assert_ok(stream_write(near.stream, (plenum_bytes){(const char *)frame.data + i, 1}));
    assert_ok(stream_flush(near.stream));
    assert_ok(take_messages(&far));
  }
  ck_assert_uint_eq(taken, 1);
}

static plenum_status take_until_failure(struct channel *channel) {
  for (;;)
    TRY(take_messages(channel));
}

TEST(what_came_before_the_end_is_given_before_its_reason, .rows = 2 * PLAIN_AND_TLS) {
  bool says_goodbye = _i / 2;
  open_channels(_i % 2, 0);
  write_messages(3, KIB);
  if (says_goodbye)
    channel_say_goodbye(&near, "time for tea");
  assert_ok(channel_flush(&near));
  channel_free(&near);
  assert_fails(take_until_failure(&far), PLENUM_NOT_CONNECTED,
               says_goodbye ? "time for tea" : "the other side closed the connection");
  ck_assert_uint_eq(taken, 3);
}

TEST(writing_to_a_closed_channel_fails_without_a_signal, .rows = PLAIN_AND_TLS) {
  open_channels(_i, 0);
  channel_free(&far);
  write_messages(1, 1);
  assert_fails(channel_flush(&near), PLENUM_NOT_CONNECTED, "closed the connection");
}

TEST(errors_that_the_program_left_in_openssl_do_not_end_a_channel) {
  open_channels(true, 0);
  ERR_raise(ERR_LIB_PEM, ERR_R_PASSED_NULL_PARAMETER);
  assert_ok(take_messages(&far));
  write_messages(1, KIB);
  carry_both_ways();
  ck_assert_uint_eq(taken, 1);
}

TEST(a_plain_channel_leaves_openssl_alone) {
  ERR_raise(ERR_LIB_PEM, ERR_R_PASSED_NULL_PARAMETER);
  open_channels(false, 0);
  close_channels();
  ck_assert_int_eq(ERR_GET_LIB(ERR_get_error()), ERR_LIB_PEM);
}
