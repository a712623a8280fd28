/* A federation from its records. It is rebuilt through the functions that built it the first time,
 * so whatever a save claims, the result is a state that the focus could have come to by itself. */
#include "rti/federation/handover.h"
#include "rti/federation/management.h"
#include "rti/federation/save.h"
#include "rti/records.h"

/* `member` is the one that the record names, if it is of a kind that needs one. */
typedef bool record_reader(struct federation *federation, struct member *member,
                           const struct message *record);

static void ignore_notice(void *context, const struct floor_notice *notice) {
  (void)context, (void)notice;
}

static const struct floor_events no_events = {ignore_notice, NULL};

static bool read_member(struct federation *federation, struct member *member,
                        const struct message *record) {
  if (!record->federate || record->federate > federation->last_federate ||
      find_member(federation, record->federate) || !record->name ||
      name_map_get(&federation->members_by_name, record->name) ||
      check_resign_action(record->code) != PLENUM_OK)
    return false;
  member =
      new_member(federation, record->federate, record->name, record->text, (uint32_t)record->count);
  member->resign_directive = record->code;
  return true;
}

static bool read_snapshot(struct federation *federation, struct member *member,
                          const struct message *record) {
  (void)federation;
  buffer_append(&member->snapshot, record->data.data, record->data.size);
  return true;
}

static bool read_member_clock(struct federation *federation, struct member *member,
                              const struct message *record) {
  (void)federation;
  struct reader reader = reader_of(record->data);
  read_clock(&reader, &member->timing.clock);
  member->timing.assured = record->count;
  member->timing.last_serial = record->serial;
  return !reader.failed;
}

static bool read_regions(struct federation *federation, struct member *member,
                         const struct message *record) {
  (void)federation;
  return commit_regions(member, record->regions) == PLENUM_OK;
}

static bool read_member_declaration(struct federation *federation, struct member *member,
                                    const struct message *record) {
  return !federation->objects.count &&
         read_declaration(member, kind_of_record(record), record, SURVEY_SILENTLY) == PLENUM_OK;
}

static bool read_interaction_choices(struct federation *federation, struct member *member,
                                     const struct message *record) {
  if (!record->class || check_transport(federation->fom, record->transport) != PLENUM_OK)
    return false;
  id_map_put_number(&member->interaction_transports, record->class, record->transport);
  return true;
}

static bool read_name(struct federation *federation, struct member *member,
                      const struct message *record) {
  if (record->name)
    enter_name(federation, record->name, member)->was_used = record->code;
  return record->name != NULL;
}

/* Returns false unless it is a member, or the RTI. */
static bool give_stake(struct federation *federation, plenum_federate federate,
                       const struct object *object) {
  struct member *member = find_member(federation, federate);
  if (member)
    add_stake(member, object, class_of(federation, object));
  return member || federate == THE_RTI;
}

static bool read_line(struct federation *federation, struct reader *reader, struct object *object,
                      struct floor *floor) {
  for (uint64_t left = read_varint(reader); left; left--) {
    struct floor_request request = {.who = read_varint32(reader)};
    request.insistent = read_varint(reader);
    request.note = read_sized(reader);
    if (!floor->holder || !find_member(federation, request.who) ||
        floor_request(floor, &request, &no_events) != FLOOR_OK ||
        !floor_involves(floor, request.who))
      return false;
    give_stake(federation, request.who, object);
  }
  return true;
}

static bool read_floor(struct federation *federation, struct reader *reader, struct object *object,
                       size_t slot) {
  struct floor *floor = &object->set.floors[slot];
  attendee_id holder = read_varint32(reader), offered_by = read_varint32(reader);
  plenum_bytes note = read_sized(reader);
  plenum_transport transport = read_varint32(reader);
  if (transport > federation->fom->transports.count ||
      (holder && !give_stake(federation, holder, object)))
    return false;
  floor_create_held(floor, holder ? holder : offered_by);
  if (offered_by &&
      (holder ? floor_offer : floor_release)(floor, offered_by, note, &no_events) != FLOOR_OK)
    return false;
  if (object->detail || transport)
    detail_of(object)->tenures.items[slot] =
        (struct tenure){.holder = holder, .transport = transport};
  return read_line(federation, reader, object, floor);
}

