/* Updates and interactions: the hot path, in both directions. */
#include "rti/federate/state.h"

static plenum_status check_size(const struct federate *federate, const plenum_value *values,
                                size_t count, plenum_bytes tag) {
  size_t size = tag.size;
  for (size_t i = 0; i < count; i++)
    if (__builtin_add_overflow(size, values[i].bytes.size, &size))
      size = SIZE_MAX;
  return check_update_size(size, federate->uplink->welcome.update_bytes);
}

static plenum_status announce(struct federate *federate, struct message *message,
                              plenum_transport transport, const plenum_value *values,
                              size_t count) {
  message->federate = federate->joined.handle;
  message->transport = transport == PLENUM_RELIABLE ? 0 : transport;
  note_transport(federate, message->transport);
  if (message->type == MESSAGE_INTERACTION)
    tally(&federate->joined, INTERACTIONS_SENT, transport, message->class);
  message_write_with_values(federate->uplink->outbox, message, values, count);
  return message->type == MESSAGE_AMEND ? uplink_await_reply(federate->uplink, NULL) : PLENUM_OK;
}

/* An update is one message, so it is reliable unless its attributes agree on something else. */
static plenum_status check_values(const struct membership *joined,
                                  const struct known_object *object, const plenum_value *values,
                                  size_t count, plenum_transport *transport,
                                  enum message_type *type) {
  const struct fom_class *class = known_class(joined, object);
  *transport = PLENUM_RELIABLE;
  *type = MESSAGE_UPDATE;
  for (size_t i = 0, slot = 0; i < count; i++) {
    if (!fom_slot(class, values[i].handle, &slot))
      return attribute_not_defined(joined->fom, class, values[i].handle);
    if (!owns_slot(object, slot))
      return attribute_not_owned(joined->fom, values[i].handle, object->name);
    if (object->holdings[slot].is_handing_over)
      *type = MESSAGE_AMEND;
    plenum_transport wanted = object->holdings[slot].transport;
    if (!wanted)
      wanted = joined->fom->objects.members.items[values[i].handle - 1]->delivery.transport;
    *transport = i == 0 || wanted == *transport ? wanted : PLENUM_RELIABLE;
  }
  return PLENUM_OK;
}

plenum_status federate_update(struct federate *federate, plenum_object object,
                              const plenum_value *values, size_t count, plenum_bytes tag) {
  struct known_object *updated = NULL;
  plenum_transport transport = 0;
  TRY(find_known_object(&federate->joined, object, &updated));
  struct message message = {.object = object, .tag = tag};
  TRY(check_values(&federate->joined, updated, values, count, &transport, &message.type));
  TRY(check_size(federate, values, count, tag));
  TRY(announce(federate, &message, transport, values, count));
  tally_values(&federate->joined, UPDATES_SENT, transport, updated);
  return PLENUM_OK;
}

static void gather_by_order(struct federate *federate, const struct known_object *object,
                            const plenum_value *values, size_t count, plenum_order order) {
  federate->values.count = 0;
  for (size_t i = 0; i < count; i++)
    if (sent_order(&federate->joined, object, values[i].handle) == order)
      array_push(&federate->values, values[i]);
}

/* Attributes of the two order types arrive at different moments, so they go as two messages. */
plenum_status federate_update_at(struct federate *federate, plenum_object object,
                                 const plenum_value *values, size_t count, plenum_bytes tag,
                                 plenum_time time, plenum_retraction *retraction) {
  struct membership *joined = &federate->joined;
  struct known_object *updated = NULL;
  plenum_transport transport = 0;
  TRY(find_known_object(joined, object, &updated));
  struct message message = {.object = object, .tag = tag};
  TRY(check_values(joined, updated, values, count, &transport, &message.type));
  TRY(check_size(federate, values, count, tag));
  gather_by_order(federate, updated, values, count, PLENUM_TIMESTAMP_ORDER);
  TRY(stamp(joined, &message, time,
            federate->values.count ? PLENUM_TIMESTAMP_ORDER : PLENUM_RECEIVE_ORDER, retraction));
  tally_values(joined, UPDATES_SENT, transport, updated);
  for (plenum_order order = PLENUM_TIMESTAMP_ORDER; order >= PLENUM_RECEIVE_ORDER; order--) {
    gather_by_order(federate, updated, values, count, order);
    check_values(joined, updated, federate->values.items, federate->values.count, &transport,
                 &message.type);
    if (federate->values.count)
      TRY(announce(federate, &message, transport, federate->values.items, federate->values.count));
    message.serial = 0;
  }
  return PLENUM_OK;
}

