/* Where a federate's calls go: to a server through SIP, or to the one inside this process. */
#ifndef PLENUM_CLIENT_EXCHANGE_H
#define PLENUM_CLIENT_EXCHANGE_H

#include "channel/channel.h"
#include "sip/caller/caller.h"

/* It must not move while it is open. */
struct exchange {
  struct designator designator;
  struct caller *caller;
  struct server *embedded;
  /* With credentials, the channel is dialled with a certificate that the offer names, so that the
   * ticket is of no use to anyone else. */
  SSL_CTX *known_client;
  struct fingerprint fingerprint;
};

/* Either is NULL unless the program has given it. */
struct own_credentials {
  char *user, *password;
};

/* Errors: those of caller_open. */
plenum_status exchange_open(struct exchange *exchange, const char *designator,
                            const struct own_credentials *credentials);
/* All zeros is one that is closed already. */
void exchange_close(struct exchange *exchange);

/* Connects to the channel that an SDP answer names, checks its certificate and writes `hello`. Any
 * thread may call it. Errors: CONNECTION_FAILED. */
plenum_status exchange_dial(const struct exchange *exchange, const struct call_answer *answer,
                            const struct message *hello, uint64_t deadline, struct stream **stream);

/* The same, with the answer's ticket. */
static inline plenum_status dial_channel(const struct exchange *exchange,
                                         const struct call_answer *answer, uint64_t deadline,
                                         struct stream **stream) {
  struct message hello = {.type = MESSAGE_HELLO, .text = answer->ticket};
  return exchange_dial(exchange, answer, &hello, deadline, stream);
}

/* Makes a call and connects its channel, as far as showing the ticket. `*call` may be set even on
 * failure, and must then be hung up. */
plenum_status exchange_call(const struct exchange *exchange, const struct call_request *request,
                            struct call_answer *answer, struct outgoing_call **call,
                            struct stream **stream);

#endif
