/* The HLAfederate and HLAfederation objects. */
#include "base/text.h"
#include "fom/fom.h"
#include "management_fixture.h"

static plenum_object of_subject, of_federation;

#define subject_has(format, ...) heard("%ju " format, (uintmax_t)of_subject, ##__VA_ARGS__)
#define federation_has(format, ...) heard("%ju " format, (uintmax_t)of_federation, ##__VA_ARGS__)

static void watch(void) {
  open_management();
  watch_objects(&of_subject, &of_federation);
}

static const char *roster(void) {
  char *json = NULL;
  assert_ok(plenum_describe_federation(manager, FEDERATION, 10, &json));
  return kept(json);
}

TEST(there_are_no_objects_until_someone_subscribes) {
  open_management();
  ck_assert_ptr_null(strstr(roster(), "the RTI"));
  watch_objects(&of_subject, &of_federation);
  assert_contains(roster(), "the RTI");
}

static void exchange_some_data(void) {
  plenum_rti *peer = join_as_talker("B");
  publish(subject, "X", "a b");
  subscribe(subject, "X", "a");
  assert_ok(plenum_publish_interaction(subject, interaction_named("Ping")));
  assert_ok(plenum_subscribe_interaction(subject, interaction_named("Pong")));
  assert_ok(plenum_publish_interaction(peer, interaction_named("Pong")));
  plenum_object own = register_as(subject, "X", "own"), gone = register_as(subject, "X", "gone");
  register_as(subject, "X", "idle");
  for (int i = 0; i < 4; i++)
    update(subject, own, "a=1");
  assert_ok(plenum_delete(subject, gone, PLENUM_NO_TAG));
  for (int i = 0; i < 5; i++)
    assert_ok(plenum_send(subject, interaction_named("Ping"), NULL, 0, PLENUM_NO_TAG));
  plenum_object other = 0;
  assert_ok(plenum_register(peer, class_named("X"), NULL, &other));
  update(peer, other, "a=1");
  update(peer, other, "a=2");
  assert_ok(plenum_delete(peer, other, PLENUM_NO_TAG));
  for (int i = 0; i < 3; i++)
    assert_ok(plenum_send(peer, interaction_named("Pong"), NULL, 0, PLENUM_NO_TAG));
  for (int i = 0; i < 5; i++)
    next_line(subject);
}

TEST(a_request_gives_every_attribute_of_a_federate) {
  static const char *const expected[] = {"federateHandle=#2;",
                                         "federateName=A;",
                                         "federateType=;",
                                         "federateHost=127.0.0.1;",
                                         ("RTIversion=Plenum " PLENUM_VERSION ";"),
                                         "FOMmoduleDesignatorList=[];",
                                         "timeConstrained=false;",
                                         "timeRegulating=false;",
                                         "asynchronousDelivery=false;",
                                         "federateState=ActiveFederate;",
                                         "timeManagerState=TimeGranted;",
                                         "logicalTime=#0;",
                                         "lookahead=#;",
                                         "GALT=#;",
                                         "LITS=#;",
                                         "ROlength=2;",
                                         "TSOlength=0;",
                                         "reflectionsReceived=2;",
                                         "updatesSent=4;",
                                         "interactionsReceived=1;",
                                         "interactionsSent=5;",
                                         "objectInstancesThatCanBeDeleted=2;",
                                         "objectInstancesUpdated=1;",
                                         "objectInstancesReflected=1;",
                                         "objectInstancesDeleted=1;",
                                         "objectInstancesRemoved=1;",
                                         "objectInstancesRegistered=3;",
                                         "objectInstancesDiscovered=1;",
                                         "timeGrantedTime=",
                                         "timeAdvancingTime=0;",
                                         "conveyRegionDesignatorSets=Disabled;",
                                         "conveyProducingFederate=Disabled;"};
  watch();
  exchange_some_data();
  forget_heard();
  request_all(of_subject);
  for (size_t i = 0; i < COUNT_OF(expected); i++)
    subject_has("%s", expected[i]);
  ck_assert_uint_eq(count_heard("="), 0);
}

TEST(a_request_gives_every_attribute_of_the_federation) {
  watch();
  request_all(of_federation);
  federation_has("federationName=" FEDERATION ";");
  federation_has("federatesInFederation=[#1,#2];");
  federation_has("RTIversion=Plenum " PLENUM_VERSION ";");
  federation_has("MIMdesignator=standardMIM;");
  federation_has("FOMmoduleDesignatorList=[%s];", test_fom.name);
  assert_contains(federation_has("currentFDD=<objectModel"), "<name>Gauge</name>");
  federation_has("timeImplementationName=float64Time;");
  federation_has("lastSaveName=;");
  federation_has("lastSaveTime=#;");
  federation_has("nextSaveName=;");
  federation_has("nextSaveTime=#;");
  federation_has("autoProvide=Disabled;");
  ck_assert_uint_eq(count_heard("="), 0);
}

