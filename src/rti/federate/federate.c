#include "rti/federate/management.h"

static arrival_handler *const arrival_handlers[MESSAGE_TYPE_LIMIT] = {
    [MESSAGE_JOINED] = on_joined,
    [MESSAGE_MODEL] = on_model,
    [MESSAGE_LEASE] = on_lease,
    [MESSAGE_SWITCHES] = on_switches,
    [MESSAGE_CHORE] = on_chore,
    [MESSAGE_SNAPSHOT_WANTED] = on_snapshot_wanted,
    [MESSAGE_NAMES_RESERVED] = on_names_reserved,
};

enum event_origin {
  ORDINARY,
  OF_SAVING, /* goes ahead during a save or a restore */
  LOCAL      /* that too; it is queued by this side, and good without a membership */
};

static const struct event_source {
  event_maker *make;
  plenum_event_kind kind; /* the maker may choose another */
  enum event_origin origin;
} event_sources[MESSAGE_TYPE_LIMIT] = {
    [MESSAGE_GOODBYE] = {make_connection_lost, PLENUM_EVENT_CONNECTION_LOST, LOCAL},
    [MESSAGE_FEDERATIONS] = {make_federations_listed, PLENUM_EVENT_FEDERATIONS_LISTED, LOCAL},
    [MESSAGE_SYNC_REGISTERED] = {make_sync_event, PLENUM_EVENT_SYNC_POINT_REGISTERED, ORDINARY},
    [MESSAGE_SYNC_REFUSED] = {make_sync_event, PLENUM_EVENT_SYNC_POINT_REFUSED, ORDINARY},
    [MESSAGE_SYNC_ANNOUNCED] = {make_sync_event, PLENUM_EVENT_SYNC_POINT_ANNOUNCED, ORDINARY},
    [MESSAGE_SYNCHRONIZED] = {make_sync_event, PLENUM_EVENT_SYNCHRONIZED, ORDINARY},
    [MESSAGE_NAMES_RESERVED] = {make_names_answer, PLENUM_EVENT_NAMES_RESERVED, ORDINARY},
    [MESSAGE_NAMES_REFUSED] = {make_names_answer, PLENUM_EVENT_NAMES_REFUSED, ORDINARY},
    [MESSAGE_REGISTER] = {make_discover, PLENUM_EVENT_DISCOVER, ORDINARY},
    [MESSAGE_UPDATE] = {make_reflect, PLENUM_EVENT_REFLECT, ORDINARY},
    [MESSAGE_INTERACTION] = {make_receive, PLENUM_EVENT_RECEIVE, ORDINARY},
    [MESSAGE_DELETE] = {make_remove, PLENUM_EVENT_REMOVE, ORDINARY},
    [MESSAGE_PROVIDE_UPDATE] = {make_attribute_notice, PLENUM_EVENT_PROVIDE_UPDATE, ORDINARY},
    [MESSAGE_FLOOR_GRANTED] = {make_attribute_notice, PLENUM_EVENT_OWNERSHIP_ACQUIRED, ORDINARY},
    [MESSAGE_FLOOR_REFUSED] = {make_attribute_notice, PLENUM_EVENT_OWNERSHIP_UNAVAILABLE, ORDINARY},
    [MESSAGE_FLOOR_CANCELLED] = {make_attribute_notice, PLENUM_EVENT_ACQUISITION_CANCELLED,
                                 ORDINARY},
    [MESSAGE_FLOOR_WANTED] = {make_attribute_notice, PLENUM_EVENT_RELEASE_REQUESTED, ORDINARY},
    [MESSAGE_FLOOR_OFFER_TAKEN] = {make_attribute_notice, PLENUM_EVENT_OFFER_TAKEN, ORDINARY},
    [MESSAGE_FLOOR_ON_OFFER] = {make_attribute_notice, PLENUM_EVENT_OWNERSHIP_OFFERED, ORDINARY},
    [MESSAGE_FLOOR_HOLDER] = {make_attribute_notice, PLENUM_EVENT_OWNED_BY_FEDERATE, ORDINARY},
    [MESSAGE_CLASS_ADVICE] = {make_class_advice, PLENUM_EVENT_OBJECTS_WANTED, ORDINARY},
    [MESSAGE_INTERACTION_ADVICE] = {make_class_advice, PLENUM_EVENT_INTERACTIONS_WANTED, ORDINARY},
    [MESSAGE_SCOPE_ADVICE] = {make_attribute_notice, PLENUM_EVENT_IN_SCOPE, ORDINARY},
    [MESSAGE_UPDATE_ADVICE] = {make_attribute_notice, PLENUM_EVENT_UPDATES_WANTED, ORDINARY},
    [MESSAGE_TRANSPORT_CHANGED] = {make_transport_event, PLENUM_EVENT_ATTRIBUTE_TRANSPORT_CHANGED,
                                   ORDINARY},
    [MESSAGE_TRANSPORT_REPORT] = {make_transport_event, PLENUM_EVENT_ATTRIBUTE_TRANSPORT, ORDINARY},
    [MESSAGE_REGULATION_ENABLED] = {make_time_event, PLENUM_EVENT_REGULATION_ENABLED, ORDINARY},
    [MESSAGE_CONSTRAINT_ENABLED] = {make_time_event, PLENUM_EVENT_CONSTRAINT_ENABLED, ORDINARY},
    [MESSAGE_TIME_GRANTED] = {make_time_event, PLENUM_EVENT_TIME_GRANTED, ORDINARY},
    [MESSAGE_RETRACTED] = {make_retraction_requested, PLENUM_EVENT_RETRACTION_REQUESTED, ORDINARY},
    [MESSAGE_HANDOVER_OFFERED] = {make_handover_event, PLENUM_EVENT_HANDOVER_OFFERED, ORDINARY},
    [MESSAGE_HANDOVER_REQUESTED] = {make_handover_event, PLENUM_EVENT_HANDOVER_REQUESTED, ORDINARY},
    [MESSAGE_HANDOVER_ENDED] = {make_handover_event, PLENUM_EVENT_HANDOVER_ENDED, ORDINARY},
    [MESSAGE_LOT_OBJECT] = {make_lot_discovery, PLENUM_EVENT_DISCOVER, ORDINARY},
    [MESSAGE_LOT_VALUES] = {make_lot_reflection, PLENUM_EVENT_REFLECT, ORDINARY},
    [MESSAGE_SAVE_INITIATED] = {make_save_initiated, PLENUM_EVENT_SAVE_INITIATED, OF_SAVING},
    [MESSAGE_SAVE_ENDED] = {make_save_ended, PLENUM_EVENT_SAVED, OF_SAVING},
    [MESSAGE_SAVE_STATUS] = {make_progress_event, PLENUM_EVENT_SAVE_STATUS, OF_SAVING},
    [MESSAGE_RESTORE_ANSWER] = {make_restore_event, PLENUM_EVENT_RESTORE_ACCEPTED, OF_SAVING},
    [MESSAGE_RESTORE_BEGUN] = {make_restore_event, PLENUM_EVENT_RESTORE_BEGUN, OF_SAVING},
    [MESSAGE_RESTORE_INITIATED] = {make_restore_event, PLENUM_EVENT_RESTORE_INITIATED, OF_SAVING},
    [MESSAGE_SNAPSHOT] = {take_snapshot_part, PLENUM_NO_EVENT, OF_SAVING},
    [MESSAGE_RESTORE_ENDED] = {make_restore_ended, PLENUM_EVENT_RESTORED, OF_SAVING},
    [MESSAGE_RESTORE_STATUS] = {make_progress_event, PLENUM_EVENT_RESTORE_STATUS, OF_SAVING},
};

