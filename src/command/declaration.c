#include "command/table.h"

plenum_status default_to_all_attributes(struct command_call *call) {
  if (call_has(call, "attributes"))
    return PLENUM_OK;
  const plenum_attribute *all = NULL;
  size_t count = 0;
  plenum_attribute privilege = 0;
  TRY(plenum_attributes(call->rti, call->object_class, &all, &count));
  TRY(plenum_find_attribute(call->rti, call->object_class, COMMAND_PRIVILEGE, &privilege));
  /* The privilege has no value, so it counts only in a class that has nothing else. */
  for (size_t i = 0; i < count; i++)
    if (all[i] != privilege || count == 1)
      array_push(&call->attributes, all[i]);
  return PLENUM_OK;
}

static plenum_status run_publish(struct command_call *call) {
  TRY(default_to_all_attributes(call));
  return plenum_publish(call->rti, call->object_class, ITEMS(call->attributes));
}

static plenum_status run_unpublish(struct command_call *call) {
  return plenum_unpublish(call->rti, call->object_class, ITEMS(call->attributes));
}

static plenum_status run_unpublish_class(struct command_call *call) {
  return plenum_unpublish_class(call->rti, call->object_class);
}

static plenum_status run_subscribe(struct command_call *call) {
  TRY(default_to_all_attributes(call));
  return plenum_subscribe_with(call->rti, call->object_class, ITEMS(call->attributes),
                               !call->passive, call->rate);
}

static plenum_status run_unsubscribe(struct command_call *call) {
  return plenum_unsubscribe(call->rti, call->object_class, ITEMS(call->attributes));
}

static plenum_status run_unsubscribe_class(struct command_call *call) {
  return plenum_unsubscribe_class(call->rti, call->object_class);
}

static plenum_status run_publish_interaction(struct command_call *call) {
  return plenum_publish_interaction(call->rti, call->interaction_class);
}

static plenum_status run_unpublish_interaction(struct command_call *call) {
  return plenum_unpublish_interaction(call->rti, call->interaction_class);
}

static plenum_status run_subscribe_interaction(struct command_call *call) {
  return plenum_subscribe_interaction_with(call->rti, call->interaction_class, !call->passive);
}

static plenum_status run_unsubscribe_interaction(struct command_call *call) {
  return plenum_unsubscribe_interaction(call->rti, call->interaction_class);
}

static const struct command commands[] = {
    COMMAND(publish, "class [attributes]", "Publishes attributes of a class, by default all"),
    COMMAND(unpublish, "class attributes", "Stops publishing attributes, and gives them up"),
    COMMAND(unpublish_class, "class", "Stops publishing a class, and gives up its attributes"),
    COMMAND(subscribe, "class [attributes] [passive] [rate]",
            "Subscribes to attributes of a class, by default all"),
    COMMAND(unsubscribe, "class attributes", "Stops hearing attributes"),
    COMMAND(unsubscribe_class, "class", "Stops hearing a class"),
    COMMAND(publish_interaction, "interaction", "Publishes an interaction class"),
    COMMAND(unpublish_interaction, "interaction", "Stops publishing an interaction class"),
    COMMAND(subscribe_interaction, "interaction [passive]", "Subscribes to an interaction class"),
    COMMAND(unsubscribe_interaction, "interaction", "Stops hearing an interaction class"),
};

COMMAND_GROUP(declaration, "Declarations");
