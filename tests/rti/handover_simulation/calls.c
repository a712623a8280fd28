/* The standard's services, each entered in the ledger. */
#include <stdio.h>

#include "rti/handover_simulation/world.h"

/* A new name each time, so that a restore has to pair it by its type. */
void join(struct actor *actor, bool is_standard, plenum_resign_action directive) {
  struct connection *connection = actor->connection;
  struct invitation invitation = {.admission = ADMIT_JOINER, .federation = FEDERATION};
  char name[16];
  snprintf(name, sizeof name, "f%u", ++actor->world->joins);
  trace(actor, "joins, standard %d, directive %d", is_standard, directive);
  *actor->view = (struct view){.is_standard = is_standard, .directive = directive};
  federate_take_handovers(half_of(actor), !is_standard, !is_standard);
  must(actor, connection_dial(connection, invitation));
  must(actor, federate_join(half_of(actor), &connection->uplink, name,
                            is_standard ? "standard" : "native", NULL, 0, &actor->view->handle));
  must(actor, federate_set_resign_directive(half_of(actor), directive));
}

static void strike_from_deals(const struct actor *actor) {
  bits others = ~BIT(actor->index);
  EACH_DEAL(deal, actor->world) {
    deal->has_lost_a_side |=
        deal->giver == actor->index || deal->receiver == actor->index || !deal->is_named;
    deal->giver = deal->giver == actor->index ? NO_ACTOR : deal->giver;
    deal->receiver = deal->receiver == actor->index ? NO_ACTOR : deal->receiver;
    deal->offered &= others;
    deal->willing &= others;
    deal->awaiting &= others;
    deal->in_order &= others;
  }
}

void leave(struct actor *actor, bool is_lost) {
  trace(actor, is_lost ? "is lost" : "resigns");
  actor->world->leaving = actor;
  if (!is_lost)
    must(actor, federate_walk_out(half_of(actor)));
  connection_hang_up(actor->connection);
  federate_reset(half_of(actor));
  actor->world->leaving = NULL;
  actor->is_paused = false;
  *actor->view = (struct view){0};
  strike_from_deals(actor);
}

void publish(struct actor *actor, enum class class, bits attributes) {
  plenum_attribute list[ATTRIBUTES];
  attributes |= BIT(PRIVILEGE);
  trace(actor, "publishes %x of class %d", attributes, class);
  must(actor, federate_publish(half_of(actor), actor->world->classes[class], list,
                               list_attributes(actor->world, attributes, list)));
  actor->view->published[class] |= attributes;
}

void unpublish(struct actor *actor, enum class class, bits attributes) {
  struct world *world = actor->world;
  plenum_attribute list[ATTRIBUTES];
  trace(actor, "unpublishes %x of class %d", attributes, class);
  world->letting_go = actor;
  plenum_status status = federate_unpublish(half_of(actor), world->classes[class], list,
                                            list_attributes(world, attributes, list));
  world->letting_go = NULL;
  if (!succeeds_unless(actor, status, PLENUM_OWNERSHIP_ACQUISITION_PENDING))
    return;
  actor->view->published[class] &= ~attributes;
  for (unsigned thing = 0; thing < world->ledger.thing_count; thing++) {
    struct acquaintance *known = &actor->view->things[thing];
    if (known->class != class)
      continue;
    known->owned &= ~attributes;
    known->divesting &= ~attributes;
    known->asking &= ~attributes;
    EACH_BIT (attribute, attributes)
      known->on_offer[attribute] = 0;
  }
}

void subscribe(struct actor *actor, enum class class) {
  plenum_attribute list[ATTRIBUTES];
  trace(actor, "subscribes to class %d", class);
  must(actor,
       federate_subscribe(half_of(actor), actor->world->classes[class], list,
                          list_attributes(actor->world, ATTRIBUTES_OF(class), list), true, NULL));
}

void register_thing(struct actor *actor, enum class class) {
  struct ledger *ledger = &actor->world->ledger;
  struct thing *thing = &ledger->things[ledger->thing_count];
  bits owned = actor->view->published[class];
  trace(actor, "registers thing %u of class %d", ledger->thing_count, class);
  must(actor,
       federate_register(half_of(actor), actor->world->classes[class], NULL, &thing->handle));
  EACH_BIT (attribute, owned)
    thing->holders[attribute] = actor->view->handle;
  actor->view->things[ledger->thing_count++] =
      (struct acquaintance){.is_known = true, .class = class, .owned = owned};
}

static void amend(struct deal *deal, const struct share *latest, unsigned attribute) {
  EACH_SHARE(share, deal)
  if (share->thing == latest->thing)
    share->values[attribute] = latest->values[attribute];
}

