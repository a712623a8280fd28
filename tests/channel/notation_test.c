#include "channel/notation.h"

#include "support/suite.h"

TEST(a_mark_is_a_number_or_a_name) {
  static const struct {
    const char *text;
    size_t dscp;
  } marks[] = {{"0", 0},     {"63", 63},   {"EF", 46}, {"ef", 46},  {"AF11", 10},
               {"af41", 34}, {"AF43", 38}, {"CS0", 0}, {"CS5", 40}, {"cs7", 56}};
  for (size_t i = 0; i < COUNT_OF(marks); i++) {
    size_t dscp = SIZE_MAX;
    assert_ok(dscp_parse(marks[i].text, &dscp));
    ck_assert_uint_eq(dscp, marks[i].dscp);
  }
}

TEST(other_marks_are_refused) {
  static const char *const marks[] = {"",      "64",   "-1",   "0x2e", "AF",
                                      "AF4",   "AF01", "AF51", "AF40", "AF44",
                                      "AF411", "CS",   "CS8",  "CS11", "EFF"};
  for (size_t i = 0; i < COUNT_OF(marks); i++)
    assert_fails(dscp_parse(marks[i], &(size_t){0}), PLENUM_INVALID_ARGUMENT, "0 to 63, EF");
}

TEST(a_range_is_two_ports_or_one) {
  struct port_range range;
  assert_ok(port_range_parse("1-65535", &range));
  ck_assert(range.first == 1 && range.last == 65535);
  assert_ok(port_range_parse("5000 - 5009", &range));
  ck_assert(range.first == 5000 && range.last == 5009);
  assert_ok(port_range_parse("7000", &range));
  ck_assert(range.first == 7000 && range.last == 7000);
}

TEST(other_ranges_are_refused) {
  static const char *const ranges[] = {"",      "0-5", "1-65536", "5-", "-5",
                                       "1-2-3", "1,2", "1 2",     "a-b"};
  struct port_range range;
  for (size_t i = 0; i < COUNT_OF(ranges); i++)
    assert_fails(port_range_parse(ranges[i], &range), PLENUM_INVALID_ARGUMENT, "FIRST-LAST");
  assert_fails(port_range_parse("9-8", &range), PLENUM_INVALID_ARGUMENT, "lower port first");
}
