#include "wire/message.h"

#include "base/text.h"
#include "support/suite.h"
#include "wire/lists.h"

/* Before the fields of an UPDATE. Reading a frame does not look at its length. */
#define HEADER "\0\0\0\0\x09"

static struct queue queue;

static plenum_bytes frame_of(const struct message *message) {
  message_write(&queue, message);
  return frame_take(&queue);
}

static void check_hex(plenum_bytes frame, const char *expected) {
  struct buffer hex = {0};
  text_put_hex(&hex, frame);
  ck_assert_str_eq(buffer_text(&hex), expected);
  buffer_free(&hex);
}

#define SAMPLE_handle(number) (UINT32_MAX - (number))
#define SAMPLE_number(number) (UINT64_MAX - (number))
#define SAMPLE_bytes(number) BYTES("\0\xff bytes " #number)
#define SAMPLE_text(number) "t\xc3\xa9xt " #number
#define SAME_handle(a, b) ((a) == (b))
#define SAME_number(a, b) ((a) == (b))
#define SAME_bytes bytes_equal
#define SAME_text(a, b) ((a) && (b) ? text_equal(a, b) : (a) == (b))

static struct message full_message(void) {
#define SAMPLE_FIELD(number, member, kind) .member = SAMPLE_##kind(number),
  return (struct message){.type = MESSAGE_DESCRIBE, MESSAGE_FIELDS(SAMPLE_FIELD)};
}

static size_t count_differences(const struct message *a, const struct message *b) {
  size_t count = a->type != b->type;
#define COUNT_DIFFERENCE(number, member, kind) count += !SAME_##kind(a->member, b->member);
  MESSAGE_FIELDS(COUNT_DIFFERENCE)
  return count;
}

TEST(every_field_comes_back_as_it_was_written) {
  struct message written = full_message(), read;
  ck_assert(message_read(frame_of(&written), &read));
  ck_assert_uint_eq(count_differences(&written, &read), 0);
}

TEST(an_update_has_exactly_these_bytes) {
  plenum_value values[] = {{2, BYTES("hi")}, {130, {NULL, 0}}};
  message_write_with_values(
      &queue, &(struct message){MESSAGE_UPDATE, .federate = 3, .object = 300, .tag = BYTES("T")},
      values, COUNT_OF(values));
  check_hex(frame_take(&queue), "00000012" /* length */
                                "09"       /* type */
                                "0203"     /* federate */
                                "04ac02"   /* object */
                                "0f0154"   /* tag */
                                "1107"     /* values */
                                "02026869"
                                "820100");
}

TEST(fields_that_are_zero_are_left_out_but_empty_text_is_not) {
  check_hex(frame_of(&(struct message){MESSAGE_REPLY, .tag = {"", 0}}), "0000000160");
  struct message read = full_message();
  ck_assert(message_read(frame_of(&(struct message){MESSAGE_JOIN, .name = ""}), &read));
  ck_assert_uint_eq(count_differences(&read, &(struct message){MESSAGE_JOIN, .name = ""}), 0);
}

TEST(values_of_any_size_arrive_unchanged) {
  static const size_t sizes[] = {1,     127,   128,   1024,  2047,   2048,
                                 16383, 16384, 65535, 65536, 3 << 20};
  for (size_t i = 0; i < COUNT_OF(sizes); i++) {
    uint8_t *content = NEW_ARRAY(uint8_t, sizes[i]);
    for (size_t at = 0; at < sizes[i]; at++)
      content[at] = (uint8_t)(1 + at % 251);
    plenum_value written = {UINT32_MAX, {content, sizes[i]}}, value;
    struct message message = {.type = MESSAGE_UPDATE};
    message_write_with_values(&queue, &message, &written, 1);
    ck_assert(message_read(frame_take(&queue), &message));
    struct reader values = reader_of(message.values);
    ck_assert(next_value(&values, &value) && !values.left);
    ck_assert(value.handle == written.handle && bytes_equal(value.bytes, written.bytes));
    free(content);
  }
}

TEST(frames_are_taken_one_at_a_time) {
  for (uint64_t i = 0; i < 1000; i++)
    message_write(&queue, &(struct message){MESSAGE_DELETE, .object = i * i});
  for (uint64_t i = 0; i < 1000; i++) {
    struct message read;
    plenum_bytes frame = frame_take(&queue);
    ck_assert(frame_size(frame.data) == frame.size && frame_type(frame) == MESSAGE_DELETE);
    ck_assert(message_read(frame, &read) && read.object == i * i);
  }
  ck_assert_uint_eq(frame_take(&queue).size, 0);
}

TEST(unknown_fields_are_skipped) {
  struct message read;
  ck_assert(message_read(BYTES(HEADER "\x7e\xff\x01"         /* field 63, a number */
                                      "\x02\x05"             /* federate */
                                      "\x81\x10\x02\x04\x09" /* field 1024, two bytes */
                                      "\x03\x01\x07"         /* field 1, but as bytes */
                                      "\x04\x06"),           /* object */
                         &read));
  ck_assert_uint_eq(
      count_differences(&read, &(struct message){MESSAGE_UPDATE, .federate = 5, .object = 6}), 0);
}

TEST(a_frame_cut_short_is_refused_or_has_only_lost_whole_fields) {
  struct message whole = full_message(), read;
  plenum_bytes frame = frame_of(&whole);
  size_t missing = count_differences(&whole, &(struct message){.type = whole.type});
  for (size_t size = 0; size < frame.size; size++) {
    /* Exactly that much memory, so that a sanitizer sees any read past it. */
    uint8_t *part = reallocate(NULL, size ? size : 1, 1);
    memcpy(part, frame.data, size);
    if (message_read((plenum_bytes){part, size}, &read))
      ck_assert_uint_eq(count_differences(&whole, &read), missing--);
    free(part);
  }
  ck_assert_uint_eq(missing, 0);
}

TEST(malformed_fields_are_refused) {
  const plenum_bytes frames[] = {
      BYTES(HEADER "\x02\x80\x80\x80\x80\x10"),                         /* a 33-bit handle */
      BYTES(HEADER "\x04\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x01"), /* an 11-byte number */
      BYTES(HEADER "\x0f\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01x"),    /* a size that wraps */
      BYTES(HEADER "\x7f\x02x"),                                        /* unknown, and cut short */
      BYTES(HEADER "\x15\x00"),                                         /* text of no bytes */
      BYTES(HEADER "\x15\x02xy"),                                       /* no terminator */
      BYTES(HEADER "\x15\x03\0y\0"),                                    /* two of them */
      BYTES(HEADER "\x15\x02\xff\0"),                                   /* not UTF-8 */
  };
  struct message read;
  for (size_t i = 0; i < COUNT_OF(frames); i++)
    ck_assert_msg(!message_read(frames[i], &read), "frame %zu was accepted", i);
}

TEST(types_are_named_as_in_their_table) {
  ck_assert_str_eq(message_name(MESSAGE_FLOOR_OFFER_TAKEN), "FLOOR_OFFER_TAKEN");
  ck_assert_str_eq(message_name(0), "unknown");
  ck_assert_str_eq(message_name(MESSAGE_TYPE_LIMIT - 1), "unknown");
}
