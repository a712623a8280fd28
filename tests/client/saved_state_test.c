/* One federation with some of every kind of state, brought back in three ways. */
#include <libgen.h>

#include "base/file.h"
#include "client/saving.h"

#define LABEL "rich"

/* What the federates would have put into their own saves. */
static const plenum_federate handle_of_a = 1;
static const plenum_region region_of_a = 0x100000001, region_of_b = 0x200000001;
static const plenum_retraction retractable = {1, 3};

static plenum_rti *a, *b, *c;
static plenum_object tank, truck;

static void build_objects(void) {
  ck_assert_uint_eq(own_handle(a), handle_of_a);
  ck_assert_uint_eq(strip(a, "East", 10, 20), region_of_a);
  ck_assert_uint_eq(strip(b, "East", 15, 30), region_of_b);
  subscribe_within(b, "spot", region_of_b);
  publish(b, "Unit", "fuel");
  subscribe(c, "Unit", "note");
  publish(c, "Unit", "note blip");
  assert_ok(plenum_subscribe_with(c, class_named("Unit"), ATTRIBUTES("blip"), true, "Brisk"));
  tank = register_as(a, "Unit", "tank");
  truck = register_as(a, "Unit", "truck");
  assert_ok(plenum_associate_regions(a, tank, WITHIN("spot", region_of_a)));
  expect_all(ALL(b, c), "discover tank");
  expect_all(ALL(b, c), "discover truck");
  assert_ok(plenum_reserve_name(a, "spare"));
  expect(a, "name_reserved spare");
}

static void build_ownership(void) {
  assert_ok(plenum_divest(a, truck, ATTRIBUTES("note"), PLENUM_NO_TAG));
  expect(c, "ownership_offered truck note");
  assert_ok(plenum_acquire(c, truck, ATTRIBUTES("note"), PLENUM_NO_TAG));
  expect(c, "ownership_acquired truck note");
  assert_ok(plenum_acquire(b, tank, ATTRIBUTES("fuel"), TAG("please")));
  expect(a, "release_requested tank fuel tag=please");
  assert_ok(plenum_offer(a, tank, ATTRIBUTES("blip"), PLENUM_NO_TAG));
  expect(c, "ownership_offered tank blip");
}

static void build_choices(void) {
  assert_ok(plenum_set_resign_directive(c, PLENUM_DIVEST_ATTRIBUTES));
  assert_ok(plenum_set_switch(b, PLENUM_CONVEY_REGIONS, true));
  assert_ok(plenum_set_switch(b, PLENUM_ATTRIBUTE_SCOPE_ADVISORY, true));
  assert_contains(next_line(b), "in_scope");
  assert_contains(next_line(b), "in_scope");
  assert_ok(plenum_subscribe_interaction_with_regions(b, interaction_named("Shot"), &region_of_b, 1,
                                                      true));
  assert_ok(plenum_subscribe_interaction(b, interaction_named("Chat")));
  assert_ok(plenum_change_interaction_transport(a, interaction_named("Chat"), PLENUM_BEST_EFFORT));
  expect(a, "interaction_transport_changed Chat");
  assert_ok(plenum_change_attribute_transport(a, tank, ATTRIBUTES("note"), PLENUM_BEST_EFFORT));
  expect(a, "attribute_transport_changed tank note");
  assert_ok(plenum_change_attribute_order(a, tank, ATTRIBUTES("note"), PLENUM_TIMESTAMP_ORDER));
  assert_ok(plenum_register_sync_point(a, "go", NULL, 0, PLENUM_NO_TAG));
  expect(a, "sync_point_registered go");
  expect_all(ALL(a, b, c), "sync_point_announced go");
  assert_ok(plenum_achieve_sync_point(a, "go", false));
}

static void build_time(void) {
  regulate(a, 2);
  constrain(b);
  step_to(a, 3);
  step_to(b, 4);
  assert_ok(plenum_update_at(a, tank, VALUES("spot=queued"), TAG("t"), at(7), NULL));
  shoot(a, "kept", 6);
  ck_assert_uint_eq(shoot(a, "retracted", 8).serial, retractable.serial);
  chat(a, "undelivered");
}

static void build_and_save(void) {
  open_arena();
  a = join_as_sender("A");
  b = join("B");
  c = join("C");
  build_objects();
  build_ownership();
  build_choices();
  build_time();
  save(ALL(a, b, c), LABEL);
}

static void check_time(void) {
  assert_time(plenum_query_time, a, 3);
  assert_time(plenum_query_lookahead, a, 2);
  assert_time(plenum_query_time, b, 4);
  assert_time(plenum_query_galt, b, 5);
  assert_status(try_shot(a, "early", 4, NULL), PLENUM_INVALID_LOGICAL_TIME);
  assert_ok(plenum_retract(a, retractable));
  assert_ok(plenum_advance_time(b, at(9)));
  expect(b, "receive Chat word=undelivered (A, HLAbestEffort)");
  expect_nothing(b);
  step_to(a, 9);
  expect(b, "receive Shot id=kept time=6 ordered (A, A/2)");
  expect(b, "reflect tank spot=queued [East=10..20] time=7 ordered tag=t (Unit, A, A/1)");
  expect(b, "time_granted time=9");
  assert_ok(plenum_disable_constraint(b));
}

