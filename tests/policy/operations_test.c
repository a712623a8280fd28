/* Each operation as each role. */
#include "base/text.h"
#include "policy/scene.h"

static const char policy[] =
    "[role Admin]\n users = admin\n federations = *\n"
    " may = create destroy join acquire save restore manage watch invite chair\n"
    " publish = *\n subscribe = *\n"
    "[role Pilot]\n users = pilot\n federations = stag*\n may = join, acquire\n"
    " publish = Vehicle.Aircraft:position, Signal.Alarm\n subscribe = Vehicle:position\n"
    "[role Observer]\n users = observer\n federations = staged\n may = join watch\n"
    " subscribe = HLAobjectRoot.Vehicle.Aircraft Signal HLAmanager.HLAfederation\n"
    " publish = HLAmanager\n"
    "[role Guest]\n anonymous = yes\n federations = staged\n may = join\n"
    "[role Elsewhere]\n users = *\n federations = other\n may = join destroy watch\n"
    " publish = *\n subscribe = *\n";

static const char *const identities[] = {"admin", "pilot", "observer", NULL, "stranger"};
enum { ADMIN = 1, PILOT = 2, OBSERVER = 4, GUEST = 8, ROLES = COUNT_OF(identities) };

static const char *who;
static plenum_object aircraft;

static plenum_status visit(const char *federation, enum message_type type) {
  return send_raw(call_as(who, ADMIT_VISITOR, federation), (struct message){.type = type});
}

static plenum_status dial(struct invitation invitation) {
  struct connection *caller = connection_new(stage.network);
  caller->is_stalled = true;
  invitation.identity = who;
  return connection_dial(caller, invitation);
}

static plenum_status create(struct connection *member) {
  (void)member;
  return visit("new", MESSAGE_CREATE);
}

static plenum_status create_by_factory(struct connection *member) {
  (void)member;
  return dial((struct invitation){ADMIT_CHAIR, .federation = "new"});
}

static plenum_status destroy(struct connection *member) {
  (void)member;
  return visit("stagnant", MESSAGE_DESTROY);
}

static plenum_status join_on_channel(struct connection *member) {
  (void)member;
  return send_raw(call_as(who, ADMIT_JOINER, FEDERATION), (struct message){.type = MESSAGE_JOIN});
}

static plenum_status join_in_a_seat(struct connection *member) {
  (void)member;
  return dial((struct invitation){ADMIT_MEMBER, FEDERATION, "seated", "Aircraft", "altitude",
                                  .role = LISTENER});
}

static plenum_status describe(struct connection *member) {
  (void)member;
  return visit(FEDERATION, MESSAGE_DESCRIBE);
}

static plenum_status read_roster(struct connection *member) {
  (void)member;
  json_t *roster = NULL;
  TRY(focus_describe(stage.network->focus, &(struct principal){who, NULL}, FEDERATION, &roster));
  json_decref(roster);
  return PLENUM_OK;
}

static plenum_status invite(struct connection *member) {
  (void)member;
  return focus_check_may_invite(stage.network->focus, &(struct principal){who, NULL}, FEDERATION);
}

static plenum_status remove_owner(struct connection *member) {
  (void)member;
  return focus_remove_federate(stage.network->focus, &(struct principal){who, NULL}, FEDERATION,
                               "admin");
}

static plenum_status about_aircraft(struct connection *member, enum message_type type,
                                    plenum_attribute attribute) {
  return send_raw(member, (struct message){type, .object = aircraft, .class = stage.aircraft,
                                           .handles = one_handle(attribute)});
}

static plenum_status acquire(struct connection *member) {
  declare_raw(member, PUBLISHING, "Aircraft", "position");
  take_audit();
  return about_aircraft(member, MESSAGE_FLOOR_REQUEST, stage.position);
}

static plenum_status seize(struct connection *member) {
  declare_raw(member, PUBLISHING, "Aircraft", "position");
  take_audit();
  return about_aircraft(member, MESSAGE_FLOOR_ASSIGN, stage.position);
}

static plenum_status query_speed(struct connection *member) {
  return about_aircraft(member, MESSAGE_FLOOR_QUERY, stage.speed);
}

static plenum_status ask_for_values(struct connection *member) {
  return about_aircraft(member, MESSAGE_REQUEST_UPDATE, stage.position);
}

static plenum_status ask_all_vehicles(struct connection *member) {
  return send_raw(member, (struct message){MESSAGE_REQUEST_UPDATE, .class = stage.vehicle,
                                           .handles = one_handle(stage.position)});
}

static plenum_status save(struct connection *member) {
  return send_raw(member, (struct message){MESSAGE_REQUEST_SAVE, .name = "label"});
}

static plenum_status restore(struct connection *member) {
  return send_raw(member, (struct message){MESSAGE_REQUEST_RESTORE, .name = "label"});
}

