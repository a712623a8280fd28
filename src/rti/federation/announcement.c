/* Updates and interactions: the hot path. Values are stepped over and never decoded, and a listener
 * who hears all of a message gets the very frame that came in. */
#include "rti/federation/management.h"

#define NANOSECONDS 1e9

struct announcement {
  struct federation *federation;
  struct member *sender; /* NULL for the RTI */
  attendee_id announcer;
  const struct message *message;
  plenum_bytes frame;
};

static plenum_status check_values_ended_well(const struct announcement *announcement,
                                             const struct reader *values, size_t size) {
  const struct message *message = announcement->message;
  if (values->failed || message->regions.size ||
      message->transport > announcement->federation->fom->transports.count)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "a %s message is malformed",
                   message_name(message->type));
  if (!announcement->sender)
    return PLENUM_OK;
  TRY(check_update_size(size + message->tag.size,
                        announcement->federation->focus->limits.update_bytes));
  return message->time || message->serial ? check_timestamp(announcement->sender, message)
                                          : PLENUM_OK;
}

/* With delayed evaluation, anyone who is constrained may have subscribed by the time that it is
 * due. */
static bool is_evaluated_late(const struct announcement *announcement) {
  return announcement->message->serial &&
         announcement->federation->switches & SWITCH_BIT(PLENUM_DELAY_SUBSCRIPTION_EVALUATION);
}

static void post_to_future_listeners(const struct announcement *announcement,
                                     const struct conference *conference,
                                     struct parcel_post *post) {
  ARRAY_EACH (delegate, &announcement->federation->root.delegates) {
    struct member *member = member_of(delegate->attendee);
    if (member != announcement->sender && member->timing.clock.is_constrained &&
        !member->attendee.heard && !(conference_role(conference, delegate->id) & SELECTIVE))
      post_frame(post, member);
  }
}

/* Every value must be announced on a floor that the sender holds. */
static plenum_status gather_audience(const struct announcement *announcement,
                                     const struct object *object) {
  const struct fom *fom = announcement->federation->fom;
  const struct fom_class *class = class_of(announcement->federation, object);
  struct audience *audience = &announcement->federation->focus->audience;
  struct reader values = reader_of(announcement->message->values);
  size_t size = 0, slot = 0;
  char room[AUTOMATIC_NAME_CAPACITY];
  for (plenum_value value; next_value(&values, &value); size += value.bytes.size) {
    if (!fom_slot(class, value.handle, &slot))
      return attribute_not_defined(fom, class, value.handle);
    if (object->set.floors[slot].holder != announcement->announcer)
      return attribute_not_owned(fom, value.handle, object_label(object, room));
    if (is_targeted(object, slot))
      add_hearers(audience, announcement->federation, object, slot);
    else
      audience_add(audience, &object->set.conference->subs.items[slot], announcement->announcer);
  }
  return check_values_ended_well(announcement, &values, size);
}

/* Reliable data is never dropped, and data in timestamp order is always reliable. */
static bool may_be_thinned(const struct announcement *announcement, const struct member *listener) {
  const struct message *message = announcement->message;
  return listener->has_rates && !message->serial &&
         fom_is_best_effort(announcement->federation->fom, message->transport);
}

static bool is_due(const struct member *listener, struct object *object,
                   plenum_attribute attribute) {
  const struct federation *federation = listener->federation;
  struct terms terms = {0};
  subscription_terms(federation->fom, &listener->declarations, OBJECT_CLASSES,
                     class_of(federation, object), ANY_REGION, attribute, &terms);
  double hertz = rate_in_hertz(federation->fom, terms.rate);
  if (!(hertz > 1 / NANOSECONDS))
    return true;
  struct pace *pace = pace_of(federation, object, attribute, handle_of(listener));
  if (federation->focus->now < pace->due)
    return false;
  pace->due = federation->focus->now + (uint64_t)(NANOSECONDS / hertz);
  return true;
}

static bool gets_regions(const struct member *listener, bool has_regions) {
  return has_regions && has_switch(listener, PLENUM_CONVEY_REGIONS);
}

static plenum_bytes convey(const struct member *sender, const struct id_set *ids) {
  struct buffer *conveyed = &sender->federation->focus->conveyed;
  conveyed->size = 0;
  ARRAY_EACH (id, ids)
    append_region(conveyed, *id,
                  box_of(&((const struct region *)id_map_get(&sender->regions, *id))->ranges));
  return buffer_bytes(conveyed);
}

static void add_update_regions(const struct object *object, attendee_id holder,
                               plenum_attribute attribute, struct id_set *ids) {
  ARRAY_EACH (association, &object->detail->associations)
    if (association->federate == holder && association->attribute == attribute)
      id_set_add(ids, association->region);
}

