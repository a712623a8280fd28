/* The course of a handover, from the offer or the request to the outcome. */
#include "rti/federation/handover.h"

#include "rti/federation/save.h"

#define NANOSECONDS_PER_MILLISECOND UINT64_C(1000000)

struct handover *new_handover(struct federation *federation, plenum_handover number,
                              plenum_federate giver) {
  struct handover *handover = NEW(struct handover);
  *handover = (struct handover){.federation = federation, .number = number, .giver_handle = giver};
  id_map_put(&federation->handovers, number, handover);
  chain_append(&federation->focus->handovers, &handover->link);
  return handover;
}

struct party *add_party(struct handover *handover, struct member *member) {
  struct party *party = NEW(struct party);
  *party = (struct party){.handover = handover, .member = member};
  if (handle_of(member) == handover->giver_handle)
    handover->giver = party;
  else
    array_push(&handover->receivers, party);
  return party;
}

void drop_party(struct handover *handover, struct party *party) {
  if (party->turn)
    withdraw_turn(party);
  if (party == handover->giver)
    handover->giver = NULL;
  for (size_t i = handover->receivers.count; i--;)
    if (handover->receivers.items[i] == party)
      array_remove(&handover->receivers, i);
  free_claims(party);
  free(party);
}

void free_handover(struct handover *handover) {
  struct federation *federation = handover->federation;
  if (handover->giver)
    drop_party(handover, handover->giver);
  for (size_t i = handover->receivers.count; i--;)
    drop_party(handover, handover->receivers.items[i]);
  array_free(&handover->receivers);
  free_lots(handover);
  buffer_free(&handover->tag);
  if (chain_has(&federation->doubted_handovers, &handover->doubt_link))
    chain_remove(&federation->doubted_handovers, &handover->doubt_link);
  chain_remove(&federation->focus->handovers, &handover->link);
  id_map_remove(&federation->handovers, handover->number);
  free(handover);
}

void set_deadline(struct handover *handover, uint32_t milliseconds) {
  handover->deadline =
      milliseconds ? handover->federation->focus->now + milliseconds * NANOSECONDS_PER_MILLISECOND
                   : 0;
}

uint32_t milliseconds_left(const struct handover *handover) {
  uint64_t now = handover->federation->focus->now;
  if (!handover->deadline)
    return 0;
  return handover->deadline > now
             ? (uint32_t)((handover->deadline - now - 1) / NANOSECONDS_PER_MILLISECOND + 1)
             : 1;
}

struct party *receiving_party(const struct handover *handover, const struct member *member) {
  ARRAY_EACH (party, &handover->receivers)
    if ((*party)->member == member)
      return *party;
  return NULL;
}

/* Nothing has moved, and nothing will. */
void fail_handover(struct handover *handover, const struct ending *ending) {
  struct ending kept = *ending;
  char *explanation = copy_text(ending->explanation); /* it may be the last error */
  kept.explanation = explanation;
  if (handover->giver)
    tell_giver(handover, &kept);
  ARRAY_EACH (receiver, &handover->receivers)
    tell_receiver(*receiver, &kept);
  free_handover(handover);
  free(explanation);
}

void fail_handover_by(struct handover *handover, plenum_outcome outcome,
                      const struct member *member, const char *deed) {
  set_last_error("federate \"%s\" %s", member->name, deed);
  fail_handover(handover, &(struct ending){.outcome = outcome, plenum_last_error()});
}

/* Another may still take it. */
bool lose_receiver(struct party *receiver, const struct ending *ending) {
  struct handover *handover = receiver->handover;
  if (handover->receivers.count == 1) {
    handover->receiver_handle = handle_of(receiver->member);
    fail_handover(handover, ending);
    return false;
  }
  tell_receiver(receiver, ending);
  drop_party(handover, receiver);
  return true;
}

static bool keep_if_able(struct party *receiver) {
  struct id_set missing = {0};
  struct buffer packed = {0};
  bool is_there = true;
  if (check_can_take(receiver->handover, receiver->member, &missing) != PLENUM_OK)
    is_there =
        lose_receiver(receiver, &(struct ending){PLENUM_RECEIVER_UNABLE, plenum_last_error(),
                                                 .missing = pack_handles(&packed, &missing)});
  array_free(&missing);
  buffer_free(&packed);
  return is_there;
}

bool verify_handover(struct handover *handover) {
  if (handover->stage == MOVED)
    return true;
  if (check_lots_are_held(handover) != PLENUM_OK) {
    fail_handover(handover, &(struct ending){.outcome = PLENUM_CANCELLED, plenum_last_error()});
    return false;
  }
  for (size_t i = handover->receivers.count; i--;)
    if (!keep_if_able(handover->receivers.items[i]))
      return false;
  return true;
}

static bool move(struct handover *handover) {
  if (!verify_handover(handover))
    return false;
  withdraw_lots(handover);
  handover->stage = MOVED;
  move_lots(handover, handover->receivers.items[0]);
  return true;
}

/* The floors move when the first side gets to the time, or at once if neither waits for it. */
static bool is_time_to_move(const struct handover *handover) {
  const struct party *giver = handover->giver, *receiver = handover->receivers.items[0];
  return giver->is_due || receiver->is_due || (!giver->turn && !receiver->turn);
}