static const uint32_t event_members[] = {
#define EVENT_MEMBERS(kind, member, clause, members) [PLENUM_EVENT_##kind] = (members),
    PLENUM_EVENTS(EVENT_MEMBERS)};

struct federate *federate_new(void) {
  return NEW(struct federate);
}

void federate_free(struct federate *federate) {
  forget_membership(federate);
  queue_free(&federate->held);
  queue_free(&federate->deferred);
  queue_free(&federate->inbox);
  buffer_free(&federate->room.update_rate);
  array_free(&federate->room.progress);
  array_free(&federate->room.lots);
  array_free(&federate->room.lot_attributes);
  array_free(&federate->room.regions);
  ARRAY_EACH (ranges, &federate->room.region_ranges)
    array_free(ranges);
  array_free(&federate->room.region_ranges);
  array_free(&federate->bindings);
  array_free(&federate->values);
  array_free(&federate->room.values);
  array_free(&federate->room.handles);
  array_free(&federate->room.names);
  array_free(&federate->room.federations);
  buffer_free(&federate->room.name);
  array_free(&federate->attributes);
  array_free(&federate->affected);
  buffer_free(&federate->packed);
  free(federate);
}

bool federate_is_joined(const struct federate *federate) {
  return federate->uplink && federate->joined.handle;
}

const struct fom *federate_fom(const struct federate *federate) {
  return federate->joined.fom;
}

plenum_status federate_receive(struct federate *federate, plenum_bytes frame) {
  /* Taking an event can end the membership, and the line is hung up only afterwards. */
  if (!federate->uplink)
    return PLENUM_OK;
  enum message_type type = frame_type(frame);
  arrival_handler *handle = arrival_handlers[type];
  bool makes_event = event_sources[type].make && event_sources[type].origin != LOCAL;
  if (!handle && !makes_event)
    return uplink_receive(federate->uplink, frame);
  struct message message;
  if (handle && !(message_read(frame, &message) && handle(federate, &message)))
    return unexpected_message(type);
  if (makes_event && !federate->joined.is_leaving)
    queue_append(&federate->inbox, frame);
  return PLENUM_OK;
}

uint64_t federate_backlog(const struct federate *federate) {
  return queue_waiting(&federate->held) + queue_waiting(&federate->deferred) +
         queue_waiting(&federate->inbox);
}

