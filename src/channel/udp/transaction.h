/* A STUN request that is repeated until it is answered. All zeros is an idle one. */
#ifndef PLENUM_CHANNEL_UDP_TRANSACTION_H
#define PLENUM_CHANNEL_UDP_TRANSACTION_H

#include "channel/clock.h"
#include "channel/udp/codec.h"

#define FIRST_REPEAT (200 * MILLISECOND)
#define SLOWEST_REPEAT SECOND

struct stun_transaction {
  bool is_pending;
  uint8_t id[TRANSACTION_ID_SIZE];
  uint64_t due, interval;
  int error; /* the errno of the last attempt */
};

static inline uint64_t next_repeat(uint64_t interval) {
  return !interval ? FIRST_REPEAT : interval < SLOWEST_REPEAT / 2 ? 2 * interval : SLOWEST_REPEAT;
}

/* It is first sent at `due`. */
static inline void stun_transaction_begin(struct stun_transaction *transaction, uint64_t due) {
  *transaction = (struct stun_transaction){.is_pending = true, .due = due};
  tls_random(transaction->id, sizeof transaction->id);
}

static inline bool stun_transaction_is_due(const struct stun_transaction *transaction,
                                           uint64_t now) {
  return transaction->is_pending && now >= transaction->due;
}

static inline void stun_transaction_send(struct stun_transaction *transaction, uint64_t now,
                                         const struct route *route, struct stun_message request,
                                         plenum_bytes key) {
  memcpy(request.id, transaction->id, sizeof request.id);
  transaction->error = stun_message_send(route, &request, key);
  transaction->interval = next_repeat(transaction->interval);
  transaction->due = now + transaction->interval;
}

static inline bool stun_transaction_matches(const struct stun_transaction *transaction,
                                            const struct stun_message *message) {
  return transaction->is_pending && message->kind >= STUN_SUCCESS &&
         memcmp(transaction->id, message->id, sizeof message->id) == 0;
}

#endif
