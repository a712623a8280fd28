/* Synchronization points. */
#include "rti/federation/services.h"

static void announce(struct sync_point *point, struct member *member) {
  id_set_add(&point->participants, handle_of(member));
  id_set_add(&point->awaited, handle_of(member));
  tell(member->guest, &(struct message){.type = MESSAGE_SYNC_ANNOUNCED,
                                        .name = point->label,
                                        .tag = buffer_bytes(&point->tag)});
}

static void finish_if_achieved(struct federation *federation, struct sync_point *point) {
  if (point->awaited.count)
    return;
  struct message synchronized = {
      .type = MESSAGE_SYNCHRONIZED,
      .name = point->label,
      .handles = pack_handles(&federation->focus->packed, &point->unsuccessful)};
  ARRAY_EACH (participant, &point->participants)
    tell_federate(federation, *participant, &synchronized);

  chain_remove(&federation->sync_points, &point->link);
  name_map_remove(&federation->sync_points_by_label, point->label);
  array_free(&point->participants);
  array_free(&point->awaited);
  array_free(&point->unsuccessful);
  buffer_free(&point->tag);
  free(point->label);
  free(point);
}

struct sync_point *add_sync_point(struct federation *federation, const char *label,
                                  plenum_bytes tag, bool takes_newcomers) {
  struct sync_point *point = NEW(struct sync_point);
  point->label = copy_text(label);
  buffer_append(&point->tag, tag.data, tag.size);
  point->takes_newcomers = takes_newcomers;
  chain_append(&federation->sync_points, &point->link);
  name_map_put(&federation->sync_points_by_label, point->label, point);
  return point;
}

static void open_point(struct federation *federation, const struct message *message,
                       const struct id_set *federates) {
  struct sync_point *point =
      add_sync_point(federation, message->name, message->tag, !federates->count);
  ARRAY_EACH (delegate, &federation->root.delegates)
    if (point->takes_newcomers || id_set_has(federates, delegate->id))
      announce(point, member_of(delegate->attendee));
}

plenum_status on_register_sync(const struct request *request) {
  struct federation *federation = request->federation;
  const struct message *message = request->message;
  struct id_set *federates = &request->focus->gathered;
  if (!message->name || !unpack_handles(message->handles, federates))
    return malformed(request);

  struct message answer = {.type = MESSAGE_SYNC_REFUSED, .name = message->name};
  ARRAY_EACH (federate, federates) {
    TRY(check_federate_handle(federation, *federate));
    if (!find_member(federation, *federate))
      answer.code = PLENUM_REASON_MEMBER_NOT_JOINED;
  }
  if (name_map_get(&federation->sync_points_by_label, message->name))
    answer.code = PLENUM_REASON_LABEL_NOT_UNIQUE;
  if (!answer.code)
    answer.type = MESSAGE_SYNC_REGISTERED;
  tell(request->guest, &answer);
  if (!answer.code)
    open_point(federation, message, federates);
  return PLENUM_OK;
}

plenum_status on_achieve_sync(const struct request *request) {
  const struct message *message = request->message;
  plenum_federate federate = handle_of(request->member);
  if (!message->name)
    return malformed(request);
  struct sync_point *point =
      name_map_get(&request->federation->sync_points_by_label, message->name);
  if (!point || !id_set_remove(&point->awaited, federate))
    return failure(PLENUM_SYNCHRONIZATION_POINT_LABEL_NOT_ANNOUNCED,
                   "no synchronization point \"%s\" is waiting for this federate", message->name);
  if (message->code & SYNC_ACHIEVED_UNSUCCESSFULLY)
    id_set_add(&point->unsuccessful, federate);
  finish_if_achieved(request->federation, point);
  return PLENUM_OK;
}

void enter_open_sync_points(struct member *member) {
  CHAIN_EACH (point, &member->federation->sync_points, struct sync_point, link)
    if (point->takes_newcomers)
      announce(point, member);
}

void leave_sync_points(struct federation *federation, plenum_federate federate) {
  CHAIN_EACH (point, &federation->sync_points, struct sync_point, link) {
    id_set_remove(&point->participants, federate);
    id_set_remove(&point->awaited, federate);
    id_set_remove(&point->unsuccessful, federate);
    finish_if_achieved(federation, point);
  }
}
