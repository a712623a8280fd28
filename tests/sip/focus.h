/* An answerer whose owner is the test: it records each event, and decides as it is told to. */
#ifndef PLENUM_TESTS_SIP_FOCUS_H
#define PLENUM_TESTS_SIP_FOCUS_H

#include <pthread.h>

#include "sip/answerer/answerer.h"
#include "sip/caller/caller.h"

enum { FOCUS_MESSAGE_BYTES = 8192, FOCUS_CHANNEL_PORT = 4321 };

#define FOCUS_TICKET "t1cket"
#define FOCUS_SECRET "s3cret"

struct test_focus {
  struct answerer *answerer;
  const char *uri;
  int port;
  /* Set by the test before it calls: */
  bool holds_calls, holds_udp_offers, declines_udp;
  const char *secret; /* FOCUS_SECRET unless given */
  plenum_status refusal;
  const char *explanation;

  pthread_mutex_t lock;
  pthread_cond_t changed;
  size_t invites, ends, hang_ups;
  struct incoming_call last; /* with copies of its text */
  call_id last_ended;
  size_t udp_offers, udp_outcomes;
  struct udp_terms udp_offer, udp_answer; /* the last that the owner and a caller were given */
  char udp_address[CALL_HOST_CAPACITY], udp_failure[FOCUS_MESSAGE_BYTES];
};

struct test_focus *focus_start(const char *uri);
struct test_focus *focus_start_timed(const char *uri, unsigned session_seconds);
void focus_stop(struct test_focus *focus);

/* What it accepts every call with. */
struct call_answer focus_answer(void);

/* Waits until one of its counters has reached a number. */
void focus_await(struct test_focus *focus, const size_t *counter, size_t number);

/* A request for a caller, whose hang-ups the focus counts. */
struct call_request focus_request(struct test_focus *focus, const char *federation);

/* Terms with this ufrag and two candidates. The focus answers "name" with those of "Rname". */
struct udp_terms udp_sample(const char *ufrag);
/* Offers them, and has the focus count the outcome. */
void focus_offer_udp(struct test_focus *focus, struct outgoing_call *call, const char *ufrag);

#endif
