/* Updates and interactions: the hot path, in both directions. */
#include "rti/federate/state.h"

static plenum_status announce(struct federate *federate, struct message *message,
                              plenum_transport transport, const plenum_value *values,
                              size_t count) {
  size_t size = message->tag.size;
  for (size_t i = 0; i < count; i++)
    if (__builtin_add_overflow(size, values[i].bytes.size, &size))
      size = SIZE_MAX;
  TRY(check_update_size(size, federate->uplink->welcome.update_bytes));
  message->federate = federate->joined.handle;
  message->transport = transport == PLENUM_RELIABLE ? 0 : transport;
  message_write_with_values(federate->uplink->outbox, message, values, count);
  return PLENUM_OK;
}

plenum_status federate_update(struct federate *federate, plenum_object object,
                              const plenum_value *values, size_t count, plenum_bytes tag) {
  const struct fom *fom = federate->joined.fom;
  struct known_object *updated = NULL;
  TRY(find_known_object(&federate->joined, object, &updated));
  const struct fom_class *class = known_class(&federate->joined, updated);

  /* An update is one message, so it is reliable unless its attributes agree on something else. */
  plenum_transport transport = PLENUM_RELIABLE;
  for (size_t i = 0, slot = 0; i < count; i++) {
    if (!fom_slot(class, values[i].handle, &slot))
      return attribute_not_defined(fom, class, values[i].handle);
    if (!owns_slot(updated, slot))
      return attribute_not_owned(fom, values[i].handle, updated->name);
    plenum_transport wanted = fom->objects.members.items[values[i].handle - 1]->delivery.transport;
    transport = i == 0 || wanted == transport ? wanted : PLENUM_RELIABLE;
  }
  return announce(federate, &(struct message){.type = MESSAGE_UPDATE, .object = object, .tag = tag},
                  transport, values, count);
}

plenum_status federate_send(struct federate *federate, plenum_interaction_class interaction_class,
                            const plenum_value *values, size_t count, plenum_bytes tag) {
  const struct fom_class *class = NULL;
  TRY(find_interaction_class(federate->joined.fom, interaction_class, &class));
  if (!id_set_has(&federate->joined.interactions.published, interaction_class))
    return interaction_not_published(class);
  for (size_t i = 0; i < count; i++)
    TRY(check_parameter(federate->joined.fom, class, values[i].handle));
  return announce(
      federate,
      &(struct message){.type = MESSAGE_INTERACTION, .class = interaction_class, .tag = tag},
      class->delivery.transport, values, count);
}

static bool keep_values(struct federate *federate, const struct message *message,
                        const struct id_set *wanted, plenum_event *event) {
  struct event_room *room = &federate->room;
  struct reader values = reader_of(message->values);
  room->values.count = 0;
  for (plenum_value value; next_value(&values, &value);)
    if (id_set_has(wanted, value.handle))
      array_push(&room->values, value);
  event->values = room->values.items;
  event->value_count = room->values.count;
  return !values.failed;
}

/* The focus sends what is subscribed at any class that the object has. Only the known one counts.
 */
bool make_reflect(struct federate *federate, const struct message *message, plenum_event *event) {
  const struct known_object *object = known_object(&federate->joined, message->object);
  const struct class_declaration *declaration =
      object ? id_map_get(&federate->joined.declarations, object->class) : NULL;
  if (!declaration || !keep_values(federate, message, &declaration->subscribed, event))
    return false;
  describe_object(federate, object, event);
  return event->value_count > 0;
}

bool make_receive(struct federate *federate, const struct message *message, plenum_event *event) {
  const struct membership *joined = &federate->joined;
  const struct fom_class *class = receiving_class(
      &joined->interactions.subscribed, fom_class(&joined->fom->interactions, message->class));
  if (!class)
    return false;
  event->interaction_class = class->handle;
  return keep_values(federate, message, &class->members, event);
}
