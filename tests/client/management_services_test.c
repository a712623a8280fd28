/* The HLAservice interactions: each does what the federate's own call would have. */
#include "management_fixture.h"

#define serve(name, ...) (COMMAND("HLAservice.HLA" name, __VA_ARGS__), assert_no_exception())
#define serve_plainly(name) serve(name, "%s", "")
#define CLASS_X                                                                                    \
  "objectClass=" HANDLE " attributeList=[" HANDLE "]", class_named("X"), member_named("a")
#define PING "interactionClass=" HANDLE, interaction_named("Ping")
#define OF_OBJECT "objectInstance=" OBJECT " attributeList=[" HANDLE "]"

static plenum_rti *peer;

static void assert_no_exception(void) {
  ck_assert_msg(!count_heard("reportMOMexception"), "%s", heard("reportMOMexception"));
}

static plenum_status send_ping(plenum_rti *rti) {
  return plenum_send(rti, interaction_named("Ping"), NULL, 0, PLENUM_NO_TAG);
}

static void check_subscriptions(void) {
  serve("subscribeObjectClassAttributes", "active=true " CLASS_X);
  plenum_object theirs = register_as(peer, "X", "theirs");
  expect(subject, "discover theirs");
  serve("localDeleteObjectInstance", "objectInstance=" OBJECT, (uintmax_t)theirs);
  expect(subject, "discover theirs");
  serve("unsubscribeObjectClassAttributes", CLASS_X);
  update(peer, theirs, "a=1");
  serve("subscribeInteractionClass", "active=true " PING);
  assert_ok(send_ping(peer));
  expect(subject, "receive Ping");
  serve("unsubscribeInteractionClass", PING);
  assert_ok(send_ping(peer));
  expect_nothing(subject);
}

static void check_time(void) {
  static const char *const advances[] = {"timeAdvanceRequest", "timeAdvanceRequestAvailable",
                                         "nextMessageRequest", "nextMessageRequestAvailable",
                                         "flushQueueRequest"};
  plenum_time lookahead;
  serve("enableTimeRegulation", "lookahead=%s", time_json(1));
  expect(subject, "regulation_enabled time=0");
  serve_plainly("enableTimeConstrained");
  expect(subject, "constraint_enabled time=0");
  for (size_t i = 0; i < COUNT_OF(advances); i++) {
    COMMAND(kept_text("HLAservice.HLA%s", advances[i]), "timeStamp=%s", time_json((double)i + 1));
    expect(subject, kept_text("time_granted time=%zu", i + 1));
  }
  serve("modifyLookahead", "lookahead=%s", time_json(3));
  assert_ok(plenum_query_lookahead(subject, &lookahead));
  ck_assert_double_eq(lookahead.real, 3);
  serve_plainly("enableAsynchronousDelivery");
  assert_status(plenum_enable_asynchronous_delivery(subject),
                PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_ENABLED);
  serve_plainly("disableAsynchronousDelivery");
  assert_status(plenum_disable_asynchronous_delivery(subject),
                PLENUM_ASYNCHRONOUS_DELIVERY_ALREADY_DISABLED);
  serve_plainly("disableTimeConstrained");
  assert_status(plenum_disable_constraint(subject), PLENUM_TIME_CONSTRAINED_IS_NOT_ENABLED);
}

static void check_interactions(void) {
  plenum_retraction retraction = {0};
  serve("publishInteractionClass", PING);
  serve("requestInteractionTransportationTypeChange", "transportation=\"HLAbestEffort\" " PING);
  assert_contains(next_line(subject), "interaction_transport_changed Ping");
  serve("changeInteractionOrderType", "sendOrder=\"TimeStamp\" " PING);
  assert_ok(plenum_send_at(subject, interaction_named("Ping"), NULL, 0, PLENUM_NO_TAG,
                           plenum_float_time(20), &retraction));
  ck_assert_uint_ne(retraction.serial, 0);
  serve("unpublishInteractionClass", PING);
  assert_status(send_ping(subject), PLENUM_INTERACTION_CLASS_NOT_PUBLISHED);
}

