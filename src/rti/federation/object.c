/* Objects coming and going, on the open floor of their class conference. */
#include "rti/federation/handover.h"
#include "rti/federation/rights.h"

struct object *open_object(struct federation *federation, const struct fom_class *class,
                           plenum_object handle, plenum_federate registrant) {
  struct object *object = NEW(struct object);
  object->handle = handle;
  object->registrant = registrant;
  floor_set_open(&object->set, &open_conference(federation, OBJECT_CLASSES, class)->conference);
  id_map_put(&federation->objects, handle, object);
  return object;
}

plenum_status on_register(const struct request *request) {
  struct federation *federation = request->federation;
  struct member *member = request->member;
  const struct message *message = request->message;
  binding_list *regions = &request->focus->bindings;
  const struct fom_class *class = NULL;
  const struct class_declaration *declaration = NULL;
  struct object_name *name = NULL;
  TRY(find_class(federation->fom, OBJECT_CLASSES, message->class, &class));
  TRY(check_class_is_published(&member->declarations, OBJECT_CLASSES, class, &declaration));
  TRY(read_bindings(request, class));
  TRY(use_leased_handle(member, message->object));
  if (message->name)
    TRY(claim_name(member, message->name, &name));

  struct object *object = open_object(federation, class, message->object, handle_of(member));
  object->name = name;
  ARRAY_EACH (attribute, &declaration->published)
    floor_create_held(&object->set.floors[slot_of(class, *attribute)], handle_of(member));
  add_stake(member, object, class);
  associate(member, object, regions);
  rematch(federation, object);
  introduce_to_listeners(object);
  advise_on_object(federation, object);
  return PLENUM_OK;
}

/* The policy may have changed since it listened. */
static void admit_federate(struct audience *audience, const struct object *object,
                           plenum_federate federate, plenum_federate sender) {
  const struct delegate *delegate =
      conference_delegate(&conference_of(object)->federation->root, federate);
  if (delegate && federate != sender && may_know(member_of(delegate->attendee), object))
    audience_admit(audience, delegate, sender);
}

/* Everyone who may know the object. */
static void send_deletion(struct federation *federation, const struct object *object,
                          struct parcel_post *post) {
  const struct class_conference *open = conference_of(object);
  struct audience *audience = &federation->focus->audience;
  plenum_federate sender = post->message->federate;
  audience_add_unselective(audience, &open->conference, sender);
  ARRAY_EACH (former, &open->former_listeners)
    admit_federate(audience, object, *former, sender);
  if (object->detail)
    ARRAY_EACH (introduced, &object->detail->introduced)
      admit_federate(audience, object, *introduced, sender);
  admit_federate(audience, object, object->registrant, sender);
  ARRAY_EACH (attendee, &audience->attendees)
    post_message(post, member_of(*attendee), post->message);
  audience_dismiss(audience);
}

static struct message deletion_of(const struct object *object, const struct message *details) {
  return (struct message){.type = MESSAGE_DELETE,
                          .federate = details->federate,
                          .object = object->handle,
                          .tag = details->tag,
                          .time = details->time,
                          .serial = details->serial};
}

void delete_object(struct federation *federation, struct object *object,
                   const struct message *deletion) {
  struct class_conference *open = conference_of(object);
  struct message message = deletion_of(object, deletion);
  send_deletion(federation, object, &(struct parcel_post){.message = &message});
  doubt_handovers_of_object(federation, object->handle);
  drop_stakes(federation, object);
  free_detail(object);
  if (object->name)
    vacate_name(federation, object->name);
  open->objects_on_offer -= object->on_offer;
  id_map_remove(&federation->objects, object->handle);
  floor_set_close(&object->set);
  free(object);
  close_conference_if_idle(open, OBJECT_CLASSES);
}

void hold_object(struct federation *federation, plenum_object handle) {
  struct object *object = id_map_get(&federation->objects, handle);
  if (object)
    detail_of(object)->holds++;
}

/* The last DELETE tells those who have kept the object in case of a retraction that they need not.
 */
void release_object(struct federation *federation, plenum_object handle) {
  struct object *object = id_map_get(&federation->objects, handle);
  if (object && --object->detail->holds == 0 && is_doomed(object))
    delete_object(federation, object, &(struct message){0});
}

void reprieve_object(struct federation *federation, plenum_object handle) {
  struct object *object = id_map_get(&federation->objects, handle);
  if (object && is_doomed(object) && --object->detail->timed_deletions == 0)
    introduce_to_listeners(object);
}

static plenum_status delete_in_time(struct member *member, struct object *object,
                                    const struct message *deletion) {
  struct federation *federation = member->federation;
  plenum_object handle = object->handle;
  struct message message = deletion_of(object, deletion);
  struct parcel_post post;
  TRY(check_timestamp(member, &message));
  detail_of(object)->timed_deletions++;
  doubt_handovers_of_object(federation, handle);
  hold_object(federation, handle);
  begin_post(&post, member, &message, (plenum_bytes){0});
  send_deletion(federation, object, &post);
  end_post(&post);
  release_object(federation, handle);
  return PLENUM_OK;
}

plenum_status on_delete(const struct request *request) {
  struct message deletion = *request->message;
  deletion.federate = handle_of(request->member);
  struct object *object = id_map_get(&request->federation->objects, deletion.object);
  char room[AUTOMATIC_NAME_CAPACITY];
  if (object && object->set.floors[FOM_PRIVILEGE_SLOT].holder != deletion.federate)
    return privilege_not_held(object_label(object, room));
  if (object && deletion.serial)
    return delete_in_time(request->member, object, &deletion);
  TRY(check_timestamp(request->member, &deletion));
  if (deletion.code & DELETE_WITH_ECHO)
    tell(request->guest, &(struct message){.type = MESSAGE_DELETE,
                                           .federate = deletion.federate,
                                           .object = deletion.object});
  if (object)
    delete_object(request->federation, object, &deletion);
  return PLENUM_OK;
}
