/* Every argument that a command can take, and how each becomes what the C API wants. */
#include "command/table.h"

static plenum_status resolve_text(struct command_call *call, json_t *value, void *member) {
  *(const char **)member = json_string_value(value);
  return PLENUM_OK;
}

static plenum_status resolve_json(struct command_call *call, json_t *value, void *member) {
  *(json_t **)member = value;
  return PLENUM_OK;
}

static plenum_status resolve_flag(struct command_call *call, json_t *value, void *member) {
  *(bool *)member = json_is_true(value);
  return json_is_boolean(value) ? PLENUM_OK : expected("true or false");
}

static plenum_status resolve_seconds(struct command_call *call, json_t *value, void *member) {
  *(double *)member = json_number_value(value);
  bool valid = json_is_number(value) && json_number_value(value) >= 0;
  return valid ? PLENUM_OK : expected("a number that is not negative");
}

static plenum_status resolve_whole(struct command_call *call, json_t *value, void *member) {
  *(uint64_t *)member = (uint64_t)json_integer_value(value);
  bool valid = json_is_integer(value) && json_integer_value(value) >= 0;
  return valid ? PLENUM_OK : expected("a whole number that is not negative");
}

static plenum_status resolve_callback(struct command_call *call, json_t *value, void *member) {
  for (call->callback = 1; (int)call->callback < EVENT_KIND_COUNT; call->callback++)
    if (text_equal(plenum_event_name(call->callback), json_string_value(value)))
      return PLENUM_OK;
  return expected("the name of a callback; `help wait` lists them");
}

static plenum_status resolve_action(struct command_call *call, json_t *value, void *member) {
  for (call->action = 1; call->action <= PLENUM_NO_ACTION; call->action++)
    if (text_equal(resign_action_names[call->action], json_string_value(value)))
      return PLENUM_OK;
  return expected("a resign action; `help resign` lists them");
}

static void suggest_actions(struct command_call *call, json_t *words) {
  for (size_t action = 1; action <= PLENUM_NO_ACTION; action++)
    json_array_append_new(words, json_string(resign_action_names[action]));
}

static plenum_status resolve_class(struct command_call *call, json_t *value, void *member) {
  return plenum_find_object_class(call->rti, json_string_value(value), member);
}

static plenum_status resolve_interaction(struct command_call *call, json_t *value, void *member) {
  return plenum_find_interaction_class(call->rti, json_string_value(value), member);
}

static plenum_status resolve_object(struct command_call *call, json_t *value, void *member) {
  TRY(plenum_find_object(call->rti, json_string_value(value), member));
  return plenum_known_class(call->rti, call->object, &call->object_class);
}

static plenum_status resolve_attribute(struct command_call *call, json_t *value, void *member) {
  return plenum_find_attribute(call->rti, call->object_class, json_string_value(value), member);
}

static plenum_status resolve_parameter(struct command_call *call, json_t *value, void *member) {
  return plenum_find_parameter(call->rti, call->interaction_class, json_string_value(value),
                               member);
}

static plenum_status resolve_federate(struct command_call *call, json_t *value, void *member) {
  return plenum_find_federate(call->rti, json_string_value(value), member);
}

static plenum_status resolve_dimension(struct command_call *call, json_t *value, void *member) {
  return plenum_find_dimension(call->rti, json_string_value(value), member);
}

static plenum_status resolve_order(struct command_call *call, json_t *value, void *member) {
  return plenum_find_order(call->rti, json_string_value(value), member);
}

static plenum_status resolve_transport(struct command_call *call, json_t *value, void *member) {
  return plenum_find_transport(call->rti, json_string_value(value), member);
}

static plenum_status add_region(struct command_call *call, json_t *value, void *member) {
  plenum_region region = 0;
  TRY(resolve_region(call, value, &region));
  array_push(&call->regions, region);
  return PLENUM_OK;
}

static plenum_status add_attribute(struct command_call *call, json_t *value, void *member) {
  plenum_attribute attribute = 0;
  TRY(resolve_attribute(call, value, &attribute));
  array_push(&call->attributes, attribute);
  return PLENUM_OK;
}

static plenum_status add_federate(struct command_call *call, json_t *value, void *member) {
  plenum_federate federate = 0;
  TRY(resolve_federate(call, value, &federate));
  array_push(&call->federates, federate);
  return PLENUM_OK;
}

static plenum_status add_name(struct command_call *call, json_t *value, void *member) {
  array_push(&call->names, json_string_value(value));
  return PLENUM_OK;
}

static plenum_status add_module(struct command_call *call, json_t *value, void *member) {
  array_push(&call->modules, (plenum_module){.name = json_string_value(value)});
  return PLENUM_OK;
}

