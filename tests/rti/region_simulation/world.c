/* One run: the deck of moves, and judging each call's status. */
#include "rti/region_simulation/world.h"

enum { STEPS = 1500, STEPS_BETWEEN_QUIET_POINTS = 60 };

#define MOVE(function, weight)                                                                     \
  { #function, function, weight }

static const struct move_row {
  const char *name;
  move *play;
  unsigned weight;
} moves[] = {MOVE(take_events, 10),
             MOVE(shape_region, 40),
             MOVE(commit_several, 4),
             MOVE(delete_region, 6),
             MOVE(associate_regions, 25),
             MOVE(change_publication, 25),
             MOVE(change_subscription, 60),
             MOVE(flip_switch, 15),
             MOVE(blink_switch, 15),
             MOVE(register_object, 20),
             MOVE(delete_own_object, 6),
             MOVE(forget_object, 5),
             MOVE(move_ownership, 15),
             MOVE(update, 40),
             MOVE(send_interaction, 10),
             MOVE(request_values, 5),
             MOVE(change_transport, 12),
             MOVE(query_transport, 3),
             MOVE(rejoin, 1),
             MOVE(save, 1),
             MOVE(restore, 1)};

void report_failure(const struct world *world, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *problem = format_text_list(format, arguments);
  va_end(arguments);
  ck_abort_msg("PLENUM_SEED=%ju fails at step %ju (%s): %s", (uintmax_t)world->seed,
               (uintmax_t)world->step, world->move, problem);
  abort();
}

bool refuse_if(const struct turn *turn, bool condition, plenum_status status) {
  if (condition)
    id_set_add(&turn->world->refusals, status);
  return condition;
}

bool succeeded(const struct turn *turn, plenum_status status) {
  struct world *world = turn->world;
  trace(world, "%ju: %u plays %s: %s", (uintmax_t)world->step, turn->who, world->move,
        plenum_status_name(status));
  require(world, world->refusals.count ? id_set_has(&world->refusals, status) : status == PLENUM_OK,
          "%u's call gave %s: %s", turn->who, plenum_status_name(status),
          status ? plenum_last_error() : "");
  world->refusals.count = 0;
  world->tally->statuses[status]++;
  network_settle(world->network);
  EACH_BELOW (who, PLAYERS)
    require(world, !world->connections[who]->fault, "%u was cut off: %s", who,
            world->connections[who]->fault);
  return status == PLENUM_OK;
}

struct turn turn_of(struct world *world, unsigned who) {
  return (struct turn){world, who, &world->model.players[who], world->connections[who]->federate};
}

/* Weights differ from run to run, so that some runs crowd one kind of move. */
static void play(struct world *world) {
  ARRAY(const struct move_row *) deck = {0};
  EACH_BELOW (row, COUNT_OF(moves))
    for (unsigned copies = moves[row].weight * (one_in(&world->dice, 4) ? 5 : 1); copies--;)
      array_push(&deck, &moves[row]);
  for (world->step = 1; deck.count && world->step <= STEPS; world->step++) {
    const struct move_row *drawn = deck.items[roll(&world->dice, deck.count)];
    struct turn turn = turn_of(world, roll(&world->dice, PLAYERS));
    world->move = drawn->name;
    drawn->play(&turn);
    check_frames(world);
    if (world->step == STEPS || one_in(&world->dice, STEPS_BETWEEN_QUIET_POINTS))
      check_when_quiet(world);
  }
  array_free(&deck);
}

void simulate(uint64_t seed, bool traces, struct tally *tally) {
  struct world world = {.seed = seed,
                        .move = "opening",
                        .traces = traces,
                        .dice = {scramble(seed)},
                        .tally = tally,
                        .network = network_new(FOCUS_DEFAULT_LIMITS)};
  mark_seed(seed);
  world.network->tap = world_tap;
  world.network->owner = &world;
  EACH_BELOW (who, PLAYERS)
    world.connections[who] = connection_new(world.network);
  open_federation(&world);
  play(&world);
  network_free(world.network);
  array_free(&world.sent);
  array_free(&world.due);
  array_free(&world.given);
  array_free(&world.refusals);
}
