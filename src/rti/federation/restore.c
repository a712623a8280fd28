/* Restoring. The save is read whole before anyone is told, so a bad one is refused and changes
 * nothing. */
#include "base/log.h"
#include "base/text.h"
#include "rti/federation/rights.h"
#include "rti/federation/save.h"
#include "rti/federation/services.h"
#include "rti/records.h"

static void free_restore(struct restore *restore) {
  if (restore->saved)
    discard_federation(restore->saved);
  id_map_free(&restore->restored_as);
  free(restore->failure);
  free(restore);
}

static struct member *unclaimed_of_type(const struct federation *saved, const char *type,
                                        const struct id_set *claimed) {
  ARRAY_EACH (delegate, &saved->root.delegates)
    if (!id_set_has(claimed, delegate->id) && text_equal(member_of(delegate->attendee)->type, type))
      return member_of(delegate->attendee);
  return NULL;
}

/* Each federate takes the place of the one that had its name, or else of any of its type. */
static plenum_status pair_members(const struct federation *federation, struct restore *restore,
                                  struct id_set *claimed) {
  const struct federation *saved = restore->saved;
  if (saved->root.delegates.count != federation->root.delegates.count)
    return failure(PLENUM_RTI_INTERNAL_ERROR,
                   "it was saved with %zu federates, and %zu have joined",
                   saved->root.delegates.count, federation->root.delegates.count);
  for (int by_name = 1; by_name >= 0; by_name--) {
    ARRAY_EACH (delegate, &federation->root.delegates) {
      const struct member *member = member_of(delegate->attendee);
      if (id_map_get(&restore->restored_as, delegate->id))
        continue;
      const struct member *match = by_name ? name_map_get(&saved->members_by_name, member->name)
                                           : unclaimed_of_type(saved, member->type, claimed);
      if (!by_name && !match)
        return failure(PLENUM_RTI_INTERNAL_ERROR,
                       "it has no federate of type \"%s\" left for \"%s\"", member->type,
                       member->name);
      if (match && text_equal(match->type, member->type)) {
        TRY(check_may_stand_for(&member->guest->as, match));
        id_set_add(claimed, handle_of(match));
        id_map_put_number(&restore->restored_as, delegate->id, handle_of(match));
      }
    }
  }
  return PLENUM_OK;
}

static plenum_status prepare(struct federation *federation, const char *label,
                             struct restore *restore) {
  const struct storage *storage = &federation->focus->storage;
  if (!storage->read)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "this server has nowhere to keep saves");
  struct buffer bytes = {0};
  struct id_set claimed = {0};
  plenum_status status = storage->read(storage->context, federation->name, label, &bytes);
  if (status == PLENUM_OK)
    status = read_federation(federation, buffer_bytes(&bytes), &restore->saved);
  if (status == PLENUM_OK)
    status = pair_members(federation, restore, &claimed);
  buffer_free(&bytes);
  array_free(&claimed);
  return status;
}

static struct member *counterpart(const struct restore *restore, const struct member *member) {
  return find_member(restore->saved, id_map_get_number(&restore->restored_as, handle_of(member)));
}

static void begin(struct federation *federation, struct restore *restore, const char *label) {
  federation->restore = restore;
  restore->attempt = ++federation->last_attempt;
  restore->awaited = federation->root.delegates.count;
  ARRAY_EACH (delegate, &federation->root.delegates) {
    struct member *member = member_of(delegate->attendee);
    const struct member *saved = counterpart(restore, member);
    member->stage = PLENUM_STAGE_WORKING;
    tell(member->guest, &(struct message){.type = MESSAGE_RESTORE_BEGUN});
    tell(member->guest, &(struct message){.type = MESSAGE_RESTORE_INITIATED,
                                          .name = label,
                                          .text = saved->name,
                                          .federate = handle_of(saved),
                                          .serial = restore->attempt});
  }
}

