/* Unpublishing gives up what has been handed to the federate, even before it has taken the
 * callback. Those attributes are struck from the outcomes that are waiting. Otherwise it could
 * publish them again, and then be told that it holds what the focus has released. */
#include "rti/federate/state.h"
#include "rti/lots.h"

static void write_without(const struct message *outcome, plenum_object_class class,
                          const struct id_set *unpublished, struct queue *out) {
  struct lot_list lots = {0};
  struct id_set kept = {0};
  struct buffer packed = {0};
  struct reader reader = reader_of(outcome->data);
  for (struct message lot; next_lot(&reader, &lot) && unpack_handles(lot.handles, &kept);) {
    if (lot.class == class)
      ARRAY_EACH (attribute, unpublished)
        id_set_remove(&kept, *attribute);
    lot.handles = pack_handles(&packed, &kept);
    if (kept.count)
      add_lot(&lots, lot, NULL, 0);
  }
  struct message rest = *outcome;
  rest.data = lot_list_bytes(&lots);
  message_write(out, &rest);
  buffer_free(&packed);
  array_free(&kept);
  lot_list_free(&lots);
}

/* The old frames stay where they are, since a callback may be reading the one before them. */
static void rewrite(struct queue *queue, plenum_object_class class,
                    const struct id_set *unpublished) {
  struct buffer frames = {0};
  struct queue rewritten = {0};
  queue_copy_waiting(queue, &frames);
  struct reader reader = reader_of(buffer_bytes(&frames));
  plenum_bytes frame;
  for (struct message message; next_message(&reader, &message, &frame);) {
    if (message.type == MESSAGE_HANDOVER_ENDED && message.class == TO_THE_RECEIVER)
      write_without(&message, class, unpublished, &rewritten);
    else
      queue_append(&rewritten, frame);
  }
  if (!reader.failed && queue_waiting(&rewritten) != frames.size) {
    queue_skip_waiting(queue);
    while ((frame = frame_take(&rewritten)).size)
      queue_append(queue, frame);
  }
  queue_free(&rewritten);
  buffer_free(&frames);
}

void forgo_arrivals(struct federate *federate, plenum_object_class class,
                    const struct id_set *unpublished) {
  rewrite(&federate->deferred, class, unpublished);
  rewrite(&federate->inbox, class, unpublished);
}
