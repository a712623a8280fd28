/* What the actors do at random. A move that makes no sense just now is passed over. */
#include "rti/handover_simulation/world.h"

enum { STEPS = 2500, STEPS_BETWEEN_QUIET_POINTS = 400, THINGS_AT_ONCE = 4, MAX_LOOKAHEAD = 2 };

static uint32_t pick(const struct actor *actor, size_t sides) {
  return roll(&actor->world->dice, sides);
}

/* Usually all of them. */
static bits some_of(const struct actor *actor, bits set) {
  return pick(actor, 3) ? set : set & roll_bits(&actor->world->dice);
}

/* One of the latest that the actor has not seen go, or else any; there is always a thing 0. */
static unsigned some_thing(const struct actor *actor) {
  unsigned thing = actor->world->ledger.thing_count, skipped = pick(actor, THINGS_AT_ONCE);
  while (thing--)
    if ((actor->view->things[thing].is_known || actor->world->ledger.things[thing].exists) &&
        !skipped--)
      return thing;
  return pick(actor, actor->world->ledger.thing_count);
}

/* 0 for none. Some are too early. */
static int64_t some_time(const struct actor *actor) {
  const struct view *view = actor->view;
  if (!view->is_regulating || !pick(actor, 3))
    return 0;
  return (view->advance ? view->requested : view->now) + pick(actor, 7);
}

static void move_frames(struct actor *actor) {
  for (unsigned left = 1 + pick(actor, 4); left; left--)
    (pick(actor, 2) ? connection_step_up : connection_step_down)(actor->connection);
}

static void take_events(struct actor *actor) {
  for (unsigned left = 1 + pick(actor, 6); left; left--) {
    connection_step_down(actor->connection);
    evoke(actor);
  }
}

static void join_somehow(struct actor *actor) {
  network_settle(actor->world->network);
  if (actor->world->is_saving)
    return;
  join(actor, !pick(actor, 4), 1 + pick(actor, PLENUM_NO_ACTION));
  for (enum class class = 0; class < CLASSES; class ++) {
    if (pick(actor, 6))
      publish(actor, class, ATTRIBUTES_OF(class));
    if (!pick(actor, 3))
      subscribe(actor, class);
  }
  if (pick(actor, 3))
    regulate(actor, pick(actor, MAX_LOOKAHEAD + 1));
  if (pick(actor, 3))
    constrain(actor);
}

/* The end of a save can move floors, which the ledger could not tell from the leaving itself. */
static void leave_somehow(struct actor *actor) {
  if (!actor->world->is_saving)
    leave(actor, pick(actor, 3));
}

static void change_declarations(struct actor *actor) {
  enum class class = pick(actor, CLASSES);
  if (!pick(actor, 8))
    subscribe(actor, class);
  else if (!pick(actor, 3))
    unpublish(actor, class, some_of(actor, ATTRIBUTES_OF(class)));
  if (pick(actor, 4))
    publish(actor, class, some_of(actor, ATTRIBUTES_OF(class)));
}

static void register_one(struct actor *actor) {
  const struct ledger *ledger = &actor->world->ledger;
  enum class class = pick(actor, CLASSES);
  unsigned held = 0;
  for (const struct thing *thing = ledger->things; thing->handle; thing++)
    held += thing->exists && thing->holders[PRIVILEGE];
  if (actor->view->published[class] && held < THINGS_AT_ONCE &&
      ledger->thing_count < MAX_THINGS - 1)
    register_thing(actor, class);
}

/* Attributes of the two orders would go as two updates, of which one might be too late. */
static void update_one(struct actor *actor) {
  unsigned thing = some_thing(actor);
  int64_t time = some_time(actor);
  bits attributes = actor->view->things[thing].owned & (time ? BIT(SPOT) : ~BIT(PRIVILEGE));
  if (attributes)
    update(actor, thing, some_of(actor, attributes) ?: attributes, time);
}

