/* Members' regions, what each is used for, and which objects a change to one concerns. */
#include "rti/federation/services.h"

/* The objects that a change to a subscription region may concern. */
struct disturbance {
  struct box before, after; /* the same, unless it moved */
  bool has_moved;
  struct id_map objects;
};

plenum_status find_region(const struct member *member, region_id id, struct region **region) {
  *region = id_map_get(&member->regions, id);
  return *region ? PLENUM_OK
                 : failure(PLENUM_INVALID_REGION, "this federate has committed no region %u", id);
}

plenum_status check_bindings(const struct member *member, enum class_kind kind,
                             const struct fom_class *class, const binding_list *bindings,
                             bool allow_default) {
  const struct fom *fom = member->federation->fom;
  ARRAY_EACH (binding, bindings) {
    struct region *region = NULL;
    if (kind == OBJECT_CLASSES && !id_set_has(&class->members, binding->attribute))
      return attribute_not_defined(fom, class, binding->attribute);
    if (binding->region == DEFAULT_REGION && allow_default)
      continue;
    TRY(find_region(member, binding->region, &region));
    TRY(check_region_context(fom, kind, class, binding->attribute, box_of(&region->ranges)));
  }
  return PLENUM_OK;
}

plenum_status read_bindings(const struct request *request, const struct fom_class *class) {
  if (!unpack_bindings(request->message->bindings, &request->focus->bindings))
    return malformed(request);
  return check_bindings(request->member, OBJECT_CLASSES, class, &request->focus->bindings, false);
}

static void keep_in_index(struct space_index *index, struct space_entry **entry,
                          struct region *region, bool belongs) {
  if (belongs && !*entry)
    *entry = space_add(index, box_of(&region->ranges), region);
  if (!belongs && *entry) {
    space_remove(index, *entry);
    *entry = NULL;
  }
}

static void index_by_use(struct region *region) {
  struct federation *federation = region->owner->federation;
  keep_in_index(federation->update_regions, &region->as_update, region, region->objects.count);
  keep_in_index(federation->subscription_regions, &region->as_subscription, region,
                region->subscriptions);
}

static bool bounds_all_of(struct box box, struct box other) {
  for (size_t i = 0; i < other.count; i++)
    if (!range_in(box, other.ranges[i].dimension))
      return false;
  return true;
}

/* An update region that a moving one overlaps both before and after is left alone, unless a default
 * range stands in for one of its dimensions. */
static void note_disturbed(void *context, void *item) {
  struct disturbance *disturbance = context;
  const struct region *update = item;
  struct box box = box_of(&update->ranges);
  if (disturbance->has_moved && boxes_meet(box, disturbance->before) &&
      boxes_meet(box, disturbance->after) && bounds_all_of(box, disturbance->after))
    return;
  ID_MAP_EACH (entry, &update->objects)
    id_map_put(&disturbance->objects, entry->id, entry->value);
}

static void review_all(struct federation *federation, const struct id_map *objects) {
  if (objects->count == 1) {
    review_object(federation, id_map_next(objects, NULL)->value);
    return;
  }
  size_t count = objects->count;
  uint64_t *handles = id_map_sorted_ids(objects);
  for (size_t i = 0; i < count; i++)
    review_object(federation, id_map_get(&federation->objects, handles[i]));
  free(handles);
}

static void review_disturbed(struct federation *federation, struct disturbance *disturbance) {
  review_all(federation, &disturbance->objects);
  id_map_free(&disturbance->objects);
}

static void move_region(struct region *region, const range_list *ranges) {
  struct federation *federation = region->owner->federation;
  struct disturbance disturbance = {
      .before = box_of(&region->ranges), .after = box_of(ranges), .has_moved = true};
  if (region->as_subscription) {
    space_search(federation->update_regions, disturbance.before, note_disturbed, &disturbance);
    space_search(federation->update_regions, disturbance.after, note_disturbed, &disturbance);
    space_move(federation->subscription_regions, region->as_subscription, disturbance.after);
  }
  if (region->as_update)
    space_move(federation->update_regions, region->as_update, disturbance.after);
  copy_ranges(&region->ranges, disturbance.after);
  if (region->as_update)
    review_all(federation, &region->objects);
  if (region->as_subscription)
    review_disturbed(federation, &disturbance);
}

static plenum_status check_commit(const struct member *member, plenum_bytes field,
                                  range_list *ranges) {
  struct reader reader = reader_of(field);
  region_id last = DEFAULT_REGION;
  for (region_id id; next_region(&reader, member->federation->fom, &id, ranges); last = id) {
    const struct region *region = id_map_get(&member->regions, id);
    if (id <= last || (region && (region->ranges.count != ranges->count ||
                                  !bounds_all_of(box_of(&region->ranges), box_of(ranges)))))
      reader_fail(&reader);
  }
  return reader.failed ? failure(PLENUM_INVALID_REGION,
                                 "regions are malformed, or one has changed its dimensions")
                       : PLENUM_OK;
}

