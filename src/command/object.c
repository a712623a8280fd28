#include "command/table.h"

static plenum_status run_reserve_name(struct command_call *call) {
  return plenum_reserve_name(call->rti, call->name);
}

static plenum_status run_reserve_names(struct command_call *call) {
  return plenum_reserve_names(call->rti, ITEMS(call->names));
}

static plenum_status run_release_name(struct command_call *call) {
  return plenum_release_name(call->rti, call->name);
}

static plenum_status run_release_names(struct command_call *call) {
  return plenum_release_names(call->rti, ITEMS(call->names));
}

plenum_status answer_new_object(struct command_call *call) {
  char *name = NULL;
  TRY(plenum_object_name(call->rti, call->object, &name));
  session_note_object(call->session, call->object, name);
  return answer_and_free(call, name);
}

static plenum_status run_register(struct command_call *call) {
  TRY(plenum_register(call->rti, call->object_class, call->name, &call->object));
  return answer_new_object(call);
}

static plenum_status run_update(struct command_call *call) {
  return plenum_update(call->rti, call->object, ITEMS(call->values), call->tag);
}

static plenum_status run_send(struct command_call *call) {
  return plenum_send(call->rti, call->interaction_class, ITEMS(call->values), call->tag);
}

static plenum_status run_delete(struct command_call *call) {
  TRY(plenum_delete(call->rti, call->object, call->tag));
  session_forget_object(call->session, call->object);
  return PLENUM_OK;
}

static plenum_status run_local_delete(struct command_call *call) {
  TRY(plenum_local_delete(call->rti, call->object));
  session_forget_object(call->session, call->object);
  return PLENUM_OK;
}

static plenum_status run_request_update(struct command_call *call) {
  TRY(default_to_all_attributes(call));
  return plenum_request_update(call->rti, call->object, ITEMS(call->attributes), call->tag);
}

static plenum_status run_request_class_update(struct command_call *call) {
  TRY(default_to_all_attributes(call));
  return plenum_request_class_update(call->rti, call->object_class, ITEMS(call->attributes),
                                     call->tag);
}

static const struct command commands[] = {
    COMMAND(reserve_name, "name", "Asks for an object name; `name_reserved` says yes", "reserve"),
    COMMAND(reserve_names, "names", "Asks for all the names or none; `names_reserved` says yes"),
    COMMAND(release_name, "name", "Gives a reserved name back"),
    COMMAND(release_names, "names", "Gives reserved names back"),
    COMMAND(register, "class [name]",
            "Makes an object, with a reserved name or one that the RTI picks, and gives its name"),
    COMMAND(update, "object values [tag]", "Sends new values of attributes"),
    COMMAND(send, "interaction [values] [tag]", "Sends an interaction"),
    COMMAND(delete, "object [tag]", "Removes an object from the federation"),
    COMMAND(local_delete, "object", "Forgets an object in this federate alone"),
    COMMAND(request_update, "object [attributes] [tag]",
            "Asks the owners for current values, by default of all attributes"),
    COMMAND(request_class_update, "class [attributes] [tag]",
            "Asks for current values of every object of a class"),
};

COMMAND_GROUP(object, "Objects and interactions");
