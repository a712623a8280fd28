/* Telling members of the objects that they can discover.
 *
 * The focus introduces an object when it becomes discoverable. That may be more than once, and it
 * is the federate's half that knows whether it has met the object already. */
#include "rti/federation/services.h"

/* NULL if the member subscribes to nothing there. */
static const struct id_set *discovering_attributes(const struct member *member,
                                                   const struct fom_class *class) {
  const struct fom_class *known_as = discovery_class(&member->declarations, class);
  const struct class_declaration *declaration =
      known_as ? id_map_get(&member->declarations, known_as->handle) : NULL;
  return declaration ? &declaration->subscribed : NULL;
}

/* The standard asks that another federate own a subscribed attribute. One that another has left on
 * offer counts too, or nobody new could ever adopt the objects of a federate that has gone. */
static bool reveals_object(const struct floor *floor, const struct member *member) {
  attendee_id other = floor->holder ? floor->holder : floor->offered_by;
  return other != NOBODY && other != handle_of(member);
}

/* Whether the object is discoverable through `fresh` attributes and through no others. NULL means
 * that all are fresh. */
static bool is_newly_discoverable(const struct member *member, const struct object *object,
                                  const struct id_set *fresh) {
  const struct fom_class *class = class_of(member->federation, object);
  const struct id_set *subscribed = discovering_attributes(member, class);
  bool discoverable = false;
  for (size_t i = 0; subscribed && i < subscribed->count; i++) {
    if (!reveals_object(&object->set.floors[slot_of(class, subscribed->items[i])], member))
      continue;
    if (!fresh)
      return true;
    if (!id_set_has(fresh, subscribed->items[i]))
      return false;
    discoverable = true;
  }
  return discoverable;
}

static bool introduce_if_new(struct member *member, struct object *object,
                             const struct id_set *fresh) {
  if (!is_newly_discoverable(member, object, fresh))
    return false;
  tell(member->guest, &(struct message){.type = MESSAGE_REGISTER,
                                        .federate = object->registrant,
                                        .object = object->handle,
                                        .class = conference_of(object)->class,
                                        .name = chosen_name(object)});
  remind_of_offers(member, object);
  return true;
}

void introduce_to_listeners(struct object *object) {
  ARRAY_EACH (listener, &object->set.conference->listeners)
    introduce_if_new(member_of(listener->attendee), object, NULL);
}

void introduce_to_audience(struct object *object, struct audience *audience) {
  ARRAY_EACH (attendee, &audience->attendees)
    introduce_if_new(member_of(*attendee), object, NULL);
  audience_dismiss(audience);
}

plenum_status on_forget(const struct request *request) {
  struct object *object = id_map_get(&request->federation->objects, request->message->object);
  if (object)
    introduce_if_new(request->member, object, NULL);
  return PLENUM_OK;
}

static void visit_for_subscriber(const struct survey *survey, const struct leg *leg,
                                 struct object *object) {
  introduce_if_new(survey->member, object, &leg->attributes);
}

static void visit_for_publisher(const struct survey *survey, const struct leg *leg,
                                struct object *object) {
  if (!introduce_if_new(survey->member, object, &leg->attributes))
    remind_of_offers(survey->member, object);
}

static const struct id_set *attributes_for_leg(const struct survey *survey, const struct leg *leg) {
  const struct fom *fom = survey->member->federation->fom;
  return discovering_attributes(survey->member, fom_class(&fom->objects, leg->class));
}

struct survey *prepare_catch_up(struct member *member, const struct fom_class *class) {
  struct survey *survey = plan_survey(member, class, visit_for_subscriber);
  ARRAY_EACH (leg, &survey->legs) {
    const struct id_set *before = attributes_for_leg(survey, leg);
    if (before)
      id_set_assign(&leg->attributes, before->items, before->count);
  }
  return survey;
}

void catch_up(struct survey *survey, bool publishes_more, enum survey_ending ending) {
  if (publishes_more)
    survey->visit = visit_for_publisher;
  ARRAY_EACH (leg, &survey->legs) {
    const struct id_set *now = attributes_for_leg(survey, leg);
    struct id_set fresh = {0};
    for (size_t i = 0; now && i < now->count; i++)
      if (!id_set_has(&leg->attributes, now->items[i]))
        array_push(&fresh, now->items[i]);
    array_free(&leg->attributes);
    leg->attributes = fresh;
    bool has_offers = class_conference(survey->member->federation, leg->class)->objects_on_offer;
    leg->skip = !fresh.count && !(publishes_more && has_offers);
  }
  start_survey(survey, ending);
}