plenum_status commit_regions(struct member *member, plenum_bytes field) {
  range_list *ranges = &member->federation->focus->ranges;
  TRY(check_commit(member, field, ranges));
  struct reader reader = reader_of(field);
  for (region_id id; next_region(&reader, member->federation->fom, &id, ranges);) {
    struct region *region = id_map_get(&member->regions, id);
    if (!region) {
      region = NEW(struct region);
      region->owner = member;
      region->id = id;
      id_map_put(&member->regions, id, region);
    }
    move_region(region, ranges);
  }
  return PLENUM_OK;
}

plenum_status on_commit_regions(const struct request *request) {
  return commit_regions(request->member, request->message->regions);
}

static void free_region(struct region *region) {
  id_map_free(&region->objects);
  array_free(&region->ranges);
  free(region);
}

plenum_status on_delete_region(const struct request *request) {
  struct region *region = NULL;
  TRY(find_region(request->member, request->message->code, &region));
  if (region->subscriptions || region->objects.count)
    return failure(PLENUM_REGION_IN_USE_FOR_UPDATE_OR_SUBSCRIPTION,
                   "the region is still used for %s",
                   region->subscriptions ? "a subscription" : "updates");
  free_region(id_map_remove(&request->member->regions, region->id));
  return PLENUM_OK;
}

static int compare_associations(const struct association *a, const struct association *b) {
  if (a->federate != b->federate)
    return a->federate < b->federate ? -1 : 1;
  if (a->region != b->region)
    return a->region < b->region ? -1 : 1;
  return (a->attribute > b->attribute) - (a->attribute < b->attribute);
}

/* Returns whether it is there. Either way `*at` is its place. */
static bool locate(const struct object_detail *detail, const struct association *association,
                   size_t *at) {
  for (*at = 0; *at < detail->associations.count; ++*at) {
    int order = compare_associations(&detail->associations.items[*at], association);
    if (order >= 0)
      return order == 0;
  }
  return false;
}

void associate(struct member *member, struct object *object, const binding_list *bindings) {
  ARRAY_EACH (binding, bindings) {
    struct object_detail *detail = detail_of(object);
    struct association association = {handle_of(member), binding->region, binding->attribute,
                                      id_map_get(&member->regions, binding->region)};
    size_t at = 0;
    if (locate(detail, &association, &at))
      continue;
    array_open_gap(&detail->associations, at);
    detail->associations.items[at] = association;
    id_map_put(&association.used->objects, object->handle, object);
    index_by_use(association.used);
  }
}

void unassociate_at(struct object *object, size_t index) {
  struct object_detail *detail = object->detail;
  struct region *region = detail->associations.items[index].used;
  array_remove(&detail->associations, index);
  ARRAY_EACH (other, &detail->associations)
    if (other->used == region)
      return;
  id_map_remove(&region->objects, object->handle);
  index_by_use(region);
}

plenum_status on_associate(const struct request *request) {
  struct object *object = id_map_get(&request->federation->objects, request->message->object);
  if (!object)
    return PLENUM_OK;
  const binding_list *bindings = &request->focus->bindings;
  TRY(read_bindings(request, class_of(request->federation, object)));
  if (!(request->message->code & UNASSOCIATE))
    associate(request->member, object, bindings);
  else if (object->detail)
    ARRAY_EACH (binding, bindings) {
      size_t at = 0;
      if (locate(object->detail,
                 &(struct association){handle_of(request->member), binding->region,
                                       binding->attribute, NULL},
                 &at))
        unassociate_at(object, at);
    }
  review_object(request->federation, object);
  return PLENUM_OK;
}

static void count_changes(struct member *member, const binding_list *list,
                          const binding_list *other, int change, struct id_set *changed) {
  ARRAY_EACH (binding, list) {
    const struct binding *counterpart = find_binding(other, binding->region, binding->attribute);
    if (binding->region == DEFAULT_REGION ||
        (counterpart && terms_equal(counterpart->terms, binding->terms)))
      continue;
    ((struct region *)id_map_get(&member->regions, binding->region))->subscriptions +=
        (size_t)change;
    id_set_add(changed, binding->region);
  }
}

void resubscribe_regions(struct member *member, enum class_kind kind, const binding_list *before,
                         const binding_list *after) {
  struct id_set changed = {0};
  count_changes(member, after, before, 1, &changed);
  count_changes(member, before, after, -1, &changed);
  struct disturbance disturbance = {0};
  ARRAY_EACH (id, &changed) {
    struct region *region = id_map_get(&member->regions, *id);
    index_by_use(region);
    if (kind == OBJECT_CLASSES)
      space_search(member->federation->update_regions, box_of(&region->ranges), note_disturbed,
                   &disturbance);
  }
  review_disturbed(member->federation, &disturbance);
  array_free(&changed);
}

void drop_associations(const struct member *member, struct object *object) {
  for (size_t i = object->detail ? object->detail->associations.count : 0; i--;)
    if (object->detail->associations.items[i].federate == handle_of(member))
      unassociate_at(object, i);
}

/* Its subscriptions and floors have gone, so what is left are associations that never took effect.
 */
void delete_all_regions(struct member *member) {
  ID_MAP_EACH (entry, &member->regions) {
    struct region *region = entry->value;
    while (region->objects.count)
      drop_associations(member, id_map_next(&region->objects, NULL)->value);
    free_region(region);
  }
  id_map_free(&member->regions);
}
