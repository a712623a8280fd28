#include "command/table.h"

static plenum_status run_create_federation(struct command_call *call) {
  plenum_module mim = {.name = call->mim};
  return plenum_create_federation_with(call->rti, call->federation, ITEMS(call->modules),
                                       call->mim ? &mim : NULL, call->time_implementation);
}

static plenum_status run_destroy_federation(struct command_call *call) {
  return plenum_destroy_federation(call->rti, call->federation);
}

static plenum_status run_list_federations(struct command_call *call) {
  return plenum_list_federations(call->rti);
}

plenum_status command_describe_federation(plenum_rti *rti, const char *federation, size_t floors,
                                          json_t **description) {
  char *json = NULL;
  TRY(plenum_describe_federation(rti, federation, floors, &json));
  *description = json_loads(json, 0, NULL);
  free(json);
  return *description ? PLENUM_OK
                      : failure(PLENUM_RTI_INTERNAL_ERROR, "the server's description is not JSON");
}

static plenum_status run_describe_federation(struct command_call *call) {
  size_t floors = call_has(call, "floors") ? call->floors : COMMAND_DEFAULT_FLOORS;
  return command_describe_federation(call->rti, call->federation, floors, &call->result);
}

static plenum_status run_join(struct command_call *call) {
  plenum_federate self = 0;
  char *name = NULL;
  TRY(plenum_join_with(call->rti, call->federation, call->name, call->type, ITEMS(call->modules),
                       &self));
  session_forget_federation(call->session);
  TRY(plenum_federate_name(call->rti, self, &name));
  return answer_and_free(call, name);
}

static plenum_status run_resign(struct command_call *call) {
  return plenum_resign(call->rti,
                       call->action ? call->action : PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST);
}

static plenum_status run_register_sync_point(struct command_call *call) {
  return plenum_register_sync_point(call->rti, call->label, ITEMS(call->federates), call->tag);
}

static plenum_status run_achieve_sync_point(struct command_call *call) {
  return plenum_achieve_sync_point(call->rti, call->label, !call->failed);
}

static const struct command commands[] = {
    COMMAND(create_federation, "federation [modules] [mim] [time_implementation]",
            "Creates a federation from FOM files", "create"),
    COMMAND(destroy_federation, "federation", "Destroys a federation that has no members",
            "destroy"),
    COMMAND(list_federations, "", "Asks for `federations_listed`", "list"),
    COMMAND(describe_federation, "federation [floors]",
            "Gives a federation's conferences, delegates and floors as JSON", "describe"),
    COMMAND(join, "federation [name] [type] [modules]",
            "Joins a federation, adds FOM files to it, and gives this federate's name"),
    COMMAND(resign, "[action]", "Leaves, by default with cancel_then_delete_then_divest"),
    COMMAND(register_sync_point, "label [federates] [tag]",
            "Names a point at which some federates, or all, wait for each other"),
    COMMAND(achieve_sync_point, "label [failed]", "Says that this federate has reached a point"),
};

COMMAND_GROUP(federation, "Federations");
