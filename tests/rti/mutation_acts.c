/* The scene's later acts: regions, advisories, transport, time, and a save that is restored. */
#include "rti/federate/lookup.h"
#include "rti/mutation.h"

#define TIMELY "<transportation>HLAreliable</transportation><order>TimeStamp</order>"
#define ALONG_X "<dimensions><dimension>x</dimension></dimensions>"

plenum_module beacon_module(void) {
  static const char text[] =
      "<objectModel xmlns='http://standards.ieee.org/IEEE1516-2010'>"
      "<objects><objectClass><name>HLAobjectRoot</name><objectClass><name>Beacon</name>"
      "<attribute><name>light</name><dataType>HLAopaqueData</dataType>" ALONG_X TIMELY
      "</attribute></objectClass></objectClass></objects>"
      "<interactions><interactionClass><name>HLAinteractionRoot</name>"
      "<interactionClass><name>Flash</name>" ALONG_X TIMELY
      "</interactionClass></interactionClass></interactions>"
      "<dimensions><dimension><name>x</name><dataType>HLAinteger32BE</dataType>"
      "<upperBound>100</upperBound><value>Excluded</value></dimension></dimensions>"
      "</objectModel>";
  return (plenum_module){"beacon.xml", bytes_of_text(text)};
}

struct beacon {
  plenum_object_class class;
  plenum_attribute light;
  plenum_interaction_class flash;
  plenum_region region;
  plenum_object object;
};

static plenum_region make_region(struct federate *federate) {
  plenum_dimension x = 0;
  plenum_region region = 0;
  assert_ok(lookup_dimension(federate_fom(federate), "x", &x));
  assert_ok(federate_create_region(federate, &x, 1, &region));
  assert_ok(federate_set_range(federate, region, x, 10, 20));
  assert_ok(federate_commit_regions(federate, &region, 1));
  return region;
}

static struct beacon play_regions(const struct scene *scene, struct federate *federate) {
  const struct fom *fom = federate_fom(federate);
  struct beacon beacon = {.region = make_region(federate)};
  assert_ok(lookup_class(fom, OBJECT_CLASSES, "Beacon", &beacon.class));
  assert_ok(lookup_member(fom, OBJECT_CLASSES, beacon.class, "light", &beacon.light));
  assert_ok(lookup_class(fom, INTERACTION_CLASSES, "Flash", &beacon.flash));
  for (plenum_switch which = 0; which <= PLENUM_INTERACTION_RELEVANCE_ADVISORY; which++)
    assert_ok(federate_set_switch(federate, which, true));
  plenum_attribute_regions pair = {&beacon.light, 1, &beacon.region, 1};
  assert_ok(federate_delete_region(federate, make_region(federate)));
  assert_ok(federate_publish(federate, beacon.class, &beacon.light, 1));
  assert_ok(federate_publish_interaction(federate, beacon.flash));
  assert_ok(federate_subscribe_with_regions(federate, beacon.class, &pair, 1, true, NULL));
  assert_ok(
      federate_subscribe_interaction_with_regions(federate, beacon.flash, &beacon.region, 1, true));
  assert_ok(federate_register_with_regions(federate, beacon.class, NULL, &pair, 1, &beacon.object));
  assert_ok(federate_set_associations(federate, beacon.object, &pair, 1, false));
  assert_ok(federate_set_associations(federate, beacon.object, &pair, 1, true));
  assert_ok(federate_request_update_with_regions(federate, beacon.class, &pair, 1, PLENUM_NO_TAG));
  take_all_events(scene);
  return beacon;
}

