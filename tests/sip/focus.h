/* An answerer whose owner is the test: it records each event, and decides as it is told to. */
#ifndef PLENUM_TESTS_SIP_FOCUS_H
#define PLENUM_TESTS_SIP_FOCUS_H

#include <pthread.h>

#include "sip/answerer/answerer.h"
#include "sip/caller/caller.h"

enum { FOCUS_MESSAGE_BYTES = 8192, FOCUS_CHANNEL_PORT = 4321 };

#define FOCUS_TICKET "t1cket"

struct test_focus {
  struct answerer *answerer;
  const char *uri;
  int port;
  /* Set by the test before it calls: */
  bool holds_calls;
  plenum_status refusal;
  const char *explanation;

  pthread_mutex_t lock;
  pthread_cond_t changed;
  size_t invites, ends, hang_ups;
  struct incoming_call last; /* with copies of its text */
  call_id last_ended;
};

struct test_focus *focus_start(const char *uri);
void focus_free(struct test_focus *focus);

/* What it accepts every call with. */
struct call_answer focus_answer(void);

/* Waits until one of its counters has reached a number. */
void focus_await(struct test_focus *focus, const size_t *counter, size_t number);

/* A request for a caller, whose hang-ups the focus counts. */
struct call_request focus_request(struct test_focus *focus, const char *federation);

#endif
