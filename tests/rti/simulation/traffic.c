/* Frames on their way, and events being taken: when each happens, and whether it was foreseen. */
#include "rti/simulation/simulation.h"

static const uint32_t event_members[] = {
#define EVENT_MEMBERS(kind, member, clause, members) [PLENUM_EVENT_##kind] = (members),
    PLENUM_EVENTS(EVENT_MEMBERS)};

static const struct message_rule *rule_for(const struct actor *actor, enum message_type type) {
  static const struct message_rule *rules[MESSAGE_TYPE_LIMIT];
  if (!rules[type])
    EACH_GROUP (group)
      for (const struct message_rule *rule = (*group)->rules; rule && rule->type; rule++)
        rules[rule->type] = rule;
  require(actor->simulation, rules[type], "no rule covers %s", message_name(type));
  return rules[type];
}

void foretell(struct actor *to, struct news news) {
  if (!to->joined.is_member)
    return;
  ARRAY_EACH (due, &to->due) {
    struct news alike = news;
    alike.members = due->members;
    if (same_news(due, &alike)) {
      due->members |= news.members;
      return;
    }
  }
  array_push(&to->due, news);
}

static void reaching_focus(struct connection *from, plenum_bytes frame) {
  struct actor *actor = from->owner;
  if (!actor || frame_type(frame) == MESSAGE_WANT_HANDLES)
    return;
  trace(actor->simulation, "  focus takes %s from %u", message_name(frame_type(frame)),
        actor->index);
  if (frame_type(frame) == MESSAGE_SNAPSHOT) {
    note_snapshot(actor, frame);
    return;
  }
  struct call *call = actor->underway.count ? actor->underway.items : &actor->call;
  require(actor->simulation, call->effect && !call->took_effect, "no call accounts for a %s",
          message_name(frame_type(frame)));
  call->took_effect = true;
  if (!call->refusal_count)
    call->effect(call);
  if (actor->underway.count)
    array_remove(&actor->underway, 0);
}

static bool was_foretold(struct actor *to, const struct news *news) {
  for (size_t i = 0; i < to->due.count; i++)
    if (same_news(&to->due.items[i], news)) {
      array_remove(&to->due, i);
      return true;
    }
  return false;
}

static void leaving_focus(struct connection *to, plenum_bytes frame) {
  struct actor *actor = to->owner;
  if (!actor)
    return;
  struct news news = news_of_frame(actor, frame);
  const struct message_rule *rule = rule_for(actor, news.type);
  trace(actor->simulation, "    to %u: %s", actor->index, news_text(&news));
  require(actor->simulation,
          was_foretold(actor, &news) || (rule->is_warranted && rule->is_warranted(actor, &news)),
          "%u was sent %s, with %s due", actor->index, news_text(&news),
          actor->due.count ? news_text(actor->due.items) : "nothing");
  array_push(&actor->posted, news);
}

static void focus_finished(struct connection *cause) {
  const struct actor *sender = cause->owner;
  if (!sender)
    return;
  struct simulation *simulation = sender->simulation;
  require(simulation, !cause->fault, "%u was cut off: %s", sender->index, cause->fault);
  EACH_ACTOR (actor, simulation)
    require(simulation, !actor->due.count, "%u was not sent %s", actor->index,
            news_text(actor->due.items));
  EACH_GROUP (group)
    if ((*group)->check_always)
      (*group)->check_always(simulation);
}

static void reaching_federate(struct connection *to, plenum_bytes frame) {
  struct actor *actor = to->owner;
  if (!actor)
    return;
  struct news news = actor->posted.items[0];
  array_remove(&actor->posted, 0);
  const struct message_rule *rule = rule_for(actor, frame_type(frame));
  if (rule->kind)
    array_push(&actor->arrived, news);
  else if (rule->take)
    rule->take(actor, &news);
}

static bool step_either_way(struct connection *connection, bool up_first) {
  return (up_first && connection_step_up(connection)) || connection_step_down(connection) ||
         connection_step_up(connection);
}

