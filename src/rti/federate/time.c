/* Time management. The focus decides on grants; this half keeps the federate to its promise. */
#include "rti/federate/management.h"

static plenum_status call_with_time(struct federate *federate, enum message_type type,
                                    time_value value) {
  return uplink_call(federate->uplink,
                     &(struct message){.type = type, .time = time_to_field(value)}, NULL);
}

static plenum_status call_plainly(struct federate *federate, enum message_type type) {
  return uplink_call(federate->uplink, &(struct message){.type = type}, NULL);
}

plenum_status federate_get_time_type(struct federate *federate, plenum_time_type *type) {
  *type = federate->joined.clock.type;
  return PLENUM_OK;
}

plenum_status federate_enable_regulation(struct federate *federate, plenum_time lookahead) {
  struct logical_clock *clock = &federate->joined.clock;
  time_value value = 0;
  TRY(check_may_regulate(clock));
  TRY(time_from_api(clock->type, lookahead, PLENUM_INVALID_LOOKAHEAD, &value));
  TRY(call_with_time(federate, MESSAGE_ENABLE_REGULATION, value));
  clock->lookahead = value;
  clock->awaits_regulation = true;
  return PLENUM_OK;
}

plenum_status federate_disable_regulation(struct federate *federate) {
  TRY(check_regulating(&federate->joined.clock));
  TRY(call_plainly(federate, MESSAGE_DISABLE_REGULATION));
  federate->joined.clock.is_regulating = false;
  return PLENUM_OK;
}

plenum_status federate_enable_constraint(struct federate *federate) {
  TRY(check_may_be_constrained(&federate->joined.clock));
  TRY(call_plainly(federate, MESSAGE_ENABLE_CONSTRAINT));
  federate->joined.clock.awaits_constraint = true;
  return PLENUM_OK;
}

plenum_status federate_disable_constraint(struct federate *federate) {
  TRY(check_constrained(&federate->joined.clock));
  TRY(call_plainly(federate, MESSAGE_DISABLE_CONSTRAINT));
  federate->joined.clock.is_constrained = false;
  return PLENUM_OK;
}

plenum_status federate_advance(struct federate *federate, enum advance advance, plenum_time time) {
  struct logical_clock *clock = &federate->joined.clock;
  time_value value = 0;
  TRY(time_from_api(clock->type, time, PLENUM_INVALID_LOGICAL_TIME, &value));
  TRY(check_may_advance(clock, value));
  clock->advance = advance;
  clock->requested = value;
  message_write(
      federate->uplink->outbox,
      &(struct message){.type = MESSAGE_ADVANCE, .code = advance, .time = time_to_field(value)});
  return PLENUM_OK;
}

bool make_time_event(struct federate *federate, const struct message *message,
                     plenum_event *event) {
  struct logical_clock *clock = &federate->joined.clock;
  time_value time = 0;
  if (time_from_field(clock->type, message->time, &time) != PLENUM_OK)
    return false;
  if (event->kind == PLENUM_EVENT_TIME_GRANTED) {
    clock_grant(clock, time);
  } else if (event->kind == PLENUM_EVENT_REGULATION_ENABLED) {
    clock->awaits_regulation = false;
    clock->is_regulating = true;
    clock->promised = message->count;
  } else {
    clock->awaits_constraint = false;
    clock->is_constrained = true;
  }
  clock->now = time;
  return true;
}

plenum_status federate_set_asynchronous_delivery(struct federate *federate, bool on) {
  if (federate->joined.delivers_asynchronously == on)
    return failure(on ? PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_ENABLED
                      : PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_DISABLED,
                   "asynchronous delivery is %s already", on ? "enabled" : "disabled");
  federate->joined.delivers_asynchronously = on;
  provide_own_values(federate, ATTRIBUTE_BIT(FEDERATE_asynchronousDelivery), 0);
  return PLENUM_OK;
}

plenum_status federate_query_time(struct federate *federate, plenum_time *time) {
  *time = time_to_api(federate->joined.clock.type, federate->joined.clock.now);
  return PLENUM_OK;
}

plenum_time time_or_none(const struct membership *joined, uint64_t field) {
  time_value value = 0;
  if (!field || time_from_field(joined->clock.type, field, &value) != PLENUM_OK)
    return (plenum_time){.type = PLENUM_NO_TIME};
  return time_to_api(joined->clock.type, value);
}

plenum_status federate_query_galt(struct federate *federate, plenum_time *time) {
  struct message reply;
  TRY(uplink_call(federate->uplink, &(struct message){.type = MESSAGE_QUERY_TIME}, &reply));
  *time = time_or_none(&federate->joined, reply.time);
  return PLENUM_OK;
}

