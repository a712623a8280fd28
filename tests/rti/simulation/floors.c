/* Who holds each attribute, and who waits for it.
 *
 * The answer to a request is foretold exactly. Offers and calls to release may be repeated, so here
 * they are only noted as owed, and a quiet point checks that they were heard. */
#include "rti/simulation/simulation.h"

static struct model_floor *floor_of(const struct floor_move *move) {
  return &move->object->floors[move->row];
}

struct wish *find_wish(const struct model_floor *floor, const struct actor *who) {
  ARRAY_EACH (wish, &floor->line)
    if (wish->who == who)
      return wish;
  return NULL;
}

bool seeks_holder(const struct model_floor *floor) {
  return floor->offered_by && !floor->line.count;
}

static void owe_holder_word(const struct floor_move *move) {
  view_of(floor_of(move)->holder, move->object)->unheard_requests |= BIT(move->row);
}

static void owe_everyone_the_offer(const struct floor_move *move) {
  for (unsigned i = 0; i < MAX_ACTORS; i++)
    move->object->views[i].unheard_offers |= BIT(move->row);
}

static void answer(const struct floor_move *move, struct actor *who, enum message_type type) {
  struct model_floor *floor = floor_of(move);
  const struct wish *wish = find_wish(floor, who);
  if (wish) {
    array_remove(&floor->line, (size_t)(wish - floor->line.items));
    owe_everyone_the_offer(move);
  }
  foretell(who, (struct news){type, .object = move->object, .members = BIT(move->row),
                              .tag = move->tag});
}

static void grant(const struct floor_move *move, struct actor *taker) {
  floor_of(move)->holder = taker;
  floor_of(move)->offered_by = 0;
  answer(move, taker, MESSAGE_FLOOR_GRANTED);
  owe_holder_word(move);
}

static void ask(const struct floor_move *move, bool insists) {
  struct model_floor *floor = floor_of(move);
  struct wish wish = {move->actor, insists, move->tag}, *earlier = find_wish(floor, move->actor);
  if (floor->holder == move->actor || (earlier && !insists))
    return;
  if (!floor->holder) {
    grant(move, move->actor);
    return;
  }
  if (!insists && !seeks_holder(floor)) {
    answer(move, move->actor, MESSAGE_FLOOR_REFUSED);
    return;
  }
  /* One taker is all that the maker of an offer needs to hear of. */
  if (!floor->offered_by || !floor->line.count)
    owe_holder_word(move);
  if (earlier)
    *earlier = wish;
  else
    array_push(&floor->line, wish);
}

void ask_for_floor(const struct floor_move *move) {
  ask(move, true);
}

void ask_if_available(const struct floor_move *move) {
  ask(move, false);
}

void stop_asking(const struct floor_move *move) {
  if (find_wish(floor_of(move), move->actor))
    answer(move, move->actor, MESSAGE_FLOOR_CANCELLED);
}

/* No floor moves without its holder's consent, so all the rest begin here. */
static struct model_floor *held_floor(const struct floor_move *move) {
  require(move->actor->simulation, floor_of(move)->holder == move->actor,
          "%u acts as the owner of an attribute that it does not hold", move->actor->index);
  return floor_of(move);
}

void offer_floor(const struct floor_move *move) {
  struct model_floor *floor = held_floor(move);
  if (!floor->offered_by)
    owe_everyone_the_offer(move);
  floor->offered_by = move->actor->joined.handle;
  floor->offer_tag = move->tag;
  owe_holder_word(move);
}

void withdraw_offer(const struct floor_move *move) {
  struct model_floor *floor = held_floor(move);
  floor->offered_by = 0;
  for (size_t i = floor->line.count; i--;)
    if (!floor->line.items[i].insists)
      answer(move, floor->line.items[i].who, MESSAGE_FLOOR_REFUSED);
  owe_holder_word(move);
}

void release_floor(const struct floor_move *move) {
  struct model_floor *floor = held_floor(move);
  if (floor->line.count) {
    grant(move, floor->line.items[0].who);
    return;
  }
  offer_floor(move);
  floor->holder = NULL;
}

void deny_floor(const struct floor_move *move) {
  struct model_floor *floor = held_floor(move);
  while (floor->line.count)
    answer(move, floor->line.items[0].who, MESSAGE_FLOOR_REFUSED);
}

void let_go(struct actor *actor, struct model_object *object, bits attributes) {
  EACH_BIT (row, object->state == OBJECT_EXISTS ? attributes : 0) {
    struct floor_move move = {actor, object, row, 0};
    (floor_of(&move)->holder == actor ? release_floor : stop_asking)(&move);
  }
}