static void keep_text(void *context, const plenum_event *event) {
  assert_ok(plenum_decode_unicode(event->values[0].bytes, context));
}

TEST(the_current_fdd_is_a_module_with_the_same_classes) {
  char *fdd = NULL;
  plenum_rti *reader = join_with_callbacks("Reader", .context = &fdd, .reflect = keep_text);
  subscribe(reader, "HLAfederation", "HLAcurrentFDD");
  assert_ok(plenum_request_class_update(reader, class_named("HLAfederation"),
                                        ATTRIBUTES("HLAcurrentFDD"), PLENUM_NO_TAG));
  while (!fdd)
    assert_ok(plenum_evoke(reader, PATIENCE, NULL));
  struct fom *original = NULL, *copy = NULL;
  assert_ok(fom_create(NULL, &test_fom, 1, FOM_DEFAULT_LIMITS, &original));
  assert_ok(fom_create(NULL, &(plenum_module){"fdd", bytes_of_text(kept(fdd))}, 1,
                       FOM_DEFAULT_LIMITS, &copy));
  ck_assert_uint_eq(copy->objects.members.count, original->objects.members.count);
  ck_assert_uint_eq(copy->interactions.classes.count, original->interactions.classes.count);
  ck_assert_uint_eq(copy->dimensions.count, original->dimensions.count);
  ck_assert_double_eq(copy->update_rates.items[0].hertz, original->update_rates.items[0].hertz);
  fom_free(original);
  fom_free(copy);
}

TEST(joining_and_resigning_show_in_the_objects) {
  static const plenum_module more = MODULE("more.xml", OBJECTS(OBJECT_CLASS("More", "")));
  watch();
  plenum_rti *late = connected();
  assert_ok(
      plenum_join_with(late, FEDERATION, "Late", "kind", (plenum_module[]){more, more}, 2, NULL));
  plenum_object of_late = strtoull(heard("discover ") + strlen("discover "), NULL, 10);
  federation_has("federatesInFederation=[#1,#2,#3];");
  federation_has("FOMmoduleDesignatorList=[%s,more.xml];", test_fom.name);
  assert_contains(federation_has("currentFDD="), "<name>More</name>");
  request_all(of_late);
  heard("FOMmoduleDesignatorList=[more.xml];");
  heard("federateType=kind;");
  send_as_manager("HLAfederate.HLArequest.HLArequestFOMmoduleData",
                  kept_text("federate=" HANDLE " FOMmoduleIndicator=0", 3));
  assert_contains(heard("reportFOMmoduleData FOMmoduleIndicator=0 FOMmoduleData=<objectModel"),
                  "More");
  assert_ok(plenum_resign(late, PLENUM_NO_ACTION));
  heard("remove %ju", (uintmax_t)of_late);
  federation_has("federatesInFederation=[#1,#2];");
}

TEST(conditional_attributes_follow_a_federates_time) {
  watch();
  assert_ok(plenum_enable_regulation(subject, plenum_float_time(2)));
  subject_has("timeRegulating=true;");
  expect(subject, "regulation_enabled time=0");
  assert_ok(plenum_enable_constraint(subject));
  subject_has("timeConstrained=true;");
  expect(subject, "constraint_enabled time=0");
  assert_ok(plenum_enable_asynchronous_delivery(subject));
  subject_has("asynchronousDelivery=true;");
  assert_ok(plenum_advance_time(subject, plenum_float_time(5)));
  assert_contains(subject_has("timeManagerState="), "TimeAdvancing");
  assert_contains(subject_has("timeManagerState="), "TimeGranted");
  ck_assert_uint_eq(count_heard("="), 0);
  assert_ok(plenum_enable_regulation(manager, plenum_float_time(9)));
  forget_heard();
  request_all(of_subject);
  subject_has("logicalTime=%s;", time_shown(5));
  subject_has("lookahead=%s;", time_shown(2));
  subject_has("GALT=%s;", time_shown(9));
  subject_has("LITS=%s;", time_shown(9));
}

