/* Saving. Once every federate has saved its own state, none is calling any more. Each one's half is
 * then asked for a snapshot, which includes what it has been sent and not yet delivered. Together
 * with the focus's state that is a consistent cut. */
#include "rti/federation/save.h"

#include "base/log.h"
#include "rti/federation/services.h"

static bool is_saving(const struct federation *federation) {
  return federation->save && federation->save->attempt;
}

plenum_status check_no_save_or_restore(const struct federation *federation) {
  if (is_saving(federation))
    return failure(PLENUM_SAVE_IN_PROGRESS, "federation \"%s\" is saving \"%s\"", federation->name,
                   federation->save->label);
  if (federation->restore)
    return failure(PLENUM_RESTORE_IN_PROGRESS, "federation \"%s\" is being restored",
                   federation->name);
  return PLENUM_OK;
}

bool pending_save_time(const struct federation *federation, time_value *time) {
  if (!federation->save || !federation->save->time)
    return false;
  *time = time_of_field(federation->save->time);
  return true;
}

void drop_save(struct federation *federation) {
  if (!federation->save)
    return;
  free(federation->save->label);
  free(federation->save->failure);
  free(federation->save);
  federation->save = NULL;
}

static void let_time_go_on(struct federation *federation) {
  ARRAY_EACH (delegate, &federation->root.delegates) {
    member_of(delegate->attendee)->timing.is_ready_to_save = false;
    reschedule(member_of(delegate->attendee));
  }
  grant_what_is_due(federation);
}

/* A reason of 0 means that it succeeded. */
static void end_save(struct federation *federation, plenum_reason reason, const char *explanation) {
  if (reason)
    log_warning("federation \"%s\" did not save \"%s\": %s", federation->name,
                federation->save->label, explanation);
  ARRAY_EACH (delegate, &federation->root.delegates) {
    struct member *member = member_of(delegate->attendee);
    member->stage = PLENUM_STAGE_IDLE;
    buffer_free(&member->snapshot);
    tell(member->guest,
         &(struct message){.type = MESSAGE_SAVE_ENDED, .code = reason, .text = explanation});
  }
  drop_save(federation);
  let_time_go_on(federation);
}

void initiate_save_if_ready(struct federation *federation) {
  struct save *save = federation->save;
  if (save->attempt || federation->restore)
    return;
  if (save->time)
    ARRAY_EACH (delegate, &federation->root.delegates) {
      const struct timing *timing = &member_of(delegate->attendee)->timing;
      if (timing->clock.is_constrained && !timing->is_ready_to_save)
        return;
    }
  save->attempt = ++federation->last_attempt;
  save->awaited = federation->root.delegates.count;
  ARRAY_EACH (delegate, &federation->root.delegates) {
    struct member *member = member_of(delegate->attendee);
    member->stage = PLENUM_STAGE_INSTRUCTED;
    tell(member->guest, &(struct message){.type = MESSAGE_SAVE_INITIATED,
                                          .name = save->label,
                                          .time = save->time,
                                          .serial = save->attempt});
  }
  if (!save->awaited)
    drop_save(federation);
}

static plenum_status check_save_time(const struct request *request) {
  time_value time = 0;
  char text[TIME_TEXT_CAPACITY];
  TRY(time_from_field(request->federation->time_type, request->message->time, &time));
  TRY(check_not_passed(&request->member->timing.clock, time));
  ARRAY_EACH (delegate, &request->federation->root.delegates) {
    const struct member *member = member_of(delegate->attendee);
    if (member->timing.clock.is_constrained && member->timing.assured > edge_after(time))
      return failure(PLENUM_FEDERATE_UNABLE_TO_USE_TIME, "federate \"%s\" is past %s already",
                     member->name, time_text(request->federation->time_type, time, text));
  }
  return PLENUM_OK;
}

plenum_status on_request_save(const struct request *request) {
  struct federation *federation = request->federation;
  if (!request->message->name)
    return malformed(request);
  TRY(check_no_save_or_restore(federation));
  if (request->message->time)
    TRY(check_save_time(request));
  drop_save(federation);
  federation->save = NEW(struct save);
  federation->save->label = copy_text(request->message->name);
  federation->save->time = request->message->time;
  let_time_go_on(federation);
  return PLENUM_OK;
}

static void collect_snapshots(struct federation *federation) {
  struct save *save = federation->save;
  finish_surveys(federation);
  finish_reviews(federation);
  save->is_collecting = true;
  save->awaited = federation->root.delegates.count;
  ARRAY_EACH (delegate, &federation->root.delegates) {
    member_of(delegate->attendee)->awaits_snapshot = true;
    tell(member_of(delegate->attendee)->guest,
         &(struct message){.type = MESSAGE_SNAPSHOT_WANTED, .serial = save->attempt});
  }
}

