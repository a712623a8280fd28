/* Removing federates, and closing the conference. */
#include "policy/scene.h"

#define CREW "[role Crew]\nusers = *\nfederations = *\nmay = create join\n"
#define CLOSER "[role Boss]\nusers = boss\nfederations = *\nmay = chair close\n"

static plenum_status remove_as(const char *identity, const char *federation, const char *name) {
  return focus_remove_federate(stage.network->focus, &(struct principal){identity, NULL},
                               federation, name);
}

static bool exists(const char *federation) {
  return focus_roster_version(stage.network->focus, federation);
}

TEST(whoever_called_the_factory_chairs_that_conference_and_no_other) {
  begin_scene();
  enforce(CREW);
  call_as("ann", ADMIT_CHAIR, "hers");
  struct connection *first = call_as("bob", ADMIT_MEMBER, "hers"),
                    *second = call_as("bob", ADMIT_MEMBER, "hers"),
                    *elsewhere = call_as("bob", ADMIT_MEMBER, FEDERATION);
  assert_status(remove_as("bob", "hers", "ann"), PLENUM_UNAUTHORIZED);
  assert_status(remove_as("ann", FEDERATION, "bob"), PLENUM_UNAUTHORIZED);
  assert_fails(remove_as("ann", "hers", "cat"), PLENUM_NAME_NOT_FOUND,
               "no federate or user \"cat\"");

  assert_ok(remove_as("ann", "hers", "bob"));
  assert_contains(guest_fault(first->guest), "the chair removed the federate from \"hers\"");
  ck_assert(!guest_is_member(first->guest) && guest_is_member(second->guest));
  assert_ok(remove_as("ann", "hers", "bob")); /* now the name of no federate, but still a user's */
  ck_assert(!guest_is_member(second->guest) && guest_is_member(elsewhere->guest));
  end_scene();
}

enum departure { HANGS_UP, RESIGNS, IS_LOST, IS_REMOVED, WAS_CALLED, MAY_NOT_CLOSE, DEPARTURES };

TEST(a_chair_that_may_close_does_so_only_by_leaving_of_its_own_accord, .rows = DEPARTURES) {
  begin_scene();
  enforce(_i == MAY_NOT_CLOSE ? CREW : CREW CLOSER);
  struct connection *boss = call_as("boss", ADMIT_CHAIR, "theirs"),
                    *bob = call_as("bob", ADMIT_MEMBER, "theirs");
  if (_i == RESIGNS)
    assert_ok(send_raw(boss, (struct message){MESSAGE_RESIGN, .code = PLENUM_NO_ACTION}));
  if (_i == IS_LOST)
    guest_report_lost(boss->guest, "its cable was pulled");
  if (_i == IS_REMOVED)
    assert_ok(remove_as("boss", "theirs", "boss"));
  if (_i == WAS_CALLED)
    guest_mark_called(boss->guest);
  connection_hang_up(boss);

  bool closes = _i == HANGS_UP || _i == RESIGNS;
  ck_assert_int_eq(exists("theirs"), !closes);
  ck_assert_pstr_eq(guest_fault(bob->guest), closes ? "the chair closed \"theirs\"" : NULL);
  ck_assert(exists(FEDERATION));
  end_scene();
}
