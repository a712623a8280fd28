/* Objects coming and going, and requests for their values. */
#include "rti/federate/state.h"

bool on_lease(struct federate *federate, const struct message *message) {
  struct lease lease = {message->object, message->object + message->count};
  if (!lease.next || lease.end <= lease.next)
    return false;
  federate->joined.next_lease = lease;
  return true;
}

/* The next block is asked for as this one is begun, so that it is usually here in time. */
static plenum_status take_leased_handle(struct federate *federate, plenum_object *handle,
                                        bool *began_block) {
  struct membership *joined = &federate->joined;
  *began_block = joined->lease.next == joined->lease.end;
  if (*began_block) {
    while (!joined->next_lease.end)
      TRY(federate->uplink->wait(federate->uplink));
    joined->lease = joined->next_lease;
    joined->next_lease = (struct lease){0};
  }
  *handle = joined->lease.next++;
  return id_map_get(&joined->objects, *handle) ? unexpected_message(MESSAGE_LEASE) : PLENUM_OK;
}

static plenum_status check_name_is_usable(const struct membership *joined, const char *name) {
  if (name_map_get(&joined->objects_by_name, name))
    return name_in_use(name);
  return name_map_get(&joined->reserved_names, name) ? PLENUM_OK : name_not_reserved(name);
}

plenum_status federate_register(struct federate *federate, plenum_object_class object_class,
                                const char *name, plenum_object *object) {
  return federate_register_with_regions(federate, object_class, name, NULL, 0, object);
}

plenum_status federate_register_with_regions(struct federate *federate,
                                             plenum_object_class object_class, const char *name,
                                             const plenum_attribute_regions *pairs, size_t count,
                                             plenum_object *object) {
  struct membership *joined = &federate->joined;
  const struct fom_class *class = NULL;
  const struct class_declaration *declaration = NULL;
  bool began_block = false;
  TRY(find_class(joined->fom, OBJECT_CLASSES, object_class, &class));
  TRY(check_class_is_published(&joined->declarations, OBJECT_CLASSES, class, &declaration));
  TRY(resolve_pairs(federate, OBJECT_CLASSES, class, pairs, count, true));
  for (size_t i = 0; i < count; i++) {
    id_set_assign(&federate->attributes, pairs[i].attributes, pairs[i].attribute_count);
    TRY(check_attributes_are_published(joined->fom, &joined->declarations, class,
                                       &federate->attributes));
  }
  if (name)
    TRY(check_name_is_usable(joined, name));
  TRY(take_leased_handle(federate, object, &began_block));

  struct known_object *registered = add_object(joined, *object, object_class, name);
  tally(joined, OBJECTS_REGISTERED, 0, object_class);
  ARRAY_EACH (attribute, &declaration->published)
    holding_for(joined, registered, *attribute)->owned = true;
  struct queue *outbox = federate->uplink->outbox;
  message_write(
      outbox, &(struct message){.type = MESSAGE_REGISTER,
                                .object = *object,
                                .class = object_class,
                                .name = name,
                                .bindings = pack_bindings(&federate->packed, &federate->bindings)});
  if (began_block)
    message_write(outbox, &(struct message){.type = MESSAGE_WANT_HANDLES});
  return PLENUM_OK;
}

bool make_discover(struct federate *federate, const struct message *message, plenum_event *event) {
  struct membership *joined = &federate->joined;
  struct known_object *object = id_map_get(&joined->objects, message->object);
  const struct fom_class *class = subscribed_class(
      &joined->declarations, OBJECT_CLASSES, fom_class(&joined->fom->objects, message->class));
  if (!class || !message->object || (object && object->acquaintance != FORGOTTEN))
    return false;
  uint32_t tallied = object ? object->tallied : 0;
  if (object)
    remove_object(joined, object);
  object = add_object(joined, message->object, class->handle, message->name);
  object->registered_class = message->class;
  object->tallied = tallied;
  tally(joined, OBJECTS_DISCOVERED, 0, message->class);
  describe_object(federate, object, event);
  if (federate->uplink && has_switch(joined, PLENUM_AUTO_PROVIDE)) {
    const struct id_set *subscribed =
        &declaration_at(&joined->declarations, OBJECT_CLASSES, class->handle)->subscribed;
    message_write(federate->uplink->outbox,
                  &(struct message){.type = MESSAGE_SOLICIT,
                                    .object = message->object,
                                    .handles = pack_handles(&federate->packed, subscribed)});
  }
  return true;
}

