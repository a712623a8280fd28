/* Creating, destroying, listing and describing federations. */
#include "base/text.h"
#include "rti/federate/state.h"

#define STANDARD_MIM_DESIGNATOR "HLAstandardMIM"

static plenum_status load_module(const struct uplink *uplink, const plenum_module *module,
                                 size_t *total, struct buffer *out) {
  size_t limit = uplink->welcome.module_bytes;
  struct buffer content = {0}, name = {0};
  plenum_status status = fom_load_module(module, limit, &content);
  *total += content.size;
  if (status == PLENUM_OK && *total > limit)
    status = failure(PLENUM_LIMIT_EXCEEDED,
                     "the FOM modules are over the server's limit of %zu bytes", limit);
  if (status == PLENUM_OK) {
    /* A path need not be UTF-8, but text on the wire must be. */
    text_put_printable(&name, module->name);
    append_module(out, &(plenum_module){buffer_text(&name), buffer_bytes(&content)});
  }
  buffer_free(&content);
  buffer_free(&name);
  return status;
}

plenum_status load_modules(const struct uplink *uplink, const plenum_module *modules, size_t count,
                           struct buffer *out) {
  size_t total = out->size;
  for (size_t i = 0; i < count; i++) {
    if (!modules[i].name)
      return failure(PLENUM_INVALID_ARGUMENT, "FOM module %zu has no name", i + 1);
    TRY(load_module(uplink, &modules[i], &total, out));
  }
  return PLENUM_OK;
}

static plenum_status load_mim(const struct uplink *uplink, const plenum_module *mim,
                              struct buffer *out) {
  if (mim->name && text_equal(mim->name, STANDARD_MIM_DESIGNATOR))
    return failure(PLENUM_DESIGNATOR_IS_HLA_STANDARD_MIM,
                   "a MIM that is supplied cannot be named " STANDARD_MIM_DESIGNATOR);
  plenum_status status = load_modules(uplink, mim, 1, out);
  return status == PLENUM_COULD_NOT_OPEN_FDD ? PLENUM_COULD_NOT_OPEN_MIM : status;
}

plenum_status federate_create_federation(struct uplink *uplink, const plenum_module *modules,
                                         size_t count, const plenum_module *mim,
                                         const char *time_implementation) {
  struct buffer packed = {0};
  plenum_status status = mim ? load_mim(uplink, mim, &packed) : PLENUM_OK;
  if (status == PLENUM_OK)
    status = load_modules(uplink, modules, count, &packed);
  struct message create = {.type = MESSAGE_CREATE,
                           .code = mim ? FIRST_MODULE_IS_MIM : 0,
                           .text = time_implementation,
                           .data = buffer_bytes(&packed)};
  if (status == PLENUM_OK)
    status = uplink_call(uplink, &create, NULL);
  buffer_free(&packed);
  return status;
}

plenum_status federate_destroy_federation(struct uplink *uplink) {
  return uplink_call(uplink, &(struct message){.type = MESSAGE_DESTROY}, NULL);
}

plenum_status federate_describe_federation(struct uplink *uplink, size_t max_floors, char **json) {
  struct message reply;
  TRY(uplink_call(uplink, &(struct message){.type = MESSAGE_DESCRIBE, .count = max_floors},
                  &reply));
  if (!reply.text)
    return unexpected_message(MESSAGE_REPLY);
  *json = copy_text(reply.text);
  return PLENUM_OK;
}

plenum_status federate_list_federations(struct federate *federate, struct uplink *uplink) {
  struct message reply;
  TRY(uplink_call(uplink, &(struct message){.type = MESSAGE_LIST}, &reply));
  message_write(&federate->inbox,
                &(struct message){.type = MESSAGE_FEDERATIONS, .names = reply.names});
  return PLENUM_OK;
}

bool make_federations_listed(struct federate *federate, const struct message *message,
                             plenum_event *event) {
  struct event_room *room = &federate->room;
  if (!unpack_names(message->names, &room->names))
    return false;
  room->federations.count = 0;
  for (size_t i = 0; i + 1 < room->names.count; i += 2)
    array_push(&room->federations,
               (plenum_federation_info){room->names.items[i], room->names.items[i + 1]});
  event->federations = room->federations.items;
  event->federation_count = room->federations.count;
  return true;
}
