/* Values and tags, between bytes and JSON. */
#include "command/table.h"

const char *const resign_action_names[] = {
    [PLENUM_DIVEST_ATTRIBUTES] = "divest_attributes",
    [PLENUM_DELETE_OBJECTS] = "delete_objects",
    [PLENUM_CANCEL_ACQUISITIONS] = "cancel_acquisitions",
    [PLENUM_DELETE_THEN_DIVEST] = "delete_then_divest",
    [PLENUM_CANCEL_THEN_DELETE_THEN_DIVEST] = "cancel_then_delete_then_divest",
    [PLENUM_NO_ACTION] = "no_action",
};

bool parse_number_pair(const char *text, const char *separator, uint64_t *first, uint64_t *second) {
  const char *middle = strstr(text, separator);
  if (!middle)
    return false;
  char *head = copy_bytes(text, (size_t)(middle - text));
  bool valid = text_parse_number(head, UINT64_MAX, first) &&
               text_parse_number(middle + strlen(separator), UINT64_MAX, second);
  free(head);
  return valid;
}

const char *hex_digits_of(const json_t *value) {
  return json_object_size(value) == 1 ? json_string_value(json_object_get(value, "hex")) : NULL;
}

json_t *hex_value_of(plenum_bytes bytes) {
  struct buffer digits = {0};
  text_put_hex(&digits, bytes);
  json_t *value = json_pack("{s:s}", "hex", buffer_text(&digits));
  buffer_free(&digits);
  return value;
}

json_t *describe_bytes(plenum_bytes bytes) {
  if (!bytes.size)
    return json_string("");
  json_t *text = memchr(bytes.data, 0, bytes.size) ? NULL : json_stringn(bytes.data, bytes.size);
  return text ? text : hex_value_of(bytes);
}

json_t *describe_value(plenum_rti *rti, const char *datatype, plenum_bytes value) {
  char *text = NULL;
  json_t *json = NULL;
  if (plenum_value_to_json(rti, datatype, value, &text) == PLENUM_OK)
    json = json_loads(text, JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL);
  free(text);
  return json ? json : hex_value_of(value);
}

plenum_status resolve_bytes(struct command_call *call, json_t *value, void *member) {
  plenum_bytes *bytes = member;
  if (json_is_string(value)) {
    *bytes = (plenum_bytes){json_string_value(value), json_string_length(value)};
    return PLENUM_OK;
  }
  struct buffer parsed = {0};
  bool valid = hex_digits_of(value) && text_parse_hex(hex_digits_of(value), &parsed);
  array_push(&call->allocations, parsed.data);
  *bytes = buffer_bytes(&parsed);
  return valid ? PLENUM_OK
               : failure(PLENUM_INVALID_ARGUMENT, "expected text, or pairs of hex digits");
}

plenum_status encode_value(struct command_call *call, const char *datatype, json_t *value,
                           plenum_bytes *bytes) {
  struct buffer text = {0};
  command_put_json(&text, value);
  void *data = NULL;
  plenum_status status =
      plenum_value_from_json(call->rti, datatype, buffer_text(&text), &data, &bytes->size);
  if (status == PLENUM_COULD_NOT_ENCODE && (json_is_integer(value) || json_is_boolean(value))) {
    /* In Callsign=747 the word is a string all the same. If not, the first error is the apt one. */
    char *first_error = copy_text(plenum_last_error());
    char *quoted = format_text("\"%s\"", buffer_text(&text));
    if (plenum_value_from_json(call->rti, datatype, quoted, &data, &bytes->size) == PLENUM_OK)
      status = PLENUM_OK;
    set_last_error("%s", first_error);
    free(quoted);
    free(first_error);
  }
  buffer_free(&text);
  array_push(&call->allocations, data);
  bytes->data = data;
  return status;
}

static plenum_status find_member(struct command_call *call, const char *name, uint32_t *handle,
                                 const char **datatype) {
  if (call->interaction_class) {
    TRY(plenum_find_parameter(call->rti, call->interaction_class, name, handle));
    return plenum_parameter_datatype(call->rti, *handle, datatype);
  }
  TRY(plenum_find_attribute(call->rti, call->object_class, name, handle));
  return plenum_attribute_datatype(call->rti, *handle, datatype);
}

plenum_status resolve_values(struct command_call *call, json_t *value, void *member) {
  if (!json_is_object(value))
    return failure(PLENUM_INVALID_ARGUMENT, "expected names, each with a value");
  const char *name = NULL;
  json_t *json = NULL;
  json_object_foreach (value, name, json) {
    plenum_value encoded = {0};
    const char *datatype = NULL;
    TRY(find_member(call, name, &encoded.handle, &datatype));
    plenum_status status = encode_value(call, datatype, json, &encoded.bytes);
    if (status != PLENUM_OK)
      return failure(status, "%s: %s", name, plenum_last_error());
    array_push(&call->values, encoded);
  }
  return PLENUM_OK;
}