/* The model may have gained attributes since, and their floors are left unheld. */
static bool read_object(struct federation *federation, struct member *member,
                        const struct message *record) {
  (void)member;
  const struct fom_class *class = fom_class(&federation->fom->objects, record->class);
  const struct object_name *taken =
      record->name ? name_map_get(&federation->object_names, record->name) : NULL;
  if (!class || !record->object || record->object > federation->last_leased ||
      id_map_get(&federation->objects, record->object) || (taken && taken->in_use))
    return false;
  struct object *object = open_object(federation, class, record->object, record->federate);
  if (record->name) {
    object->name = enter_name(federation, record->name, NULL);
    object->name->in_use = true;
  }
  struct reader reader = reader_of(record->data);
  for (size_t slot = 0; reader.left; slot++)
    if (slot == class->members.count || !read_floor(federation, &reader, object, slot))
      return false;
  review_offers(object);
  if (record->count)
    detail_of(object)->timed_deletions = record->count;
  return !reader.failed &&
         (!record->handles.size || unpack_handles(record->handles, &detail_of(object)->introduced));
}

static bool read_stake(struct federation *federation, struct member *member,
                       const struct message *record) {
  const struct object *object = id_map_get(&member->stakes, record->object)
                                    ? id_map_get(&federation->objects, record->object)
                                    : NULL;
  if (!object || !fom_is_a(class_of(federation, object), record->class))
    return false;
  add_stake(member, object, fom_class(&federation->fom->objects, record->class));
  return true;
}

static bool read_associations(struct federation *federation, struct member *member,
                              const struct message *record) {
  struct object *object = id_map_get(&federation->objects, record->object);
  binding_list *bindings = &federation->focus->bindings;
  if (!object || !unpack_bindings(record->bindings, bindings) ||
      check_bindings(member, OBJECT_CLASSES, class_of(federation, object), bindings, false) !=
          PLENUM_OK)
    return false;
  associate(member, object, bindings);
  return true;
}

static bool read_former_listeners(struct federation *federation, struct member *member,
                                  const struct message *record) {
  (void)member;
  struct class_conference *open = class_conference(federation, OBJECT_CLASSES, record->class);
  return open && open->conference.floor_sets.count &&
         unpack_handles(record->handles, &open->former_listeners);
}

static bool are_members(const struct federation *federation, const struct id_set *federates) {
  ARRAY_EACH (federate, federates)
    if (!find_member(federation, *federate))
      return false;
  return true;
}

static bool read_sync_point(struct federation *federation, struct member *member,
                            const struct message *record) {
  (void)member;
  if (!record->name || name_map_get(&federation->sync_points_by_label, record->name))
    return false;
  struct sync_point *point = add_sync_point(federation, record->name, record->tag, record->code);
  struct reader reader = reader_of(record->data);
  bool is_sound = unpack_handles(read_sized(&reader), &point->participants) &&
                  unpack_handles(read_sized(&reader), &point->awaited) &&
                  unpack_handles(read_sized(&reader), &point->unsuccessful) &&
                  point->awaited.count && are_members(federation, &point->awaited);
  if (!is_sound) {
    point->awaited.count = 0;
    leave_sync_points(federation, NOBODY);
  }
  return is_sound;
}

static bool read_queued(struct federation *federation, struct member *member,
                        const struct message *record) {
  struct reader reader = reader_of(record->data);
  struct message queued;
  plenum_bytes frame;
  time_value time = 0;
  if (!next_message(&reader, &queued, &frame) || reader.left ||
      time_from_field(federation->time_type, queued.time, &time) != PLENUM_OK ||
      !is_announcement(queued.type) || !member->timing.clock.is_constrained)
    return false;
  const uint64_t keys[HEAP_KEYS] = {time, record->count, queued.serial};
  enqueue_frame(member, keys, queued.federate, queued.type == MESSAGE_DELETE ? queued.object : 0,
                frame);
  return true;
}

static bool read_retractable(struct federation *federation, struct member *member,
                             const struct message *record) {
  struct id_set *recipients = &federation->focus->gathered;
  time_value time = 0;
  if (!record->serial || id_map_get(&member->timing.retractable_by_serial, record->serial) ||
      !unpack_handles(record->handles, recipients) ||
      time_from_field(federation->time_type, record->time, &time) != PLENUM_OK)
    return false;
  struct timed_record *added = add_record(member, time, record->serial, record->object);
  ARRAY_EACH (recipient, recipients)
    array_push(&added->recipients, *recipient);
  return true;
}

