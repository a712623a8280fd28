/* Updates, interactions and requests for values, and the transports that they take. */
#include "rti/region_simulation/world.h"

static plenum_transport or_default(plenum_transport transport, enum attribute attribute) {
  return transport ? transport : attributes[attribute].transport;
}

/* Events are compared one by one only if none was waiting before the call. */
static bool may_watch_events(const struct turn *turn) {
  if (!chance(turn, 5))
    return false;
  drain(turn->world);
  turn->world->given.count = 0;
  return true;
}

/* A player's half keeps what it subscribes to at the known class. */
static void watch_events(struct world *world) {
  delivery_list expected = {0};
  ARRAY_EACH (due, &world->due) {
    struct delivery event = *due;
    if (event.type == MESSAGE_UPDATE) {
      const struct model_view *view = &find_object(&world->model, event.object)->views[event.to];
      event.attributes &=
          view->is_known ? subscribed_at(&world->model.players[event.to], view->class) : 0;
    }
    if (event.attributes || !event.object)
      array_push(&expected, event);
  }
  drain(world);
  compare_deliveries(world, &world->given, &expected);
  array_free(&expected);
}

static uint64_t conveyed_to(const struct turn *turn, unsigned who, bits regions) {
  uint64_t digest = 0;
  EACH_BIT (region, is_on(&turn->world->model.players[who], PLENUM_CONVEY_REGIONS) ? regions : 0)
    digest += digest_shape(&turn->player->regions[region].committed);
  return digest;
}

/* A listener's pace is that of its fastest subscription to the attribute. */
static bool keeps_pace(struct world *world, unsigned who, struct model_object *object,
                       enum attribute attribute) {
  uint64_t period =
      rate_periods[interest_in(&world->model.players[who], object->class, attribute, NULL, 0).rate];
  uint64_t *due = &object->views[who].parts[attribute].due;
  if (period && world->now < *due) {
    world->tally->thinned++;
    return false;
  }
  *due = period ? world->now + period : *due;
  return true;
}

static void foretell_update(const struct turn *turn, unsigned who, struct model_object *object,
                            bits sent, plenum_transport transport) {
  struct world *world = turn->world;
  struct delivery update = {MESSAGE_UPDATE, who, object->handle, .transport = transport};
  bits conveyed = 0;
  EACH_BIT (attribute, sent) {
    bits regions = object->views[turn->who].parts[attribute].regions;
    bool hears = hearing_of(&world->model, who, object, attribute).exists;
    world->tally->matched += hears && regions;
    world->tally->filtered +=
        !hears && interest_in(&world->model.players[who], object->class, attribute, NULL, 0).exists;
    if (hears && (transport == PLENUM_RELIABLE || keeps_pace(world, who, object, attribute))) {
      update.attributes |= BIT(attribute);
      conveyed |= regions;
    }
  }
  update.regions = conveyed_to(turn, who, conveyed);
  if (update.attributes)
    foretell(world, update);
}

void update(const struct turn *turn) {
  struct world *world = turn->world;
  struct model_object *object = pick_known_object(turn);
  bits sent = object ? pick_subset(turn, held_by(object, turn->who)) : 0;
  if (!sent)
    return;
  bool watches = may_watch_events(turn);
  plenum_value values[ATTRIBUTES];
  size_t count = 0;
  plenum_transport transport = PLENUM_BEST_EFFORT;
  EACH_BIT (attribute, sent) {
    values[count++] = (plenum_value){world->attribute_handles[attribute], {"value", 5}};
    if (or_default(object->views[turn->who].parts[attribute].confirmed, attribute) ==
        PLENUM_RELIABLE)
      transport = PLENUM_RELIABLE;
  }
  world->now += pick(turn, 3) * rate_periods[FAST] / 10;
  focus_set_clock(world->network->focus, world->now);
  succeeded(turn, federate_update(turn->federate, object->handle, values, count, PLENUM_NO_TAG));
  EACH_BELOW (who, PLAYERS)
    if (who != turn->who)
      foretell_update(turn, who, object, sent, transport);
  if (watches)
    watch_events(world);
}

void send_interaction(const struct turn *turn) {
  struct world *world = turn->world;
  enum model_class class = CALL + pick(turn, CLASSES - CALL);
  bool watches = may_watch_events(turn), has_regions = !chance(turn, 4);
  struct choice choice;
  choose_attributes(turn, &choice, BIT(WHOLE));
  if (has_regions)
    choose_regions(turn, &choice, true);
  refuse_if(turn, !(turn->player->published & BIT(class)), PLENUM_INTERACTION_CLASS_NOT_PUBLISHED);
  struct sending sending = {.has_regions = has_regions,
                            .regions = choice.region_handles,
                            .region_count = choice.pair.region_count};
  if (!succeeded(turn, federate_send_as(turn->federate, world->class_handles[class], NULL, 0,
                                        PLENUM_NO_TAG, &sending)))
    return;
  EACH_BELOW (who, has_regions && !choice.regions ? 0 : PLAYERS)
    if (who != turn->who &&
        interest_in(&world->model.players[who], class, WHOLE, turn->player, choice.regions).exists)
      foretell(world, (struct delivery){
                          MESSAGE_INTERACTION, who,
                          .transport = or_default(turn->player->classes[class].confirmed, WHOLE),
                          .regions = conveyed_to(turn, who, choice.regions)});
  if (watches)
    watch_events(world);
}

