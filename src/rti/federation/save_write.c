/* A federation as records, in the order that save_read.c needs them. What can be worked out from
 * the rest, such as seats, matches and advice, is left out. */
#include "rti/federation/handover.h"
#include "rti/federation/management.h"
#include "rti/federation/save.h"
#include "rti/records.h"

struct writer {
  const struct federation *federation;
  struct queue out;
  struct buffer data, handles;
};

static void write_regions(struct writer *writer, const struct member *member) {
  uint64_t *ids = id_map_sorted_ids(&member->regions);
  writer->data.size = 0;
  for (size_t i = 0; i < member->regions.count; i++) {
    const struct region *region = id_map_get(&member->regions, ids[i]);
    append_region(&writer->data, region->id, box_of(&region->ranges));
  }
  free(ids);
  write_record(
      &writer->out, RECORD_REGIONS,
      (struct message){.federate = handle_of(member), .regions = buffer_bytes(&writer->data)});
}

static void write_member(struct writer *writer, const struct member *member) {
  plenum_federate federate = handle_of(member);
  write_record(&writer->out, RECORD_MEMBER,
               (struct message){.federate = federate,
                                .name = member->name,
                                .text = member->type,
                                .code = member->resign_directive,
                                .count = member->switches});
  write_record(&writer->out, RECORD_SNAPSHOT,
               (struct message){.federate = federate, .data = buffer_bytes(&member->snapshot)});
  writer->data.size = 0;
  append_clock(&writer->data, &member->timing.clock);
  write_record(&writer->out, RECORD_CLOCK,
               (struct message){.federate = federate,
                                .data = buffer_bytes(&writer->data),
                                .count = member->timing.assured,
                                .serial = member->timing.last_serial});
  write_regions(writer, member);
  write_declaration_records(&writer->out, federate, &member->declarations);
  ID_MAP_EACH (entry, &member->interaction_transports)
    write_record(&writer->out, RECORD_INTERACTION_CHOICES,
                 (struct message){
                     .federate = federate,
                     .class = (uint32_t)entry->id,
                     .transport = id_map_get_number(&member->interaction_transports, entry->id)});
  CHAIN_EACH (name, &member->reservations, struct object_name, link)
    write_record(
        &writer->out, RECORD_NAME,
        (struct message){.federate = federate, .name = name->text, .code = name->was_used});
}

static void append_floor(struct buffer *out, const struct object *object, size_t slot) {
  const struct floor *floor = &object->set.floors[slot];
  size_t count = 0;
  const struct floor_request *line = floor_line(floor, &count);
  buffer_put_varint(out, floor->holder);
  buffer_put_varint(out, floor->offered_by);
  buffer_put_sized(out, floor_offer_note(floor));
  buffer_put_varint(out, object->detail && slot < object->detail->tenures.count
                             ? object->detail->tenures.items[slot].transport
                             : 0);
  buffer_put_varint(out, count);
  for (size_t i = 0; i < count; i++) {
    buffer_put_varint(out, line[i].who);
    buffer_put_varint(out, line[i].insistent);
    buffer_put_sized(out, line[i].note);
  }
}

static void write_associations(struct writer *writer, const struct object *object) {
  binding_list bindings = {0};
  const struct association *associations = object->detail->associations.items;
  for (size_t i = 0, count = object->detail->associations.count; i < count; i++) {
    array_push(&bindings, (struct binding){.region = associations[i].region,
                                           .attribute = associations[i].attribute});
    if (i + 1 < count && associations[i + 1].federate == associations[i].federate)
      continue;
    write_record(&writer->out, RECORD_ASSOCIATIONS,
                 (struct message){.federate = associations[i].federate,
                                  .object = object->handle,
                                  .bindings = pack_bindings(&writer->data, &bindings)});
    bindings.count = 0;
  }
  array_free(&bindings);
}

static void write_object(struct writer *writer, const struct object *object) {
  writer->data.size = 0;
  for (size_t slot = 0; slot < floor_set_size(&object->set); slot++)
    append_floor(&writer->data, object, slot);
  struct message record = {.object = object->handle,
                           .class = conference_of(object)->class,
                           .federate = object->registrant,
                           .name = chosen_name(object),
                           .data = buffer_bytes(&writer->data)};
  if (object->detail) {
    record.count = object->detail->timed_deletions;
    record.handles = pack_handles(&writer->handles, &object->detail->introduced);
  }
  write_record(&writer->out, RECORD_OBJECT, record);
  if (object->detail)
    write_associations(writer, object);
}

