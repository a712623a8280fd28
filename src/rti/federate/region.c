/* Regions. Ranges are set here, and reach the focus when they are committed.
 *
 * A region's handle has its maker's in the upper half. In the lower is the number that its maker
 * gave it or, with CONVEYED, its place among those of the event in hand. */
#include "rti/federate/state.h"

#define CONVEYED (UINT32_C(1) << 31)

static plenum_region handle_of(plenum_federate maker, uint32_t number) {
  return (plenum_region)maker << 32 | number;
}

static const range_list *conveyed_ranges(const struct federate *federate, plenum_region handle) {
  const struct event_room *room = &federate->room;
  size_t index = (uint32_t)handle & ~CONVEYED;
  return index < room->regions.count && room->regions.items[index] == handle
             ? &room->region_ranges.items[index]
             : NULL;
}

static plenum_status find_own_region(const struct federate *federate, plenum_region handle,
                                     struct own_region **region) {
  plenum_federate maker = (plenum_federate)(handle >> 32);
  if (maker && maker != federate->joined.handle && (uint32_t)handle)
    return failure(PLENUM_REGION_NOT_CREATED_BY_THIS_FEDERATE, "region %ju is federate %u's",
                   (uintmax_t)handle, maker);
  *region = maker ? id_map_get(&federate->joined.regions, (uint32_t)handle) : NULL;
  return *region
             ? PLENUM_OK
             : failure(PLENUM_INVALID_REGION, "no region has the handle %ju", (uintmax_t)handle);
}

static plenum_status find_readable_ranges(const struct federate *federate, plenum_region handle,
                                          const range_list **ranges) {
  struct own_region *region = NULL;
  *ranges = conveyed_ranges(federate, handle);
  if (*ranges)
    return PLENUM_OK;
  if (find_own_region(federate, handle, &region) != PLENUM_OK)
    return PLENUM_INVALID_REGION;
  *ranges = &region->ranges;
  return PLENUM_OK;
}

static plenum_status find_range(const struct federate *federate, const range_list *ranges,
                                plenum_dimension handle, struct range **range) {
  ARRAY_EACH (each, ranges) {
    *range = each;
    if (each->dimension == handle)
      return PLENUM_OK;
  }
  const struct fom_dimension *dimension = NULL;
  bool exists = find_dimension(federate->joined.fom, handle, &dimension) == PLENUM_OK;
  return failure(PLENUM_REGION_DOES_NOT_CONTAIN_SPECIFIED_DIMENSION, "the region does not have %s",
                 exists ? dimension->name : "that dimension");
}

static plenum_status check_range_is_set(const struct federate *federate,
                                        const struct range *range) {
  if (!range->upper)
    return failure(PLENUM_INVALID_REGION, "the region's range in %s has not been set",
                   federate->joined.fom->dimensions.items[range->dimension - 1].name);
  return PLENUM_OK;
}

plenum_status federate_create_region(struct federate *federate, const plenum_dimension *dimensions,
                                     size_t count, plenum_region *region) {
  struct membership *joined = &federate->joined;
  id_set_assign(&federate->attributes, dimensions, count);
  ARRAY_EACH (dimension, &federate->attributes)
    TRY(find_dimension(joined->fom, *dimension, &(const struct fom_dimension *){NULL}));
  if (joined->last_region + 1 == CONVEYED)
    return failure(PLENUM_LIMIT_EXCEEDED, "this federate has used all its region handles");
  struct own_region *made = NEW(struct own_region);
  ARRAY_EACH (dimension, &federate->attributes)
    array_push(&made->ranges, (struct range){.dimension = *dimension});
  id_map_put(&joined->regions, ++joined->last_region, made);
  *region = handle_of(joined->handle, joined->last_region);
  return PLENUM_OK;
}

plenum_status federate_set_range(struct federate *federate, plenum_region region,
                                 plenum_dimension dimension, uint64_t lower, uint64_t upper) {
  struct own_region *own = NULL;
  struct range *range = NULL, wanted = {dimension, lower, upper};
  TRY(find_own_region(federate, region, &own));
  TRY(find_range(federate, &own->ranges, dimension, &range));
  TRY(check_range(federate->joined.fom, &wanted));
  *range = wanted;
  return PLENUM_OK;
}

plenum_status federate_get_range(struct federate *federate, plenum_region region,
                                 plenum_dimension dimension, uint64_t *lower, uint64_t *upper) {
  const range_list *ranges = NULL;
  struct range *range = NULL;
  TRY(find_readable_ranges(federate, region, &ranges));
  TRY(find_range(federate, ranges, dimension, &range));
  TRY(check_range_is_set(federate, range));
  *lower = range->lower;
  *upper = range->upper;
  return PLENUM_OK;
}

plenum_status federate_region_dimensions(struct federate *federate, plenum_region region,
                                         plenum_dimension **dimensions, size_t *count) {
  const range_list *ranges = NULL;
  TRY(find_readable_ranges(federate, region, &ranges));
  *count = ranges->count;
  *dimensions = NEW_ARRAY(plenum_dimension, ranges->count);
  for (size_t i = 0; i < ranges->count; i++)
    (*dimensions)[i] = ranges->items[i].dimension;
  return PLENUM_OK;
}

static plenum_status gather_complete_regions(struct federate *federate,
                                             const plenum_region *regions, size_t count) {
  struct id_set *ids = &federate->attributes;
  ids->count = 0;
  for (size_t i = 0; i < count; i++) {
    struct own_region *own = NULL;
    TRY(find_own_region(federate, regions[i], &own));
    ARRAY_EACH (range, &own->ranges)
      TRY(check_range_is_set(federate, range));
    array_push(ids, (uint32_t)regions[i]);
  }
  id_set_assign(ids, ids->items, ids->count);
  return PLENUM_OK;
}

