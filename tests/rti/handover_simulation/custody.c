/* Looks at the focus's floors after each frame that it takes, and asks why any has changed hands.
 */
#include "rti/federation/state.h"
#include "rti/handover_simulation/world.h"

static const struct federation *federation_of(const struct world *world) {
  return name_map_get(&world->network->focus->federations, FEDERATION);
}

/* NULL if there is no such object, or its class has no such attribute. */
static const struct floor *floor_at(const struct world *world, unsigned thing, unsigned attribute) {
  const struct federation *federation = federation_of(world);
  const struct object *object =
      id_map_get(&federation->objects, world->ledger.things[thing].handle);
  size_t slot = 0;
  return object && fom_slot(class_of(federation, object), world->attributes[attribute], &slot)
             ? &object->set.floors[slot]
             : NULL;
}

static plenum_federate holder_of(const struct world *world, unsigned thing, unsigned attribute) {
  const struct floor *floor = floor_at(world, thing, attribute);
  return floor ? floor->holder : NOBODY;
}

bits waiting_for(const struct actor *actor, unsigned thing) {
  bits waiting = 0;
  for (unsigned attribute = 0; attribute < ATTRIBUTES; attribute++) {
    const struct floor *floor = floor_at(actor->world, thing, attribute);
    if (floor && floor->holder != actor->view->handle && floor_involves(floor, actor->view->handle))
      waiting |= BIT(attribute);
  }
  return waiting;
}

bool focus_has_handovers(const struct world *world) {
  const struct federation *federation = federation_of(world);
  return world->network->focus->handovers.count || federation->lots.count ||
         federation->handover_bytes;
}

/* A giver that leaves may delete an object, by a privilege that it kept, as the rest moves. */
static bool holds_all(const struct actor *actor, struct deal *deal) {
  const struct world *world = actor->world;
  EACH_SHARE(share, deal) {
    if (world->leaving && actor != world->leaving && !(share->attributes & BIT(PRIVILEGE)) &&
        !floor_at(world, share->thing, PRIVILEGE))
      continue;
    EACH_BIT (attribute, share->attributes)
      if (holder_of(world, share->thing, attribute) != actor->view->handle)
        return false;
  }
  return true;
}

static bool has_agreed(const struct actor *actor, struct deal *deal) {
  if (deal->willing & ~deal->dismissed)
    return deal->willing & ~deal->dismissed & BIT(actor->index);
  EACH_SHARE(share, deal)
  if (share->attributes & ~actor->view->things[share->thing].has_asked)
    return false;
  return actor->view->is_standard && deal->offered & BIT(actor->index);
}

/* Enabling regulation can make a federate jump, and it has yet to hear how far. */
static bool may_have_reached(const struct view *view, int64_t time) {
  return view->now >= time || view->requested >= time || view->awaits_regulation;
}

static void note_move(const struct actor *giver, const struct actor *taker, struct deal *deal) {
  struct world *world = giver->world;
  trace(taker, "  now holds deal %ju", (uintmax_t)deal->number);
  require(giver,
          !(deal->in_order & BIT(giver->index)) || giver == world->leaving ||
              may_have_reached(giver->view, deal->time) ||
              may_have_reached(taker->view, deal->time),
          "deal %ju moved before its time", (uintmax_t)deal->number);
  deal->has_moved = true;
  deal->receiver = taker->index;
  EACH_SHARE(share, deal)
  EACH_BIT (attribute, share->attributes)
    world->ledger.things[share->thing].holders[attribute] = taker->view->handle;
  count(world, BATCH_MOVED, deal->share_count > 1);
  count(world, FIRST_TAKER_CHOSEN, !deal->is_named);
  count(world, REQUEST_GRANTED, deal->is_request);
  count(world, MOVED_AS_THE_GIVER_LEFT, giver == world->leaving);
}

/* Until it is off, all of it is the giver's, or all of it is one willing receiver's. */
static void check_deal(struct world *world, struct deal *deal) {
  const struct actor *giver = &world->actors[deal->giver];
  if (holds_all(giver, deal))
    return;
  EACH_ACTOR (taker, world) {
    if (taker->view->handle && has_agreed(taker, deal) && holds_all(taker, deal)) {
      note_move(giver, taker, deal);
      return;
    }
  }
  require(giver, giver == world->leaving, "deal %ju is open, and no one side holds it all",
          (uintmax_t)deal->number);
  deal->is_off = true;
}

