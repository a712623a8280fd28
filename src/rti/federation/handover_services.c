/* The requests that begin and answer a handover. Each checks all before it changes anything. */
#include "rti/federation/handover.h"
#include "rti/federation/rights.h"

static void set_terms(struct handover *handover, const struct message *message) {
  handover->tag.size = 0;
  buffer_append(&handover->tag, message->tag.data, message->tag.size);
  count_handover_bytes(handover);
  set_deadline(handover, message->code);
}

static plenum_status check_floors_are_free(const struct handover *handover) {
  const struct federation *federation = handover->federation;
  char room[AUTOMATIC_NAME_CAPACITY];
  ARRAY_EACH (lot, &handover->lots) {
    const struct object *object = id_map_get(&federation->objects, lot->object);
    const struct fom_class *class = class_of(federation, object);
    bool has_lots = id_map_get(&federation->lots, lot->object);
    const struct id_set *attributes = attributes_of(lot);
    ARRAY_EACH (attribute, attributes)
      if (object->set.floors[slot_of(class, *attribute)].offered_by ||
          (has_lots && lot_with(federation, lot->object, *attribute)))
        return attribute_on_offer(federation->fom, *attribute, object_label(object, room));
  }
  return PLENUM_OK;
}

/* An object that has just been deleted ends the handover, as it would have a moment later. */
static plenum_status read_offer(const struct request *request, struct handover *offer) {
  const struct message *message = request->message;
  TRY(check_handover_room(request->federation, request->message->tag.size,
                          request->message->data.size));
  TRY(take_lots(offer, message->data));
  ARRAY_EACH (lot, &offer->lots)
    if (!lot->attributes.size)
      return malformed(request);
  if (!message->time != !message->serial)
    return malformed(request);
  offer->stage = OFFERED;
  plenum_status status = check_lots_are_held(offer);
  if (status != PLENUM_OBJECT_INSTANCE_NOT_KNOWN)
    TRY(status ?: check_floors_are_free(offer));
  return check_timestamp(request->member, message);
}

static void take_turns(struct handover *handover, const struct request *request) {
  handover->time = request->message->time;
  handover->serial = request->message->serial;
  handover->rank = rank_of(request->member->name);
  if (!handover->time)
    return;
  reserve_turn(handover->giver);
  ARRAY_EACH (receiver, &handover->receivers)
    reserve_turn(*receiver);
}

static void add_receiver(struct handover *handover, struct member *member) {
  add_party(handover, member)->is_standard = !(member->guest->takes & TAKES_HANDOVER_OFFERS);
}

static void add_able_receivers(struct handover *handover) {
  struct id_set missing = {0};
  ARRAY_EACH (delegate, &handover->federation->root.delegates) {
    struct member *member = member_of(delegate->attendee);
    if (member != handover->giver->member &&
        check_can_take(handover, member, &missing) == PLENUM_OK)
      add_receiver(handover, member);
  }
  array_free(&missing);
}

static void make_offer(struct handover *handover, const struct request *request) {
  struct member *named = find_member(handover->federation, handover->receiver_handle);
  if (named) {
    add_receiver(handover, named);
    audit_if_unable(handover, named);
  } else if (!handover->receiver_handle && check_lots_are_held(handover) == PLENUM_OK) {
    add_able_receivers(handover);
  }
  if (!verify_handover(handover))
    return;
  if (!handover->receivers.count) {
    fail_handover(handover, handover->receiver_handle
                                ? &(struct ending){.outcome = PLENUM_GONE, "the receiver has left"}
                                : &(struct ending){.outcome = PLENUM_RECEIVER_UNABLE,
                                                   "no other federate publishes all of it"});
    return;
  }
  enter_lots(handover);
  take_turns(handover, request);
  ARRAY_EACH (receiver, &handover->receivers)
    tell_offer(*receiver);
  ARRAY_EACH (receiver, &handover->receivers) {
    if ((*receiver)->is_standard && has_claimed_all(*receiver)) {
      accept_handover(*receiver);
      return;
    }
  }
}

/* `*handover` is NULL if it is over for this member. */
static plenum_status find_handover(const struct request *request, struct handover **handover) {
  plenum_handover number = request->message->count;
  if (!number || number > request->federation->last_handover)
    return failure(PLENUM_INVALID_ARGUMENT, "there has been no handover %ju", (uintmax_t)number);
  *handover = id_map_get(&request->federation->handovers, number);
  if (*handover && (!awaits_answer(*handover) || ((*handover)->giver->member != request->member &&
                                                  !receiving_party(*handover, request->member))))
    *handover = NULL;
  return PLENUM_OK;
}

static plenum_status not_its_move(const struct handover *handover, const char *deed) {
  return failure(PLENUM_INVALID_ARGUMENT, "it is not for this federate to %s handover %ju", deed,
                 (uintmax_t)handover->number);
}

static plenum_status check_same_objects(const struct handover *asked,
                                        const struct handover *offer) {
  bool are_same = asked->lots.count == offer->lots.count;
  for (size_t i = 0; are_same && i < asked->lots.count; i++)
    are_same = asked->lots.items[i].object == offer->lots.items[i].object;
  return are_same ? PLENUM_OK
                  : failure(PLENUM_INVALID_ARGUMENT,
                            "the lots are not the objects of request %ju, in its order",
                            (uintmax_t)asked->number);
}

