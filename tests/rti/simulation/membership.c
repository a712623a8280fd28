/* Creating, destroying and listing the federation; joining it, resigning and being lost. */
#include <stdio.h>

#include "base/text.h"
#include "rti/simulation/simulation.h"

void forget_federation(struct simulation *simulation) {
  struct model_federation *federation = &simulation->federation;
  ID_MAP_EACH (entry, &federation->all_objects) {
    struct model_object *object = entry->value;
    free_lines(object);
    free(object);
  }
  for (unsigned label = 0; label < NAME_COUNT; label++)
    free_keepsake(&federation->keepsakes[label]);
  id_map_free(&federation->all_objects);
  array_free(&federation->objects);
  array_free(&federation->handles);
  *federation = (struct model_federation){
      .hierarchies = {hierarchy_of_kind(OBJECT_CLASSES), hierarchy_of_kind(INTERACTION_CLASSES)}};
}

static struct uplink *visit(const struct call *call) {
  return network_visit(call->simulation->network, FEDERATION);
}

static void create(struct call *call) {
  struct model_federation *federation = &call->simulation->federation;
  plenum_module base = test_module(BASE_MODULE);
  bool names_unknown_time = chance(call, 10);
  refuse_if(call, federation->exists, PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS);
  refuse_if(call, names_unknown_time, PLENUM_COULD_NOT_CREATE_LOGICAL_TIME_FACTORY);
  if (!succeeded(call, federate_create_federation(visit(call), &base, 1, NULL,
                                                  names_unknown_time ? "Sundial" : NULL)))
    return;
  federation->exists = true;
  federation->modules = BIT(BASE_MODULE);
}

static void destroy(struct call *call) {
  bool has_members = false;
  EACH_MEMBER (member, call->simulation)
    has_members = true;
  refuse_if(call, has_members, PLENUM_FEDERATES_CURRENTLY_JOINED);
  refuse_if(call, !call->simulation->federation.exists, PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST);
  if (!succeeded(call, federate_destroy_federation(visit(call))))
    return;
  forget_federation(call->simulation);
  /* The model has forgotten the saves, so they are cut short and must be refused. */
  ARRAY_EACH (save, &call->simulation->network->saves)
    save->bytes.size /= 2;
}

static void list(struct call *call) {
  struct news listing = {MESSAGE_FEDERATIONS, .members = call->simulation->federation.exists};
  if (succeeded(call, federate_list_federations(call->federate, visit(call))))
    array_push(&call->actor->arrived, listing);
}

/* The call's members are the modules that it brings. */
static void admit(struct call *call) {
  struct model_federation *federation = &call->simulation->federation;
  if (refuse_during_attempt(call))
    return;
  if (call->members & ~federation->modules) {
    federation->modules |= call->members;
    federation->editions[++federation->edition] = federation->modules;
    EACH_MEMBER (member, call->simulation)
      foretell(member, (struct news){.type = MESSAGE_MODEL});
  }
  call->actor->joined = (struct actor_membership){.is_member = true,
                                                  .directive = PLENUM_NO_ACTION,
                                                  .modules = federation->modules,
                                                  .edition = federation->edition};
  EACH_GROUP (group)
    if ((*group)->on_join)
      (*group)->on_join(call->actor);
}

static bool learn_handle(struct actor *to, const struct news *news) {
  bool is_first = to->joined.is_member && !to->joined.handle;
  to->joined.handle = news->federate;
  return is_first && id_set_add(&to->simulation->federation.handles, news->federate);
}

/* Each model that reaches a federate is one that a join made, and those come in order. */
static bool take_model(struct actor *actor, struct news *news) {
  (void)news;
  struct model_federation *federation = &actor->simulation->federation;
  actor->joined.modules = federation->editions[++actor->joined.edition];
  return true;
}

static bool name_is_taken(struct simulation *simulation, const char *name,
                          const struct actor *asker) {
  EACH_MEMBER (member, simulation)
    if (name && member != asker && text_equal(member->joined.name, name))
      return true;
  return false;
}

