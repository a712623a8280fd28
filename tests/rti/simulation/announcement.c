/* Updates and interactions. */
#include "rti/simulation/simulation.h"

static size_t list_values(struct call *call, enum class_kind kind, plenum_value *values) {
  static const char too_much[UPDATE_LIMIT + 1];
  size_t count = list_handles(call, kind);
  for (size_t i = 0; i < count; i++)
    values[i] = (plenum_value){call->handles[i], value_for(call->tag, call->handles[i])};
  if (refuse_if(call, count && chance(call, 100), PLENUM_LIMIT_EXCEEDED))
    values[0].bytes = (plenum_bytes){too_much, sizeof too_much};
  return count;
}

static void spread_update(struct call *call) {
  const struct hierarchy *classes = hierarchy(call->actor, OBJECT_CLASSES);
  struct model_object *object = call->object;
  if (object->state != OBJECT_EXISTS)
    return;
  struct news update = {MESSAGE_UPDATE, .object = object, .federate = call->actor->joined.handle,
                        .tag = call->tag, .is_best_effort = true};
  EACH_BIT (row, call->members) {
    require(call->simulation, object->floors[row].holder == call->actor,
            "an attribute is updated by a federate that does not hold it");
    update.is_best_effort &= classes->members[row].is_best_effort;
  }
  EACH_MEMBER (member, call->simulation) {
    update.members = call->members &
                     inherited(classes, member->joined.subscribed[OBJECT_CLASSES], object->class);
    if (update.members && member != call->actor)
      foretell(member, update);
  }
}

static void update(struct call *call) {
  plenum_value values[MEMBER_ROWS];
  plenum_object object = pick_selection(call, owned_attributes).object;
  refuse_if(call, call->members & ~caller_view(call)->owned, PLENUM_ATTRIBUTE_NOT_OWNED);
  size_t count = list_values(call, OBJECT_CLASSES, values);
  if (succeeded(call, federate_update(call->federate, object, values, count, tag_of(call))))
    take_effect_later(call, spread_update);
}

static bool reflect(struct actor *actor, struct news *news) {
  const struct object_view *view = view_of(actor, news->object);
  news->members &= actor->joined.subscribed[OBJECT_CLASSES][view->class];
  return view->is_known && news->members;
}

/* Cuts an interaction down to the nearest subscribed class, and returns that. */
static unsigned promote(const struct actor *actor, struct news *news) {
  const struct hierarchy *classes = hierarchy(actor, INTERACTION_CLASSES);
  unsigned class =
      nearest_subscribed(classes, actor->joined.subscribed[INTERACTION_CLASSES], news->class);
  news->members &= members_of(classes, class, actor->simulation->federation.modules);
  return class;
}

static void spread_interaction(struct call *call) {
  const struct schema_row *class =
      &hierarchy(call->actor, INTERACTION_CLASSES)->classes[call->class];
  EACH_MEMBER (member, call->simulation) {
    struct news interaction = {MESSAGE_INTERACTION,      .class = call->class,
                               .members = call->members, .federate = call->actor->joined.handle,
                               .tag = call->tag,         .is_best_effort = class->is_best_effort};
    if (member != call->actor && promote(member, &interaction) != NO_CLASS)
      foretell(member, interaction);
  }
}

static void send_interaction(struct call *call) {
  plenum_value values[MEMBER_ROWS];
  pick_class(call, INTERACTION_CLASSES);
  pick_members(call, INTERACTION_CLASSES, 0);
  refuse_if(call, !call->actor->joined.published[INTERACTION_CLASSES][call->class],
            PLENUM_INTERACTION_CLASS_NOT_PUBLISHED);
  size_t count = list_values(call, INTERACTION_CLASSES, values);
  if (succeeded(call, federate_send(call->federate, class_handle(call, INTERACTION_CLASSES), values,
                                    count, tag_of(call))))
    take_effect_later(call, spread_interaction);
}

static bool receive(struct actor *actor, struct news *news) {
  news->class = promote(actor, news);
  return news->class != NO_CLASS;
}

static const struct move moves[] = {
    {"update", update, 50, MEMBERS,
     REFUSALS(BAD_SELECTION, PLENUM_ATTRIBUTE_NOT_OWNED, PLENUM_LIMIT_EXCEEDED)},
    {"send", send_interaction, 20, MEMBERS,
     REFUSALS(PLENUM_INTERACTION_CLASS_NOT_DEFINED, PLENUM_INTERACTION_PARAMETER_NOT_DEFINED,
              PLENUM_INTERACTION_CLASS_NOT_PUBLISHED, PLENUM_LIMIT_EXCEEDED)},
    {0}};

static const struct message_rule rules[] = {
    {MESSAGE_UPDATE, PLENUM_EVENT_REFLECT, .take = reflect},
    {MESSAGE_INTERACTION, PLENUM_EVENT_RECEIVE, .take = receive},
    {0}};

const struct service_group announcement_group = {.moves = moves, .rules = rules};
