/* Adjustments, requests and reports. */
#include "management_fixture.h"
#include "support/federation/puppet.h"

#define ask(name, parameters) command("HLArequest.HLArequest" name, parameters)
#define ask_federation(name, parameters)                                                           \
  send_as_manager("HLAfederation.HLArequest.HLArequest" name, parameters)
#define INVOCATIONS "HLAreportServiceInvocation"

static void check_declarations(void) {
  ask("Publications", "");
  heard("reportInteractionPublication interactionClassList=[] federate=#2");
  heard("reportObjectClassPublication numberOfClasses=0 federate=#2");
  ask("Subscriptions", "");
  heard("reportInteractionSubscription interactionClassList=[] federate=#2");
  heard("reportObjectClassSubscription numberOfClasses=0 federate=#2");

  uint32_t x = class_named("X"), a = member_named("a"), b = member_named("b");
  publish(subject, "X", "a");
  subscribe(subject, "X", "a");
  assert_ok(plenum_subscribe_with(subject, x, ATTRIBUTES("b"), false, "Slow"));
  assert_ok(plenum_publish_interaction(subject, interaction_named("Chirp")));
  assert_ok(plenum_subscribe_interaction_with(subject, interaction_named("Ping"), false));
  ask("Publications", "");
  heard("Publication interactionClassList=[#%x]", interaction_named("Chirp"));
  heard("Publication numberOfClasses=1 objectClass=#%x attributeList=[#1,#%x]", x, a);
  ask("Subscriptions", "");
  heard("interactionClassList=[{interactionClass:#%x,active:false}]", interaction_named("Ping"));
  heard("numberOfClasses=2 objectClass=#%x active=true maxUpdateRate=default attributeList=[#%x]",
        x, a);
  heard("numberOfClasses=2 objectClass=#%x active=false maxUpdateRate=Slow attributeList=[#%x]", x,
        b);
}

/* The subject knows a Y as an X, and hears a Pong as a Ping. */
static void check_counts(void) {
  uint32_t x = class_named("X"), y = class_named("Y"), pong = interaction_named("Pong"),
           chirp = interaction_named("Chirp");
  plenum_object own = register_as(subject, "X", "own"), other = 0;
  update(subject, own, "a=1");
  update(subject, own, "a=2");
  assert_ok(plenum_send(subject, chirp, NULL, 0, PLENUM_NO_TAG));
  publish(manager, "Y", "a");
  assert_ok(plenum_publish_interaction(manager, pong));
  assert_ok(plenum_register(manager, y, NULL, &other));
  for (int i = 0; i < 3; i++)
    update(manager, other, "a=1");
  assert_ok(plenum_send(manager, pong, NULL, 0, PLENUM_NO_TAG));
  for (int i = 0; i < 5; i++)
    next_line(subject);

  ask("ObjectInstancesThatCanBeDeleted", "");
  heard("ThatCanBeDeleted objectInstanceCounts=[{objectClass:#%x,count:1}] federate=#2", x);
  ask("ObjectInstancesUpdated", "");
  heard("Updated objectInstanceCounts=[{objectClass:#%x,count:1}]", x);
  ask("ObjectInstancesReflected", "");
  heard("Reflected objectInstanceCounts=[{objectClass:#%x,count:1}]", y);
  ask("UpdatesSent", "");
  heard("transportation=reliable updateCounts=[{objectClass:#%x,count:2}]", x);
  heard("transportation=bestEffort updateCounts=[]");
  ask("ReflectionsReceived", "");
  heard("transportation=reliable reflectCounts=[{objectClass:#%x,count:3}]", y);
  ask("InteractionsSent", "");
  heard("Sent transportation=bestEffort "
        "interactionCounts=[{interactionClass:#%x,interactionCount:1}]",
        chirp);
  ask("InteractionsReceived", "");
  heard("Received transportation=reliable "
        "interactionCounts=[{interactionClass:#%x,interactionCount:1}]",
        pong);
  ask("ObjectInstanceInformation", kept_text("objectInstance=" OBJECT, (uintmax_t)other));
  heard("ownedInstanceAttributeList=[] registeredClass=#%x knownClass=#%x", y, x);
  ask("ObjectInstanceInformation", kept_text("objectInstance=" OBJECT, (uintmax_t)own));
  heard("objectInstance=#%jx ownedInstanceAttributeList=[#1,#%x]", (uintmax_t)own,
        member_named("a"));
  ask("ObjectInstanceInformation", kept_text("objectInstance=" OBJECT, (uintmax_t)0xfff));
  heard("objectInstance=#fff ownedInstanceAttributeList=[] federate=#2");
}