static const struct {
  record_reader *read;
  bool needs_member;
} readers[RECORD_TYPE_LIMIT] = {
    [RECORD_MEMBER] = {read_member, false},
    [RECORD_SNAPSHOT] = {read_snapshot, true},
    [RECORD_CLOCK] = {read_member_clock, true},
    [RECORD_REGIONS] = {read_regions, true},
    [RECORD_CLASS_DECLARATION] = {read_member_declaration, true},
    [RECORD_INTERACTION_DECLARATION] = {read_member_declaration, true},
    [RECORD_INTERACTION_CHOICES] = {read_interaction_choices, true},
    [RECORD_NAME] = {read_name, true},
    [RECORD_OBJECT] = {read_object, false},
    [RECORD_STAKE] = {read_stake, true},
    [RECORD_ASSOCIATIONS] = {read_associations, true},
    [RECORD_FORMER_LISTENERS] = {read_former_listeners, false},
    [RECORD_SYNC_POINT] = {read_sync_point, false},
    [RECORD_QUEUED] = {read_queued, true},
    [RECORD_RETRACTABLE] = {read_retractable, true},
    [RECORD_HANDOVER] = {read_handover_record, false},
    [RECORD_PARTY] = {read_party_record, true},
    [RECORD_MANAGEMENT] = {read_management_record, false},
};

static plenum_status read_records(struct federation *federation, struct reader *reader) {
  struct message record;
  plenum_bytes frame;
  for (size_t number = 2; next_message(reader, &record, &frame); number++) {
    enum record_type type = (enum record_type)record.type;
    if (type == RECORD_END)
      return PLENUM_OK;
    struct member *member = find_member(federation, record.federate);
    if (type >= RECORD_TYPE_LIMIT || !readers[type].read ||
        (readers[type].needs_member && !member) || !readers[type].read(federation, member, &record))
      return failure(PLENUM_RTI_INTERNAL_ERROR,
                     "record %zu of the save, of type %u, makes no sense", number, type);
  }
  return failure(PLENUM_RTI_INTERNAL_ERROR, "the save is cut short");
}

static plenum_status check_same_model(const struct federation *present,
                                      const struct message *header) {
  if (time_type_named(header->text) != present->time_type)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "it was saved with %s, and this federation uses %s",
                   header->text, time_type_name(present->time_type));
  struct fom *fom = fom_read_image(header->data);
  bool is_same = fom && model_extends(present->fom, fom);
  fom_free(fom);
  if (!is_same)
    return failure(
        PLENUM_INCONSISTENT_FDD,
        "it was saved with other FOM modules, or with the same ones loaded in another order");
  return PLENUM_OK;
}

/* The federates were told all this before the save, or have it in their snapshots. */
static void work_out_the_rest(struct federation *federation) {
  ID_MAP_EACH (entry, &federation->objects) {
    rematch(federation, entry->value);
    advise_on_object(federation, entry->value);
  }
  ARRAY_EACH (delegate, &federation->root.delegates)
    reschedule(member_of(delegate->attendee));
}

plenum_status read_federation(const struct federation *present, plenum_bytes bytes,
                              struct federation **saved) {
  struct reader reader = reader_of(bytes);
  struct message header;
  plenum_bytes frame;
  if (!next_message(&reader, &header, &frame) ||
      (enum record_type)header.type != RECORD_FEDERATION || !header.name || !header.text ||
      header.federate >= THE_RTI - 1 || header.object > INT64_MAX || header.serial > INT64_MAX)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "the save does not start with a federation");
  TRY(check_same_model(present, &header));

  struct federation *federation = new_federation(present->focus, present->name, present->time_type);
  federation->fom = present->fom;
  buffer_append(&federation->fom_image, present->fom_image.data, present->fom_image.size);
  federation->switches = (uint32_t)header.count & FEDERATION_SWITCHES;
  federation->last_federate = header.federate;
  federation->last_leased = header.object;
  federation->last_handover = header.serial;
  federation->last_save_label = copy_text(header.name);
  federation->last_save_time = header.time;
  plenum_status status = read_records(federation, &reader);
  if (!are_handovers_sound(federation) && status == PLENUM_OK)
    status = failure(PLENUM_RTI_INTERNAL_ERROR, "a handover in the save lacks a party");
  work_out_the_rest(federation);
  if (status == PLENUM_OK)
    *saved = federation;
  else
    discard_federation(federation);
  return status;
}

void discard_federation(struct federation *federation) {
  drop_save(federation);
  const delegate_list *members = &federation->root.delegates;
  while (members->count)
    remove_member(member_of(members->items[members->count - 1].attendee), PLENUM_DELETE_OBJECTS);
  free_federation(federation);
}
