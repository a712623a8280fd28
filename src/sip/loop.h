/* A thread that runs sofia-sip. Whatever is made on its root is touched by that thread alone. */
#ifndef PLENUM_SIP_LOOP_H
#define PLENUM_SIP_LOOP_H

#include "base/error.h"
#include "sip/sofia.h"

struct loop;

/* Work that another thread is waiting for. */
struct task;

typedef void loop_function(void *argument);
typedef void task_function(struct task *task, void *argument);

/* Errors: CONNECTION_FAILED. */
plenum_status loop_start(struct loop **started);
/* Runs what has been posted, and ends the thread. */
void loop_stop(struct loop *loop);

/* The process's one loop for callers, which runs for as long as anyone holds it. */
plenum_status loop_hold_shared(struct loop **loop);
void loop_release_shared(struct loop *loop);

su_root_t *loop_root(const struct loop *loop);

/* Functions run in the order in which they were posted. */
void loop_post(struct loop *loop, loop_function *function, void *argument);

/* Posts `begin`, and waits until it or a later callback calls task_finish. A failure's message
 * comes back to this thread. */
plenum_status loop_await(struct loop *loop, task_function *begin, void *argument);
void task_finish(struct task *task, plenum_status status);

#endif