#define DECLARES(direction_, class_, attribute_)                                                   \
  .direction = (direction_), .class = (class_), .attribute = (attribute_)

static const struct operation {
  unsigned allowed;
  bool is_of_outsiders;
  plenum_status (*attempt)(struct connection *member);
  enum direction direction;
  const char *class, *attribute;
} operations[] = {
    {ADMIN, true, .attempt = create},
    {ADMIN, true, .attempt = create_by_factory},
    {ADMIN, true, .attempt = destroy},
    {ADMIN | PILOT | OBSERVER | GUEST, true, .attempt = join_on_channel},
    {ADMIN | OBSERVER, true, .attempt = join_in_a_seat},
    {ADMIN | OBSERVER, true, .attempt = describe},
    {ADMIN | OBSERVER, true, .attempt = read_roster},
    {ADMIN, true, .attempt = invite},
    {ADMIN, true, .attempt = remove_owner},
    {ADMIN | PILOT, .attempt = acquire},
    {0, .attempt = seize},
    {ADMIN | OBSERVER, .attempt = query_speed},
    {ADMIN | PILOT | OBSERVER, .attempt = ask_for_values},
    {ADMIN | PILOT, .attempt = ask_all_vehicles},
    {ADMIN, .attempt = save},
    {ADMIN, .attempt = restore},
    {ADMIN | PILOT, DECLARES(PUBLISHING, "Aircraft", "position")},
    {ADMIN | PILOT, DECLARES(PUBLISHING, "Aircraft", "HLAprivilegeToDeleteObject")},
    {ADMIN, DECLARES(PUBLISHING, "Aircraft", "speed")},
    {ADMIN, DECLARES(PUBLISHING, "Vehicle", "position")},
    {ADMIN | PILOT, DECLARES(PUBLISHING, "Alarm", NULL)},
    {ADMIN, DECLARES(PUBLISHING, "Signal", NULL)},
    {ADMIN | PILOT, DECLARES(SUBSCRIBING, "Ship", "position")},
    {ADMIN | OBSERVER, DECLARES(SUBSCRIBING, "Aircraft", "speed")},
    {ADMIN, DECLARES(SUBSCRIBING, "Vehicle", "speed")},
    {ADMIN, DECLARES(SUBSCRIBING, "HLAobjectRoot", "HLAprivilegeToDeleteObject")},
    {ADMIN | OBSERVER, DECLARES(SUBSCRIBING, "Alarm", NULL)},
    {ADMIN, DECLARES(SUBSCRIBING, "HLAinteractionRoot", NULL)},
    {ADMIN | OBSERVER, DECLARES(SUBSCRIBING, "HLAmanager.HLAfederation", "HLAfederationName")},
    {ADMIN, DECLARES(SUBSCRIBING, "HLAreportServiceInvocation", NULL)},
    {ADMIN | OBSERVER, DECLARES(PUBLISHING, "HLArequestPublications", NULL)},
    {ADMIN, DECLARES(PUBLISHING, "HLAresignFederationExecution", NULL)},
    {ADMIN, DECLARES(PUBLISHING, "HLAmodifyAttributeState", NULL)},
    {ADMIN, DECLARES(PUBLISHING, "HLAreportFederateLost", NULL)},
};

static void try_as(const struct operation *operation, size_t role) {
  who = identities[role];
  struct connection *member = call_as(who, ADMIT_MEMBER, FEDERATION);
  bool is_allowed = operation->allowed >> role & 1;
  if (!member->guest && !operation->is_of_outsiders) {
    ck_assert_str_eq(who, "stranger");
    return;
  }
  take_audit();
  plenum_status status = operation->attempt ? operation->attempt(member)
                                            : declare_raw(member, operation->direction,
                                                          operation->class, operation->attribute);
  ck_assert_msg(status == (is_allowed ? PLENUM_OK : PLENUM_UNAUTHORIZED), "%s got %s: %s",
                who ?: "nobody", plenum_status_name(status), plenum_last_error());
  const char *audit = take_audit();
  ck_assert(is_allowed ? !*audit : text_starts_with(audit, who ?: "anonymous"));
  ck_assert_ptr_eq(strchr(audit, '\n'), strrchr(audit, '\n'));
  if (member->guest && !guest_fault(member->guest))
    connection_hang_up(member);
}

TEST(each_operation_is_allowed_to_its_roles_and_audited_for_the_rest,
     .rows = COUNT_OF(operations)) {
  begin_scene();
  assert_ok(create_base_federation(stage.network, "stagnant"));
  enforce(policy);
  struct connection *owner = join_as_user("admin");
  assert_ok(federate_publish(owner->federate, stage.aircraft, &stage.position, 1));
  assert_ok(federate_register(owner->federate, stage.aircraft, NULL, &aircraft));
  network_settle(stage.network);
  /* The administrator goes last, since what it does changes the scene. */
  for (size_t role = ROLES; role--;)
    try_as(&operations[_i], role);
  end_scene();
}
