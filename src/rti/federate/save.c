/* Saving and restoring: the federate's way through each, and the callbacks that lead it. */
#include "rti/federate/state.h"
#include "rti/records.h"

plenum_status federate_check_not_saving(const struct federate *federate) {
  if (federate->joined.save_stage)
    return failure(PLENUM_SAVE_IN_PROGRESS, "the federation is saving");
  return PLENUM_OK;
}

plenum_status federate_check_not_restoring(const struct federate *federate) {
  if (federate->joined.restore_stage)
    return failure(PLENUM_RESTORE_IN_PROGRESS, "the federation is being restored");
  return PLENUM_OK;
}

static plenum_status report(struct federate *federate, enum message_type type, uint32_t progress) {
  return uplink_call(
      federate->uplink,
      &(struct message){.type = type, .code = progress, .serial = federate->joined.attempt}, NULL);
}

plenum_status federate_request_save(struct federate *federate, const char *label,
                                    const plenum_time *time) {
  struct message request = {.type = MESSAGE_REQUEST_SAVE, .name = label};
  if (time)
    TRY(stamp(&federate->joined, &request, *time, PLENUM_RECEIVE_ORDER, NULL));
  return uplink_call(federate->uplink, &request, NULL);
}

plenum_status federate_begin_save(struct federate *federate) {
  if (federate->joined.save_stage != PLENUM_STAGE_INSTRUCTED)
    return failure(PLENUM_SAVE_NOT_INITIATED,
                   "this federate has not been told to save, or has begun already");
  TRY(report(federate, MESSAGE_SAVE_PROGRESS, PROGRESS_BEGUN));
  federate->joined.save_stage = PLENUM_STAGE_WORKING;
  return PLENUM_OK;
}

plenum_status federate_finish_save(struct federate *federate, bool successfully) {
  if (federate->joined.save_stage != PLENUM_STAGE_WORKING)
    return failure(PLENUM_FEDERATE_HAS_NOT_BEGUN_SAVE,
                   "this federate has not begun to save, or has finished already");
  TRY(report(federate, MESSAGE_SAVE_PROGRESS, successfully ? PROGRESS_COMPLETE : PROGRESS_FAILED));
  federate->joined.save_stage = PLENUM_STAGE_WAITING;
  return PLENUM_OK;
}

plenum_status federate_abort_save(struct federate *federate) {
  return report(federate, MESSAGE_SAVE_PROGRESS, PROGRESS_ABORT);
}

plenum_status federate_query_save_status(struct federate *federate) {
  return uplink_call(federate->uplink, &(struct message){.type = MESSAGE_QUERY_SAVE}, NULL);
}

plenum_status federate_request_restore(struct federate *federate, const char *label) {
  return uplink_call(federate->uplink,
                     &(struct message){.type = MESSAGE_REQUEST_RESTORE, .name = label}, NULL);
}

plenum_status federate_finish_restore(struct federate *federate, bool successfully) {
  if (federate->joined.restore_stage != PLENUM_STAGE_WORKING)
    return failure(PLENUM_RESTORE_NOT_REQUESTED,
                   "this federate has not been told to restore, or has finished already");
  TRY(report(federate, MESSAGE_RESTORE_PROGRESS,
             successfully ? PROGRESS_COMPLETE : PROGRESS_FAILED));
  federate->joined.restore_stage = PLENUM_STAGE_WAITING;
  return PLENUM_OK;
}

plenum_status federate_abort_restore(struct federate *federate) {
  return report(federate, MESSAGE_RESTORE_PROGRESS, PROGRESS_ABORT);
}

plenum_status federate_query_restore_status(struct federate *federate) {
  return uplink_call(federate->uplink, &(struct message){.type = MESSAGE_QUERY_RESTORE}, NULL);
}

bool on_snapshot_wanted(struct federate *federate, const struct message *message) {
  if (!federate->joined.handle)
    return false;
  struct buffer snapshot = {0};
  write_snapshot(federate, &snapshot);
  struct reader rest = reader_of(buffer_bytes(&snapshot));
  for (struct message part; next_snapshot_part(&rest, message->serial, &part);)
    message_write(federate->uplink->outbox, &part);
  buffer_free(&snapshot);
  return true;
}

/* It makes no event. It comes in turn so that it cannot run into the snapshot of another restore.
 */
bool take_snapshot_part(struct federate *federate, const struct message *message,
                        plenum_event *event) {
  (void)event;
  buffer_append(&federate->joined.snapshot, message->data.data, message->data.size);
  return false;
}

static void explain(const struct message *message, plenum_event_kind failed_kind,
                    plenum_event *event) {
  if (!message->code)
    return;
  event->kind = failed_kind;
  event->reason = message->code;
  event->explanation = message->text ? message->text : "";
}

bool make_save_initiated(struct federate *federate, const struct message *message,
                         plenum_event *event) {
  federate->joined.save_stage = PLENUM_STAGE_INSTRUCTED;
  federate->joined.attempt = message->serial;
  event->label = message->name ? message->name : "";
  return true;
}

bool make_save_ended(struct federate *federate, const struct message *message,
                     plenum_event *event) {
  federate->joined.save_stage = PLENUM_STAGE_IDLE;
  explain(message, PLENUM_EVENT_NOT_SAVED, event);
  return true;
}

bool make_restore_event(struct federate *federate, const struct message *message,
                        plenum_event *event) {
  if (message->type == MESSAGE_RESTORE_BEGUN) {
    federate->joined.restore_stage = PLENUM_STAGE_INSTRUCTED;
    return true;
  }
  event->label = message->name ? message->name : "";
  if (message->type == MESSAGE_RESTORE_ANSWER) {
    explain(message, PLENUM_EVENT_RESTORE_REFUSED, event);
    return true;
  }
  federate->joined.restore_stage = PLENUM_STAGE_WORKING;
  federate->joined.attempt = message->serial;
  event->name = message->text ? message->text : "";
  return true;
}

bool make_restore_ended(struct federate *federate, const struct message *message,
                        plenum_event *event) {
  struct membership *joined = &federate->joined;
  joined->restore_stage = PLENUM_STAGE_IDLE;
  explain(message, PLENUM_EVENT_NOT_RESTORED, event);
  if (message->code)
    return true;
  bool is_sound = read_snapshot(federate, buffer_bytes(&joined->snapshot)) && message->federate &&
                  on_lease(federate, message);
  buffer_free(&joined->snapshot);
  if (is_sound)
    joined->handle = message->federate;
  else
    federate_lose_connection(federate, "this federate's share of the save cannot be read");
  return is_sound;
}

bool make_progress_event(struct federate *federate, const struct message *message,
                         plenum_event *event) {
  struct event_room *room = &federate->room;
  struct reader reader = reader_of(message->data);
  room->progress.count = 0;
  while (reader.left) {
    plenum_progress progress = {.federate = read_varint32(&reader)};
    progress.stage = read_varint32(&reader);
    progress.restored_as = read_varint32(&reader);
    if (progress.stage > PLENUM_STAGE_WAITING)
      return false;
    array_push(&room->progress, progress);
  }
  event->progress = room->progress.items;
  event->progress_count = room->progress.count;
  return !reader.failed;
}