static void play_transport(const struct scene *scene, const struct beacon *beacon) {
  struct federate *suspect = scene->suspect->federate;
  struct selection light = {beacon->object, &beacon->light, 1, PLENUM_NO_TAG};
  plenum_federate self = 0;
  assert_ok(federate_self(suspect, &self));
  assert_ok(federate_change_attribute_transport(suspect, &light, PLENUM_BEST_EFFORT));
  assert_ok(federate_change_interaction_transport(suspect, beacon->flash, PLENUM_BEST_EFFORT));
  assert_ok(federate_query_attribute_transport(suspect, beacon->object, beacon->light));
  assert_ok(federate_query_interaction_transport(suspect, self, beacon->flash));
  take_all_events(scene);
}

static void play_clock(const struct scene *scene, struct federate *federate) {
  assert_ok(federate_enable_regulation(federate, plenum_float_time(2)));
  assert_ok(federate_enable_constraint(federate));
  take_all_events(scene);
  assert_ok(federate_disable_regulation(federate));
  assert_ok(federate_enable_regulation(federate, plenum_float_time(2)));
  take_all_events(scene);
  assert_ok(federate_modify_lookahead(federate, plenum_float_time(1)));
  assert_ok(federate_query_galt(federate, &(plenum_time){0}));
}

/* It leaves an update, an interaction and a deletion that can be retracted. */
static void play_timestamps(const struct scene *scene, struct federate *federate,
                            const struct beacon *beacon) {
  plenum_time time = plenum_float_time(50);
  plenum_value light = {beacon->light, bytes_of_text("green")};
  plenum_retraction retraction;
  plenum_object doomed = 0;
  struct sending sending = {&time, &retraction, true, &beacon->region, 1};
  assert_ok(federate_send_as(federate, beacon->flash, NULL, 0, PLENUM_NO_TAG, &sending));
  assert_ok(federate_retract(federate, retraction));
  assert_ok(federate_send_as(federate, beacon->flash, NULL, 0, PLENUM_NO_TAG, &sending));
  assert_ok(federate_update_at(federate, beacon->object, &light, 1, PLENUM_NO_TAG, time, NULL));
  assert_ok(federate_register(federate, beacon->class, NULL, &doomed));
  assert_ok(federate_delete_at(federate, doomed, PLENUM_NO_TAG, time, NULL));
  take_all_events(scene);
}

static void play_save(const struct scene *scene) {
  struct federate *members[] = {scene->honest->federate, scene->suspect->federate};
  assert_ok(
      federate_request_save(members[1], "replaced", &(plenum_time){PLENUM_FLOAT64_TIME, 9, 0}));
  assert_ok(federate_request_save(members[1], SCENE_SAVE, NULL));
  take_all_events(scene);
  for (size_t i = 0; i < COUNT_OF(members); i++) {
    assert_ok(federate_begin_save(members[i]));
    assert_ok(federate_query_save_status(members[i]));
    assert_ok(federate_finish_save(members[i], true));
  }
  take_all_events(scene);
  assert_ok(federate_request_restore(members[1], SCENE_SAVE));
  take_all_events(scene);
  for (size_t i = 0; i < COUNT_OF(members); i++) {
    assert_ok(federate_query_restore_status(members[i]));
    assert_ok(federate_finish_restore(members[i], true));
  }
  take_all_events(scene);
}

/* The suspect stays constrained, with messages waiting for it at the focus and in its own half. */
void play_later_acts(const struct scene *scene) {
  struct federate *honest = scene->honest->federate, *suspect = scene->suspect->federate;
  struct beacon honest_beacon = play_regions(scene, honest);
  struct beacon suspect_beacon = play_regions(scene, suspect);
  play_transport(scene, &suspect_beacon);
  play_clock(scene, honest);
  play_clock(scene, suspect);
  assert_ok(federate_disable_constraint(honest));
  assert_ok(federate_advance(suspect, NEXT_MESSAGE, plenum_float_time(0.5)));
  take_all_events(scene);
  play_timestamps(scene, honest, &honest_beacon);
  play_timestamps(scene, suspect, &suspect_beacon);
  assert_ok(federate_send(honest, scene->stage.signal, NULL, 0, PLENUM_NO_TAG));
  play_handovers(scene);
  play_save(scene);
}
