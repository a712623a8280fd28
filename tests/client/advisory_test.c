/* Advisories, switches, auto-provide and update rates. */
#include "client/arena.h"

static bool is_on(plenum_rti *rti, plenum_switch which) {
  bool on = false;
  assert_ok(plenum_get_switch(rti, which, &on));
  return on;
}

static void subscribe_at(plenum_rti *rti, const char *attributes, bool active, const char *rate) {
  assert_ok(plenum_subscribe_with(rti, class_named("Unit"), ATTRIBUTES(attributes), active, rate));
}

TEST(an_advisory_switch_says_when_it_is_so_already) {
  static const struct {
    plenum_switch which;
    plenum_status when_on, when_off;
  } switches[] = {
      {PLENUM_CLASS_RELEVANCE_ADVISORY, PLENUM_OBJECT_CLASS_RELEVANCE_ADVISORY_SWITCH_IS_ON,
       PLENUM_OBJECT_CLASS_RELEVANCE_ADVISORY_SWITCH_IS_OFF},
      {PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY_SWITCH_IS_ON,
       PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY_SWITCH_IS_OFF},
      {PLENUM_ATTRIBUTE_SCOPE_ADVISORY, PLENUM_ATTRIBUTE_SCOPE_ADVISORY_SWITCH_IS_ON,
       PLENUM_ATTRIBUTE_SCOPE_ADVISORY_SWITCH_IS_OFF},
      {PLENUM_INTERACTION_RELEVANCE_ADVISORY, PLENUM_INTERACTION_RELEVANCE_ADVISORY_SWITCH_IS_ON,
       PLENUM_INTERACTION_RELEVANCE_ADVISORY_SWITCH_IS_OFF},
      {PLENUM_CONVEY_PRODUCING_FEDERATE, PLENUM_OK, PLENUM_OK},
  };
  plenum_rti *a = join("A");
  for (size_t i = 0; i < COUNT_OF(switches); i++) {
    plenum_switch which = switches[i].which;
    assert_status(plenum_set_switch(a, which, false), switches[i].when_off);
    assert_ok(plenum_set_switch(a, which, true));
    ck_assert(is_on(a, which));
    assert_status(plenum_set_switch(a, which, true), switches[i].when_on);
    assert_ok(plenum_set_switch(a, which, false));
    ck_assert(!is_on(a, which));
  }
  assert_status(plenum_set_switch(a, PLENUM_DELAY_SUBSCRIPTION_EVALUATION, true),
                PLENUM_INVALID_ARGUMENT);
  assert_status(plenum_set_switch(a, 99, true), PLENUM_INVALID_ARGUMENT);
  assert_status(plenum_get_switch(a, 99, &(bool){false}), PLENUM_INVALID_ARGUMENT);
}

TEST(switches_start_as_the_model_says) {
  const plenum_module switches =
      MODULE("switches.xml",
             ELEMENT("switches",
                     "<attributeScopeAdvisory isEnabled='true'/><autoProvide isEnabled='true'/>"));
  open_arena_with(PLENUM_FLOAT64_TIME, &switches);
  plenum_rti *a = join_as_sender("A"), *b = join("B");
  ck_assert(is_on(b, PLENUM_AUTO_PROVIDE) && !is_on(b, PLENUM_CONVEY_REGIONS));
  subscribe(b, "Unit", "note");
  register_as(a, "Unit", "tank");
  expect(b, "discover tank");
  expect(b, "in_scope tank note");
  expect(a, "provide_update tank note");
}

TEST(a_publisher_is_advised_of_the_first_and_last_active_subscriber_to_a_class) {
  open_arena();
  plenum_rti *a = join_as_sender("A"), *b = join("B"), *c = join("C");
  assert_ok(plenum_set_switch(a, PLENUM_CLASS_RELEVANCE_ADVISORY, true));
  subscribe_at(b, "spot", false, NULL);
  expect_nothing(a);
  subscribe(b, "Unit", "spot");
  expect(a, "objects_wanted Unit");
  subscribe(c, "Unit", "note");
  assert_ok(plenum_unsubscribe_class(b, class_named("Unit")));
  expect_nothing(a);
  assert_ok(plenum_resign(c, PLENUM_NO_ACTION));
  expect(a, "objects_unwanted Unit");
  assert_ok(plenum_set_switch(a, PLENUM_CLASS_RELEVANCE_ADVISORY, false));
  subscribe(b, "Unit", "spot");
  expect_nothing(a);
  assert_ok(plenum_set_switch(a, PLENUM_CLASS_RELEVANCE_ADVISORY, true));
  expect(a, "objects_wanted Unit");
}

