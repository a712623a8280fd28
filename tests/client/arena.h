/* A federation with timestamps and dimensions, from saves/Arena.xml, and short ways to use them.
 *
 *     Unit: spot (timestamp order; East, North), fuel (timestamp order; East), note,
 *           blip (best effort)
 *     Shot: id (timestamp order; East, Band)
 *     Chat: word
 *
 * Band has the default range [0..2). The update rates are Rare and Brisk. */
#ifndef PLENUM_TESTS_ARENA_H
#define PLENUM_TESTS_ARENA_H

#include "support/federation.h"

/* Creates FEDERATION with this type of time. `extra` is a further module, or NULL. */
void open_arena_with(plenum_time_type type, const plenum_module *extra);
#define open_arena() open_arena_with(PLENUM_FLOAT64_TIME, NULL)
/* For a test of `.rows = 2`. */
#define open_arena_of_either_time()                                                                \
  open_arena_with(_i ? PLENUM_INTEGER64_TIME : PLENUM_FLOAT64_TIME, NULL)

/* The first publishes all of Unit, Shot and Chat, and the second subscribes to them. */
plenum_rti *join_as_sender(const char *name);
plenum_rti *join_as_receiver(const char *name);

/* A time or lookahead of the federation's type. */
plenum_time at(int64_t value);
#define assert_time(query, rti, expected) ck_assert_int_eq(time_from(query, rti), expected)
enum { NO_BOUND = -1 };
int64_t time_from(plenum_status (*query)(plenum_rti *, plenum_time *), plenum_rti *rti);

/* Each returns its federate, which must be at time 0, once the callback has come. */
plenum_rti *regulate(plenum_rti *rti, int64_t lookahead);
plenum_rti *constrain(plenum_rti *rti);
/* Asks for a time, and expects the grant as the next callback. */
void step_to(plenum_rti *rti, int64_t time);

/* Sends a Shot with this id. */
plenum_status try_shot(plenum_rti *rti, const char *id, int64_t time, plenum_retraction *handle);
plenum_retraction shoot(plenum_rti *rti, const char *id, int64_t time);
void chat(plenum_rti *rti, const char *word);

plenum_dimension dimension_named(const char *name);
plenum_object object_named(plenum_rti *rti, const char *name);
/* A committed region with one dimension. */
plenum_region strip(plenum_rti *rti, const char *dimension, uint64_t lower, uint64_t upper);
void move_east(plenum_rti *rti, plenum_region region, uint64_t lower, uint64_t upper);
/* Stands for two arguments, as ATTRIBUTES does. */
#define WITHIN(names, region)                                                                      \
  &(plenum_attribute_regions){ATTRIBUTES(names), &(plenum_region){region}, 1}, 1
void subscribe_within(plenum_rti *rti, const char *attributes, plenum_region region);

#endif
