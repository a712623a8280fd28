#include "client/arena.h"

static plenum_rti *a, *b;
static plenum_region sent, heard;
static plenum_object tank;

/* A updates the spot of a tank in East 10..20, and B listens for spots in this range. */
static void start_with_a_tank(uint64_t lower, uint64_t upper) {
  open_arena();
  a = join_as_sender("A");
  b = join("B");
  sent = strip(a, "East", 10, 20);
  heard = strip(b, "East", lower, upper);
  subscribe_within(b, "spot", heard);
  assert_ok(plenum_reserve_name(a, "tank"));
  expect(a, "name_reserved tank");
  assert_ok(
      plenum_register_with_regions(a, class_named("Unit"), "tank", WITHIN("spot", sent), &tank));
}

static void expect_heard(bool is_heard) {
  update(a, tank, "spot=1");
  if (is_heard)
    expect(b, "reflect tank spot=1");
  expect_nothing(b);
}

static void shoot_within(const char *id, plenum_region region) {
  assert_ok(plenum_send_with_regions(a, interaction_named("Shot"), VALUES(kept_text("id=%s", id)),
                                     &region, 1, PLENUM_NO_TAG));
}

TEST(an_object_is_discovered_and_heard_only_while_regions_overlap) {
  start_with_a_tank(20, 30);
  expect_heard(false);
  assert_ok(plenum_set_range(a, sent, dimension_named("East"), 10, 21));
  expect_heard(false);
  assert_ok(plenum_commit_regions(a, &sent, 1));
  expect(b, "discover tank");
  expect_heard(true);
  move_east(b, heard, 0, 10);
  expect_heard(false);
  move_east(b, heard, 0, 11);
  expect_heard(true);
}

TEST(without_its_regions_an_attribute_is_heard_everywhere) {
  start_with_a_tank(50, 60);
  assert_ok(plenum_unassociate_regions(a, tank, WITHIN("spot", sent)));
  expect(b, "discover tank");
  expect_heard(true);
  assert_ok(plenum_associate_regions(a, tank, WITHIN("spot", sent)));
  expect_heard(false);
  assert_ok(plenum_associate_regions(a, tank, WITHIN("spot", strip(a, "North", 0, 100))));
  expect_heard(false);
  assert_ok(plenum_associate_regions(a, tank, WITHIN("spot", strip(a, "East", 59, 70))));
  expect_heard(true);
}

TEST(subscriptions_with_and_without_regions_do_not_undo_each_other) {
  start_with_a_tank(15, 30);
  expect(b, "discover tank");
  assert_ok(plenum_unsubscribe(b, class_named("Unit"), ATTRIBUTES("spot")));
  expect_heard(true);
  subscribe(b, "Unit", "spot");
  expect_heard(true);
  assert_ok(plenum_unsubscribe_with_regions(b, class_named("Unit"), WITHIN("spot", heard)));
  expect_heard(true);
  assert_ok(plenum_unsubscribe(b, class_named("Unit"), ATTRIBUTES("spot")));
  expect_heard(false);
}

TEST(an_update_is_cut_down_to_the_attributes_whose_regions_overlap) {
  start_with_a_tank(50, 60);
  subscribe_within(b, "fuel", heard);
  expect(b, "discover tank");
  update(a, tank, "spot=1 fuel=2 note=3");
  expect(b, "reflect tank fuel=2");
}

TEST(update_regions_are_dropped_with_ownership) {
  start_with_a_tank(50, 60);
  assert_ok(plenum_divest(a, tank, ATTRIBUTES("spot"), PLENUM_NO_TAG));
  assert_ok(plenum_acquire(a, tank, ATTRIBUTES("spot"), PLENUM_NO_TAG));
  expect(a, "ownership_acquired tank spot");
  expect(b, "discover tank");
  expect_heard(true);
  assert_ok(plenum_delete_region(a, sent));
}

TEST(scope_advisories_follow_the_regions_of_both_sides) {
  start_with_a_tank(15, 30);
  expect(b, "discover tank");
  assert_ok(plenum_set_switch(b, PLENUM_ATTRIBUTE_SCOPE_ADVISORY, true));
  expect(b, "in_scope tank spot");
  move_east(a, sent, 40, 50);
  expect(b, "out_of_scope tank spot");
  move_east(b, heard, 45, 46);
  expect(b, "in_scope tank spot");
  move_east(b, heard, 44, 47);
  expect_nothing(b);
  assert_ok(plenum_set_switch(b, PLENUM_ATTRIBUTE_SCOPE_ADVISORY, false));
  move_east(b, heard, 0, 1);
  expect_nothing(b);
}

