/* Each callback is checked against the ledger, and then entered in it. */
#include "rti/handover_simulation/world.h"

static enum class class_of(const struct world *world, plenum_object_class handle) {
  return handle == world->classes[CRATE] ? CRATE : REEFER;
}

static void gain(struct acquaintance *known, bits attributes) {
  known->owned |= attributes;
  known->asking &= ~attributes;
  known->wanted &= ~attributes;
  EACH_BIT (attribute, attributes)
    known->on_offer[attribute] = 0;
}

static void take_timestamp(struct actor *actor, int64_t time) {
  struct view *view = actor->view;
  if (view->advance == FLUSH_QUEUE || view->awaits_regulation)
    return;
  require(actor, view->advance && time >= view->last_timestamp && time <= view->requested,
          "time %jd is out of order", (intmax_t)time);
  view->last_timestamp = time;
}

static void expect_in_order(const struct actor *actor, struct deal *deal) {
  const struct view *view = actor->view;
  if (deal->time && deal->time >= view->now && view->is_constrained && !view->awaits_regulation)
    deal->in_order |= BIT(actor->index);
}

static void check_values(const struct actor *actor, const struct share *share, bits attributes,
                         const uint32_t values[ATTRIBUTES]) {
  EACH_BIT (attribute, attributes)
    require(actor, values[attribute] == share->values[attribute],
            "attribute %u of thing %u came as %u, and the giver's last was %u", attribute,
            share->thing, values[attribute], share->values[attribute]);
}

static void receive_lots(struct actor *actor, struct deal *deal, const plenum_event *event) {
  struct world *world = actor->world;
  for (const plenum_lot *lot = event->lots; lot < event->lots + event->lot_count; lot++) {
    unsigned thing = thing_of(actor, lot->object);
    struct acquaintance *known = &actor->view->things[thing];
    bits attributes = attribute_bits(world, lot->attributes, lot->attribute_count);
    uint32_t values[ATTRIBUTES];
    read_values(world, lot->values, lot->value_count, values);
    EACH_SHARE(share, deal)
    if (share->thing == thing)
      check_values(actor, share, attributes, values);
    if (known->is_gone)
      continue;
    enum class class = class_of(world, lot->object_class);
    count(world, KNOWN_AS_ANOTHER_CLASS, known->is_known && known->class != class);
    count(world, RECEIVER_WAS_WAITING, known->asking & attributes);
    for (unsigned attribute = 0; known->class != class && attribute < ATTRIBUTES; attribute++) {
      put_bits(&known->owned, BIT(attribute),
               known->owned & BIT(attribute) && !known->on_offer[attribute]);
      known->on_offer[attribute] = 0;
    }
    known->is_known = true;
    known->class = class;
    gain(known, attributes);
  }
}

static void settle_offer(const struct actor *actor, struct deal *deal) {
  EACH_SHARE(share, deal) {
    struct acquaintance *known = &actor->view->things[share->thing];
    EACH_BIT (attribute, share->attributes) {
      if (known->on_offer[attribute] != deal->number)
        continue;
      known->on_offer[attribute] = 0;
      put_bits(&known->owned, BIT(attribute), !deal->has_moved);
    }
  }
}

static bool has_cause(const struct actor *actor, const struct deal *deal, plenum_outcome outcome) {
  return (outcome != PLENUM_DECLINED || deal->was_declined) &&
         (outcome != PLENUM_GONE || deal->has_lost_a_side) &&
         (outcome != PLENUM_TIMED_OUT || actor->world->clock >= deal->deadline);
}

static void end_deal(struct actor *actor, struct deal *deal, const plenum_event *event) {
  bool is_accepted = event->outcome == PLENUM_ACCEPTED;
  bool is_a_side = !event->is_receiver || deal->receiver == actor->index;
  trace(actor, "  outcome %d: %s", event->outcome, event->explanation);
  require(actor, deal->awaiting & BIT(actor->index), "it was owed no outcome");
  require(actor, is_accepted == (deal->has_moved && is_a_side), "the floors say otherwise");
  require(actor, has_cause(actor, deal, event->outcome), "the outcome has no cause");
  if (is_a_side) {
    require(actor, !deal->outcome || deal->outcome == event->outcome, "the sides disagree");
    deal->outcome = event->outcome;
  }
  if (is_accepted && deal->in_order & BIT(actor->index)) {
    take_timestamp(actor, deal->time);
    count(actor->world, OUTCOME_IN_TIMESTAMP_ORDER, true);
  }
  deal->awaiting &= ~BIT(actor->index);
  deal->in_order &= ~BIT(actor->index);
  actor->world->tally->outcomes[event->outcome]++;
  if (event->is_receiver)
    receive_lots(actor, deal, event);
  else
    settle_offer(actor, deal);
}

/* The tag of an offer is its deal's number, which is all that a standard receiver learns of it. */
static void check_standard_arrival(const struct actor *actor, const plenum_event *event,
                                   unsigned thing, bits attributes) {
  plenum_handover number = 0;
  memcpy(&number, event->tag.data, sizeof number);
  struct deal *deal = &actor->world->ledger.deals[number];
  require(actor, deal->has_moved && deal->receiver == actor->index, "the deal did not go to it");
  EACH_SHARE(share, deal)
  if (share->thing == thing)
    check_values(actor, share, attributes, actor->view->things[thing].handed);
  memset(actor->view->things[thing].handed, 0, sizeof actor->view->things[thing].handed);
  count(actor->world, STANDARD_RECEIVER_SERVED, true);
}