static void note_finished(struct member *member, bool successfully) {
  struct federation *federation = member->federation;
  struct save *save = federation->save;
  member->stage = PLENUM_STAGE_WAITING;
  if (!successfully && !save->failure)
    save->failure = format_text("federate \"%s\" could not save its state", member->name);
  if (--save->awaited)
    return;
  if (save->failure)
    end_save(federation, PLENUM_REASON_FEDERATE_REPORTED_FAILURE, save->failure);
  else
    collect_snapshots(federation);
}

void end_attempt_because_of(const struct member *member, plenum_reason reason, const char *deed) {
  char *explanation = format_text("federate \"%s\" %s", member->name, deed);
  if (is_saving(member->federation))
    end_save(member->federation, reason, explanation);
  else
    fail_restore(member->federation, reason, explanation);
  free(explanation);
}

/* A word on a save that has ended is let pass, since its sender has yet to hear of the end. */
plenum_status on_save_progress(const struct request *request) {
  struct member *member = request->member;
  uint32_t progress = request->message->code;
  if (progress == PROGRESS_ABORT) {
    if (!is_saving(request->federation))
      return failure(PLENUM_SAVE_NOT_IN_PROGRESS, "federation \"%s\" is not saving",
                     request->federation->name);
    end_attempt_because_of(member, PLENUM_REASON_ABORTED, "aborted it");
    return PLENUM_OK;
  }
  if (!is_saving(request->federation) ||
      request->federation->save->attempt != request->message->serial)
    return PLENUM_OK;
  if (member->stage !=
      (progress == PROGRESS_BEGUN ? PLENUM_STAGE_INSTRUCTED : PLENUM_STAGE_WORKING))
    return malformed(request);
  if (progress == PROGRESS_BEGUN)
    member->stage = PLENUM_STAGE_WORKING;
  else
    note_finished(member, progress == PROGRESS_COMPLETE);
  return PLENUM_OK;
}

static plenum_status store(const struct federation *federation) {
  const struct storage *storage = &federation->focus->storage;
  if (!storage->write)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "this server has nowhere to keep saves");
  struct buffer bytes = {0};
  write_federation(federation, &bytes);
  plenum_status status = storage->write(storage->context, federation->name, federation->save->label,
                                        buffer_bytes(&bytes));
  buffer_free(&bytes);
  return status;
}

static void complete_save(struct federation *federation) {
  if (store(federation) != PLENUM_OK) {
    end_save(federation, PLENUM_REASON_RTI_UNABLE, plenum_last_error());
    return;
  }
  log_info("federation \"%s\" saved \"%s\"", federation->name, federation->save->label);
  free(federation->last_save_label);
  federation->last_save_label = copy_text(federation->save->label);
  federation->last_save_time = federation->save->time;
  end_save(federation, 0, NULL);
}

/* A federate answers as soon as it is asked, so a snapshot may come after its resignation. */
plenum_status on_snapshot(const struct request *request) {
  struct member *member = request->member;
  struct save *save = member ? request->federation->save : NULL;
  const struct message *part = request->message;
  if (!save || !save->is_collecting || save->attempt != part->serial || !member->awaits_snapshot)
    return PLENUM_OK;
  if (member->snapshot.size + part->data.size > PAYLOAD_LIMIT) {
    end_attempt_because_of(member, PLENUM_REASON_RTI_UNABLE,
                           "has over 1 GiB of objects and undelivered callbacks");
    return PLENUM_OK;
  }
  buffer_append(&member->snapshot, part->data.data, part->data.size);
  member->awaits_snapshot = !(part->code & LAST_PART);
  if (!member->awaits_snapshot && --save->awaited == 0)
    complete_save(request->federation);
  return PLENUM_OK;
}

plenum_bytes pack_progress(const struct federation *federation, bool is_under_way,
                           const struct id_map *restored_as) {
  struct buffer *packed = &federation->focus->packed;
  packed->size = 0;
  ARRAY_EACH (delegate, &federation->root.delegates) {
    buffer_put_varint(packed, delegate->id);
    buffer_put_varint(packed,
                      is_under_way ? member_of(delegate->attendee)->stage : PLENUM_STAGE_IDLE);
    buffer_put_varint(packed, restored_as ? id_map_get_number(restored_as, delegate->id) : 0);
  }
  return buffer_bytes(packed);
}

plenum_status on_query_save(const struct request *request) {
  tell(request->guest,
       &(struct message){
           .type = MESSAGE_SAVE_STATUS,
           .data = pack_progress(request->federation, is_saving(request->federation), NULL)});
  return PLENUM_OK;
}

/* The end of a restore can let a timed save start, which would wait for this member for ever. */
void fail_save_or_restore(struct member *member) {
  while (is_saving(member->federation) || member->federation->restore)
    end_attempt_because_of(member, PLENUM_REASON_FEDERATE_RESIGNED, "left");
}
