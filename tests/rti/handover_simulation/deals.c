/* The services of a handover, each entered in the ledger. The focus may act on a call before it
 * returns, so the entry is made first, and undone if the call is refused. */
#include "rti/handover_simulation/world.h"

static void note_party(const struct actor *actor, struct deal *deal) {
  deal->awaiting |= BIT(actor->index);
  if (deal->time && actor->view->is_constrained && !actor->view->awaits_regulation)
    deal->in_order |= BIT(actor->index);
}

static plenum_status send_offer(struct actor *actor, struct deal *deal, unsigned seconds) {
  struct world *world = actor->world;
  plenum_lot lots[MAX_SHARES];
  plenum_attribute attributes[MAX_SHARES][ATTRIBUTES];
  plenum_value values[MAX_SHARES][ATTRIBUTES];
  for (size_t i = 0; i < deal->share_count; i++) {
    struct share *share = &deal->shares[i];
    bool is_whole = share->attributes == actor->view->things[share->thing].owned;
    EACH_BIT (attribute, share->attributes & ~BIT(PRIVILEGE))
      share->values[attribute] = one_in(&world->dice, 4) ? 0 : ++world->last_value;
    trace(actor, "  %x of thing %u", share->attributes, share->thing);
    lots[i] = (plenum_lot){world->ledger.things[share->thing].handle, attributes[i],
                           is_whole ? 0 : list_attributes(world, share->attributes, attributes[i]),
                           values[i], .value_count = list_values(world, share, values[i])};
  }
  plenum_time time = use_time(world, deal->time);
  struct handing handing = {
      .lots = lots,
      .count = deal->share_count,
      .tag = {&deal->number, sizeof deal->number},
      .time = deal->time ? &time : NULL,
      .receiver = deal->receiver == NO_ACTOR ? 0 : world->ledger.views[deal->receiver].handle,
      .timeout = seconds,
      .request = deal->is_request ? deal->number : 0};
  world->offering = deal;
  plenum_status status = federate_hand_over(half_of(actor), &handing, NULL);
  world->offering = NULL;
  return status;
}

static bool is_free(const struct view *view, struct deal *terms) {
  EACH_SHARE(share, terms)
  EACH_BIT (attribute, share->attributes)
    if (view->things[share->thing].on_offer[attribute] ||
        view->things[share->thing].divesting & BIT(attribute))
      return false;
  return true;
}

void offer(struct actor *actor, struct deal terms, unsigned seconds) {
  struct world *world = actor->world;
  if (!terms.is_request) {
    terms.number = ++world->last_deal;
    terms.giver = actor->index;
    terms.is_named = terms.receiver != NO_ACTOR;
    terms.deadline = world->clock + seconds * SECOND;
  }
  struct deal *deal = &world->ledger.deals[terms.number], before = *deal;
  trace(actor, "offers deal %ju to %u at %jd", (uintmax_t)terms.number, terms.receiver,
        (intmax_t)terms.time);
  *deal = terms;
  note_party(actor, deal);
  if (deal->receiver != NO_ACTOR && deal->is_request && !deal->is_off)
    note_party(&world->actors[deal->receiver], deal);
  else if (!deal->is_request && deal->is_named && !world->ledger.views[deal->receiver].is_standard)
    deal->awaiting |= BIT(deal->receiver);

  bool was_free = is_free(actor->view, deal);
  plenum_status status = send_offer(actor, deal, seconds);
  succeeds_unless(actor, status,
                  was_free ? PLENUM_INVALID_LOGICAL_TIME : PLENUM_ATTRIBUTE_ALREADY_BEING_DIVESTED);
  require(actor, was_free || status != PLENUM_OK, "it offered a floor twice");
  if (!deal->is_open) {
    world->last_deal -= !deal->is_request;
    before.is_off |= deal->is_request && deal->is_off;
    *deal = before;
    return;
  }
  EACH_SHARE(share, deal) {
    actor->view->things[share->thing].wanted &= ~share->attributes;
    EACH_BIT (attribute, share->attributes)
      actor->view->things[share->thing].on_offer[attribute] = deal->number;
  }
}

void request(struct actor *actor, struct deal terms, unsigned seconds) {
  struct world *world = actor->world;
  plenum_object objects[MAX_SHARES];
  plenum_handover number = 0;
  network_settle(world->network); /* so that the ledger knows whom the focus will ask */
  for (size_t i = 0; i < terms.share_count; i++)
    objects[i] = world->ledger.things[terms.shares[i].thing].handle;
  trace(actor, "requests %zu things, from thing %u", terms.share_count, terms.shares[0].thing);
  if (federate_request_handover(half_of(actor), objects, terms.share_count, PLENUM_NO_TAG, seconds,
                                &number) != PLENUM_OK)
    return;
  require(actor, number == ++world->last_deal, "the request has the wrong number");
  terms.number = number;
  terms.is_request = terms.is_named = true;
  terms.is_off = world->ledger.deals[number].is_off;
  terms.receiver = actor->index;
  terms.awaiting = terms.willing = BIT(actor->index);
  terms.deadline = world->clock + seconds * SECOND;
  EACH_ACTOR (holder, world) {
    if (holder->view->handle != world->ledger.things[terms.shares[0].thing].holders[PRIVILEGE])
      continue;
    terms.giver = holder->index;
    terms.was_declined = holder->view->is_standard;
    put_bits(&terms.awaiting, BIT(holder->index), !holder->view->is_standard);
  }
  world->ledger.deals[number] = terms;
}

void answer(struct actor *actor, struct deal *deal, uint32_t code) {
  trace(actor, "answers deal %ju with %u", (uintmax_t)deal->number, code);
  if (code == HANDOVER_ACCEPT)
    deal->willing |= BIT(actor->index);
  deal->was_declined |= code == HANDOVER_DECLINE;
  must(actor, federate_answer_handover(half_of(actor), deal->number, code, PLENUM_NO_TAG));
}

/* The network looks at what the focus has written in its next step. */
void let_time_pass(struct world *world, unsigned seconds) {
  trace(world->actors, "%u s pass", seconds);
  focus_tick(world->network->focus, world->clock += seconds * SECOND);
  network_visit(world->network, FEDERATION);
}