/* Once the floors have moved, tells each side that does not wait for its turn. */
static void wind_up(struct handover *handover) {
  static const struct ending success = {.outcome = PLENUM_ACCEPTED};
  if (handover->giver && !handover->giver->turn) {
    tell_giver(handover, &success);
    drop_party(handover, handover->giver);
  }
  if (handover->receivers.count && !handover->receivers.items[0]->turn) {
    tell_receiver(handover->receivers.items[0], &success);
    drop_party(handover, handover->receivers.items[0]);
  }
  if (!handover->giver && !handover->receivers.count)
    free_handover(handover);
}

static void carry_on(struct handover *handover) {
  if (handover->stage == ACCEPTED && is_time_to_move(handover) && !move(handover))
    return;
  if (handover->stage == MOVED)
    wind_up(handover);
}

/* One that has just stopped being constrained has not got to the time, and only waits no more. */
void take_turn(struct party *party) {
  party->is_due = party->member->timing.clock.is_constrained;
  carry_on(party->handover);
}

void reserve_turns(const struct member *member) {
  ID_MAP_EACH (entry, &member->federation->handovers) {
    const struct handover *handover = entry->value;
    struct party *party = handover->giver && handover->giver->member == member
                              ? handover->giver
                              : receiving_party(handover, member);
    if (party && !party->turn && handover->time >= time_to_field(member->timing.clock.now))
      reserve_turn(party);
  }
}

void accept_handover(struct party *receiver) {
  struct handover *handover = receiver->handover;
  handover->receiver_handle = handle_of(receiver->member);
  for (size_t i = handover->receivers.count; i--;)
    if (handover->receivers.items[i] != receiver)
      lose_receiver(
          handover->receivers.items[i],
          &(struct ending){.outcome = PLENUM_CANCELLED, "another federate took it first"});
  handover->stage = ACCEPTED;
  handover->deadline = 0;
  if (handover->time) {
    reschedule(handover->giver->member);
    reschedule(receiver->member);
  }
  carry_on(handover);
}

static void doubt(struct handover *handover) {
  if (!chain_has(&handover->federation->doubted_handovers, &handover->doubt_link))
    chain_append(&handover->federation->doubted_handovers, &handover->doubt_link);
}

void doubt_handovers_of_object(struct federation *federation, plenum_object object) {
  for (struct lot *lot = id_map_get(&federation->lots, object); lot; lot = lot->next)
    doubt(lot->handover);
}

void doubt_requests_for(struct federation *federation, plenum_object object,
                        const struct id_set *attributes) {
  for (struct lot *lot = id_map_get(&federation->lots, object); lot; lot = lot->next)
    if (lot->handover->stage == REQUESTED && id_set_has(attributes, FOM_PRIVILEGE))
      doubt(lot->handover);
}

void doubt_handovers_of_member(const struct member *member) {
  ID_MAP_EACH (entry, &member->federation->handovers)
    if (receiving_party(entry->value, member))
      doubt(entry->value);
}

void review_handovers(struct federation *federation) {
  for (struct link *link; (link = federation->doubted_handovers.first);) {
    chain_remove(&federation->doubted_handovers, link);
    verify_handover(CONTAINER_OF(link, struct handover, doubt_link));
    grant_what_is_due(federation);
  }
}

/* What has been accepted goes through even if the giver does not stay for it. */
static void leave_as_giver(struct handover *handover, const struct member *member) {
  if (awaits_answer(handover)) {
    fail_handover_by(handover, PLENUM_GONE, member, "has left");
  } else if (handover->stage == MOVED || move(handover)) {
    drop_party(handover, handover->giver);
    wind_up(handover);
  }
}

static void leave_as_receiver(struct party *receiver) {
  struct handover *handover = receiver->handover;
  if (handover->stage == MOVED) {
    drop_party(handover, receiver);
    wind_up(handover);
    return;
  }
  set_last_error("federate \"%s\" has left", receiver->member->name);
  lose_receiver(receiver, &(struct ending){.outcome = PLENUM_GONE, plenum_last_error()});
}

void leave_handovers(struct member *member) {
  struct id_map *handovers = &member->federation->handovers;
  size_t count = handovers->count;
  uint64_t *numbers = id_map_sorted_ids(handovers);
  for (size_t i = 0; i < count; i++) {
    struct handover *handover = id_map_get(handovers, numbers[i]);
    struct party *receiver = receiving_party(handover, member);
    if (receiver)
      leave_as_receiver(receiver);
    else if (handover->giver && handover->giver->member == member)
      leave_as_giver(handover, member);
  }
  free(numbers);
}

/* Nobody can answer during a save or a restore. A federation that is being restored has no guests.
 */
static bool has_expired(const struct handover *handover) {
  return handover->deadline && handover->federation->focus->now >= handover->deadline &&
         handover->giver->member->guest &&
         check_no_save_or_restore(handover->federation) == PLENUM_OK;
}

void expire_handovers(struct focus *focus) {
  ARRAY(struct federation *) disturbed = {0};
  CHAIN_EACH (handover, &focus->handovers, struct handover, link) {
    if (!has_expired(handover))
      continue;
    array_push(&disturbed, handover->federation);
    fail_handover(handover,
                  &(struct ending){.outcome = PLENUM_TIMED_OUT, "no answer came in time"});
  }
  ARRAY_EACH (federation, &disturbed) {
    grant_what_is_due(*federation);
    review_handovers(*federation);
  }
  array_free(&disturbed);
}
