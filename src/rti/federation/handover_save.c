/* Open handovers as records of a save, and back. */
#include "rti/federation/handover.h"
#include "rti/records.h"

enum { IS_STANDARD = 1, HAS_TURN = 2, IS_DUE = 4 };

static void write_party(const struct party *party, struct queue *out) {
  struct lot_list claims = {0};
  struct buffer packed = {0};
  ID_MAP_EACH (entry, &party->claims) {
    const struct claim *claim = entry->value;
    add_lot(&claims,
            (struct message){.object = entry->id,
                             .class = claim->known_as,
                             .handles = pack_handles(&packed, &claim->attributes)},
            NULL, 0);
  }
  write_record(out, RECORD_PARTY,
               (struct message){.count = party->handover->number,
                                .federate = handle_of(party->member),
                                .code = (party->is_standard ? IS_STANDARD : 0U) |
                                        (party->turn ? HAS_TURN : 0U) |
                                        (party->is_due ? IS_DUE : 0U),
                                .data = lot_list_bytes(&claims)});
  buffer_free(&packed);
  lot_list_free(&claims);
}

static void write_handover(const struct handover *handover, struct queue *out) {
  struct lot_list lots = {0};
  ARRAY_EACH (lot, &handover->lots)
    add_lot(
        &lots,
        (struct message){.object = lot->object, .handles = lot->attributes, .values = lot->values},
        NULL, 0);
  write_record(out, RECORD_HANDOVER,
               (struct message){.count = handover->number,
                                .code = handover->stage,
                                .federate = handover->giver_handle,
                                .transport = handover->receiver_handle,
                                .class = milliseconds_left(handover),
                                .time = handover->time,
                                .object = handover->rank,
                                .serial = handover->serial,
                                .tag = buffer_bytes(&handover->tag),
                                .data = lot_list_bytes(&lots)});
  lot_list_free(&lots);
  if (handover->giver)
    write_party(handover->giver, out);
  ARRAY_EACH (receiver, &handover->receivers)
    write_party(*receiver, out);
}

void write_handover_records(const struct federation *federation, struct queue *out) {
  uint64_t *numbers = id_map_sorted_ids(&federation->handovers);
  for (size_t i = 0; i < federation->handovers.count; i++)
    write_handover(id_map_get(&federation->handovers, numbers[i]), out);
  free(numbers);
}

static bool read_terms(struct handover *handover, const struct message *record) {
  time_value time = 0;
  if (record->time &&
      time_from_field(handover->federation->time_type, record->time, &time) != PLENUM_OK)
    return false;
  handover->stage = record->code;
  handover->receiver_handle = record->transport;
  handover->time = record->time;
  handover->rank = record->object;
  handover->serial = record->serial;
  set_deadline(handover, awaits_answer(handover) ? record->class : 0);
  if (take_lots(handover, record->data) != PLENUM_OK)
    return false;
  buffer_append(&handover->tag, record->tag.data, record->tag.size);
  count_handover_bytes(handover);
  ARRAY_EACH (lot, &handover->lots)
    if (!lot->attributes.size != (handover->stage == REQUESTED))
      return false;
  return handover->stage == MOVED || check_lots_are_held(handover) == PLENUM_OK;
}

bool read_handover_record(struct federation *federation, struct member *member,
                          const struct message *record) {
  (void)member;
  if (!record->count || record->count > federation->last_handover || record->code > MOVED ||
      id_map_get(&federation->handovers, record->count))
    return false;
  struct handover *handover = new_handover(federation, record->count, record->federate);
  if (!read_terms(handover, record)) {
    free_handover(handover);
    return false;
  }
  if (handover->stage != MOVED)
    enter_lots(handover);
  return true;
}

static bool read_claims(struct party *party, plenum_bytes frames) {
  const struct federation *federation = party->handover->federation;
  struct reader reader = reader_of(frames);
  for (struct message lot; next_lot(&reader, &lot);) {
    struct claim *claim = claim_on(party, lot.object);
    const struct object *object = id_map_get(&federation->objects, lot.object);
    if (object && lot.class && fom_is_a(class_of(federation, object), lot.class))
      claim->known_as = lot.class;
    if (!unpack_handles(lot.handles, &claim->attributes))
      return false;
  }
  return !reader.failed;
}

bool read_party_record(struct federation *federation, struct member *member,
                       const struct message *record) {
  struct handover *handover = id_map_get(&federation->handovers, record->count);
  if (!handover || receiving_party(handover, member) ||
      (handover->giver && handover->giver->member == member))
    return false;
  struct party *party = add_party(handover, member);
  party->is_standard = record->code & IS_STANDARD;
  party->is_due = record->code & IS_DUE;
  if (record->code & HAS_TURN && handover->time)
    reserve_turn(party);
  return read_claims(party, record->data);
}

static bool has_its_parties(const struct handover *handover) {
  size_t receivers = handover->receivers.count;
  if (handover->stage == MOVED)
    return receivers <= 1 && (handover->giver || receivers);
  return handover->giver && (receivers == 1 || (receivers && handover->stage == OFFERED));
}

/* Those that lack a party are dropped, so that the federation can be taken apart. */
bool are_handovers_sound(struct federation *federation) {
  bool are_sound = true;
  CHAIN_EACH (handover, &federation->focus->handovers, struct handover, link) {
    if (handover->federation == federation && !has_its_parties(handover)) {
      are_sound = false;
      free_handover(handover);
    }
  }
  return are_sound;
}
