/* The callbacks of a handover, and what its outcome does to the federate's holdings. */
#include "rti/federate/state.h"
#include "rti/lots.h"

static bool is_sound_introduction(const struct membership *joined, const struct message *lot) {
  const struct fom_class *registered =
      lot->count <= UINT32_MAX ? fom_class(&joined->fom->objects, (uint32_t)lot->count) : NULL;
  return lot->object && registered && fom_is_a(registered, lot->class);
}

static struct known_object *meet(struct membership *joined, const struct message *lot) {
  struct known_object *former = id_map_get(&joined->objects, lot->object);
  uint32_t tallied = former ? former->tallied : 0;
  if (former)
    remove_object(joined, former);
  struct known_object *object = add_object(joined, lot->object, lot->class, lot->name);
  object->registered_class = (uint32_t)lot->count;
  object->tallied = tallied;
  return object;
}

/* It holds the attributes as the class at which it publishes them, however it knew the object. One
 * that it has deleted meanwhile, by a privilege that it had already, stays deleted. */
static struct known_object *receive_object(struct membership *joined, const struct message *lot) {
  struct known_object *object = id_map_get(&joined->objects, lot->object);
  if (object && object->acquaintance == DELETED)
    return NULL;
  if (!object || object->acquaintance == FORGOTTEN)
    return meet(joined, lot);
  if (object->class != lot->class) {
    set_acquaintance(joined, object, object->acquaintance);
    object->class = lot->class;
  }
  return object;
}

static void take_holdings(struct membership *joined, struct known_object *object,
                          struct id_set *attributes) {
  const struct class_declaration *declaration =
      declaration_at(&joined->declarations, OBJECT_CLASSES, object->class);
  size_t kept = 0;
  ARRAY_EACH (attribute, attributes) {
    if (!declaration || !id_set_has(&declaration->published, *attribute))
      continue;
    struct holding *holding = holding_for(joined, object, *attribute);
    clear_holding(holding);
    holding->owned = holding->was_handed = true;
    attributes->items[kept++] = *attribute;
  }
  attributes->count = kept;
}

/* One that lags in time may have got some of it back already, which then has not gone. */
static void settle_holdings(struct membership *joined, struct known_object *object,
                            struct id_set *attributes, bool have_gone) {
  const struct fom_class *class = known_class(joined, object);
  for (size_t i = attributes->count, slot = 0; i--;) {
    if (!fom_slot(class, attributes->items[i], &slot) || !owns_slot(object, slot))
      continue;
    if (!have_gone)
      object->holdings[slot].is_handing_over = false;
    else if (object->holdings[slot].is_handing_over)
      clear_holding(&object->holdings[slot]);
    else
      array_remove(attributes, i);
  }
}

/* Returns the object if it is known, and leaves the lot's attributes in room.handles. */
static struct known_object *act_on_lot(struct federate *federate, const struct message *lot,
                                       const plenum_event *event) {
  struct membership *joined = &federate->joined;
  struct id_set *attributes = &federate->room.handles;
  struct known_object *object = id_map_get(&joined->objects, lot->object);
  if (event->kind == PLENUM_EVENT_HANDOVER_OFFERED)
    return NULL;
  if (event->is_receiver) {
    object = receive_object(joined, lot);
    if (object)
      take_holdings(joined, object, attributes);
    else
      attributes->count = 0;
  } else if (object && event->kind == PLENUM_EVENT_HANDOVER_REQUESTED) {
    list_owned(joined, object, attributes);
  } else if (object) {
    settle_holdings(joined, object, attributes, event->outcome == PLENUM_ACCEPTED);
  }
  return object;
}

/* The lists may yet move, so each lot only counts its share of them. */
static void list_lot(struct event_room *room, const struct message *lot,
                     const struct known_object *object) {
  char automatic[AUTOMATIC_NAME_CAPACITY];
  const char *name = object ? object->name : lot->name ?: automatic_object_name(lot->object, automatic);
  buffer_append(&room->name, name, strlen(name) + 1);
  ARRAY_EACH (attribute, &room->handles)
    array_push(&room->lot_attributes, *attribute);
  size_t values_before = room->values.count;
  struct reader values = reader_of(lot->values);
  for (plenum_value value; next_value(&values, &value);)
    if (id_set_has(&room->handles, value.handle))
      array_push(&room->values, value);
  array_push(&room->lots, (plenum_lot){.object = lot->object,
                                       .attribute_count = room->handles.count,
                                       .value_count = room->values.count - values_before,
                                       .object_class = object ? object->class : lot->class});
}

static void point_lots(struct event_room *room, plenum_event *event) {
  size_t attributes = 0, values = 0, name = 0;
  ARRAY_EACH (lot, &room->lots) {
    lot->attributes = lot->attribute_count ? room->lot_attributes.items + attributes : NULL;
    lot->values = lot->value_count ? room->values.items + values : NULL;
    lot->name = (const char *)room->name.data + name;
    attributes += lot->attribute_count;
    values += lot->value_count;
    name += strlen(lot->name) + 1;
  }
  event->lots = room->lots.items;
  event->lot_count = room->lots.count;
}

bool make_handover_event(struct federate *federate, const struct message *message,
                         plenum_event *event) {
  struct event_room *room = &federate->room;
  event->handover = message->count;
  event->is_receiver =
      event->kind == PLENUM_EVENT_HANDOVER_OFFERED || message->class == TO_THE_RECEIVER;
  if (event->kind == PLENUM_EVENT_HANDOVER_ENDED) {
    event->outcome = message->code;
    event->explanation = message->text ?: "";
  }
  room->lots.count = room->lot_attributes.count = room->values.count = room->name.size = 0;
  struct reader lots = reader_of(message->data);
  for (struct message lot; next_lot(&lots, &lot);) {
    if (!unpack_handles(lot.handles, &room->handles) ||
        (event->is_receiver && !is_sound_introduction(&federate->joined, &lot)))
      return false;
    list_lot(room, &lot, act_on_lot(federate, &lot, event));
  }
  point_lots(room, event);
  if (lots.failed || !unpack_handles(message->handles, &room->handles))
    return false;
  event->attributes = room->handles.items;
  event->attribute_count = room->handles.count;
  event->has |= room->handles.count ? PLENUM_HAS_ATTRIBUTES : 0;
  return true;
}

/* The last two are for a receiver that knows only the standard, whatever it subscribes to. */
bool make_lot_discovery(struct federate *federate, const struct message *message,
                        plenum_event *event) {
  struct membership *joined = &federate->joined;
  struct known_object *object = id_map_get(&joined->objects, message->object);
  if (!is_sound_introduction(joined, message) || (object && object->acquaintance != FORGOTTEN))
    return false;
  object = meet(joined, message);
  tally(joined, OBJECTS_DISCOVERED, 0, object->registered_class);
  describe_object(federate, object, event);
  return true;
}

bool make_lot_reflection(struct federate *federate, const struct message *message,
                         plenum_event *event) {
  struct known_object *object = known_object(&federate->joined, message->object);
  if (!object ||
      !keep_values(federate, message, &known_class(&federate->joined, object)->members, event))
    return false;
  describe_object(federate, object, event);
  return event->value_count > 0;
}
