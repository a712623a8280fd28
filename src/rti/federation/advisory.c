/* Advisories: telling publishers and owners whether anyone listens, and subscribers what they hear.
 *
 * Advice stops when its switch goes off or its class is unpublished. Word that something is wanted
 * may still be waiting at the federate then, and be given once the advice has resumed. So what was
 * wanted is in doubt, and is advised afresh even if it is unwanted by then. */
#include "rti/federation/services.h"

/* The terms on which a member that hears an attribute does so. */
static struct terms terms_of_hearer(const struct member *member, const struct object *object,
                                    size_t slot) {
  const struct fom *fom = member->federation->fom;
  const struct fom_class *class = class_of(member->federation, object);
  plenum_attribute attribute = class->members.items[slot];
  bool targeted = is_targeted(object, slot);
  const struct match *match =
      targeted ? find_match(&object->detail->matches, attribute, handle_of(member)) : NULL;
  struct terms terms = {0};
  if (!subscription_terms(fom, &member->declarations, OBJECT_CLASSES, class,
                          targeted ? DEFAULT_REGION : ANY_REGION, attribute, &terms))
    return match ? match->terms : terms;
  if (match)
    strengthen_terms(fom, &terms, match->terms);
  return terms;
}

/* Passive if nobody in the audience listens actively. */
static struct terms demand_of(const struct audience *audience, const struct object *object,
                              size_t slot) {
  struct terms demand = {.is_passive = true};
  for (size_t i = 0; i < audience->attendees.count && (demand.is_passive || demand.rate); i++) {
    const struct member *hearer = member_of(audience->attendees.items[i]);
    struct terms terms = terms_of_hearer(hearer, object, slot);
    if (demand.is_passive && !terms.is_passive)
      demand = terms;
    else if (!terms.is_passive)
      strengthen_terms(hearer->federation->fom, &demand, terms);
  }
  return demand;
}

static int compare_advice(const void *left, const void *right) {
  const struct advice *a = left, *b = right;
  const uint64_t a_keys[] = {a->type, a->federate, a->is_on, a->rate, a->attribute};
  const uint64_t b_keys[] = {b->type, b->federate, b->is_on, b->rate, b->attribute};
  for (size_t i = 0; i < COUNT_OF(a_keys); i++)
    if (a_keys[i] != b_keys[i])
      return a_keys[i] < b_keys[i] ? -1 : 1;
  return 0;
}

static bool share_a_message(struct advice a, struct advice b) {
  a.attribute = b.attribute;
  return compare_advice(&a, &b) == 0;
}

static void send_advice(struct federation *federation, const struct object *object) {
  struct focus *focus = federation->focus;
  const struct advice *advice = focus->advice.items;
  size_t count = focus->advice.count;
  if (count > 1)
    qsort(focus->advice.items, count, sizeof *advice, compare_advice);
  for (size_t first = 0, next = 0; first < count; first = next) {
    focus->packed.size = 0;
    for (; next < count && share_a_message(advice[first], advice[next]); next++)
      buffer_put_varint(&focus->packed, advice[next].attribute);
    tell_federate(federation, advice[first].federate,
                  &(struct message){.type = advice[first].type,
                                    .object = object->handle,
                                    .handles = buffer_bytes(&focus->packed),
                                    .code = advice[first].is_on ? SWITCHED_ON : 0,
                                    .count = advice[first].rate});
  }
  focus->advice.count = 0;
}

static void advise_holder(struct federation *federation, struct object *object, size_t slot) {
  const struct member *holder = find_member(federation, object->set.floors[slot].holder);
  bool listens = holder && has_switch(holder, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY);
  struct terms demand = listens ? demand_of(&federation->focus->audience, object, slot)
                                : (struct terms){.is_passive = true};
  if (demand.is_passive && !object->detail)
    return;
  struct tenure *tenure = &detail_of(object)->tenures.items[slot];
  if (listens && (tenure->is_in_doubt || tenure->is_wanted == demand.is_passive ||
                  tenure->wanted_rate != demand.rate))
    array_push(&federation->focus->advice,
               (struct advice){MESSAGE_UPDATE_ADVICE, handle_of(holder),
                               class_of(federation, object)->members.items[slot],
                               !demand.is_passive, demand.rate});
  tenure->is_in_doubt = !listens && (tenure->is_in_doubt || tenure->is_wanted);
  tenure->is_wanted = !demand.is_passive;
  tenure->wanted_rate = demand.rate;
}

static void advise_of_difference(struct focus *focus, const match_list *list,
                                 const match_list *other, bool is_on) {
  ARRAY_EACH (match, list)
    if (!find_match(other, match->attribute, match->federate))
      array_push(&focus->advice, (struct advice){MESSAGE_SCOPE_ADVICE, match->federate,
                                                 match->attribute, is_on, 0});
}

