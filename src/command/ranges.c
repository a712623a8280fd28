/* Regions by the names that the user gave them, and ranges as LOWER..UPPER. */
#include "command/table.h"

plenum_region region_called(const struct command_session *session, const char *name) {
  plenum_region region = (plenum_region)json_integer_value(json_object_get(session->regions, name));
  plenum_dimension *dimensions = NULL;
  size_t count = 0;
  if (region &&
      plenum_region_dimensions(session->rti, region, &dimensions, &count) == PLENUM_INVALID_REGION)
    return 0;
  free(dimensions);
  return region;
}

plenum_status resolve_region(struct command_call *call, json_t *value, void *member) {
  plenum_region *region = member;
  *region = region_called(call->session, json_string_value(value));
  return *region ? PLENUM_OK
                 : failure(PLENUM_INVALID_REGION, "there is no region \"%s\"",
                           json_string_value(value));
}

void suggest_regions(struct command_call *call, json_t *words) {
  const char *name = NULL;
  json_t *handle = NULL;
  json_object_foreach (call->session->regions, name, handle)
    if (region_called(call->session, name))
      json_array_append_new(words, json_string(name));
}

static bool parse_range(const json_t *value, struct dimension_range *range) {
  if (json_is_string(value))
    return parse_number_pair(json_string_value(value), "..", &range->lower, &range->upper);
  range->lower = (uint64_t)json_integer_value(value);
  range->upper = range->lower + 1;
  return json_is_integer(value) && json_integer_value(value) >= 0;
}

plenum_status resolve_ranges(struct command_call *call, json_t *value, void *member) {
  if (!json_is_object(value))
    return expected("dimensions, each with a range");
  const char *name = NULL;
  json_t *json = NULL;
  json_object_foreach (value, name, json) {
    struct dimension_range range = {0};
    TRY(plenum_find_dimension(call->rti, name, &range.dimension));
    if (!parse_range(json, &range))
      return failure(PLENUM_INVALID_ARGUMENT,
                     "expected a range such as 10..20, or one whole number, for %s", name);
    array_push(&call->ranges, range);
  }
  return PLENUM_OK;
}

json_t *describe_range(uint64_t lower, uint64_t upper) {
  return json_sprintf("%ju..%ju", (uintmax_t)lower, (uintmax_t)upper);
}

json_t *describe_dimensions(plenum_rti *rti, const plenum_dimension *dimensions, size_t count) {
  json_t *names = json_array();
  const char *name = NULL;
  for (size_t i = 0; i < count; i++)
    if (plenum_dimension_name(rti, dimensions[i], &name) == PLENUM_OK)
      json_array_append_new(names, command_json_string(name));
  return names;
}

json_t *describe_region(plenum_rti *rti, plenum_region region) {
  json_t *ranges = json_object();
  plenum_dimension *dimensions = NULL;
  size_t count = 0;
  plenum_region_dimensions(rti, region, &dimensions, &count);
  for (size_t i = 0; i < count; i++) {
    const char *name = NULL;
    uint64_t lower = 0, upper = 0;
    if (plenum_dimension_name(rti, dimensions[i], &name) == PLENUM_OK &&
        plenum_get_range(rti, region, dimensions[i], &lower, &upper) == PLENUM_OK)
      json_object_set_new(ranges, name, describe_range(lower, upper));
  }
  free(dimensions);
  return ranges;
}
