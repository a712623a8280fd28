/* The auditor uses only standard services, and knows nothing of handovers. It enters each
 * discovery, reflection and removal in its ledger. */
#include "model.h"

static void declare(struct model *auditor) {
  plenum_rti *rti = auditor->rti;
  struct route route = {0};
  check(auditor, plenum_find_federate(rti, "Yard", &route.yard));
  check(auditor, plenum_find_federate(rti, "Port", &route.port));
  check(auditor, plenum_find_federate(rti, "Albatross", &route.ships[0]));
  check(auditor, plenum_find_federate(rti, "Petrel", &route.ships[1]));
  auditor->ledger = ledger_new(auditor->seaport->cargo, route);
  if (!auditor->ledger)
    give_up(auditor, PLENUM_FEDERATE_INTERNAL_ERROR, "out of memory");
  check(auditor, plenum_set_switch(rti, PLENUM_CONVEY_PRODUCING_FEDERATE, true));
  check(auditor, plenum_subscribe(rti, auditor->cargo_class, auditor->attributes, ATTRIBUTES));
}

static bool act(struct model *auditor) {
  auditor->seaport->audit = ledger_audit(auditor->ledger);
  return false;
}

static void on_discover(void *context, const plenum_event *event) {
  struct model *auditor = context;
  if (!ledger_discover(auditor->ledger, event->object))
    give_up(auditor, PLENUM_FEDERATE_INTERNAL_ERROR, "out of memory");
}

static void on_reflect(void *context, const plenum_event *event) {
  struct model *auditor = context;
  plenum_lot lot = {
      .object = event->object, .values = event->values, .value_count = event->value_count};
  struct item item;
  if (read_item(auditor, &lot, &item))
    ledger_report(auditor->ledger, item, event->federate);
}

static void on_remove(void *context, const plenum_event *event) {
  struct model *auditor = context;
  ledger_remove(auditor->ledger, event->object);
}

const struct behaviour auditor_behaviour = {
    .callbacks = {.discover = on_discover, .reflect = on_reflect, .remove = on_remove},
    .declare = declare,
    .act = act,
};
