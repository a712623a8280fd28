/* Threads, and the ways in which they wait. */
#ifndef PLENUM_CHANNEL_THREAD_H
#define PLENUM_CHANNEL_THREAD_H

#include <poll.h>
#include <pthread.h>

#include "base/error.h"
#include "channel/clock.h"

/* The thread has every signal blocked, so that signals reach the program's own threads. */
plenum_status thread_start(pthread_t *thread, const char *name, void *(*run)(void *),
                           void *argument);

/* Returns when a descriptor is ready, a signal is handled or the deadline passes. */
void poll_until(struct pollfd *descriptors, size_t count, uint64_t deadline);

#endif