TEST(an_interaction_reaches_those_whose_regions_overlap) {
  start_with_a_tank(50, 60);
  plenum_interaction_class shot = interaction_named("Shot");
  plenum_region near = strip(a, "East", 59, 61);
  assert_ok(plenum_subscribe_interaction_with_regions(b, shot, &heard, 1, true));
  shoot_within("far", sent);
  shoot_within("near", near);
  assert_ok(plenum_send_with_regions(a, shot, VALUES("id=nowhere"), NULL, 0, PLENUM_NO_TAG));
  assert_ok(plenum_send(a, shot, VALUES("id=everywhere"), PLENUM_NO_TAG));
  assert_ok(plenum_send_with_regions_at(regulate(a, 1), shot, VALUES("id=timed"), &near, 1,
                                        PLENUM_NO_TAG, at(4), NULL));
  expect(b, "receive Shot id=near");
  expect(b, "receive Shot id=everywhere");
  expect(b, "receive Shot id=timed time=4 ordered-only-when-sent");
  assert_ok(plenum_unsubscribe_interaction_with_regions(b, shot, &heard, 1));
  shoot_within("near", near);
  expect_nothing(b);
}

TEST(a_dimension_that_a_region_leaves_out_takes_its_default_range) {
  start_with_a_tank(50, 60);
  assert_ok(
      plenum_subscribe_interaction_with_regions(b, interaction_named("Shot"), &heard, 1, true));
  shoot_within("outside", strip(a, "Band", 2, 10));
  shoot_within("inside", strip(a, "Band", 1, 3));
  expect(b, "receive Shot id=inside");
}

TEST(regions_are_conveyed_to_those_who_ask) {
  start_with_a_tank(15, 30);
  expect(b, "discover tank");
  assert_ok(plenum_subscribe_interaction(b, interaction_named("Shot")));
  assert_ok(plenum_set_switch(b, PLENUM_CONVEY_REGIONS, true));
  update(a, tank, "spot=1");
  move_east(a, sent, 11, 22);
  shoot_within("x", sent);
  expect(b, "reflect tank spot=1 [East=10..20]");
  expect(b, "receive Shot id=x [East=11..22]");
  assert_ok(plenum_set_switch(b, PLENUM_CONVEY_REGIONS, false));
  expect_heard(true);
}

TEST(a_request_with_regions_reaches_only_overlapping_attributes) {
  start_with_a_tank(50, 60);
  plenum_object_class unit = class_named("Unit");
  assert_ok(plenum_request_update_with_regions(b, unit, WITHIN("spot fuel", heard), TAG("far")));
  expect(a, "provide_update tank fuel tag=far");
  move_east(b, heard, 19, 20);
  assert_ok(plenum_request_update_with_regions(b, unit, WITHIN("spot", heard), TAG("near")));
  expect(a, "provide_update tank spot tag=near");
}

TEST(a_range_reads_back_and_stays_within_its_dimension) {
  start_with_a_tank(50, 60);
  plenum_dimension east = dimension_named("East"), band = dimension_named("Band"),
                   *dimensions = NULL;
  uint64_t lower = 0, upper = 0;
  size_t count = 0;
  assert_ok(plenum_set_range(a, sent, east, 99, 100));
  assert_status(plenum_set_range(a, sent, east, 0, 101), PLENUM_INVALID_RANGE_BOUND);
  assert_status(plenum_set_range(a, sent, east, 5, 5), PLENUM_INVALID_RANGE_BOUND);
  assert_ok(plenum_get_range(a, sent, east, &lower, &upper));
  ck_assert(lower == 99 && upper == 100);
  assert_fails(plenum_set_range(a, sent, band, 0, 1),
               PLENUM_REGION_DOES_NOT_CONTAIN_SPECIFIED_DIMENSION, "Band");
  assert_status(plenum_get_range(a, sent, band, &lower, &upper),
                PLENUM_REGION_DOES_NOT_CONTAIN_SPECIFIED_DIMENSION);
  assert_ok(plenum_region_dimensions(a, sent, &dimensions, &count));
  kept(dimensions);
  ck_assert(count == 1 && dimensions[0] == east);
  assert_status(plenum_create_region(a, &(plenum_dimension){NO_SUCH_HANDLE}, 1, &sent),
                PLENUM_INVALID_DIMENSION_HANDLE);
}

static void expect_every_use_refused(plenum_region region, plenum_status status) {
  plenum_object_class unit = class_named("Unit");
  plenum_interaction_class talk = interaction_named("Chat");
  assert_status(
      plenum_register_with_regions(a, unit, NULL, WITHIN("note", region), &(plenum_object){0}),
      status);
  assert_status(plenum_associate_regions(a, tank, WITHIN("note", region)), status);
  assert_status(plenum_subscribe_with_regions(a, unit, WITHIN("note", region), true, NULL), status);
  assert_status(plenum_request_update_with_regions(a, unit, WITHIN("note", region), PLENUM_NO_TAG),
                status);
  assert_status(plenum_subscribe_interaction_with_regions(a, talk, &region, 1, true), status);
  assert_status(plenum_send_with_regions(a, talk, NULL, 0, &region, 1, PLENUM_NO_TAG), status);
}

