/* The lots of a handover as they travel: one frame after another, each of the type LOT. */
#ifndef PLENUM_RTI_LOTS_H
#define PLENUM_RTI_LOTS_H

#include "wire/message.h"

/* Set in JOIN by a federate that has the callback. */
enum { TAKES_HANDOVER_OFFERS = 1, TAKES_HANDOVER_REQUESTS = 2 };

/* The `code` of ANSWER_HANDOVER. */
enum { HANDOVER_ACCEPT = 1, HANDOVER_DECLINE, HANDOVER_CANCEL };

/* The `class` of a HANDOVER_ENDED that is not for the giver. */
enum { TO_THE_RECEIVER = 1 };

/* All zeros is an empty one. */
struct lot_list {
  struct queue frames;
  struct buffer joined;
};

static inline void add_lot(struct lot_list *list, struct message lot, const plenum_value *values,
                           size_t count) {
  lot.type = MESSAGE_LOT;
  message_write_with_values(&list->frames, &lot, values, count);
}

/* They last until the list is freed. */
static inline plenum_bytes lot_list_bytes(struct lot_list *list) {
  list->joined.size = 0;
  queue_copy_waiting(&list->frames, &list->joined);
  return buffer_bytes(&list->joined);
}

static inline void lot_list_free(struct lot_list *list) {
  queue_free(&list->frames);
  buffer_free(&list->joined);
}

/* At their end, the reader has failed if one is malformed. */
static inline bool next_lot(struct reader *reader, struct message *lot) {
  if (!next_message(reader, lot, &(plenum_bytes){0}))
    return false;
  if (lot->type != MESSAGE_LOT || !lot->object)
    reader_fail(reader);
  return !reader->failed;
}

#endif
