/* Telling members of the objects that they can discover.
 *
 * The focus introduces an object when it becomes discoverable. That may be more than once, and it
 * is the federate's half that knows whether it has met the object already. */
#include "rti/federation/services.h"

/* NULL if the member subscribes to nothing there. */
static const struct class_declaration *discovering_declaration(const struct member *member,
                                                               const struct fom_class *class) {
  const struct fom_class *known_as = subscribed_class(&member->declarations, OBJECT_CLASSES, class);
  return known_as ? declaration_at(&member->declarations, OBJECT_CLASSES, known_as->handle) : NULL;
}

/* The standard asks that another federate own a subscribed attribute. One that another has left on
 * offer counts too, or nobody new could ever adopt the objects of a federate that has gone. */
static bool reveals_object(const struct object *object, size_t slot, const struct member *member) {
  const struct floor *floor = &object->set.floors[slot];
  attendee_id other = floor->holder ? floor->holder : floor->offered_by;
  return other != NOBODY && other != handle_of(member) &&
         (!is_targeted(object, slot) || hears_attribute(member, object, slot));
}

/* Whether the object is discoverable through `fresh` attributes and through no others. NULL means
 * that all are fresh. */
static bool is_newly_discoverable(const struct member *member, const struct object *object,
                                  const struct id_set *fresh) {
  const struct fom_class *class = class_of(member->federation, object);
  const struct class_declaration *declaration =
      is_doomed(object) ? NULL : discovering_declaration(member, class);
  const struct id_set *subscribed = declaration ? &declaration->subscribed : NULL;
  bool discoverable = false;
  for (size_t i = 0; subscribed && i < subscribed->count; i++) {
    if (!reveals_object(object, slot_of(class, subscribed->items[i]), member))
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
  tell(member->guest,
       &(struct message){.type = MESSAGE_REGISTER,
                         .federate = object->registrant == THE_RTI ? NOBODY : object->registrant,
                         .object = object->handle,
                         .class = conference_of(object)->class,
                         .name = chosen_name(object)});
  if (conference_role(object->set.conference, handle_of(member)) & SELECTIVE)
    id_set_add(&detail_of(object)->introduced, handle_of(member));
  remind_of_offers(member, object);
  repeat_scope_advice(member, object);
  return true;
}

void introduce(struct member *member, struct object *object) {
  introduce_if_new(member, object, NULL);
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

/* Its associations go, since it could no longer undo them to free their regions. */
plenum_status on_forget(const struct request *request) {
  struct object *object = id_map_get(&request->federation->objects, request->message->object);
  if (!object)
    return PLENUM_OK;
  drop_associations(request->member, object);
  introduce_if_new(request->member, object, NULL);
  return PLENUM_OK;
}

static void visit_for_subscriber(const struct survey *survey, const struct leg *leg,
                                 struct object *object) {
  if (!introduce_if_new(survey->member, object, &leg->attributes))
    repeat_scope_advice(survey->member, object);
}

static void visit_for_publisher(const struct survey *survey, const struct leg *leg,
                                struct object *object) {
  visit_for_subscriber(survey, leg, object);
  remind_of_offers(survey->member, object);
}

/* What the member subscribes to in a leg's conference, and which of that it does without regions.
 */
static void note_subscriptions(const struct member *member, struct leg *leg) {
  const struct fom_class *class = fom_class(&member->federation->fom->objects, leg->class);
  const struct class_declaration *declaration = discovering_declaration(member, class);
  if (!declaration)
    return;
  const struct conference *subs =
      class_conference(member->federation, OBJECT_CLASSES, leg->class)->conference.subs.items;
  id_set_copy(&leg->attributes, &declaration->subscribed);
  ARRAY_EACH (attribute, &declaration->subscribed)
    if (!(conference_role(&subs[slot_of(class, *attribute)], handle_of(member)) & SELECTIVE))
      array_push(&leg->everywhere, *attribute);
}

struct survey *prepare_catch_up(struct member *member, const struct fom_class *class) {
  struct survey *survey = plan_survey(member, class, visit_for_subscriber);
  ARRAY_EACH (leg, &survey->legs)
    note_subscriptions(member, leg);
  return survey;
}

/* Leaves in `attributes` those that are newly subscribed, or newly subscribed everywhere. A new
 * region alone needs no survey, since the index finds the objects that it overlaps. */
static void keep_fresh_attributes(const struct member *member, struct leg *before) {
  struct leg now = {.class = before->class};
  note_subscriptions(member, &now);
  struct id_set fresh = {0};
  ARRAY_EACH (attribute, &now.attributes)
    if (!id_set_has(id_set_has(&now.everywhere, *attribute) ? &before->everywhere
                                                            : &before->attributes,
                    *attribute))
      array_push(&fresh, *attribute);
  array_free(&now.attributes);
  array_free(&now.everywhere);
  array_free(&before->attributes);
  before->attributes = fresh;
}

/* The member may know an object as another class than it would discover it as now, so a
 * subscription that reveals nothing can still bring attributes into scope. */
void catch_up(struct survey *survey, const struct class_declaration *before,
              const struct class_declaration *after, enum survey_ending ending) {
  bool publishes_more = !id_set_includes(&before->published, &after->published);
  bool widens_scope = has_switch(survey->member, PLENUM_ATTRIBUTE_SCOPE_ADVISORY) &&
                      !id_set_includes(&before->subscribed, &after->subscribed);
  if (publishes_more)
    survey->visit = visit_for_publisher;
  ARRAY_EACH (leg, &survey->legs) {
    keep_fresh_attributes(survey->member, leg);
    bool has_offers =
        class_conference(survey->member->federation, OBJECT_CLASSES, leg->class)->objects_on_offer;
    leg->skip = !leg->attributes.count && !widens_scope && !(publishes_more && has_offers);
  }
  start_survey(survey, ending);
}
