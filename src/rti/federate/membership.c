/* Joining and resigning. */
#include "rti/federate/management.h"
#include "rti/lots.h"

plenum_status federate_check_may_join(const struct federate *federate) {
  if (federate_is_joined(federate))
    return failure(PLENUM_FEDERATE_ALREADY_EXECUTION_MEMBER,
                   "this federate has joined a federation already");
  return PLENUM_OK;
}

void federate_take_handovers(struct federate *federate, bool offers, bool requests) {
  federate->takes =
      (offers ? TAKES_HANDOVER_OFFERS : 0U) | (requests ? TAKES_HANDOVER_REQUESTS : 0U);
}

plenum_status federate_join(struct federate *federate, struct uplink *uplink, const char *name,
                            const char *type, const plenum_module *modules, size_t count,
                            plenum_federate *self) {
  TRY(federate_check_may_join(federate));
  struct buffer packed = {0};
  plenum_status status = load_modules(uplink, modules, count, &packed);
  struct message join = {.type = MESSAGE_JOIN,
                         .name = name,
                         .text = type,
                         .code = federate->takes,
                         .data = buffer_bytes(&packed)};
  if (status == PLENUM_OK) {
    federate->uplink = uplink;
    status = uplink_call(uplink, &join, NULL);
  }
  buffer_free(&packed);
  if (status == PLENUM_OK && !federate->joined.handle)
    status = unexpected_message(MESSAGE_REPLY);
  if (status != PLENUM_OK) {
    federate->uplink = NULL;
    forget_membership(federate);
  } else if (self) {
    *self = federate->joined.handle;
  }
  return status;
}

bool on_joined(struct federate *federate, const struct message *message) {
  struct membership *joined = &federate->joined;
  if (joined->handle || !message->federate || check_resign_action(message->code) != PLENUM_OK ||
      !time_type_named(message->text))
    return false;
  joined->fom = fom_read_image(message->data);
  if (!joined->fom)
    return false;
  joined->handle = message->federate;
  joined->resign_directive = message->code;
  joined->switches = (uint32_t)message->count;
  joined->clock.type = time_type_named(message->text);
  return true;
}

bool on_model(struct federate *federate, const struct message *message) {
  struct membership *joined = &federate->joined;
  struct fom *fom = joined->handle ? fom_read_image(message->data) : NULL;
  if (!fom || !model_extends(fom, joined->fom)) {
    fom_free(fom);
    return false;
  }
  array_push(&joined->older_foms, joined->fom);
  joined->fom = fom;
  return true;
}

static plenum_status check_nothing_is_left(const struct membership *joined,
                                           plenum_resign_action action) {
  if (!resign_action_cancels(action))
    CHAIN_EACH (object, &joined->involvements, struct known_object, involvement)
      if (object->acquaintance == KNOWN)
        TRY(check_no_acquisition(joined, object, NULL));
  if (!resign_action_divests(action))
    CHAIN_EACH (object, &joined->involvements, struct known_object, involvement)
      if (object->acquaintance == KNOWN &&
          !(resign_action_deletes(action) && owns_slot(object, FOM_PRIVILEGE_SLOT)))
        TRY(check_nothing_owned(joined, object));
  return PLENUM_OK;
}

/* Its callbacks are dropped from here on, so that a full backlog does not hide the reply. */
static plenum_status leave(struct federate *federate, plenum_resign_action action) {
  federate->joined.is_leaving = true;
  queue_skip_waiting(&federate->held);
  queue_skip_waiting(&federate->deferred);
  queue_skip_waiting(&federate->inbox);
  TRY(uplink_call(federate->uplink, &(struct message){.type = MESSAGE_RESIGN, .code = action},
                  NULL));
  federate_reset(federate);
  return PLENUM_OK;
}

plenum_status federate_check_may_resign(const struct federate *federate,
                                        plenum_resign_action action) {
  TRY(check_resign_action(action));
  return check_nothing_is_left(&federate->joined, action);
}

plenum_status federate_resign(struct federate *federate, plenum_resign_action action) {
  TRY(federate_check_may_resign(federate, action));
  return leave(federate, action);
}

plenum_status federate_walk_out(struct federate *federate) {
  return leave(federate, federate->joined.resign_directive);
}

bool make_connection_lost(struct federate *federate, const struct message *message,
                          plenum_event *event) {
  forget_membership(federate);
  event->reason = PLENUM_REASON_CONNECTION_FAULT;
  event->explanation = message->text;
  return true;
}

/* The frames are consumed but not released, since a callback on another thread may be reading one.
 */
void forget_what_is_saved(struct federate *federate) {
  struct membership *joined = &federate->joined;
  remove_all_objects(joined);
  forget_reserved_names(joined);
  forget_tallies(joined);
  declarations_free(&joined->declarations);
  ID_MAP_EACH (entry, &joined->interaction_choices)
    free(entry->value);
  id_map_free(&joined->interaction_choices);
  ID_MAP_EACH (entry, &joined->regions)
    free_own_region(entry->value);
  id_map_free(&joined->regions);
  joined->lease = joined->next_lease = (struct lease){0};
  queue_skip_waiting(&federate->held);
  queue_skip_waiting(&federate->deferred);
}

void forget_membership(struct federate *federate) {
  struct membership *joined = &federate->joined;
  forget_what_is_saved(federate);
  buffer_free(&joined->snapshot);
  queue_free(&joined->chores);
  ARRAY_EACH (fom, &joined->older_foms)
    fom_free(*fom);
  array_free(&joined->older_foms);
  fom_free(joined->fom);
  *joined = (struct membership){0};
}