static void post_part_of_update(const struct announcement *announcement, struct object *object,
                                struct member *listener, struct parcel_post *post) {
  struct focus *focus = announcement->federation->focus;
  const struct fom_class *class = class_of(announcement->federation, object);
  bool thins = may_be_thinned(announcement, listener),
       conveys = gets_regions(listener, object->detail && announcement->sender);
  bool may_subscribe_later =
      is_evaluated_late(announcement) && listener->timing.clock.is_constrained;
  struct reader values = reader_of(announcement->message->values);
  focus->packed.size = focus->gathered.count = 0;
  for (plenum_value value; next_value(&values, &value);) {
    size_t slot = slot_of(class, value.handle);
    bool hears = hears_attribute(listener, object, slot) ||
                 (may_subscribe_later && !is_targeted(object, slot));
    if (!hears || (thins && !is_due(listener, object, value.handle)))
      continue;
    append_value(&focus->packed, &value);
    if (conveys)
      add_update_regions(object, announcement->announcer, value.handle, &focus->gathered);
  }
  struct message part = *announcement->message;
  part.values = buffer_bytes(&focus->packed);
  if (conveys)
    part.regions = convey(announcement->sender, &focus->gathered);
  if (part.values.size)
    post_message(post, listener, &part);
}

static plenum_status route_update(const struct announcement *announcement) {
  struct object *object =
      id_map_get(&announcement->federation->objects, announcement->message->object);
  if (!object) /* deleted while this was on its way */
    return announcement->message->serial
               ? check_timestamp(announcement->sender, announcement->message)
               : PLENUM_OK;

  struct audience *audience = &announcement->federation->focus->audience;
  plenum_status status = gather_audience(announcement, object);
  if (status != PLENUM_OK) {
    audience_dismiss(audience);
    return status;
  }
  struct parcel_post post;
  begin_post(&post, announcement->sender, announcement->message, announcement->frame);
  ARRAY_EACH (attendee, &audience->attendees) {
    struct member *listener = member_of(*attendee);
    if (audience_hears_all(audience, *attendee) && !may_be_thinned(announcement, listener) &&
        !gets_regions(listener, object->detail))
      post_frame(&post, listener);
    else
      post_part_of_update(announcement, object, listener, &post);
  }
  if (is_evaluated_late(announcement))
    post_to_future_listeners(announcement, object->set.conference, &post);
  audience_dismiss(audience);
  end_post(&post);
  return PLENUM_OK;
}

static plenum_status check_parameters(const struct announcement *announcement,
                                      const struct fom_class *class) {
  struct reader values = reader_of(announcement->message->values);
  size_t size = 0;
  for (plenum_value value; next_value(&values, &value); size += value.bytes.size)
    TRY(check_parameter(announcement->federation->fom, class, value.handle));
  return check_values_ended_well(announcement, &values, size);
}

/* Leaves the ids of the regions in focus->attributes. */
static plenum_status gather_within_regions(const struct announcement *announcement,
                                           const struct fom_class *class,
                                           const struct conference *conference) {
  struct focus *focus = announcement->federation->focus;
  if (!unpack_handles(announcement->message->handles, &focus->attributes))
    return failure(PLENUM_RTI_INTERNAL_ERROR, "an interaction's regions are malformed");
  focus->gathered.count = 0;
  ARRAY_EACH (id, &focus->attributes) {
    struct region *region = NULL;
    TRY(find_region(announcement->sender, *id, &region));
    TRY(check_region_context(announcement->federation->fom, INTERACTION_CLASSES, class,
                             WHOLE_INTERACTION, box_of(&region->ranges)));
    find_receivers(announcement->federation, class, box_of(&region->ranges), &focus->gathered);
  }
  if (focus->attributes.count)
    audience_add_unselective(&focus->audience, conference, announcement->announcer);
  ARRAY_EACH (receiver, &focus->gathered)
    audience_target(&focus->audience, conference, *receiver, announcement->announcer);
  return PLENUM_OK;
}

static plenum_bytes keep_values_of(struct focus *focus, plenum_bytes field,
                                   const struct fom_class *class) {
  struct reader values = reader_of(field);
  focus->packed.size = 0;
  for (plenum_value value; next_value(&values, &value);)
    if (id_set_has(&class->members, value.handle))
      append_value(&focus->packed, &value);
  return buffer_bytes(&focus->packed);
}

static void post_interaction(const struct announcement *announcement, const struct fom_class *class,
                             struct member *listener, struct parcel_post *post) {
  struct focus *focus = announcement->federation->focus;
  const struct fom_class *heard_as =
      subscribed_class(&listener->declarations, INTERACTION_CLASSES, class);
  if (is_evaluated_late(announcement) && listener->timing.clock.is_constrained)
    heard_as = class;
  bool conveys = gets_regions(listener, announcement->sender &&
                                            announcement->message->code & SENT_WITH_REGIONS);
  if (heard_as == class && !conveys) {
    post_frame(post, listener);
    return;
  }
  struct message part = *announcement->message;
  part.values = keep_values_of(focus, part.values, heard_as);
  if (conveys)
    part.regions = convey(announcement->sender, &focus->attributes);
  post_message(post, listener, &part);
}

