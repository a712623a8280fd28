#include "ledger.h"

#include <search.h>
#include <stdlib.h>

enum place { NOWHERE, IN_YARD, IN_PORT, ABOARD };

struct record {
  struct item item; /* as first reported */
  plenum_federate custodian;
  enum place place;
  bool is_lost, is_duplicated;
};

struct ledger {
  struct route route;
  size_t booked, discovered;
  void *by_object; /* a tree of all the records */
  struct record *by_serial[];
};

struct ledger *ledger_new(size_t booked, struct route route) {
  struct ledger *ledger = calloc(1, sizeof *ledger + booked * sizeof(struct record *));
  if (ledger) {
    ledger->route = route;
    ledger->booked = booked;
  }
  return ledger;
}

void ledger_free(struct ledger *ledger) {
  if (ledger)
    tdestroy(ledger->by_object, free);
  free(ledger);
}

static int compare_records(const void *a, const void *b) {
  const struct record *left = a, *right = b;
  return (left->item.object > right->item.object) - (left->item.object < right->item.object);
}

static struct record *find(const struct ledger *ledger, plenum_object object) {
  struct record **found =
      tfind(&(struct record){.item.object = object}, &ledger->by_object, compare_records);
  return found ? *found : NULL;
}

bool ledger_discover(struct ledger *ledger, plenum_object object) {
  struct record *record = find(ledger, object);
  if (record) {
    record->is_duplicated = true;
    return true;
  }
  record = calloc(1, sizeof *record);
  if (!record)
    return false;
  record->item.object = object;
  if (!tsearch(record, &ledger->by_object, compare_records)) {
    free(record);
    return false;
  }
  ledger->discovered++;
  return true;
}

static enum place place_of(const struct route *route, plenum_federate federate) {
  if (federate == route->ships[0] || federate == route->ships[1])
    return ABOARD;
  return federate == route->port ? IN_PORT : federate == route->yard ? IN_YARD : NOWHERE;
}

/* An object's first report says which item it is. */
static void identify(struct ledger *ledger, struct record *record, struct item item) {
  record->item = item;
  if (item.serial < 0 || (size_t)item.serial >= ledger->booked)
    return;
  if (ledger->by_serial[item.serial])
    ledger->by_serial[item.serial]->is_duplicated = true;
  else
    ledger->by_serial[item.serial] = record;
}

void ledger_report(struct ledger *ledger, struct item item, plenum_federate reporter) {
  struct record *record = find(ledger, item.object);
  if (!record)
    return;
  if (!record->custodian)
    identify(ledger, record, item);
  if (item.serial != record->item.serial || item.contents != record->item.contents)
    record->is_lost = true;
  if (reporter == record->custodian)
    return;
  enum place place = place_of(&ledger->route, reporter);
  if (place == NOWHERE || place > record->place + 1)
    record->is_lost = true;
  else if (place <= record->place) /* a former custodian still has it, or both ships do */
    record->is_duplicated = true;
  record->custodian = reporter;
  record->place = place;
}

void ledger_remove(struct ledger *ledger, plenum_object object) {
  struct record *record = find(ledger, object);
  if (record)
    record->is_lost = true;
}

struct audit ledger_audit(const struct ledger *ledger) {
  struct audit audit = {.cargo = ledger->discovered};
  for (size_t serial = 0; serial < ledger->booked; serial++) {
    const struct record *record = ledger->by_serial[serial];
    if (record && record->is_duplicated)
      audit.duplicated++;
    else if (record && !record->is_lost && record->place == ABOARD)
      audit.delivered++;
    else
      audit.lost++;
  }
  return audit;
}

bool audit_is_clean(struct audit audit) {
  return audit.delivered == audit.cargo && !audit.lost && !audit.duplicated;
}
