#include "command/table.h"

plenum_status list_classes(plenum_rti *rti, bool interactions, json_t *names) {
  const uint32_t *classes = NULL;
  size_t count = 0;
  TRY((interactions ? plenum_interaction_classes : plenum_object_classes)(rti, &classes, &count));
  for (size_t i = 0; i < count; i++) {
    const char *name = NULL;
    TRY((interactions ? plenum_interaction_class_name : plenum_object_class_name)(rti, classes[i],
                                                                                  &name));
    json_array_append_new(names, command_json_string(name));
  }
  return PLENUM_OK;
}

plenum_status list_members(struct command_call *call, json_t *names) {
  bool interaction = call->interaction_class;
  uint32_t class = interaction ? call->interaction_class : call->object_class;
  const uint32_t *members = NULL;
  size_t count = 0;
  TRY((interaction ? plenum_parameters : plenum_attributes)(call->rti, class, &members, &count));
  for (size_t i = 0; i < count; i++) {
    const char *name = NULL;
    TRY((interaction ? plenum_parameter_name : plenum_attribute_name)(call->rti, class, members[i],
                                                                      &name));
    json_array_append_new(names, command_json_string(name));
  }
  return PLENUM_OK;
}

static plenum_status run_object_classes(struct command_call *call) {
  call->result = json_array();
  return list_classes(call->rti, false, call->result);
}

static plenum_status run_interaction_classes(struct command_call *call) {
  call->result = json_array();
  return list_classes(call->rti, true, call->result);
}

static plenum_status run_attributes(struct command_call *call) {
  call->result = json_array();
  return list_members(call, call->result);
}

static plenum_status run_parameters(struct command_call *call) {
  return run_attributes(call);
}

static plenum_status run_attribute_datatype(struct command_call *call) {
  const char *datatype = NULL;
  TRY(plenum_attribute_datatype(call->rti, call->attribute, &datatype));
  return answer_text(call, datatype);
}

static plenum_status run_parameter_datatype(struct command_call *call) {
  const char *datatype = NULL;
  TRY(plenum_parameter_datatype(call->rti, call->parameter, &datatype));
  return answer_text(call, datatype);
}

static plenum_status run_value_to_json(struct command_call *call) {
  plenum_federate self = 0;
  TRY(plenum_self(call->rti, &self)); /* else there is no FOM, and everything would be hex */
  return answer(call, describe_value(call->rti, call->datatype, call->bytes));
}

static plenum_status run_value_from_json(struct command_call *call) {
  plenum_bytes bytes = {0};
  TRY(encode_value(call, call->datatype, call->value, &bytes));
  return answer(call, hex_value_of(bytes));
}

static const struct command commands[] = {
    COMMAND(object_classes, "", "Lists the object classes"),
    COMMAND(interaction_classes, "", "Lists the interaction classes"),
    COMMAND(attributes, "class", "Lists a class's attributes, the inherited ones too"),
    COMMAND(parameters, "interaction", "Lists a class's parameters, the inherited ones too"),
    COMMAND(attribute_datatype, "class attribute", "Gives the name of an attribute's datatype"),
    COMMAND(parameter_datatype, "interaction parameter",
            "Gives the name of a parameter's datatype"),
    COMMAND(value_to_json, "datatype bytes", "Decodes bytes, given as hex:DIGITS", "decode"),
    COMMAND(value_from_json, "datatype value", "Encodes a value, and gives its bytes", "encode"),
};

COMMAND_GROUP(model, "The object model");