static void check_objects(void) {
  plenum_retraction retraction = {0};
  plenum_attribute a = member_named("a");
  serve("publishObjectClassAttributes", CLASS_X);
  plenum_object own = register_as(subject, "X", "own"), brief = register_as(subject, "X", "brief");
  expect(peer, "discover own");
  expect(peer, "discover brief");
  serve("deleteObjectInstance", "objectInstance=" OBJECT " tag=\"bye\" timeStamp=%s",
        (uintmax_t)brief, time_json(20));
  expect(peer, "remove brief time=20 ordered-only-when-sent tag=bye");
  serve("requestAttributeTransportationTypeChange", OF_OBJECT " transportation=\"HLAbestEffort\"",
        (uintmax_t)own, a);
  assert_contains(next_line(subject), "attribute_transport_changed own a");
  serve("changeAttributeOrderType", OF_OBJECT " sendOrder=\"TimeStamp\"", (uintmax_t)own, a);
  assert_ok(plenum_update_at(subject, own, VALUES("a=1"), PLENUM_NO_TAG, plenum_float_time(20),
                             &retraction));
  ck_assert_uint_ne(retraction.serial, 0);
  next_line(peer);
  serve("unconditionalAttributeOwnershipDivestiture", OF_OBJECT, (uintmax_t)own, a);
  expect(peer, "ownership_offered own a");
  serve("deleteObjectInstance", "objectInstance=" OBJECT " tag=\"\"", (uintmax_t)own);
  expect(peer, "remove own");
  serve("unpublishObjectClassAttributes", CLASS_X);
  assert_status(plenum_register(subject, class_named("X"), NULL, &own),
                PLENUM_OBJECT_CLASS_NOT_PUBLISHED);
  serve_plainly("disableTimeRegulation");
  assert_status(plenum_disable_regulation(subject), PLENUM_TIME_REGULATION_IS_NOT_ENABLED);
}

static void check_federation_services(void) {
  assert_ok(plenum_resign(peer, PLENUM_DELETE_OBJECTS));
  expect(subject, "remove theirs");
  assert_ok(plenum_register_sync_point(manager, "go", &(plenum_federate){2}, 1, PLENUM_NO_TAG));
  expect(subject, "sync_point_announced go");
  serve("synchronizationPointAchieved", "label=\"go\"");
  expect(subject, "synchronized go");

  assert_ok(plenum_request_save(subject, "s"));
  expect(subject, "save_initiated s");
  heard("save_initiated");
  assert_status(plenum_send(manager, interaction_named("HLAsetTiming"), NULL, 0, PLENUM_NO_TAG),
                PLENUM_SAVE_IN_PROGRESS);
  serve_plainly("federateSaveBegun");
  serve("federateSaveComplete", "successIndicator=true");
  assert_ok(plenum_begin_save(manager));
  assert_ok(plenum_finish_save(manager, true));
  expect(subject, "saved");
  heard("saved");

  assert_ok(plenum_request_restore(manager, "s"));
  expect(subject, "restore_begun");
  next_line(subject);
  heard("restore_initiated");
  serve("federateRestoreComplete", "successIndicator=false");
  assert_ok(plenum_finish_restore(manager, true));
  assert_contains(next_line(subject), "not_restored");
  heard("not_restored");

  command("HLAservice.HLAresignFederationExecution", "resignAction=\"NoAction\"");
  assert_contains(next_line(subject), "by an HLAresignFederationExecution interaction");
}

TEST(every_service_can_be_called_on_a_federates_behalf) {
  open_management();
  peer = join_as_talker("B");
  assert_ok(plenum_publish_interaction(peer, interaction_named("Ping")));
  check_subscriptions();
  check_time();
  check_interactions();
  check_objects();
  check_federation_services();
  assert_all_used(".HLAservice.");
}
