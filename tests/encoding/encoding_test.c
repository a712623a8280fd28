#include <plenum/encoding.h>

#include "base/text.h"
#include "support/suite.h"

static void assert_hex(plenum_bytes bytes, const char *expected) {
  struct buffer hex = {0};
  text_put_hex(&hex, bytes);
  ck_assert_str_eq(buffer_text(&hex), expected);
  buffer_free(&hex);
}

#define assert_number(name, type, number, hex)                                                     \
  do {                                                                                             \
    plenum_bytes encoded = PLENUM_ENCODE(name, number);                                            \
    assert_hex(encoded, hex);                                                                      \
    type decoded = 0;                                                                              \
    assert_ok(plenum_decode_##name(encoded, &decoded));                                            \
    ck_assert(decoded == (number));                                                                \
  } while (0)

TEST(numbers_have_their_width_and_byte_order) {
  assert_number(octet, uint8_t, 200, "c8");
  assert_number(boolean, bool, true, "00000001");
  assert_number(int16be, int16_t, -2, "fffe");
  assert_number(int16le, int16_t, -2, "feff");
  assert_number(int32be, int32_t, 0x01020304, "01020304");
  assert_number(int32le, int32_t, 0x01020304, "04030201");
  assert_number(int64be, int64_t, INT64_MIN, "8000000000000000");
  assert_number(int64le, int64_t, INT64_MIN, "0000000000000080");
  assert_number(uint16be, uint16_t, 0xff01, "ff01");
  assert_number(uint16le, uint16_t, 0xff01, "01ff");
  assert_number(uint32be, uint32_t, 0xff000001, "ff000001");
  assert_number(uint32le, uint32_t, 0xff000001, "010000ff");
  assert_number(uint64be, uint64_t, UINT64_MAX - 1, "fffffffffffffffe");
  assert_number(uint64le, uint64_t, UINT64_MAX - 1, "feffffffffffffff");
  assert_number(float32be, float, 1.5F, "3fc00000");
  assert_number(float32le, float, 1.5F, "0000c03f");
  assert_number(float64be, double, -2.5, "c004000000000000");
  assert_number(float64le, double, -2.5, "00000000000004c0");
}

TEST(number_of_the_wrong_size_is_refused_and_changes_nothing) {
  float number = 7;
  assert_fails(plenum_decode_float32be(PLENUM_ENCODE(float64be, 1), &number),
               PLENUM_COULD_NOT_DECODE, "HLAfloat32BE takes 4 bytes, but the value has 8");
  assert_status(plenum_decode_float32be(PLENUM_NO_TAG, &number), PLENUM_COULD_NOT_DECODE);
  ck_assert_float_eq(number, 7);
  assert_status(plenum_decode_octet(BYTES("x"), NULL), PLENUM_INVALID_ARGUMENT);
  bool truth = false;
  assert_fails(plenum_decode_boolean(PLENUM_ENCODE(int32be, 2), &truth), PLENUM_COULD_NOT_DECODE,
               "neither 0 nor 1");
}

TEST(unicode_string_is_counted_in_utf16_units) {
  void *data = NULL;
  size_t size = 0;
  assert_ok(plenum_encode_unicode("aé😀", &data, &size));
  assert_hex((plenum_bytes){data, size}, "00000004006100e9d83dde00");
  char *text = NULL;
  assert_ok(plenum_decode_unicode((plenum_bytes){data, size}, &text));
  ck_assert_str_eq(text, "aé😀");
  free(text);
  free(data);
}

TEST(byte_order_mark_terminator_and_end_padding_are_dropped) {
  char *text = NULL;
  assert_ok(plenum_decode_unicode(BYTES("\0\0\0\3\xfe\xff\0h\0\0\0\0"), &text));
  ck_assert_str_eq(text, "h");
  free(text);
}

TEST(ascii_and_opaque_data_are_a_count_and_bytes) {
  void *data = NULL;
  size_t size = 0;
  assert_ok(plenum_encode_ascii("hi", &data, &size));
  assert_hex((plenum_bytes){data, size}, "000000026869");
  free(data);
  assert_ok(plenum_encode_opaque(BYTES("\0\xff"), &data, &size));
  plenum_bytes content = {0};
  assert_ok(plenum_decode_opaque((plenum_bytes){data, size}, &content));
  assert_hex(content, "00ff");
  free(data);
}

TEST(text_that_does_not_fit_its_encoding_is_refused) {
  void *data = NULL;
  size_t size = 0;
  assert_fails(plenum_encode_ascii("é", &data, &size), PLENUM_COULD_NOT_ENCODE, "not all ASCII");
  assert_fails(plenum_encode_unicode("\xff", &data, &size), PLENUM_COULD_NOT_ENCODE, "not UTF-8");
  ck_assert_ptr_null(data);
}

TEST(malformed_string_is_refused_with_its_cause, .rows = 8) {
  const struct {
    plenum_status (*decode)(plenum_bytes, char **);
    plenum_bytes value;
    const char *cause;
  } rows[] = {
      {plenum_decode_ascii, BYTES("\0\0"), "HLAASCIIstring at byte 0 of 2: the value ends too"},
      {plenum_decode_ascii, BYTES("\xff\xff\xff\xff"), "negative"},
      {plenum_decode_ascii, BYTES("\0\0\0\1\xe9"), "not all ASCII"},
      {plenum_decode_ascii, BYTES("\0\0\0\3x\0y"), "NUL inside"},
      {plenum_decode_ascii, BYTES("\0\0\0\1xy"), "only 5 of the value's 6 bytes"},
      {plenum_decode_unicode, BYTES("\0\0\0\2\0x\0"), "more than the rest"},
      {plenum_decode_unicode, BYTES("\0\0\0\1\xd8\x3d"), "surrogate"},
      {plenum_decode_unicode, BYTES("\0\0\0\2\xde\0\xde\0"), "surrogate"},
  };
  char *text = NULL;
  assert_fails(rows[_i].decode(rows[_i].value, &text), PLENUM_COULD_NOT_DECODE, rows[_i].cause);
  ck_assert_ptr_null(text);
}

/* {octet, string, array of {float64, boolean}, int16} */
static const char record_hex[] = "07000000"
                                 "0000000178"
                                 "00000000000000"
                                 "0000000200000000"
                                 "3ff00000000000000000000100000000"
                                 "400000000000000000000000"
                                 "0009";

TEST(writer_pads_records_and_arrays) {
  plenum_writer writer = {0};
  plenum_write_ascii(&writer, "é");
  plenum_writer_reset(&writer);
  plenum_write_octet(&writer, 7);
  plenum_write_ascii(&writer, "x");
  plenum_write_count(&writer, 2, 8);
  for (int i = 1; i <= 2; i++) {
    plenum_write_padding(&writer, 8);
    plenum_write_float64be(&writer, i);
    plenum_write_boolean(&writer, i == 1);
  }
  plenum_write_int16be(&writer, 9);
  plenum_bytes value = {0};
  assert_ok(plenum_writer_finish(&writer, &value));
  assert_hex(value, record_hex);
  plenum_writer_free(&writer);
}

/* Returns the sum of all that it read. */
static double read_record(plenum_reader *reader) {
  double sum = plenum_read_octet(reader);
  char *text = plenum_read_ascii(reader);
  sum += text ? text[0] : 0;
  free(text);
  for (size_t count = plenum_read_count(reader, 8); count; count--) {
    plenum_read_padding(reader, 8);
    sum += plenum_read_float64be(reader);
    sum += plenum_read_boolean(reader);
  }
  return sum + plenum_read_int16be(reader);
}

TEST(reader_skips_padding_and_notices_a_cut_anywhere) {
  struct buffer record = {0};
  ck_assert(text_parse_hex(record_hex, &record));
  plenum_reader reader = plenum_reader_of(buffer_bytes(&record));
  ck_assert_double_eq(read_record(&reader), 7 + 'x' + 1 + 1 + 2 + 9);
  assert_ok(plenum_reader_finish(&reader));
  for (size_t size = 0; size < record.size; size++) {
    reader = plenum_reader_of((plenum_bytes){record.data, size});
    read_record(&reader);
    assert_status(plenum_reader_finish(&reader), PLENUM_COULD_NOT_DECODE);
  }
  buffer_free(&record);
}