TEST(a_region_must_be_committed_and_ones_own_and_fit_what_it_is_used_for) {
  start_with_a_tank(50, 60);
  plenum_region unset = 0;
  assert_ok(plenum_create_region(a, &(plenum_dimension){dimension_named("East")}, 1, &unset));
  assert_fails(plenum_commit_regions(a, &unset, 1), PLENUM_INVALID_REGION, "East");
  expect_every_use_refused(unset, PLENUM_INVALID_REGION);
  expect_every_use_refused(NO_SUCH_HANDLE, PLENUM_INVALID_REGION);
  expect_every_use_refused(heard, PLENUM_REGION_NOT_CREATED_BY_THIS_FEDERATE);
  expect_every_use_refused(sent, PLENUM_INVALID_REGION_CONTEXT);
  assert_status(plenum_delete_region(a, heard), PLENUM_REGION_NOT_CREATED_BY_THIS_FEDERATE);

  plenum_object_class unit = class_named("Unit");
  plenum_attribute_regions undefined = {&(plenum_attribute){NO_SUCH_HANDLE}, 1, &sent, 1};
  assert_status(plenum_register_with_regions(a, unit, NULL, &undefined, 1, &tank),
                PLENUM_ATTRIBUTE_NOT_DEFINED);
  publish(b, "Unit", "note");
  assert_status(plenum_register_with_regions(b, unit, NULL, WITHIN("spot", heard), &tank),
                PLENUM_ATTRIBUTE_NOT_PUBLISHED);
  assert_status(plenum_subscribe_with_regions(b, unit, WITHIN("spot", heard), true, "Never"),
                PLENUM_INVALID_UPDATE_RATE_DESIGNATOR);
}

TEST(a_region_can_be_deleted_once_it_is_out_of_use) {
  start_with_a_tank(50, 60);
  assert_status(plenum_delete_region(a, sent), PLENUM_REGION_IN_USE_FOR_UPDATE_OR_SUBSCRIPTION);
  assert_status(plenum_delete_region(b, heard), PLENUM_REGION_IN_USE_FOR_UPDATE_OR_SUBSCRIPTION);
  assert_ok(plenum_delete(a, tank, PLENUM_NO_TAG));
  assert_ok(plenum_unsubscribe_with_regions(b, class_named("Unit"), WITHIN("spot", heard)));
  assert_ok(plenum_delete_region(a, sent));
  assert_ok(plenum_delete_region(b, heard));
  assert_status(plenum_delete_region(b, heard), PLENUM_INVALID_REGION);
}

TEST(dimensions_are_looked_up_in_the_model) {
  open_arena();
  a = join("A");
  const plenum_dimension *found = NULL;
  size_t count = 0;
  uint64_t bound = 0;
  plenum_object_class unit = class_named("Unit");
  assert_ok(plenum_attribute_dimensions(a, unit, member_named("fuel"), &found, &count));
  ck_assert(count == 1 && found[0] == dimension_named("East"));
  assert_ok(plenum_interaction_dimensions(a, interaction_named("Shot"), &found, &count));
  ck_assert(count == 2 && found[0] == dimension_named("East") &&
            found[1] == dimension_named("Band"));
  assert_ok(plenum_dimension_upper_bound(a, dimension_named("Band"), &bound));
  ck_assert_uint_eq(bound, 10);
  assert_status(plenum_attribute_dimensions(a, NO_SUCH_HANDLE, 1, &found, &count),
                PLENUM_INVALID_OBJECT_CLASS_HANDLE);
  assert_status(plenum_attribute_dimensions(a, unit, NO_SUCH_HANDLE, &found, &count),
                PLENUM_INVALID_ATTRIBUTE_HANDLE);
  assert_status(plenum_interaction_dimensions(a, NO_SUCH_HANDLE, &found, &count),
                PLENUM_INVALID_INTERACTION_CLASS_HANDLE);
  assert_status(plenum_dimension_upper_bound(a, NO_SUCH_HANDLE, &bound),
                PLENUM_INVALID_DIMENSION_HANDLE);
}

TEST(federates_and_service_groups_are_normalized_into_their_dimensions) {
  a = join("A");
  b = join("B");
  uint64_t own = 0, seen = 0, other = 0, bound = 0, group = 0;
  assert_ok(plenum_normalize_federate(a, own_handle(a), &own));
  assert_ok(plenum_normalize_federate(b, own_handle(a), &seen));
  assert_ok(plenum_normalize_federate(a, own_handle(b), &other));
  assert_ok(plenum_dimension_upper_bound(a, dimension_named("HLAfederate"), &bound));
  ck_assert(own == seen && own != other && own < bound && other < bound);
  assert_ok(plenum_normalize_service_group(a, PLENUM_TIME_MANAGEMENT, &group));
  ck_assert_uint_eq(group, 4);
  assert_status(plenum_normalize_federate(a, NO_SUCH_HANDLE, &own), PLENUM_INVALID_FEDERATE_HANDLE);
  assert_status(plenum_normalize_service_group(a, PLENUM_SUPPORT_SERVICES + 1, &own),
                PLENUM_INVALID_SERVICE_GROUP);
}
