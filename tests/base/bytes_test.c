#include "base/buffer.h"
#include "support/suite.h"

static const struct {
  uint64_t number;
  const char *bytes;
  size_t size;
} varints[] = {
    {0, "\x00", 1},
    {127, "\x7f", 1},
    {128, "\x80\x01", 2},
    {300, "\xac\x02", 2},
    {16384, "\x80\x80\x01", 3},
    {UINT64_MAX, "\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01", 10},
};

TEST(varint_has_the_documented_bytes, .rows = COUNT_OF(varints)) {
  struct buffer out = {0};
  buffer_put_varint(&out, varints[_i].number);
  ck_assert(bytes_equal(buffer_bytes(&out), (plenum_bytes){varints[_i].bytes, varints[_i].size}));
  ck_assert_uint_eq(varint_size(varints[_i].number), varints[_i].size);
  struct reader reader = reader_of(buffer_bytes(&out));
  ck_assert_uint_eq(read_varint(&reader), varints[_i].number);
  ck_assert(!reader.failed && !reader.left);
  buffer_free(&out);
}

static const plenum_bytes bad_texts[] = {
    {"", 0},
    {"\x80", 1},
    {"\x00", 1},
    {"\x05"
     "ab",
     3},
    {"\x02"
     "ab",
     3},
    {"\x03"
     "a\0\0",
     4},
    {"\x02\xff\0", 3},
};

TEST(text_that_is_cut_short_or_malformed_fails_the_reader, .rows = COUNT_OF(bad_texts)) {
  struct reader reader = reader_of(bad_texts[_i]);
  const char *text = read_text(&reader);
  ck_assert_str_eq(text, "");
  ck_assert(reader.failed);
}

TEST(handle_beyond_32_bits_fails_the_reader) {
  struct reader reader = reader_of(bytes_of_text("\x80\x80\x80\x80\x10"));
  ck_assert_uint_eq(read_varint32(&reader), 0);
  ck_assert(reader.failed);
}