TEST(a_publisher_is_advised_of_active_subscribers_to_an_interaction_or_its_superclass) {
  plenum_rti *a = join("A"), *b = join("B");
  plenum_interaction_class ping = interaction_named("Ping");
  assert_ok(plenum_set_switch(a, PLENUM_INTERACTION_RELEVANCE_ADVISORY, true));
  assert_ok(plenum_subscribe_interaction(b, ping));
  assert_ok(plenum_publish_interaction(a, interaction_named("Pong")));
  expect(a, "interactions_wanted Pong");
  assert_ok(plenum_subscribe_interaction_with(b, ping, false));
  expect(a, "interactions_unwanted Pong");
}

TEST(an_owner_is_advised_of_the_highest_rate_that_anyone_wants) {
  open_arena();
  plenum_rti *a = join_as_sender("A"), *b = join("B"), *c = join("C");
  register_as(a, "Unit", "tank");
  assert_ok(plenum_set_switch(a, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY, true));
  subscribe_at(b, "blip", true, "Rare");
  expect(a, "updates_wanted tank blip rate=Rare");
  subscribe_at(c, "blip", true, "Brisk");
  expect(a, "updates_wanted tank blip rate=Brisk");
  subscribe_at(c, "blip", true, NULL);
  expect(a, "updates_wanted tank blip");
  subscribe_at(c, "blip", false, NULL);
  expect(a, "updates_wanted tank blip rate=Rare");
  assert_ok(plenum_unsubscribe_class(b, class_named("Unit")));
  expect(a, "updates_unwanted tank blip");
}

TEST(auto_provide_is_the_whole_federations_and_asks_owners_on_discovery) {
  open_arena();
  plenum_rti *a = join_as_sender("A"), *b = join_as_receiver("B"), *c = join("C");
  register_as(a, "Unit", "tank");
  expect(b, "discover tank");
  expect_nothing(a);
  assert_ok(plenum_set_switch(b, PLENUM_AUTO_PROVIDE, true));
  subscribe(c, "Unit", "spot note");
  ck_assert(is_on(c, PLENUM_AUTO_PROVIDE));
  expect(c, "discover tank");
  expect(a, "provide_update tank spot note");
}

TEST(only_best_effort_updates_are_thinned_and_only_for_those_who_ask) {
  open_arena();
  plenum_rti *a = join_as_sender("A"), *all = join_as_receiver("All"), *few = join("Few");
  subscribe_at(few, "note blip", true, "Rare");
  plenum_object tank = register_as(a, "Unit", "tank");
  expect(all, "discover tank");
  expect(few, "discover tank");
  update(a, tank, "blip=1");
  update(a, tank, "blip=2");
  update(a, tank, "note=3");
  update(a, tank, "note=4");
  expect(all, "reflect tank blip=1");
  expect(all, "reflect tank blip=2");
  expect(few, "reflect tank blip=1");
  expect(few, "reflect tank note=3");
  expect(few, "reflect tank note=4");

  double hertz = -1;
  assert_ok(plenum_update_rate(a, "Brisk", &hertz));
  ck_assert_double_eq(hertz, 50);
  assert_ok(plenum_attribute_update_rate(few, tank, member_named("blip"), &hertz));
  ck_assert_double_eq(hertz, 0.001);
  assert_ok(plenum_attribute_update_rate(all, tank, member_named("blip"), &hertz));
  ck_assert_double_eq(hertz, 0);
  assert_status(plenum_update_rate(a, "Never", &hertz), PLENUM_INVALID_UPDATE_RATE_DESIGNATOR);
  assert_status(plenum_attribute_update_rate(few, tank, NO_SUCH_HANDLE, &hertz),
                PLENUM_ATTRIBUTE_NOT_DEFINED);
  assert_status(plenum_attribute_update_rate(few, NO_SUCH_HANDLE, member_named("blip"), &hertz),
                PLENUM_OBJECT_INSTANCE_NOT_KNOWN);
}
