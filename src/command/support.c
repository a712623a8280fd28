/* Look-ups. Other commands go by name, but handles turn up in the management object model. */
#include "command/table.h"

/* A number that is too large must not wrap around into a valid handle. */
static uint32_t small_handle(const struct command_call *call) {
  return call->handle > UINT32_MAX ? UINT32_MAX : (uint32_t)call->handle;
}

static plenum_status answer_class(struct command_call *call, plenum_object_class object_class) {
  const char *name = NULL;
  TRY(plenum_object_class_name(call->rti, object_class, &name));
  return answer_text(call, name);
}

LOOK_UP(find_federate, plenum_federate, answer_number, call->name)
LOOK_UP(find_object_class, plenum_object_class, answer_number, call->name)
LOOK_UP(find_object, plenum_object, answer_number, call->name)
LOOK_UP(find_attribute, plenum_attribute, answer_number, call->object_class, call->name)
LOOK_UP(find_interaction_class, plenum_interaction_class, answer_number, call->name)
LOOK_UP(find_parameter, plenum_parameter, answer_number, call->interaction_class, call->name)
LOOK_UP(find_order, plenum_order, answer_number, call->name)
LOOK_UP(find_transport, plenum_transport, answer_number, call->name)
LOOK_UP(find_dimension, plenum_dimension, answer_number, call->name)
LOOK_UP(federate_name, char *, answer_and_free, small_handle(call))
LOOK_UP(object_class_name, const char *, answer_text, small_handle(call))
LOOK_UP(object_name, char *, answer_and_free, call->handle)
LOOK_UP(attribute_name, const char *, answer_text, call->object_class, small_handle(call))
LOOK_UP(interaction_class_name, const char *, answer_text, small_handle(call))
LOOK_UP(parameter_name, const char *, answer_text, call->interaction_class, small_handle(call))
LOOK_UP(order_name, const char *, answer_text, (plenum_order)small_handle(call))
LOOK_UP(transport_name, const char *, answer_text, small_handle(call))
LOOK_UP(dimension_name, const char *, answer_text, small_handle(call))
LOOK_UP(known_class, plenum_object_class, answer_class, call->object)

static plenum_status run_self(struct command_call *call) {
  plenum_federate self = 0;
  TRY(plenum_self(call->rti, &self));
  return answer_number(call, self);
}

static plenum_status run_get_resign_directive(struct command_call *call) {
  TRY(plenum_get_resign_directive(call->rti, &call->action));
  return answer_text(call, resign_action_names[call->action]);
}

static plenum_status run_set_resign_directive(struct command_call *call) {
  return plenum_set_resign_directive(call->rti, call->action);
}

static const struct command commands[] = {
    COMMAND(get_resign_directive, "", "Says what the RTI does for this federate if it is lost"),
    COMMAND(set_resign_directive, "action", "Sets what the RTI does if this federate is lost"),
    COMMAND(self, "", "Gives this federate's handle"),
    COMMAND(known_class, "object", "Gives the class as which this federate knows an object"),
    COMMAND(find_federate, "name", "Gives a federate's handle"),
    COMMAND(federate_name, "handle", "Gives a federate's name"),
    COMMAND(find_object_class, "name", "Gives an object class's handle"),
    COMMAND(object_class_name, "handle", "Gives an object class's name"),
    COMMAND(find_object, "name", "Gives an object's handle"),
    COMMAND(object_name, "handle", "Gives an object's name"),
    COMMAND(find_attribute, "class name", "Gives an attribute's handle"),
    COMMAND(attribute_name, "class handle", "Gives an attribute's name"),
    COMMAND(find_interaction_class, "name", "Gives an interaction class's handle"),
    COMMAND(interaction_class_name, "handle", "Gives an interaction class's name"),
    COMMAND(find_parameter, "interaction name", "Gives a parameter's handle"),
    COMMAND(parameter_name, "interaction handle", "Gives a parameter's name"),
    COMMAND(find_order, "name", "Gives an order type's number"),
    COMMAND(order_name, "handle", "Gives an order type's name"),
    COMMAND(find_transport, "name", "Gives a transportation type's handle"),
    COMMAND(transport_name, "handle", "Gives a transportation type's name"),
    COMMAND(find_dimension, "name", "Gives a dimension's handle"),
    COMMAND(dimension_name, "handle", "Gives a dimension's name"),
};

COMMAND_GROUP(support, "Look-ups");
