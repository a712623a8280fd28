/* What the parties to a handover are told: in its own messages, or in the standard's. */
#include "rti/federation/handover.h"

static struct object *object_in(const struct lot *lot) {
  return id_map_get(&lot->handover->federation->objects, lot->object);
}

/* With all that someone needs who has never met the object. */
static struct message introduction(const struct lot *lot, const struct member *member) {
  const struct object *object = object_in(lot);
  return (struct message){.object = lot->object,
                          .federate = object->registrant,
                          .class = class_for_lot(lot, member)->handle,
                          .count = conference_of(object)->class,
                          .name = chosen_name(object)};
}

static struct message about(const struct handover *handover, enum message_type type,
                            plenum_federate other) {
  return (struct message){.type = type,
                          .count = handover->number,
                          .federate = other,
                          .tag = buffer_bytes(&handover->tag),
                          .time = handover->time};
}

static void tell_with_lots(const struct member *member, struct message *message,
                           struct lot_list *lots) {
  message->data = lot_list_bytes(lots);
  tell(member->guest, message);
  lot_list_free(lots);
}

static void tell_standard_offer(const struct lot *lot, struct member *member) {
  struct message message = introduction(lot, member);
  message.type = MESSAGE_LOT_OBJECT;
  tell(member->guest, &message);
  note_may_know(member, object_in(lot));
  tell(member->guest, &(struct message){.type = MESSAGE_FLOOR_ON_OFFER,
                                        .object = lot->object,
                                        .handles = lot->attributes,
                                        .tag = buffer_bytes(&lot->handover->tag)});
}

void tell_offer(const struct party *receiver) {
  const struct handover *handover = receiver->handover;
  struct lot_list lots = {0};
  ARRAY_EACH (lot, &handover->lots) {
    if (receiver->is_standard) {
      tell_standard_offer(lot, receiver->member);
      continue;
    }
    struct message message = introduction(lot, receiver->member);
    message.handles = lot->attributes;
    message.values = lot->values;
    add_lot(&lots, message, NULL, 0);
  }
  struct message offer = about(handover, MESSAGE_HANDOVER_OFFERED, handover->giver_handle);
  if (!receiver->is_standard)
    tell_with_lots(receiver->member, &offer, &lots);
}

void tell_request(const struct handover *handover) {
  struct message request = about(handover, MESSAGE_HANDOVER_REQUESTED, handover->receiver_handle);
  request.data = buffer_bytes(&handover->frames);
  tell(handover->giver->member->guest, &request);
}

static struct message outcome_of(const struct handover *handover, const struct ending *ending,
                                 plenum_federate other) {
  struct message message = about(handover, MESSAGE_HANDOVER_ENDED, other);
  message.code = ending->outcome;
  message.text = ending->explanation;
  message.handles = ending->missing;
  if (ending->outcome == PLENUM_ACCEPTED) {
    message.serial = handover->serial;
  } else {
    message.tag = ending->tag;
    message.time = 0;
  }
  return message;
}

/* The attributes of a lot that has moved, as far as they are still news to a member that lags in
 * time. It may have come by one again and put it on offer, and an arrival may have gone since. */
static plenum_bytes pick(const struct lot *lot, const struct member *member, bool is_arrival,
                         struct buffer *out) {
  const struct object *object = object_in(lot);
  const struct id_set *attributes = attributes_of(lot);
  bool has_lots = id_map_get(&member->federation->lots, lot->object);
  out->size = 0;
  for (size_t i = 0, slot = 0; i < attributes->count; i++) {
    plenum_attribute attribute = attributes->items[i];
    bool holds = object && fom_slot(class_of(member->federation, object), attribute, &slot) &&
                 object->set.floors[slot].holder == handle_of(member);
    bool offers = holds && (object->set.floors[slot].offered_by ||
                            (has_lots && lot_with(member->federation, lot->object, attribute)));
    if (!offers && (holds || !is_arrival))
      buffer_put_varint(out, attribute);
  }
  return buffer_bytes(out);
}

