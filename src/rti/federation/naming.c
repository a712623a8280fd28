/* The names that federates choose for objects. */
#include "rti/federation/services.h"

static void forget_if_free(struct federation *federation, struct object_name *name) {
  if (name->reserver || name->in_use)
    return;
  name_map_remove(&federation->object_names, name->text);
  free(name->text);
  free(name);
}

static void release(struct member *member, struct object_name *name) {
  chain_remove(&member->reservations, &name->link);
  name->reserver = NULL;
  forget_if_free(member->federation, name);
}

/* Federates differ on whether a deleted object's name must be reserved again, so both ways work. */
static bool is_available(const struct member *member, const char *text) {
  const struct object_name *name = name_map_get(&member->federation->object_names, text);
  return !name || (name->reserver == member && name->was_used && !name->in_use);
}

struct object_name *enter_name(struct federation *federation, const char *text,
                               struct member *reserver) {
  struct object_name *name = name_map_get(&federation->object_names, text);
  if (name)
    return name;
  name = NEW(struct object_name);
  name->text = copy_text(text);
  name->reserver = reserver;
  if (reserver)
    chain_append(&reserver->reservations, &name->link);
  name_map_put(&federation->object_names, name->text, name);
  return name;
}

static plenum_status reserve_all_or_none(const struct request *request, const name_list *names) {
  bool available = true;
  ARRAY_EACH (text, names) {
    TRY(check_object_name(*text));
    available = available && is_available(request->member, *text);
  }
  if (available)
    ARRAY_EACH (text, names)
      enter_name(request->federation, *text, request->member)->was_used = false;
  tell(request->guest,
       &(struct message){.type = available ? MESSAGE_NAMES_RESERVED : MESSAGE_NAMES_REFUSED,
                         .code = request->message->code,
                         .names = request->message->names});
  return PLENUM_OK;
}

plenum_status on_reserve_names(const struct request *request) {
  name_list names = {0};
  plenum_status status = unpack_names(request->message->names, &names) && names.count
                             ? reserve_all_or_none(request, &names)
                             : malformed(request);
  array_free(&names);
  return status;
}

plenum_status on_release_names(const struct request *request) {
  name_list names = {0};
  bool well_formed = unpack_names(request->message->names, &names);
  for (size_t i = 0; well_formed && i < names.count; i++) {
    struct object_name *name = name_map_get(&request->federation->object_names, names.items[i]);
    if (name && name->reserver == request->member)
      release(request->member, name);
  }
  array_free(&names);
  return well_formed ? PLENUM_OK : malformed(request);
}

void release_all_names(struct member *member) {
  CHAIN_EACH (name, &member->reservations, struct object_name, link)
    release(member, name);
}

plenum_status claim_name(struct member *member, const char *text, struct object_name **name) {
  *name = name_map_get(&member->federation->object_names, text);
  if (!*name || (*name)->reserver != member)
    return name_not_reserved(text);
  if ((*name)->in_use)
    return name_in_use(text);
  (*name)->in_use = (*name)->was_used = true;
  return PLENUM_OK;
}

void vacate_name(struct federation *federation, struct object_name *name) {
  name->in_use = false;
  forget_if_free(federation, name);
}

const char *chosen_name(const struct object *object) {
  return object->name ? object->name->text : NULL;
}

const char *object_label(const struct object *object, char room[AUTOMATIC_NAME_CAPACITY]) {
  return object->name ? object->name->text : automatic_object_name(object->handle, room);
}
