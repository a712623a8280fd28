#include "base/error.h"
#include "base/text.h"
#include "support/suite.h"

static const char *const not_utf8[] = {"\x80",         "\xc0\xaf",         "\xe2\x82",
                                       "\xed\xa0\x80", "\xf4\x90\x80\x80", "caf\xe9"};

TEST(malformed_utf8_is_recognised, .rows = COUNT_OF(not_utf8)) {
  ck_assert(!text_is_utf8(not_utf8[_i]));
}

TEST(characters_of_every_length_survive_a_round_trip) {
  const char *const original = "aé€𝄞";
  struct buffer out = {0};
  for (const char *at = original; *at;)
    text_put_character(&out, text_next_character(&at));
  ck_assert_str_eq(buffer_text(&out), original);
  buffer_free(&out);
}

TEST(percent_encoding_leaves_only_safe_characters) {
  struct buffer out = {0};
  text_put_percent_encoded(&out, "Ü x@y;%[a-1]");
  ck_assert_str_eq(buffer_text(&out), "%C3%9C%20x%40y%3B%25%5Ba-1%5D");
  char *decoded = text_percent_decode(buffer_text(&out));
  ck_assert_str_eq(decoded, "Ü x@y;%[a-1]");
  ck_assert_ptr_null(text_percent_decode("%4"));
  ck_assert_ptr_null(text_percent_decode("a%00b"));
  free(decoded);
  buffer_free(&out);
}

TEST(numbers_are_digits_within_their_bound) {
  uint64_t number = 0;
  ck_assert(text_parse_number("18446744073709551615", UINT64_MAX, &number) && number == UINT64_MAX);
  ck_assert(!text_parse_number("18446744073709551616", UINT64_MAX, &number));
  ck_assert(!text_parse_number("6", 5, &number));
  ck_assert(!text_parse_number("-1", 5, &number));
  ck_assert(!text_parse_number("", 5, &number));
}

TEST(error_message_is_one_printable_line) {
  set_last_error("no class %s", "a\n\x1b[2J\xff");
  set_last_error("join: %s", plenum_last_error());
  ck_assert_str_eq(plenum_last_error(), "join: no class a\\x0a\\x1b[2J\\xff");
}

TEST(long_error_message_is_cut_between_characters) {
  struct buffer name = {0};
  for (int i = 0; i < 1000; i++)
    buffer_print(&name, "é");
  set_last_error("%s", buffer_text(&name));
  ck_assert_uint_eq(strlen(plenum_last_error()), 1022);
  buffer_free(&name);
}
