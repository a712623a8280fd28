/* Both ends of a path in one thread, which owns them, and a clock that a test can put forward.
 * Each case has a process of its own, so there is one of everything. */
#ifndef PLENUM_TESTS_CHANNEL_UDP_ENDS_H
#define PLENUM_TESTS_CHANNEL_UDP_ENDS_H

#include "base/array.h"
#include "channel/clock.h"
#include "channel/udp/path.h"
#include "support/suite.h"

#define PAYLOAD_TEXT "a position in the clear;"

struct end {
  struct udp_settings settings;
  struct udp_path *path;
  struct udp_terms terms;
  ARRAY(uint64_t) numbers; /* of what it has received, each checked to hold what was sent */
  size_t last_size;
  uint64_t sent;
  bool is_paused; /* it neither receives nor ticks */
};

extern struct end federate, focus;
extern const char *loopback; /* 127.0.0.1, unless a test sets it */

/* The steps of opening. A test may change the terms in between. */
void make_offer(void);
void make_answer(void);
void deliver_answer(void);
void await_open(void);
/* All of them, with the wire between the ends or without. They also wait for the MTU. */
void open_ends(void);
void open_ends_by_wire(void);
/* Waits until it is no longer opening. */
void assert_failure(const struct end *end, const char *part);
/* It is also called when the case ends. */
void close_ends(void);

/* For a path other than the federate's. It waits for the offer. */
struct udp_path *offer_path(const struct udp_settings *settings, struct udp_terms *offer);

uint64_t now(void);
/* Both ends receive, and the wire passes datagrams on, until nothing is left. */
void exchange(void);
/* Waits a little for something to come, exchanges and ticks. */
void turn(void);
/* The clock jumps, with a tick and an exchange each quarter of a second. */
void pass_time(double seconds);
#define AWAIT(condition)                                                                           \
  while (!(condition))                                                                             \
  turn()

void send_packets(struct end *end, size_t count, size_t size);
size_t room(const struct end *end);
enum udp_state state(const struct end *end);
struct udp_figures figures(const struct end *end);

#endif