/* By a subscription, or by a handover of some attribute that another federate holds. */
static bool may_be_introduced(const struct membership *joined, const struct known_object *object) {
  size_t slot = 0;
  while (owns_slot(object, slot))
    slot++;
  return joined->has_subscribed ||
         slot < fom_class(&joined->fom->objects, object->registered_class)->members.count;
}

/* `time` may be NULL. */
static plenum_status delete_object(struct federate *federate, plenum_object handle,
                                   plenum_bytes tag, const plenum_time *time,
                                   plenum_retraction *retraction) {
  struct membership *joined = &federate->joined;
  struct known_object *object = NULL;
  struct message deletion = {.type = MESSAGE_DELETE, .object = handle, .tag = tag};
  TRY(find_known_object(joined, handle, &object));
  if (!owns_slot(object, FOM_PRIVILEGE_SLOT))
    return privilege_not_held(object->name);
  TRY(check_not_handing_over(joined, object, NULL));
  TRY(check_update_size(tag.size, federate->uplink->welcome.update_bytes));
  if (time)
    TRY(stamp(joined, &deletion, *time, sent_order(joined, object, FOM_PRIVILEGE), retraction));

  tally(joined, OBJECTS_DELETED, 0, object->registered_class);
  if (deletion.serial) {
    object->acquaintance = DOOMED;
  } else if (may_be_introduced(joined, object)) {
    /* The echo comes after any introduction that is on its way. */
    deletion.code = DELETE_WITH_ECHO;
    set_acquaintance(joined, object, DELETED);
  } else {
    remove_object(joined, object);
  }
  message_write(federate->uplink->outbox, &deletion);
  return PLENUM_OK;
}

plenum_status federate_delete(struct federate *federate, plenum_object object, plenum_bytes tag) {
  return delete_object(federate, object, tag, NULL, NULL);
}

plenum_status federate_delete_at(struct federate *federate, plenum_object object, plenum_bytes tag,
                                 plenum_time time, plenum_retraction *retraction) {
  return delete_object(federate, object, tag, &time, retraction);
}

/* A deletion in timestamp order is followed by a plain one, once it can no longer be retracted. */
bool make_remove(struct federate *federate, const struct message *message, plenum_event *event) {
  struct known_object *object = id_map_get(&federate->joined.objects, message->object);
  if (!object)
    return false;
  bool was_known = object->acquaintance == KNOWN;
  if (was_known)
    tally(&federate->joined, OBJECTS_REMOVED, 0, object->registered_class);
  describe_object(federate, object, event);
  if (!message->serial)
    remove_object(&federate->joined, object);
  else if (was_known)
    object->acquaintance = DOOMED;
  return was_known;
}

plenum_status federate_local_delete(struct federate *federate, plenum_object object) {
  struct known_object *forgotten = NULL;
  TRY(find_known_object(&federate->joined, object, &forgotten));
  TRY(check_no_acquisition(&federate->joined, forgotten, NULL));
  TRY(check_nothing_owned(&federate->joined, forgotten));
  TRY(uplink_call(federate->uplink, &(struct message){.type = MESSAGE_FORGET, .object = object},
                  NULL));
  set_acquaintance(&federate->joined, forgotten, FORGOTTEN);
  return PLENUM_OK;
}

static plenum_status request_update(struct federate *federate, plenum_object object,
                                    plenum_object_class class, plenum_bytes tag) {
  struct message request = {.type = MESSAGE_REQUEST_UPDATE,
                            .object = object,
                            .class = class,
                            .handles = pack_handles(&federate->packed, &federate->attributes),
                            .tag = tag};
  return uplink_call(federate->uplink, &request, NULL);
}

plenum_status federate_request_update(struct federate *federate,
                                      const struct selection *selection) {
  struct known_object *object = NULL;
  TRY(resolve_selection(federate, selection, &object));
  return request_update(federate, object->handle, 0, selection->tag);
}

plenum_status federate_request_class_update(struct federate *federate,
                                            plenum_object_class object_class,
                                            const plenum_attribute *attributes, size_t count,
                                            plenum_bytes tag) {
  const struct fom_class *class = NULL;
  TRY(find_class(federate->joined.fom, OBJECT_CLASSES, object_class, &class));
  id_set_assign(&federate->attributes, attributes, count);
  TRY(check_attributes(federate->joined.fom, class, &federate->attributes));
  return request_update(federate, 0, object_class, tag);
}
