#include "bfcp/transactions.h"

static void transmit(const struct transactions *transactions, const struct buffer *bytes) {
  transactions->send(transactions->context, buffer_bytes(bytes));
}

bool transactions_repeat(struct transactions *transactions, const struct floor_header *request,
                         uint64_t now) {
  for (size_t i = 0; i < KEPT_RESPONSES; i++) {
    const struct kept_response *kept = &transactions->responses[i];
    if (now < kept->expiry && kept->request.transaction == request->transaction &&
        kept->request.primitive == request->primitive) {
      transmit(transactions, &kept->bytes);
      return true;
    }
  }
  return false;
}

void transactions_respond(struct transactions *transactions, const struct floor_header *request,
                          const struct floor_statement *response, uint64_t now) {
  struct kept_response *kept =
      &transactions->responses[transactions->response_count++ % KEPT_RESPONSES];
  kept->request = *request;
  kept->expiry = now + RESPONSE_LIFETIME;
  floor_statement_write(&kept->bytes, response);
  transmit(transactions, &kept->bytes);
}

void transactions_begin(struct transactions *transactions, struct floor_statement notice,
                        uint64_t now) {
  transactions->last_id = (uint16_t)(transactions->last_id % UINT16_MAX + 1);
  transactions->retransmissions = 0;
  transactions->deadline = now + FIRST_RETRANSMISSION;
  notice.header.transaction = transactions->last_id;
  floor_statement_write(&transactions->notice, &notice);
  transmit(transactions, &transactions->notice);
}

void transactions_take_response(struct transactions *transactions,
                                const struct floor_header *response) {
  if (response->transaction == transactions->last_id)
    transactions->notice.size = 0;
}

plenum_status transactions_tick(struct transactions *transactions, uint64_t now) {
  if (transactions_are_idle(transactions) || now < transactions->deadline)
    return PLENUM_OK;
  if (transactions->retransmissions == MAX_RETRANSMISSIONS)
    return failure(PLENUM_NOT_CONNECTED, "it did not acknowledge a BFCP message sent %d times",
                   MAX_RETRANSMISSIONS + 1);
  transactions->deadline = now + (FIRST_RETRANSMISSION << ++transactions->retransmissions);
  transmit(transactions, &transactions->notice);
  return PLENUM_OK;
}

void transactions_free(struct transactions *transactions) {
  for (size_t i = 0; i < KEPT_RESPONSES; i++)
    buffer_free(&transactions->responses[i].bytes);
  buffer_free(&transactions->notice);
}
