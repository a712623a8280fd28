/* A thread that runs sofia-sip. Whatever is made on its root is touched by that thread alone. */
#ifndef PLENUM_SIP_LOOP_H
#define PLENUM_SIP_LOOP_H

#include "base/error.h"
#include "sip/sofia.h"

struct sip_loop;

/* Work that another thread is waiting for. */
struct task;

typedef void loop_function(void *argument);
typedef void task_function(struct task *task, void *argument);

/* Errors: CONNECTION_FAILED. */
plenum_status sip_loop_start(struct sip_loop **started);
/* Runs what has been posted, and ends the thread. */
void sip_loop_stop(struct sip_loop *loop);

/* The process's one loop for callers, which runs for as long as anyone holds it. */
plenum_status sip_loop_hold_shared(struct sip_loop **loop);
void sip_loop_release_shared(struct sip_loop *loop);

/* sofia-sip makes the whole process ignore SIGPIPE, which is the program's to decide; a loop's
 * thread has it blocked anyway. This runs `function` and undoes that. */
void keeping_sigpipe(loop_function *function, void *argument);

su_root_t *sip_loop_root(const struct sip_loop *loop);

/* Functions run in the order in which they were posted. */
void sip_loop_post(struct sip_loop *loop, loop_function *function, void *argument);

/* Posts `begin`, and waits until it or a later callback calls task_finish. A failure's message
 * comes back to this thread. */
plenum_status sip_loop_await(struct sip_loop *loop, task_function *begin, void *argument);
void task_finish(struct task *task, plenum_status status);

#endif