bool waits_out_saves(enum message_type type) {
  return event_sources[type].make && event_sources[type].origin == ORDINARY;
}

static bool is_paused(const struct membership *joined) {
  return joined->save_stage || joined->restore_stage;
}

/* These go ahead during a save or a restore, which a manager may be there to watch. */
static bool is_of_management(const struct message *message) {
  return (message->type == MESSAGE_UPDATE || message->type == MESSAGE_INTERACTION) &&
         !message->federate;
}

static bool takes_receive_order(const struct membership *joined) {
  return !joined->clock.is_constrained || joined->delivers_asynchronously || joined->clock.advance;
}

static struct queue *queue_in_turn(struct federate *federate) {
  if (!is_paused(&federate->joined)) {
    if (queue_waiting(&federate->held) && takes_receive_order(&federate->joined))
      return &federate->held;
    if (queue_waiting(&federate->deferred))
      return &federate->deferred;
  }
  return &federate->inbox;
}

bool federate_has_events(struct federate *federate) {
  return queue_waiting(queue_in_turn(federate));
}

static void describe_timing(const struct membership *joined, const struct message *message,
                            plenum_event *event) {
  if (message->time) {
    event->time = time_or_none(joined, message->time);
    event->has |= event->time.type ? PLENUM_HAS_TIME : 0;
  }
  if (!(event->has & PLENUM_HAS_ORDER))
    return;
  event->sent_order = message->serial ? PLENUM_TIMESTAMP_ORDER : PLENUM_RECEIVE_ORDER;
  event->received_order = joined->clock.is_constrained ? event->sent_order : PLENUM_RECEIVE_ORDER;
  if (message->serial) {
    event->retraction = (plenum_retraction){message->federate, message->serial};
    event->has |= PLENUM_HAS_RETRACTION;
  }
}

static bool make_event(struct federate *federate, plenum_bytes frame, plenum_event *event) {
  static const plenum_event blank;
  const struct event_source *source = &event_sources[frame_type(frame)];
  struct message message;
  if (!message_read(frame, &message) || !(source->origin == LOCAL || federate->joined.handle))
    return false;
  if (source->origin == ORDINARY && is_paused(&federate->joined) && !is_of_management(&message)) {
    queue_append(&federate->deferred, frame);
    return false;
  }
  if (is_announcement(message.type) && !message.serial && !takes_receive_order(&federate->joined)) {
    queue_append(&federate->held, frame);
    return false;
  }
  note_transport(federate, message.transport);
  *event = blank;
  event->kind = source->kind;
  if (!source->make(federate, &message, event))
    return false;
  event->has |= event_members[event->kind];
  describe_timing(&federate->joined, &message, event);
  if (event->has & PLENUM_HAS_TAG)
    event->tag = message.tag;
  if (event->has & PLENUM_HAS_FEDERATE)
    event->federate = message.federate;
  if (event->federate && has_switch(&federate->joined, PLENUM_CONVEY_PRODUCING_FEDERATE))
    event->has |= PLENUM_HAS_CONVEYED_FEDERATE;
  if (event->has & PLENUM_HAS_TRANSPORT)
    event->transport = message.transport ? message.transport : PLENUM_RELIABLE;
  return true;
}

bool federate_next_event(struct federate *federate, plenum_event *event) {
  federate->room.regions.count = 0;
  for (;;) {
    struct queue *queues[] = {&federate->held, &federate->deferred, &federate->inbox};
    for (size_t i = 0; i < COUNT_OF(queues); i++)
      if (queues[i]->released != queues[i]->consumed)
        queue_release(queues[i], queues[i]->consumed);
    plenum_bytes frame = frame_take(queue_in_turn(federate));
    if (!frame.size)
      return false;
    if (make_event(federate, frame, event))
      return true;
  }
}

void federate_lose_connection(struct federate *federate, const char *explanation) {
  federate->uplink = NULL;
  message_write(&federate->inbox, &(struct message){.type = MESSAGE_GOODBYE, .text = explanation});
}

void federate_reset(struct federate *federate) {
  federate->uplink = NULL;
  forget_membership(federate);
  queue_skip_waiting(&federate->inbox);
}

void federate_trim(struct federate *federate) {
  queue_trim(&federate->held);
  queue_trim(&federate->deferred);
  queue_trim(&federate->inbox);
}

const char *plenum_event_name(plenum_event_kind kind) {
  static const char *const names[] = {
#define EVENT_NAME(kind, member, clause, members) [PLENUM_EVENT_##kind] = #member,
      PLENUM_EVENTS(EVENT_NAME)};
  return (size_t)kind < COUNT_OF(names) && names[kind] ? names[kind] : "unknown";
}

const plenum_bytes *plenum_event_value(const plenum_event *event, uint32_t handle) {
  for (size_t i = 0; event && i < event->value_count; i++)
    if (event->values[i].handle == handle)
      return &event->values[i].bytes;
  return NULL;
}