/* Messages that the focus has let go of, and that wait here for their callbacks, count too. */
static uint64_t earliest_undelivered(const struct federate *federate, uint64_t earliest) {
  struct buffer frames = {0};
  queue_copy_waiting(&federate->deferred, &frames);
  queue_copy_waiting(&federate->inbox, &frames);
  struct reader reader = reader_of(buffer_bytes(&frames));
  plenum_bytes frame;
  for (struct message message; next_message(&reader, &message, &frame);)
    if ((is_announcement(message.type) || message.type == MESSAGE_HANDOVER_ENDED) &&
        message.serial && (!earliest || message.time < earliest))
      earliest = message.time;
  buffer_free(&frames);
  return earliest;
}

plenum_status federate_query_lits(struct federate *federate, plenum_time *time) {
  struct message reply;
  TRY(uplink_call(federate->uplink, &(struct message){.type = MESSAGE_QUERY_TIME}, &reply));
  const struct logical_clock *clock = &federate->joined.clock;
  bool may_have_some = clock->is_constrained && (clock->advance || clock->awaits_regulation);
  *time = time_or_none(&federate->joined,
                       may_have_some ? earliest_undelivered(federate, reply.count) : reply.count);
  return PLENUM_OK;
}

plenum_status federate_modify_lookahead(struct federate *federate, plenum_time lookahead) {
  struct logical_clock *clock = &federate->joined.clock;
  time_value value = 0;
  TRY(check_may_modify_lookahead(clock));
  TRY(time_from_api(clock->type, lookahead, PLENUM_INVALID_LOOKAHEAD, &value));
  TRY(call_with_time(federate, MESSAGE_MODIFY_LOOKAHEAD, value));
  clock_set_lookahead(clock, value);
  return PLENUM_OK;
}

plenum_status federate_query_lookahead(struct federate *federate, plenum_time *lookahead) {
  const struct logical_clock *clock = &federate->joined.clock;
  TRY(check_regulating(clock));
  *lookahead = time_to_api(clock->type, actual_lookahead(clock));
  return PLENUM_OK;
}

plenum_order sent_order(const struct membership *joined, const struct known_object *object,
                        plenum_attribute attribute) {
  if (!joined->clock.is_regulating)
    return PLENUM_RECEIVE_ORDER;
  plenum_order chosen =
      object->holdings[id_set_position(&known_class(joined, object)->members, attribute)].order;
  return chosen ? chosen : joined->fom->objects.members.items[attribute - 1]->delivery.order;
}

plenum_status stamp(struct membership *joined, struct message *message, plenum_time time,
                    plenum_order order, plenum_retraction *retraction) {
  time_value value = 0;
  TRY(time_from_api(joined->clock.type, time, PLENUM_INVALID_LOGICAL_TIME, &value));
  if (order == PLENUM_TIMESTAMP_ORDER && joined->clock.is_regulating) {
    TRY(check_may_send_at(&joined->clock, value));
    message->serial = ++joined->last_serial;
  }
  message->time = time_to_field(value);
  if (retraction)
    *retraction = (plenum_retraction){message->serial ? joined->handle : 0, message->serial};
  return PLENUM_OK;
}

static void revive(struct membership *joined, plenum_object handle) {
  struct known_object *object = id_map_get(&joined->objects, handle);
  if (object && object->acquaintance == DOOMED)
    object->acquaintance = KNOWN;
}

plenum_status federate_retract(struct federate *federate, plenum_retraction retraction) {
  struct membership *joined = &federate->joined;
  TRY(check_regulating(&joined->clock));
  if (retraction.federate != joined->handle || !retraction.serial ||
      retraction.serial > joined->last_serial)
    return failure(PLENUM_INVALID_MESSAGE_RETRACTION_HANDLE,
                   "this federate has sent no such message in timestamp order");
  struct message reply;
  TRY(uplink_call(federate->uplink,
                  &(struct message){.type = MESSAGE_RETRACT, .serial = retraction.serial}, &reply));
  revive(joined, reply.object);
  return PLENUM_OK;
}

bool make_retraction_requested(struct federate *federate, const struct message *message,
                               plenum_event *event) {
  revive(&federate->joined, message->object);
  event->retraction = (plenum_retraction){message->federate, message->serial};
  return true;
}

plenum_status federate_change_attribute_order(struct federate *federate,
                                              const struct selection *selection,
                                              plenum_order order) {
  struct known_object *object = NULL;
  TRY(resolve_owned(federate, selection, &object));
  TRY(check_order(order));
  ARRAY_EACH (attribute, &federate->attributes)
    holding_for(&federate->joined, object, *attribute)->order = order & 3;
  return PLENUM_OK;
}

plenum_status federate_change_interaction_order(struct federate *federate,
                                                plenum_interaction_class interaction_class,
                                                plenum_order order) {
  struct interaction_choices *choices = NULL;
  TRY(find_interaction_choices(&federate->joined, interaction_class, &choices));
  TRY(check_order(order));
  choices->order = order;
  return PLENUM_OK;
}
