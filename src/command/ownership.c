#include "command/table.h"

/* Most of these services take an object and attributes, and perhaps a tag. */
#define HANDLER(service, ...)                                                                      \
  static plenum_status run_##service(struct command_call *call) {                                  \
    return plenum_##service(call->rti, call->object, ITEMS(call->attributes), ##__VA_ARGS__);      \
  }

HANDLER(divest, call->tag)
HANDLER(offer, call->tag)
HANDLER(confirm_offer, call->tag)
HANDLER(cancel_offer)
HANDLER(acquire, call->tag)
HANDLER(acquire_if_available, call->tag)
HANDLER(cancel_acquisition)
HANDLER(deny_release, call->tag)

static plenum_status run_divest_if_wanted(struct command_call *call) {
  plenum_attribute *divested = NEW_ARRAY(plenum_attribute, call->attributes.count);
  array_push(&call->allocations, divested);
  size_t count = 0;
  TRY(plenum_divest_if_wanted(call->rti, call->object, ITEMS(call->attributes), call->tag, divested,
                              &count));
  return answer(call, describe_attributes(call->rti, call->object_class, divested, count));
}

static plenum_status run_query_ownership(struct command_call *call) {
  TRY(default_to_all_attributes(call));
  return plenum_query_ownership(call->rti, call->object, ITEMS(call->attributes));
}

static plenum_status run_owns(struct command_call *call) {
  bool owned = false;
  TRY(plenum_owns(call->rti, call->object, call->attribute, &owned));
  return answer(call, json_boolean(owned));
}

static const struct command commands[] = {
    COMMAND(divest, "object attributes [tag]", "Gives attributes up at once"),
    COMMAND(offer, "object attributes [tag]", "Looks for a new owner; `offer_taken` follows"),
    COMMAND(confirm_offer, "object attributes [tag]", "Hands offered attributes to their taker"),
    COMMAND(cancel_offer, "object attributes", "Withdraws an offer"),
    COMMAND(acquire, "object attributes [tag]", "Asks for attributes, and waits in line for them"),
    COMMAND(acquire_if_available, "object attributes [tag]",
            "Asks for attributes that are unowned or on offer"),
    COMMAND(cancel_acquisition, "object attributes", "Withdraws a request for attributes"),
    COMMAND(deny_release, "object attributes [tag]", "Keeps attributes that others have asked for"),
    COMMAND(divest_if_wanted, "object attributes [tag]",
            "Hands over the attributes that someone has asked for, and lists them"),
    COMMAND(query_ownership, "object [attributes]", "Asks who owns attributes, by default all"),
    COMMAND(owns, "object attribute", "Says whether this federate owns an attribute"),
};

COMMAND_GROUP(ownership, "Ownership");