static void foretell_requests(const struct turn *turn, const struct model_object *object,
                              const struct choice *choice) {
  EACH_BIT (attribute, choice->attributes) {
    unsigned holder = object->holders[attribute];
    EACH_BIT (region, holder == turn->who || holder == NO_PLAYER ? 0 : choice->regions)
      if (reaches(&turn->world->model.players[holder],
                  object->views[holder].parts[attribute].regions, attribute,
                  &turn->player->regions[region].committed))
        foretell(turn->world, (struct delivery){MESSAGE_PROVIDE_UPDATE, holder, object->handle,
                                                .attributes = BIT(attribute)});
  }
}

void request_values(const struct turn *turn) {
  struct world *world = turn->world;
  enum model_class class = pick(turn, CALL);
  bool watches = may_watch_events(turn);
  struct choice choice;
  choose_attributes(turn, &choice, pick_subset(turn, classes[class].attributes & ~BIT(PRIVILEGE)));
  choose_regions(turn, &choice, true);
  if (!succeeded(turn,
                 federate_request_update_with_regions(turn->federate, world->class_handles[class],
                                                      &choice.pair, 1, PLENUM_NO_TAG)))
    return;
  EACH_BELOW (index, OBJECTS)
    EACH_ANCESTOR (at, world->model.objects[index].class)
      if (at == class && world->model.objects[index].handle)
        foretell_requests(turn, &world->model.objects[index], &choice);
  if (watches)
    watch_events(world);
}

static void change_interaction_transport(const struct turn *turn, plenum_transport transport) {
  enum model_class class = CALL + pick(turn, CLASSES - CALL);
  struct part *part = &turn->player->classes[class];
  refuse_if(turn, !(turn->player->published & BIT(class)), PLENUM_INTERACTION_CLASS_NOT_PUBLISHED);
  refuse_if(turn, part->is_changing, PLENUM_INTERACTION_CLASS_ALREADY_BEING_CHANGED);
  if (succeeded(turn, federate_change_interaction_transport(
                          turn->federate, turn->world->class_handles[class], transport))) {
    part->chosen = transport;
    part->is_changing = true;
  }
}

void change_transport(const struct turn *turn) {
  plenum_transport transport = chance(turn, 2) ? PLENUM_RELIABLE : PLENUM_BEST_EFFORT;
  if (refuse_if(turn, chance(turn, 20), PLENUM_INVALID_TRANSPORTATION_TYPE))
    transport = 99;
  struct model_object *object = pick_known_object(turn);
  if (!object || !held_by(object, turn->who)) {
    change_interaction_transport(turn, transport);
    return;
  }
  struct part *parts = object->views[turn->who].parts;
  struct choice choice;
  choose_attributes(turn, &choice, pick_subset(turn, held_by(object, turn->who)));
  EACH_BIT (attribute, choice.attributes)
    refuse_if(turn, parts[attribute].is_changing, PLENUM_ATTRIBUTE_ALREADY_BEING_CHANGED);
  struct selection selection = {object->handle, choice.attribute_handles,
                                choice.pair.attribute_count, PLENUM_NO_TAG};
  if (succeeded(turn, federate_change_attribute_transport(turn->federate, &selection, transport)))
    EACH_BIT (attribute, choice.attributes) {
      parts[attribute].chosen = transport;
      parts[attribute].is_changing = true;
    }
}

void query_transport(const struct turn *turn) {
  struct world *world = turn->world;
  struct delivery report = {MESSAGE_TRANSPORT_REPORT, .to = turn->who};
  take_all_events(turn);
  world->given.count = 0;
  const struct model_object *object = chance(turn, 2) ? pick_known_object(turn) : NULL;
  if (object) {
    enum attribute attribute = pick(turn, ARMOUR);
    unsigned holder = object->holders[attribute];
    report.object = object->handle;
    report.attributes = BIT(attribute);
    report.transport = or_default(
        holder == NO_PLAYER ? 0 : object->views[holder].parts[attribute].chosen, attribute);
    succeeded(turn, federate_query_attribute_transport(turn->federate, object->handle,
                                                       world->attribute_handles[attribute]));
  } else {
    const struct model_player *sender = &world->model.players[pick(turn, PLAYERS)];
    enum model_class class = CALL + pick(turn, CLASSES - CALL);
    report.transport = or_default(sender->classes[class].chosen, WHOLE);
    succeeded(turn, federate_query_interaction_transport(turn->federate, sender->handle,
                                                         world->class_handles[class]));
  }
  take_all_events(turn);
  foretell(world, report);
  compare_deliveries(world, &world->given, &world->due);
}
