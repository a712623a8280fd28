/* Handovers, and the two standard work-arounds. No way waits for one object before it starts the
 * next. */
#include "bench/move.h"

enum { BATCH = 1000 };

static void count_call(struct side *side, plenum_status status) {
  side->calls++;
  if (status != PLENUM_OK)
    note_problem(side, plenum_last_error());
}

static void list_values(const struct crate *crate, const uint32_t *handles, plenum_value *values) {
  for (size_t i = 0; i < VALUES; i++)
    values[i] = (plenum_value){handles[i], {crate->fields[i], sizeof crate->fields[i]}};
}

static void store_crate(struct side *receiver, plenum_object object, const uint32_t *handles,
                        const plenum_value *values, size_t count) {
  struct crate crate = {.object = object};
  for (size_t i = 0; i < count; i++) {
    /* They usually come in the order in which they were sent. */
    for (size_t tried = 0, field = i % VALUES; tried < VALUES;
         tried++, field = (field + 1) % VALUES) {
      if (handles[field] == values[i].handle && values[i].bytes.size == sizeof crate.fields[0]) {
        memcpy(crate.fields[field], values[i].bytes.data, sizeof crate.fields[0]);
        break;
      }
    }
  }
  uint64_t place = load_big_endian(crate.fields[0], sizeof place);
  if (place < receiver->move->count)
    receiver->crates[place] = crate;
}

/* Handovers */

static void hand_over(struct side *giver, const struct crate *crates, size_t count) {
  plenum_lot *lots = NEW_ARRAY(plenum_lot, count);
  plenum_value *values = NEW_ARRAY(plenum_value, count * VALUES);
  for (size_t i = 0; i < count; i++) {
    list_values(&crates[i], giver->move->attributes, &values[i * VALUES]);
    lots[i] = (plenum_lot){
        .object = crates[i].object, .values = &values[i * VALUES], .value_count = VALUES};
  }
  count_call(giver, plenum_hand_over(giver->rti, giver->move->receiver_handle, lots, count,
                                     PLENUM_NO_TAG, PLENUM_USUAL_TIMEOUT, NULL));
  free(values);
  free(lots);
}

static void on_handover_offered(void *receiver, const plenum_event *event) {
  count_call(receiver, plenum_accept_handover(event->rti, event->handover));
}

static void on_handover_ended(void *context, const plenum_event *event) {
  struct side *side = context;
  if (event->outcome != PLENUM_ACCEPTED) {
    note_problem(side, event->explanation);
    return;
  }
  for (const plenum_lot *lot = event->lots; lot < event->lots + event->lot_count; lot++) {
    if (event->is_receiver)
      store_crate(side, lot->object, side->move->attributes, lot->values, lot->value_count);
    side->floors_moved += lot->attribute_count;
  }
}

/* Negotiated divestiture. The receiver subscribes, so it has discovered the objects beforehand. */

static plenum_status subscribe_to_crates(struct move *move) {
  return plenum_subscribe(move->receiver.rti, move->class, move->attributes, VALUES);
}

static void update_and_offer(struct side *giver, const struct crate *crates, size_t count) {
  const plenum_attribute *attributes = giver->move->attributes;
  plenum_value values[VALUES];
  for (const struct crate *crate = crates; crate < crates + count; crate++) {
    list_values(crate, attributes, values);
    count_call(giver, plenum_update(giver->rti, crate->object, values, VALUES, PLENUM_NO_TAG));
    count_call(giver, plenum_offer(giver->rti, crate->object, attributes, FLOORS, PLENUM_NO_TAG));
  }
}

static void on_reflect(void *context, const plenum_event *event) {
  struct side *receiver = context;
  store_crate(receiver, event->object, receiver->move->attributes, event->values,
              event->value_count);
}

static void on_ownership_offered(void *receiver, const plenum_event *event) {
  count_call(receiver, plenum_acquire_if_available(event->rti, event->object, event->attributes,
                                                   event->attribute_count, PLENUM_NO_TAG));
}

static void on_offer_taken(void *context, const plenum_event *event) {
  struct side *giver = context;
  count_call(giver, plenum_confirm_offer(event->rti, event->object, event->attributes,
                                         event->attribute_count, PLENUM_NO_TAG));
  giver->floors_moved += event->attribute_count;
}

static void on_ownership_acquired(void *context, const plenum_event *event) {
  struct side *receiver = context;
  receiver->floors_moved += event->attribute_count;
}

/* An interaction, a deletion and a new object. */

static plenum_status declare_shipments(struct move *move) {
  TRY(plenum_publish_interaction(move->giver.rti, move->shipment));
  return plenum_subscribe_interaction(move->receiver.rti, move->shipment);
}

static void send_and_delete(struct side *giver, const struct crate *crates, size_t count) {
  const struct move *move = giver->move;
  plenum_value values[VALUES];
  for (const struct crate *crate = crates; crate < crates + count; crate++) {
    list_values(crate, move->parameters, values);
    count_call(giver, plenum_send(giver->rti, move->shipment, values, VALUES, PLENUM_NO_TAG));
    count_call(giver, plenum_delete(giver->rti, crate->object, PLENUM_NO_TAG));
    giver->floors_moved += FLOORS;
  }
}

static void on_shipment(void *context, const plenum_event *event) {
  struct side *receiver = context;
  plenum_object object = 0;
  count_call(receiver, plenum_register(event->rti, receiver->move->class, NULL, &object));
  store_crate(receiver, object, receiver->move->parameters, event->values, event->value_count);
  receiver->floors_moved += FLOORS;
}

const struct way ways[WAYS] = {
    [IN_BATCHES] = {.name = "batches",
                    .description = "handover, 1000 objects a call",
                    .giver = {.handover_ended = on_handover_ended},
                    .receiver = {.handover_offered = on_handover_offered,
                                 .handover_ended = on_handover_ended},
                    .give = hand_over,
                    .batch = BATCH,
                    .keeps_handles = true},
    [ONE_AT_A_TIME] = {.name = "singly",
                       .description = "handover, one object a call",
                       .giver = {.handover_ended = on_handover_ended},
                       .receiver = {.handover_offered = on_handover_offered,
                                    .handover_ended = on_handover_ended},
                       .give = hand_over,
                       .batch = 1,
                       .keeps_handles = true},
    [NEGOTIATED] = {.name = "negotiated",
                    .description = "update, negotiated divestiture",
                    .giver = {.offer_taken = on_offer_taken},
                    .receiver = {.reflect = on_reflect,
                                 .ownership_offered = on_ownership_offered,
                                 .ownership_acquired = on_ownership_acquired},
                    .declare = subscribe_to_crates,
                    .give = update_and_offer,
                    .batch = BATCH,
                    .keeps_handles = true},
    [REREGISTERED] = {.name = "reregistered",
                      .description = "interaction, delete, register",
                      .receiver = {.receive = on_shipment},
                      .declare = declare_shipments,
                      .give = send_and_delete,
                      .batch = BATCH},
};
