/* A callback as JSON, made from whichever members the event says that it has. */
#include <stdio.h>

#include "command/table.h"

static json_t *name_or_number(const char *name, uint32_t handle) {
  return name ? command_json_string(name) : json_integer(handle);
}

static json_t *describe_federate(struct command_session *session, plenum_federate federate) {
  if (!federate)
    return json_null();
  char *name = id_map_get(&session->federate_names, federate);
  if (!name && plenum_federate_name(session->rti, federate, &name) == PLENUM_OK)
    id_map_put(&session->federate_names, federate, name);
  return name_or_number(name, federate);
}

/* The end of a handover can name attributes and no class. Any class that has one gives its name. */
static const char *attribute_name(plenum_rti *rti, plenum_object_class object_class,
                                  plenum_attribute attribute) {
  const char *name = NULL, *path = NULL;
  plenum_attribute_name(rti, object_class, attribute, &name);
  for (plenum_object_class each = 1;
       !object_class && !name && plenum_object_class_name(rti, each, &path) == PLENUM_OK; each++)
    plenum_attribute_name(rti, each, attribute, &name);
  return name;
}

json_t *describe_attributes(plenum_rti *rti, plenum_object_class object_class,
                            const plenum_attribute *attributes, size_t count) {
  json_t *names = json_array();
  for (size_t i = 0; i < count; i++) {
    const char *name = attribute_name(rti, object_class, attributes[i]);
    json_array_append_new(names, name_or_number(name, attributes[i]));
  }
  return names;
}

json_t *describe_values(const plenum_event *event) {
  json_t *values = json_object();
  for (size_t i = 0; i < event->value_count; i++) {
    uint32_t handle = event->values[i].handle;
    char number[16];
    snprintf(number, sizeof number, "%u", handle);
    const char *name = number, *datatype = "";
    if (event->has & PLENUM_HAS_INTERACTION) {
      plenum_parameter_name(event->rti, event->interaction_class, handle, &name);
      plenum_parameter_datatype(event->rti, handle, &datatype);
    } else {
      plenum_attribute_name(event->rti, event->object_class, handle, &name);
      plenum_attribute_datatype(event->rti, handle, &datatype);
    }
    json_object_set_new(values, name, describe_value(event->rti, datatype, event->values[i].bytes));
  }
  return values;
}

static json_t *describe_handle(plenum_status (*name_of)(plenum_rti *, uint32_t, const char **),
                               plenum_rti *rti, uint32_t handle) {
  const char *name = NULL;
  name_of(rti, handle, &name);
  return name_or_number(name, handle);
}

static json_t *describe_reason(plenum_reason reason) {
  static const char *const names[] = {
      [PLENUM_REASON_CONNECTION_FAULT] = "connection_fault",
      [PLENUM_REASON_LABEL_NOT_UNIQUE] = "label_not_unique",
      [PLENUM_REASON_MEMBER_NOT_JOINED] = "member_not_joined",
      [PLENUM_REASON_RTI_UNABLE] = "rti_unable",
      [PLENUM_REASON_FEDERATE_REPORTED_FAILURE] = "federate_reported_failure",
      [PLENUM_REASON_FEDERATE_RESIGNED] = "federate_resigned",
      [PLENUM_REASON_RTI_DETECTED_FAILURE] = "rti_detected_failure",
      [PLENUM_REASON_ABORTED] = "aborted",
  };
  return reason && reason < COUNT_OF(names) ? json_string(names[reason]) : json_integer(reason);
}

static json_t *describe_order(plenum_rti *rti, plenum_order order) {
  const char *name = NULL;
  plenum_order_name(rti, order, &name);
  return name_or_number(name, order);
}

static json_t *describe_progress(struct command_session *session, const plenum_progress *progress) {
  static const char *const stages[] = {
      [PLENUM_STAGE_IDLE] = "idle",
      [PLENUM_STAGE_INSTRUCTED] = "instructed",
      [PLENUM_STAGE_WORKING] = "working",
      [PLENUM_STAGE_WAITING] = "waiting",
  };
  return json_pack("{s:o, s:s, s:o*}", "federate", describe_federate(session, progress->federate),
                   "stage", stages[progress->stage], "restored_as",
                   progress->restored_as ? json_integer(progress->restored_as) : NULL);
}