static size_t pick_modules(struct call *call, plenum_module *modules) {
  static const unsigned rarity[] = {[BASE_MODULE] = 12,
                                    [MORE_CLASSES_MODULE] = 5,
                                    [MORE_MEMBERS_MODULE] = 7,
                                    [CONFLICTING_MODULE] = 30,
                                    [BROKEN_MODULE] = 30};
  size_t count = 0;
  for (enum test_module module = 0; module < COUNT_OF(rarity); module++)
    if (chance(call, rarity[module])) {
      call->members |= BIT(module);
      modules[count++] = test_module(module);
    }
  refuse_if(call, call->members & BIT(CONFLICTING_MODULE), PLENUM_INCONSISTENT_FDD);
  refuse_if(call, call->members & BIT(BROKEN_MODULE), PLENUM_ERROR_READING_FDD);
  return count;
}

static void settle_in(struct call *call, const char *wish) {
  struct actor *actor = call->actor;
  char *name = NULL;
  call->effect = change_nothing;
  call->took_effect = false;
  require(call->simulation,
          federate_federate_name(call->federate, actor->joined.handle, &name) == PLENUM_OK &&
              (wish ? text_equal(name, wish) : !name_is_taken(call->simulation, name, actor)),
          "the federate did not get the name that it asked for, or a free one");
  snprintf(actor->joined.name, sizeof actor->joined.name, "%s", name);
  free(name);
  for (enum class_kind kind = OBJECT_CLASSES; kind <= INTERACTION_CLASSES; kind++)
    require(call->simulation,
            learn_handles(hierarchy(actor, kind), kind, federate_fom(call->federate),
                          actor->joined.modules),
            "a class or member is missing, or its handle has changed");
}

/* Each actor has a type of its own. */
static plenum_status dial_and_join(struct call *call, const char *name,
                                   const plenum_module *modules, size_t count) {
  struct connection *connection = call->actor->connection;
  TRY(federate_check_may_join(call->federate));
  TRY(connection_dial(connection,
                      (struct invitation){.admission = ADMIT_JOINER, .federation = FEDERATION}));
  plenum_status status = federate_join(call->federate, &connection->uplink, name,
                                       names[call->actor->index], modules, count, NULL);
  if (status != PLENUM_OK)
    connection_hang_up(connection);
  return status;
}

static void join(struct call *call) {
  struct actor *actor = call->actor;
  plenum_module modules[BROKEN_MODULE + 1];
  size_t count = pick_modules(call, modules);
  const char *name = chance(call, 4) ? NULL : names[pick(call, NAME_COUNT)];
  refuse_if(call, actor->joined.is_member, PLENUM_FEDERATE_ALREADY_EXECUTION_MEMBER);
  refuse_if(call, !call->simulation->federation.exists, PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST);
  refuse_if(call, name_is_taken(call->simulation, name, NULL), PLENUM_FEDERATE_NAME_ALREADY_IN_USE);
  if (call->refusal_count)
    refuse_during_attempt(call);
  call->effect = admit;
  if (succeeded(call, dial_and_join(call, name, modules, count)))
    settle_in(call, name);
}

static void depart(struct actor *actor, plenum_resign_action action) {
  actor->joined.is_member = false;
  EACH_GROUP (group)
    if ((*group)->on_leave)
      (*group)->on_leave(actor, action);
}

static void depart_as_asked(struct call *call) {
  depart(call->actor, call->code);
}

static void hang_up(struct actor *actor) {
  connection_hang_up(actor->connection);
  actor->underway.count = actor->posted.count = actor->arrived.count = 0;
  actor->joined = (struct actor_membership){0};
  ARRAY_EACH (object, &actor->simulation->federation.objects)
    *view_of(actor, *object) = (struct object_view){0};
  require(actor->simulation, !federate_is_joined(actor->connection->federate),
          "the federate thinks that it is still joined");
}

