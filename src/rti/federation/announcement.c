/* Updates and interactions: the hot path. Values are stepped over and never decoded, and a listener
 * who hears all of a message gets the very frame that came in. */
#include "rti/federation/services.h"

static plenum_status check_announcement(const struct request *request) {
  const struct message *message = request->message;
  if (message->federate != handle_of(request->member))
    return failure(PLENUM_UNAUTHORIZED, "it sent an %s in the name of federate %u",
                   message_name(message->type), message->federate);
  return message->transport > request->federation->fom->transports.count ? malformed(request)
                                                                         : PLENUM_OK;
}

static plenum_status check_values_ended_well(const struct request *request,
                                             const struct reader *values, size_t size) {
  if (values->failed)
    return malformed(request);
  return check_update_size(size + request->message->tag.size, request->focus->limits.update_bytes);
}

static void tell_part(const struct request *request, struct member *listener) {
  struct message part = *request->message;
  part.values = buffer_bytes(&request->focus->packed);
  tell(listener->guest, &part);
}

/* Every value must be announced on a floor that the sender holds. */
static plenum_status gather_audience(const struct request *request, const struct object *object) {
  const struct fom *fom = request->federation->fom;
  const struct fom_class *class = class_of(request->federation, object);
  plenum_federate sender = handle_of(request->member);
  struct reader values = reader_of(request->message->values);
  size_t size = 0, slot = 0;
  char room[AUTOMATIC_NAME_CAPACITY];
  for (plenum_value value; next_value(&values, &value); size += value.bytes.size) {
    if (!fom_slot(class, value.handle, &slot))
      return attribute_not_defined(fom, class, value.handle);
    if (object->set.floors[slot].holder != sender)
      return attribute_not_owned(fom, value.handle, object_label(object, room));
    audience_add(&request->focus->audience, &object->set.conference->subs.items[slot], sender);
  }
  return check_values_ended_well(request, &values, size);
}

static void cut_update(const struct request *request, const struct object *object,
                       struct member *listener) {
  const struct fom_class *class = class_of(request->federation, object);
  const struct conference *subs = object->set.conference->subs.items;
  struct reader values = reader_of(request->message->values);
  request->focus->packed.size = 0;
  for (plenum_value value; next_value(&values, &value);)
    if (conference_role(&subs[slot_of(class, value.handle)], handle_of(listener)) & LISTENER)
      append_value(&request->focus->packed, &value);
  tell_part(request, listener);
}

plenum_status on_update(const struct request *request) {
  TRY(check_announcement(request));
  const struct object *object = id_map_get(&request->federation->objects, request->message->object);
  if (!object)
    return PLENUM_OK; /* deleted while this was on its way */

  struct audience *audience = &request->focus->audience;
  plenum_status status = gather_audience(request, object);
  for (size_t i = 0; status == PLENUM_OK && i < audience->attendees.count; i++) {
    struct attendee *listener = audience->attendees.items[i];
    if (audience_hears_all(audience, listener))
      forward(member_of(listener)->guest, request->frame);
    else
      cut_update(request, object, member_of(listener));
  }
  audience_dismiss(audience);
  return status;
}

static plenum_status check_parameters(const struct request *request,
                                      const struct fom_class *class) {
  struct reader values = reader_of(request->message->values);
  size_t size = 0;
  for (plenum_value value; next_value(&values, &value); size += value.bytes.size)
    TRY(check_parameter(request->federation->fom, class, value.handle));
  return check_values_ended_well(request, &values, size);
}

static void cut_interaction(const struct request *request, const struct fom_class *heard_as,
                            struct member *listener) {
  struct reader values = reader_of(request->message->values);
  request->focus->packed.size = 0;
  for (plenum_value value; next_value(&values, &value);)
    if (id_set_has(&heard_as->members, value.handle))
      append_value(&request->focus->packed, &value);
  tell_part(request, listener);
}

plenum_status on_interaction(const struct request *request) {
  const struct fom_class *class = NULL;
  TRY(check_announcement(request));
  TRY(find_interaction_class(request->federation->fom, request->message->class, &class));
  const struct class_conference *open = interaction_conference(request->federation, class->handle);
  if (!open || !(conference_role(&open->conference, handle_of(request->member)) & SPEAKER))
    return interaction_not_published(class);
  TRY(check_parameters(request, class));

  ARRAY_EACH (delegate, &open->conference.listeners) {
    struct member *listener = member_of(delegate->attendee);
    if (listener == request->member)
      continue;
    const struct fom_class *heard_as = receiving_class(&listener->interactions.subscribed, class);
    if (heard_as == class)
      forward(listener->guest, request->frame);
    else
      cut_interaction(request, heard_as, listener);
  }
  return PLENUM_OK;
}
