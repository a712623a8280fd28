#include "channel/datagram/precedence.h"

#include <sys/param.h>

#include "wire/lists.h"

enum { WHOLE_OBJECT = 0 };

/* These are frequent, and it does no harm if a datagram changes places with one. */
static const bool is_free[MESSAGE_TYPE_LIMIT] = {
    [MESSAGE_ACK] = true,        [MESSAGE_INTERACTION] = true,    [MESSAGE_WANT_HANDLES] = true,
    [MESSAGE_LEASE] = true,      [MESSAGE_ADVANCE] = true,        [MESSAGE_TIME_GRANTED] = true,
    [MESSAGE_QUERY_TIME] = true, [MESSAGE_COMMIT_REGIONS] = true, [MESSAGE_REPORT] = true,
    [MESSAGE_PING] = true,       [MESSAGE_REPLY] = true};

static size_t slot_of(plenum_object object, plenum_attribute attribute) {
  const uint64_t golden_ratio = UINT64_C(0x9e3779b97f4a7c15);
  return ((object * golden_ratio + attribute) * golden_ratio) >> (64 - PRECEDENCE_BITS);
}

static void raise_to(uint64_t *slot, uint64_t stamp) {
  *slot = MAX(*slot, stamp);
}

/* What RESTORE_ENDED has as its object is the start of a lease. */
static bool is_about_one_object(const struct message *message) {
  return message->object && message->type != MESSAGE_RESTORE_ENDED;
}

void precedence_note(struct precedence *table, const struct message *message, uint64_t stamp) {
  struct reader values = reader_of(message->values);
  if (message->type == MESSAGE_UPDATE)
    for (plenum_value value; next_value(&values, &value);)
      raise_to(&table->slots[slot_of(message->object, value.handle)], stamp);
  else if (!is_free[message->type])
    raise_to(is_about_one_object(message) ? &table->slots[slot_of(message->object, WHOLE_OBJECT)]
                                          : &table->everything,
             stamp);
}

uint64_t precedence_of(const struct precedence *table, const struct message *message) {
  uint64_t stamp = table->everything;
  if (message->type != MESSAGE_UPDATE)
    return stamp;
  raise_to(&stamp, table->slots[slot_of(message->object, WHOLE_OBJECT)]);
  struct reader values = reader_of(message->values);
  for (plenum_value value; next_value(&values, &value);)
    raise_to(&stamp, table->slots[slot_of(message->object, value.handle)]);
  return stamp;
}
