#include "rti/federate/state.h"

static arrival_handler *const arrival_handlers[MESSAGE_TYPE_LIMIT] = {
    [MESSAGE_JOINED] = on_joined,
    [MESSAGE_MODEL] = on_model,
    [MESSAGE_LEASE] = on_lease,
    [MESSAGE_NAMES_RESERVED] = on_names_reserved,
};

static const struct event_source {
  event_maker *make;
  plenum_event_kind kind; /* the maker may choose another */
  bool is_local;          /* queued by this side, and good without a membership */
} event_sources[MESSAGE_TYPE_LIMIT] = {
    [MESSAGE_GOODBYE] = {make_connection_lost, PLENUM_EVENT_CONNECTION_LOST, true},
    [MESSAGE_FEDERATIONS] = {make_federations_listed, PLENUM_EVENT_FEDERATIONS_LISTED, true},
    [MESSAGE_SYNC_REGISTERED] = {make_sync_event, PLENUM_EVENT_SYNC_POINT_REGISTERED, false},
    [MESSAGE_SYNC_REFUSED] = {make_sync_event, PLENUM_EVENT_SYNC_POINT_REFUSED, false},
    [MESSAGE_SYNC_ANNOUNCED] = {make_sync_event, PLENUM_EVENT_SYNC_POINT_ANNOUNCED, false},
    [MESSAGE_SYNCHRONIZED] = {make_sync_event, PLENUM_EVENT_SYNCHRONIZED, false},
    [MESSAGE_NAMES_RESERVED] = {make_names_answer, PLENUM_EVENT_NAMES_RESERVED, false},
    [MESSAGE_NAMES_REFUSED] = {make_names_answer, PLENUM_EVENT_NAMES_REFUSED, false},
    [MESSAGE_REGISTER] = {make_discover, PLENUM_EVENT_DISCOVER, false},
    [MESSAGE_UPDATE] = {make_reflect, PLENUM_EVENT_REFLECT, false},
    [MESSAGE_INTERACTION] = {make_receive, PLENUM_EVENT_RECEIVE, false},
    [MESSAGE_DELETE] = {make_remove, PLENUM_EVENT_REMOVE, false},
    [MESSAGE_PROVIDE_UPDATE] = {make_attribute_notice, PLENUM_EVENT_PROVIDE_UPDATE, false},
    [MESSAGE_FLOOR_GRANTED] = {make_attribute_notice, PLENUM_EVENT_OWNERSHIP_ACQUIRED, false},
    [MESSAGE_FLOOR_REFUSED] = {make_attribute_notice, PLENUM_EVENT_OWNERSHIP_UNAVAILABLE, false},
    [MESSAGE_FLOOR_CANCELLED] = {make_attribute_notice, PLENUM_EVENT_ACQUISITION_CANCELLED, false},
    [MESSAGE_FLOOR_WANTED] = {make_attribute_notice, PLENUM_EVENT_RELEASE_REQUESTED, false},
    [MESSAGE_FLOOR_OFFER_TAKEN] = {make_attribute_notice, PLENUM_EVENT_OFFER_TAKEN, false},
    [MESSAGE_FLOOR_ON_OFFER] = {make_attribute_notice, PLENUM_EVENT_OWNERSHIP_OFFERED, false},
    [MESSAGE_FLOOR_HOLDER] = {make_attribute_notice, PLENUM_EVENT_OWNED_BY_FEDERATE, false},
};

static const uint32_t event_members[] = {
#define EVENT_MEMBERS(kind, member, clause, members) [PLENUM_EVENT_##kind] = (members),
    PLENUM_EVENTS(EVENT_MEMBERS)};

struct federate *federate_new(void) {
  return NEW(struct federate);
}

void federate_free(struct federate *federate) {
  forget_membership(federate);
  queue_free(&federate->inbox);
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
  enum message_type type = frame_type(frame);
  arrival_handler *handle = arrival_handlers[type];
  bool makes_event = event_sources[type].make && !event_sources[type].is_local;
  if (!handle && !makes_event)
    return uplink_receive(federate->uplink, frame);
  struct message message;
  if (handle && !(message_read(frame, &message) && handle(federate, &message)))
    return unexpected_message(type);
  if (makes_event)
    queue_append(&federate->inbox, frame);
  return PLENUM_OK;
}

uint64_t federate_backlog(const struct federate *federate) {
  return queue_waiting(&federate->inbox);
}

static bool make_event(struct federate *federate, plenum_bytes frame, plenum_event *event) {
  static const plenum_event blank;
  const struct event_source *source = &event_sources[frame_type(frame)];
  struct message message;
  if (!message_read(frame, &message) || !(source->is_local || federate->joined.handle))
    return false;
  *event = blank;
  event->kind = source->kind;
  if (!source->make(federate, &message, event))
    return false;
  event->has = event_members[event->kind];
  if (event->has & PLENUM_HAS_TAG)
    event->tag = message.tag;
  if (event->has & PLENUM_HAS_FEDERATE)
    event->federate = message.federate;
  if (event->has & PLENUM_HAS_TRANSPORT)
    event->transport = message.transport ? message.transport : PLENUM_RELIABLE;
  return true;
}

bool federate_next_event(struct federate *federate, plenum_event *event) {
  struct queue *inbox = &federate->inbox;
  for (;;) {
    queue_release(inbox, inbox->consumed);
    plenum_bytes frame = frame_take(inbox);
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

/* The frames are consumed but not released, since a callback on another thread may be reading one.
 */
void federate_reset(struct federate *federate) {
  federate->uplink = NULL;
  forget_membership(federate);
  while (queue_waiting(&federate->inbox))
    queue_consume(&federate->inbox, queue_peek(&federate->inbox).size);
}

void federate_trim(struct federate *federate) {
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
