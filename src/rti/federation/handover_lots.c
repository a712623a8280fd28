/* What a handover hands over: which floors, whether each side is fit for them, and moving them. */
#include "rti/federation/handover.h"
#include "rti/federation/rights.h"

/* Most batches have the same attributes in every lot. NULL if the field is malformed. */
static const struct id_set *unpack_attributes(struct focus *focus, plenum_bytes field) {
  if (bytes_equal(field, buffer_bytes(&focus->lot_field)))
    return &focus->lot_attributes;
  focus->lot_field.size = 0;
  if (!unpack_handles(field, &focus->lot_attributes)) {
    focus->lot_attributes.count = 0;
    return NULL;
  }
  buffer_append(&focus->lot_field, field.data, field.size);
  return &focus->lot_attributes;
}

const struct id_set *attributes_of(const struct lot *lot) {
  struct focus *focus = lot->handover->federation->focus;
  unpack_attributes(focus, lot->attributes);
  return &focus->lot_attributes;
}

static bool lot_has(const struct lot *lot, plenum_attribute attribute) {
  struct reader attributes = reader_of(lot->attributes);
  while (attributes.left)
    if (read_varint32(&attributes) == attribute)
      return true;
  return false;
}

void count_handover_bytes(struct handover *handover) {
  size_t bytes = handover->frames.size + handover->amended_bytes + handover->tag.size +
                 handover->lots.count * sizeof(struct lot) +
                 (handover->lots.count ? sizeof *handover : 0);
  handover->federation->handover_bytes += bytes - handover->bytes;
  handover->bytes = bytes;
}

plenum_status check_handover_room(const struct federation *federation, size_t bytes, size_t more) {
  const struct focus_limits *limits = &federation->focus->limits;
  TRY(check_update_size(bytes + more, limits->update_bytes));
  if (federation->handover_bytes + more > limits->timed_bytes)
    return failure(PLENUM_LIMIT_EXCEEDED,
                   "the federation's open handovers would be over the limit of %zu bytes",
                   limits->timed_bytes);
  return PLENUM_OK;
}

void free_lots(struct handover *handover) {
  withdraw_lots(handover);
  ARRAY_EACH (lot, &handover->lots)
    buffer_free(&lot->amended);
  array_free(&handover->lots);
  buffer_free(&handover->frames);
  handover->amended_bytes = handover->tag.size = 0;
  count_handover_bytes(handover);
}

static bool is_well_formed(struct focus *focus, const struct message *lot) {
  const struct id_set *attributes = unpack_attributes(focus, lot->handles);
  struct reader values = reader_of(lot->values);
  if (!attributes)
    return false;
  for (plenum_value value; next_value(&values, &value);)
    if (!id_set_has(attributes, value.handle))
      return false;
  return !values.failed;
}

plenum_status take_lots(struct handover *handover, plenum_bytes frames) {
  free_lots(handover);
  buffer_append(&handover->frames, frames.data, frames.size);
  struct reader reader = reader_of(buffer_bytes(&handover->frames));
  struct id_map seen = {0};
  plenum_object repeated = 0;
  for (struct message lot; next_lot(&reader, &lot);) {
    if (!is_well_formed(handover->federation->focus, &lot))
      reader_fail(&reader);
    if (id_map_get(&seen, lot.object))
      repeated = lot.object;
    id_map_put_number(&seen, lot.object, 1);
    array_push(&handover->lots,
               (struct lot){handover, lot.object, lot.handles, .values = lot.values});
  }
  id_map_free(&seen);
  count_handover_bytes(handover);
  if (reader.failed || !handover->lots.count)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "a handover's lots are malformed");
  return repeated ? failure(PLENUM_INVALID_ARGUMENT, "object %ju is in the handover twice",
                            (uintmax_t)repeated)
                  : PLENUM_OK;
}

void enter_lots(struct handover *handover) {
  struct id_map *index = &handover->federation->lots;
  handover->is_entered = true;
  ARRAY_EACH (lot, &handover->lots) {
    lot->next = id_map_get(index, lot->object);
    id_map_put(index, lot->object, lot);
  }
}

void withdraw_lots(struct handover *handover) {
  struct id_map *index = &handover->federation->lots;
  for (size_t i = 0; handover->is_entered && i < handover->lots.count; i++) {
    struct lot *lot = &handover->lots.items[i], *first = id_map_remove(index, lot->object);
    struct lot **place = &first;
    while (*place != lot)
      place = &(*place)->next;
    *place = lot->next;
    if (first)
      id_map_put(index, lot->object, first);
  }
  handover->is_entered = false;
}

struct lot *lot_with(const struct federation *federation, plenum_object object,
                     plenum_attribute attribute) {
  struct lot *lot = id_map_get(&federation->lots, object);
  while (lot && !lot_has(lot, attribute))
    lot = lot->next;
  return lot;
}

/* A request stands while its giver holds the privilege to delete. */
plenum_status check_lots_are_held(const struct handover *handover) {
  const struct federation *federation = handover->federation;
  const struct id_set privilege = {.items = &(uint32_t){FOM_PRIVILEGE}, .count = 1};
  char room[AUTOMATIC_NAME_CAPACITY];
  ARRAY_EACH (lot, &handover->lots) {
    const struct object *object = id_map_get(&federation->objects, lot->object);
    if (!object || is_doomed(object))
      return no_such_object(lot->object);
    const struct fom_class *class = class_of(federation, object);
    const struct id_set *attributes =
        handover->stage == REQUESTED ? &privilege : attributes_of(lot);
    size_t slot = 0;
    ARRAY_EACH (attribute, attributes) {
      if (!fom_slot(class, *attribute, &slot))
        return attribute_not_defined(federation->fom, class, *attribute);
      if (object->set.floors[slot].holder != handover->giver_handle)
        return failure(PLENUM_ATTRIBUTE_NOT_OWNED, "the giver does not hold %s of \"%s\"",
                       attribute_name(federation->fom, *attribute), object_label(object, room));
    }
  }
  return PLENUM_OK;
}

