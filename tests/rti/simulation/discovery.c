/* Who can discover an object, who knows it, and forgetting it. */
#include "rti/simulation/simulation.h"

static unsigned candidate_class(const struct actor *actor, const struct model_object *object) {
  return nearest_subscribed(hierarchy(actor, OBJECT_CLASSES),
                            actor->joined.subscribed[OBJECT_CLASSES], object->class);
}

/* Another federate owns an attribute that is subscribed at the nearest subscribed class, or has
 * left one on offer. */
static bool is_discoverable(const struct actor *actor, const struct model_object *object) {
  unsigned class = object->state == OBJECT_EXISTS ? candidate_class(actor, object) : NO_CLASS;
  EACH_BIT (row, class == NO_CLASS ? 0 : actor->joined.subscribed[OBJECT_CLASSES][class]) {
    const struct model_floor *floor = &object->floors[row];
    if (floor->holder ? floor->holder != actor
                      : floor->offered_by && floor->offered_by != actor->joined.handle)
      return true;
  }
  return false;
}

static bool note_introduction(struct actor *to, const struct news *news) {
  struct model_object *object = news->object;
  view_of(to, object)->is_introduced = view_of(to, object)->was_ever_introduced = true;
  return is_discoverable(to, object) && news->class == object->class &&
         news->federate == object->registrant &&
         news->names == (object->name == NO_NAME ? 0 : BIT(object->name));
}

void come_to_know(struct actor *actor, struct model_object *object, unsigned class) {
  view_of(actor, object)->is_known = view_of(actor, object)->was_ever_introduced = true;
  view_of(actor, object)->class = class;
  if (object->name != NO_NAME && !actor->joined.bearers[object->name])
    actor->joined.bearers[object->name] = object;
}

static bool discover(struct actor *actor, struct news *news) {
  const struct object_view *view = view_of(actor, news->object);
  news->class = candidate_class(actor, news->object);
  if (view->is_known || view->has_deleted || news->class == NO_CLASS)
    return false;
  come_to_know(actor, news->object, news->class);
  return true;
}

void cease_to_know(struct object_view *view) {
  *view = (struct object_view){.has_deleted = view->has_deleted,
                               .was_ever_introduced = view->was_ever_introduced,
                               .is_introduced = view->is_introduced,
                               .unheard_offers = ~(bits)0};
}

static void forget(struct call *call) {
  cease_to_know(caller_view(call));
  caller_view(call)->is_introduced = false;
}

static void delete_locally(struct call *call) {
  pick_object(call, known_attributes);
  refuse_if(call, caller_view(call)->owned, PLENUM_FEDERATE_OWNS_ATTRIBUTES);
  refuse_if(call, caller_view(call)->asking, PLENUM_OWNERSHIP_ACQUISITION_PENDING);
  call->effect = forget;
  succeeded(call, federate_local_delete(call->federate, object_handle(call)));
}

/* An introduction leaves the focus at once, and so comes before any update that follows. */
static void check_introductions(struct simulation *simulation) {
  ARRAY_EACH (object, &simulation->federation.objects)
    EACH_MEMBER (member, simulation) {
      struct object_view *view = view_of(member, *object);
      if (view->is_known && !view->is_introduced)
        continue;
      bool discoverable = is_discoverable(member, *object);
      require(simulation, !discoverable || view->is_introduced || view->has_deleted,
              "object %ju was not introduced to %u", (uintmax_t)(*object)->handle, member->index);
      view->is_introduced = discoverable && view->is_introduced;
    }
}

static void check_knowledge(struct actor *member, struct model_object *object) {
  struct simulation *simulation = member->simulation;
  const struct object_view *view = view_of(member, object);
  plenum_object_class class = 0;
  bool is_known =
      federate_known_class(member->connection->federate, object->handle, &class) == PLENUM_OK;
  require(simulation, is_known == view->is_known, "%u is wrong about knowing object %ju",
          member->index, (uintmax_t)object->handle);
  require(simulation, is_known || !is_discoverable(member, object),
          "%u has not discovered object %ju", member->index, (uintmax_t)object->handle);
  require(simulation, !is_known || object->state == OBJECT_EXISTS,
          "%u still knows object %ju, which has gone", member->index, (uintmax_t)object->handle);
}

static void check_all_knowledge(struct simulation *simulation) {
  ARRAY_EACH (object, &simulation->federation.objects)
    EACH_MEMBER (member, simulation)
      check_knowledge(member, *object);
}

static const struct move moves[] = {
    {"delete locally", delete_locally, 12, MEMBERS,
     REFUSALS(PLENUM_OBJECT_INSTANCE_NOT_KNOWN, PLENUM_FEDERATE_OWNS_ATTRIBUTES,
              PLENUM_OWNERSHIP_ACQUISITION_PENDING)},
    {0}};

static const struct message_rule rules[] = {
    {MESSAGE_REGISTER, PLENUM_EVENT_DISCOVER, note_introduction, .take = discover}, {0}};

const struct service_group discovery_group = {.moves = moves,
                                              .rules = rules,
                                              .check_always = check_introductions,
                                              .check_when_quiet = check_all_knowledge};