static void delete_one(struct actor *actor) {
  unsigned thing = some_thing(actor);
  struct acquaintance *known = &actor->view->things[thing];
  if (known->owned & BIT(PRIVILEGE)) {
    delete_thing(actor, thing, some_time(actor));
  } else if (federate_local_delete(half_of(actor), actor->world->ledger.things[thing].handle) ==
             PLENUM_OK) {
    trace(actor, "forgets thing %u", thing);
    known->is_known = false;
    known->asking = 0;
  }
}

static void acquire_some(struct actor *actor) {
  unsigned thing = some_thing(actor);
  const struct acquaintance *known = &actor->view->things[thing];
  bits attributes = some_of(actor, actor->view->published[known->class] & ~known->owned);
  if (known->is_known && attributes)
    acquire(actor, thing, attributes, pick(actor, 2));
}

/* The other simulation checks when each of these is refused. */
static void negotiate(struct actor *actor) {
  struct world *world = actor->world;
  unsigned thing = some_thing(actor), choice = pick(actor, 7);
  struct acquaintance *known = &actor->view->things[thing];
  bits attributes = some_of(actor, choice < 2 ? known->asking : known->owned), gone = 0;
  plenum_attribute list[ATTRIBUTES], divested[ATTRIBUTES];
  size_t divested_count = 0;
  struct selection selection = {world->ledger.things[thing].handle, list,
                                list_attributes(world, attributes, list), PLENUM_NO_TAG};
  if (!attributes)
    return;
  trace(actor, "negotiates over %x of thing %u in manner %u", attributes, thing, choice);
  world->letting_go = actor;
  if (choice < 2)
    federate_cancel_acquisition(half_of(actor), &selection);
  else if (choice == 2)
    federate_deny_release(half_of(actor), &selection);
  else if (choice == 3 && federate_divest(half_of(actor), &selection) == PLENUM_OK)
    gone = attributes;
  else if (choice == 4 && federate_offer(half_of(actor), &selection) == PLENUM_OK)
    known->divesting |= attributes;
  else if (choice == 5 && federate_cancel_offer(half_of(actor), &selection) == PLENUM_OK)
    known->divesting &= ~attributes;
  else if (federate_divest_if_wanted(half_of(actor), &selection, divested, &divested_count) ==
           PLENUM_OK)
    gone = attribute_bits(world, divested, divested_count);
  world->letting_go = NULL;
  known->owned &= ~gone;
  known->divesting &= ~gone;
}

static struct deal some_things(const struct actor *actor, bool are_its_own) {
  struct deal terms = {0};
  bits chosen = 0;
  for (unsigned left = 1 + pick(actor, MAX_SHARES); left; left--)
    chosen |= BIT(some_thing(actor));
  EACH_BIT (thing, actor->world->last_deal + 1 < MAX_DEALS ? chosen : 0) {
    bits attributes = some_of(actor, actor->view->things[thing].owned);
    if (are_its_own ? attributes : actor->world->ledger.things[thing].exists)
      terms.shares[terms.share_count++] = (struct share){thing, are_its_own ? attributes : 0, {0}};
  }
  return terms;
}

static void offer_some(struct actor *actor) {
  struct deal terms = some_things(actor, true);
  terms.receiver = pick(actor, ACTORS);
  if (terms.receiver == actor->index || !actor->world->ledger.views[terms.receiver].handle)
    terms.receiver = NO_ACTOR;
  terms.time = some_time(actor);
  if (terms.share_count)
    offer(actor, terms, 1 + pick(actor, 20));
}

static void request_some(struct actor *actor) {
  struct deal terms = some_things(actor, false);
  if (terms.share_count && !actor->view->is_standard)
    request(actor, terms, 1 + pick(actor, 20));
}

static void grant(struct actor *actor, struct deal terms) {
  terms.time = some_time(actor);
  EACH_SHARE(share, &terms) {
    share->attributes = some_of(actor, actor->view->things[share->thing].owned);
    if (!share->attributes)
      return;
  }
  offer(actor, terms, 1);
}

