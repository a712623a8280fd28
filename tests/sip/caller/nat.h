/* A NAT on loopback in front of one server, whose mappings can die without a word. */
#ifndef PLENUM_TESTS_SIP_NAT_H
#define PLENUM_TESTS_SIP_NAT_H

#include <stddef.h>

struct nat;

enum nat_count {
  NAT_MAPPINGS, /* connections, or sockets that have sent */
  NAT_CLOSES,   /* of connections, by the inside */
  NAT_ACKS,     /* that it has passed on */
  NAT_UPDATES,  /* likewise */
  NAT_COUNTS
};

/* `type` is SOCK_STREAM or SOCK_DGRAM. */
struct nat *nat_start(int type, int server_port);
void nat_stop(struct nat *nat);
/* What to send to in place of the server's. */
int nat_port(const struct nat *nat);

/* Nothing passes any more on the mappings that there are. New ones come from `public_host`, or are
 * dead from the start if that is NULL. */
void nat_change(struct nat *nat, const char *public_host);

/* Waits until a count has reached a number, and returns the count. */
size_t nat_await(struct nat *nat, enum nat_count count, size_t number);

#endif
