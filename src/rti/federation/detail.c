/* An object's detail: what follows from its holders' regions, kept ready for routing. */
#include "rti/federation/services.h"

struct object_detail *detail_of(struct object *object) {
  if (!object->detail)
    object->detail = NEW(struct object_detail);
  struct object_detail *detail = object->detail;
  if (detail->tenures.count < floor_set_size(&object->set))
    array_reserve(&detail->tenures, floor_set_size(&object->set));
  while (detail->tenures.count < floor_set_size(&object->set))
    array_push(&detail->tenures,
               (struct tenure){.holder = object->set.floors[detail->tenures.count].holder});
  return detail;
}

void free_detail(struct object *object) {
  struct object_detail *detail = object->detail;
  if (!detail)
    return;
  while (detail->associations.count)
    unassociate_at(object, detail->associations.count - 1);
  array_free(&detail->tenures);
  array_free(&detail->associations);
  array_free(&detail->matches);
  array_free(&detail->in_scope);
  array_free(&detail->introduced);
  array_free(&detail->paces);
  free(detail);
}

size_t match_position(const match_list *list, plenum_attribute attribute,
                      plenum_federate federate) {
  size_t low = 0, high = list->count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    const struct match *match = &list->items[middle];
    if (match->attribute < attribute ||
        (match->attribute == attribute && match->federate < federate))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

struct match *find_match(const match_list *list, plenum_attribute attribute,
                         plenum_federate federate) {
  size_t at = match_position(list, attribute, federate);
  return at < list->count && list->items[at].attribute == attribute &&
                 list->items[at].federate == federate
             ? &list->items[at]
             : NULL;
}

void add_match(match_list *list, struct match match) {
  size_t at = match_position(list, match.attribute, match.federate);
  array_open_gap(list, at);
  list->items[at] = match;
}

void copy_matches(match_list *copy, const match_list *original) {
  copy->count = 0;
  ARRAY_EACH (match, original)
    array_push(copy, *match);
}

bool hears_attribute(const struct member *member, const struct object *object, size_t slot) {
  enum role role = conference_role(&object->set.conference->subs.items[slot], handle_of(member));
  if (!(role & SELECTIVE) || !is_targeted(object, slot))
    return role & LISTENER;
  return find_match(&object->detail->matches,
                    class_of(member->federation, object)->members.items[slot], handle_of(member));
}

void add_hearers(struct audience *audience, const struct federation *federation,
                 const struct object *object, size_t slot) {
  const struct conference *conference = &object->set.conference->subs.items[slot];
  attendee_id holder = object->set.floors[slot].holder;
  if (!is_targeted(object, slot)) {
    audience_add(audience, conference, holder);
    return;
  }
  audience_add_unselective(audience, conference, holder);
  plenum_attribute attribute = class_of(federation, object)->members.items[slot];
  const match_list *matches = &object->detail->matches;
  for (size_t i = match_position(matches, attribute, NOBODY);
       i < matches->count && matches->items[i].attribute == attribute; i++)
    audience_target(audience, conference, matches->items[i].federate, holder);
}

struct pace *pace_of(const struct federation *federation, struct object *object,
                     plenum_attribute attribute, plenum_federate federate) {
  struct object_detail *detail = detail_of(object);
  ARRAY_EACH (pace, &detail->paces)
    if (pace->attribute == attribute && pace->federate == federate)
      return pace;
  for (size_t i = detail->paces.count; i--;)
    if (!find_member(federation, detail->paces.items[i].federate))
      array_remove(&detail->paces, i);
  array_push(&detail->paces, (struct pace){attribute, federate, 0});
  return &detail->paces.items[detail->paces.count - 1];
}

/* A holder's regions, transport and advice end with its tenure. */
static void end_past_tenures(const struct federation *federation, struct object *object) {
  struct object_detail *detail = detail_of(object);
  const struct fom_class *class = class_of(federation, object);
  for (size_t slot = 0; slot < detail->tenures.count; slot++) {
    struct tenure *tenure = &detail->tenures.items[slot];
    if (tenure->holder == object->set.floors[slot].holder)
      continue;
    for (size_t i = detail->associations.count; i--;)
      if (detail->associations.items[i].federate == tenure->holder &&
          detail->associations.items[i].attribute == class->members.items[slot])
        unassociate_at(object, i);
    *tenure = (struct tenure){.holder = object->set.floors[slot].holder,
                              .is_targeted = tenure->is_targeted};
  }
}

/* Returns whether any attribute has stopped being targeted. */
static bool retarget(const struct federation *federation, struct object *object) {
  struct object_detail *detail = object->detail;
  const struct fom_class *class = class_of(federation, object);
  ARRAY_EACH (tenure, &detail->tenures) {
    tenure->was_targeted = tenure->is_targeted;
    tenure->is_targeted = false;
  }
  ARRAY_EACH (association, &detail->associations) {
    struct tenure *tenure = &detail->tenures.items[slot_of(class, association->attribute)];
    tenure->is_targeted |= tenure->holder == association->federate;
  }
  ARRAY_EACH (tenure, &detail->tenures)
    if (tenure->was_targeted && !tenure->is_targeted)
      return true;
  return false;
}

void rematch(struct federation *federation, struct object *object) {
  if (!object->detail)
    return;
  end_past_tenures(federation, object);
  retarget(federation, object);
  find_matches(federation, object);
  copy_matches(&object->detail->matches, &federation->focus->matches);
}

void follow_holders(struct federation *federation, struct object *object) {
  if (!object->detail)
    return;
  struct focus *focus = federation->focus;
  end_past_tenures(federation, object);
  bool is_heard_everywhere = retarget(federation, object);
  find_matches(federation, object);
  struct id_set *newcomers = &focus->newcomers;
  newcomers->count = 0;
  ARRAY_EACH (match, &focus->matches)
    if (!find_match(&object->detail->matches, match->attribute, match->federate))
      id_set_add(newcomers, match->federate);
  copy_matches(&object->detail->matches, &focus->matches);

  if (is_heard_everywhere) {
    introduce_to_listeners(object);
    return;
  }
  ARRAY_EACH (newcomer, newcomers) {
    struct member *member = find_member(federation, *newcomer);
    if (member)
      introduce(member, object);
  }
}

void review_object(struct federation *federation, struct object *object) {
  follow_holders(federation, object);
  advise_on_object(federation, object);
}
