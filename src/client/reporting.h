/* Service and exception reporting: how a service lists its arguments for them. */
#ifndef PLENUM_CLIENT_REPORTING_H
#define PLENUM_CLIENT_REPORTING_H

#include <plenum/plenum.h>

#include "client/services.h"

enum argument_kind {
  ARGUMENT_NUMBER,
  ARGUMENT_WIDE_NUMBER,
  ARGUMENT_REAL,
  ARGUMENT_FLAG,
  ARGUMENT_TEXT,
  ARGUMENT_BYTES,
  ARGUMENT_TIME,
  ARGUMENT_RETRACTION,
  ARGUMENT_VALUE,
  ARGUMENT_PAIR,
  ARGUMENT_MODULE,
  ARGUMENT_FEDERATION,
  ARGUMENT_PROGRESS
};

/* It points into the service's own frame, and is read when the service ends. */
struct argument {
  const char *name; /* NULL ends a list */
  size_t size;
  const void *at;      /* NULL for a result that is not wanted */
  const size_t *count; /* NULL unless it is a list */
  enum argument_kind kind;
  bool is_returned;
  bool is_indirect; /* `at` is where the list's address will be */
};

enum { MOST_ARGUMENTS = 10 };

/* The service that holds the lock. */
struct service_call {
  enum service service;
  plenum_interaction_class sent; /* by plenum_send */
  bool has_arguments;
  struct argument arguments[MOST_ARGUMENTS];
};

/* clang-format off */
#define KIND_OF(value) _Generic((value), \
  uint32_t: ARGUMENT_NUMBER, uint64_t: ARGUMENT_WIDE_NUMBER, double: ARGUMENT_REAL, \
  bool: ARGUMENT_FLAG, char *: ARGUMENT_TEXT, const char *: ARGUMENT_TEXT, \
  plenum_bytes: ARGUMENT_BYTES, plenum_time: ARGUMENT_TIME, \
  plenum_retraction: ARGUMENT_RETRACTION, plenum_value: ARGUMENT_VALUE, \
  plenum_attribute_regions: ARGUMENT_PAIR, plenum_module: ARGUMENT_MODULE, \
  plenum_federation_info: ARGUMENT_FEDERATION, plenum_progress: ARGUMENT_PROGRESS)

#define IN(value) {#value, sizeof(value), &(value), NULL, KIND_OF(value), false, false}
#define IN_LIST(items, count) \
  {#items, sizeof *(items), items, &(count), KIND_OF(*(items)), false, false}
#define OUT(place) {#place, sizeof *(place), place, NULL, KIND_OF(*(place)), true, false}
#define OUT_LIST(items, count) \
  {#items, sizeof *(items), (count) ? (items) : NULL, count, KIND_OF(*(items)), true, false}
#define OUT_NEW_LIST(place, count) \
  {#place, sizeof **(place), place, count, KIND_OF(**(place)), true, true}
/* clang-format on */

/* enter() for a service that has arguments. They cost nothing unless it is being reported. */
#define ENTER(rti, service, ...)                                                                   \
  do {                                                                                             \
    TRY(begin_call(rti, service));                                                                 \
    LIST_ARGUMENTS(rti, __VA_ARGS__);                                                              \
    TRY(admit_call(rti));                                                                          \
  } while (0)

#define LIST_ARGUMENTS(rti, ...)                                                                   \
  ((rti)->call.has_arguments                                                                       \
       ? note_arguments(rti, (const struct argument[MOST_ARGUMENTS]){__VA_ARGS__})                 \
       : (void)0)

void note_arguments(plenum_rti *rti, const struct argument arguments[MOST_ARGUMENTS]);
/* Makes the reports on the call in hand that the switches ask for, once. It keeps the last error.
 */
void report_call(plenum_rti *rti, plenum_status status);
void report_callback(plenum_rti *rti, const plenum_event *event);

/* argument_text.c. Puts "name=value" with buffer_put_text for each that is supplied, or returned.
 */
struct buffer;
void put_argument_texts(struct buffer *out, const struct argument *arguments, size_t count,
                        bool returned);

#endif