static const struct id_set *published_at(const struct member *member,
                                         const struct fom_class *class) {
  const struct class_declaration *declaration =
      class ? declaration_at(&member->declarations, OBJECT_CLASSES, class->handle) : NULL;
  return declaration && declaration->published.count ? &declaration->published : NULL;
}

static bool publishes(const struct member *member, const struct fom_class *class,
                      const struct id_set *attributes) {
  const struct id_set *published = published_at(member, class);
  return published && id_set_includes(published, attributes);
}

/* The class as which it has a part in the object already, if it has. */
static const struct fom_class *settled_class(const struct lot *lot, const struct member *member) {
  const struct party *party =
      lot->handover->has_claims ? receiving_party(lot->handover, member) : NULL;
  const struct claim *claim = party ? id_map_get(&party->claims, lot->object) : NULL;
  uint32_t class = id_map_get_number(&member->stakes, lot->object) ?: claim ? claim->known_as : 0;
  return class ? fom_class(&member->federation->fom->objects, class) : NULL;
}

/* If it publishes enough nowhere, this is where it comes nearest to doing so. */
const struct fom_class *class_for_lot(const struct lot *lot, const struct member *member) {
  const struct fom_class *settled = settled_class(lot, member);
  if (settled)
    return settled;
  const struct id_set *attributes = attributes_of(lot);
  const struct fom_class *class =
      class_of(member->federation, id_map_get(&member->federation->objects, lot->object));
  const struct fom_class *discovered_as =
                             subscribed_class(&member->declarations, OBJECT_CLASSES, class),
                         *nearest = NULL;
  if (publishes(member, discovered_as, attributes))
    return discovered_as;
  for (const struct fom_class *at = class; at; at = at->parent) {
    if (publishes(member, at, attributes))
      return at;
    if (!nearest && published_at(member, at))
      nearest = at;
  }
  return nearest ?: class;
}

static plenum_status does_not_publish(const struct member *member, const struct fom_class *class,
                                      const struct id_set *missing) {
  struct buffer names = {0};
  ARRAY_EACH (attribute, missing)
    buffer_print(&names, "%s%s", names.size ? ", " : "",
                 attribute_name(member->federation->fom, *attribute));
  set_last_error("federate \"%s\" does not publish %s%s%s", member->name, buffer_text(&names),
                 names.size ? " of " : "", class->name);
  buffer_free(&names);
  return PLENUM_ATTRIBUTE_NOT_PUBLISHED;
}

/* Lots that are alike, as in most batches, are looked at once. */
static bool is_like_the_last(const struct lot *lot, const struct member *member) {
  const struct id_map *objects = &member->federation->objects;
  return lot != lot->handover->lots.items && bytes_equal(lot->attributes, lot[-1].attributes) &&
         conference_of(id_map_get(objects, lot->object)) ==
             conference_of(id_map_get(objects, lot[-1].object)) &&
         settled_class(lot, member) == settled_class(lot - 1, member);
}

plenum_status check_can_take(const struct handover *handover, const struct member *member,
                             struct id_set *missing) {
  const struct fom_class *lacking = NULL;
  missing->count = 0;
  ARRAY_EACH (lot, &handover->lots) {
    if (is_like_the_last(lot, member))
      continue;
    const struct fom_class *class = class_for_lot(lot, member);
    const struct id_set *attributes = attributes_of(lot), *published = published_at(member, class);
    if (publishes(member, class, attributes)) {
      TRY(check_may_take(member, class, attributes));
      continue;
    }
    lacking = lacking ?: class;
    ARRAY_EACH (attribute, attributes)
      if (!published || !id_set_has(published, *attribute))
        id_set_add(missing, *attribute);
  }
  return lacking ? does_not_publish(member, lacking, missing) : PLENUM_OK;
}

void audit_if_unable(const struct handover *handover, const struct member *member) {
  struct id_set missing = {0};
  if (member->federation->focus->policy && check_lots_are_held(handover) == PLENUM_OK &&
      check_can_take(handover, member, &missing) == PLENUM_UNAUTHORIZED)
    audit_last_refusal(&member->guest->as, "acquire");
  array_free(&missing);
}

void move_lots(struct handover *handover, const struct party *receiver) {
  struct federation *federation = handover->federation;
  struct member *giver = handover->giver->member, *taker = receiver->member;
  ARRAY_EACH (lot, &handover->lots) {
    struct object *object = id_map_get(&federation->objects, lot->object);
    const struct fom_class *class = class_of(federation, object);
    add_stake(taker, object, class_for_lot(lot, taker));
    const struct id_set *attributes = attributes_of(lot);
    ARRAY_EACH (attribute, attributes)
      floor_pass(&object->set.floors[slot_of(class, *attribute)], handle_of(taker));
    review_stake(giver, object);
    note_may_know(taker, object);
    doubt_requests_for(federation, lot->object, attributes);
    follow_holders(federation, object);
  }
}