/* Others' frames overtake the caller's, or fall behind them, but not all are made to arrive. */
static bool step_while_waiting(struct connection *waiting) {
  struct simulation *simulation = waiting->network->owner;
  struct dice *dice = &simulation->dice;
  if (one_in(dice, 3))
    step_either_way(simulation->actors[roll(dice, simulation->actor_count)].connection,
                    one_in(dice, 2));
  else if (!step_either_way(waiting, one_in(dice, 2)))
    return false;
  return true;
}

const struct network_tap simulation_tap = {reaching_focus, leaving_focus, focus_finished,
                                           reaching_federate, step_while_waiting};

bool waits_out_a_pause(const struct actor *actor, const struct news *news) {
  return !rule_for(actor, news->type)->is_given_in_a_pause;
}

static bool take_next_arrival(struct actor *actor, struct news *news) {
  size_t at = 0;
  while (actor->joined.part.kind && at < actor->arrived.count &&
         waits_out_a_pause(actor, &actor->arrived.items[at]))
    at++;
  if (at == actor->arrived.count)
    return false;
  *news = actor->arrived.items[at];
  array_remove(&actor->arrived, at);
  actor->passed_over = at;
  return true;
}

/* Gives PLENUM_NO_EVENT if the actor's own calls have overtaken all that has arrived. */
static struct news foresee_event(struct actor *actor) {
  for (struct news news; take_next_arrival(actor, &news);) {
    const struct message_rule *rule = rule_for(actor, news.type);
    news.kind = rule->kind;
    if (news.object)
      news.class = view_of(actor, news.object)->class;
    if (!rule->take || rule->take(actor, &news))
      return news_as_event(news, event_members[news.kind]);
    actor->simulation->tally->overtaken++;
  }
  return (struct news){0};
}

bool take_event(struct actor *actor) {
  struct simulation *simulation = actor->simulation;
  plenum_event event;
  struct news foreseen = foresee_event(actor), given = {0};
  if (federate_next_event(actor->connection->federate, &event))
    given = news_of_event(actor, &event);
  require(simulation, same_news(&given, &foreseen), "%u was given %s, not %s", actor->index,
          given.kind ? news_text(&given) : "nothing",
          foreseen.kind ? news_text(&foreseen) : "nothing");
  if (!given.kind)
    return false;
  trace(simulation, "%u is given %s", actor->index, news_text(&given));
  simulation->tally->events[given.kind]++;
  if (given.kind != PLENUM_EVENT_CONNECTION_LOST)
    check_pause(actor);
  return true;
}

void drain(struct simulation *simulation) {
  network_settle(simulation->network);
  EACH_ACTOR (actor, simulation) {
    while (take_event(actor))
      continue;
    require(simulation, !actor->underway.count && !actor->posted.count,
            "the network is still, but something of %u's is on its way", actor->index);
  }
}

static void send_frame(struct call *call) {
  connection_step_up(call->actor->connection);
  succeeded(call, PLENUM_OK);
}

static void receive_frames(struct call *call) {
  for (uint32_t left = 1 + pick(call, 4); left--;)
    connection_step_down(call->actor->connection);
  succeeded(call, PLENUM_OK);
}

static void take_events(struct call *call) {
  if (chance(call, call->actor->slowness))
    while (take_event(call->actor) && !chance(call, 3))
      continue;
  succeeded(call, PLENUM_OK);
}

static bool is_always_warranted(struct actor *to, const struct news *news) {
  (void)to, (void)news;
  return true;
}

const struct service_group traffic_group = {
    .moves = (const struct move[]){{"send a frame", send_frame, 80, ALL_MEMBERS, {0}},
                                   {"receive frames", receive_frames, 80, ALL_MEMBERS, {0}},
                                   {"take events", take_events, 160, ANYONE, {0}},
                                   {0}},
    .rules = (const struct message_rule[]){{MESSAGE_REPLY, .is_warranted = is_always_warranted},
                                           {MESSAGE_LEASE, .is_warranted = is_always_warranted},
                                           {0}},
};
