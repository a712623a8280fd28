/* Updates of what is on offer. They wait for a reply, so that the giver knows which was its last.
 */
#include "rti/federation/handover.h"

static void amend(struct lot *lot, const plenum_value *latest) {
  struct buffer amended = {0};
  struct reader values = reader_of(lot->values);
  for (plenum_value value; next_value(&values, &value);)
    if (value.handle != latest->handle)
      append_value(&amended, &value);
  append_value(&amended, latest);
  lot->handover->amended_bytes += amended.size - lot->amended.size;
  count_handover_bytes(lot->handover);
  buffer_free(&lot->amended);
  lot->amended = amended;
  lot->values = buffer_bytes(&amended);
}

static plenum_status check_amendment(const struct request *request) {
  const struct message *update = request->message;
  struct reader values = reader_of(update->values);
  char text[TIME_TEXT_CAPACITY];
  for (plenum_value value; next_value(&values, &value);) {
    const struct lot *lot = lot_with(request->federation, update->object, value.handle);
    if (!lot)
      continue;
    TRY(check_handover_room(request->federation,
                            lot->handover->frames.size + lot->handover->amended_bytes,
                            value.bytes.size));
    if (update->serial && lot->handover->time && update->time >= lot->handover->time)
      return failure(
          PLENUM_INVALID_LOGICAL_TIME,
          "%s is being handed over at %s, and from then on is the receiver's",
          attribute_name(request->federation->fom, value.handle),
          time_text(request->federation->time_type, time_of_field(lot->handover->time), text));
  }
  return PLENUM_OK;
}

static plenum_status route_as_update(const struct request *request) {
  struct message update = *request->message;
  struct queue frames = {0};
  struct request routed = *request;
  update.type = MESSAGE_UPDATE;
  message_write(&frames, &update);
  routed.message = &update;
  routed.frame = frame_take(&frames);
  plenum_status status = on_update(&routed);
  queue_free(&frames);
  return status;
}

/* An update lets nobody's time go further, so routing it cannot have moved the floors. */
plenum_status on_amend(const struct request *request) {
  TRY(check_amendment(request));
  TRY(route_as_update(request));
  struct reader values = reader_of(request->message->values);
  for (plenum_value value; next_value(&values, &value);) {
    struct lot *lot = lot_with(request->federation, request->message->object, value.handle);
    if (lot)
      amend(lot, &value);
  }
  return PLENUM_OK;
}
