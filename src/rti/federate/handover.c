/* Handovers, from the side of a giver and of a receiver. The focus keeps them: this half only marks
 * the attributes that it has on offer. */
#include "rti/federate/state.h"
#include "rti/lots.h"

enum { USUAL_SECONDS = 60, MILLISECONDS = 1000 };

static plenum_status read_timeout(double seconds, uint32_t *milliseconds) {
  if (!(seconds >= 0))
    return failure(PLENUM_INVALID_ARGUMENT, "a timeout cannot be %g s", seconds);
  double wanted = (seconds > 0 ? seconds : USUAL_SECONDS) * MILLISECONDS;
  *milliseconds = wanted >= UINT32_MAX ? 0 : wanted < 1 ? 1 : (uint32_t)wanted;
  return PLENUM_OK;
}

/* Leaves its attributes in federate->attributes. */
static plenum_status resolve_lot(struct federate *federate, const plenum_lot *lot) {
  const struct membership *joined = &federate->joined;
  struct known_object *object = NULL;
  TRY(resolve_owned(federate,
                    &(struct selection){.object = lot->object,
                                        .attributes = lot->attributes,
                                        .count = lot->attribute_count},
                    &object));
  if (!lot->attribute_count)
    list_owned(joined, object, &federate->attributes);
  if (!federate->attributes.count)
    return failure(PLENUM_ATTRIBUTE_NOT_OWNED, "this federate owns nothing of \"%s\"",
                   object->name);
  TRY(check_not_on_offer(joined, object, &federate->attributes));
  for (size_t i = 0; i < lot->value_count; i++) {
    plenum_attribute attribute = lot->values[i].handle;
    if (id_set_has(&federate->attributes, attribute))
      continue;
    const struct fom_class *class = known_class(joined, object);
    if (!id_set_has(&class->members, attribute))
      return attribute_not_defined(joined->fom, class, attribute);
    return failure(PLENUM_INVALID_ARGUMENT, "%s of \"%s\" has a value, but is not handed over",
                   attribute_name(joined->fom, attribute), object->name);
  }
  return PLENUM_OK;
}

static plenum_status pack_lots(struct federate *federate, const struct handing *handing,
                               struct lot_list *lots) {
  size_t size = handing->tag.size, limit = federate->uplink->welcome.update_bytes;
  if (!handing->count)
    return failure(PLENUM_INVALID_ARGUMENT, "a handover needs an object");
  for (const plenum_lot *lot = handing->lots; lot < handing->lots + handing->count; lot++) {
    TRY(resolve_lot(federate, lot));
    for (size_t i = 0; i < lot->value_count; i++) {
      TRY(check_update_size(lot->values[i].bytes.size, limit));
      TRY(check_update_size(size += lot->values[i].bytes.size, limit));
    }
    add_lot(lots,
            (struct message){.object = lot->object,
                             .handles = pack_handles(&federate->packed, &federate->attributes)},
            lot->values, lot->value_count);
  }
  return check_update_size(lots->frames.written + handing->tag.size, limit);
}

static void mark_lots(struct federate *federate, const struct handing *handing) {
  for (const plenum_lot *lot = handing->lots; lot < handing->lots + handing->count; lot++) {
    struct known_object *object = known_object(&federate->joined, lot->object);
    for (size_t i = 0; i < lot->attribute_count; i++)
      holding_for(&federate->joined, object, lot->attributes[i])->is_handing_over = true;
    for (size_t slot = 0; !lot->attribute_count && slot < object->holding_count; slot++)
      object->holdings[slot].is_handing_over = object->holdings[slot].owned;
  }
}

static plenum_status send_lots(struct federate *federate, const struct handing *handing,
                               struct lot_list *lots, struct message *reply) {
  struct message request = {.type = MESSAGE_HAND_OVER,
                            .federate = handing->receiver,
                            .count = handing->request,
                            .tag = handing->tag};
  TRY(read_timeout(handing->timeout, &request.code));
  TRY(pack_lots(federate, handing, lots));
  if (handing->time) {
    TRY(check_regulating(&federate->joined.clock));
    TRY(stamp(&federate->joined, &request, *handing->time, PLENUM_TIMESTAMP_ORDER, NULL));
  }
  request.data = lot_list_bytes(lots);
  return uplink_call(federate->uplink, &request, reply);
}

plenum_status federate_hand_over(struct federate *federate, const struct handing *handing,
                                 plenum_handover *handover) {
  struct lot_list lots = {0};
  struct message reply;
  plenum_status status = send_lots(federate, handing, &lots, &reply);
  lot_list_free(&lots);
  TRY(status);
  if (reply.count)
    mark_lots(federate, handing);
  if (handover)
    *handover = reply.count;
  return PLENUM_OK;
}

plenum_status federate_request_handover(struct federate *federate, const plenum_object *objects,
                                        size_t count, plenum_bytes tag, double timeout,
                                        plenum_handover *handover) {
  struct message request = {.type = MESSAGE_REQUEST_HANDOVER, .tag = tag}, reply;
  TRY(read_timeout(timeout, &request.code));
  if (!count)
    return failure(PLENUM_INVALID_ARGUMENT, "a handover needs an object");
  for (size_t i = 0; i < count; i++)
    if (!objects[i])
      return no_such_object(0);
  struct lot_list lots = {0};
  for (size_t i = 0; i < count; i++)
    add_lot(&lots, (struct message){.object = objects[i]}, NULL, 0);
  request.data = lot_list_bytes(&lots);
  plenum_status status =
      check_update_size(request.data.size + tag.size, federate->uplink->welcome.update_bytes)
          ?: uplink_call(federate->uplink, &request, &reply);
  lot_list_free(&lots);
  if (status == PLENUM_OK && handover)
    *handover = reply.count;
  return status;
}

plenum_status federate_answer_handover(struct federate *federate, plenum_handover handover,
                                       uint32_t answer, plenum_bytes tag) {
  return uplink_call(
      federate->uplink,
      &(struct message){
          .type = MESSAGE_ANSWER_HANDOVER, .count = handover, .code = answer, .tag = tag},
      NULL);
}
