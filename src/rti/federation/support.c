/* The support services that only the focus can answer. */
#include "rti/federation/services.h"

plenum_status on_set_directive(const struct request *request) {
  TRY(check_resign_action(request->message->code));
  request->member->resign_directive = request->message->code;
  return PLENUM_OK;
}

plenum_status check_federate_handle(const struct federation *federation, plenum_federate handle) {
  if (!handle || handle > federation->last_federate)
    return invalid_federate_handle(handle);
  return PLENUM_OK;
}

plenum_status on_find_federate(const struct request *request) {
  const struct federation *federation = request->federation;
  const struct message *message = request->message;
  const struct member *found = NULL;
  if (message->name) {
    found = name_map_get(&federation->members_by_name, message->name);
    if (!found)
      return failure(PLENUM_NAME_NOT_FOUND, "\"%s\" has no federate named \"%s\"", federation->name,
                     message->name);
  } else {
    TRY(check_federate_handle(federation, message->federate));
    found = find_member(federation, message->federate);
    if (!found)
      return failure(PLENUM_FEDERATE_HANDLE_NOT_KNOWN, "federate %u has left \"%s\"",
                     message->federate, federation->name);
  }
  request->reply->federate = handle_of(found);
  request->reply->name = found->name;
  return PLENUM_OK;
}
