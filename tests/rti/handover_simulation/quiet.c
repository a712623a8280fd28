/* Lets everything that has been begun run out, and checks that nothing is left over. */
#include "rti/handover_simulation/world.h"

void drain(struct world *world) {
  for (bool moved = true; moved;) {
    moved = network_step(world->network);
    EACH_ACTOR (actor, world)
      while (evoke(actor))
        moved = true;
  }
}

static void bring_all_to(struct world *world, int64_t time) {
  for (bool asked = true; asked;) {
    asked = false;
    EACH_ACTOR (actor, world) {
      const struct view *view = actor->view;
      if (view->handle && view->now < time && !view->advance && !view->awaits_constraint) {
        advance(actor, one_in(&world->dice, 2) ? ADVANCE_TIME : NEXT_MESSAGE, time);
        asked = true;
      }
    }
    drain(world);
  }
  EACH_ACTOR (actor, world)
    require(actor, !actor->view->handle || actor->view->now == time, "time is deadlocked");
}

static void check_line_is_known(const struct actor *waiter, unsigned thing, bits waiting) {
  struct world *world = waiter->world;
  EACH_BIT (attribute, waiting) {
    EACH_ACTOR (holder, world)
      require(holder,
              holder->view->handle != world->ledger.things[thing].holders[attribute] ||
                  holder->view->things[thing].wanted & BIT(attribute),
              "it has not heard that attribute %u of thing %u is wanted", attribute, thing);
    count(world, HOLDER_KNEW_OF_LINE, true);
  }
}

/* Returns whether it is waiting for any of it. */
static bool check_acquaintance(const struct actor *actor, unsigned index) {
  const struct world *world = actor->world;
  const struct thing *thing = &world->ledger.things[index];
  const struct acquaintance *known = &actor->view->things[index];
  bool is_known =
      federate_known_class(half_of(actor), thing->handle, &(plenum_object_class){0}) == PLENUM_OK;
  require(actor, is_known == known->is_known && (thing->exists || !is_known),
          "it is wrong about whether thing %u exists", index);
  for (unsigned attribute = 0; thing->exists && attribute < ATTRIBUTES; attribute++) {
    bool holds = thing->holders[attribute] == actor->view->handle, owns = false;
    federate_owns(half_of(actor), thing->handle, world->attributes[attribute], &owns);
    require(actor, owns == holds && holds == (bool)(known->owned & BIT(attribute)),
            "of attribute %u of thing %u, the focus says %d, its half %d, and its callbacks %x",
            attribute, index, holds, owns, known->owned);
  }
  bits waiting = waiting_for(actor, index);
  require(actor, !(known->asking & ~waiting), "its request for thing %u was lost", index);
  check_line_is_known(actor, index, waiting);
  return waiting;
}

static void check_view(const struct actor *actor) {
  bool waits = false;
  for (unsigned thing = 0; thing < actor->world->ledger.thing_count; thing++)
    waits |= check_acquaintance(actor, thing);
  require(actor,
          waits == (federate_check_may_resign(half_of(actor), PLENUM_DIVEST_ATTRIBUTES) ==
                    PLENUM_OWNERSHIP_ACQUISITION_PENDING),
          "its half is wrong about whether it is asking for anything");
}

void reach_quiet_point(struct world *world) {
  drain(world);
  let_time_pass(world, 100);
  drain(world);
  /* The second advance lets in the removals that the first one caused. */
  for (int i = 0; i < 2; i++)
    bring_all_to(world, world->latest_time + 1);
  EACH_DEAL(deal, world)
  EACH_BIT (actor, deal->awaiting)
    report_failure(&world->actors[actor], "deal %ju never ended", (uintmax_t)deal->number);
  require(world->actors, !focus_has_handovers(world), "the focus has kept part of a handover");
  EACH_ACTOR (actor, world)
    if (actor->view->handle)
      check_view(actor);
}
