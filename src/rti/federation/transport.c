/* Transportation types that differ from the FOM's. The sender applies them, and the focus keeps
 * them only so that others can ask. */
#include "rti/federation/services.h"

plenum_status on_change_transport(const struct request *request) {
  const struct message *message = request->message;
  struct federation *federation = request->federation;
  TRY(check_transport(federation->fom, message->transport));
  if (message->object) {
    struct object *object = NULL;
    TRY(read_held_attributes(request, &object));
    if (object)
      ARRAY_EACH (attribute, &request->focus->attributes)
        detail_of(object)
            ->tenures.items[slot_of(class_of(federation, object), *attribute)]
            .transport = message->transport;
  } else {
    const struct fom_class *class = NULL;
    TRY(find_class(federation->fom, INTERACTION_CLASSES, message->class, &class));
    TRY(check_class_is_published(&request->member->declarations, INTERACTION_CLASSES, class, NULL));
    id_map_put_number(&request->member->interaction_transports, class->handle, message->transport);
  }
  tell(request->guest, &(struct message){.type = MESSAGE_TRANSPORT_CHANGED,
                                         .object = message->object,
                                         .class = message->class,
                                         .handles = message->handles,
                                         .transport = message->transport});
  return PLENUM_OK;
}

static plenum_status query_attribute(const struct request *request, plenum_transport *transport) {
  struct object *object = NULL;
  TRY(read_instance_attributes(request, &object));
  if (!object)
    return PLENUM_OK;
  if (request->focus->attributes.count != 1)
    return malformed(request);
  const struct fom_class *class = class_of(request->federation, object);
  plenum_attribute attribute = request->focus->attributes.items[0];
  *transport =
      object->detail ? detail_of(object)->tenures.items[slot_of(class, attribute)].transport : 0;
  if (!*transport)
    *transport = delivery_of(request->federation->fom, OBJECT_CLASSES, class, attribute)->transport;
  return PLENUM_OK;
}

static plenum_status query_interaction(const struct request *request, plenum_transport *transport) {
  const struct fom_class *class = NULL;
  TRY(find_class(request->federation->fom, INTERACTION_CLASSES, request->message->class, &class));
  TRY(check_federate_handle(request->federation, request->message->federate));
  const struct member *sender = find_member(request->federation, request->message->federate);
  *transport = sender ? id_map_get_number(&sender->interaction_transports, class->handle) : 0;
  if (!*transport)
    *transport = class->delivery.transport;
  return PLENUM_OK;
}

plenum_status on_query_transport(const struct request *request) {
  const struct message *message = request->message;
  struct message report = {.type = MESSAGE_TRANSPORT_REPORT,
                           .federate = message->federate,
                           .object = message->object,
                           .class = message->class,
                           .handles = message->handles};
  TRY(message->object ? query_attribute(request, &report.transport)
                      : query_interaction(request, &report.transport));
  if (report.transport)
    tell(request->guest, &report);
  return PLENUM_OK;
}
