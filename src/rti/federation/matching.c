/* Which subscriptions a region overlaps. The index gives those whose ranges meet it, and the rule
 * in regions_overlap decides among them. */
#include "rti/federation/services.h"

struct search {
  struct federation *federation;
  const struct fom_class *class;
  struct box box;
  /* For an object: the associations that have this region. */
  const struct object *object;
  const struct association *first, *end;
  /* For an interaction. */
  struct id_set *receivers;
};

static bool overlaps_subscription(const struct search *search, enum class_kind kind,
                                  const struct region *subscription, plenum_attribute attribute,
                                  struct terms *terms) {
  const struct fom *fom = search->federation->fom;
  return subscription_terms(fom, &subscription->owner->declarations, kind, search->class,
                            subscription->id, attribute, terms) &&
         regions_overlap(fom, &delivery_of(fom, kind, search->class, attribute)->dimensions,
                         search->box, box_of(&subscription->ranges));
}

static void match_attributes(void *context, void *item) {
  const struct search *search = context;
  const struct region *subscription = item;
  match_list *matches = &search->federation->focus->matches;
  for (const struct association *association = search->first; association != search->end;
       association++) {
    struct match match = {.attribute = association->attribute,
                          .federate = handle_of(subscription->owner)};
    attendee_id holder = search->object->set.floors[slot_of(search->class, match.attribute)].holder;
    if (holder != association->federate || holder == match.federate ||
        !overlaps_subscription(search, OBJECT_CLASSES, subscription, match.attribute, &match.terms))
      continue;
    struct match *known = find_match(matches, match.attribute, match.federate);
    if (known)
      strengthen_terms(search->federation->fom, &known->terms, match.terms);
    else
      add_match(matches, match);
  }
}

void find_matches(struct federation *federation, const struct object *object) {
  struct search search = {
      .federation = federation, .class = class_of(federation, object), .object = object};
  const struct association *associations = object->detail->associations.items;
  size_t count = object->detail->associations.count;
  federation->focus->matches.count = 0;
  for (size_t first = 0, end = 0; first < count; first = end) {
    while (end < count && associations[end].used == associations[first].used)
      end++;
    search.box = box_of(&associations[first].used->ranges);
    search.first = &associations[first];
    search.end = &associations[end];
    space_search(federation->subscription_regions, search.box, match_attributes, &search);
  }
}

static void match_interaction(void *context, void *item) {
  const struct search *search = context;
  const struct region *subscription = item;
  if (overlaps_subscription(search, INTERACTION_CLASSES, subscription, WHOLE_INTERACTION,
                            &(struct terms){0}))
    id_set_add(search->receivers, handle_of(subscription->owner));
}

void find_receivers(struct federation *federation, const struct fom_class *class, struct box region,
                    struct id_set *federates) {
  struct search search = {
      .federation = federation, .class = class, .box = region, .receivers = federates};
  space_search(federation->subscription_regions, region, match_interaction, &search);
}

bool updates_overlap(const struct federation *federation, const struct object *object, size_t slot,
                     struct box region) {
  if (!is_targeted(object, slot))
    return true;
  const struct fom_class *class = class_of(federation, object);
  plenum_attribute attribute = class->members.items[slot];
  const struct id_set *dimensions =
      &delivery_of(federation->fom, OBJECT_CLASSES, class, attribute)->dimensions;
  ARRAY_EACH (association, &object->detail->associations)
    if (association->attribute == attribute &&
        association->federate == object->set.floors[slot].holder &&
        regions_overlap(federation->fom, dimensions, box_of(&association->used->ranges), region))
      return true;
  return false;
}