static json_t *add_list(json_t *callback, const char *key) {
  json_object_set_new(callback, key, json_array());
  return json_object_get(callback, key);
}

static void add_lists(json_t *callback, struct command_session *session,
                      const plenum_event *event) {
  json_t *list = event->has & PLENUM_HAS_NAMES ? add_list(callback, "names") : NULL;
  for (size_t i = 0; i < event->name_count; i++)
    json_array_append_new(list, command_json_string(event->names[i]));
  list = event->has & PLENUM_HAS_FEDERATES ? add_list(callback, "federates") : NULL;
  for (size_t i = 0; i < event->federate_count; i++)
    json_array_append_new(list, describe_federate(session, event->federates[i]));
  list = event->has & PLENUM_HAS_REGIONS ? add_list(callback, "regions") : NULL;
  for (size_t i = 0; i < event->region_count; i++)
    json_array_append_new(list, describe_region(event->rti, event->regions[i]));
  list = event->has & PLENUM_HAS_PROGRESS ? add_list(callback, "progress") : NULL;
  for (size_t i = 0; i < event->progress_count; i++)
    json_array_append_new(list, describe_progress(session, &event->progress[i]));
  list = event->has & PLENUM_HAS_FEDERATIONS ? add_list(callback, "federations") : NULL;
  for (size_t i = 0; i < event->federation_count; i++)
    json_array_append_new(list, json_pack("{s:s, s:s}", "name", event->federations[i].name,
                                          "time_implementation",
                                          event->federations[i].time_implementation));
}

json_t *describe_event(struct command_session *session, const plenum_event *event) {
  plenum_rti *rti = event->rti;
  json_t *callback = json_pack("{s:s}", "callback", plenum_event_name(event->kind));
#define MEMBER(bit, key, value)                                                                    \
  (event->has & PLENUM_HAS_##bit ? json_object_set_new(callback, key, value) : 0)
  MEMBER(HANDOVER, "handover", json_integer((json_int_t)event->handover));
  MEMBER(OUTCOME, "outcome", json_string(plenum_outcome_name(event->outcome)));
  MEMBER(OUTCOME, "is_receiver", json_boolean(event->is_receiver));
  MEMBER(HANDOVER, "lots", describe_lots(event));
  MEMBER(OBJECT, "object", command_json_string(event->name));
  MEMBER(OBJECT, "class", describe_handle(plenum_object_class_name, rti, event->object_class));
  MEMBER(CLASS, "class", describe_handle(plenum_object_class_name, rti, event->object_class));
  MEMBER(INTERACTION, "interaction",
         describe_handle(plenum_interaction_class_name, rti, event->interaction_class));
  MEMBER(LABEL, "label", command_json_string(event->label));
  MEMBER(NAME, "name", command_json_string(event->name));
  MEMBER(ATTRIBUTES, "attributes",
         describe_attributes(rti, event->object_class, event->attributes, event->attribute_count));
  MEMBER(VALUES, "values", describe_values(event));
  add_lists(callback, session, event);
  if (event->kind == PLENUM_EVENT_RESTORE_INITIATED) /* of the save, so nobody's yet */
    MEMBER(FEDERATE, "handle", json_integer(event->federate));
  else
    MEMBER(FEDERATE, "federate", describe_federate(session, event->federate));
  MEMBER(TIME, "time", describe_time(event->time));
  if (event->has & PLENUM_HAS_TIME) { /* without one, both are always Receive */
    MEMBER(ORDER, "sent_order", describe_order(rti, event->sent_order));
    MEMBER(ORDER, "received_order", describe_order(rti, event->received_order));
  }
  MEMBER(RETRACTION, "retraction", describe_retraction(event->retraction));
  MEMBER(UPDATE_RATE, "update_rate", command_json_string(event->update_rate));
  MEMBER(TAG, "tag", describe_bytes(event->tag));
  MEMBER(TRANSPORT, "transport", describe_handle(plenum_transport_name, rti, event->transport));
  MEMBER(REASON, "reason", describe_reason(event->reason));
  MEMBER(REASON, "explanation", command_json_string(event->explanation ? event->explanation : ""));
  MEMBER(OUTCOME, "explanation", command_json_string(event->explanation));
#undef MEMBER
  return callback;
}
