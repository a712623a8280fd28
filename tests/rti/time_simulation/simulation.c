#include "rti/time_simulation/simulation.h"

#include <stdio.h>

#include "base/text.h"
#include "support/suite.h"

enum { STEPS_BETWEEN_QUIET_POINTS = 300 };

static const struct move *const move_groups[] = {traffic_moves, membership_moves, time_moves,
                                                 message_moves, saving_moves};

void report_failure(const struct actor *actor, const char *format, ...) {
  const struct simulation *simulation = actor->simulation;
  va_list arguments;
  va_start(arguments, format);
  char *problem = format_text_list(format, arguments);
  va_end(arguments);
  ck_abort_msg("seed %ju, step %ju (%s), %s: %s\nReplay it with PLENUM_SEED=%ju",
               (uintmax_t)simulation->seed, (uintmax_t)simulation->step,
               simulation->current ? simulation->current->move->name : "quiet point",
               actor_names[actor->index], problem, (uintmax_t)simulation->seed);
  abort();
}

void print_trace(const struct actor *actor, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *line = format_text_list(format, arguments);
  va_end(arguments);
  fprintf(stderr, "%5ju %s: %s\n", (uintmax_t)actor->simulation->step, actor_names[actor->index],
          line);
  free(line);
}

bool check_outcome(struct actor *actor, plenum_status status, plenum_status expected) {
  struct move_tally *current = actor->simulation->current;
  trace(actor, "%s: %s", current->move->name, plenum_status_name(status));
  require(actor, status == expected, "it gave %s (%s) and not %s", plenum_status_name(status),
          status == PLENUM_OK ? "" : plenum_last_error(), plenum_status_name(expected));
  current->statuses[status]++;
  return status == PLENUM_OK;
}

static void list_moves(struct tally *tally) {
  for (size_t i = 0; i < COUNT_OF(move_groups); i++)
    for (const struct move *move = move_groups[i]; move->name; move++) {
      ck_assert_uint_lt(tally->move_count, MAX_MOVES);
      tally->moves[tally->move_count++].move = move;
    }
}

typedef ARRAY(struct move_tally *) move_deck;

/* The mix differs from run to run, so that some build up long queues and others many changes. */
static move_deck make_deck(struct simulation *simulation) {
  struct tally *tally = simulation->tally;
  move_deck deck = {0};
  for (size_t i = 0; i < tally->move_count; i++)
    for (unsigned left = tally->moves[i].move->weight << roll(&simulation->dice, 3); left; left--)
      array_push(&deck, &tally->moves[i]);
  require(simulation->actors, deck.count, "there are no moves");
  return deck;
}

static bool may_play(const struct actor *actor, enum players players) {
  if (!actor->view.handle)
    return players == OUTSIDERS;
  return players == MEMBERS || (players == RUNNING && !is_paused(actor));
}

static void play_move(struct simulation *simulation, const move_deck *deck) {
  struct actor *actor = NULL;
  do {
    actor = &simulation->actors[roll(&simulation->dice, simulation->actor_count)];
    simulation->current = deck->items[roll(&simulation->dice, deck->count)];
  } while (!may_play(actor, simulation->current->move->players));
  simulation->current->move->play(actor);
}

static void check_objects_are_known(const struct actor *actor) {
  const struct simulation *simulation = actor->simulation;
  for (unsigned object = 0; object < simulation->object_count; object++)
    require(actor,
            simulation->model.world.objects[object] != ALIVE ||
                actor->view.objects[object].state == ALIVE,
            "it does not know object %u", object);
}

static void reach_quiet_point(struct simulation *simulation) {
  simulation->current = NULL;
  drain(simulation);
  EACH_ACTOR (actor, simulation) {
    const notice_list *owed = &simulation->model.owed[actor->index];
    if (owed->count)
      report_failure(actor, "%s at %g never came", message_name(owed->items[0].type),
                     owed->items[0].time);
    if (actor->view.handle && !is_paused(actor))
      check_objects_are_known(actor);
  }
  check_roster(simulation);
}

static void set_stage(struct simulation *simulation) {
  struct dice *dice = &simulation->dice;
  bool is_float = one_in(dice, 2);
  simulation->time_type = is_float ? PLENUM_FLOAT64_TIME : PLENUM_INTEGER64_TIME;
  /* Sums of tenths are rounded, and sums of quarters are not. */
  simulation->tick = !is_float ? 1 : one_in(dice, 3) ? 0.1 : 0.25;
  simulation->model.evaluates_late = one_in(dice, 4);
  simulation->network = open_federation(simulation->time_type, simulation->model.evaluates_late);
  simulation->network->tap = simulation_tap;
  simulation->actor_count = 2 + roll(dice, MAX_ACTORS - 1);
  EACH_ACTOR (actor, simulation) {
    actor->simulation = simulation;
    actor->index = (unsigned)(actor - simulation->actors);
    actor->slowness = one_in(dice, 4) ? 4 : 1;
    actor->member = &simulation->model.world.members[actor->index];
    actor->connection = connection_new(simulation->network);
    actor->connection->owner = actor;
    actor->federate = actor->connection->federate;
  }
}

static void clear_stage(struct simulation *simulation) {
  network_free(simulation->network);
  free_world(&simulation->model.world);
  free_world(&simulation->saved_world);
  EACH_ACTOR (actor, simulation) {
    free_view(&actor->view);
    free_view(&actor->saved_view);
    array_free(&actor->posted);
    array_free(&simulation->model.owed[actor->index]);
  }
}

void simulate(uint64_t seed, uint64_t steps, bool traces, const unsigned *ranks,
              struct tally *tally) {
  struct simulation simulation = {.seed = seed,
                                  .dice = {scramble(seed)},
                                  .traces = traces,
                                  .tally = tally,
                                  .model.ranks = ranks};
  if (!tally->move_count)
    list_moves(tally);
  mark_seed(seed);
  set_stage(&simulation);
  move_deck deck = make_deck(&simulation);
  for (simulation.step = 1; simulation.step <= steps; simulation.step++) {
    play_move(&simulation, &deck);
    if (simulation.step == steps || one_in(&simulation.dice, STEPS_BETWEEN_QUIET_POINTS))
      reach_quiet_point(&simulation);
  }
  array_free(&deck);
  clear_stage(&simulation);
}
