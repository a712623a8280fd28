/* Joining by invitation alone, with a seat in a sub-conference. */
#include "rti/federation/oversight.h"
#include "rti/stage.h"

static void check_roster(struct network *network, const char *federation, const char *part) {
  char *roster = NULL;
  assert_ok(federate_describe_federation(network_visit(network, federation), 10, &roster));
  assert_contains(roster, part);
  free(roster);
}

/* Such a caller has no federate's half behind it. */
static plenum_status invite(struct network *network, struct invitation invitation) {
  struct connection *caller = connection_new(network);
  caller->is_stalled = true;
  return connection_dial(caller, invitation);
}

#define SEATED(name, role)                                                                         \
  "\"name\":\"" name "\",\"delegates\":[{\"federate\":\"caller\",\"role\":\"" role "\"}]"

static const struct {
  const char *class_name, *attribute_name;
  enum role role;
  const char *seat;
} seats[] = {
    {"Aircraft", "speed", SPEAKER, SEATED("speed", "speaker")},
    {"Aircraft", "speed", LISTENER, SEATED("speed", "listener")},
    {"Aircraft", NULL, TALKER, SEATED("HLAprivilegeToDeleteObject", "talker")},
    {"Signal", NULL, LISTENER, SEATED("HLAinteractionRoot.Signal", "listener")},
};

TEST(an_invitation_seats_its_caller_where_it_asks, .rows = COUNT_OF(seats)) {
  struct stage stage = open_stage(FOCUS_DEFAULT_LIMITS);
  assert_ok(invite(stage.network,
                   (struct invitation){ADMIT_MEMBER, FEDERATION, "caller", seats[_i].class_name,
                                       seats[_i].attribute_name, .role = seats[_i].role}));
  check_roster(stage.network, FEDERATION, seats[_i].seat);
  network_free(stage.network);
}

TEST(an_invitation_to_an_unknown_seat_changes_nothing) {
  struct stage stage = open_stage(FOCUS_DEFAULT_LIMITS);
  struct invitation invitation = {ADMIT_MEMBER, FEDERATION, "caller",
                                  "Ship",       "altitude", .role = TALKER};
  assert_fails(invite(stage.network, invitation), PLENUM_NAME_NOT_FOUND, "altitude");
  check_roster(stage.network, FEDERATION, "\"federates\":[]");

  invitation.admission = ADMIT_CHAIR;
  invitation.federation = "new";
  assert_fails(invite(stage.network, invitation), PLENUM_NAME_NOT_FOUND, "Ship");
  ck_assert_uint_eq(focus_roster_version(stage.network->focus, "new"), 0);
  network_free(stage.network);
}

TEST(a_chair_creates_its_federation_and_a_namesake_gets_another_name) {
  struct network *network = network_new(FOCUS_DEFAULT_LIMITS);
  struct invitation invitation = {ADMIT_CHAIR, "new", .name = "caller"};
  assert_ok(invite(network, invitation));
  assert_status(invite(network, invitation), PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS);
  invitation.admission = ADMIT_MEMBER;
  assert_ok(invite(network, invitation));
  check_roster(network, "new", "\"name\":\"caller\",\"type\":\"\",\"chair\":true");
  check_roster(network, "new", "\"name\":\"caller-2\",\"type\":\"\",\"chair\":false");
  network_free(network);
}