#define ARGUMENT(name, member, shape, resolve, suggest)                                            \
  { name, offsetof(struct command_call, member), SHAPE_##shape, resolve, suggest }

static const struct argument arguments[] = {
    ARGUMENT("action", action, WORD, resolve_action, suggest_actions),
    ARGUMENT("attribute", attribute, WORD, resolve_attribute, suggest_members),
    ARGUMENT("attributes", attributes, WORDS, add_attribute, suggest_members),
    ARGUMENT("bytes", bytes, BYTES, resolve_bytes, NULL),
    ARGUMENT("callback", callback, WORD, resolve_callback, suggest_callbacks),
    ARGUMENT("class", object_class, WORD, resolve_class, suggest_object_classes),
    ARGUMENT("datatype", datatype, WORD, resolve_text, NULL),
    ARGUMENT("dimension", dimension, WORD, resolve_dimension, suggest_dimensions),
    ARGUMENT("failed", failed, JSON, resolve_flag, NULL),
    ARGUMENT("federate", federate, WORD, resolve_federate, NULL),
    ARGUMENT("federates", federates, WORDS, add_federate, NULL),
    ARGUMENT("federation", federation, WORD, resolve_text, NULL),
    ARGUMENT("floors", floors, JSON, resolve_whole, NULL),
    ARGUMENT("group", group, WORD, resolve_group, suggest_groups),
    ARGUMENT("handle", handle, JSON, resolve_whole, NULL),
    ARGUMENT("handover", handover, JSON, resolve_handover, suggest_handovers),
    ARGUMENT("interaction", interaction_class, WORD, resolve_interaction,
             suggest_interaction_classes),
    ARGUMENT("label", label, WORD, resolve_text, NULL),
    ARGUMENT("lookahead", time, JSON, resolve_time, NULL),
    ARGUMENT("lots", lots, WORDS, resolve_lot, suggest_objects),
    ARGUMENT("mim", mim, WORD, resolve_text, NULL),
    ARGUMENT("modules", modules, WORDS, add_module, NULL),
    ARGUMENT("name", name, WORD, resolve_text, NULL),
    ARGUMENT("names", names, WORDS, add_name, NULL),
    ARGUMENT("object", object, WORD, resolve_object, suggest_objects),
    ARGUMENT("objects", objects, WORDS, resolve_wanted_object, suggest_objects),
    ARGUMENT("on", on, JSON, resolve_flag, NULL),
    ARGUMENT("order", order, WORD, resolve_order, suggest_orders),
    ARGUMENT("parameter", parameter, WORD, resolve_parameter, suggest_members),
    ARGUMENT("passive", passive, JSON, resolve_flag, NULL),
    ARGUMENT("ranges", ranges, PAIRS, resolve_ranges, suggest_dimensions),
    ARGUMENT("rate", rate, WORD, resolve_text, NULL),
    ARGUMENT("region", region, WORD, resolve_region, suggest_regions),
    ARGUMENT("regions", regions, WORDS, add_region, suggest_regions),
    ARGUMENT("retraction", retraction, WORD, resolve_retraction, NULL),
    ARGUMENT("seconds", seconds, JSON, resolve_seconds, NULL),
    ARGUMENT("server", server, WORD, resolve_text, NULL),
    ARGUMENT("switch", which_switch, WORD, resolve_switch, suggest_switches),
    ARGUMENT("tag", tag, BYTES, resolve_bytes, NULL),
    ARGUMENT("time", time, JSON, resolve_time, NULL),
    ARGUMENT("time_implementation", time_implementation, WORD, resolve_text, NULL),
    ARGUMENT("timeout", seconds, JSON, resolve_timeout, NULL),
    ARGUMENT("to", federate, WORD, resolve_federate, suggest_federates),
    ARGUMENT("topic", topic, WORD, resolve_text, suggest_commands),
    ARGUMENT("transport", transport, WORD, resolve_transport, suggest_transports),
    ARGUMENT("type", type, WORD, resolve_text, NULL),
    ARGUMENT("value", value, JSON, resolve_json, NULL),
    ARGUMENT("values", values, PAIRS, resolve_values, suggest_members),
};

static const struct argument *find_argument(plenum_bytes name) {
  for (size_t i = 0; i < COUNT_OF(arguments); i++)
    if (bytes_equal(name, bytes_of_text(arguments[i].name)))
      return &arguments[i];
  abort(); /* a misspelt signature, which any run of `help` finds */
}

struct signature command_signature(const struct command *command) {
  struct signature signature = {0};
  for (const char *at = command->signature; *at; at += strspn(at, "] ")) {
    bool optional = *at == '[';
    at += optional;
    size_t length = strcspn(at, "] ");
    signature.optional[signature.count] = optional;
    signature.arguments[signature.count++] = find_argument((plenum_bytes){at, length});
    at += length;
  }
  return signature;
}

static plenum_status resolve_one(struct command_call *call, const struct argument *argument,
                                 json_t *value) {
  bool wants_text = argument->shape == SHAPE_WORD || argument->shape == SHAPE_WORDS;
  bool is_text =
      json_is_string(value) && strlen(json_string_value(value)) == json_string_length(value);
  bool is_lot = argument->resolve == resolve_lot && json_is_object(value);
  plenum_status status = wants_text && !is_text && !is_lot
                             ? expected("text")
                             : argument->resolve(call, value, (char *)call + argument->member);
  if (status == PLENUM_INVALID_ARGUMENT)
    return failure(status, "wrong \"%s\": %s", argument->name, plenum_last_error());
  return status;
}

plenum_status call_resolve(struct command_call *call, const struct argument *argument) {
  if (!call_has(call, argument->name))
    return PLENUM_OK;
  json_t *value = json_object_get(call->request, argument->name);
  if (argument->shape != SHAPE_WORDS || !json_is_array(value))
    return resolve_one(call, argument, value);
  for (size_t i = 0; i < json_array_size(value); i++)
    TRY(resolve_one(call, argument, json_array_get(value, i)));
  return PLENUM_OK;
}

void call_free(struct command_call *call) {
  json_decref(call->result);
  ARRAY_EACH (allocation, &call->allocations)
    free(*allocation);
  array_free(&call->allocations);
  array_free(&call->attributes);
  array_free(&call->values);
  array_free(&call->objects);
  array_free(&call->lots);
  array_free(&call->federates);
  array_free(&call->regions);
  array_free(&call->ranges);
  array_free(&call->names);
  array_free(&call->modules);
}
