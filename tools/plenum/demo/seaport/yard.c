/* The rail yard makes the cargo, and hands a trainload an hour to a named federate: the port. */
#include "model.h"

static void unload_train(struct model *yard) {
  for (size_t i = 0; i < train_length(yard->seaport) && yard->arrived < yard->capacity; i++) {
    struct item item = {.serial = (int32_t)yard->arrived};
    item.contents = INT64_C(2654435761) * (item.serial + 1); /* no two are alike */
    if (!check(yard, plenum_register(yard->rti, yard->cargo_class, NULL, &item.object)))
      return;
    take_item(yard, item, yard->hour);
  }
}

static bool act(struct model *yard) {
  plenum_federate port = 0;
  unload_train(yard);
  return check(yard, plenum_find_federate(yard->rti, "Port", &port)) && offer_trainload(yard, port);
}

/* It publishes cargo, so it too hears what is offered to the first taker. */
static void on_offered(void *yard, const plenum_event *event) {
  check(yard, plenum_decline_handover(event->rti, event->handover, PLENUM_NO_TAG));
}

static void on_ended(void *yard, const plenum_event *event) {
  if (!event->is_receiver)
    release_cargo(yard, event);
}

const struct behaviour yard_behaviour = {
    .callbacks = {.handover_offered = on_offered, .handover_ended = on_ended},
    .declare = publish_cargo,
    .act = act,
};