/* The reply's count says whether the floors are now on their way. */
static plenum_status grant(const struct request *request) {
  struct handover *handover = NULL;
  TRY(find_handover(request, &handover));
  if (!handover)
    return PLENUM_OK;
  if (handover->stage != REQUESTED || handover->giver->member != request->member)
    return not_its_move(handover, "grant");
  struct handover trial = {.federation = request->federation,
                           .giver_handle = handover->giver_handle};
  plenum_status status = read_offer(request, &trial) ?: check_same_objects(handover, &trial);
  free_lots(&trial);
  TRY(status);

  request->reply->count = handover->number;
  take_lots(handover, request->message->data);
  handover->stage = OFFERED;
  set_terms(handover, request->message);
  audit_if_unable(handover, handover->receivers.items[0]->member);
  if (verify_handover(handover)) {
    enter_lots(handover);
    take_turns(handover, request);
    accept_handover(handover->receivers.items[0]);
  }
  return PLENUM_OK;
}

static plenum_status offer(const struct request *request) {
  struct federation *federation = request->federation;
  plenum_federate receiver = request->message->federate;
  if (receiver)
    TRY(check_federate_handle(federation, receiver));
  if (receiver == handle_of(request->member))
    return failure(PLENUM_INVALID_ARGUMENT, "a federate cannot hand over to itself");
  struct handover *handover =
      new_handover(federation, federation->last_handover + 1, handle_of(request->member));
  plenum_status status = read_offer(request, handover);
  if (status != PLENUM_OK) {
    free_handover(handover);
    return status;
  }
  request->reply->count = ++federation->last_handover;
  handover->receiver_handle = receiver;
  add_party(handover, request->member);
  set_terms(handover, request->message);
  make_offer(handover, request);
  return PLENUM_OK;
}

plenum_status on_hand_over(const struct request *request) {
  TRY(request->message->count ? grant(request) : offer(request));
  grant_what_is_due(request->federation);
  return PLENUM_OK;
}

/* An object that it may not know of is to it as one that does not exist. */
static plenum_status find_custodian(const struct request *request, const struct handover *asked,
                                    struct member **custodian) {
  char room[AUTOMATIC_NAME_CAPACITY];
  ARRAY_EACH (lot, &asked->lots) {
    const struct object *object = id_map_get(&request->federation->objects, lot->object);
    if (!object || is_doomed(object) || !may_know(request->member, object))
      return no_such_object(lot->object);
    const char *name = object_label(object, room);
    struct member *holder =
        find_member(request->federation, object->set.floors[FOM_PRIVILEGE_SLOT].holder);
    if (!holder)
      return failure(PLENUM_ATTRIBUTE_NOT_OWNED, "no federate holds the privilege to delete \"%s\"",
                     name);
    if (holder == request->member)
      return failure(PLENUM_FEDERATE_OWNS_ATTRIBUTES, "this federate holds \"%s\" already", name);
    if (*custodian && holder != *custodian)
      return failure(PLENUM_INVALID_ARGUMENT,
                     "\"%s\" has another holder than the objects before it", name);
    if (lot->attributes.size)
      return malformed(request);
    *custodian = holder;
  }
  return PLENUM_OK;
}

plenum_status on_request_handover(const struct request *request) {
  struct federation *federation = request->federation;
  struct member *custodian = NULL;
  TRY(check_handover_room(request->federation, request->message->tag.size,
                          request->message->data.size));
  struct handover *handover = new_handover(federation, federation->last_handover + 1, NOBODY);
  plenum_status status =
      take_lots(handover, request->message->data) ?: find_custodian(request, handover, &custodian);
  if (status != PLENUM_OK || !custodian) {
    free_handover(handover);
    return status;
  }
  request->reply->count = ++federation->last_handover;
  handover->giver_handle = handle_of(custodian);
  handover->receiver_handle = handle_of(request->member);
  add_party(handover, custodian);
  add_party(handover, request->member);
  set_terms(handover, request->message);
  if (!(custodian->guest->takes & TAKES_HANDOVER_REQUESTS)) {
    drop_party(handover, handover->giver);
    fail_handover_by(handover, PLENUM_DECLINED, custodian, "takes no requests for handovers");
  } else if (verify_handover(handover)) {
    enter_lots(handover);
    tell_request(handover);
  }
  return PLENUM_OK;
}

static plenum_status answer(struct handover *handover, const struct request *request) {
  struct member *member = request->member;
  struct party *receiver = receiving_party(handover, member);
  bool began_it = !receiver == (handover->stage == OFFERED);
  plenum_bytes tag = request->message->tag;
  switch (request->message->code) {
  case HANDOVER_ACCEPT:
    if (began_it || !receiver)
      return not_its_move(handover, "accept");
    accept_handover(receiver);
    return PLENUM_OK;
  case HANDOVER_DECLINE:
    if (began_it)
      return not_its_move(handover, "decline");
    set_last_error("federate \"%s\" declined it", member->name);
    if (receiver)
      lose_receiver(receiver, &(struct ending){PLENUM_DECLINED, plenum_last_error(), .tag = tag});
    else
      fail_handover(handover, &(struct ending){PLENUM_DECLINED, plenum_last_error(), .tag = tag});
    return PLENUM_OK;
  case HANDOVER_CANCEL:
    if (!began_it)
      return not_its_move(handover, "cancel");
    fail_handover_by(handover, PLENUM_CANCELLED, member, "cancelled it");
    return PLENUM_OK;
  default:
    return malformed(request);
  }
}

plenum_status on_answer_handover(const struct request *request) {
  struct handover *handover = NULL;
  TRY(find_handover(request, &handover));
  if (!handover)
    return PLENUM_OK;
  TRY(answer(handover, request));
  grant_what_is_due(request->federation);
  return PLENUM_OK;
}
