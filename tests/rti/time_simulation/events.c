/* Taking an event. It must be the one that the model has next, and must keep the promises of time
 * management as the federate alone can judge them. */
#include "rti/time_simulation/simulation.h"

static bool takes_receive_order(const struct view *view) {
  return !view->clock.is_constrained || view->is_asynchronous || view->clock.advance;
}

static plenum_event_kind act_on_object(struct actor *actor, const struct notice *notice) {
  enum object_state *state = &actor->view.objects[notice->object].state;
  if (*state != (notice->type == MESSAGE_REGISTER ? UNKNOWN : ALIVE))
    return PLENUM_NO_EVENT;
  if (notice->type == MESSAGE_UPDATE)
    return PLENUM_EVENT_REFLECT;
  *state = notice->type == MESSAGE_REGISTER ? ALIVE : notice->serial ? DELETED_IN_TIME : GONE;
  return *state == ALIVE ? PLENUM_EVENT_DISCOVER : PLENUM_EVENT_REMOVE;
}

static plenum_event_kind act_on_retraction(struct actor *actor, const struct notice *notice) {
  if (notice->object != NO_OBJECT && actor->view.objects[notice->object].state == DELETED_IN_TIME) {
    actor->view.objects[notice->object].state = ALIVE;
    count_occasion(actor, OBJECT_REVIVED, true);
  }
  return PLENUM_EVENT_RETRACTION_REQUESTED;
}

static plenum_event_kind act_on_grant(struct actor *actor, double time) {
  struct view *view = &actor->view;
  struct clock *clock = &view->clock;
  require(actor, clock->advance && time >= clock->now && time <= clock->requested,
          "it is granted %g", time);
  require(actor,
          !closes_time(clock->advance) || clock->advance == NEXT_MESSAGE ||
              time == clock->requested,
          "it is granted %g and not %g", time, clock->requested);
  if (ends_at_next_message(clock->advance) && clock->is_constrained && view->has_heard) {
    require(actor, time == view->last_heard, "the next message was at %g, and the grant is %g",
            view->last_heard, time);
    count_occasion(actor, EARLY_GRANT, time < clock->requested);
  }
  view->has_heard = false;
  grant_clock(clock, time);
  return PLENUM_EVENT_TIME_GRANTED;
}

static plenum_event_kind act_on_enabling(struct actor *actor, const struct notice *notice) {
  struct clock *clock = &actor->view.clock;
  count_occasion(actor, REGULATOR_JUMPS, notice->time > clock->now);
  clock->now = notice->time;
  actor->view.has_heard = false;
  if (notice->type == MESSAGE_CONSTRAINT_ENABLED) {
    clock->awaits_constraint = false;
    clock->is_constrained = true;
    clock->assured = (struct bound){clock->now, false};
    return PLENUM_EVENT_CONSTRAINT_ENABLED;
  }
  clock->awaits_regulation = false;
  clock->is_regulating = true;
  clock->promised = notice->promised;
  raise_bound(&clock->assured, (struct bound){clock->now, false});
  return PLENUM_EVENT_REGULATION_ENABLED;
}

static plenum_event_kind act_on_saving(struct actor *actor, const struct notice *notice,
                                       size_t place) {
  switch (notice->type) {
  case MESSAGE_SAVE_INITIATED:
    count_occasion(actor, TIMED_SAVE, notice->has_time);
    actor->save_stage = PLENUM_STAGE_INSTRUCTED;
    actor->attempt = notice->serial;
    return PLENUM_EVENT_SAVE_INITIATED;
  case MESSAGE_SAVE_ENDED:
    actor->save_stage = PLENUM_STAGE_IDLE;
    return notice->has_failed ? PLENUM_EVENT_NOT_SAVED : PLENUM_EVENT_SAVED;
  case MESSAGE_RESTORE_ANSWER:
    return notice->has_failed ? PLENUM_EVENT_RESTORE_REFUSED : PLENUM_EVENT_RESTORE_ACCEPTED;
  case MESSAGE_RESTORE_BEGUN:
    actor->restore_stage = PLENUM_STAGE_INSTRUCTED;
    return PLENUM_EVENT_RESTORE_BEGUN;
  case MESSAGE_RESTORE_INITIATED:
    actor->restore_stage = PLENUM_STAGE_WORKING;
    actor->attempt = notice->serial;
    return PLENUM_EVENT_RESTORE_INITIATED;
  default:
    actor->restore_stage = PLENUM_STAGE_IDLE;
    if (!notice->has_failed)
      restore_view(actor, place);
    return notice->has_failed ? PLENUM_EVENT_NOT_RESTORED : PLENUM_EVENT_RESTORED;
  }
}

