/* Synchronization points. The focus keeps them; this half only passes the words on. */
#include "rti/federate/state.h"

plenum_status federate_register_sync_point(struct federate *federate, const char *label,
                                           const plenum_federate *federates, size_t count,
                                           plenum_bytes tag) {
  struct id_set *handles = &federate->attributes;
  id_set_assign(handles, federates, count);
  if (id_set_has(handles, 0))
    return invalid_federate_handle(0);
  struct message request = {.type = MESSAGE_REGISTER_SYNC,
                            .name = label,
                            .handles = pack_handles(&federate->packed, handles),
                            .tag = tag};
  return uplink_call(federate->uplink, &request, NULL);
}

plenum_status federate_achieve_sync_point(struct federate *federate, const char *label,
                                          bool successfully) {
  struct message request = {.type = MESSAGE_ACHIEVE_SYNC,
                            .name = label,
                            .code = successfully ? 0 : SYNC_ACHIEVED_UNSUCCESSFULLY};
  return uplink_call(federate->uplink, &request, NULL);
}

bool make_sync_event(struct federate *federate, const struct message *message,
                     plenum_event *event) {
  struct id_set *unsuccessful = &federate->room.handles;
  if (!message->name || !unpack_handles(message->handles, unsuccessful))
    return false;
  event->label = message->name;
  if (event->kind == PLENUM_EVENT_SYNCHRONIZED) {
    event->federates = unsuccessful->items;
    event->federate_count = unsuccessful->count;
  }
  if (event->kind == PLENUM_EVENT_SYNC_POINT_REFUSED) {
    event->reason = message->code;
    event->explanation = message->code == PLENUM_REASON_LABEL_NOT_UNIQUE
                             ? "a point with that label is open already"
                             : "one of the federates has left";
  }
  return true;
}