static void post_to_audience(const struct announcement *announcement, const struct fom_class *class,
                             const struct conference *conference) {
  struct audience *audience = &announcement->federation->focus->audience;
  struct parcel_post post;
  begin_post(&post, announcement->sender, announcement->message, announcement->frame);
  ARRAY_EACH (attendee, &audience->attendees)
    post_interaction(announcement, class, member_of(*attendee), &post);
  if (is_evaluated_late(announcement))
    post_to_future_listeners(announcement, conference, &post);
  audience_dismiss(audience);
  end_post(&post);
}

static plenum_status take_announcement(const struct request *request,
                                       struct announcement *announcement) {
  const struct message *message = request->message;
  *announcement = (struct announcement){request->federation, request->member,
                                        handle_of(request->member), message, request->frame};
  if (message->federate != announcement->announcer)
    return failure(PLENUM_UNAUTHORIZED, "it sent an %s in the name of federate %u",
                   message_name(message->type), message->federate);
  return PLENUM_OK;
}

plenum_status on_update(const struct request *request) {
  struct announcement announcement;
  TRY(take_announcement(request, &announcement));
  return route_update(&announcement);
}

plenum_status on_interaction(const struct request *request) {
  struct announcement announcement;
  TRY(take_announcement(request, &announcement));
  const struct fom_class *class = NULL;
  TRY(find_class(request->federation->fom, INTERACTION_CLASSES, request->message->class, &class));
  TRY(check_class_is_published(&request->member->declarations, INTERACTION_CLASSES, class, NULL));
  TRY(check_parameters(&announcement, class));
  const struct conference *conference =
      &class_conference(request->federation, INTERACTION_CLASSES, class->handle)->conference;
  if (request->message->code & SENT_WITH_REGIONS)
    TRY(gather_within_regions(&announcement, class, conference));
  else
    audience_add(&request->focus->audience, conference, announcement.announcer);
  post_to_audience(&announcement, class, conference);
  if (class->management)
    obey(request, class);
  return PLENUM_OK;
}

static void route_rti_interaction(const struct announcement *announcement,
                                  const struct box *region) {
  struct federation *federation = announcement->federation;
  struct focus *focus = federation->focus;
  const struct fom_class *class =
      fom_class(&federation->fom->interactions, announcement->message->class);
  struct class_conference *open = open_conference(federation, INTERACTION_CLASSES, class);
  if (region) {
    focus->gathered.count = 0;
    find_receivers(federation, class, *region, &focus->gathered);
    audience_add_unselective(&focus->audience, &open->conference, THE_RTI);
    ARRAY_EACH (receiver, &focus->gathered)
      audience_target(&focus->audience, &open->conference, *receiver, THE_RTI);
  } else {
    audience_add(&focus->audience, &open->conference, THE_RTI);
  }
  post_to_audience(announcement, class, &open->conference);
  close_conference_if_idle(open, INTERACTION_CLASSES);
}

void announce_as_rti(struct federation *federation, const struct message *message,
                     const plenum_value *values, size_t count, const struct box *region) {
  struct queue frames = {0};
  struct message written;
  message_write_with_values(&frames, message, values, count);
  struct announcement announcement = {federation, NULL, THE_RTI, &written, frame_take(&frames)};
  message_read(announcement.frame, &written);
  if (written.type == MESSAGE_UPDATE)
    route_update(&announcement);
  else
    route_rti_interaction(&announcement, region);
  queue_free(&frames);
}

bool cut_to_current_seats(struct member *member, plenum_bytes frame, struct message *part) {
  struct federation *federation = member->federation;
  struct focus *focus = federation->focus;
  if (!message_read(frame, part))
    return false;
  if (part->type == MESSAGE_INTERACTION) {
    const struct fom_class *heard_as =
        subscribed_class(&member->declarations, INTERACTION_CLASSES,
                         fom_class(&federation->fom->interactions, part->class));
    if (heard_as)
      part->values = keep_values_of(focus, part->values, heard_as);
    return heard_as != NULL;
  }
  const struct object *object = id_map_get(&federation->objects, part->object);
  if (part->type != MESSAGE_UPDATE || !object)
    return part->type == MESSAGE_DELETE;
  struct reader values = reader_of(part->values);
  size_t slot = 0;
  focus->packed.size = 0;
  for (plenum_value value; next_value(&values, &value);)
    if (fom_slot(class_of(federation, object), value.handle, &slot) &&
        conference_role(&object->set.conference->subs.items[slot], handle_of(member)) & LISTENER)
      append_value(&focus->packed, &value);
  part->values = buffer_bytes(&focus->packed);
  return part->values.size > 0;
}
