/* The objects of a handover, as they are typed and as callbacks show them. */
#include "command/table.h"

/* What a lot in JSON may have. Its class is there so that a callback's lot can be handed on. */
static const struct command lot_form = {.signature = "object [attributes] [values] [class]"};

static plenum_status check_lot_keys(json_t *lot, const struct signature *form) {
  const char *key = NULL;
  json_t *value = NULL;
  json_object_foreach (lot, key, value)
    if (!signature_find(form, key))
      return failure(PLENUM_INVALID_ARGUMENT,
                     "a lot has \"object\", \"attributes\" and \"values\", and no \"%s\"", key);
  return json_is_string(json_object_get(lot, "object")) ? PLENUM_OK
                                                        : expected("an \"object\" in each lot");
}

static plenum_status resolve_parts(struct command_call *part, json_t *request) {
  struct signature form = command_signature(&lot_form);
  part->request = request;
  TRY(call_resolve(part, signature_find(&form, "attributes")));
  return call_resolve(part, signature_find(&form, "values"));
}

/* The command's own attributes and values go to each lot, by the names of that lot's class. */
static plenum_status fill_lot(struct command_call *part, json_t *own, json_t *shared) {
  TRY(plenum_known_class(part->rti, part->object, &part->object_class));
  TRY(resolve_parts(part, own));
  size_t own_values = part->values.count, kept = own_values;
  TRY(resolve_parts(part, shared));
  for (size_t i = own_values; i < part->values.count; i++) {
    bool is_overridden = false;
    for (size_t j = 0; j < own_values; j++)
      is_overridden |= part->values.items[j].handle == part->values.items[i].handle;
    if (!is_overridden)
      part->values.items[kept++] = part->values.items[i];
  }
  part->values.count = kept;
  return PLENUM_OK;
}

plenum_status call_add_lot(struct command_call *call, plenum_object object, json_t *own) {
  struct command_call part = {.session = call->session, .rti = call->rti, .object = object};
  plenum_status status = fill_lot(&part, own, call->request);
  array_push(&call->lots, (plenum_lot){.object = object,
                                       .attributes = part.attributes.items,
                                       .attribute_count = part.attributes.count,
                                       .values = part.values.items,
                                       .value_count = part.values.count});
  array_push(&call->allocations, part.attributes.items);
  array_push(&call->allocations, part.values.items);
  ARRAY_EACH (allocation, &part.allocations)
    array_push(&call->allocations, *allocation);
  array_free(&part.allocations);
  call->object_class = part.object_class;
  return status;
}

plenum_status resolve_lot(struct command_call *call, json_t *value, void *member) {
  struct signature form = command_signature(&lot_form);
  json_t *own = json_is_object(value) ? value : NULL;
  if (own)
    TRY(check_lot_keys(own, &form));
  plenum_object object = 0;
  TRY(plenum_find_object(call->rti, own ? json_text_at(own, "object") : json_string_value(value),
                         &object));
  return call_add_lot(call, object, own);
}

/* An object that is not known here can go by a name from an offer, or by its handle. */
plenum_status resolve_wanted_object(struct command_call *call, json_t *value, void *member) {
  const char *name = json_string_value(value);
  plenum_object object = 0;
  plenum_status status = plenum_find_object(call->rti, name, &object);
  if (status == PLENUM_OBJECT_INSTANCE_NOT_KNOWN) {
    object = (plenum_object)json_integer_value(json_object_get(call->session->offered, name));
    if (!object && !text_parse_number(name, UINT64_MAX, &object))
      return failure(status, "%s; subscribe to its class, or give its handle", plenum_last_error());
  } else {
    TRY(status);
  }
  array_push(&call->objects, object);
  return PLENUM_OK;
}

/* From the event alone, since its objects need not be known here. */
json_t *describe_lots(const plenum_event *event) {
  json_t *lots = json_array();
  for (size_t i = 0; i < event->lot_count; i++) {
    const plenum_lot *lot = &event->lots[i];
    const char *class = NULL;
    plenum_object_class_name(event->rti, lot->object_class, &class);
    plenum_event values = {.rti = event->rti,
                           .object_class = lot->object_class,
                           .values = lot->values,
                           .value_count = lot->value_count};
    json_array_append_new(lots,
                          json_pack("{s:o, s:s*, s:o, s:o}", "object",
                                    command_json_string(lot->name), "class", class, "attributes",
                                    describe_attributes(event->rti, lot->object_class,
                                                        lot->attributes, lot->attribute_count),
                                    "values", describe_values(&values)));
  }
  return lots;
}
