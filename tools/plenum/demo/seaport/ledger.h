/* What the auditor has heard of each item, and what that comes to. */
#ifndef PLENUM_TOOLS_DEMO_SEAPORT_LEDGER_H
#define PLENUM_TOOLS_DEMO_SEAPORT_LEDGER_H

#include <plenum/plenum.h>

struct item {
  plenum_object object;
  int32_t serial;
  int64_t contents;
};

/* The custodians that an item must have, in this order. It ends on one of the ships. */
struct route {
  plenum_federate yard, port, ships[2];
};

/* Each item that was booked counts as one of the last three. */
struct audit {
  size_t cargo;      /* objects discovered */
  size_t delivered;  /* went the whole route, unchanged */
  size_t lost;       /* removed, changed, off the route, or not aboard */
  size_t duplicated; /* discovered twice, copied, or reported by two custodians */
};

/* The items booked have the serials from 0 up to `booked`. NULL if memory has run out. */
struct ledger *ledger_new(size_t booked, struct route route);
void ledger_free(struct ledger *ledger);

/* False if memory has run out. */
bool ledger_discover(struct ledger *ledger, plenum_object object);
void ledger_report(struct ledger *ledger, struct item item, plenum_federate reporter);
void ledger_remove(struct ledger *ledger, plenum_object object);

struct audit ledger_audit(const struct ledger *ledger);
/* Whether all that was booked was delivered, and there was nothing else. */
bool audit_is_clean(struct audit audit);

#endif