void advise_on_object(struct federation *federation, struct object *object) {
  struct focus *focus = federation->focus;
  if (!federation->attribute_advisees && !(object->detail && object->detail->has_been_advised))
    return;
  match_list *in_scope = &focus->matches;
  in_scope->count = 0;
  for (size_t slot = 0; slot < floor_set_size(&object->set); slot++) {
    if (!object->set.floors[slot].holder)
      continue;
    add_hearers(&focus->audience, federation, object, slot);
    ARRAY_EACH (hearer, &focus->audience.attendees)
      if (has_switch(member_of(*hearer), PLENUM_ATTRIBUTE_SCOPE_ADVISORY))
        add_match(in_scope,
                  (struct match){.attribute = class_of(federation, object)->members.items[slot],
                                 .federate = (*hearer)->id});
    advise_holder(federation, object, slot);
    audience_dismiss(&focus->audience);
  }
  if (in_scope->count || object->detail) {
    struct object_detail *detail = detail_of(object);
    advise_of_difference(focus, in_scope, &detail->in_scope, true);
    advise_of_difference(focus, &detail->in_scope, in_scope, false);
    copy_matches(&detail->in_scope, in_scope);
    detail->has_been_advised = federation->attribute_advisees;
  }
  send_advice(federation, object);
}

void repeat_scope_advice(struct member *member, const struct object *object) {
  if (!object->detail || !has_switch(member, PLENUM_ATTRIBUTE_SCOPE_ADVISORY))
    return;
  const struct fom_class *class = class_of(member->federation, object);
  ARRAY_EACH (match, &object->detail->in_scope)
    if (match->federate == handle_of(member) &&
        hears_attribute(member, object, slot_of(class, match->attribute)))
      array_push(&member->federation->focus->advice,
                 (struct advice){MESSAGE_SCOPE_ADVICE, match->federate, match->attribute, true, 0});
  send_advice(member->federation, object);
}

static bool has_active_listener(const struct member *publisher, enum class_kind kind,
                                const struct fom_class *class, const struct conference *conference,
                                plenum_attribute attribute) {
  ARRAY_EACH (delegate, &conference->listeners) {
    const struct member *listener = member_of(delegate->attendee);
    struct terms terms = {0};
    if (listener != publisher &&
        subscription_terms(publisher->federation->fom, &listener->declarations, kind, class,
                           ANY_REGION, attribute, &terms) &&
        !terms.is_passive)
      return true;
  }
  return false;
}

static bool is_class_wanted(const struct member *publisher, enum class_kind kind,
                            const struct fom_class *class, const struct conference *conference,
                            const struct id_set *published) {
  ARRAY_EACH (attribute, published)
    if (has_active_listener(publisher, kind, class,
                            kind == OBJECT_CLASSES
                                ? &conference->subs.items[slot_of(class, *attribute)]
                                : conference,
                            *attribute))
      return true;
  return false;
}

void stop_advising(struct member *member, enum class_kind kind, uint32_t class) {
  if (id_set_remove(&member->wanted[kind], class))
    id_set_add(&member->in_doubt[kind], class);
}

static void advise_publisher(struct member *member, enum class_kind kind,
                             const struct fom_class *class, const struct conference *conference) {
  const struct class_declaration *declaration =
      declaration_at(&member->declarations, kind, class->handle);
  if (!has_switch(member, relevance_switch(kind)) || !declaration ||
      !declaration->published.count) {
    stop_advising(member, kind, class->handle);
    return;
  }
  bool is_wanted = is_class_wanted(member, kind, class, conference, &declaration->published);
  if (id_set_remove(&member->in_doubt[kind], class->handle) ||
      is_wanted != id_set_has(&member->wanted[kind], class->handle))
    tell(member->guest,
         &(struct message){.type = kind == OBJECT_CLASSES ? MESSAGE_CLASS_ADVICE
                                                          : MESSAGE_INTERACTION_ADVICE,
                           .class = class->handle,
                           .code = is_wanted ? SWITCHED_ON : 0});
  id_set_put(&member->wanted[kind], class->handle, is_wanted);
}

void advise_publishers(struct federation *federation, enum class_kind kind,
                       const struct fom_class *class) {
  struct id_set classes = {0};
  gather_open_classes(federation, kind, class, &classes);
  ARRAY_EACH (below, &classes) {
    const struct conference *conference = &class_conference(federation, kind, *below)->conference;
    ARRAY_EACH (delegate, &conference->delegates)
      if (delegate->role & SPEAKER)
        advise_publisher(member_of(delegate->attendee), kind,
                         fom_class(hierarchy_of(federation->fom, kind), *below), conference);
  }
  array_free(&classes);
}