static void write_class(struct writer *writer, const struct class_conference *open) {
  CHAIN_EACH (set, &open->conference.floor_sets, struct floor_set, link)
    write_object(writer, object_of(set));
  if (open->former_listeners.count)
    write_record(
        &writer->out, RECORD_FORMER_LISTENERS,
        (struct message){.class = open->class,
                         .handles = pack_handles(&writer->handles, &open->former_listeners)});
}

/* Most objects are known as the class that they were registered as, which needs no record. */
static void write_stakes(struct writer *writer, const struct member *member) {
  ID_MAP_EACH (entry, &member->stakes) {
    uint32_t known_as = id_map_get_number(&member->stakes, entry->id);
    if (known_as != conference_of(id_map_get(&writer->federation->objects, entry->id))->class)
      write_record(
          &writer->out, RECORD_STAKE,
          (struct message){.federate = handle_of(member), .object = entry->id, .class = known_as});
  }
}

static void write_timed_messages(struct writer *writer, const struct member *member) {
  ARRAY_EACH (node, &member->timing.queue) {
    const struct timed_delivery *delivery = CONTAINER_OF(*node, struct timed_delivery, node);
    if (!delivery->party)
      write_record(&writer->out, RECORD_QUEUED,
                   (struct message){.federate = handle_of(member),
                                    .count = delivery->node.keys[1],
                                    .data = {delivery->parcel->frame, delivery->parcel->size}});
  }
  struct id_set recipients = {0};
  ARRAY_EACH (node, &member->timing.retractable) {
    const struct timed_record *record = CONTAINER_OF(*node, struct timed_record, node);
    id_set_assign(&recipients, record->recipients.items, record->recipients.count);
    write_record(&writer->out, RECORD_RETRACTABLE,
                 (struct message){.federate = handle_of(member),
                                  .time = time_to_field(record->node.keys[0]),
                                  .serial = record->node.keys[1],
                                  .object = record->deleted,
                                  .handles = pack_handles(&writer->handles, &recipients)});
  }
  array_free(&recipients);
}

static void write_sync_point(struct writer *writer, const struct sync_point *point) {
  writer->data.size = 0;
  buffer_put_sized(&writer->data, pack_handles(&writer->handles, &point->participants));
  buffer_put_sized(&writer->data, pack_handles(&writer->handles, &point->awaited));
  buffer_put_sized(&writer->data, pack_handles(&writer->handles, &point->unsuccessful));
  write_record(&writer->out, RECORD_SYNC_POINT,
               (struct message){.name = point->label,
                                .tag = buffer_bytes(&point->tag),
                                .code = point->takes_newcomers,
                                .data = buffer_bytes(&writer->data)});
}

void write_federation(const struct federation *federation, struct buffer *out) {
  struct writer writer = {.federation = federation};
  write_record(&writer.out, RECORD_FEDERATION,
               (struct message){.name = federation->save->label,
                                .time = federation->save->time,
                                .text = time_type_name(federation->time_type),
                                .data = buffer_bytes(&federation->fom_image),
                                .federate = federation->last_federate,
                                .object = federation->last_leased,
                                .count = federation->switches,
                                .serial = federation->last_handover});
  ARRAY_EACH (delegate, &federation->root.delegates)
    write_member(&writer, member_of(delegate->attendee));
  ARRAY_EACH (class, &federation->fom->objects.class_handles) {
    const struct class_conference *open = class_conference(federation, OBJECT_CLASSES, *class);
    if (open)
      write_class(&writer, open);
  }
  ARRAY_EACH (delegate, &federation->root.delegates) {
    write_stakes(&writer, member_of(delegate->attendee));
    write_timed_messages(&writer, member_of(delegate->attendee));
  }
  CHAIN_EACH (point, &federation->sync_points, struct sync_point, link)
    write_sync_point(&writer, point);
  write_handover_records(federation, &writer.out);
  write_management_records(federation, &writer.out);
  write_record(&writer.out, RECORD_END, (struct message){0});

  queue_copy_waiting(&writer.out, out);
  queue_free(&writer.out);
  buffer_free(&writer.data);
  buffer_free(&writer.handles);
}
