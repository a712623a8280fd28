#define TP_CLIENT_T void
#include "sip/caller/tripwire.h"

static void on_error(tp_stack_t *stack, tp_client_t *client, tport_t *connection, msg_t *message,
                     int error) {
  (void)stack, (void)connection, (void)message, (void)error;
  struct tripwire *tripwire = client;
  tripwire->on_loss(tripwire);
}

void tripwire_set(struct tripwire *tripwire, nta_outgoing_t *request, tripwire_loss *on_loss) {
  tripwire_clear(tripwire);
  *tripwire = (struct tripwire){.transport = nta_outgoing_transport(request), .on_loss = on_loss};
  if (!tport_is_secondary(tripwire->transport))
    return;
  tport_set_params(tripwire->transport, TPTAG_SDWN_ERROR(1), TAG_END());
  tripwire->number = tport_pend(tripwire->transport, NULL, on_error, tripwire);
}

void tripwire_clear(struct tripwire *tripwire) {
  if (tripwire->number > 0)
    tport_release(tripwire->transport, tripwire->number, NULL, NULL, tripwire, 0);
  tport_unref(tripwire->transport);
  *tripwire = (struct tripwire){0};
}
