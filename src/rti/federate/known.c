/* The objects that a federate knows, and its part in each. */
#include "rti/federate/state.h"

static void enter_name(struct membership *joined, struct known_object *object) {
  struct known_object *bearer = name_map_get(&joined->objects_by_name, object->name);
  if (!bearer) {
    name_map_put(&joined->objects_by_name, object->name, object);
    return;
  }
  while (bearer->namesake)
    bearer = bearer->namesake;
  bearer->namesake = object;
}

static void vacate_name(struct membership *joined, struct known_object *object) {
  struct known_object *bearer =
      joined->objects_by_name.count ? name_map_get(&joined->objects_by_name, object->name) : NULL;
  if (bearer == object && object->namesake)
    name_map_put(&joined->objects_by_name, object->namesake->name, object->namesake);
  else if (bearer == object)
    name_map_remove(&joined->objects_by_name, object->name);
  for (; bearer; bearer = bearer->namesake)
    if (bearer->namesake == object)
      bearer->namesake = object->namesake;
  object->namesake = NULL;
}

struct known_object *add_object(struct membership *joined, plenum_object handle,
                                plenum_object_class class, const char *chosen_name) {
  char room[AUTOMATIC_NAME_CAPACITY];
  const char *name = chosen_name ? chosen_name : automatic_object_name(handle, room);
  size_t name_size = strlen(name) + 1;
  struct known_object *object = reallocate(NULL, sizeof *object + name_size, 1);
  *object = (struct known_object){.handle = handle, .class = class, .registered_class = class};
  memcpy(object->name, name, name_size);
  id_map_put(&joined->objects, handle, object);
  if (chosen_name)
    enter_name(joined, object);
  return object;
}

void set_acquaintance(struct membership *joined, struct known_object *object,
                      enum acquaintance acquaintance) {
  object->acquaintance = acquaintance;
  if (object->holdings)
    chain_remove(&joined->involvements, &object->involvement);
  free(object->holdings);
  object->holdings = NULL;
  object->holding_count = 0;
  if (acquaintance == DELETED)
    vacate_name(joined, object);
}

void remove_object(struct membership *joined, struct known_object *object) {
  set_acquaintance(joined, object, DELETED);
  id_map_remove(&joined->objects, object->handle);
  free(object);
}

void remove_all_objects(struct membership *joined) {
  ID_MAP_EACH (entry, &joined->objects) {
    struct known_object *object = entry->value;
    free(object->holdings);
    free(object);
  }
  id_map_free(&joined->objects);
  name_map_free(&joined->objects_by_name);
  joined->involvements = (struct chain){0};
}

struct known_object *known_object(const struct membership *joined, plenum_object handle) {
  struct known_object *object = id_map_get(&joined->objects, handle);
  return object && object->acquaintance == KNOWN ? object : NULL;
}

plenum_status find_known_object(const struct membership *joined, plenum_object handle,
                                struct known_object **object) {
  *object = known_object(joined, handle);
  if (!*object)
    return failure(PLENUM_OBJECT_INSTANCE_NOT_KNOWN,
                   "this federate knows no object with the handle %ju", (uintmax_t)handle);
  return PLENUM_OK;
}

plenum_status resolve_selection(struct federate *federate, const struct selection *selection,
                                struct known_object **object) {
  const struct membership *joined = &federate->joined;
  TRY(find_known_object(joined, selection->object, object));
  id_set_assign(&federate->attributes, selection->attributes, selection->count);
  return check_attributes(joined->fom, known_class(joined, *object), &federate->attributes);
}

struct holding *holding_for(struct membership *joined, struct known_object *object,
                            plenum_attribute attribute) {
  const struct id_set *attributes = &known_class(joined, object)->members;
  if (!object->holdings)
    chain_append(&joined->involvements, &object->involvement);
  if (!object->holdings || object->holding_count < attributes->count) {
    object->holdings = reallocate(object->holdings, attributes->count, sizeof *object->holdings);
    while (object->holding_count < attributes->count)
      object->holdings[object->holding_count++] = (struct holding){0};
  }
  return &object->holdings[id_set_position(attributes, attribute)];
}

/* The name is copied, since the callback or another thread may delete the object. */
void describe_object(struct federate *federate, const struct known_object *object,
                     plenum_event *event) {
  struct buffer *name = &federate->room.name;
  name->size = 0;
  buffer_append(name, object->name, strlen(object->name) + 1);
  event->name = (const char *)name->data;
  event->object = object->handle;
  event->object_class = object->class;
}
