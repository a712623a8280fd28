#include "command/table.h"

static plenum_status set_ranges(struct command_call *call) {
  ARRAY_EACH (range, &call->ranges)
    TRY(plenum_set_range(call->rti, call->region, range->dimension, range->lower, range->upper));
  return PLENUM_OK;
}

/* A wrong range leaves no region behind. */
static plenum_status make_region(struct command_call *call) {
  plenum_dimension *dimensions = NEW_ARRAY(plenum_dimension, call->ranges.count);
  array_push(&call->allocations, dimensions);
  for (size_t i = 0; i < call->ranges.count; i++)
    dimensions[i] = call->ranges.items[i].dimension;
  TRY(plenum_create_region(call->rti, dimensions, call->ranges.count, &call->region));
  plenum_status status = set_ranges(call);
  if (status != PLENUM_OK)
    plenum_delete_region(call->rti, call->region);
  return status;
}

static plenum_status run_create_region(struct command_call *call) {
  if (region_called(call->session, call->name))
    return failure(PLENUM_INVALID_ARGUMENT, "there is a region \"%s\" already", call->name);
  TRY(make_region(call));
  json_object_set_new(call->session->regions, call->name, json_integer((json_int_t)call->region));
  return plenum_commit_regions(call->rti, &call->region, 1);
}

static plenum_status run_set_range(struct command_call *call) {
  return set_ranges(call);
}

static plenum_status run_get_range(struct command_call *call) {
  uint64_t lower = 0, upper = 0;
  TRY(plenum_get_range(call->rti, call->region, call->dimension, &lower, &upper));
  return answer(call, describe_range(lower, upper));
}

static plenum_status run_region_dimensions(struct command_call *call) {
  plenum_dimension *dimensions = NULL;
  size_t count = 0;
  TRY(plenum_region_dimensions(call->rti, call->region, &dimensions, &count));
  array_push(&call->allocations, dimensions);
  return answer(call, describe_dimensions(call->rti, dimensions, count));
}

static plenum_status run_attribute_dimensions(struct command_call *call) {
  const plenum_dimension *dimensions = NULL;
  size_t count = 0;
  TRY(plenum_attribute_dimensions(call->rti, call->object_class, call->attribute, &dimensions,
                                  &count));
  return answer(call, describe_dimensions(call->rti, dimensions, count));
}

static plenum_status run_interaction_dimensions(struct command_call *call) {
  const plenum_dimension *dimensions = NULL;
  size_t count = 0;
  TRY(plenum_interaction_dimensions(call->rti, call->interaction_class, &dimensions, &count));
  return answer(call, describe_dimensions(call->rti, dimensions, count));
}

static plenum_status default_to_attributes_with_dimensions(struct command_call *call) {
  if (call_has(call, "attributes"))
    return PLENUM_OK;
  TRY(default_to_all_attributes(call));
  for (size_t i = call->attributes.count; i--;) {
    const plenum_dimension *dimensions = NULL;
    size_t count = 0;
    TRY(plenum_attribute_dimensions(call->rti, call->object_class, call->attributes.items[i],
                                    &dimensions, &count));
    if (!count)
      array_remove(&call->attributes, i);
  }
  return call->attributes.count
             ? PLENUM_OK
             : failure(PLENUM_INVALID_REGION_CONTEXT, "no attribute of the class has a dimension");
}

/* Every attribute with every region, as the two arguments of a service. */
#define PAIRS(call)                                                                                \
  &(plenum_attribute_regions){ITEMS((call)->attributes), ITEMS((call)->regions)}, 1

#define PASS_PAIRS_ON(service, ...)                                                                \
  static plenum_status run_##service(struct command_call *call) {                                  \
    TRY(default_to_attributes_with_dimensions(call));                                              \
    return plenum_##service(call->rti, __VA_ARGS__);                                               \
  }

