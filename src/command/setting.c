/* Switches, transportation types and update rates, and the names of switches and service groups. */
#include "command/table.h"

static const char *const switch_names[] = {
    [PLENUM_AUTO_PROVIDE] = "auto_provide",
    [PLENUM_CONVEY_REGIONS] = "convey_regions",
    [PLENUM_CONVEY_PRODUCING_FEDERATE] = "convey_producing_federate",
    [PLENUM_ATTRIBUTE_SCOPE_ADVISORY] = "attribute_scope_advisory",
    [PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY] = "attribute_relevance_advisory",
    [PLENUM_CLASS_RELEVANCE_ADVISORY] = "class_relevance_advisory",
    [PLENUM_INTERACTION_RELEVANCE_ADVISORY] = "interaction_relevance_advisory",
    [PLENUM_SERVICE_REPORTING] = "service_reporting",
    [PLENUM_EXCEPTION_REPORTING] = "exception_reporting",
    [PLENUM_DELAY_SUBSCRIPTION_EVALUATION] = "delay_subscription_evaluation",
    NULL,
};

static const char *const group_names[] = {
    [PLENUM_FEDERATION_MANAGEMENT] = "federation_management",
    [PLENUM_DECLARATION_MANAGEMENT] = "declaration_management",
    [PLENUM_OBJECT_MANAGEMENT] = "object_management",
    [PLENUM_OWNERSHIP_MANAGEMENT] = "ownership_management",
    [PLENUM_TIME_MANAGEMENT] = "time_management",
    [PLENUM_DATA_DISTRIBUTION_MANAGEMENT] = "data_distribution_management",
    [PLENUM_SUPPORT_SERVICES] = "support_services",
    NULL,
};

/* The place of the NULL that ends the names, if it is none of them. */
static size_t place_among(const char *const *names, const json_t *value) {
  size_t place = 0;
  while (names[place] && !text_equal(names[place], json_string_value(value)))
    place++;
  return place;
}

static void suggest_all(const char *const *names, json_t *words) {
  for (; *names; names++)
    json_array_append_new(words, json_string(*names));
}

plenum_status resolve_switch(struct command_call *call, json_t *value, void *member) {
  size_t place = place_among(switch_names, value);
  call->which_switch = (plenum_switch)place;
  return switch_names[place] ? PLENUM_OK : expected("a switch; `help set_switch` lists them");
}

plenum_status resolve_group(struct command_call *call, json_t *value, void *member) {
  size_t place = place_among(group_names, value);
  call->group = (plenum_service_group)place;
  return group_names[place]
             ? PLENUM_OK
             : expected("a service group; `help normalize_service_group` lists them");
}

void suggest_switches(struct command_call *call, json_t *words) {
  suggest_all(switch_names, words);
}

void suggest_groups(struct command_call *call, json_t *words) {
  suggest_all(group_names, words);
}

static plenum_status answer_flag(struct command_call *call, bool flag) {
  return answer(call, json_boolean(flag));
}

static plenum_status answer_real(struct command_call *call, double number) {
  return answer(call, json_real(number));
}

PASS_ON(set_switch, call->which_switch, call->on)
LOOK_UP(get_switch, bool, answer_flag, call->which_switch)
PASS_ON(change_attribute_transport, call->object, ITEMS(call->attributes), call->transport)
PASS_ON(change_interaction_transport, call->interaction_class, call->transport)
PASS_ON(query_attribute_transport, call->object, call->attribute)
PASS_ON(query_interaction_transport, call->federate, call->interaction_class)
LOOK_UP(update_rate, double, answer_real, call->rate)
LOOK_UP(attribute_update_rate, double, answer_real, call->object, call->attribute)

static const struct command commands[] = {
    COMMAND(set_switch, "switch on", "Turns a switch on with true, or off with false"),
    COMMAND(get_switch, "switch", "Says whether a switch is on"),
    COMMAND(change_attribute_transport, "object transport attributes",
            "Asks to send attributes another way; `attribute_transport_changed` says yes"),
    COMMAND(change_interaction_transport, "interaction transport",
            "Asks to send interactions another way; `interaction_transport_changed` says yes"),
    COMMAND(query_attribute_transport, "object attribute", "Asks for `attribute_transport`"),
    COMMAND(query_interaction_transport, "federate interaction",
            "Asks for `interaction_transport`"),
    COMMAND(update_rate, "rate", "Gives the updates a second of a rate in the FOM"),
    COMMAND(attribute_update_rate, "object attribute",
            "Gives the updates a second that this federate subscribes to, or 0 for all"),
};

COMMAND_GROUP(setting, "Switches, transport and rates");