static void check_regions(void) {
  assert_status(plenum_delete_region(b, region_of_b),
                PLENUM_REGION_IN_USE_FOR_UPDATE_OR_SUBSCRIPTION);
  assert_ok(plenum_send_with_regions(a, interaction_named("Shot"), NULL, 0, &region_of_a, 1,
                                     PLENUM_NO_TAG));
  expect(b, "receive Shot [East=10..20]");
  move_east(a, region_of_a, 30, 40);
  expect(b, "out_of_scope tank spot");
  update(a, tank, "spot=far");
  update(a, truck, "spot=anywhere");
  expect(b, "reflect truck spot=anywhere");
  ck_assert_uint_ne(strip(a, "East", 0, 1), region_of_a);
}

static void check_ownership(void) {
  ck_assert(owns(c, truck, "note") && !owns(a, truck, "note") && owns(a, truck, PRIVILEGE));
  assert_ok(plenum_divest(a, tank, ATTRIBUTES("fuel"), PLENUM_NO_TAG));
  expect(b, "ownership_acquired tank fuel");
  assert_ok(plenum_acquire(c, tank, ATTRIBUTES("blip"), PLENUM_NO_TAG));
  expect(a, "offer_taken tank blip");
  assert_ok(plenum_query_ownership(a, truck, ATTRIBUTES("note")));
  expect(a, "owned_by_federate truck note (Unit, C)");
}

static void check_choices(void) {
  plenum_resign_action directive = PLENUM_NO_ACTION;
  double hertz = 0;
  assert_ok(plenum_get_resign_directive(c, &directive));
  ck_assert_int_eq(directive, PLENUM_DIVEST_ATTRIBUTES);
  assert_ok(plenum_attribute_update_rate(c, tank, member_named("blip"), &hertz));
  ck_assert_double_eq(hertz, 50);
  assert_ok(plenum_update_at(a, tank, VALUES("note=1"), PLENUM_NO_TAG, at(20), NULL));
  expect(c, "reflect tank note=1 time=20 ordered-only-when-sent (Unit, A, HLAbestEffort, A/4)");
  assert_ok(plenum_query_attribute_transport(c, tank, member_named("note")));
  expect(c, "attribute_transport tank note (Unit, HLAbestEffort)");
  assert_ok(plenum_query_interaction_transport(c, handle_of_a, interaction_named("Chat")));
  expect(c, "interaction_transport Chat (A, HLAbestEffort)");
  assert_ok(plenum_achieve_sync_point(b, "go", true));
  assert_ok(plenum_achieve_sync_point(c, "go", true));
  expect_all(ALL(a, b, c), "synchronized go A");
}

static void check_names(void) {
  plenum_object spare = 0;
  assert_ok(plenum_reserve_name(c, "spare"));
  expect(c, "name_refused spare");
  assert_ok(plenum_register(a, class_named("Unit"), "spare", &spare));
  ck_assert(spare != tank && spare != truck);
  expect_all(ALL(b, c), "discover spare (Unit, A)");
  expect(b, "in_scope spare spot");
}

static void restore_and_check(void) {
  restore(ALL(c, b, a), LABEL);
  ck_assert_uint_eq(own_handle(a), handle_of_a);
  tank = object_named(a, "tank");
  truck = object_named(c, "truck");
  ck_assert_uint_eq(object_named(b, "tank"), tank);
  check_time();
  check_regions();
  check_ownership();
  check_choices();
  check_names();
  expect_nothing(a);
  expect_nothing(b);
  expect_nothing(c);
}

static void join_in_another_order(void) {
  open_arena();
  c = join("C");
  a = join("A");
  b = join("B");
  ck_assert_uint_ne(own_handle(a), handle_of_a);
}

static void copy_file(const char *from, const char *to) {
  struct buffer content = {0};
  ck_assert_int_eq(file_read(from, SIZE_MAX - 1, &content), 0);
  ck_assert_int_eq(file_make_folder(dirname(kept(copy_text(to)))), 0);
  ck_assert_int_eq(file_replace(to, buffer_bytes(&content)), 0);
  buffer_free(&content);
}

/* Checking the state changes nearly all of it. */
TEST(a_restore_undoes_all_that_has_happened_since_the_save) {
  build_and_save();
  restore_and_check();
  restore_and_check();
}

/* With PLENUM_KEEP_SAVE=FILE, this is also what makes the save of a new format for saves/. */
TEST(a_save_outlasts_its_server_and_the_handles_of_its_federates) {
  first_plenumd();
  build_and_save();
  const char *keepsake = getenv("PLENUM_KEEP_SAVE");
  if (keepsake)
    copy_file(file_of_save(LABEL), keepsake);
  free_federate(b);
  free_federate(c);
  free_federate(a);
  next_plenumd(SIGTERM);
  join_in_another_order();
  restore_and_check();
}

TEST(a_save_of_format_1_still_opens) {
  join_in_another_order();
  copy_file(source_path("tests/client/saves/format-1.save"), file_of_save(LABEL));
  restore_and_check();
}
