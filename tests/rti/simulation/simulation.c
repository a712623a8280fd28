#include "rti/simulation/simulation.h"

#include <stdio.h>

#include "support/suite.h"

enum { STEPS_BETWEEN_QUIET_POINTS = 250 };

const char *const names[NAME_COUNT] = {"ada", "bo", "cy", "dée", "e f", "\"g\""};

const struct service_group *const service_groups[] = {&traffic_group,
                                                      &membership_group,
                                                      &synchronization_group,
                                                      &declaration_group,
                                                      &naming_group,
                                                      &discovery_group,
                                                      &object_group,
                                                      &announcement_group,
                                                      &ownership_group,
                                                      &notices_group,
                                                      &support_group,
                                                      &roster_group,
                                                      &save_group,
                                                      NULL};

void report_failure(const struct simulation *simulation, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *problem = format_text_list(format, arguments);
  va_end(arguments);
  ck_abort_msg("seed %ju, step %ju (%s): %s\nReplay it with PLENUM_SEED=%ju",
               (uintmax_t)simulation->seed, (uintmax_t)simulation->step,
               simulation->move ? simulation->move->name : "quiet point", problem,
               (uintmax_t)simulation->seed);
  abort();
}

void print_trace(const struct simulation *simulation, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *line = format_text_list(format, arguments);
  va_end(arguments);
  fprintf(stderr, "%5ju %s\n", (uintmax_t)simulation->step, line);
  free(line);
}

static void list_moves(struct tally *tally) {
  tally->move_count = 0;
  EACH_GROUP (group)
    for (const struct move *move = (*group)->moves; move && move->name; move++) {
      ck_assert_uint_lt(tally->move_count, MAX_MOVES);
      tally->moves[tally->move_count++].move = move;
    }
}

/* Each move is in the deck as often as its weight says, times a factor that differs from run to
 * run. An even mix would seldom build up the backlogs and crowds in which faults hide. */
typedef ARRAY(struct move_tally *) move_deck;

static move_deck make_deck(struct simulation *simulation) {
  static const unsigned factors[] = {1, 1, 2, 4};
  struct tally *tally = simulation->tally;
  move_deck deck = {0};
  for (struct move_tally *entry = tally->moves; entry < tally->moves + tally->move_count; entry++) {
    unsigned copies = entry->move->weight * factors[roll(&simulation->dice, COUNT_OF(factors))];
    while (copies--)
      array_push(&deck, entry);
  }
  require(simulation, deck.count, "there are no moves");
  return deck;
}

static bool may_play(struct actor *actor, enum players players) {
  if (!actor->joined.is_member)
    return players == MOSTLY_OUTSIDERS || players == ANYONE;
  if (players == MEMBERS || players == PAUSED_MEMBERS)
    return (actor->joined.part.kind != NO_ATTEMPT) == (players == PAUSED_MEMBERS);
  return players != MOSTLY_OUTSIDERS || one_in(&actor->simulation->dice, 20);
}

/* Returns false if the move that was drawn is not open to the actor. */
static bool play_move(struct simulation *simulation, const move_deck *deck) {
  struct actor *actor = &simulation->actors[roll(&simulation->dice, simulation->actor_count)];
  simulation->tally->current = deck->items[roll(&simulation->dice, deck->count)];
  simulation->move = simulation->tally->current->move;
  if (!may_play(actor, simulation->move->players))
    return false;
  actor->call = (struct call){.simulation = simulation,
                              .actor = actor,
                              .federate = actor->connection->federate,
                              .tag = one_in(&simulation->dice, 5) ? 0 : ++simulation->last_tag};
  simulation->move->play(&actor->call);
  actor->call.effect = NULL;
  return true;
}

static void reach_quiet_point(struct simulation *simulation) {
  simulation->move = NULL;
  trace(simulation, "quiet point");
  drain(simulation);
  EACH_MEMBER (member, simulation)
    if (member->joined.part.kind)
      return; /* events are waiting out the pause */
  EACH_GROUP (group)
    if ((*group)->check_when_quiet)
      (*group)->check_when_quiet(simulation);
}

static void set_stage(struct simulation *simulation) {
  struct focus_limits limits = FOCUS_DEFAULT_LIMITS;
  limits.update_bytes = UPDATE_LIMIT;
  simulation->network = network_new(limits);
  simulation->network->tap = simulation_tap;
  simulation->network->owner = simulation;
  simulation->actor_count = 2 + roll(&simulation->dice, MAX_ACTORS - 1);
  EACH_ACTOR (actor, simulation) {
    actor->simulation = simulation;
    actor->index = (unsigned)(actor - simulation->actors);
    actor->slowness = one_in(&simulation->dice, 3) ? 8 : 1;
    actor->connection = connection_new(simulation->network);
    actor->connection->owner = actor;
  }
  forget_federation(simulation);
}

static void clear_stage(struct simulation *simulation) {
  network_free(simulation->network);
  forget_federation(simulation);
  EACH_ACTOR (actor, simulation) {
    array_free(&actor->underway);
    array_free(&actor->due);
    array_free(&actor->posted);
    array_free(&actor->arrived);
    array_free(&actor->undelivered);
  }
}

void simulate(uint64_t seed, uint64_t steps, bool traces, struct tally *tally) {
  struct simulation simulation = {
      .seed = seed, .dice = {scramble(seed)}, .traces = traces, .tally = tally};
  if (!tally->move_count)
    list_moves(tally);
  mark_seed(seed);
  set_stage(&simulation);
  move_deck deck = make_deck(&simulation);
  for (simulation.step = 1; simulation.step <= steps; simulation.step++) {
    while (!play_move(&simulation, &deck))
      continue;
    if (simulation.step == steps || one_in(&simulation.dice, STEPS_BETWEEN_QUIET_POINTS))
      reach_quiet_point(&simulation);
  }
  array_free(&deck);
  clear_stage(&simulation);
}
