/* Taking events, and what each player believes after them. */
#include "rti/region_simulation/world.h"

#include "base/text.h"

static bits attributes_of(const struct world *world, const plenum_event *event) {
  bits listed = 0;
  for (size_t i = 0; i < event->value_count; i++)
    listed |= BIT(row_of(world, world->attribute_handles, WHOLE, event->values[i].handle));
  for (size_t i = 0; i < event->attribute_count; i++)
    listed |= BIT(row_of(world, world->attribute_handles, WHOLE, event->attributes[i]));
  return listed;
}

static uint64_t digest_conveyed(const struct turn *turn, const plenum_event *event) {
  uint64_t digest = 0;
  for (size_t i = 0; i < event->region_count; i++) {
    struct shape shape = {0};
    EACH_BELOW (dimension, DIMENSIONS)
      if (federate_get_range(turn->federate, event->regions[i],
                             turn->world->dimension_handles[dimension], &shape.lower[dimension],
                             &shape.upper[dimension]) == PLENUM_OK)
        shape.dimensions |= BIT(dimension);
    digest += digest_shape(&shape);
    turn->world->tally->conveyed++;
  }
  return digest;
}

static void note_delivery(const struct turn *turn, const plenum_event *event) {
  static const enum message_type types[EVENT_KIND_LIMIT] = {
      [PLENUM_EVENT_REFLECT] = MESSAGE_UPDATE,
      [PLENUM_EVENT_RECEIVE] = MESSAGE_INTERACTION,
      [PLENUM_EVENT_PROVIDE_UPDATE] = MESSAGE_PROVIDE_UPDATE,
      [PLENUM_EVENT_ATTRIBUTE_TRANSPORT] = MESSAGE_TRANSPORT_REPORT,
      [PLENUM_EVENT_INTERACTION_TRANSPORT] = MESSAGE_TRANSPORT_REPORT};
  if (types[event->kind])
    array_push(&turn->world->given,
               (struct delivery){types[event->kind], turn->who, event->object,
                                 attributes_of(turn->world, event), event->transport,
                                 digest_conveyed(turn, event)});
}

static void discover(const struct turn *turn, struct model_object *object,
                     const plenum_event *event) {
  struct world *world = turn->world;
  struct model_view *view = &object->views[turn->who];
  require(world, !view->is_known, "%u discovers an object twice", turn->who);
  view->is_known = true;
  view->class = nearest_subscribed(turn->player, object->class);
  require(world, view->class == row_of(world, world->class_handles, CALL, event->object_class),
          "%u discovers an object as the wrong class", turn->who);
  EACH_BIT (attribute, world->model.auto_provides ? subscribed_at(turn->player, view->class) : 0)
    if (hearing_of(&world->model, turn->who, object, attribute).exists) {
      foretell(world, (struct delivery){MESSAGE_PROVIDE_UPDATE, object->holders[attribute],
                                        object->handle, .attributes = BIT(attribute)});
      world->tally->solicited++;
    }
}

static enum rate rate_named(const char *name) {
  if (!name)
    return EVERY_UPDATE;
  return text_equal(name, rate_names[SLOW]) ? SLOW : FAST;
}

static void require_switch(const struct turn *turn, plenum_switch which,
                           const plenum_event *event) {
  require(turn->world, is_on(turn->player, which), "%u has %s with its switch off", turn->who,
          plenum_event_name(event->kind));
}

static void take_notice(const struct turn *turn, struct part *part, const plenum_event *event) {
  switch (event->kind) {
  case PLENUM_EVENT_IN_SCOPE:
  case PLENUM_EVENT_OUT_OF_SCOPE:
    require_switch(turn, PLENUM_ATTRIBUTE_SCOPE_ADVISORY, event);
    part->is_in_scope = !part->is_in_scope;
    require(turn->world, part->is_in_scope == (event->kind == PLENUM_EVENT_IN_SCOPE),
            "%u has %s twice running", turn->who, plenum_event_name(event->kind));
    break;
  case PLENUM_EVENT_UPDATES_WANTED:
  case PLENUM_EVENT_UPDATES_UNWANTED:
    require_switch(turn, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY, event);
    part->is_wanted = event->kind == PLENUM_EVENT_UPDATES_WANTED;
    part->wanted_rate = rate_named(event->update_rate);
    break;
  case PLENUM_EVENT_OBJECTS_WANTED:
  case PLENUM_EVENT_OBJECTS_UNWANTED:
    require_switch(turn, PLENUM_CLASS_RELEVANCE_ADVISORY, event);
    part->is_wanted = event->kind == PLENUM_EVENT_OBJECTS_WANTED;
    break;
  case PLENUM_EVENT_INTERACTIONS_WANTED:
  case PLENUM_EVENT_INTERACTIONS_UNWANTED:
    require_switch(turn, PLENUM_INTERACTION_RELEVANCE_ADVISORY, event);
    part->is_wanted = event->kind == PLENUM_EVENT_INTERACTIONS_WANTED;
    break;
  case PLENUM_EVENT_ATTRIBUTE_TRANSPORT_CHANGED:
  case PLENUM_EVENT_INTERACTION_TRANSPORT_CHANGED:
    require(turn->world, part->is_changing && event->transport == part->chosen,
            "%u has a change of transport that it did not ask for", turn->who);
    part->is_changing = false;
    part->confirmed = part->chosen;
    break;
  default:
    break;
  }
}

static void take_in(const struct turn *turn, const plenum_event *event) {
  struct world *world = turn->world;
  struct model_object *object = find_object(&world->model, event->object);
  if (object && event->kind == PLENUM_EVENT_DISCOVER)
    discover(turn, object, event);
  EACH_BIT (attribute, object ? attributes_of(world, event) : 0)
    take_notice(turn, &object->views[turn->who].parts[attribute], event);
  if (event->has & PLENUM_HAS_CLASS)
    take_notice(
        turn,
        &turn->player->classes[row_of(world, world->class_handles, CALL, event->object_class)],
        event);
  if (event->has & PLENUM_HAS_INTERACTION)
    take_notice(turn,
                &turn->player->classes[CALL + row_of(world, world->class_handles + CALL,
                                                     CLASSES - CALL, event->interaction_class)],
                event);
}

bool take_event(struct world *world, unsigned who) {
  struct turn turn = turn_of(world, who);
  plenum_event event;
  if (!federate_next_event(turn.federate, &event))
    return false;
  trace(world, "  %u is given %s: object %ju attributes %#x", who, plenum_event_name(event.kind),
        (uintmax_t)event.object, attributes_of(world, &event));
  world->tally->events[event.kind]++;
  note_delivery(&turn, &event);
  take_in(&turn, &event);
  if (event.kind == PLENUM_EVENT_DISCOVER)
    check_frames(world);
  return true;
}

void take_all_events(const struct turn *turn) {
  check_frames(turn->world);
  while (take_event(turn->world, turn->who))
    continue;
}

void drain(struct world *world) {
  check_frames(world);
  for (bool any = true; any;) {
    any = false;
    EACH_BELOW (who, PLAYERS)
      any |= take_event(world, who);
  }
}

void take_events(const struct turn *turn) {
  while (take_event(turn->world, turn->who) && !chance(turn, 6))
    continue;
}