PASS_PAIRS_ON(associate_regions, call->object, PAIRS(call))
PASS_PAIRS_ON(unassociate_regions, call->object, PAIRS(call))
PASS_PAIRS_ON(subscribe_with_regions, call->object_class, PAIRS(call), !call->passive, call->rate)
PASS_PAIRS_ON(unsubscribe_with_regions, call->object_class, PAIRS(call))
PASS_PAIRS_ON(request_update_with_regions, call->object_class, PAIRS(call), call->tag)
PASS_ON(commit_regions, ITEMS(call->regions))
PASS_ON(delete_region, call->region)
PASS_ON(subscribe_interaction_with_regions, call->interaction_class, ITEMS(call->regions),
        !call->passive)
PASS_ON(unsubscribe_interaction_with_regions, call->interaction_class, ITEMS(call->regions))
PASS_ON(send_with_regions, call->interaction_class, ITEMS(call->values), ITEMS(call->regions),
        call->tag)
LOOK_UP(dimension_upper_bound, uint64_t, answer_number, call->dimension)
LOOK_UP(normalize_federate, uint64_t, answer_number, call->federate)
LOOK_UP(normalize_service_group, uint64_t, answer_number, call->group)

static plenum_status run_register_with_regions(struct command_call *call) {
  TRY(default_to_attributes_with_dimensions(call));
  TRY(plenum_register_with_regions(call->rti, call->object_class, call->name, PAIRS(call),
                                   &call->object));
  return answer_new_object(call);
}

static plenum_status run_send_with_regions_at(struct command_call *call) {
  TRY(plenum_send_with_regions_at(call->rti, call->interaction_class, ITEMS(call->values),
                                  ITEMS(call->regions), call->tag, call->time, &call->retraction));
  return answer_retraction(call);
}

static const struct command commands[] = {
    COMMAND(create_region, "name ranges",
            "Makes and commits a region. A range such as 10..20 leaves out its upper end"),
    COMMAND(set_range, "region ranges", "Changes ranges, which count from `commit_regions`"),
    COMMAND(get_range, "region dimension", "Gives a range as it was last set"),
    COMMAND(commit_regions, "regions", "Puts the ranges that have been set into effect", "commit"),
    COMMAND(delete_region, "region", "Deletes a region that is not in use"),
    COMMAND(register_with_regions, "class regions [attributes] [name]",
            "Makes an object whose updates have regions, and gives its name"),
    COMMAND(associate_regions, "object regions [attributes]",
            "Adds regions to an object's updates"),
    COMMAND(unassociate_regions, "object regions [attributes]",
            "Takes regions from an object's updates"),
    COMMAND(subscribe_with_regions, "class regions [attributes] [passive] [rate]",
            "Subscribes within regions, by default to all attributes that have dimensions"),
    COMMAND(unsubscribe_with_regions, "class regions [attributes]",
            "Stops hearing attributes within regions"),
    COMMAND(subscribe_interaction_with_regions, "interaction regions [passive]",
            "Subscribes to an interaction class within regions"),
    COMMAND(unsubscribe_interaction_with_regions, "interaction regions",
            "Stops hearing an interaction class within regions"),
    COMMAND(send_with_regions, "interaction regions [values] [tag]",
            "Sends an interaction within regions"),
    COMMAND(send_with_regions_at, "interaction time regions [values] [tag]",
            "Sends an interaction within regions, with a timestamp"),
    COMMAND(request_update_with_regions, "class regions [attributes] [tag]",
            "Asks for current values of the objects within regions"),
    COMMAND(region_dimensions, "region", "Lists a region's dimensions"),
    COMMAND(attribute_dimensions, "class attribute", "Lists the dimensions that an attribute has"),
    COMMAND(interaction_dimensions, "interaction",
            "Lists the dimensions that an interaction class has"),
    COMMAND(dimension_upper_bound, "dimension",
            "Gives the bound below which a dimension's values lie"),
    COMMAND(normalize_federate, "federate",
            "Gives a federate's place in the HLAfederate dimension"),
    COMMAND(normalize_service_group, "group",
            "Gives a service group's place in the HLAserviceGroup dimension"),
};

COMMAND_GROUP(region, "Regions");
