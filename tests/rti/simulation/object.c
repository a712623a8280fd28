/* Registering and deleting objects, and asking for their values. */
#include "rti/simulation/simulation.h"

/* With few objects, federates meet over the same ones. */
enum { CROWD = 6 };

static void bring_into_being(struct call *call) {
  struct model_object *object = call->object;
  object->state = OBJECT_EXISTS;
  EACH_BIT (row, call->members)
    object->floors[row].holder = call->actor;
  if (object->name == NO_NAME)
    return;
  struct model_name *name = &call->simulation->federation.names[object->name];
  require(call->simulation, !name->bearer, "two objects are named \"%s\"", names[object->name]);
  name->bearer = object;
  name->was_borne = true;
}

static bool is_crowded(const struct model_federation *federation) {
  size_t count = 0;
  ARRAY_EACH (object, &federation->objects)
    count += (*object)->state != OBJECT_GONE;
  return count >= CROWD;
}

static unsigned pick_object_name(struct call *call) {
  bits reserved = reserved_names(call->actor);
  unsigned name = pick(call, NAME_COUNT);
  while (reserved && !(reserved & BIT(name)) && !chance(call, 20))
    name = pick(call, NAME_COUNT);
  if (reserved ? chance(call, 4) : !chance(call, 10))
    return NO_NAME;
  call->names = BIT(name);
  refuse_if(call, !(reserved & BIT(name)), PLENUM_OBJECT_INSTANCE_NAME_NOT_RESERVED);
  refuse_if(call, call->actor->joined.bearers[name], PLENUM_OBJECT_INSTANCE_NAME_IN_USE);
  return name;
}

static void register_object(struct call *call) {
  struct model_federation *federation = &call->simulation->federation;
  struct actor *actor = call->actor;
  pick_class(call, OBJECT_CLASSES);
  call->members = actor->joined.published[OBJECT_CLASSES][call->class];
  refuse_if(call, !call->members, PLENUM_OBJECT_CLASS_NOT_PUBLISHED);
  unsigned name = pick_object_name(call);
  plenum_object handle = 0;
  if ((!call->refusal_count && is_crowded(federation)) ||
      !succeeded(call, federate_register(call->federate, class_handle(call, OBJECT_CLASSES),
                                         name == NO_NAME ? NULL : names[name], &handle)))
    return;
  require(call->simulation, handle && !id_map_get(&federation->all_objects, handle),
          "the handle %ju is not a fresh one", (uintmax_t)handle);
  trace(call->simulation, "  it is object %ju", (uintmax_t)handle);

  call->object = NEW(struct model_object);
  *call->object =
      (struct model_object){handle, call->class, name, .registrant = actor->joined.handle};
  id_map_put(&federation->all_objects, handle, call->object);
  array_push(&federation->objects, call->object);
  come_to_know(actor, call->object, call->class);
  caller_view(call)->owned = call->members;
  take_effect_later(call, bring_into_being);
}

static void end_object(struct model_object *object, struct actor *by, uint32_t tag) {
  object->state = OBJECT_GONE;
  if (object->name != NO_NAME)
    by->simulation->federation.names[object->name].bearer = NULL;
  EACH_MEMBER (member, by->simulation)
    if (member != by && view_of(member, object)->was_ever_introduced)
      foretell(member, (struct news){MESSAGE_DELETE, .object = object,
                                     .federate = by->joined.handle, .tag = tag});
}

static void end_as_asked(struct call *call) {
  require(call->simulation, call->object->floors[PRIVILEGE_ROW].holder == call->actor,
          "an object is deleted by a federate that does not hold the privilege");
  end_object(call->object, call->actor, call->tag);
}

static void see_it_go(struct actor *actor, struct model_object *object) {
  cease_to_know(view_of(actor, object));
  if (object->name != NO_NAME && actor->joined.bearers[object->name] == object)
    actor->joined.bearers[object->name] = NULL;
}

static bits held_privilege(const struct actor *actor, struct model_object *object) {
  return view_of(actor, object)->owned & PRIVILEGE;
}

static void delete_object(struct call *call) {
  pick_object(call, held_privilege);
  refuse_if(call, !(caller_view(call)->owned & PRIVILEGE), PLENUM_DELETE_PRIVILEGE_NOT_HELD);
  if (!succeeded(call, federate_delete(call->federate, object_handle(call), tag_of(call))))
    return;
  see_it_go(call->actor, call->object);
  caller_view(call)->has_deleted = true;
  take_effect_later(call, end_as_asked);
}

