/* A few handovers from beginning to end, with each side lost after every step, under every
 * directive. */
#include "rti/handover_simulation/world.h"
#include "support/suite.h"

enum { GIVER, RECEIVER, BYSTANDER, BATCH = 2, TIME = 5, SECONDS = 10 };

/* A letter is a call by the giver, or in capitals by the receiver:
 *
 *   o offer    f to the first taker    t at a time    r request    g grant    a accept
 *   u update   n advance past the time                0 and 1: it asks for that object
 *
 * Each is followed by as many more steps as it takes for all its frames and callbacks to arrive. */
static const struct script {
  const char *calls;
  bool is_timed, is_standard;
} scripts[] = {
    {.calls = "uouAU"},
    {.calls = "fuAU"},
    {.calls = "RgU"},
    {.calls = "o0u1U", .is_standard = true},
    {.calls = "tuAnNU", .is_timed = true},
    {.calls = "tNnAU", .is_timed = true},
    {.calls = "t01NnU", .is_timed = true, .is_standard = true},
};

static void make_call(struct world *world, char letter) {
  struct actor *actor = &world->actors[letter >= 'a' ? GIVER : RECEIVER];
  bits all = ATTRIBUTES_OF(REEFER);
  struct deal terms = letter == 'g' ? world->ledger.deals[1] : (struct deal){.share_count = BATCH};
  terms.receiver = letter == 'f' ? NO_ACTOR : RECEIVER;
  terms.time = letter == 't' ? TIME : 0;
  for (unsigned thing = 0; thing < BATCH; thing++)
    terms.shares[thing] = (struct share){thing, letter == 'R' ? 0 : all, {0}};
  if (strchr("oftg", letter))
    offer(actor, terms, SECONDS);
  else if (letter == 'R')
    request(actor, terms, SECONDS);
  else if (letter == 'A')
    answer(actor, &world->ledger.deals[1], HANDOVER_ACCEPT);
  else if (strchr("uU", letter))
    update(actor, 0, BIT(NOTE), 0);
  else if (strchr("nN", letter))
    advance(actor, ADVANCE_TIME, TIME + 1);
  else
    acquire(actor, letter == '1', all, false);
}

static void set_scene(struct world *world, const struct script *script,
                      plenum_resign_action directive) {
  for (struct actor *actor = world->actors; actor->index < BYSTANDER; actor++) {
    join(actor, actor->index == RECEIVER && script->is_standard, directive);
    publish(actor, REEFER, ATTRIBUTES_OF(REEFER));
    if (script->is_timed) {
      regulate(actor, 1);
      constrain(actor);
    }
  }
  join(&world->actors[BYSTANDER], true, directive);
  subscribe(&world->actors[BYSTANDER], REEFER);
  for (unsigned i = 0; i < BATCH; i++)
    register_thing(&world->actors[GIVER], REEFER);
  drain(world);
}

static bool move_one_thing(struct world *world) {
  EACH_ACTOR (actor, world)
    if (connection_step_up(actor->connection) || evoke(actor) ||
        connection_step_down(actor->connection))
      return true;
  return false;
}

/* Returns false if the script has fewer steps. */
static bool play(struct world *world, const char *calls, unsigned steps) {
  for (world->step = 0; world->step < steps; world->step++) {
    if (move_one_thing(world))
      continue;
    if (!*calls)
      return false;
    make_call(world, *calls++);
  }
  return true;
}

/* The ledger has seen to it that whatever is unheld or gone followed the directive. */
static void check_one_fate(const struct world *world, plenum_federate survivor) {
  const struct thing *first = world->ledger.things;
  for (const struct thing *thing = first; thing < first + BATCH; thing++) {
    require(world->actors, thing->exists == first->exists, "half of the batch is gone");
    for (unsigned attribute = 0; thing->exists && attribute < ATTRIBUTES; attribute++)
      require(world->actors, thing->holders[attribute] == first->holders[PRIVILEGE],
              "the batch has two custodians");
  }
  require(
      world->actors,
      world->ledger.views[BYSTANDER].things[0].is_known == first->exists &&
          (!first->exists || !first->holders[PRIVILEGE] || first->holders[PRIVILEGE] == survivor),
      "the bystander or the custodian is wrong");
}

static bool lose_after(const struct script *script, unsigned steps, unsigned side,
                       plenum_resign_action directive, struct tally *tally) {
  struct world *world = open_world(side * 10 + directive, false, tally);
  set_scene(world, script, directive);
  bool has_more = play(world, script->calls, steps);
  ck_assert(has_more || world->ledger.views[RECEIVER].things[1].owned == ATTRIBUTES_OF(REEFER));
  leave(&world->actors[side], true);
  reach_quiet_point(world);
  check_one_fate(world, world->ledger.views[side == GIVER ? RECEIVER : GIVER].handle);
  close_world(world);
  return has_more;
}

TEST(either_side_may_be_lost_at_any_step, .rows = COUNT_OF(scripts), .timeout = 120) {
  struct tally tally = {0};
  for (unsigned side = GIVER; side <= RECEIVER; side++)
    for (plenum_resign_action directive = 1; directive <= PLENUM_NO_ACTION; directive++)
      for (unsigned steps = 0; lose_after(&scripts[_i], steps, side, directive, &tally);)
        steps++;
  ck_assert(tally.outcomes[PLENUM_ACCEPTED] && tally.outcomes[PLENUM_GONE]);
  ck_assert(tally.occasions[DELETED_BY_DIRECTIVE] && tally.occasions[LEFT_BY_DIRECTIVE]);
}
