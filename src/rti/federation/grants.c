/* Deciding whose time can advance.
 *
 * Each regulating member has a promise: the earliest that it can send, given what it has been sent
 * so far. Each waiting member has a need: the promise that all the others must have made before it
 * can have its next message or its grant. Both are kept in heaps, so a grant costs O(log members).
 *
 * A member that waits for its next message may yet be woken early, and then send earlier than its
 * promise. But whoever wakes it must send first, and nobody can send before the least promise of
 * all. So the least promise is safe for everyone, and no lookahead has to creep. */
#include "rti/federation/handover.h"
#include "rti/federation/management.h"
#include "rti/federation/save.h"

static bool waits_for_next_message(const struct logical_clock *clock) {
  return clock->advance == NEXT_MESSAGE || clock->advance == NEXT_MESSAGE_AVAILABLE;
}

static time_edge earlier(time_edge a, time_edge b) {
  return a < b ? a : b;
}

/* The time that it would be granted if nothing more were sent to it. */
static time_value target_of(const struct member *member) {
  const struct logical_clock *clock = &member->timing.clock;
  time_value next = 0;
  return waits_for_next_message(clock) && next_timestamp(member, &next) && next < clock->requested
             ? next
             : clock->requested;
}

/* A timed save stops an advance that would close its time, once the messages up to it are
 * delivered. */
struct goal {
  time_value last_delivered;
  time_edge need;
  bool is_save;
};

static struct goal goal_of(const struct member *member) {
  time_value target = target_of(member), save_time = 0;
  time_edge need =
      leaves_time_open(member->timing.clock.advance) ? edge_before(target) : edge_after(target);
  if (pending_save_time(member->federation, &save_time) && need >= edge_after(save_time))
    return (struct goal){save_time, edge_after(save_time), true};
  return (struct goal){target, need, false};
}

static time_edge need_of(const struct member *member) {
  const struct logical_clock *clock = &member->timing.clock;
  if (clock->awaits_constraint)
    return edge_before(clock->now);
  if (!clock->is_constrained || clock->advance == FLUSH_QUEUE)
    return 0;
  struct goal goal = goal_of(member);
  time_value next = 0;
  return next_timestamp(member, &next) ? earlier(goal.need, edge_after(next)) : goal.need;
}

static bool is_held_by_handover(const struct member *member) {
  time_value next = 0;
  return unanswered_turn(member) && member->timing.clock.advance != FLUSH_QUEUE &&
         next_timestamp(member, &next) && next <= goal_of(member).last_delivered;
}

static void place_if(struct heap *heap, struct heap_node *node, bool belongs, uint64_t key,
                     plenum_federate federate) {
  if (!belongs) {
    heap_remove(heap, node);
    return;
  }
  node->keys[0] = key;
  node->keys[1] = federate;
  heap_place(heap, node);
}

void reschedule(struct member *member) {
  note_status(member);
  struct federation *federation = member->federation;
  struct timing *timing = &member->timing;
  const struct logical_clock *clock = &timing->clock;
  /* A flush is granted at once, and perhaps no later than now. */
  bool promises_more = clock->advance && clock->advance != FLUSH_QUEUE;
  time_edge promise =
      promises_more ? promise_at(clock, target_of(member), clock->advance) : clock->promised;
  bool waits = (clock->advance || clock->awaits_constraint) && !timing->is_ready_to_save &&
               !is_held_by_handover(member);
  plenum_federate federate = handle_of(member);
  place_if(&federation->promises, &timing->promise, clock->is_regulating, promise, federate);
  place_if(&federation->needs, &timing->need, waits, waits ? need_of(member) : 0, federate);
  place_if(&federation->lookaheads, &timing->lookahead,
           clock->is_regulating && clock->is_constrained && waits_for_next_message(clock),
           clock->lookahead, federate);
}

static time_edge least_other_promise(const struct member *member) {
  const struct heap_node *least =
      heap_least_but(&member->federation->promises, &member->timing.promise);
  return least ? least->keys[0] : NO_EDGE;
}

/* The earlier of `edge` and the answers that a message from the member could wake. An answer is at
 * least a lookahead later, so only the top of that heap is looked at. */
static time_edge earliest_answer(const struct member *member, size_t place, time_edge edge) {
  const struct federation *federation = member->federation;
  if (place > federation->lookaheads.count)
    return edge;
  const struct member *waiter =
      CONTAINER_OF(federation->lookaheads.items[place - 1], struct member, timing.lookahead);
  const struct logical_clock *clock = &waiter->timing.clock;
  time_value sent = time_of_edge(member->timing.promise.keys[0]);
  if (time_add(clock->type, sent, clock->lookahead) >= time_of_edge(edge))
    return edge;
  if (waiter != member)
    edge = earlier(edge, promise_at(clock, sent, clock->advance));
  return earliest_answer(member, 2 * place + 1, earliest_answer(member, 2 * place, edge));
}