/* The focus does not keep track of who knows what, so any who might are told. */
static bool may_hear_of_deletion(struct actor *to, const struct news *news) {
  bool might_know = view_of(to, news->object)->has_deleted;
  EACH_ANCESTOR (class, hierarchy(to, OBJECT_CLASSES), news->object->class)
    might_know |= (to->joined.ever_subscribed & BIT(class)) != 0;
  return might_know && news->object->state == OBJECT_GONE;
}

static bool take_removal(struct actor *actor, struct news *news) {
  bool was_known = view_of(actor, news->object)->is_known;
  see_it_go(actor, news->object);
  return was_known;
}

static void leave_objects(struct actor *actor, plenum_resign_action action) {
  bool deletes = action == PLENUM_DELETE_OBJECTS || action == PLENUM_DELETE_THEN_DIVEST ||
                 action == PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST;
  ARRAY_EACH (each, &actor->simulation->federation.objects) {
    struct model_object *object = *each;
    if (object->state == OBJECT_ON_ITS_WAY && object->registrant == actor->joined.handle)
      object->state = OBJECT_GONE;
    if (object->state == OBJECT_EXISTS && deletes && object->floors[PRIVILEGE_ROW].holder == actor)
      end_object(object, actor, 0);
  }
}

static void ask_holders(const struct call *call, struct model_object *object) {
  EACH_BIT (row, object->state == OBJECT_EXISTS ? call->members : 0) {
    struct actor *holder = object->floors[row].holder;
    if (holder && holder != call->actor)
      foretell(holder, (struct news){MESSAGE_PROVIDE_UPDATE, .object = object, .members = BIT(row),
                                     .tag = call->tag});
  }
}

static void ask_about_object(struct call *call) {
  ask_holders(call, call->object);
}

static void ask_about_class(struct call *call) {
  ARRAY_EACH (object, &call->simulation->federation.objects)
    if (is_a(hierarchy(call->actor, OBJECT_CLASSES), (*object)->class, call->class))
      ask_holders(call, *object);
}

static void request_update(struct call *call) {
  struct selection selection = pick_selection(call, known_attributes);
  call->effect = ask_about_object;
  succeeded(call, federate_request_update(call->federate, &selection));
}

static void request_class_update(struct call *call) {
  pick_class(call, OBJECT_CLASSES);
  pick_members(call, OBJECT_CLASSES, 0);
  call->effect = ask_about_class;
  succeeded(call, federate_request_class_update(call->federate, class_handle(call, OBJECT_CLASSES),
                                                call->handles, list_handles(call, OBJECT_CLASSES),
                                                tag_of(call)));
}

static bool take_request_for_values(struct actor *actor, struct news *news) {
  return news->members &= view_of(actor, news->object)->owned;
}

/* By now the discovery group has seen that nobody knows them. */
static void retire_objects(struct simulation *simulation) {
  struct model_federation *federation = &simulation->federation;
  for (size_t i = federation->objects.count; i--;)
    if (federation->objects.items[i]->state == OBJECT_GONE)
      array_remove(&federation->objects, i);
}

static const struct move moves[] = {
    {"register", register_object, 24, MEMBERS,
     REFUSALS(PLENUM_OBJECT_CLASS_NOT_DEFINED, PLENUM_OBJECT_CLASS_NOT_PUBLISHED,
              PLENUM_OBJECT_INSTANCE_NAME_NOT_RESERVED, PLENUM_OBJECT_INSTANCE_NAME_IN_USE)},
    {"delete", delete_object, 10, MEMBERS,
     REFUSALS(PLENUM_OBJECT_INSTANCE_NOT_KNOWN, PLENUM_DELETE_PRIVILEGE_NOT_HELD)},
    {"request an update", request_update, 5, MEMBERS, REFUSALS(BAD_SELECTION)},
    {"request a class's update", request_class_update, 3, MEMBERS,
     REFUSALS(PLENUM_OBJECT_CLASS_NOT_DEFINED, PLENUM_ATTRIBUTE_NOT_DEFINED)},
    {0}};

static const struct message_rule rules[] = {
    {MESSAGE_DELETE, PLENUM_EVENT_REMOVE, may_hear_of_deletion, .take = take_removal},
    {MESSAGE_PROVIDE_UPDATE, PLENUM_EVENT_PROVIDE_UPDATE, .take = take_request_for_values},
    {0}};

const struct service_group object_group = {
    .moves = moves, .rules = rules, .on_leave = leave_objects, .check_when_quiet = retire_objects};