static plenum_event_kind act_on(struct actor *actor, const struct notice *notice, size_t place) {
  if (is_announcement(notice->type) && !notice->serial && !takes_receive_order(&actor->view)) {
    count_occasion(actor, MESSAGE_HELD, true);
    array_push(&actor->view.held, *notice);
    return PLENUM_NO_EVENT;
  }
  switch (notice->type) {
  case MESSAGE_REGISTER:
  case MESSAGE_UPDATE:
  case MESSAGE_DELETE:
    return act_on_object(actor, notice);
  case MESSAGE_INTERACTION:
    return actor->view.listens ? PLENUM_EVENT_RECEIVE : PLENUM_NO_EVENT;
  case MESSAGE_RETRACTED:
    return act_on_retraction(actor, notice);
  case MESSAGE_TIME_GRANTED:
    return act_on_grant(actor, notice->time);
  case MESSAGE_REGULATION_ENABLED:
  case MESSAGE_CONSTRAINT_ENABLED:
    return act_on_enabling(actor, notice);
  default:
    return act_on_saving(actor, notice, place);
  }
}

static plenum_event_kind predict(struct actor *actor, struct notice *notice) {
  struct view *view = &actor->view;
  plenum_event_kind kind = PLENUM_NO_EVENT;
  for (size_t place = 0; !kind; kind = act_on(actor, notice, place)) {
    if (view->held.count && !is_paused(actor) && takes_receive_order(view)) {
      *notice = take_first(&view->held);
      continue;
    }
    while (place < view->arrived.count && is_paused(actor) &&
           !is_of_saving(view->arrived.items[place].type))
      place++;
    if (place == view->arrived.count)
      break;
    *notice = view->arrived.items[place];
    array_remove(&view->arrived, place);
  }
  return kind;
}

static void check_timeliness(struct actor *actor, double time) {
  struct view *view = &actor->view;
  const struct clock *clock = &view->clock;
  require(actor, clock->advance || clock->awaits_regulation, "%g came outside an advance", time);
  require(actor, !is_earlier((struct bound){time, false}, clock->assured), "%g is in its past",
          time);
  if (clock->advance == FLUSH_QUEUE)
    return;
  require(actor, !clock->advance || time <= clock->requested, "%g is beyond its request", time);
  require(actor, !view->has_heard || time >= view->last_heard, "%g came after %g", time,
          view->last_heard);
  count_occasion(actor, EQUAL_TIMESTAMPS, view->has_heard && time == view->last_heard);
  view->has_heard = true;
  view->last_heard = time;
}

static void check_message(struct actor *actor, const plenum_event *event,
                          const struct notice *message) {
  plenum_bytes tag = {&message->tag, message->tag ? sizeof message->tag : 0};
  require(actor, bytes_equal(event->tag, tag) && event->federate == message->sender_handle,
          "another message came in the place of %u", message->tag);
  unsigned attributes = 0;
  for (unsigned i = 0; i < ATTRIBUTE_COUNT; i++)
    attributes |= plenum_event_value(event, actor->simulation->schema.attributes[i]) ? 1U << i : 0;
  require(actor, attributes == message->attributes, "it has the wrong attributes");
  plenum_order sent = message->serial ? PLENUM_TIMESTAMP_ORDER : PLENUM_RECEIVE_ORDER;
  plenum_order received = actor->view.clock.is_constrained ? sent : PLENUM_RECEIVE_ORDER;
  require(actor, event->sent_order == sent && event->received_order == received,
          "it has the wrong order types");
  count_occasion(actor, ORDER_LOST, sent != received);
  if (received == PLENUM_TIMESTAMP_ORDER)
    check_timeliness(actor, message->time);
}

static void check_event(struct actor *actor, const plenum_event *event,
                        const struct notice *notice) {
  double time = event->has & PLENUM_HAS_TIME ? number_of(actor, event->time) : INFINITY;
  require(actor, time == (notice->has_time ? notice->time : INFINITY), "%s has %.17g and not %.17g",
          plenum_event_name(event->kind), time, notice->time);
  bool has_retraction = notice->serial && !is_of_saving(notice->type);
  require(actor,
          has_retraction ? event->has & PLENUM_HAS_RETRACTION &&
                               event->retraction.federate == notice->sender_handle &&
                               event->retraction.serial == notice->serial
                         : !(event->has & PLENUM_HAS_RETRACTION),
          "it has the wrong retraction");
  require(actor, !event->object || event->object == actor->simulation->objects[notice->object],
          "it is about the wrong object");
  if (is_announcement(notice->type))
    check_message(actor, event, notice);
}

/* Who owns what is left to the other simulation. */
static bool is_of_ownership(plenum_event_kind kind) {
  return kind >= PLENUM_EVENT_OWNERSHIP_OFFERED && kind <= PLENUM_EVENT_OWNED_BY_RTI;
}

bool take_event(struct actor *actor) {
  plenum_event event;
  do {
    if (!federate_next_event(actor->federate, &event))
      event.kind = PLENUM_NO_EVENT;
    actor->simulation->tally->events[event.kind]++;
  } while (is_of_ownership(event.kind));
  struct notice notice = {0};
  plenum_event_kind expected = predict(actor, &notice);
  require(actor, event.kind == expected, "it got %s and not %s",
          event.kind ? plenum_event_name(event.kind) : "nothing",
          expected ? plenum_event_name(expected) : "nothing");
  if (!expected)
    return false;
  trace(actor, "takes %s at %g, tag %u", plenum_event_name(expected), notice.time, notice.tag);
  check_event(actor, &event, &notice);
  return true;
}