/* The member with the least promise can wake another, whose answer could come before that one's own
 * promise. That is never before the member's need, so only this query has to allow for it. */
bool greatest_available_time(const struct member *member, time_edge *edge) {
  const struct timing *timing = &member->timing;
  *edge = least_other_promise(member);
  if (timing->promise.place)
    *edge = earliest_answer(member, 1, *edge);
  return heap_least_but(&member->federation->promises, &timing->promise) != NULL;
}

static void assure(struct member *member, time_edge edge) {
  if (edge > member->timing.assured)
    member->timing.assured = edge;
}

static void grant(struct member *member, time_value time) {
  struct logical_clock *clock = &member->timing.clock;
  if (clock->is_constrained)
    assure(member, leaves_time_open(clock->advance) ? edge_before(time) : edge_after(time));
  clock_grant(clock, time);
  expire_records(member, clock->promised);
  tell(member->guest, &(struct message){.type = MESSAGE_TIME_GRANTED, .time = time_to_field(time)});
}

static void flush(struct member *member) {
  const struct logical_clock *clock = &member->timing.clock;
  time_edge available = NO_EDGE;
  greatest_available_time(member, &available);
  time_value time = earlier(clock->requested, time_of_edge(available)), first = 0, save_time = 0;
  if (next_timestamp(member, &first))
    time = earlier(time, first);
  if (time < clock->now)
    time = clock->now;
  bool meets_save = pending_save_time(member->federation, &save_time) && time > save_time;
  deliver_all(member, meets_save ? save_time : time);
  if (meets_save) {
    member->timing.clock.advance = ADVANCE_TIME_AVAILABLE;
    member->timing.clock.requested = time;
    assure(member, edge_before(time));
    member->timing.is_ready_to_save = true;
    return;
  }
  grant(member, time);
}

static void serve_constrained(struct member *member, time_edge safe) {
  struct logical_clock *clock = &member->timing.clock;
  struct goal goal = goal_of(member);
  /* A message that it has stopped listening to must not end its wait for the next. */
  if (next_is_unheard(member) && waits_for_next_message(clock) &&
      member->timing.queue.items[0]->keys[0] <= goal.last_delivered) {
    deliver_next(member);
    return;
  }
  time_value target = target_of(member), next = 0;
  bool is_reached = safe >= goal.need;
  while (next_timestamp(member, &next) && next <= goal.last_delivered &&
         (is_reached || edge_after(next) <= safe)) {
    assure(member, earlier(edge_after(next), is_reached ? goal.need : safe));
    if (unanswered_turn(member)) {
      /* What it has been given at this time ends a wait for the next message, whatever the answer.
       */
      if (next == target)
        clock->requested = target;
      return;
    }
    deliver_next(member);
  }
  if (!is_reached)
    return;
  if (!goal.is_save) {
    grant(member, target);
    return;
  }
  /* The message that would have ended the wait has gone from the queue, so its time is kept. */
  if (target <= goal.last_delivered)
    clock->requested = target;
  assure(member, goal.need);
  member->timing.is_ready_to_save = true;
}

static void serve(struct member *member, time_edge safe) {
  struct logical_clock *clock = &member->timing.clock;
  if (clock->awaits_constraint) {
    clock->awaits_constraint = false;
    clock->is_constrained = true;
    member->timing.assured = edge_before(clock->now);
    reserve_turns(member);
    tell(member->guest,
         &(struct message){.type = MESSAGE_CONSTRAINT_ENABLED, .time = time_to_field(clock->now)});
  } else if (!clock->is_constrained) {
    grant(member, clock->requested);
  } else if (clock->advance == FLUSH_QUEUE) {
    flush(member);
  } else {
    serve_constrained(member, safe);
  }
  reschedule(member);
}

static bool serve_if_due(struct member *member) {
  time_edge safe = least_other_promise(member);
  if (!member->timing.need.place || member->timing.need.keys[0] > safe)
    return false;
  serve(member, safe);
  return true;
}

/* Only two members can be due: the one that needs least, and the one that holds everyone else back.
 */
void grant_what_is_due(struct federation *federation) {
  for (struct heap_node *neediest; (neediest = heap_least(&federation->needs));) {
    struct heap_node *slowest = heap_least(&federation->promises);
    if (!serve_if_due(CONTAINER_OF(neediest, struct member, timing.need)) &&
        !(slowest && serve_if_due(CONTAINER_OF(slowest, struct member, timing.promise))))
      break;
  }
  if (federation->save)
    initiate_save_if_ready(federation);
}
