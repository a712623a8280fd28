/* Each member's index of the objects whose floors it holds or waits for, so that unpublishing and
 * resigning cost what the member has, not what the federation has. */
#include "rti/federation/handover.h"

void add_stake(struct member *member, const struct object *object,
               const struct fom_class *known_as) {
  id_map_put_number(&member->stakes, object->handle, known_as->handle);
}

void review_stake(struct member *member, const struct object *object) {
  if (!floor_set_involves(&object->set, handle_of(member)))
    id_map_remove(&member->stakes, object->handle);
}

static void drop_stake(struct federation *federation, plenum_federate federate,
                       const struct object *object) {
  struct member *member = find_member(federation, federate);
  if (member)
    id_map_remove(&member->stakes, object->handle);
}

void drop_stakes(struct federation *federation, const struct object *object) {
  attendee_id last_holder = NOBODY;
  for (size_t slot = 0; slot < floor_set_size(&object->set); slot++) {
    const struct floor *floor = &object->set.floors[slot];
    if (floor->holder && floor->holder != last_holder)
      drop_stake(federation, last_holder = floor->holder, object);
    size_t waiting = 0;
    const struct floor_request *line = floor_line(floor, &waiting);
    for (size_t i = 0; i < waiting; i++)
      drop_stake(federation, line[i].who, object);
  }
}

/* Lets go of an object's floors, apart from those of the `kept` attributes. */
static void let_go(struct member *member, struct object *object, const struct id_set *kept) {
  const struct fom_class *class = class_of(member->federation, object);
  struct floor_events events = collect_notices(member->federation->focus);
  for (size_t slot = 0; slot < class->members.count; slot++) {
    struct floor *floor = &object->set.floors[slot];
    if (!id_set_has(kept, class->members.items[slot]) &&
        floor_release(floor, handle_of(member), PLENUM_NO_TAG, &events) == FLOOR_NOT_HOLDER)
      floor_cancel(floor, handle_of(member), &events);
  }
  deliver_notices(member->federation, object);
  doubt_handovers_of_object(member->federation, object->handle);
}

void release_unpublished(struct member *member, const struct fom_class *class,
                         const struct id_set *published) {
  size_t count = member->stakes.count;
  uint64_t *handles = id_map_sorted_ids(&member->stakes);
  for (size_t i = 0; i < count; i++) {
    if (id_map_get_number(&member->stakes, handles[i]) != class->handle)
      continue;
    struct object *object = id_map_get(&member->federation->objects, handles[i]);
    let_go(member, object, published);
    review_stake(member, object);
  }
  free(handles);
}

void give_up_stakes(struct member *member, bool delete_objects) {
  struct federation *federation = member->federation;
  size_t count = member->stakes.count;
  uint64_t *handles = id_map_sorted_ids(&member->stakes);
  id_map_free(&member->stakes);
  for (size_t i = 0; i < count; i++) {
    struct object *object = id_map_get(&federation->objects, handles[i]);
    bool may_delete =
        object->set.floors[FOM_PRIVILEGE_SLOT].holder == handle_of(member) && !is_doomed(object);
    if (delete_objects && may_delete)
      delete_object(federation, object, &(struct message){.federate = handle_of(member)});
    else
      let_go(member, object, &(struct id_set){0});
  }
  free(handles);
}
