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
  if (!known)
    known = known_object(&federate->joined, object_of_automatic_name(name));
  if (!known || known->acquaintance != KNOWN || strcmp(known->name, name) != 0)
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
