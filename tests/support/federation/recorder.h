/* Callbacks as lines of text: the kind, what the event is about, and then details in parentheses.
 *
 *     reflect myX a=1 b=2 tag=t (X, A)          the known class and the federate
 *     receive Chirp pitch=1 (A, HLAbestEffort)  a transport other than the reliable one
 *     sync_point_refused go reason=2 (a point with that label is open already)
 *     reflect myX a=1 time=5 ordered (X, A, A/1)  in timestamp order, with its retraction
 *     reflect myX a=1 time=5 ordered-only-when-sent
 *     receive Ping [Height=10..20]              a conveyed region
 *     updates_wanted myX a rate=Slow
 *     handover_ended 1 accepted in [myX privilege a=1 b] (A)
 *     restore_status A>B=working B>A=waiting    who, restored as whom, at which stage
 */
#ifndef PLENUM_TESTS_RECORDER_H
#define PLENUM_TESTS_RECORDER_H

#include <plenum/plenum.h>

/* A callback for any kind of event. */
void record(void *context, const plenum_event *event);

/* Waits for a federate's next callback, and evokes no other. */
const char *next_line(plenum_rti *rti);

/* The next callback is this one. The details are compared only if `line` has them. */
#define expect(rti, line) expect_at(rti, line, __FILE__, __LINE__)
/* Nothing that any federate of the test has done so far causes another callback in this one. */
#define expect_nothing(rti) expect_nothing_at(rti, __FILE__, __LINE__)

void expect_at(plenum_rti *rti, const char *expected, const char *file, int line);
void expect_nothing_at(plenum_rti *rti, const char *file, int line);

#endif