static void reflect(struct actor *actor, struct acquaintance *known, const plenum_event *event) {
  uint32_t values[ATTRIBUTES];
  read_values(actor->world, event->values, event->value_count,
              event->tag.size ? known->handed : values);
  if (event->received_order == PLENUM_TIMESTAMP_ORDER)
    take_timestamp(actor, event->time.integer);
  if (event->tag.size || event->sent_order == PLENUM_TIMESTAMP_ORDER)
    return;
  for (unsigned attribute = 0; attribute < ATTRIBUTES; attribute++) {
    require(actor, !values[attribute] || values[attribute] > known->heard[attribute],
            "value %u came after %u", values[attribute], known->heard[attribute]);
    known->heard[attribute] = values[attribute] ?: known->heard[attribute];
  }
}

static void take_object_event(struct actor *actor, const plenum_event *event) {
  struct world *world = actor->world;
  unsigned thing = thing_of(actor, event->object);
  struct acquaintance *known = &actor->view->things[thing];
  bits attributes = attribute_bits(world, event->attributes, event->attribute_count);
  trace(actor, "  thing %u, attributes %x", thing, attributes);
  switch (event->kind) {
  case PLENUM_EVENT_DISCOVER:
    require(actor, !known->is_known && !known->is_gone, "it discovered thing %u again", thing);
    known->is_known = true;
    known->class = class_of(world, event->object_class);
    break;
  case PLENUM_EVENT_REMOVE:
    require(actor, world->ledger.things[thing].may_go, "nobody deleted thing %u", thing);
    *known = (struct acquaintance){.is_gone = true, .has_asked = known->has_asked};
    break;
  case PLENUM_EVENT_REFLECT:
    reflect(actor, known, event);
    break;
  case PLENUM_EVENT_OWNERSHIP_ACQUIRED:
    if (event->tag.size)
      check_standard_arrival(actor, event, thing, attributes);
    gain(known, attributes);
    break;
  case PLENUM_EVENT_OWNERSHIP_UNAVAILABLE:
  case PLENUM_EVENT_ACQUISITION_CANCELLED:
    known->asking &= ~attributes;
    break;
  case PLENUM_EVENT_RELEASE_REQUESTED:
  case PLENUM_EVENT_OFFER_TAKEN:
    known->wanted |= attributes;
    break;
  default:
    break;
  }
}

static void take_grant(struct actor *actor, int64_t time) {
  struct view *view = actor->view;
  bool closes_it = view->advance == ADVANCE_TIME || view->advance == NEXT_MESSAGE;
  trace(actor, "  time %jd", (intmax_t)time);
  EACH_DEAL(deal, actor->world)
  require(actor, !(deal->in_order & BIT(actor->index)) || deal->time >= time + closes_it,
          "it passed deal %ju with no outcome", (uintmax_t)deal->number);
  view->advance = NOT_ADVANCING;
  view->now = view->last_timestamp = time;
}

static void take_event(struct actor *actor, const plenum_event *event) {
  struct view *view = actor->view;
  struct deal *deal = &actor->world->ledger.deals[event->handover];
  switch (event->kind) {
  case PLENUM_EVENT_HANDOVER_OFFERED:
    require(actor, event->lot_count == deal->share_count, "the offer has other lots");
    deal->awaiting |= BIT(actor->index);
    deal->offered |= BIT(actor->index);
    expect_in_order(actor, deal);
    break;
  case PLENUM_EVENT_HANDOVER_REQUESTED:
    require(actor, deal->giver == actor->index, "the request is not for it");
    deal->offered |= BIT(actor->index);
    break;
  case PLENUM_EVENT_HANDOVER_ENDED:
    end_deal(actor, deal, event);
    break;
  case PLENUM_EVENT_TIME_GRANTED:
    take_grant(actor, event->time.integer);
    break;
  case PLENUM_EVENT_REGULATION_ENABLED:
    view->awaits_regulation = false;
    view->is_regulating = true;
    view->now = event->time.integer;
    break;
  case PLENUM_EVENT_CONSTRAINT_ENABLED:
    view->awaits_constraint = false;
    view->is_constrained = true;
    EACH_DEAL(open, actor->world)
    if (open->awaiting & BIT(actor->index))
      expect_in_order(actor, open);
    break;
  case PLENUM_EVENT_SAVE_INITIATED:
    count(actor->world, SAVED_AT_A_TIME, event->has & PLENUM_HAS_TIME);
    actor->is_paused = true;
    must(actor, federate_begin_save(half_of(actor)));
    must(actor, federate_finish_save(half_of(actor), true));
    break;
  case PLENUM_EVENT_RESTORE_INITIATED:
    actor->is_paused = true;
    actor->restored_as = event->federate;
    break;
  case PLENUM_EVENT_SAVED:
  case PLENUM_EVENT_NOT_SAVED:
  case PLENUM_EVENT_RESTORED:
    actor->is_paused = false;
    break;
  default:
    if (event->has & PLENUM_HAS_OBJECT)
      take_object_event(actor, event);
  }
}

bool evoke(struct actor *actor) {
  plenum_event event;
  require(actor, !actor->connection->fault, "it was cut off: %s", actor->connection->fault);
  if (!federate_next_event(half_of(actor), &event))
    return false;
  trace(actor, "gets %s %ju", plenum_event_name(event.kind), (uintmax_t)event.handover);
  take_event(actor, &event);
  return true;
}
