#include "server/stand_in.h"

#include "rti/federate/state.h"

static plenum_status note_fault(struct stand_in *stand_in, plenum_status status) {
  if (status != PLENUM_OK && !stand_in->fault)
    stand_in->fault = copy_text(plenum_last_error());
  return stand_in->fault ? failure(PLENUM_NOT_CONNECTED, "%s", stand_in->fault) : PLENUM_OK;
}

static plenum_status take_from_focus(struct stand_in *stand_in, plenum_bytes frame) {
  struct message welcome;
  if (frame_type(frame) != MESSAGE_WELCOME)
    return federate_receive(stand_in->federate, frame);
  return message_read(frame, &welcome) && unpack_welcome(welcome.data, &stand_in->uplink.welcome)
             ? PLENUM_OK
             : unexpected_message(MESSAGE_WELCOME);
}

/* Carries frames both ways until neither side has any. */
static plenum_status exchange(struct stand_in *stand_in) {
  struct queue *up = &stand_in->to_focus, *down = stand_in->from_focus;
  while (!stand_in->fault && (queue_waiting(up) || queue_waiting(down))) {
    struct queue *queue = queue_waiting(down) ? down : up;
    plenum_bytes frame = frame_take(queue);
    note_fault(stand_in, queue == down ? take_from_focus(stand_in, frame)
                                       : focus_receive(stand_in->guest, frame));
    queue_release(queue, queue->consumed);
  }
  return note_fault(stand_in, PLENUM_OK);
}

/* Only a declaration's reply can be late, while the focus goes through the objects. */
static plenum_status await_frames(struct uplink *uplink) {
  struct stand_in *stand_in = CONTAINER_OF(uplink, struct stand_in, uplink);
  bool has_work = queue_waiting(&stand_in->to_focus) || focus_work(stand_in->focus) ||
                  queue_waiting(stand_in->from_focus);
  if (!has_work)
    return note_fault(stand_in, failure(PLENUM_NOT_CONNECTED, "the focus did not answer it"));
  return exchange(stand_in);
}

plenum_status stand_in_open(struct stand_in *stand_in) {
  stand_in->uplink = (struct uplink){.outbox = &stand_in->to_focus, .wait = await_frames};
  stand_in->federate = federate_new();
  stand_in->federate->uplink = &stand_in->uplink; /* it has joined without a JOIN */
  TRY(exchange(stand_in));
  return stand_in_check_may_call(stand_in);
}

void stand_in_close(struct stand_in *stand_in) {
  federate_free(stand_in->federate);
  uplink_free(&stand_in->uplink);
  queue_free(&stand_in->to_focus);
  free(stand_in->fault);
}

plenum_status stand_in_check_may_call(const struct stand_in *stand_in) {
  if (stand_in->fault || !federate_is_joined(stand_in->federate))
    return failure(PLENUM_NOT_CONNECTED, "%s", stand_in->fault ?: "it has been resigned");
  TRY(federate_check_not_saving(stand_in->federate));
  return federate_check_not_restoring(stand_in->federate);
}

/* A failure here means that the attempt has ended meanwhile, and an event will say so. */
static void play_part(struct federate *federate, const plenum_event *event) {
  if (event->kind == PLENUM_EVENT_SYNC_POINT_ANNOUNCED)
    federate_achieve_sync_point(federate, event->label, true);
  else if (event->kind == PLENUM_EVENT_SAVE_INITIATED && federate_begin_save(federate) == PLENUM_OK)
    federate_finish_save(federate, true);
  else if (event->kind == PLENUM_EVENT_RESTORE_INITIATED)
    federate_finish_restore(federate, true);
}

bool stand_in_next_event(struct stand_in *stand_in, plenum_event *event) {
  struct federate *federate = stand_in->federate;
  while (exchange(stand_in) == PLENUM_OK && federate_is_joined(federate)) {
    if (federate_next_event(federate, event)) {
      play_part(federate, event);
      return true;
    }
    if (!federate_has_chores(federate))
      break;
    federate_do_chores(federate);
  }
  return false;
}