plenum_status on_request_restore(const struct request *request) {
  struct federation *federation = request->federation;
  struct message answer = {.type = MESSAGE_RESTORE_ANSWER, .name = request->message->name};
  if (!answer.name)
    return malformed(request);
  TRY(check_no_save_or_restore(federation));
  struct restore *restore = NEW(struct restore);
  if (prepare(federation, answer.name, restore) != PLENUM_OK) {
    log_warning("federation \"%s\" cannot restore \"%s\": %s", federation->name, answer.name,
                plenum_last_error());
    answer.code = PLENUM_REASON_RTI_UNABLE;
    answer.text = plenum_last_error();
  }
  tell(request->guest, &answer);
  if (answer.code)
    free_restore(restore);
  else
    begin(federation, restore, answer.name);
  return PLENUM_OK;
}

void fail_restore(struct federation *federation, plenum_reason reason, const char *explanation) {
  log_warning("federation \"%s\" was not restored: %s", federation->name, explanation);
  ARRAY_EACH (delegate, &federation->root.delegates) {
    struct member *member = member_of(delegate->attendee);
    member->stage = PLENUM_STAGE_IDLE;
    tell(member->guest,
         &(struct message){.type = MESSAGE_RESTORE_ENDED, .code = reason, .text = explanation});
  }
  free_restore(federation->restore);
  federation->restore = NULL;
  grant_what_is_due(federation);
}

static void hand_over_guest(struct member *member, struct member *saved) {
  struct guest *guest = member->guest;
  member->guest = NULL;
  guest->member = saved;
  saved->guest = guest;

  struct reader snapshot = reader_of(buffer_bytes(&saved->snapshot));
  for (struct message part; next_snapshot_part(&snapshot, 0, &part);)
    tell(guest, &part);
  buffer_free(&saved->snapshot);
  struct lease lease = renew_lease(saved);
  tell(guest, &(struct message){.type = MESSAGE_RESTORE_ENDED,
                                .federate = handle_of(saved),
                                .object = lease.next,
                                .count = lease.end - lease.next});
  tell_switches(saved);
}

/* No handle that has been used since the save is used again. */
static void complete_restore(struct federation *federation) {
  struct restore *restore = federation->restore;
  struct federation *saved = restore->saved;
  saved->last_attempt = federation->last_attempt;
  if (saved->last_federate < federation->last_federate)
    saved->last_federate = federation->last_federate;
  if (saved->last_leased < federation->last_leased)
    saved->last_leased = federation->last_leased;
  if (saved->last_handover < federation->last_handover)
    saved->last_handover = federation->last_handover;
  ARRAY_EACH (delegate, &federation->root.delegates)
    hand_over_guest(member_of(delegate->attendee),
                    counterpart(restore, member_of(delegate->attendee)));
  name_map_put(&federation->focus->federations, saved->name, saved);
  note_roster_change(saved);
  log_info("federation \"%s\" restored \"%s\"", saved->name, saved->last_save_label);

  restore->saved = NULL;
  free_restore(restore);
  federation->restore = NULL;
  discard_federation(federation);
  grant_what_is_due(saved);
}

plenum_status on_restore_progress(const struct request *request) {
  struct federation *federation = request->federation;
  struct restore *restore = federation->restore;
  struct member *member = request->member;
  uint32_t progress = request->message->code;
  if (progress == PROGRESS_ABORT) {
    if (!restore)
      return failure(PLENUM_RESTORE_NOT_IN_PROGRESS, "federation \"%s\" is not being restored",
                     federation->name);
    end_attempt_because_of(member, PLENUM_REASON_ABORTED, "aborted it");
    return PLENUM_OK;
  }
  if (!restore || restore->attempt != request->message->serial)
    return PLENUM_OK;
  if (member->stage != PLENUM_STAGE_WORKING)
    return malformed(request);
  member->stage = PLENUM_STAGE_WAITING;
  if (progress != PROGRESS_COMPLETE && !restore->failure)
    restore->failure = format_text("federate \"%s\" could not restore its state", member->name);
  if (--restore->awaited)
    return PLENUM_OK;
  if (restore->failure)
    fail_restore(federation, PLENUM_REASON_FEDERATE_REPORTED_FAILURE, restore->failure);
  else
    complete_restore(federation);
  return PLENUM_OK;
}

plenum_status on_query_restore(const struct request *request) {
  const struct restore *restore = request->federation->restore;
  plenum_bytes progress =
      pack_progress(request->federation, restore, restore ? &restore->restored_as : NULL);
  tell(request->guest, &(struct message){.type = MESSAGE_RESTORE_STATUS, .data = progress});
  return PLENUM_OK;
}
