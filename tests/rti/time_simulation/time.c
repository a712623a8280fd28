/* The moves that change or ask about a federate's clock. */
#include "rti/time_simulation/simulation.h"

/* Added to any time but zero, this changes nothing. */
#define TINY 1e-300

static double pick_lookahead(struct actor *actor) {
  struct simulation *simulation = actor->simulation;
  if (simulation->time_type == PLENUM_FLOAT64_TIME && one_in(&simulation->dice, 8))
    return TINY;
  return one_in(&simulation->dice, 4) ? 0 : pick_time_near(actor, 0);
}

static void enable_regulation(struct actor *actor) {
  struct clock *clock = &actor->view.clock;
  double lookahead = pick_lookahead(actor);
  plenum_status expected = clock->is_regulating       ? PLENUM_TIME_REGULATION_ALREADY_ENABLED
                           : clock->awaits_regulation ? PLENUM_REQUEST_FOR_TIME_REGULATION_PENDING
                           : clock->advance           ? PLENUM_IN_TIME_ADVANCING_STATE
                           : lookahead < 0            ? PLENUM_INVALID_LOOKAHEAD
                                                      : PLENUM_OK;
  if (expected == PLENUM_OK) {
    trace(actor, "lookahead %g", lookahead);
    struct model *model = bring_up_to_date(actor);
    model_enable_regulation(model, actor->member, lookahead);
    model_settle(model);
    clock->lookahead = lookahead;
    clock->awaits_regulation = true;
  }
  check_outcome(actor, federate_enable_regulation(actor->federate, time_for(actor, lookahead)),
                expected);
}

static void disable_regulation(struct actor *actor) {
  bool regulates = actor->view.clock.is_regulating;
  if (regulates) {
    struct model *model = bring_up_to_date(actor);
    actor->view.clock.is_regulating = actor->member->clock.is_regulating = false;
    expire_retractable(actor->member, INFINITY);
    model_settle(model);
  }
  check_outcome(actor, federate_disable_regulation(actor->federate),
                regulates ? PLENUM_OK : PLENUM_TIME_REGULATION_IS_NOT_ENABLED);
}

static void enable_constraint(struct actor *actor) {
  struct clock *clock = &actor->view.clock;
  plenum_status expected = clock->is_constrained      ? PLENUM_TIME_CONSTRAINED_ALREADY_ENABLED
                           : clock->awaits_constraint ? PLENUM_REQUEST_FOR_TIME_CONSTRAINED_PENDING
                           : clock->advance           ? PLENUM_IN_TIME_ADVANCING_STATE
                                                      : PLENUM_OK;
  if (expected == PLENUM_OK) {
    struct model *model = bring_up_to_date(actor);
    clock->awaits_constraint = actor->member->clock.awaits_constraint = true;
    model_settle(model);
  }
  check_outcome(actor, federate_enable_constraint(actor->federate), expected);
}

static void disable_constraint(struct actor *actor) {
  bool is_constrained = actor->view.clock.is_constrained;
  if (is_constrained) {
    struct model *model = bring_up_to_date(actor);
    actor->view.clock.is_constrained = actor->member->clock.is_constrained = false;
    actor->member->is_ready_to_save = false;
    deliver_until(model, actor->member, INFINITY);
    model_settle(model);
  }
  check_outcome(actor, federate_disable_constraint(actor->federate),
                is_constrained ? PLENUM_OK : PLENUM_TIME_CONSTRAINED_IS_NOT_ENABLED);
}

static void modify_lookahead(struct actor *actor) {
  struct clock *clock = &actor->view.clock;
  double lookahead = pick_lookahead(actor);
  plenum_status expected = !clock->is_regulating ? PLENUM_TIME_REGULATION_IS_NOT_ENABLED
                           : clock->advance      ? PLENUM_IN_TIME_ADVANCING_STATE
                           : lookahead < 0       ? PLENUM_INVALID_LOOKAHEAD
                                                 : PLENUM_OK;
  if (expected == PLENUM_OK) {
    trace(actor, "lookahead %g", lookahead);
    struct model *model = bring_up_to_date(actor);
    change_lookahead(clock, lookahead);
    change_lookahead(&actor->member->clock, lookahead);
    expire_retractable(actor->member, clock->promised.time);
    model_settle(model);
  }
  check_outcome(actor, federate_modify_lookahead(actor->federate, time_for(actor, lookahead)),
                expected);
}

