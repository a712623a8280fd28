/* Transactions over an unreliable transport (RFC 8855 section 8.3): what the server begins is
 * repeated until it is acknowledged, and a request that is repeated gets the same response. */
#ifndef PLENUM_BFCP_TRANSACTIONS_H
#define PLENUM_BFCP_TRANSACTIONS_H

#include "bfcp/codec.h"
#include "channel/clock.h"

#define FIRST_RETRANSMISSION (500 * MILLISECOND) /* T1, which doubles each time */
#define RESPONSE_LIFETIME (10 * SECOND)          /* T2 */
enum { MAX_RETRANSMISSIONS = 3, KEPT_RESPONSES = 32 };

struct kept_response {
  struct floor_header request;
  struct buffer bytes;
  uint64_t expiry;
};

/* Set the first two members; the rest starts as zeros. */
struct transactions {
  void *context;
  void (*send)(void *context, plenum_bytes datagram);

  struct kept_response responses[KEPT_RESPONSES];
  size_t response_count;
  struct buffer notice; /* empty unless one awaits its acknowledgement */
  uint16_t last_id;
  unsigned retransmissions;
  uint64_t deadline;
};

/* Returns whether this request has had a response, which it then sends again. */
bool transactions_repeat(struct transactions *transactions, const struct floor_header *request,
                         uint64_t now);
void transactions_respond(struct transactions *transactions, const struct floor_header *request,
                          const struct floor_statement *response, uint64_t now);

static inline bool transactions_are_idle(const struct transactions *transactions) {
  return !transactions->notice.size;
}

/* Gives the notice its transaction id and sends it. It takes the place of any that is under way. */
void transactions_begin(struct transactions *transactions, struct floor_statement notice,
                        uint64_t now);
void transactions_take_response(struct transactions *transactions,
                                const struct floor_header *response);

/* Errors: NOT_CONNECTED, once the last retransmission has gone unanswered. */
plenum_status transactions_tick(struct transactions *transactions, uint64_t now);
void transactions_free(struct transactions *transactions);

#endif
