/* Time management. A time is a plain number, and a retraction is FEDERATE:SERIAL. */
#include "command/table.h"

/* Up to here a double holds every whole number, so none was rounded on its way in. */
#define LARGEST_EXACT_REAL 0x1p53

plenum_status resolve_time(struct command_call *call, json_t *value, void *member) {
  if (!json_is_number(value))
    return expected("a number");
  plenum_time_type type = PLENUM_NO_TIME;
  TRY(plenum_get_time_type(call->rti, &type));
  plenum_time *time = member;
  double real = json_number_value(value);
  if (type == PLENUM_FLOAT64_TIME)
    *time = plenum_float_time(real);
  else if (json_is_integer(value))
    *time = plenum_integer_time(json_integer_value(value));
  else if (real > -LARGEST_EXACT_REAL && real < LARGEST_EXACT_REAL && real == (double)(int64_t)real)
    *time = plenum_integer_time((int64_t)real);
  else
    return expected("a whole number, as the federation has HLAinteger64Time");
  return PLENUM_OK;
}

json_t *describe_time(plenum_time time) {
  if (time.type == PLENUM_NO_TIME)
    return json_null();
  return time.type == PLENUM_FLOAT64_TIME ? json_real(time.real) : json_integer(time.integer);
}

plenum_status resolve_retraction(struct command_call *call, json_t *value, void *member) {
  uint64_t federate = 0, serial = 0;
  if (!parse_number_pair(json_string_value(value), ":", &federate, &serial) ||
      federate > UINT32_MAX)
    return expected("what a timestamped message gave, such as 1:7");
  *(plenum_retraction *)member = (plenum_retraction){(plenum_federate)federate, serial};
  return PLENUM_OK;
}

json_t *describe_retraction(plenum_retraction retraction) {
  return retraction.serial
             ? json_sprintf("%u:%ju", retraction.federate, (uintmax_t)retraction.serial)
             : json_null();
}

plenum_status answer_retraction(struct command_call *call) {
  return call->retraction.serial ? answer(call, describe_retraction(call->retraction)) : PLENUM_OK;
}

static plenum_status answer_time(struct command_call *call, plenum_time time) {
  return answer(call, describe_time(time));
}

static plenum_status answer_time_type(struct command_call *call, plenum_time_type type) {
  return answer_text(call, type == PLENUM_FLOAT64_TIME ? "HLAfloat64Time" : "HLAinteger64Time");
}

LOOK_UP(get_time_type, plenum_time_type, answer_time_type)
LOOK_UP(query_time, plenum_time, answer_time)
LOOK_UP(query_galt, plenum_time, answer_time)
LOOK_UP(query_lits, plenum_time, answer_time)
LOOK_UP(query_lookahead, plenum_time, answer_time)
PASS_ON(enable_regulation, call->time)
PASS_ON(disable_regulation)
PASS_ON(enable_constraint)
PASS_ON(disable_constraint)
PASS_ON(advance_time, call->time)
PASS_ON(advance_time_available, call->time)
PASS_ON(next_message, call->time)
PASS_ON(next_message_available, call->time)
PASS_ON(flush_queue, call->time)
PASS_ON(enable_asynchronous_delivery)
PASS_ON(disable_asynchronous_delivery)
PASS_ON(modify_lookahead, call->time)
PASS_ON(retract, call->retraction)
PASS_ON(change_attribute_order, call->object, ITEMS(call->attributes), call->order)
PASS_ON(change_interaction_order, call->interaction_class, call->order)

static plenum_status run_update_at(struct command_call *call) {
  TRY(plenum_update_at(call->rti, call->object, ITEMS(call->values), call->tag, call->time,
                       &call->retraction));
  return answer_retraction(call);
}

static plenum_status run_send_at(struct command_call *call) {
  TRY(plenum_send_at(call->rti, call->interaction_class, ITEMS(call->values), call->tag, call->time,
                     &call->retraction));
  return answer_retraction(call);
}

static plenum_status run_delete_at(struct command_call *call) {
  TRY(plenum_delete_at(call->rti, call->object, call->tag, call->time, &call->retraction));
  return answer_retraction(call);
}

static const struct command commands[] = {
    COMMAND(get_time_type, "", "Gives the federation's type of time"),
    COMMAND(enable_regulation, "lookahead",
            "Asks to hold others' time back; `regulation_enabled` says yes"),
    COMMAND(disable_regulation, "", "Stops holding others' time back"),
    COMMAND(enable_constraint, "",
            "Asks for messages in timestamp order; `constraint_enabled` says yes"),
    COMMAND(disable_constraint, "", "Takes messages as they come"),
    COMMAND(advance_time, "time", "Asks for `time_granted` at this time", "advance"),
    COMMAND(advance_time_available, "time", "Advances, and leaves the time open for more messages"),
    COMMAND(next_message, "time", "Advances to the next message, or to this time if that is first"),
    COMMAND(next_message_available, "time",
            "Advances to the next message, and leaves its time open for more"),
    COMMAND(flush_queue, "time", "Takes every waiting message now, and advances as far as is safe"),
    COMMAND(enable_asynchronous_delivery, "", "Takes receive-order messages between advances too"),
    COMMAND(disable_asynchronous_delivery, "", "Takes receive-order messages only while advancing"),
    COMMAND(query_time, "", "Gives this federate's logical time"),
    COMMAND(query_galt, "", "Gives the earliest timestamp that another can still send, or null"),
    COMMAND(query_lits, "", "Gives the earliest timestamp that can still arrive, or null"),
    COMMAND(query_lookahead, "", "Gives this federate's lookahead"),
    COMMAND(modify_lookahead, "lookahead", "Changes this federate's lookahead"),
    COMMAND(update_at, "object time values [tag]",
            "Updates with a timestamp, and gives a retraction if it goes in timestamp order"),
    COMMAND(send_at, "interaction time [values] [tag]",
            "Sends with a timestamp, and gives a retraction if it goes in timestamp order"),
    COMMAND(delete_at, "object time [tag]",
            "Deletes with a timestamp, and gives a retraction if it goes in timestamp order"),
    COMMAND(retract, "retraction", "Takes back a message that was sent in timestamp order"),
    COMMAND(change_attribute_order, "object order attributes",
            "Sends attributes in Receive or TimeStamp order, whatever the FOM says"),
    COMMAND(change_interaction_order, "interaction order",
            "Sends interactions in Receive or TimeStamp order, whatever the FOM says"),
};

COMMAND_GROUP(time, "Time");
