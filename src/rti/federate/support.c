/* The support services that concern federates and objects. */
#include "rti/federate/state.h"

plenum_status federate_get_resign_directive(struct federate *federate,
                                            plenum_resign_action *action) {
  *action = federate->joined.resign_directive;
  return PLENUM_OK;
}

plenum_status federate_set_resign_directive(struct federate *federate,
                                            plenum_resign_action action) {
  TRY(check_resign_action(action));
  TRY(uplink_call(federate->uplink,
                  &(struct message){.type = MESSAGE_SET_DIRECTIVE, .code = action}, NULL));
  federate->joined.resign_directive = action;
  return PLENUM_OK;
}

plenum_status federate_self(struct federate *federate, plenum_federate *self) {
  *self = federate->joined.handle;
  return PLENUM_OK;
}

plenum_status federate_find_federate(struct federate *federate, const char *name,
                                     plenum_federate *found) {
  struct message reply;
  TRY(uplink_call(federate->uplink, &(struct message){.type = MESSAGE_FIND_FEDERATE, .name = name},
                  &reply));
  *found = reply.federate;
  return PLENUM_OK;
}

plenum_status federate_federate_name(struct federate *federate, plenum_federate handle,
                                     char **name) {
  struct message reply;
  TRY(uplink_call(federate->uplink,
                  &(struct message){.type = MESSAGE_FIND_FEDERATE, .federate = handle}, &reply));
  if (!reply.name)
    return unexpected_message(MESSAGE_REPLY);
  *name = copy_text(reply.name);
  return PLENUM_OK;
}

plenum_status federate_known_class(struct federate *federate, plenum_object object,
                                   plenum_object_class *object_class) {
  struct known_object *known = NULL;
  TRY(find_known_object(&federate->joined, object, &known));
  *object_class = known->class;
  return PLENUM_OK;
}

plenum_status federate_find_object(struct federate *federate, const char *name,
                                   plenum_object *object) {
  const struct known_object *known = name_map_get(&federate->joined.objects_by_name, name);
  while (known && known->acquaintance != KNOWN)
    known = known->namesake;
  if (!known)
    known = known_object(&federate->joined, object_of_automatic_name(name));
  if (!known || strcmp(known->name, name) != 0)
    return failure(PLENUM_OBJECT_INSTANCE_NOT_KNOWN, "this federate knows no object named \"%s\"",
                   name);
  *object = known->handle;
  return PLENUM_OK;
}

plenum_status federate_object_name(struct federate *federate, plenum_object object, char **name) {
  struct known_object *known = NULL;
  TRY(find_known_object(&federate->joined, object, &known));
  *name = copy_text(known->name);
  return PLENUM_OK;
}

plenum_status federate_attribute_update_rate(struct federate *federate, plenum_object object,
                                             plenum_attribute attribute, double *hertz) {
  const struct membership *joined = &federate->joined;
  struct known_object *known = NULL;
  TRY(resolve_selection(federate,
                        &(struct selection){.object = object, .attributes = &attribute, .count = 1},
                        &known));
  const struct class_declaration *declaration =
      declaration_at(&joined->declarations, OBJECT_CLASSES, known->class);
  *hertz =
      declaration
          ? rate_in_hertz(joined->fom,
                          strongest_terms(joined->fom, &declaration->subscriptions, attribute).rate)
          : 0;
  return PLENUM_OK;
}

bool on_switches(struct federate *federate, const struct message *message) {
  if (!federate->joined.handle || check_resign_action(message->code) != PLENUM_OK)
    return false;
  federate->joined.switches = (uint32_t)message->count;
  federate->joined.resign_directive = message->code;
  return true;
}

/* With scope advisories off, nothing would say when what is in scope stops being so. */
static void forget_scope(struct membership *joined) {
  CHAIN_EACH (object, &joined->involvements, struct known_object, involvement)
    for (size_t slot = 0; slot < object->holding_count; slot++)
      object->holdings[slot].is_in_scope = false;
}

plenum_status federate_set_switch(struct federate *federate, plenum_switch which, bool on) {
  TRY(check_switch_may_be_set(federate->joined.switches, which, on));
  TRY(uplink_call(
      federate->uplink,
      &(struct message){.type = MESSAGE_SET_SWITCH, .count = which, .code = on ? SWITCHED_ON : 0},
      NULL));
  if (which == PLENUM_ATTRIBUTE_SCOPE_ADVISORY)
    forget_scope(&federate->joined);
  return PLENUM_OK;
}

plenum_status federate_get_switch(struct federate *federate, plenum_switch which, bool *on) {
  TRY(check_switch(which));
  *on = has_switch(&federate->joined, which);
  return PLENUM_OK;
}

plenum_status federate_normalize_federate(struct federate *federate, plenum_federate handle,
                                          uint64_t *value) {
  plenum_status status = uplink_call(
      federate->uplink, &(struct message){.type = MESSAGE_FIND_FEDERATE, .federate = handle}, NULL);
  if (status != PLENUM_OK && status != PLENUM_FEDERATE_HANDLE_NOT_KNOWN)
    return status;
  *value = normalized_federate(federate->joined.fom, handle);
  return PLENUM_OK;
}