static plenum_status pack_sending_regions(struct federate *federate, const struct fom_class *class,
                                          const struct sending *sending, struct message *message) {
  plenum_attribute_regions pair = {&(plenum_attribute){WHOLE_INTERACTION}, 1, sending->regions,
                                   sending->region_count};
  TRY(resolve_pairs(federate, INTERACTION_CLASSES, class, &pair, 1, true));
  federate->packed.size = 0;
  ARRAY_EACH (binding, &federate->bindings)
    buffer_put_varint(&federate->packed, binding->region);
  message->code = SENT_WITH_REGIONS;
  message->handles = buffer_bytes(&federate->packed);
  return PLENUM_OK;
}

plenum_status federate_send_as(struct federate *federate,
                               plenum_interaction_class interaction_class,
                               const plenum_value *values, size_t count, plenum_bytes tag,
                               const struct sending *sending) {
  struct membership *joined = &federate->joined;
  const struct fom_class *class = NULL;
  TRY(find_class(joined->fom, INTERACTION_CLASSES, interaction_class, &class));
  TRY(check_class_is_published(&joined->declarations, INTERACTION_CLASSES, class, NULL));
  for (size_t i = 0; i < count; i++)
    TRY(check_parameter(joined->fom, class, values[i].handle));
  TRY(check_size(federate, values, count, tag));

  const struct interaction_choices *choices =
      id_map_get(&joined->interaction_choices, interaction_class);
  struct message message = {.type = MESSAGE_INTERACTION, .class = interaction_class, .tag = tag};
  if (sending->has_regions)
    TRY(pack_sending_regions(federate, class, sending, &message));
  if (sending->time)
    TRY(stamp(joined, &message, *sending->time,
              choices && choices->order ? choices->order : class->delivery.order,
              sending->retraction));
  return announce(federate, &message,
                  choices && choices->transport ? choices->transport : class->delivery.transport,
                  values, count);
}

plenum_status federate_send(struct federate *federate, plenum_interaction_class interaction_class,
                            const plenum_value *values, size_t count, plenum_bytes tag) {
  return federate_send_as(federate, interaction_class, values, count, tag, &(struct sending){0});
}

bool keep_values(struct federate *federate, const struct message *message,
                 const struct id_set *wanted, plenum_event *event) {
  struct event_room *room = &federate->room;
  struct reader values = reader_of(message->values);
  room->values.count = 0;
  for (plenum_value value; next_value(&values, &value);)
    if (id_set_has(wanted, value.handle))
      array_push(&room->values, value);
  event->values = room->values.items;
  event->value_count = room->values.count;
  return !values.failed && (!message->regions.size || convey_regions(federate, message, event));
}

/* A reflection can wait behind a handover, for the federate to advance or for its time. */
static void drop_what_was_handed(struct federate *federate, const struct known_object *object,
                                 plenum_event *event) {
  const struct fom_class *class = known_class(&federate->joined, object);
  plenum_value *values = federate->room.values.items;
  size_t kept = 0;
  for (size_t i = 0, slot = 0; i < event->value_count; i++)
    if (!fom_slot(class, values[i].handle, &slot) || slot >= object->holding_count ||
        !object->holdings[slot].was_handed)
      values[kept++] = values[i];
  event->value_count = kept;
}

/* The focus sends what is subscribed at any class that the object has. Only the known one counts.
 */
bool make_reflect(struct federate *federate, const struct message *message, plenum_event *event) {
  struct known_object *object = known_object(&federate->joined, message->object);
  const struct class_declaration *declaration =
      object ? declaration_at(&federate->joined.declarations, OBJECT_CLASSES, object->class) : NULL;
  if (!declaration || !keep_values(federate, message, &declaration->subscribed, event))
    return false;
  if (object->holding_count)
    drop_what_was_handed(federate, object, event);
  describe_object(federate, object, event);
  if (event->value_count)
    tally_values(&federate->joined, REFLECTIONS_RECEIVED, message->transport, object);
  return event->value_count > 0;
}

bool make_receive(struct federate *federate, const struct message *message, plenum_event *event) {
  const struct membership *joined = &federate->joined;
  const struct fom_class *class =
      subscribed_class(&joined->declarations, INTERACTION_CLASSES,
                       fom_class(&joined->fom->interactions, message->class));
  if (!class)
    return false;
  event->interaction_class = class->handle;
  tally(&federate->joined, INTERACTIONS_RECEIVED, message->transport, message->class);
  return keep_values(federate, message, &class->members, event);
}