/* An update may be refused as too late only if some of it has been handed over. */
void update(struct actor *actor, unsigned thing, bits attributes, int64_t time) {
  struct world *world = actor->world;
  const plenum_handover *on_offer = actor->view->things[thing].on_offer;
  plenum_object object = world->ledger.things[thing].handle;
  struct share latest = {thing, attributes, {0}};
  plenum_value values[ATTRIBUTES];
  EACH_BIT (attribute, attributes)
    latest.values[attribute] = ++world->last_value;
  size_t value_count = list_values(world, &latest, values);
  trace(actor, "updates %x of thing %u at %jd, to %u", attributes, thing, (intmax_t)time,
        world->last_value);
  plenum_status status =
      time ? federate_update_at(half_of(actor), object, values, value_count, PLENUM_NO_TAG,
                                use_time(world, time), NULL)
           : federate_update(half_of(actor), object, values, value_count, PLENUM_NO_TAG);
  plenum_status refusal = time ? PLENUM_INVALID_LOGICAL_TIME : PLENUM_OK;
  EACH_BIT (attribute, attributes) {
    struct deal *deal = &world->ledger.deals[on_offer[attribute]];
    if (deal->has_moved && status == PLENUM_ATTRIBUTE_NOT_OWNED)
      refusal = status;
    /* Whoever has the privilege may have deleted it, and then any update succeeds. */
    if (deal->number && status == PLENUM_OK && world->ledger.things[thing].exists)
      amend(deal, &latest, attribute);
    count(world, UPDATED_WHILE_ON_OFFER, deal->number && status == PLENUM_OK);
  }
  succeeds_unless(actor, status, refusal);
  count(world, UPDATE_CAME_TOO_LATE, status == PLENUM_ATTRIBUTE_NOT_OWNED);
}

void delete_thing(struct actor *actor, unsigned thing, int64_t time) {
  struct world *world = actor->world;
  struct acquaintance *known = &actor->view->things[thing];
  plenum_object object = world->ledger.things[thing].handle;
  plenum_status refusal = time ? PLENUM_INVALID_LOGICAL_TIME : PLENUM_OK;
  for (unsigned attribute = 0; attribute < ATTRIBUTES; attribute++)
    refusal = known->on_offer[attribute] ? PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED : refusal;
  trace(actor, "deletes thing %u at %jd", thing, (intmax_t)time);
  plenum_status status =
      time ? federate_delete_at(half_of(actor), object, PLENUM_NO_TAG, use_time(world, time), NULL)
           : federate_delete(half_of(actor), object, PLENUM_NO_TAG);
  if (!succeeds_unless(actor, status, refusal))
    return;
  world->ledger.things[thing].may_go = true;
  *known = (struct acquaintance){.is_gone = true, .has_asked = known->has_asked};
}

void acquire(struct actor *actor, unsigned thing, bits attributes, bool insists) {
  struct acquaintance *known = &actor->view->things[thing];
  plenum_attribute list[ATTRIBUTES];
  struct selection selection = {actor->world->ledger.things[thing].handle, list,
                                list_attributes(actor->world, attributes, list), PLENUM_NO_TAG};
  trace(actor, "asks for %x of thing %u, insisting %d", attributes, thing, insists);
  known->has_asked |= attributes;
  plenum_status status =
      (insists ? federate_acquire : federate_acquire_if_available)(half_of(actor), &selection);
  if (succeeds_unless(actor, status, PLENUM_ATTRIBUTE_ALREADY_BEING_ACQUIRED))
    known->asking |= attributes;
}

void advance(struct actor *actor, enum advance kind, int64_t time) {
  trace(actor, "advances to %jd in manner %d", (intmax_t)time, kind);
  must(actor, federate_advance(half_of(actor), kind, use_time(actor->world, time)));
  actor->view->advance = kind;
  actor->view->requested = time;
}

static void expect_nothing_in_order(const struct actor *actor) {
  EACH_DEAL(deal, actor->world)
  deal->in_order &= ~BIT(actor->index);
}

/* These two switch it off if it is on. */
void regulate(struct actor *actor, int64_t lookahead) {
  struct view *view = actor->view;
  trace(actor, "sets regulation to %d, lookahead %jd", !view->is_regulating, (intmax_t)lookahead);
  if (view->is_regulating) {
    view->is_regulating = false;
    must(actor, federate_disable_regulation(half_of(actor)));
    return;
  }
  view->awaits_regulation = true;
  expect_nothing_in_order(actor);
  must(actor, federate_enable_regulation(half_of(actor), plenum_integer_time(lookahead)));
}

void constrain(struct actor *actor) {
  struct view *view = actor->view;
  trace(actor, "sets constraint to %d", !view->is_constrained);
  view->awaits_constraint = !view->is_constrained;
  view->is_constrained = false;
  expect_nothing_in_order(actor);
  must(actor, (view->awaits_constraint ? federate_enable_constraint
                                       : federate_disable_constraint)(half_of(actor)));
}
