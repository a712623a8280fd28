/* A manager, whose callbacks become lines. Each value is decoded by the datatype that the MIM gives
 * it, and then shortened: no quotes, no "HLA", and #2a for {"hex":"0000002a"}.
 *
 *     reportException service=queryLookahead exception=... federate=#2
 *     34 timeRegulating=true                         one line for each attribute of object 34
 */
#ifndef PLENUM_TESTS_MANAGEMENT_FIXTURE_H
#define PLENUM_TESTS_MANAGEMENT_FIXTURE_H

#include "support/federation.h"

/* The manager is federate 1, and its subject, "A", federate 2. */
extern plenum_rti *manager, *subject;

/* The manager publishes all management interactions, and subscribes to every report. */
void open_management(void);
/* It subscribes to all attributes of both classes, and gives the subject's object and the
 * federation's. */
void watch_objects(plenum_object *of_subject, plenum_object *of_federation);
void request_all(plenum_object object);

/* `parameters` are NAME=JSON, with spaces between them and nowhere else. The first adds the
 * subject's handle. Both return once all that follows from the interaction has been heard. */
void command(const char *path, const char *parameters);
void send_as_manager(const char *path, const char *parameters);
#define COMMAND(path, ...) command(path, kept_text(__VA_ARGS__))
#define HANDLE "{\"hex\":\"%08x\"}"
#define OBJECT "{\"hex\":\"%016jx\"}"
/* An HLAfloat64Time as a parameter, and as it is in a line. */
const char *time_json(double time);
const char *time_shown(double time);

void catch_up_with_all(void);
/* Takes the oldest line that has this in it, and returns it. */
const char *take_heard(const char *part, const char *file, int line);
#define heard(...) take_heard(kept_text(__VA_ARGS__), __FILE__, __LINE__)
size_t count_heard(const char *part);
void await_heard(const char *part);
void forget_heard(void);

/* Every class without subclasses that has this in its name has been sent or heard. */
void assert_all_used(const char *part);

#endif
