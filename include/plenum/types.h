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

/* What becomes of a federate's objects, attributes and requests when it leaves. */
typedef enum plenum_resign_action {
  PLENUM_DIVEST_ATTRIBUTES = 1,
  PLENUM_DELETE_OBJECTS = 2,
  PLENUM_CANCEL_ACQUISITIONS = 3,
  PLENUM_DELETE_THEN_DIVEST = 4,
  PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST = 5,
  PLENUM_NO_ACTION = 6
} plenum_resign_action;

PLENUM_END_DECLARATIONS

#endif
