/* The management objects, and the way out for their values and for reports.
 *
 * There are none until someone subscribes to their classes, so others pay nothing for them. */
#include "rti/federation/management.h"

#include "rti/records.h"

static void announce(struct federation *federation, const struct message *message,
                     struct report *report, const struct box *region) {
  ARRAY(plenum_value) values = {0};
  struct reader reader = reader_of(buffer_bytes(&report->values));
  for (plenum_value value; next_value(&reader, &value);)
    array_push(&values, value);
  if (values.count)
    announce_as_rti(federation, message, values.items, values.count, region);
  array_free(&values);
  free_report(report);
}

void announce_values(struct federation *federation, plenum_object object, struct report *report) {
  announce(federation, &(struct message){.type = MESSAGE_UPDATE, .object = object}, report, NULL);
}

static void send_within(struct federation *federation, struct report *report,
                        const struct box *region) {
  announce(federation,
           &(struct message){.type = MESSAGE_INTERACTION,
                             .class = report->class ? report->class->handle : 0},
           report, region);
}

void send_report(struct federation *federation, struct report *report) {
  send_within(federation, report, NULL);
}

void send_federate_report(struct federation *federation, plenum_federate federate, uint64_t group,
                          struct report *report) {
  const struct fom *fom = federation->fom;
  uint64_t place = normalized_federate(fom, federate);
  range_list ranges = {0};
  if (report->class)
    ARRAY_EACH (dimension, &report->class->delivery.dimensions) {
      if (*dimension == fom_find_dimension(fom, FEDERATE_DIMENSION))
        array_push(&ranges, (struct range){*dimension, place, place + 1});
      else if (group && *dimension == fom_find_dimension(fom, SERVICE_GROUP_DIMENSION))
        array_push(&ranges, (struct range){*dimension, group - 1, group});
    }
  struct box region = box_of(&ranges);
  put_handle(report, "HLAfederate", federate);
  send_within(federation, report, ranges.count ? &region : NULL);
  array_free(&ranges);
}

static void link_object(struct member *member, plenum_object object) {
  member->management.object = object;
  id_map_put_number(&member->federation->management.subjects, object, handle_of(member));
}

/* Attributes that a FOM has added to the class are left for federates to acquire. Returns 0 if the
 * MIM lacks the class. */
static plenum_object make_object(struct federation *federation, const char *path,
                                 attribute_bits (*among)(const struct fom *,
                                                         const struct id_set *)) {
  const struct fom_class *class = management_class(federation->fom, OBJECT_CLASSES, path);
  if (!class)
    return 0;
  struct object *object = open_object(federation, class, ++federation->last_leased, THE_RTI);
  for (size_t slot = 0; slot < class->members.count; slot++)
    if (slot == FOM_PRIVILEGE_SLOT ||
        among(federation->fom, &(struct id_set){&class->members.items[slot], 1, 1}))
      floor_create_held(&object->set.floors[slot], THE_RTI);
  introduce_to_listeners(object);
  advise_on_object(federation, object);
  return object->handle;
}

static void make_missing_objects(struct federation *federation) {
  if (!federation->management.object)
    federation->management.object =
        make_object(federation, FEDERATION_CLASS, federation_attributes_among);
  ARRAY_EACH (delegate, &federation->root.delegates) {
    struct member *member = member_of(delegate->attendee);
    plenum_object made = member->management.object
                             ? 0
                             : make_object(federation, FEDERATE_CLASS, federate_attributes_among);
    if (made)
      link_object(member, made);
  }
}

/* Announcing can lead to grants, and so add to the list. */
static void announce_status_changes(struct federation *federation) {
  struct federation_management *management = &federation->management;
  for (size_t i = 0; i < management->changes.count; i++) {
    struct status_change change = management->changes.items[i];
    struct member *member = find_member(federation, change.federate);
    if (member)
      provide_federate_values(member, change.changed, change.status);
  }
  management->changes.count = 0;
}

static void provide_for_all(struct federation *federation, attribute_bits wanted) {
  ARRAY_EACH (delegate, &federation->root.delegates) {
    struct member *member = member_of(delegate->attendee);
    provide_federate_values(member, wanted, member->management.status);
  }
}

/* A federation that has just been restored has objects and no `state`, and all may have changed. */
void review_management(struct federation *federation) {
  struct federation_management *management = &federation->management;
  uint32_t former_state = management->state;
  bool had_objects = management->object || management->subjects.count;
  attribute_bits changed = take_federation_changes(federation);
  management->state = federate_state(federation);
  if (changed)
    make_missing_objects(federation);
  if (!had_objects)
    return;
  announce_status_changes(federation);
  if (changed)
    provide_federation_values(federation, changed);
  if (!former_state)
    provide_for_all(federation, federate_attributes_that_are(UPDATED_CONDITIONAL) &
                                    ~ATTRIBUTE_BIT(FEDERATE_asynchronousDelivery));
  else if (former_state != management->state)
    provide_for_all(federation, ATTRIBUTE_BIT(FEDERATE_federateState));
}

void provide_management_values(struct federation *federation, const struct object *object,
                               const struct id_set *attributes) {
  struct member *member =
      find_member(federation, id_map_get_number(&federation->management.subjects, object->handle));
  if (member)
    provide_federate_values(member, federate_attributes_among(federation->fom, attributes),
                            member->management.status);
  else if (object->handle == federation->management.object)
    provide_federation_values(federation, federation_attributes_among(federation->fom, attributes));
}

void leave_management(struct member *member) {
  struct federation *federation = member->federation;
  plenum_object handle = member->management.object;
  set_report_period(member, 0);
  if (!handle)
    return;
  member->management.object = 0;
  id_map_remove(&federation->management.subjects, handle);
  struct object *object = id_map_get(&federation->objects, handle);
  if (object)
    delete_object(federation, object, &(struct message){0});
}

void free_management(struct federation *federation) {
  id_map_free(&federation->management.subjects);
  array_free(&federation->management.changes);
}

void write_management_records(const struct federation *federation, struct queue *out) {
  if (federation->management.object)
    write_record(out, RECORD_MANAGEMENT, (struct message){.object = federation->management.object});
  ARRAY_EACH (delegate, &federation->root.delegates) {
    const struct member_management *management = &member_of(delegate->attendee)->management;
    if (management->object || management->period)
      write_record(out, RECORD_MANAGEMENT,
                   (struct message){.federate = delegate->id,
                                    .object = management->object,
                                    .code = management->period});
  }
}

bool read_management_record(struct federation *federation, struct member *member,
                            const struct message *record) {
  const struct object *object = id_map_get(&federation->objects, record->object);
  const struct fom_class *class =
      management_class(federation->fom, OBJECT_CLASSES, member ? FEDERATE_CLASS : FEDERATION_CLASS);
  if (record->object &&
      (!object || object->registrant != THE_RTI || class_of(federation, object) != class ||
       id_map_get(&federation->management.subjects, record->object)))
    return false;
  federation->management.is_wanted |= object != NULL;
  if (!member) {
    federation->management.object = record->object;
    return !record->federate;
  }
  if (object)
    link_object(member, object->handle);
  set_report_period(member, record->code);
  return true;
}
