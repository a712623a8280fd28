/* A subscriber whose every message a test decides. It is cleared away when the test ends. */
#ifndef PLENUM_TESTS_SIP_EVENTS_SUBSCRIBER_H
#define PLENUM_TESTS_SIP_EVENTS_SUBSCRIBER_H

#include <sys/socket.h>

#include "sip/events/mirror.h"
#include "sip/peer.h"

#define EVENT "Event: conference\r\n"

struct subscriber {
  struct peer *peer;
  struct mirror mirror;
  int tcp_twin; /* over UDP: the TCP socket with its port, which refuses until it listens */
};

/* At the server of next_designator. */
struct subscriber *new_subscriber(int socket_type);

/* Returns the final response. After a 200, further requests are in the dialog. */
const char *ask_for_roster(struct subscriber *subscriber, const char *headers);

/* Waits for a NOTIFY, and applies its body. */
const char *await_notify(struct subscriber *subscriber);
/* The same, and answers it. */
const char *take_notify(struct subscriber *subscriber);
/* Takes them until one ends the subscription, and returns that. */
const char *take_last_notify(struct subscriber *subscriber);

/* One that has subscribed, and taken the first NOTIFY. */
struct subscriber *subscribed(int socket_type);

void assert_is_gone(struct subscriber *subscriber);

/* Connects afresh from that loopback address, and returns the socket that it had. */
int move_to(struct peer *peer, const char *host);

#endif
