/* The port takes whatever comes, and offers a trainload an hour to the first taker. */
#include "model.h"

static bool act(struct model *port) {
  return offer_trainload(port, PLENUM_FIRST_TAKER);
}

/* It answers at once: neither side is granted the handover's time until it has. */
static void on_offered(void *port, const plenum_event *event) {
  check(port, plenum_accept_handover(event->rti, event->handover));
}

static void on_ended(void *port, const plenum_event *event) {
  if (event->is_receiver && event->outcome == PLENUM_ACCEPTED)
    receive_cargo(port, event);
  else if (!event->is_receiver && event->outcome == PLENUM_DECLINED)
    set_news(port, "finds no taker, and keeps %zu %s", event->lot_count,
             item_or_items(event->lot_count));
  else if (!event->is_receiver)
    release_cargo(port, event);
}

const struct behaviour port_behaviour = {
    .callbacks = {.handover_offered = on_offered, .handover_ended = on_ended},
    .declare = publish_cargo,
    .act = act,
};
