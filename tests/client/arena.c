#include "client/arena.h"

static plenum_time_type time_type = PLENUM_FLOAT64_TIME;

void open_arena_with(plenum_time_type type, const plenum_module *extra) {
  plenum_module modules[2] = {{.name = source_path("tests/client/saves/Arena.xml")}};
  if (extra)
    modules[1] = *extra;
  time_type = type;
  plenum_rti *founder = connected();
  assert_ok(
      plenum_create_federation_with(founder, FEDERATION, modules, extra ? 2 : 1, NULL,
                                    type == PLENUM_INTEGER64_TIME ? "HLAinteger64Time" : NULL));
  free_federate(founder);
}

plenum_rti *join_as_sender(const char *name) {
  plenum_rti *rti = join(name);
  publish(rti, "Unit", "spot fuel note blip");
  assert_ok(plenum_publish_interaction(rti, interaction_named("Shot")));
  assert_ok(plenum_publish_interaction(rti, interaction_named("Chat")));
  return rti;
}

plenum_rti *join_as_receiver(const char *name) {
  plenum_rti *rti = join(name);
  subscribe(rti, "Unit", "spot fuel note blip");
  assert_ok(plenum_subscribe_interaction(rti, interaction_named("Shot")));
  assert_ok(plenum_subscribe_interaction(rti, interaction_named("Chat")));
  return rti;
}

plenum_time at(int64_t value) {
  return time_type == PLENUM_INTEGER64_TIME ? plenum_integer_time(value)
                                            : plenum_float_time((double)value);
}

int64_t time_from(plenum_status (*query)(plenum_rti *, plenum_time *), plenum_rti *rti) {
  plenum_time time = {0};
  round_trip_all();
  assert_ok(query(rti, &time));
  if (time.type == PLENUM_NO_TIME)
    return NO_BOUND;
  ck_assert_int_eq(time.type, time_type);
  if (time.type == PLENUM_INTEGER64_TIME)
    return time.integer;
  ck_assert_double_eq(time.real, (double)(int64_t)time.real);
  return (int64_t)time.real;
}

plenum_rti *regulate(plenum_rti *rti, int64_t lookahead) {
  assert_ok(plenum_enable_regulation(rti, at(lookahead)));
  expect(rti, "regulation_enabled time=0");
  return rti;
}

plenum_rti *constrain(plenum_rti *rti) {
  assert_ok(plenum_enable_constraint(rti));
  expect(rti, "constraint_enabled time=0");
  return rti;
}

void step_to(plenum_rti *rti, int64_t time) {
  assert_ok(plenum_advance_time(rti, at(time)));
  expect(rti, kept_text("time_granted time=%jd", (intmax_t)time));
}

plenum_status try_shot(plenum_rti *rti, const char *id, int64_t time, plenum_retraction *handle) {
  plenum_value value = {member_named("id"), bytes_of_text(id)};
  return plenum_send_at(rti, interaction_named("Shot"), &value, 1, PLENUM_NO_TAG, at(time), handle);
}

plenum_retraction shoot(plenum_rti *rti, const char *id, int64_t time) {
  plenum_retraction handle = {0};
  assert_ok(try_shot(rti, id, time, &handle));
  return handle;
}

void chat(plenum_rti *rti, const char *word) {
  assert_ok(plenum_send(rti, interaction_named("Chat"), VALUES(kept_text("word=%s", word)),
                        PLENUM_NO_TAG));
}

plenum_dimension dimension_named(const char *name) {
  plenum_dimension dimension = 0;
  assert_ok(plenum_find_dimension(any_member(), name, &dimension));
  return dimension;
}

plenum_object object_named(plenum_rti *rti, const char *name) {
  plenum_object object = 0;
  assert_ok(plenum_find_object(rti, name, &object));
  return object;
}

plenum_region strip(plenum_rti *rti, const char *dimension, uint64_t lower, uint64_t upper) {
  plenum_dimension handle = dimension_named(dimension);
  plenum_region region = 0;
  assert_ok(plenum_create_region(rti, &handle, 1, &region));
  assert_ok(plenum_set_range(rti, region, handle, lower, upper));
  assert_ok(plenum_commit_regions(rti, &region, 1));
  return region;
}

void move_east(plenum_rti *rti, plenum_region region, uint64_t lower, uint64_t upper) {
  assert_ok(plenum_set_range(rti, region, dimension_named("East"), lower, upper));
  assert_ok(plenum_commit_regions(rti, &region, 1));
}

void subscribe_within(plenum_rti *rti, const char *attributes, plenum_region region) {
  assert_ok(plenum_subscribe_with_regions(rti, class_named("Unit"), WITHIN(attributes, region),
                                          true, NULL));
}
