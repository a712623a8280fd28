/* The names that a federate reserves for objects. */
#include "rti/federate/state.h"

static plenum_status reserve(struct federate *federate, const char *const *names, size_t count,
                             uint32_t code) {
  for (size_t i = 0; i < count; i++)
    TRY(check_object_name(names[i]));
  struct message request = {.type = MESSAGE_RESERVE_NAMES,
                            .code = code,
                            .names = pack_names(&federate->packed, names, count)};
  return uplink_call(federate->uplink, &request, NULL);
}

plenum_status federate_reserve_name(struct federate *federate, const char *name) {
  return reserve(federate, &name, 1, 0);
}

plenum_status federate_reserve_names(struct federate *federate, const char *const *names,
                                     size_t count) {
  if (!count)
    return failure(PLENUM_NAME_SET_WAS_EMPTY, "there are no names to reserve");
  return reserve(federate, names, count, NAMES_AS_A_SET);
}

void note_reserved_name(struct membership *joined, const char *name) {
  if (name_map_get(&joined->reserved_names, name))
    return;
  char *copy = copy_text(name);
  name_map_put(&joined->reserved_names, copy, copy);
}

/* A name is this federate's from the moment that the focus says so, and only its own calls undo
 * that. Waiting for the callback would let a late one revive a name that has been released. */
bool on_names_reserved(struct federate *federate, const struct message *message) {
  struct reader names = reader_of(message->names);
  while (names.left)
    note_reserved_name(&federate->joined, read_text(&names));
  return !names.failed;
}

plenum_status federate_release_names(struct federate *federate, const char *const *names,
                                     size_t count) {
  struct name_map *reserved = &federate->joined.reserved_names;
  for (size_t i = 0; i < count; i++)
    if (!name_map_get(reserved, names[i]))
      return name_not_reserved(names[i]);
  struct message request = {.type = MESSAGE_RELEASE_NAMES,
                            .names = pack_names(&federate->packed, names, count)};
  TRY(uplink_call(federate->uplink, &request, NULL));
  for (size_t i = 0; i < count; i++)
    free(name_map_remove(reserved, names[i]));
  return PLENUM_OK;
}

bool make_names_answer(struct federate *federate, const struct message *message,
                       plenum_event *event) {
  name_list *names = &federate->room.names;
  if (!unpack_names(message->names, names) || !names->count)
    return false;
  if (message->code & NAMES_AS_A_SET) {
    event->names = names->items;
    event->name_count = names->count;
  } else {
    event->kind = event->kind == PLENUM_EVENT_NAMES_RESERVED ? PLENUM_EVENT_NAME_RESERVED
                                                             : PLENUM_EVENT_NAME_REFUSED;
    event->name = names->items[0];
  }
  return true;
}

void forget_reserved_names(struct membership *joined) {
  NAME_MAP_EACH (entry, &joined->reserved_names)
    free(entry->value);
  name_map_free(&joined->reserved_names);
}