/* Update regions need no reply, since the federate's own updates come after them anyway. */
plenum_status federate_commit_regions(struct federate *federate, const plenum_region *regions,
                                      size_t count) {
  TRY(gather_complete_regions(federate, regions, count));
  const struct id_set *ids = &federate->attributes;
  struct buffer *packed = &federate->packed;
  bool affects_subscriptions = false;
  packed->size = 0;
  for (size_t i = 0; i < ids->count; i++) {
    struct own_region *own = id_map_get(&federate->joined.regions, ids->items[i]);
    own->is_committed = true;
    affects_subscriptions |= own->has_been_subscribed;
    append_region(packed, ids->items[i], box_of(&own->ranges));
    if (i + 1 < ids->count && packed->size < FRAME_OVERHEAD_LIMIT / 2)
      continue;
    message_write(federate->uplink->outbox, &(struct message){.type = MESSAGE_COMMIT_REGIONS,
                                                              .regions = buffer_bytes(packed)});
    packed->size = 0;
  }
  return affects_subscriptions
             ? uplink_call(federate->uplink, &(struct message){.type = MESSAGE_PING}, NULL)
             : PLENUM_OK;
}

void free_own_region(struct own_region *region) {
  array_free(&region->ranges);
  free(region);
}

plenum_status federate_delete_region(struct federate *federate, plenum_region region) {
  struct own_region *own = NULL;
  TRY(find_own_region(federate, region, &own));
  if (own->is_committed)
    TRY(uplink_call(federate->uplink,
                    &(struct message){.type = MESSAGE_DELETE_REGION, .code = (uint32_t)region},
                    NULL));
  free_own_region(id_map_remove(&federate->joined.regions, (uint32_t)region));
  return PLENUM_OK;
}

static plenum_status bind_region(struct federate *federate, enum class_kind kind,
                                 const struct fom_class *class,
                                 const plenum_attribute_regions *pair, plenum_region handle,
                                 bool is_adding) {
  struct own_region *own = NULL;
  TRY(find_own_region(federate, handle, &own));
  if (!own->is_committed)
    return failure(PLENUM_INVALID_REGION, "region %ju has never been committed", (uintmax_t)handle);
  for (size_t i = 0; i < pair->attribute_count; i++) {
    plenum_status context = check_region_context(federate->joined.fom, kind, class,
                                                 pair->attributes[i], box_of(&own->ranges));
    if (context == PLENUM_OK)
      put_binding(&federate->bindings,
                  (struct binding){.region = (uint32_t)handle, .attribute = pair->attributes[i]});
    else if (is_adding)
      return context;
  }
  return PLENUM_OK;
}

plenum_status resolve_pairs(struct federate *federate, enum class_kind kind,
                            const struct fom_class *class, const plenum_attribute_regions *pairs,
                            size_t count, bool is_adding) {
  federate->bindings.count = 0;
  for (const plenum_attribute_regions *pair = pairs; count; pair++, count--) {
    for (size_t i = 0; kind == OBJECT_CLASSES && i < pair->attribute_count; i++)
      if (!id_set_has(&class->members, pair->attributes[i]))
        return attribute_not_defined(federate->joined.fom, class, pair->attributes[i]);
    for (size_t i = 0; i < pair->region_count; i++)
      TRY(bind_region(federate, kind, class, pair, pair->regions[i], is_adding));
  }
  return PLENUM_OK;
}

plenum_status federate_set_associations(struct federate *federate, plenum_object object,
                                        const plenum_attribute_regions *pairs, size_t count,
                                        bool is_adding) {
  struct known_object *known = NULL;
  TRY(find_known_object(&federate->joined, object, &known));
  TRY(resolve_pairs(federate, OBJECT_CLASSES, known_class(&federate->joined, known), pairs, count,
                    is_adding));
  struct message request = {.type = MESSAGE_ASSOCIATE,
                            .object = object,
                            .code = is_adding ? 0 : UNASSOCIATE,
                            .bindings = pack_bindings(&federate->packed, &federate->bindings)};
  return uplink_call(federate->uplink, &request, NULL);
}

plenum_status federate_request_update_with_regions(struct federate *federate,
                                                   plenum_object_class object_class,
                                                   const plenum_attribute_regions *pairs,
                                                   size_t count, plenum_bytes tag) {
  const struct fom_class *class = NULL;
  TRY(find_class(federate->joined.fom, OBJECT_CLASSES, object_class, &class));
  TRY(resolve_pairs(federate, OBJECT_CLASSES, class, pairs, count, true));
  struct message request = {.type = MESSAGE_REQUEST_UPDATE,
                            .class = object_class,
                            .tag = tag,
                            .bindings = pack_bindings(&federate->packed, &federate->bindings)};
  return uplink_call(federate->uplink, &request, NULL);
}

bool convey_regions(struct federate *federate, const struct message *message, plenum_event *event) {
  struct event_room *room = &federate->room;
  struct reader reader = reader_of(message->regions);
  room->regions.count = 0;
  for (region_id id = 0; reader.left;) {
    size_t index = room->regions.count;
    if (room->region_ranges.count == index)
      array_push(&room->region_ranges, (range_list){0});
    if (next_region(&reader, federate->joined.fom, &id, &room->region_ranges.items[index]))
      array_push(&room->regions, handle_of(message->federate, CONVEYED | (uint32_t)index));
  }
  event->has |= PLENUM_HAS_REGIONS;
  event->regions = room->regions.items;
  event->region_count = room->regions.count;
  return !reader.failed;
}