static void check_directive(const struct actor *leaver, unsigned index, bool exists) {
  struct thing *thing = &leaver->world->ledger.things[index];
  if (thing->may_go || thing->holders[PRIVILEGE] != leaver->view->handle)
    return;
  plenum_resign_action directive = leaver->view->directive;
  thing->may_go = directive == PLENUM_DELETE_OBJECTS || directive == PLENUM_DELETE_THEN_DIVEST ||
                  directive == PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST;
  require(leaver, exists != thing->may_go, "thing %u did not follow the directive", index);
  count(leaver->world, exists ? LEFT_BY_DIRECTIVE : DELETED_BY_DIRECTIVE, true);
}

/* Outside a deal, a floor goes only from one who lets go, and only to one who has asked. */
static void check_floor(struct world *world, unsigned thing, unsigned attribute) {
  plenum_federate *former = &world->ledger.things[thing].holders[attribute];
  plenum_federate holder = holder_of(world, thing, attribute);
  EACH_ACTOR (actor, world) {
    plenum_federate self = actor->view->handle;
    require(actor, !self || holder != self || actor != world->leaving, "it took a floor along");
    if (!self || holder == *former)
      continue;
    require(actor, *former != self || actor == world->letting_go || actor == world->leaving,
            "attribute %u of thing %u was taken from it", attribute, thing);
    require(actor, holder != self || actor->view->things[thing].has_asked & BIT(attribute),
            "attribute %u of thing %u was forced on it", attribute, thing);
  }
  *former = holder;
}

static void check_custody(struct connection *cause) {
  struct world *world = cause->network->owner;
  const struct actor *leaving = world->leaving;
  if (leaving && find_member(federation_of(world), leaving->view->handle))
    world->leaving = NULL; /* its resignation is still on its way */
  EACH_DEAL(deal, world)
  if (deal->is_open && !deal->is_off && !deal->has_moved)
    check_deal(world, deal);
  for (unsigned index = 0; index < world->ledger.thing_count; index++) {
    struct thing *thing = &world->ledger.things[index];
    bool exists = floor_at(world, index, PRIVILEGE);
    if (thing->exists && world->leaving)
      check_directive(world->leaving, index, exists);
    require(world->actors, exists || !thing->exists || thing->may_go, "thing %u vanished", index);
    thing->exists = exists;
    for (unsigned attribute = 0; exists && attribute < ATTRIBUTES; attribute++)
      check_floor(world, index, attribute);
  }
  world->leaving = leaving;
}

static void watch_arrival(struct connection *from, plenum_bytes frame) {
  struct world *world = from->network->owner;
  if (frame_type(frame) == MESSAGE_SNAPSHOT)
    world->being_saved = world->ledger;
}

/* Callbacks can come long after, so this is how the ledger knows what the focus has decided. */
static void watch_departure(struct connection *to, plenum_bytes frame) {
  const struct actor *actor = to->owner;
  struct world *world = actor->world;
  struct deal *offering = world->offering;
  struct message message;
  require(actor, message_read(frame, &message), "a frame is malformed");
  if (message.type == MESSAGE_REPLY && offering && message.count == offering->number)
    offering->is_open = true;
  if (message.type == MESSAGE_LOT_OBJECT && offering)
    offering->offered |= BIT(actor->index);
  if (message.type == MESSAGE_HANDOVER_ENDED && message.code != PLENUM_ACCEPTED) {
    world->ledger.deals[message.count].is_off |= message.class != TO_THE_RECEIVER;
    world->ledger.deals[message.count].dismissed |= BIT(actor->index);
  }
  if (message.type == MESSAGE_SAVE_INITIATED || message.type == MESSAGE_SAVE_ENDED)
    world->is_saving = message.type == MESSAGE_SAVE_INITIATED;
  if (message.type == MESSAGE_SAVE_ENDED && !message.code)
    world->saved = world->being_saved;
}

const struct network_tap custody_tap = {.reaching_focus = watch_arrival,
                                        .leaving_focus = watch_departure,
                                        .focus_finished = check_custody};
