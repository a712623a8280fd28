/* The federate's half as records, for a save, and back. */
#include "rti/federate/management.h"
#include "rti/records.h"

enum { MEMBER_HAS_SUBSCRIBED = 1, MEMBER_DELIVERS_ASYNCHRONOUSLY = 2 };
enum { REGION_IS_COMMITTED = 1, REGION_HAS_BEEN_SUBSCRIBED = 2 };
enum {
  IS_OWNED = 1,
  IS_OFFERING = 2,
  IS_INSISTING = 4,
  WAS_OFFERED = 8,
  IS_IN_SCOPE = 16,
  IS_CHANGING_TRANSPORT = 32,
  ORDER_SHIFT = 6,
  IS_HANDING_OVER = 256,
  WAS_HANDED = 512
};

static uint32_t flag(bool is_set, uint32_t bit) {
  return is_set ? bit : 0;
}

static void write_region(struct queue *out, uint64_t id, const struct own_region *region,
                         struct buffer *data) {
  data->size = 0;
  ARRAY_EACH (range, &region->ranges) {
    buffer_put_varint(data, range->dimension);
    buffer_put_varint(data, range->lower);
    buffer_put_varint(data, range->upper);
  }
  uint32_t flags = flag(region->is_committed, REGION_IS_COMMITTED) |
                   flag(region->has_been_subscribed, REGION_HAS_BEEN_SUBSCRIBED);
  write_record(out, RECORD_REGIONS,
               (struct message){.count = id, .code = flags, .data = buffer_bytes(data)});
}

static void write_object(struct queue *out, const struct known_object *object,
                         struct buffer *data) {
  data->size = 0;
  for (size_t slot = 0; slot < object->holding_count; slot++) {
    const struct holding *holding = &object->holdings[slot];
    buffer_put_varint(data, flag(holding->owned, IS_OWNED) | flag(holding->offering, IS_OFFERING) |
                                flag(holding->insisting, IS_INSISTING) |
                                flag(holding->was_offered, WAS_OFFERED) |
                                flag(holding->is_in_scope, IS_IN_SCOPE) |
                                flag(holding->is_handing_over, IS_HANDING_OVER) |
                                flag(holding->was_handed, WAS_HANDED) |
                                flag(holding->is_changing_transport, IS_CHANGING_TRANSPORT) |
                                (uint32_t)holding->order << ORDER_SHIFT);
    buffer_put_varint(data, holding->unanswered);
    buffer_put_varint(data, holding->transport);
  }
  bool is_automatic = object_of_automatic_name(object->name) == object->handle;
  write_record(out, RECORD_OBJECT,
               (struct message){.object = object->handle,
                                .class = object->class,
                                .code = object->acquaintance,
                                .count = object->registered_class,
                                .serial = object->tallied,
                                .name = is_automatic ? NULL : object->name,
                                .data = buffer_bytes(data)});
}

static void write_undelivered(struct queue *out, const struct queue *queue, struct buffer *frames) {
  frames->size = 0;
  queue_copy_waiting(queue, frames);
  struct reader reader = reader_of(buffer_bytes(frames));
  plenum_bytes frame;
  for (struct message message; next_message(&reader, &message, &frame);)
    if (waits_out_saves(message.type))
      write_record(out, RECORD_UNDELIVERED, (struct message){.data = frame});
}

void write_snapshot(const struct federate *federate, struct buffer *out) {
  const struct membership *joined = &federate->joined;
  struct queue records = {0};
  struct buffer data = {0};
  uint32_t flags = flag(joined->has_subscribed, MEMBER_HAS_SUBSCRIBED) |
                   flag(joined->delivers_asynchronously, MEMBER_DELIVERS_ASYNCHRONOUSLY);
  write_record(&records, RECORD_MEMBER,
               (struct message){.count = flags,
                                .object = joined->last_region,
                                .serial = joined->invocations_reported});
  append_clock(&data, &joined->clock);
  write_record(&records, RECORD_CLOCK,
               (struct message){.data = buffer_bytes(&data), .serial = joined->last_serial});
  ID_MAP_EACH (entry, &joined->regions)
    write_region(&records, entry->id, entry->value, &data);
  write_declaration_records(&records, 0, &joined->declarations);
  ID_MAP_EACH (entry, &joined->interaction_choices) {
    const struct interaction_choices *choices = entry->value;
    write_record(&records, RECORD_INTERACTION_CHOICES,
                 (struct message){.class = (uint32_t)entry->id,
                                  .code = choices->order,
                                  .transport = choices->transport,
                                  .count = choices->requested_transport});
  }
  NAME_MAP_EACH (entry, &joined->reserved_names)
    write_record(&records, RECORD_NAME, (struct message){.name = entry->name});
  uint64_t *handles = id_map_sorted_ids(&joined->objects);
  for (size_t i = 0; i < joined->objects.count; i++)
    write_object(&records, id_map_get(&joined->objects, handles[i]), &data);
  free(handles);
  write_tally_records(joined, &records);
  write_undelivered(&records, &federate->held, &data);
  write_undelivered(&records, &federate->deferred, &data);
  write_undelivered(&records, &federate->inbox, &data);
  write_record(&records, RECORD_END, (struct message){0});

  queue_copy_waiting(&records, out);
  queue_free(&records);
  buffer_free(&data);
}