static void check_federation(void) {
  ask_federation("SynchronizationPointStatus", "");
  heard("syncPointName= syncPointFederates=[]");
  assert_ok(plenum_register_sync_point(manager, "ready", NULL, 0, PLENUM_NO_TAG));
  assert_ok(plenum_achieve_sync_point(manager, "ready", true));
  ask_federation("SynchronizationPoints", "");
  heard("syncPoints=[ready]");
  ask_federation("SynchronizationPointStatus", "");
  heard("syncPointName=ready "
        "syncPointFederates=[{federate:#1,federateSynchStatus:WaitingForRestOfFederation},"
        "{federate:#2,federateSynchStatus:MovingToSynchPoint}]");
  ask_federation("FOMmoduleData", "FOMmoduleIndicator=0");
  assert_contains(heard("FOMmoduleIndicator=0 FOMmoduleData=<objectModel"), "Gauge");
  ask_federation("MIMdata", "");
  assert_contains(heard("reportMIMdata MIMdata=<"), "requestMIMdata");
  ask_federation("FOMmoduleData", "FOMmoduleIndicator=1");
  heard("there is no module 1: the list has 1, counted from 0 parameterError=false federate=#1");

  plenum_rti *late = connected();
  assert_ok(plenum_join_with(late, FEDERATION, "Late", NULL, &test_fom, 1, NULL));
  send_as_manager("HLAfederate.HLArequest.HLArequestFOMmoduleData",
                  kept_text("federate=" HANDLE " FOMmoduleIndicator=0", 3));
  assert_contains(heard("</objectModel> federate=#3"), "Gauge");
}

static void check_invocations(void) {
  plenum_object_class x = class_named("X"), found = 0;
  plenum_time time;
  command("HLAadjust.HLAsetExceptionReporting", "reportingState=true");
  assert_fails(plenum_query_lookahead(subject, &time), PLENUM_TIME_REGULATION_IS_NOT_ENABLED,
               "regulat");
  heard("reportException service=queryLookahead exception=TimeRegulationIsNotEnabled: ");
  command("HLAadjust.HLAsetExceptionReporting", "reportingState=false");

  assert_ok(plenum_set_switch(subject, PLENUM_SERVICE_REPORTING, true));
  assert_ok(plenum_find_object_class(subject, "X", &found));
  assert_fails(plenum_local_delete(subject, 4095), PLENUM_OBJECT_INSTANCE_NOT_KNOWN, "4095");
  assert_ok(plenum_evoke(subject, PATIENCE, NULL));
  heard("service=getObjectClassHandle successIndicator=true suppliedArguments=[name=\\X\\] "
        "returnedArguments=[object_class=%u] exception= serialNumber=0 federate=#2",
        x);
  assert_contains(heard("service=localDeleteObjectInstance successIndicator=false "
                        "suppliedArguments=[object=4095] returnedArguments=[] "
                        "exception=ObjectInstanceNotKnown: "),
                  "serialNumber=1");
  heard("service=announceSynchronizationPoint successIndicator=true "
        "suppliedArguments=[label=\\ready\\,tag=] returnedArguments=[] exception= serialNumber=2");
  ck_assert_uint_eq(count_heard("reportException"), 0);
  assert_ok(plenum_resign(subject, PLENUM_DELETE_OBJECTS));
  heard("service=resignFederationExecution successIndicator=true suppliedArguments=[action=2]");
}

static void check_loss(void) {
  process_signal(start_puppet(PLENUM_DELETE_OBJECTS), SIGKILL);
  await_heard("reportFederateLost");
  assert_contains(heard("reportFederateLost federateName=Puppet timeStamp=#0 faultDescription="),
                  "federate=#4");
}

