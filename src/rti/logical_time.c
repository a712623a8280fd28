#include "rti/logical_time.h"

#include <float.h>
#include <stdio.h>

#include "base/text.h"

static const char *const type_names[] = {[PLENUM_NO_TIME] = "no time",
                                         [PLENUM_FLOAT64_TIME] = "HLAfloat64Time",
                                         [PLENUM_INTEGER64_TIME] = "HLAinteger64Time"};

static time_value bits_of(double real) {
  time_value bits = 0;
  memcpy(&bits, &real, sizeof bits);
  return bits;
}

static double real_of(time_value bits) {
  double real = 0;
  memcpy(&real, &bits, sizeof real);
  return real;
}

static time_value final_time(plenum_time_type type) {
  return type == PLENUM_FLOAT64_TIME ? bits_of(DBL_MAX) : INT64_MAX;
}

plenum_time_type time_type_named(const char *name) {
  if (text_is_empty(name) || text_equal(name, type_names[PLENUM_FLOAT64_TIME]))
    return PLENUM_FLOAT64_TIME;
  return text_equal(name, type_names[PLENUM_INTEGER64_TIME]) ? PLENUM_INTEGER64_TIME
                                                             : PLENUM_NO_TIME;
}

const char *time_type_name(plenum_time_type type) {
  return type_names[(size_t)type < COUNT_OF(type_names) ? type : PLENUM_NO_TIME];
}

plenum_status time_from_api(plenum_time_type type, plenum_time time, plenum_status invalid,
                            time_value *value) {
  if (time.type != type)
    return failure(invalid, "this federation uses %s, and was given %s", time_type_name(type),
                   time_type_name(time.type));
  /* Adding zero turns -0.0 into 0.0. */
  *value = type == PLENUM_FLOAT64_TIME ? bits_of(time.real + 0.0) : (time_value)time.integer;
  char text[TIME_TEXT_CAPACITY];
  if (*value > final_time(type))
    return failure(invalid, "%s is negative or not finite", time_text(type, *value, text));
  return PLENUM_OK;
}

plenum_status time_from_field(plenum_time_type type, uint64_t field, time_value *value) {
  *value = time_of_field(field);
  if (*value > final_time(type))
    return failure(PLENUM_INVALID_LOGICAL_TIME, "a time is missing, or is no %s",
                   time_type_name(type));
  return PLENUM_OK;
}

plenum_time time_to_api(plenum_time_type type, time_value value) {
  return type == PLENUM_FLOAT64_TIME ? plenum_float_time(real_of(value))
                                     : plenum_integer_time((int64_t)value);
}

const char *time_text(plenum_time_type type, time_value value, char text[TIME_TEXT_CAPACITY]) {
  if (type != PLENUM_FLOAT64_TIME) {
    snprintf(text, TIME_TEXT_CAPACITY, "%jd", (intmax_t)value);
    return text;
  }
  /* The longer form only where the shorter would hide why two times differ. */
  snprintf(text, TIME_TEXT_CAPACITY, "%.15g", real_of(value));
  if (bits_of(strtod(text, NULL)) != value)
    snprintf(text, TIME_TEXT_CAPACITY, "%.17g", real_of(value));
  return text;
}

time_value time_add(plenum_time_type type, time_value time, time_value interval) {
  time_value sum =
      type == PLENUM_FLOAT64_TIME ? bits_of(real_of(time) + real_of(interval)) : time + interval;
  return sum < final_time(type) ? sum : final_time(type);
}

bool leaves_time_open(enum advance advance) {
  return advance != ADVANCE_TIME && advance != NEXT_MESSAGE;
}

static time_edge later(time_edge a, time_edge b) {
  return a > b ? a : b;
}

/* A lookahead too small to change the sum counts as zero, or two federates would wait for each
 * other. */
time_edge promise_at(const struct logical_clock *clock, time_value time, enum advance advance) {
  time_value earliest = time_add(clock->type, time, clock->lookahead);
  bool is_closed = earliest == time && !leaves_time_open(advance);
  return later(clock->promised, is_closed ? edge_after(earliest) : edge_before(earliest));
}

time_edge earliest_send(const struct logical_clock *clock) {
  return clock->advance ? promise_at(clock, clock->requested, clock->advance) : clock->promised;
}

time_value actual_lookahead(const struct logical_clock *clock) {
  time_value promised = time_of_edge(clock->promised);
  if (promised <= time_add(clock->type, clock->now, clock->lookahead))
    return clock->lookahead;
  return clock->type == PLENUM_FLOAT64_TIME ? bits_of(real_of(promised) - real_of(clock->now))
                                            : promised - clock->now;
}

void clock_grant(struct logical_clock *clock, time_value time) {
  clock->promised = promise_at(clock, time, clock->advance);
  clock->now = time;
  clock->advance = NOT_ADVANCING;
}