static bool read_member(struct federate *federate, const struct message *record) {
  struct membership *joined = &federate->joined;
  joined->invocations_reported = record->serial;
  joined->has_subscribed = record->count & MEMBER_HAS_SUBSCRIBED;
  joined->delivers_asynchronously = record->count & MEMBER_DELIVERS_ASYNCHRONOUSLY;
  if (record->object > joined->last_region)
    joined->last_region = (uint32_t)record->object;
  return record->object <= INT32_MAX;
}

static bool read_own_clock(struct federate *federate, const struct message *record) {
  struct reader reader = reader_of(record->data);
  read_clock(&reader, &federate->joined.clock);
  federate->joined.last_serial = record->serial;
  return !reader.failed;
}

static bool read_region(struct federate *federate, const struct message *record) {
  struct membership *joined = &federate->joined;
  if (!record->count || record->count > joined->last_region ||
      id_map_get(&joined->regions, record->count))
    return false;
  struct own_region *region = NEW(struct own_region);
  region->is_committed = record->code & REGION_IS_COMMITTED;
  region->has_been_subscribed = record->code & REGION_HAS_BEEN_SUBSCRIBED;
  id_map_put(&joined->regions, record->count, region);
  struct reader reader = reader_of(record->data);
  while (reader.left) {
    struct range range = {.dimension = read_varint32(&reader)};
    range.lower = read_varint(&reader);
    range.upper = read_varint(&reader);
    if (!range.dimension || range.dimension > joined->fom->dimensions.count)
      return false;
    array_push(&region->ranges, range);
  }
  return !reader.failed;
}

static bool read_declaration(struct federate *federate, const struct message *record) {
  struct membership *joined = &federate->joined;
  enum class_kind kind = kind_of_record(record);
  const struct fom_class *class = NULL;
  struct class_declaration *declaration = NULL;
  if (find_class(joined->fom, kind, record->class, &class) != PLENUM_OK ||
      unpack_declaration(joined->fom, kind, class, record->handles, record->bindings,
                         &declaration) != PLENUM_OK)
    return false;
  declaration->privilege_is_implied = record->code;
  adopt_declaration(joined, kind, record->class, declaration);
  return true;
}

static bool read_choices(struct federate *federate, const struct message *record) {
  struct interaction_choices *choices = NULL;
  if (find_interaction_choices(&federate->joined, record->class, &choices) != PLENUM_OK)
    return false;
  *choices = (struct interaction_choices){record->code, record->transport,
                                          (plenum_transport)record->count};
  return true;
}

static bool read_name(struct federate *federate, const struct message *record) {
  if (record->name)
    note_reserved_name(&federate->joined, record->name);
  return record->name != NULL;
}

static bool read_object(struct federate *federate, const struct message *record) {
  struct membership *joined = &federate->joined;
  const struct fom_class *class = fom_class(&joined->fom->objects, record->class);
  if (!class || !record->object || id_map_get(&joined->objects, record->object) ||
      record->code > DOOMED)
    return false;
  struct known_object *object = add_object(joined, record->object, record->class, record->name);
  set_acquaintance(joined, object, record->code);
  object->tallied = (uint32_t)record->serial;
  if (record->count && record->count <= joined->fom->objects.classes.count)
    object->registered_class = (uint32_t)record->count;
  struct reader reader = reader_of(record->data);
  for (size_t slot = 0; reader.left && slot < class->members.count; slot++) {
    uint32_t flags = read_varint32(&reader);
    struct holding *holding = holding_for(joined, object, class->members.items[slot]);
    *holding = (struct holding){.owned = flags & IS_OWNED,
                                .offering = flags & IS_OFFERING,
                                .insisting = flags & IS_INSISTING,
                                .was_offered = flags & WAS_OFFERED,
                                .is_in_scope = flags & IS_IN_SCOPE,
                                .is_handing_over = flags & IS_HANDING_OVER,
                                .was_handed = flags & WAS_HANDED,
                                .is_changing_transport = flags & IS_CHANGING_TRANSPORT,
                                .order = flags >> ORDER_SHIFT & 3};
    holding->unanswered = read_varint32(&reader);
    holding->transport = read_varint32(&reader) & TRANSPORT_MASK;
  }
  return !reader.failed && !reader.left;
}

static bool read_undelivered(struct federate *federate, const struct message *record) {
  struct reader reader = reader_of(record->data);
  struct message message;
  plenum_bytes frame;
  if (!next_message(&reader, &message, &frame) || !waits_out_saves(message.type))
    return false;
  queue_append(&federate->deferred, frame);
  return true;
}

static bool (*const readers[RECORD_TYPE_LIMIT])(struct federate *federate,
                                                const struct message *record) = {
    [RECORD_MEMBER] = read_member,
    [RECORD_CLOCK] = read_own_clock,
    [RECORD_REGIONS] = read_region,
    [RECORD_CLASS_DECLARATION] = read_declaration,
    [RECORD_INTERACTION_DECLARATION] = read_declaration,
    [RECORD_INTERACTION_CHOICES] = read_choices,
    [RECORD_NAME] = read_name,
    [RECORD_OBJECT] = read_object,
    [RECORD_TALLY] = read_tally_record,
    [RECORD_UNDELIVERED] = read_undelivered,
};

bool read_snapshot(struct federate *federate, plenum_bytes snapshot) {
  forget_what_is_saved(federate);
  struct reader reader = reader_of(snapshot);
  plenum_bytes frame;
  for (struct message record; next_message(&reader, &record, &frame);) {
    enum record_type type = (enum record_type)record.type;
    if (type == RECORD_END)
      return true;
    if (type >= RECORD_TYPE_LIMIT || !readers[type] || !readers[type](federate, &record))
      return false;
  }
  return false;
}