/* Its half has been dropping whatever was said to it about floors that it was not sure of. */
static void remind_holder(const struct lot *lot, const struct member *member, bool is_new) {
  struct federation *federation = member->federation;
  struct object *object = object_in(lot);
  if (!object)
    return;
  struct floor_events events = collect_notices(federation->focus);
  const struct id_set *attributes = attributes_of(lot);
  for (size_t i = 0, slot = 0; i < attributes->count; i++) {
    if (!fom_slot(class_of(federation, object), attributes->items[i], &slot) ||
        floor_remind_holder(&object->set.floors[slot], handle_of(member), &events) != FLOOR_OK)
      continue;
    if (is_new && object->detail)
      detail_of(object)->tenures.items[slot].is_wanted = false;
  }
  send_notices(federation, object);
  if (is_new)
    advise_on_object(federation, object);
}

void tell_giver(const struct handover *handover, const struct ending *ending) {
  const struct member *giver = handover->giver->member;
  bool has_moved = ending->outcome == PLENUM_ACCEPTED;
  struct lot_list lots = {0};
  struct buffer gone = {0};
  ARRAY_EACH (lot, &handover->lots)
    add_lot(
        &lots,
        (struct message){.object = lot->object,
                         .handles = has_moved ? pick(lot, giver, false, &gone) : lot->attributes},
        NULL, 0);
  buffer_free(&gone);
  struct message message = outcome_of(handover, ending, handover->receiver_handle);
  tell_with_lots(giver, &message, &lots);
  for (size_t i = 0; !has_moved && i < handover->lots.count; i++)
    remind_holder(&handover->lots.items[i], giver, false);
}

static void tell_standard_arrival(const struct handover *handover, const struct member *member,
                                  const struct message *lot) {
  if (lot->values.size)
    tell(member->guest, &(struct message){.type = MESSAGE_LOT_VALUES,
                                          .federate = handover->giver_handle,
                                          .object = lot->object,
                                          .values = lot->values,
                                          .tag = buffer_bytes(&handover->tag),
                                          .time = handover->time});
  tell(member->guest, &(struct message){.type = MESSAGE_FLOOR_GRANTED,
                                        .object = lot->object,
                                        .code = GRANT_IS_HANDED,
                                        .handles = lot->handles,
                                        .tag = buffer_bytes(&handover->tag)});
}

static void tell_of_arrival(const struct party *receiver, struct message *outcome) {
  const struct handover *handover = receiver->handover;
  struct lot_list lots = {0};
  struct buffer held = {0};
  ARRAY_EACH (lot, &handover->lots) {
    plenum_bytes attributes = pick(lot, receiver->member, true, &held);
    if (!attributes.size)
      continue;
    struct message message = introduction(lot, receiver->member);
    message.handles = attributes;
    message.values = lot->values;
    if (receiver->is_standard)
      tell_standard_arrival(handover, receiver->member, &message);
    else
      add_lot(&lots, message, NULL, 0);
  }
  buffer_free(&held);
  if (!receiver->is_standard)
    tell_with_lots(receiver->member, outcome, &lots);
  ARRAY_EACH (lot, &handover->lots)
    remind_holder(lot, receiver->member, true);
}

static void refuse_claims(const struct party *receiver) {
  struct buffer packed = {0};
  ARRAY_EACH (lot, &receiver->handover->lots) {
    const struct claim *claim = id_map_get(&receiver->claims, lot->object);
    if (claim && claim->attributes.count)
      tell(receiver->member->guest,
           &(struct message){.type = MESSAGE_FLOOR_REFUSED,
                             .object = lot->object,
                             .handles = pack_handles(&packed, &claim->attributes)});
  }
  buffer_free(&packed);
}

void tell_receiver(const struct party *receiver, const struct ending *ending) {
  struct message outcome = outcome_of(receiver->handover, ending, receiver->handover->giver_handle);
  outcome.class = TO_THE_RECEIVER;
  if (ending->outcome == PLENUM_ACCEPTED)
    tell_of_arrival(receiver, &outcome);
  else if (receiver->is_standard)
    refuse_claims(receiver);
  else
    tell(receiver->member->guest, &outcome);
}