TEST(every_request_is_answered_and_every_report_is_made) {
  venue_settings()->grace_seconds = 1;
  open_management();
  check_declarations();
  check_counts();
  check_federation();
  check_invocations();
  check_loss();
  assert_all_used(".HLArequest.");
  assert_all_used(".HLAreport.");
}

static bool switch_is_on(plenum_switch which) {
  bool on = false;
  assert_ok(plenum_get_switch(subject, which, &on));
  return on;
}

static void set_owner(plenum_object object, const char *attribute, const char *state) {
  COMMAND("HLAadjust.HLAmodifyAttributeState",
          "objectInstance=" OBJECT " attribute=" HANDLE " attributeState=\"%s\"", (uintmax_t)object,
          member_named(attribute), state);
}

static void check_ownership(void) {
  plenum_rti *owner = join_as_talker("B");
  publish(subject, "X", "a");
  subscribe(subject, "X", "a b");
  plenum_object object = register_as(owner, "X", "myX");
  expect(subject, "discover myX");
  set_owner(object, "b", "Owned");
  heard("exception=AttributeNotPublished");
  set_owner(object, "a", "Owned");
  expect_nothing(subject);
  expect_nothing(owner);
  ck_assert(owns(subject, object, "a") && !owns(owner, object, "a"));
  update(subject, object, "a=1");
  expect(owner, "reflect myX a=1");
  set_owner(object, "a", "Unowned");
  ck_assert(!owns(subject, object, "a"));
  set_owner(object, "a", "Owned");
  expect_nothing(subject);
  ck_assert(owns(subject, object, "a"));
}

TEST(every_adjustment_takes_effect) {
  open_management();
  command("HLAadjust.HLAsetSwitches", "conveyRegionDesignatorSets=\"Enabled\"");
  ck_assert(switch_is_on(PLENUM_CONVEY_REGIONS) && !switch_is_on(PLENUM_CONVEY_PRODUCING_FEDERATE));
  command("HLAadjust.HLAsetSwitches", "conveyRegionDesignatorSets=0 conveyProducingFederate=1");
  ck_assert(!switch_is_on(PLENUM_CONVEY_REGIONS) && switch_is_on(PLENUM_CONVEY_PRODUCING_FEDERATE));
  check_ownership();
  send_as_manager("HLAfederation.HLAadjust.HLAsetSwitches", "autoProvide=1");
  ck_assert(switch_is_on(PLENUM_AUTO_PROVIDE));
  command("HLAadjust.HLAsetExceptionReporting", "reportingState=true");
  ck_assert(switch_is_on(PLENUM_EXCEPTION_REPORTING));
  command("HLAadjust.HLAsetServiceReporting", "reportingState=true");
  ck_assert(switch_is_on(PLENUM_SERVICE_REPORTING));
  command("HLAadjust.HLAsetTiming", "reportPeriod=-1");
  heard("parameter reportPeriod: it is out of range parameterError=true");
  assert_all_used(".HLAadjust.");
}

TEST(a_bad_interaction_is_reported_and_harms_nobody) {
  open_management();
  send_as_manager("HLAfederate.HLArequest.HLArequestPublications", "");
  heard("reportMOMexception service=interactionRoot.manager.federate.request.requestPublications "
        "exception=CouldNotDecode: parameter federate: it is missing parameterError=true "
        "federate=#1");
  send_as_manager("HLAfederate.HLArequest.HLArequestPublications", "federate={\"hex\":\"02\"}");
  heard("parameter federate: it needs 4 bytes parameterError=true");
  send_as_manager("HLAfederate.HLArequest.HLArequestPublications",
                  kept_text("federate=" HANDLE, 9));
  heard("has no federate 9 parameterError=false federate=#9");
  COMMAND("HLAservice.HLApublishObjectClassAttributes",
          "objectClass=" HANDLE " attributeList={\"hex\":\"7fffffff00\"}", 2);
  assert_contains(heard("parameter attributeList: "), "parameterError=true federate=#2");
  command("HLAservice.HLAdisableTimeRegulation", "");
  assert_contains(heard("exception=TimeRegulationIsNotEnabled: "),
                  "parameterError=false federate=#2");
  expect_nothing(subject);
}

