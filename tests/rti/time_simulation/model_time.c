/* The model's rules for promises and grants. */
#include "rti/time_simulation/model.h"

static struct bound promise_from(const struct clock *clock, double time, enum advance advance) {
  double earliest = time + clock->lookahead;
  struct bound promise = clock->promised;
  raise_bound(&promise, (struct bound){earliest, earliest == time && closes_time(advance)});
  return promise;
}

struct bound sending_bound(const struct clock *clock) {
  return clock->advance ? promise_from(clock, clock->requested, clock->advance) : clock->promised;
}

void grant_clock(struct clock *clock, double time) {
  clock->promised = promise_from(clock, time, clock->advance);
  if (clock->is_constrained)
    raise_bound(&clock->assured, (struct bound){time, closes_time(clock->advance)});
  clock->now = time;
  clock->advance = NOT_ADVANCING;
}

void change_lookahead(struct clock *clock, double lookahead) {
  clock->lookahead = lookahead;
  clock->promised = promise_from(clock, clock->now, NOT_ADVANCING);
}

static double first_time(const struct member *member) {
  return member->queue.count ? member->queue.items[0].time : INFINITY;
}

static double target_of(const struct member *member) {
  const struct clock *clock = &member->clock;
  return ends_at_next_message(clock->advance) ? fmin(first_time(member), clock->requested)
                                              : clock->requested;
}

struct bound standing_promise(const struct member *member) {
  const struct clock *clock = &member->clock;
  if (!clock->is_regulating)
    return (struct bound){INFINITY, false};
  if (!clock->advance || clock->advance == FLUSH_QUEUE)
    return clock->promised;
  return promise_from(clock, target_of(member), clock->advance);
}

static struct bound least_but(const struct bound bounds[MAX_ACTORS], unsigned excluded) {
  struct bound least = {INFINITY, false};
  for (unsigned i = 0; i < MAX_ACTORS; i++)
    if (i != excluded && is_earlier(bounds[i], least))
      least = bounds[i];
  return least;
}

/* Whoever waits for its next message can be woken by another's, and answer it. */
static bool lower_by_answers(struct model *model, struct bound bounds[MAX_ACTORS]) {
  bool has_lowered = false;
  EACH_MEMBER (waiter, model) {
    const struct clock *clock = &waiter->clock;
    unsigned index = index_of(model, waiter);
    if (!clock->is_regulating || !clock->is_constrained || !ends_at_next_message(clock->advance))
      continue;
    struct bound waking = least_but(bounds, index);
    struct bound answer = promise_from(clock, waking.time, clock->advance);
    raise_bound(&answer, waking);
    if (is_earlier(answer, bounds[index])) {
      bounds[index] = answer;
      has_lowered = true;
    }
  }
  return has_lowered;
}

struct bound available_to(struct model *model, const struct member *member) {
  struct bound bounds[MAX_ACTORS];
  for (unsigned i = 0; i < MAX_ACTORS; i++)
    bounds[i] = standing_promise(&model->world.members[i]);
  while (lower_by_answers(model, bounds))
    continue;
  return least_but(bounds, index_of(model, member));
}

static bool stops_for_save(const struct model *model, const struct member *member) {
  struct bound grant = {target_of(member), closes_time(member->clock.advance)};
  return model->save.has_time && !is_earlier(grant, (struct bound){model->save.time, true});
}

static struct bound goal_of(const struct model *model, const struct member *member) {
  return stops_for_save(model, member)
             ? (struct bound){model->save.time, true}
             : (struct bound){target_of(member), closes_time(member->clock.advance)};
}

struct bound next_need(const struct model *model, const struct member *member) {
  if (member->clock.awaits_constraint)
    return (struct bound){member->clock.now, false};
  struct bound goal = goal_of(model, member), first = {first_time(member), true};
  return is_earlier(first, goal) ? first : goal;
}

static void grant(struct model *model, struct member *member, double time) {
  grant_clock(&member->clock, time);
  expire_retractable(member, member->clock.promised.time);
  owe(model, member, (struct notice){MESSAGE_TIME_GRANTED, .has_time = true, .time = time});
}

static void flush(struct model *model, struct member *member) {
  struct clock *clock = &member->clock;
  double safe = fmin(available_to(model, member).time, first_time(member));
  double time = fmax(clock->now, fmin(clock->requested, safe));
  deliver_until(model, member, INFINITY);
  if (!model->save.has_time || time <= model->save.time) {
    grant(model, member, time);
    return;
  }
  clock->advance = ADVANCE_TIME_AVAILABLE;
  clock->requested = time;
  raise_bound(&clock->assured, (struct bound){time, false});
  member->is_ready_to_save = true;
}

static void reach_goal(struct model *model, struct member *member, struct bound goal) {
  double target = target_of(member);
  bool saves = stops_for_save(model, member);
  deliver_until(model, member, goal.time);
  if (!saves) {
    grant(model, member, target);
    return;
  }
  if (target == goal.time)
    member->clock.requested = target;
  raise_bound(&member->clock.assured, goal);
  member->is_ready_to_save = true;
}

static bool serve_constrained(struct model *model, struct member *member) {
  struct clock *clock = &member->clock;
  struct bound available = available_to(model, member), goal = goal_of(model, member);
  if (is_earlier(available, next_need(model, member)))
    return false;
  if (clock->awaits_constraint) {
    clock->awaits_constraint = false;
    clock->is_constrained = true;
    clock->assured = (struct bound){clock->now, false};
    owe(model, member,
        (struct notice){MESSAGE_CONSTRAINT_ENABLED, .has_time = true, .time = clock->now});
  } else if (ends_at_next_message(clock->advance) && first_time(member) <= goal.time &&
             is_unheard(model, member, member->queue.items)) {
    deliver_first(model, member);
  } else if (is_earlier(available, goal)) {
    raise_bound(&clock->assured, (struct bound){first_time(member), true});
    deliver_first(model, member);
  } else {
    reach_goal(model, member, goal);
  }
  return true;
}

static bool serve(struct model *model, struct member *member) {
  const struct clock *clock = &member->clock;
  if (member->is_ready_to_save || !(clock->advance || clock->awaits_constraint))
    return false;
  if (clock->advance && !clock->is_constrained)
    grant(model, member, clock->requested);
  else if (clock->advance == FLUSH_QUEUE)
    flush(model, member);
  else
    return serve_constrained(model, member);
  return true;
}

void model_settle(struct model *model) {
  for (bool has_served = true; has_served;) {
    has_served = false;
    EACH_MEMBER (member, model)
      has_served |= serve(model, member);
  }
  start_save_if_ready(model);
}

void model_enable_regulation(struct model *model, struct member *member, double lookahead) {
  struct clock *clock = &member->clock;
  struct bound assured = {0, false};
  EACH_MEMBER (constrained, model)
    if (constrained->clock.is_constrained)
      raise_bound(&assured, constrained->clock.assured);
  clock->promised = assured;
  if (is_earlier((struct bound){clock->now + lookahead, false}, assured)) {
    clock->now = assured.time;
    deliver_until(model, member, clock->now);
    raise_bound(&clock->assured, (struct bound){clock->now, false});
  }
  change_lookahead(clock, lookahead);
  clock->is_regulating = true;
  owe(model, member,
      (struct notice){MESSAGE_REGULATION_ENABLED, .has_time = true, .time = clock->now,
                      .promised = clock->promised});
}