/* One that is not constrained could run far ahead, and would then hold nobody back. */
static void advance(struct actor *actor) {
  struct dice *dice = &actor->simulation->dice;
  struct clock *clock = &actor->view.clock;
  if (!clock->is_constrained && !one_in(dice, 4))
    return;
  enum advance kind = one_in(dice, 12) ? FLUSH_QUEUE : ADVANCE_TIME + roll(dice, 4);
  double time = pick_time_near(actor, clock->now);
  plenum_status expected = time < 0                   ? PLENUM_INVALID_LOGICAL_TIME
                           : clock->advance           ? PLENUM_IN_TIME_ADVANCING_STATE
                           : clock->awaits_regulation ? PLENUM_REQUEST_FOR_TIME_REGULATION_PENDING
                           : clock->awaits_constraint ? PLENUM_REQUEST_FOR_TIME_CONSTRAINED_PENDING
                           : time < clock->now        ? PLENUM_LOGICAL_TIME_ALREADY_PASSED
                                                      : PLENUM_OK;
  if (!check_outcome(actor, federate_advance(actor->federate, kind, time_for(actor, time)),
                     expected))
    return;
  trace(actor, "kind %u, to %g", kind, time);
  clock->advance = kind;
  clock->requested = time;
  array_push(&actor->posted, (struct notice){MESSAGE_ADVANCE, .time = time, .advance = kind});
}

static void set_asynchronous_delivery(struct actor *actor) {
  bool on = one_in(&actor->simulation->dice, 3);
  plenum_status refusal = on ? PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_ENABLED
                             : PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_DISABLED;
  check_outcome(actor, federate_set_asynchronous_delivery(actor->federate, on),
                on == actor->view.is_asynchronous ? refusal : PLENUM_OK);
  actor->view.is_asynchronous = on;
}

static void check_query(struct actor *actor,
                        plenum_status (*query)(struct federate *federate, plenum_time *time),
                        const char *name, double expected) {
  plenum_time time;
  check_outcome(actor, query(actor->federate, &time), PLENUM_OK);
  require(actor, number_of(actor, time) == expected, "its %s is %.17g and not %.17g", name,
          number_of(actor, time), expected);
}

static void query_bounds(struct actor *actor) {
  double available = available_to(bring_up_to_date(actor), actor->member).time, least = available;
  check_query(actor, federate_query_galt, "GALT", available);
  ARRAY_EACH (message, &actor->member->queue)
    least = fmin(least, message->time);
  ARRAY_EACH (message, &actor->view.arrived)
    if (actor->view.clock.is_constrained && is_announcement(message->type) && message->serial)
      least = fmin(least, message->time);
  check_query(actor, federate_query_lits, "LITS", least);
}

static void query_clock(struct actor *actor) {
  const struct clock *clock = &actor->view.clock;
  check_query(actor, federate_query_time, "time", clock->now);
  bool is_shrinking = clock->promised.time > clock->now + clock->lookahead;
  if (clock->is_regulating)
    check_query(actor, federate_query_lookahead, "lookahead",
                is_shrinking ? clock->promised.time - clock->now : clock->lookahead);
  else
    check_outcome(actor, federate_query_lookahead(actor->federate, &(plenum_time){0}),
                  PLENUM_TIME_REGULATION_IS_NOT_ENABLED);
}

/* clang-format off */
const struct move time_moves[] = {
    {"enable regulation", enable_regulation, 20, RUNNING,
     {PLENUM_TIME_REGULATION_ALREADY_ENABLED, PLENUM_REQUEST_FOR_TIME_REGULATION_PENDING,
      PLENUM_IN_TIME_ADVANCING_STATE, PLENUM_INVALID_LOOKAHEAD}},
    {"disable regulation", disable_regulation, 3, RUNNING, {PLENUM_TIME_REGULATION_IS_NOT_ENABLED}},
    {"enable constraint", enable_constraint, 20, RUNNING,
     {PLENUM_TIME_CONSTRAINED_ALREADY_ENABLED, PLENUM_REQUEST_FOR_TIME_CONSTRAINED_PENDING,
      PLENUM_IN_TIME_ADVANCING_STATE}},
    {"disable constraint", disable_constraint, 2, RUNNING, {PLENUM_TIME_CONSTRAINED_IS_NOT_ENABLED}},
    {"modify lookahead", modify_lookahead, 12, RUNNING,
     {PLENUM_TIME_REGULATION_IS_NOT_ENABLED, PLENUM_IN_TIME_ADVANCING_STATE, PLENUM_INVALID_LOOKAHEAD}},
    {"advance", advance, 120, RUNNING,
     {PLENUM_INVALID_LOGICAL_TIME, PLENUM_IN_TIME_ADVANCING_STATE, PLENUM_LOGICAL_TIME_ALREADY_PASSED,
      PLENUM_REQUEST_FOR_TIME_REGULATION_PENDING, PLENUM_REQUEST_FOR_TIME_CONSTRAINED_PENDING}},
    {"set asynchronous delivery", set_asynchronous_delivery, 4, RUNNING,
     {PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_ENABLED, PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_DISABLED}},
    {"query GALT and LITS", query_bounds, 16, RUNNING, {0}},
    {"query time and lookahead", query_clock, 8, RUNNING, {PLENUM_TIME_REGULATION_IS_NOT_ENABLED}},
    {0}};
/* clang-format on */