TEST(a_federate_cannot_both_be_reported_and_hear_the_reports) {
  const plenum_status refusal = PLENUM_FEDERATE_SERVICE_INVOCATIONS_ARE_BEING_REPORTED_VIA_MOM;
  open_management();
  assert_fails(plenum_set_switch(manager, PLENUM_SERVICE_REPORTING, true), refusal, "subscribes");
  send_as_manager("HLAfederate.HLAadjust.HLAsetServiceReporting",
                  kept_text("federate=" HANDLE " reportingState=true", 1));
  heard("exception=FederateServiceInvocationsAreBeingReportedViaMOM");
  command("HLAadjust.HLAsetServiceReporting", "reportingState=true");
  assert_fails(plenum_subscribe_interaction(subject, interaction_named(INVOCATIONS)), refusal,
               "being reported");

  /* It can hear them through a superclass, and those callbacks are not reported in their turn. */
  assert_ok(plenum_subscribe_interaction(subject, interaction_named("HLAfederate.HLAreport")));
  assert_contains(next_line(subject), "receive");
  ck_assert_uint_eq(count_heard("service=receiveInteraction"), 0);
}

static void set_point(plenum_region region, plenum_dimension dimension, uint64_t at) {
  assert_ok(plenum_set_range(manager, region, dimension, at, at + 1));
}

TEST(reports_are_sent_within_the_regions_of_their_federate_and_group) {
  open_management();
  plenum_rti *other = join("B");
  plenum_interaction_class invocations = interaction_named(INVOCATIONS);
  plenum_dimension dimensions[2] = {0};
  plenum_region region = 0;
  uint64_t federate = 0, group = 0;
  assert_ok(plenum_find_dimension(manager, "HLAfederate", &dimensions[0]));
  assert_ok(plenum_find_dimension(manager, "HLAserviceGroup", &dimensions[1]));
  assert_ok(plenum_normalize_federate(manager, own_handle(subject), &federate));
  assert_ok(plenum_normalize_service_group(manager, PLENUM_TIME_MANAGEMENT, &group));
  assert_ok(plenum_create_region(manager, dimensions, 2, &region));
  set_point(region, dimensions[0], federate);
  set_point(region, dimensions[1], group);
  assert_ok(plenum_commit_regions(manager, &region, 1));
  assert_ok(plenum_unsubscribe_interaction(manager, invocations));
  assert_ok(plenum_subscribe_interaction_with_regions(manager, invocations, &region, 1, true));
  plenum_rti *reported[] = {subject, other};
  for (size_t i = 0; i < COUNT_OF(reported); i++) {
    assert_ok(plenum_set_switch(reported[i], PLENUM_SERVICE_REPORTING, true));
    publish(reported[i], "X", "a");
    assert_ok(plenum_query_time(reported[i], &(plenum_time){0}));
  }
  ck_assert_uint_eq(count_heard("reportServiceInvocation"), 1);
  assert_contains(heard("service=queryLogicalTime"), "federate=#2");
}

TEST(a_federate_that_never_evokes_or_calls_still_answers) {
  open_management();
  const uint8_t second[] = {0, 0, 0, 4, 0, 0, 0, 2};
  plenum_interaction_class request = interaction_named("HLArequestUpdatesSent");
  plenum_value federate = {.bytes = {second, sizeof second}};
  assert_ok(plenum_find_parameter(manager, request, "HLAfederate", &federate.handle));
  assert_ok(plenum_send(manager, request, &federate, 1, PLENUM_NO_TAG));
  await_heard("reportUpdatesSent");
  heard("transportation=reliable updateCounts=[] federate=#2");
}

TEST(a_federate_that_hangs_can_be_resigned) {
  open_management();
  subscribe(subject, "X", "a");
  struct process *puppet = start_puppet(PLENUM_NO_ACTION);
  expect(subject, "discover puppetX");
  process_signal(puppet, SIGSTOP);
  send_as_manager("HLAfederate.HLAservice.HLAresignFederationExecution",
                  kept_text("federate=" HANDLE " resignAction=\"DeleteObjectInstances\"", 3));
  expect(subject, "remove puppetX");
  ck_assert_uint_eq(count_heard("reportFederateLost"), 0);
}
