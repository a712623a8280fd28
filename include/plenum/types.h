/* The handles and small values that the whole API shares. */
#ifndef PLENUM_TYPES_H
#define PLENUM_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PLENUM_API __attribute__((visibility("default")))

#ifdef __cplusplus
#define PLENUM_BEGIN_DECLARATIONS extern "C" {
#define PLENUM_END_DECLARATIONS }
#else
#define PLENUM_BEGIN_DECLARATIONS
#define PLENUM_END_DECLARATIONS
#endif

PLENUM_BEGIN_DECLARATIONS

/* One federate's connection to the RTI. A process may have many, and any thread may use any. */
typedef struct plenum_rti plenum_rti;

/* Handles are opaque: compare, copy and hash them, and read nothing into their values. They are
 * the same for all federates of a federation, and 0 is never a valid one. An inherited attribute
 * or parameter has the same handle in every subclass. */
typedef uint32_t plenum_federate;
typedef uint32_t plenum_object_class;
typedef uint32_t plenum_attribute;
typedef uint32_t plenum_interaction_class;
typedef uint32_t plenum_parameter;
typedef uint32_t plenum_dimension;
typedef uint32_t plenum_transport;
typedef uint64_t plenum_object;
typedef uint64_t plenum_region;
typedef uint64_t plenum_handover;

/* The transportation types that every federation has. */
#define PLENUM_RELIABLE 1u
#define PLENUM_BEST_EFFORT 2u

typedef enum plenum_order { PLENUM_RECEIVE_ORDER = 1, PLENUM_TIMESTAMP_ORDER = 2 } plenum_order;

/* Bytes that belong to someone else. `data` may be NULL if `size` is 0. */
typedef struct plenum_bytes {
  const void *data;
  size_t size;
} plenum_bytes;

/* A tag is a few bytes of the caller's own, which the RTI hands to the callbacks that a call
 * causes. This is the empty one. */
#ifdef __cplusplus
#define PLENUM_NO_TAG (plenum_bytes{nullptr, 0})
#else
#define PLENUM_NO_TAG ((plenum_bytes){NULL, 0})
#endif

/* The encoded value of one attribute or parameter. */
typedef struct plenum_value {
  uint32_t handle;
  plenum_bytes bytes;
} plenum_value;

/* One object's share of a handover. */
typedef struct plenum_lot {
  plenum_object object;
  const plenum_attribute *attributes; /* none stands for all that the giver holds */
  size_t attribute_count;
  const plenum_value *values; /* of any of those */
  size_t value_count;
  /* Set in events, and not read by calls, so an event's lots can be handed on as they are. */
  plenum_object_class object_class;
  const char *name;
} plenum_lot;

/* How a handover ended. */
typedef enum plenum_outcome {
  PLENUM_ACCEPTED = 1,
  PLENUM_DECLINED = 2,
  /* By whoever began it; or an object was deleted; or another receiver was first. */
  PLENUM_CANCELLED = 3,
  PLENUM_TIMED_OUT = 4,
  PLENUM_RECEIVER_UNABLE = 5, /* it does not publish it all, or its role does not allow it */
  PLENUM_GONE = 6             /* the other side has left */
} plenum_outcome;

/* What becomes of a federate's objects, attributes and requests when it leaves. */
typedef enum plenum_resign_action {
  PLENUM_DIVEST_ATTRIBUTES = 1,
  PLENUM_DELETE_OBJECTS = 2,
  PLENUM_CANCEL_ACQUISITIONS = 3,
  PLENUM_DELETE_THEN_DIVEST = 4,
  PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST = 5,
  PLENUM_NO_ACTION = 6
} plenum_resign_action;

typedef enum plenum_time_type {
  PLENUM_NO_TIME,
  PLENUM_FLOAT64_TIME,
  PLENUM_INTEGER64_TIME
} plenum_time_type;

/* A logical time, or a lookahead. The member that goes with its type is the one that counts. */
typedef struct plenum_time {
  plenum_time_type type;
  double real;
  int64_t integer;
} plenum_time;

static inline plenum_time plenum_float_time(double value) {
  plenum_time time = {PLENUM_FLOAT64_TIME, value, 0};
  return time;
}

static inline plenum_time plenum_integer_time(int64_t value) {
  plenum_time time = {PLENUM_INTEGER64_TIME, 0, value};
  return time;
}

/* Names a message that was sent in timestamp order. A serial of 0 names none. */
typedef struct plenum_retraction {
  plenum_federate federate;
  uint64_t serial;
} plenum_retraction;

typedef enum plenum_service_group {
  PLENUM_FEDERATION_MANAGEMENT,
  PLENUM_DECLARATION_MANAGEMENT,
  PLENUM_OBJECT_MANAGEMENT,
  PLENUM_OWNERSHIP_MANAGEMENT,
  PLENUM_TIME_MANAGEMENT,
  PLENUM_DATA_DISTRIBUTION_MANAGEMENT,
  PLENUM_SUPPORT_SERVICES
} plenum_service_group;

/* Each starts as the FOM says. */
typedef enum plenum_switch {
  /* Discovering an object asks its owners for values. It is the whole federation's. */
  PLENUM_AUTO_PROVIDE,
  /* Events have the regions that they were sent with. */
  PLENUM_CONVEY_REGIONS,
  /* For the standard APIs. Events of the C API always say who sent them. */
  PLENUM_CONVEY_PRODUCING_FEDERATE,
  PLENUM_ATTRIBUTE_SCOPE_ADVISORY,       /* in_scope, out_of_scope */
  PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY,   /* updates_wanted, updates_unwanted */
  PLENUM_CLASS_RELEVANCE_ADVISORY,       /* objects_wanted, objects_unwanted */
  PLENUM_INTERACTION_RELEVANCE_ADVISORY, /* interactions_wanted, interactions_unwanted */
  PLENUM_SERVICE_REPORTING,              /* HLAreportServiceInvocation */
  PLENUM_EXCEPTION_REPORTING,            /* HLAreportException */
  /* A timestamp-order message goes to those who subscribe when it is due, not when it is sent. It
   * is the whole federation's. */
  PLENUM_DELAY_SUBSCRIPTION_EVALUATION
} plenum_switch;

PLENUM_END_DECLARATIONS

#endif