static void refuse_what_is_left(struct call *call) {
  bool cancels = call->code == PLENUM_CANCEL_ACQUISITIONS ||
                 call->code == PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST;
  bool divests = call->code == PLENUM_DIVEST_ATTRIBUTES ||
                 call->code == PLENUM_DELETE_THEN_DIVEST ||
                 call->code == PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST;
  bits owned = 0, asking = 0;
  ARRAY_EACH (object, &call->simulation->federation.objects) {
    const struct object_view *view = view_of(call->actor, *object);
    asking |= view->asking;
    if (call->code != PLENUM_DELETE_OBJECTS || !(view->owned & PRIVILEGE))
      owned |= view->owned;
  }
  refuse_if(call, asking && !cancels, PLENUM_OWNERSHIP_ACQUISITION_PENDING);
  refuse_if(call, owned && !divests, PLENUM_FEDERATE_OWNS_ATTRIBUTES);
}

/* The model goes back to a save before the federate's half has heard that it is restored. */
static bool may_be_behind(const struct actor *actor) {
  return actor->joined.part.kind == RESTORING && actor->joined.part.stage == PLENUM_STAGE_WAITING;
}

static void resign(struct call *call) {
  if (may_be_behind(call->actor))
    return;
  pick_resign_action(call);
  refuse_what_is_left(call);
  call->effect = depart_as_asked;
  if (succeeded(call, federate_resign(call->federate, call->code)))
    hang_up(call->actor);
}

static void walk_out(struct call *call) {
  call->code = call->actor->joined.directive;
  call->effect = depart_as_asked;
  if (succeeded(call, federate_walk_out(call->federate)))
    hang_up(call->actor);
}

/* What has reached the federate is still given to it. Some of what it sent may yet arrive. */
static void be_lost(struct call *call) {
  struct actor *actor = call->actor;
  federate_lose_connection(call->federate, "the line was cut");
  array_push(&actor->arrived,
             (struct news){MESSAGE_GOODBYE, .code = PLENUM_REASON_CONNECTION_FAULT});
  while (take_event(actor))
    continue;
  while (chance(call, 2))
    connection_step_up(actor->connection);
  depart(actor, actor->joined.directive);
  hang_up(actor);
  succeeded(call, PLENUM_OK);
}

static void leave_abruptly(struct call *call) {
  (chance(call, 3) && !may_be_behind(call->actor) ? walk_out : be_lost)(call);
}

static const struct move moves[] = {
    {"create", create, 10, MOSTLY_OUTSIDERS,
     REFUSALS(PLENUM_FEDERATION_EXECUTION_ALREADY_EXISTS,
              PLENUM_COULD_NOT_CREATE_LOGICAL_TIME_FACTORY)},
    {"destroy", destroy, 3, MOSTLY_OUTSIDERS,
     REFUSALS(PLENUM_FEDERATES_CURRENTLY_JOINED, PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST)},
    {"list", list, 1, ANYONE, {0}},
    {"join", join, 24, MOSTLY_OUTSIDERS,
     REFUSALS(PLENUM_FEDERATE_ALREADY_EXECUTION_MEMBER, PLENUM_FEDERATION_EXECUTION_DOES_NOT_EXIST,
              PLENUM_FEDERATE_NAME_ALREADY_IN_USE, PLENUM_INCONSISTENT_FDD,
              PLENUM_ERROR_READING_FDD, PLENUM_SAVE_IN_PROGRESS, PLENUM_RESTORE_IN_PROGRESS)},
    {"resign", resign, 2, ALL_MEMBERS,
     REFUSALS(PLENUM_INVALID_RESIGN_ACTION, PLENUM_OWNERSHIP_ACQUISITION_PENDING,
              PLENUM_FEDERATE_OWNS_ATTRIBUTES)},
    {"walk out or be lost", leave_abruptly, 1, ALL_MEMBERS, {0}},
    {0}};

static const struct message_rule rules[] = {
    {MESSAGE_JOINED, .is_warranted = learn_handle},
    {MESSAGE_MODEL, .take = take_model},
    {MESSAGE_FEDERATIONS, .kind = PLENUM_EVENT_FEDERATIONS_LISTED, .is_given_in_a_pause = true},
    {MESSAGE_GOODBYE, .kind = PLENUM_EVENT_CONNECTION_LOST, .is_given_in_a_pause = true},
    {0}};

const struct service_group membership_group = {.moves = moves, .rules = rules};
