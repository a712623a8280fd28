/* Logical time, as both halves reckon it. */
#ifndef PLENUM_RTI_LOGICAL_TIME_H
#define PLENUM_RTI_LOGICAL_TIME_H

#include "base/buffer.h"
#include "base/error.h"

/* A time or an interval. Neither is negative, so the bits of a double compare as the double does,
 * and only adding and subtracting need to know the type. */
typedef uint64_t time_value;

/* A place between timestamps: just before a time, or just after it. With edges, "at or after" and
 * "strictly after" are one comparison, which is what makes a lookahead of zero work. */
typedef uint64_t time_edge;
#define NO_EDGE UINT64_MAX

static inline time_edge edge_before(time_value time) {
  return time << 1;
}

static inline time_edge edge_after(time_value time) {
  return time << 1 | 1;
}

static inline time_value time_of_edge(time_edge edge) {
  return edge >> 1;
}

/* In a message, 0 means that there is no time. */
static inline uint64_t time_to_field(time_value time) {
  return time + 1;
}

static inline time_value time_of_field(uint64_t field) {
  return field - 1;
}

/* These numbers travel in ADVANCE. */
enum advance {
  NOT_ADVANCING,
  ADVANCE_TIME,
  ADVANCE_TIME_AVAILABLE,
  NEXT_MESSAGE,
  NEXT_MESSAGE_AVAILABLE,
  FLUSH_QUEUE
};

struct logical_clock {
  plenum_time_type type;
  time_value now, lookahead;
  time_edge promised; /* it sends nothing in timestamp order before this */
  enum advance advance;
  time_value requested;
  bool is_regulating, is_constrained;
  bool awaits_regulation, awaits_constraint;
};

enum { TIME_TEXT_CAPACITY = 32 };

/* PLENUM_NO_TIME for a name that is not known. NULL and "" mean HLAfloat64Time. */
plenum_time_type time_type_named(const char *name);
const char *time_type_name(plenum_time_type type);

/* Fails with `invalid` unless the time is a proper one of this type. */
plenum_status time_from_api(plenum_time_type type, plenum_time time, plenum_status invalid,
                            time_value *value);
plenum_status time_from_field(plenum_time_type type, uint64_t field, time_value *value);
plenum_time time_to_api(plenum_time_type type, time_value value);
const char *time_text(plenum_time_type type, time_value value, char text[TIME_TEXT_CAPACITY]);

/* It stops at the final time. */
time_value time_add(plenum_time_type type, time_value time, time_value interval);

/* Whether a grant of this kind leaves the granted time itself open for messages. */
bool leaves_time_open(enum advance advance);

/* What a regulating federate promises by being granted a time. */
time_edge promise_at(const struct logical_clock *clock, time_value time, enum advance advance);
/* Before this it may not send, counting an advance that it has asked for. */
time_edge earliest_send(const struct logical_clock *clock);
time_value actual_lookahead(const struct logical_clock *clock);

void clock_grant(struct logical_clock *clock, time_value time);
void clock_set_lookahead(struct logical_clock *clock, time_value lookahead);

/* For saves. Reading keeps the clock's type, and fails the reader unless the clock is a possible
 * one. */
void append_clock(struct buffer *out, const struct logical_clock *clock);
void read_clock(struct reader *reader, struct logical_clock *clock);

/* The pre-conditions of the time services. */
plenum_status check_may_regulate(const struct logical_clock *clock);
plenum_status check_may_be_constrained(const struct logical_clock *clock);
plenum_status check_regulating(const struct logical_clock *clock);
plenum_status check_constrained(const struct logical_clock *clock);
plenum_status check_may_modify_lookahead(const struct logical_clock *clock);
plenum_status check_not_passed(const struct logical_clock *clock, time_value time);
plenum_status check_may_advance(const struct logical_clock *clock, time_value time);
plenum_status check_may_send_at(const struct logical_clock *clock, time_value time);

#endif