TEST(periodic_attributes_come_once_a_period_is_set) {
  watch();
  command("HLAadjust.HLAsetTiming", "reportPeriod=1");
  for (int i = 0; i < 2; i++) {
    await_heard("objectInstancesDiscovered=0;");
    subject_has("objectInstancesDiscovered=0;");
    subject_has("logicalTime=#0;");
  }
  ck_assert_uint_eq(count_heard("federateName"), 0);
}

TEST(auto_provide_gives_the_values_of_a_new_object) {
  watch();
  send_as_manager("HLAfederation.HLAadjust.HLAsetSwitches", "autoProvide=\"Enabled\"");
  federation_has("autoProvide=Enabled;");
  join("B");
  await_heard("federateName=B;");
  heard("updatesSent=0;");
}

TEST(the_rti_keeps_its_attributes) {
  watch();
  subscribe(subject, "HLAfederation", "HLAfederationName");
  publish(subject, "HLAfederation", "HLAfederationName");
  assert_contains(next_line(subject), "discover");
  assert_ok(plenum_acquire(subject, of_federation, ATTRIBUTES("HLAfederationName"), PLENUM_NO_TAG));
  assert_contains(next_line(subject), "ownership_unavailable");
  COMMAND("HLAadjust.HLAmodifyAttributeState",
          "objectInstance=" OBJECT " attribute=" HANDLE " attributeState=1",
          (uintmax_t)of_federation, member_named("HLAfederationName"));
  assert_contains(heard("reportMOMexception"), "is owned by the RTI");
}

static void have_everyone_save(void) {
  assert_ok(plenum_request_save(manager, "noon"));
  expect(subject, "save_initiated noon");
  federation_has("nextSaveName=noon;");
  subject_has("federateState=FederateSaveInProgress;");
  command("HLAservice.HLAfederateSaveBegun", "");
  command("HLAservice.HLAfederateSaveComplete", "successIndicator=true");
  assert_ok(plenum_begin_save(manager));
  assert_ok(plenum_finish_save(manager, true));
  expect(subject, "saved");
  federation_has("lastSaveName=noon;");
  federation_has("nextSaveName=;");
  subject_has("federateState=ActiveFederate;");
}

TEST(the_objects_and_their_counts_come_back_with_a_restore) {
  watch();
  publish(subject, "X", "a");
  plenum_object own = register_as(subject, "X", "own");
  update(subject, own, "a=1");
  command("HLAadjust.HLAsetTiming", "reportPeriod=1");
  have_everyone_save();
  command("HLAadjust.HLAsetTiming", "reportPeriod=0");
  update(subject, own, "a=2");
  command("HLAadjust.HLAsetSwitches", "conveyProducingFederate=1");
  forget_heard();

  assert_ok(plenum_request_restore(manager, "noon"));
  expect(subject, "restore_begun");
  assert_contains(next_line(subject), "restore_initiated");
  subject_has("federateState=FederateRestoreInProgress;");
  command("HLAservice.HLAfederateRestoreComplete", "successIndicator=true");
  assert_ok(plenum_finish_restore(manager, true));
  expect(subject, "restored");
  subject_has("conveyProducingFederate=Disabled;");
  ck_assert_uint_eq(count_heard("discover"), 0);
  forget_heard();
  update(subject, own, "a=3");
  await_heard("updatesSent=2;");
  subject_has("objectInstancesUpdated=1;");
  assert_ok(plenum_resign(subject, PLENUM_DELETE_OBJECTS));
  heard("remove %ju", (uintmax_t)of_subject);
}

TEST(a_mim_with_less_gives_less) {
  static const plenum_module mim = MODULE(
      "small.xml",
      OBJECTS(ATTRIBUTE(PRIVILEGE, "HLAtoken") OBJECT_CLASS(
          "HLAmanager", OBJECT_CLASS("HLAfederate", ATTRIBUTE("HLAupdatesSent", "HLAcount"))))
          INTERACTIONS(""));
  plenum_rti *lone = connected();
  assert_ok(plenum_create_federation_with(lone, FEDERATION, NULL, 0, &mim, NULL));
  join_as(lone, "Lone");
  assert_ok(plenum_set_switch(lone, PLENUM_SERVICE_REPORTING, true));
  subscribe(lone, "HLAfederate", "HLAupdatesSent");
  assert_contains(next_line(lone), "discover");
  assert_ok(plenum_request_class_update(lone, class_named("HLAfederate"),
                                        ATTRIBUTES("HLAupdatesSent"), PLENUM_NO_TAG));
  assert_contains(next_line(lone), "HLAupdatesSent=");
  expect_nothing(lone);
}