void clock_set_lookahead(struct logical_clock *clock, time_value lookahead) {
  clock->lookahead = lookahead;
  clock->promised = promise_at(clock, clock->now, NOT_ADVANCING);
}

void append_clock(struct buffer *out, const struct logical_clock *clock) {
  const uint64_t numbers[] = {clock->now,
                              clock->lookahead,
                              clock->promised,
                              clock->advance,
                              clock->requested,
                              clock->is_regulating,
                              clock->is_constrained,
                              clock->awaits_regulation,
                              clock->awaits_constraint};
  for (size_t i = 0; i < COUNT_OF(numbers); i++)
    buffer_put_varint(out, numbers[i]);
}

void read_clock(struct reader *reader, struct logical_clock *clock) {
  struct logical_clock read = {.type = clock->type};
  read.now = read_varint(reader);
  read.lookahead = read_varint(reader);
  read.promised = read_varint(reader);
  read.advance = read_varint32(reader);
  read.requested = read_varint(reader);
  read.is_regulating = read_varint(reader);
  read.is_constrained = read_varint(reader);
  read.awaits_regulation = read_varint(reader);
  read.awaits_constraint = read_varint(reader);
  time_value last = final_time(read.type);
  if (read.now > last || read.lookahead > last || time_of_edge(read.promised) > last ||
      read.requested > last || read.advance > FLUSH_QUEUE)
    reader_fail(reader);
  if (!reader->failed)
    *clock = read;
}

static plenum_status check_not_advancing(const struct logical_clock *clock) {
  char text[TIME_TEXT_CAPACITY];
  if (clock->advance)
    return failure(PLENUM_IN_TIME_ADVANCING_STATE, "this federate is still advancing to %s",
                   time_text(clock->type, clock->requested, text));
  return PLENUM_OK;
}

static plenum_status check_regulation_not_pending(const struct logical_clock *clock) {
  if (clock->awaits_regulation)
    return failure(PLENUM_REQUEST_FOR_TIME_REGULATION_PENDING,
                   "this federate is still waiting to regulate");
  return PLENUM_OK;
}

static plenum_status check_constraint_not_pending(const struct logical_clock *clock) {
  if (clock->awaits_constraint)
    return failure(PLENUM_REQUEST_FOR_TIME_CONSTRAINED_PENDING,
                   "this federate is still waiting to be constrained");
  return PLENUM_OK;
}

plenum_status check_may_regulate(const struct logical_clock *clock) {
  if (clock->is_regulating)
    return failure(PLENUM_TIME_REGULATION_ALREADY_ENABLED, "this federate is regulating already");
  TRY(check_regulation_not_pending(clock));
  return check_not_advancing(clock);
}

plenum_status check_may_be_constrained(const struct logical_clock *clock) {
  if (clock->is_constrained)
    return failure(PLENUM_TIME_CONSTRAINED_ALREADY_ENABLED, "this federate is constrained already");
  TRY(check_constraint_not_pending(clock));
  return check_not_advancing(clock);
}

plenum_status check_regulating(const struct logical_clock *clock) {
  return clock->is_regulating
             ? PLENUM_OK
             : failure(PLENUM_TIME_REGULATION_IS_NOT_ENABLED, "this federate is not regulating");
}

plenum_status check_constrained(const struct logical_clock *clock) {
  return clock->is_constrained
             ? PLENUM_OK
             : failure(PLENUM_TIME_CONSTRAINED_IS_NOT_ENABLED, "this federate is not constrained");
}

plenum_status check_may_modify_lookahead(const struct logical_clock *clock) {
  TRY(check_regulating(clock));
  return check_not_advancing(clock);
}

plenum_status check_not_passed(const struct logical_clock *clock, time_value time) {
  char asked[TIME_TEXT_CAPACITY], now[TIME_TEXT_CAPACITY];
  if (time < clock->now)
    return failure(PLENUM_LOGICAL_TIME_ALREADY_PASSED, "%s is before this federate's time, %s",
                   time_text(clock->type, time, asked), time_text(clock->type, clock->now, now));
  return PLENUM_OK;
}

plenum_status check_may_advance(const struct logical_clock *clock, time_value time) {
  TRY(check_not_advancing(clock));
  TRY(check_regulation_not_pending(clock));
  TRY(check_constraint_not_pending(clock));
  return check_not_passed(clock, time);
}

plenum_status check_may_send_at(const struct logical_clock *clock, time_value time) {
  time_edge earliest = earliest_send(clock);
  if (edge_before(time) >= earliest)
    return PLENUM_OK;
  char asked[TIME_TEXT_CAPACITY], bound[TIME_TEXT_CAPACITY];
  return failure(PLENUM_INVALID_LOGICAL_TIME,
                 "the timestamp %s is too early: this federate has promised to send only %s %s",
                 time_text(clock->type, time, asked), earliest & 1 ? "after" : "at or after",
                 time_text(clock->type, time_of_edge(earliest), bound));
}
