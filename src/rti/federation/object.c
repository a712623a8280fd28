/* Objects coming and going, on the open floor of their class conference; and requests for values.
 */
#include "rti/federation/services.h"

plenum_status on_register(const struct request *request) {
  struct federation *federation = request->federation;
  struct member *member = request->member;
  const struct message *message = request->message;
  const struct fom_class *class = NULL;
  const struct class_declaration *declaration = NULL;
  struct object_name *name = NULL;
  TRY(find_object_class(federation->fom, message->class, &class));
  TRY(check_class_is_published(&member->declarations, class, &declaration));
  TRY(use_leased_handle(member, message->object));
  if (message->name)
    TRY(claim_name(member, message->name, &name));

  struct object *object = NEW(struct object);
  object->handle = message->object;
  object->name = name;
  object->registrant = handle_of(member);
  floor_set_open(&object->set, &class_conference(federation, class->handle)->conference);
  ARRAY_EACH (attribute, &declaration->published)
    floor_create_held(&object->set.floors[slot_of(class, *attribute)], handle_of(member));
  id_map_put(&federation->objects, object->handle, object);
  add_stake(member, object, class);
  introduce_to_listeners(object);
  return PLENUM_OK;
}

static void announce_deletion(struct federation *federation, const struct object *object,
                              plenum_federate by, plenum_bytes tag) {
  const struct class_conference *open = conference_of(object);
  struct message deletion = {
      .type = MESSAGE_DELETE, .federate = by, .object = object->handle, .tag = tag};
  ARRAY_EACH (listener, &open->conference.listeners)
    if (listener->id != by)
      tell(member_of(listener->attendee)->guest, &deletion);
  ARRAY_EACH (former, &open->former_listeners)
    if (*former != by)
      tell_federate(federation, *former, &deletion);
  plenum_federate registrant = object->registrant;
  if (registrant != by && !(conference_role(&open->conference, registrant) & LISTENER) &&
      !id_set_has(&open->former_listeners, registrant))
    tell_federate(federation, registrant, &deletion);
}

void delete_object(struct federation *federation, struct object *object, plenum_federate by,
                   plenum_bytes tag) {
  struct class_conference *open = conference_of(object);
  announce_deletion(federation, object, by, tag);
  drop_stakes(federation, object);
  if (object->name)
    vacate_name(federation, object->name);
  open->objects_on_offer -= object->on_offer;
  id_map_remove(&federation->objects, object->handle);
  floor_set_close(&object->set);
  free(object);
  close_class_conference_if_idle(federation, open);
}

plenum_status on_delete(const struct request *request) {
  plenum_federate federate = handle_of(request->member);
  struct object *object = id_map_get(&request->federation->objects, request->message->object);
  char room[AUTOMATIC_NAME_CAPACITY];
  if (!object || object->set.floors[FOM_PRIVILEGE_SLOT].holder != federate)
    return privilege_not_held(object ? object_label(object, room)
                                     : automatic_object_name(request->message->object, room));
  if (request->message->code & DELETE_WITH_ECHO)
    tell(request->guest,
         &(struct message){.type = MESSAGE_DELETE, .federate = federate, .object = object->handle});
  delete_object(request->federation, object, federate, request->message->tag);
  return PLENUM_OK;
}

static void ask_holders(struct member *asker, const struct object *object,
                        const struct id_set *attributes, plenum_bytes tag) {
  struct holder_groups groups = group_by_holder(asker->federation, object, attributes);
  struct message provide = {.type = MESSAGE_PROVIDE_UPDATE, .object = object->handle, .tag = tag};
  plenum_federate holder = NOBODY;
  while (next_holder_group(&groups, &holder, &provide.handles))
    if (holder != handle_of(asker))
      tell_federate(asker->federation, holder, &provide);
}

static void ask_in_survey(const struct survey *survey, const struct leg *leg,
                          struct object *object) {
  ask_holders(survey->member, object, &leg->attributes, buffer_bytes(&survey->tag));
}

static plenum_status request_class_update(const struct request *request) {
  const struct fom_class *class = NULL;
  TRY(find_object_class(request->federation->fom, request->message->class, &class));
  TRY(read_attributes(request, class));
  const struct id_set *attributes = &request->focus->attributes;
  struct survey *survey = plan_survey(request->member, class, ask_in_survey);
  buffer_append(&survey->tag, request->message->tag.data, request->message->tag.size);
  ARRAY_EACH (leg, &survey->legs)
    id_set_assign(&leg->attributes, attributes->items, attributes->count);
  start_survey(survey, SURVEY_THEN_REPLY);
  return PLENUM_OK;
}

plenum_status on_request_update(const struct request *request) {
  if (!request->message->object)
    return request_class_update(request);
  struct object *object = NULL;
  TRY(read_instance_attributes(request, &object));
  if (object)
    ask_holders(request->member, object, &request->focus->attributes, request->message->tag);
  return PLENUM_OK;
}
