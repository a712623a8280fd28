#include "rti/logical_time.h"

#include <float.h>
#include <math.h>

#include "support/suite.h"

static time_value real(double number) {
  time_value value = 0;
  assert_ok(time_from_api(PLENUM_FLOAT64_TIME, plenum_float_time(number), PLENUM_INVALID_LOOKAHEAD,
                          &value));
  return value;
}

TEST(only_the_two_standard_time_types_have_names) {
  ck_assert_int_eq(time_type_named(NULL), PLENUM_FLOAT64_TIME);
  ck_assert_int_eq(time_type_named(""), PLENUM_FLOAT64_TIME);
  ck_assert_int_eq(time_type_named("HLAinteger64Time"), PLENUM_INTEGER64_TIME);
  ck_assert_int_eq(time_type_named("HLAinteger32Time"), PLENUM_NO_TIME);
  ck_assert_str_eq(time_type_name(PLENUM_FLOAT64_TIME), "HLAfloat64Time");
  ck_assert_str_eq(time_type_name(99), "no time");
}

TEST(floating_times_and_their_edges_compare_as_the_numbers_do) {
  const double numbers[] = {0, DBL_TRUE_MIN, DBL_MIN, 0.1, 1, 1 + DBL_EPSILON, 1e300, DBL_MAX};
  for (size_t i = 1; i < COUNT_OF(numbers); i++) {
    ck_assert_uint_lt(edge_after(real(numbers[i - 1])), edge_before(real(numbers[i])));
    ck_assert(time_to_api(PLENUM_FLOAT64_TIME, real(numbers[i])).real == numbers[i]);
  }
  ck_assert_uint_eq(real(-0.0), real(0));
}

TEST(an_improper_time_is_refused_with_its_cause, .rows = 6) {
  const struct {
    plenum_time_type type;
    plenum_time time;
    const char *cause;
  } rows[] = {
      {PLENUM_FLOAT64_TIME, plenum_float_time(-1.5), "-1.5 is negative"},
      {PLENUM_FLOAT64_TIME, plenum_float_time(INFINITY), "inf is negative or not finite"},
      {PLENUM_FLOAT64_TIME, plenum_float_time(NAN), "nan is negative or not finite"},
      {PLENUM_FLOAT64_TIME, plenum_integer_time(1), "was given HLAinteger64Time"},
      {PLENUM_INTEGER64_TIME, plenum_integer_time(-3), "-3 is negative"},
      {PLENUM_INTEGER64_TIME, {0}, "was given no time"},
  };
  assert_fails(
      time_from_api(rows[_i].type, rows[_i].time, PLENUM_INVALID_LOOKAHEAD, &(time_value){0}),
      PLENUM_INVALID_LOOKAHEAD, rows[_i].cause);
}

TEST(a_field_holds_every_time_and_nothing_else) {
  time_value value = 0;
  assert_ok(time_from_field(PLENUM_INTEGER64_TIME, time_to_field(INT64_MAX), &value));
  ck_assert_uint_eq(value, INT64_MAX);
  assert_status(time_from_field(PLENUM_INTEGER64_TIME, 0, &value), PLENUM_INVALID_LOGICAL_TIME);
  assert_status(time_from_field(PLENUM_FLOAT64_TIME, time_to_field(real(DBL_MAX)) + 1, &value),
                PLENUM_INVALID_LOGICAL_TIME);
}

TEST(a_sum_stops_at_the_final_time) {
  ck_assert_uint_eq(time_add(PLENUM_FLOAT64_TIME, real(1.5), real(2)), real(3.5));
  ck_assert_uint_eq(time_add(PLENUM_FLOAT64_TIME, real(DBL_MAX), real(DBL_MAX)), real(DBL_MAX));
  ck_assert_uint_eq(time_add(PLENUM_INTEGER64_TIME, INT64_MAX, INT64_MAX), INT64_MAX);
}

TEST(a_time_is_written_as_briefly_as_tells_it_apart) {
  char text[TIME_TEXT_CAPACITY];
  ck_assert_str_eq(time_text(PLENUM_FLOAT64_TIME, real(0.3), text), "0.3");
  ck_assert_str_eq(time_text(PLENUM_FLOAT64_TIME, real(0.1 + 0.2), text), "0.30000000000000004");
  ck_assert_str_eq(time_text(PLENUM_INTEGER64_TIME, INT64_MAX, text), "9223372036854775807");
}

TEST(with_no_lookahead_to_speak_of_only_an_available_grant_leaves_its_time_open, .rows = 2) {
  for (enum advance advance = ADVANCE_TIME; advance <= FLUSH_QUEUE; advance++) {
    struct logical_clock clock = {PLENUM_FLOAT64_TIME, .lookahead = real(_i ? 1e-300 : 0),
                                  .advance = advance};
    clock_grant(&clock, real(5));
    if (advance == ADVANCE_TIME || advance == NEXT_MESSAGE)
      assert_fails(check_may_send_at(&clock, real(5)), PLENUM_INVALID_LOGICAL_TIME, "only after 5");
    else
      assert_ok(check_may_send_at(&clock, real(5)));
    assert_ok(check_may_send_at(&clock, real(5) + 1));
    ck_assert_uint_eq(actual_lookahead(&clock), clock.lookahead);
  }
}

TEST(a_longer_lookahead_holds_at_once_and_a_shorter_one_as_time_advances) {
  struct logical_clock clock = {PLENUM_INTEGER64_TIME, .now = 10};
  clock_set_lookahead(&clock, 5);
  assert_fails(check_may_send_at(&clock, 14), PLENUM_INVALID_LOGICAL_TIME, "at or after 15");
  clock_set_lookahead(&clock, 1);
  ck_assert_uint_eq(actual_lookahead(&clock), 5);
  clock_grant(&clock, 12);
  ck_assert_uint_eq(actual_lookahead(&clock), 3);
  clock_grant(&clock, 20);
  ck_assert_uint_eq(actual_lookahead(&clock), 1);
}

TEST(a_clock_is_read_back_only_if_it_is_whole_and_possible) {
  struct logical_clock clock = {PLENUM_INTEGER64_TIME,
                                3,
                                2,
                                edge_before(5),
                                NEXT_MESSAGE,
                                INT64_MAX,
                                true,
                                false,
                                false,
                                true};
  struct buffer written = {0}, again = {0};
  append_clock(&written, &clock);
  for (size_t size = 0; size <= written.size; size++) {
    struct reader reader = reader_of((plenum_bytes){written.data, size});
    clock = (struct logical_clock){.type = PLENUM_INTEGER64_TIME};
    read_clock(&reader, &clock);
    ck_assert_uint_eq(clock.now, size == written.size ? 3 : 0);
  }
  append_clock(&again, &clock);
  ck_assert(bytes_equal(buffer_bytes(&again), buffer_bytes(&written)));

  struct reader reader = reader_of(buffer_bytes(&written));
  read_clock(&reader, &(struct logical_clock){.type = PLENUM_FLOAT64_TIME});
  ck_assert(reader.failed);
  buffer_free(&written);
  buffer_free(&again);
}
