/* Numbered updates, and two federates that exchange them while a test does harm to others. */
#ifndef PLENUM_TESTS_BYSTANDERS_H
#define PLENUM_TESTS_BYSTANDERS_H

#include <plenum/plenum.h>
#include <stdatomic.h>

/* An update whose tag is `number`, and whose one value has `size` bytes, 64 KiB at most. */
void update_numbered(plenum_rti *rti, plenum_object object, plenum_attribute attribute,
                     uint64_t number, size_t size);

/* A `reflect` callback whose context is an atomic_size_t. It fails the test unless the updates are
 * numbered 0, 1, 2 and so on. */
void count_in_order(void *count, const plenum_event *event);

/* Evokes until the count has been reached. */
void await_count(plenum_rti *rti, const atomic_size_t *count, size_t wanted);

/* They join FEDERATION, and are under way when this returns. */
void start_bystanders(void);
/* Returns once they have exchanged this many more rounds, of at least a millisecond each. */
void await_bystanders(size_t rounds);
/* Checks that they are still at it, and that nothing was lost. */
void stop_bystanders(void);

#endif
