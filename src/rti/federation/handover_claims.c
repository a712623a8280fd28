/* A receiver that knows only the standard is offered each object in the standard's way. Its
 * requests are kept from the floors, and once it has asked for every floor of the handover, it has
 * accepted. */
#include "rti/federation/handover.h"

struct claim *claim_on(struct party *receiver, plenum_object object) {
  struct claim *claim = id_map_get(&receiver->claims, object);
  if (!claim) {
    claim = NEW(struct claim);
    receiver->handover->has_claims = true;
    id_map_put(&receiver->claims, object, claim);
  }
  return claim;
}

void free_claims(struct party *receiver) {
  ID_MAP_EACH (entry, &receiver->claims) {
    array_free(&((struct claim *)entry->value)->attributes);
    free(entry->value);
  }
  id_map_free(&receiver->claims);
}

static struct party *standard_party(const struct lot *lot, const struct member *member) {
  struct party *party = lot ? receiving_party(lot->handover, member) : NULL;
  return party && party->is_standard ? party : NULL;
}

static bool is_in_line(const struct member *member, const struct object *object,
                       plenum_attribute attribute) {
  return floor_involves(
      &object->set.floors[slot_of(class_of(member->federation, object), attribute)],
      handle_of(member));
}

bool claim_floor(struct member *member, const struct object *object,
                 const struct fom_class *known_as, plenum_attribute attribute, bool *is_new) {
  struct party *party =
      standard_party(lot_with(member->federation, object->handle, attribute), member);
  if (!party || is_in_line(member, object, attribute))
    return false;
  struct claim *claim = claim_on(party, object->handle);
  claim->known_as = known_as->handle;
  *is_new = id_set_add(&claim->attributes, attribute);
  return true;
}

/* After acceptance it is too late, and the floor comes all the same. */
void withdraw_claims(struct member *member, struct object *object, struct id_set *attributes) {
  struct federation *federation = member->federation;
  for (size_t i = attributes->count; i--;) {
    plenum_attribute attribute = attributes->items[i];
    struct party *party = standard_party(lot_with(federation, object->handle, attribute), member);
    const struct floor *floor =
        &object->set.floors[slot_of(class_of(federation, object), attribute)];
    if (party && !awaits_answer(party->handover))
      array_remove(attributes, i);
    else if (party && id_set_remove(&claim_on(party, object->handle)->attributes, attribute))
      array_push(&federation->focus->notices,
                 (struct floor_notice){FLOOR_CANCELLED, floor, .to = handle_of(member)});
  }
}

static bool is_claimed(const struct party *receiver, const struct lot *lot) {
  const struct claim *claim = id_map_get(&receiver->claims, lot->object);
  const struct object *object = id_map_get(&lot->handover->federation->objects, lot->object);
  const struct id_set *attributes = attributes_of(lot);
  ARRAY_EACH (attribute, attributes)
    if (!(claim && id_set_has(&claim->attributes, *attribute)) &&
        !is_in_line(receiver->member, object, *attribute))
      return false;
  return true;
}

static bool claims_the_rest(struct party *receiver) {
  const struct handover *handover = receiver->handover;
  while (receiver->lots_claimed < handover->lots.count &&
         is_claimed(receiver, &handover->lots.items[receiver->lots_claimed]))
    receiver->lots_claimed++;
  return receiver->lots_claimed == handover->lots.count;
}

/* It goes on from where it stopped, so that a large batch is not read again for each object. What
 * it had passed may have been cancelled since, so at the end it reads them all. */
bool has_claimed_all(struct party *receiver) {
  if (!claims_the_rest(receiver))
    return false;
  receiver->lots_claimed = 0;
  return claims_the_rest(receiver);
}

static struct party *ready_party(const struct member *member, plenum_object object) {
  for (struct lot *lot = id_map_get(&member->federation->lots, object); lot; lot = lot->next) {
    struct party *party = standard_party(lot, member);
    if (party && awaits_answer(party->handover) && has_claimed_all(party))
      return party;
  }
  return NULL;
}

void accept_if_claimed(struct member *member, plenum_object object) {
  for (struct party *party; (party = ready_party(member, object));) {
    accept_handover(party);
    grant_what_is_due(member->federation);
  }
}
