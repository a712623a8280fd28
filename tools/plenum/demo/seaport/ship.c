/* A ship takes what it is offered, once it has berthed and for as long as it has room. */
#include "model.h"

static bool act(struct model *ship) {
  if (ship->hour == ship->berthing_hour)
    set_news(ship, "berths, with room for %zu %s", ship->capacity, item_or_items(ship->capacity));
  return false;
}

static void on_offered(void *context, const plenum_event *event) {
  struct model *ship = context;
  bool has_room = ship->arrived + event->lot_count <= ship->capacity;
  if (ship->hour >= ship->berthing_hour && has_room) {
    check(ship, plenum_accept_handover(event->rti, event->handover));
    return;
  }
  if (!has_room && !ship->is_full) {
    ship->is_full = true;
    set_news(ship, "is full, and declines");
  }
  check(ship, plenum_decline_handover(event->rti, event->handover, PLENUM_NO_TAG));
}

/* To accept is only to ask: the cargo is the ship's when the outcome says so. */
static void on_ended(void *ship, const plenum_event *event) {
  if (event->outcome == PLENUM_ACCEPTED)
    receive_cargo(ship, event);
}

const struct behaviour ship_behaviour = {
    .callbacks = {.handover_offered = on_offered, .handover_ended = on_ended},
    .declare = publish_cargo,
    .act = act,
};
