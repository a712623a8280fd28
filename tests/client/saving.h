/* Leading federates through a save or a restore, at a server that can be restarted. */
#ifndef PLENUM_TESTS_SAVING_H
#define PLENUM_TESTS_SAVING_H

#include "client/arena.h"
#include "support/process.h"

/* A list of federates with the NULL that ends it. The first is the one that asks. */
#define ALL(...) ((plenum_rti *const[]){__VA_ARGS__, NULL})

void expect_all(plenum_rti *const *all, const char *line);

/* Answers `save_initiated`, which has been taken. */
void do_save(plenum_rti *rti, bool successfully);
/* Leaves the outcome to the test. */
void attempt_save(plenum_rti *const *all, const char *label);
/* Returns once all have had `restore_initiated`. */
void start_restore(plenum_rti *const *all, const char *label);

/* The whole of each, with success. */
void save(plenum_rti *const *all, const char *label);
void restore(plenum_rti *const *all, const char *label);

/* The restore is refused with an explanation that has `part` in it. */
void expect_refusal(plenum_rti *rti, const char *label, const char *part);

/* Starts a plenumd for later federates, after ending the one before with this signal. All have the
 * same state directory. */
struct process *next_plenumd(int signal_number);
#define first_plenumd() next_plenumd(0)
#define STATE_DIR scratch_path("state/plenum")
/* Where those, and the server inside the test, keep a save of FEDERATION. */
const char *file_of_save(const char *label);

#endif
