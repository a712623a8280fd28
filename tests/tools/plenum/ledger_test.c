/* The seaport's auditor is only worth its verdict if it can find a fault. */
#include "demo/seaport/ledger.h"

#include "base/memory.h"
#include "support/suite.h"

enum { YARD = 1, PORT, SHIP, OTHER_SHIP, STRANGER };

/* A story has a letter for each event: `+` a discovery, `-` a removal, and a report by the yard,
 * the port, a ship, the other ship or a stranger. `c` changes the contents, `n` the serial, and `|`
 * goes on with another object. */
static void feed(struct ledger *ledger, struct item item, const char *story) {
  static const char reporters[] = " YPSOX";
  for (; *story; story++) {
    if (*story == '+')
      ck_assert(ledger_discover(ledger, item.object));
    else if (*story == '-')
      ledger_remove(ledger, item.object);
    else if (*story == 'c')
      item.contents++;
    else if (*story == 'n')
      item.serial++;
    else if (*story == '|')
      item.object++;
    else
      ledger_report(ledger, item, (plenum_federate)(strchr(reporters, *story) - reporters));
  }
}

/* The counts include a first item, which always arrives. */
static const struct {
  const char *story;
  struct audit audit;
  bool is_clean;
} cases[] = {
    {"+YPS", {2, 2, 0, 0}, true},
    {"+YYPPOO", {2, 2, 0, 0}, true},
    /* Lost */
    {"", {1, 1, 1, 0}, false},
    {"+", {2, 1, 1, 0}, false},
    {"YPS", {1, 1, 1, 0}, false},
    {"+YP", {2, 1, 1, 0}, false},
    {"+YPS-", {2, 1, 1, 0}, false},
    {"+YS", {2, 1, 1, 0}, false},
    {"+PS", {2, 1, 1, 0}, false},
    {"+YPSX", {2, 1, 1, 0}, false},
    {"+YPcS", {2, 1, 1, 0}, false},
    {"+YPnS", {2, 1, 1, 0}, false},
    /* Duplicated */
    {"+YP+S", {2, 1, 0, 1}, false},
    {"+YPSO", {2, 1, 0, 1}, false},
    {"+YPYPS", {2, 1, 0, 1}, false},
    {"+YPSP", {2, 1, 0, 1}, false},
    {"+YPS|+Y", {3, 1, 0, 1}, false},
    {"+YP-|+S", {3, 1, 0, 1}, false},
    /* Never booked */
    {"+YPS|n+YPS", {3, 2, 0, 0}, false},
};

TEST(the_ledger_finds_what_is_lost_or_duplicated, .rows = COUNT_OF(cases)) {
  struct ledger *ledger = ledger_new(2, (struct route){YARD, PORT, {SHIP, OTHER_SHIP}});
  feed(ledger, (struct item){.object = 10, .serial = 0, .contents = 5}, "+YPS");
  feed(ledger, (struct item){.object = 20, .serial = 1, .contents = 7}, cases[_i].story);
  struct audit audit = ledger_audit(ledger);
  ck_assert_uint_eq(audit.cargo, cases[_i].audit.cargo);
  ck_assert_uint_eq(audit.delivered, cases[_i].audit.delivered);
  ck_assert_uint_eq(audit.lost, cases[_i].audit.lost);
  ck_assert_uint_eq(audit.duplicated, cases[_i].audit.duplicated);
  ck_assert(audit_is_clean(audit) == cases[_i].is_clean);
  ledger_free(ledger);
}
