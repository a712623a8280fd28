/* Requests for values, which go to the holders of the floors. */
#include "rti/federation/management.h"

static void ask_holders(struct member *asker, const struct object *object,
                        const struct id_set *attributes, plenum_bytes tag) {
  struct holder_groups groups = group_by_holder(asker->federation, object, attributes);
  struct message provide = {.type = MESSAGE_PROVIDE_UPDATE, .object = object->handle, .tag = tag};
  plenum_federate holder = NOBODY;
  while (next_holder_group(&groups, &holder, &provide.handles))
    if (holder != handle_of(asker))
      tell_federate(asker->federation, holder, &provide);
  if (object->registrant == THE_RTI)
    provide_management_values(asker->federation, object, attributes);
}

static void ask_everywhere(const struct survey *survey, const struct leg *leg,
                           struct object *object) {
  ask_holders(survey->member, object, &leg->attributes, buffer_bytes(&survey->tag));
}

static void ask_within_regions(const struct survey *survey, const struct leg *leg,
                               struct object *object) {
  const struct federation *federation = survey->member->federation;
  const struct fom_class *class = fom_class(&federation->fom->objects, leg->class);
  struct id_set *attributes = &federation->focus->gathered;
  attributes->count = 0;
  ARRAY_EACH (binding, &survey->bindings) {
    const struct region *region = id_map_get(&survey->member->regions, binding->region);
    if (region && updates_overlap(federation, object, slot_of(class, binding->attribute),
                                  box_of(&region->ranges)))
      id_set_add(attributes, binding->attribute);
  }
  ask_holders(survey->member, object, attributes, buffer_bytes(&survey->tag));
}

static plenum_status request_class_update(const struct request *request) {
  struct focus *focus = request->focus;
  const struct fom_class *class = NULL;
  TRY(find_class(request->federation->fom, OBJECT_CLASSES, request->message->class, &class));
  TRY(read_attributes(request, class));
  TRY(read_bindings(request, class));
  struct survey *survey = plan_survey(request->member, class,
                                      focus->bindings.count ? ask_within_regions : ask_everywhere);
  buffer_append(&survey->tag, request->message->tag.data, request->message->tag.size);
  ARRAY_EACH (binding, &focus->bindings)
    array_push(&survey->bindings, *binding);
  ARRAY_EACH (leg, &survey->legs)
    id_set_copy(&leg->attributes, &focus->attributes);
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

/* Auto-provide: a federate has just discovered an object, and only its half can tell. */
plenum_status on_solicit(const struct request *request) {
  struct object *object = NULL;
  TRY(read_instance_attributes(request, &object));
  if (!object)
    return PLENUM_OK;
  struct id_set *in_scope = &request->focus->gathered;
  in_scope->count = 0;
  ARRAY_EACH (attribute, &request->focus->attributes)
    if (hears_attribute(request->member, object,
                        slot_of(class_of(request->federation, object), *attribute)))
      array_push(in_scope, *attribute);
  ask_holders(request->member, object, in_scope, PLENUM_NO_TAG);
  return PLENUM_OK;
}