static void claim(struct actor *actor, struct deal *deal) {
  EACH_SHARE(share, deal) {
    const struct acquaintance *known = &actor->view->things[share->thing];
    bits attributes = share->attributes & actor->view->published[known->class] & ~known->owned;
    if (known->is_known && attributes && pick(actor, 8))
      acquire(actor, share->thing, attributes, pick(actor, 2));
  }
}

static void answer_some(struct actor *actor) {
  EACH_DEAL(deal, actor->world) {
    bool is_asked = deal->offered & BIT(actor->index), awaits = deal->awaiting & BIT(actor->index);
    if (is_asked && actor->view->is_standard && !deal->is_off && !deal->has_moved)
      claim(actor, deal);
    else if (!awaits || (deal->is_request && deal->is_open) || !pick(actor, 3))
      continue;
    else if (!pick(actor, 10) &&
             (is_asked || actor->index == (deal->is_request ? deal->receiver : deal->giver)))
      answer(actor, deal, is_asked ? HANDOVER_DECLINE : HANDOVER_CANCEL);
    else if (is_asked && deal->is_request)
      grant(actor, *deal);
    else if (is_asked)
      answer(actor, deal, HANDOVER_ACCEPT);
  }
}

static void keep_time(struct actor *actor) {
  const struct view *view = actor->view;
  bool is_idle = !view->advance && !view->awaits_regulation && !view->awaits_constraint;
  unsigned choice = pick(actor, 24);
  if (choice == 0 && (is_idle || view->is_regulating))
    regulate(actor, pick(actor, MAX_LOOKAHEAD + 1));
  else if (choice == 1 && (is_idle || view->is_constrained))
    constrain(actor);
  else if (is_idle)
    advance(actor, 1 + pick(actor, FLUSH_QUEUE), view->now + pick(actor, 5));
}

static void wait_a_while(struct actor *actor) {
  let_time_pass(actor->world, pick(actor, 5));
}

static void save_or_restore(struct actor *actor) {
  if (pick(actor, 3))
    request_save(actor, pick(actor, 2) ? 0 : actor->view->now + 1 + pick(actor, 5));
  else
    restore(actor);
}

static const struct move {
  void (*play)(struct actor *actor);
  unsigned weight;
  bool upsets;
} moves[] = {{move_frames, 40, false},       {take_events, 80, false},   {register_one, 10, false},
             {update_one, 20, false},        {offer_some, 20, false},    {request_some, 5, false},
             {answer_some, 40, false},       {keep_time, 40, false},     {leave_somehow, 1, true},
             {change_declarations, 4, true}, {delete_one, 3, true},      {acquire_some, 6, true},
             {negotiate, 10, true},          {save_or_restore, 1, true}, {wait_a_while, 2, true}};

/* The mix differs from run to run, and in the calmer ones objects go back and forth many times. */
void simulate(uint64_t seed, bool traces, struct tally *tally) {
  struct world *world = open_world(seed, traces, tally);
  ARRAY(const struct move *) deck = {0};
  for (size_t i = 0; i < COUNT_OF(moves); i++) {
    bool is_left_out = moves[i].upsets && one_in(&world->dice, 3);
    for (unsigned left = is_left_out ? 0 : moves[i].weight << roll(&world->dice, 3); left; left--)
      array_push(&deck, &moves[i]);
  }
  for (world->step = 1; deck.count && world->step <= STEPS; world->step++) {
    struct actor *actor = &world->actors[roll(&world->dice, ACTORS)];
    if (!actor->view->handle)
      join_somehow(actor);
    else if (actor->is_paused)
      take_events(actor);
    else
      deck.items[roll(&world->dice, deck.count)]->play(actor);
    if (world->step == STEPS || one_in(&world->dice, STEPS_BETWEEN_QUIET_POINTS))
      reach_quiet_point(world);
  }
  array_free(&deck);
  close_world(world);
}
