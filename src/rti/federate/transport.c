/* Changing and asking about transportation types. */
#include "rti/federate/state.h"

plenum_status find_interaction_choices(struct membership *joined, plenum_interaction_class handle,
                                       struct interaction_choices **choices) {
  const struct fom_class *class = NULL;
  TRY(find_class(joined->fom, INTERACTION_CLASSES, handle, &class));
  TRY(check_class_is_published(&joined->declarations, INTERACTION_CLASSES, class, NULL));
  *choices = id_map_get(&joined->interaction_choices, handle);
  if (!*choices) {
    *choices = NEW(struct interaction_choices);
    id_map_put(&joined->interaction_choices, handle, *choices);
  }
  return PLENUM_OK;
}

plenum_status federate_change_attribute_transport(struct federate *federate,
                                                  const struct selection *selection,
                                                  plenum_transport transport) {
  struct membership *joined = &federate->joined;
  struct known_object *object = NULL;
  TRY(resolve_owned(federate, selection, &object));
  TRY(check_transport(joined->fom, transport));
  ARRAY_EACH (attribute, &federate->attributes)
    if (holding_for(joined, object, *attribute)->is_changing_transport)
      return failure(PLENUM_ATTRIBUTE_ALREADY_BEING_CHANGED,
                     "the transportation type of %s of \"%s\" is being changed already",
                     attribute_name(joined->fom, *attribute), object->name);
  struct message request = {.type = MESSAGE_CHANGE_TRANSPORT,
                            .object = object->handle,
                            .transport = transport,
                            .handles = pack_handles(&federate->packed, &federate->attributes)};
  TRY(uplink_call(federate->uplink, &request, NULL));
  ARRAY_EACH (attribute, &federate->attributes)
    holding_for(joined, object, *attribute)->is_changing_transport = true;
  return PLENUM_OK;
}

plenum_status federate_change_interaction_transport(struct federate *federate,
                                                    plenum_interaction_class interaction_class,
                                                    plenum_transport transport) {
  struct interaction_choices *choices = NULL;
  TRY(find_interaction_choices(&federate->joined, interaction_class, &choices));
  TRY(check_transport(federate->joined.fom, transport));
  if (choices->requested_transport)
    return failure(PLENUM_INTERACTION_CLASS_ALREADY_BEING_CHANGED,
                   "the transportation type of %s is being changed already",
                   fom_class(&federate->joined.fom->interactions, interaction_class)->name);
  TRY(uplink_call(federate->uplink,
                  &(struct message){.type = MESSAGE_CHANGE_TRANSPORT,
                                    .class = interaction_class,
                                    .transport = transport},
                  NULL));
  choices->requested_transport = transport;
  return PLENUM_OK;
}

plenum_status federate_query_attribute_transport(struct federate *federate, plenum_object object,
                                                 plenum_attribute attribute) {
  struct known_object *known = NULL;
  TRY(resolve_selection(federate,
                        &(struct selection){.object = object, .attributes = &attribute, .count = 1},
                        &known));
  struct message request = {.type = MESSAGE_QUERY_TRANSPORT,
                            .object = object,
                            .handles = pack_handles(&federate->packed, &federate->attributes)};
  return uplink_call(federate->uplink, &request, NULL);
}

plenum_status federate_query_interaction_transport(struct federate *federate,
                                                   plenum_federate sender,
                                                   plenum_interaction_class interaction_class) {
  return uplink_call(federate->uplink,
                     &(struct message){.type = MESSAGE_QUERY_TRANSPORT,
                                       .federate = sender,
                                       .class = interaction_class},
                     NULL);
}

bool make_transport_event(struct federate *federate, const struct message *message,
                          plenum_event *event) {
  if (check_transport(federate->joined.fom, message->transport) != PLENUM_OK)
    return false;
  if (message->object)
    return make_attribute_notice(federate, message, event);
  event->interaction_class = message->class;
  if (message->type == MESSAGE_TRANSPORT_REPORT) {
    event->kind = PLENUM_EVENT_INTERACTION_TRANSPORT;
    return fom_class(&federate->joined.fom->interactions, message->class);
  }
  struct interaction_choices *choices =
      id_map_get(&federate->joined.interaction_choices, message->class);
  /* It may answer a request from before the class was unpublished. */
  if (!choices || choices->requested_transport != message->transport)
    return false;
  choices->requested_transport = 0;
  choices->transport = message->transport;
  event->kind = PLENUM_EVENT_INTERACTION_TRANSPORT_CHANGED;
  return true;
}
