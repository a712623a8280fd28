/* The callbacks about some attributes of one object. Each is cut down to the attributes for which
 * it still holds, since the federate may have acted while it was on its way. */
#include "rti/federate/state.h"

static bool is_published(const struct membership *joined, const struct known_object *object,
                         plenum_attribute attribute) {
  const struct class_declaration *declaration = id_map_get(&joined->declarations, object->class);
  return declaration && id_set_has(&declaration->published, attribute);
}

static bool take_answer(struct holding *holding) {
  if (!holding->unanswered)
    return false;
  holding->unanswered--;
  return true;
}

static bool take_offer(struct holding *holding, const struct message *message) {
  if (holding->owned || holding->unanswered ||
      (message->code & OFFER_IS_REMINDER && holding->was_offered))
    return false;
  holding->was_offered = true;
  return true;
}

static bool applies(struct membership *joined, struct known_object *object,
                    plenum_attribute attribute, const struct message *message) {
  if (!id_set_has(&known_class(joined, object)->members, attribute))
    return false;
  if (message->type == MESSAGE_FLOOR_HOLDER)
    return true;
  if (!is_published(joined, object, attribute))
    return false;
  struct holding *holding = holding_for(joined, object, attribute);
  switch (message->type) {
  case MESSAGE_FLOOR_GRANTED:
    *holding = (struct holding){.owned = true};
    return true;
  case MESSAGE_FLOOR_REFUSED:
  case MESSAGE_FLOOR_CANCELLED:
    return take_answer(holding);
  case MESSAGE_FLOOR_ON_OFFER:
    return take_offer(holding, message);
  case MESSAGE_FLOOR_WANTED:
    return holding->owned && !holding->offering;
  case MESSAGE_FLOOR_OFFER_TAKEN:
    return holding->offering;
  default:
    return holding->owned;
  }
}

bool make_attribute_notice(struct federate *federate, const struct message *message,
                           plenum_event *event) {
  struct id_set *attributes = &federate->room.handles;
  struct known_object *object = known_object(&federate->joined, message->object);
  if (!object || !unpack_handles(message->handles, attributes))
    return false;
  ARRAY_EACH (attribute, attributes)
    if (applies(&federate->joined, object, *attribute, message))
      attributes->items[event->attribute_count++] = *attribute;
  event->attributes = attributes->items;
  if (message->type == MESSAGE_FLOOR_HOLDER && !message->federate)
    event->kind = message->code & HELD_BY_RTI ? PLENUM_EVENT_OWNED_BY_RTI : PLENUM_EVENT_NOT_OWNED;
  describe_object(federate, object, event);
  return event->attribute_count > 0;
}
