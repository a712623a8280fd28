/* Handles, lists and common calls, written with the names that the FOM has. */
#ifndef PLENUM_TESTS_SHORTHAND_H
#define PLENUM_TESTS_SHORTHAND_H

#include <plenum/plenum.h>

#include "base/bytes.h"

#define NO_SUCH_HANDLE 9999

plenum_federate own_handle(plenum_rti *rti);
plenum_object_class class_named(const char *name);
plenum_interaction_class interaction_named(const char *name);
/* An attribute or parameter of any class. */
uint32_t member_named(const char *name);

/* Each stands for two arguments, an array and its count: ATTRIBUTES("a b"), VALUES("a=1 b=2"). */
#define ATTRIBUTES(names) attribute_list(names), word_count(names)
#define VALUES(pairs) value_list(pairs), word_count(pairs)
#define TAG(text) bytes_of_text(text)

const plenum_attribute *attribute_list(const char *names);
const plenum_value *value_list(const char *pairs);
size_t word_count(const char *words);

void publish(plenum_rti *rti, const char *class, const char *attributes);
void subscribe(plenum_rti *rti, const char *class, const char *attributes);
/* Reserves the name first, so no other callback may be waiting. */
plenum_object register_as(plenum_rti *rti, const char *class, const char *name);
void update(plenum_rti *rti, plenum_object object, const char *values);
bool owns(plenum_rti *rti, plenum_object object, const char *attribute);

/* A federate that publishes and subscribes to X.a and X.b. */
plenum_rti *join_as_talker(const char *name);

#endif
