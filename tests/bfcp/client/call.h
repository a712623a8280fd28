/* The client's SIP call, on a plain UDP socket. Whatever goes wrong ends the program with 1. */
#ifndef PLENUM_TESTS_BFCP_CLIENT_CALL_H
#define PLENUM_TESTS_BFCP_CLIENT_CALL_H

#include <netinet/in.h>

struct call {
  int socket;
  unsigned local_port;
  const char *uri;
  char host[INET_ADDRSTRLEN];
  char received[8192];
};

/* `fingerprint` is NULL to offer BFCP in the clear. */
void call_invite(struct call *call, const char *uri, const char *fingerprint);
/* What follows `start` in the answer, which must have it. */
const char *call_answer_after(const struct call *call, const char *start);
void call_await_bye(struct call *call);

#endif
