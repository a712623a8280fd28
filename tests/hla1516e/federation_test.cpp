// Federation management, the callback models, exceptions and wide strings.
#include <RTI/NullFederateAmbassador.h>

#include <future>
#include <stdexcept>
#include <unistd.h>

#include "hla1516e/stage.hpp"

namespace {

void allHear(Stage &s, const Word &callback, const char *file = __builtin_FILE(),
             int line = __builtin_LINE()) {
  s.ann.hears(callback, file, line);
  s.bob.hears(callback, file, line);
}

void beginSave(Stage &s) {
  s.ann->requestFederationSave(L"noon");
  allHear(s, {"initiateFederateSave", "noon"});
  s.ann->federateSaveBegun();
}

void save(Stage &s) {
  beginSave(s);
  s.ann->federateSaveComplete();
  s.bob->federateSaveBegun();
  s.bob->federateSaveComplete();
  allHear(s, {"federationSaved"});
}

void beginRestore(Stage &s) {
  s.ann->requestFederationRestore(L"noon");
  s.ann.hears({"requestFederationRestoreSucceeded", "noon"});
  allHear(s, {"federationRestoreBegun"});
  s.ann.hears({"initiateFederateRestore", "noon", "Ann", s.ann.handle});
  s.bob.hears({"initiateFederateRestore", "noon", "Bob", s.bob.handle});
}

std::unique_ptr<RTIambassador> join(Stage &s, FederateAmbassador &federate,
                                    CallbackModel model = HLA_EVOKED) {
  auto rti = RTIambassadorFactory().createRTIambassador();
  rti->connect(federate, model, s.server.uri);
  rti->joinFederationExecution(L"visitor", L"Garage");
  return rti;
}

} // namespace

TEST(federations_are_created_listed_and_destroyed) {
  Server server;
  Federate ann(server);
  ann->createFederationExecution(L"One", modulePath("Garage.xml"), L"HLAinteger64Time");
  assert_throws(ann->createFederationExecution(L"One", modulePath("Garage.xml")),
                FederationExecutionAlreadyExists, "One");
  ann->listFederationExecutions();
  ann.hears({"reportFederationExecutions",
             FederationExecutionInformationVector{{L"One", L"HLAinteger64Time"}}});
  const FederateHandle self = ann->joinFederationExecution(L"driver", L"One");
  assertSame(ann->getFederateHandle(ann->getFederateName(self)), self);
  assertSame(ann->getTimeFactory()->getName(), "HLAinteger64Time");
  assert_throws(ann->destroyFederationExecution(L"One"), FederatesCurrentlyJoined, "One");
  assert_throws(ann->disconnect(), FederateIsExecutionMember, "resign");
  ann->resignFederationExecution(NO_ACTION);
  ann->destroyFederationExecution(L"One");
  assert_throws(ann->joinFederationExecution(L"driver", L"One"), FederationExecutionDoesNotExist,
                "One");
  ann->disconnect();
  assert_throws(ann->listFederationExecutions(), NotConnected, "connected");
}

TEST(modules_come_as_a_mim_as_a_file_url_and_with_a_join) {
  Server server;
  Federate ann(server);
  const std::vector<std::wstring> modules = {modulePath("Conveying.xml")};
  assert_throws(ann->createFederationExecutionWithMIM(L"One", modules, modulePath("Absent.xml")),
                CouldNotOpenMIM, "Absent.xml");
  assert_throws(ann->createFederationExecution(L"One", modulePath("Absent.xml")), CouldNotOpenFDD,
                "Absent.xml");
  assert_throws(ann->createFederationExecution(L"One", modulePath("meson.build")), ErrorReadingFDD,
                "meson.build");
  assert_throws(ann->createFederationExecution(L"One", modules, L"Sundial"),
                CouldNotCreateLogicalTimeFactory, "Sundial");
  ann->createFederationExecutionWithMIM(
      L"One", modules, wide(source_path("tools/hlabench/hlabench.xml")), L"HLAinteger64Time");
  ann->joinFederationExecution(L"driver", L"One",
                               std::vector<std::wstring>{L"file://" + modulePath("Garage.xml")});
  assertSame(ann->getObjectClassName(ann->getObjectClassHandle(L"Sample")), "HLAobjectRoot.Sample");
  assertSame(ann->getObjectClassName(ann->getObjectClassHandle(L"Car")), "HLAobjectRoot.Car");
  assertSame(ann->getTimeFactory()->getName(), "HLAinteger64Time");
}

TEST(a_module_may_be_a_data_url_and_the_mim_may_be_unnamed) {
  Server server;
  Federate ann(server);
  const std::wstring module = L"data:,<objectModel xmlns='http://standards.ieee.org/IEEE1516-2010'>"
                              L"<objects><objectClass><name>HLAobjectRoot</name>"
                              L"<objectClass><name>Kite</name></objectClass>"
                              L"</objectClass></objects></objectModel>";
  ann->createFederationExecutionWithMIM(L"One", {module}, L"");
  ann->joinFederationExecution(L"driver", L"One");
  assertSame(ann->getObjectClassName(ann->getObjectClassHandle(L"Kite")), "HLAobjectRoot.Kite");
  assertSame(ann->getObjectClassName(ann->getObjectClassHandle(L"HLAmanager.HLAfederate")),
             "HLAobjectRoot.HLAmanager.HLAfederate");
}

TEST(wide_strings_go_beyond_ascii_and_the_bmp) {
  const std::wstring name = L"\u00e9 \u8eca\U0001f697", folder = wide(scratch_path(""));
  char *original = realpath(source_path("tests/hla1516e/Garage.xml"), nullptr);
  ck_assert_int_eq(symlink(original, scratch_path("\xc3\xa9 \xe8\xbb\x8a\xf0\x9f\x9a\x97")), 0);
  free(original);
  Server server;
  Federate ann(server), bob(server);
  ann->createFederationExecution(name, folder + name);
  ann->listFederationExecutions();
  ann.hears({"reportFederationExecutions",
             FederationExecutionInformationVector{{name, L"HLAfloat64Time"}}});
  ann.handle = ann->joinFederationExecution(name, name, name);
  bob->joinFederationExecution(L"Bob", L"mechanic", name,
                               {L"file://" + folder + L"%C3%A9%20%E8%BB%8A%F0%9F%9A%97"});
  assertSame(bob->getFederateName(ann.handle), name);
  assertSame(bob->getFederateHandle(L"\u00e9 \u8eca\xd83d\xde97"), ann.handle);

  const ObjectClassHandle car = ann->getObjectClassHandle(L"Car");
  const AttributeHandleSet speed = {ann->getAttributeHandle(car, L"Speed")};
  ann->publishObjectClassAttributes(car, speed);
  bob->subscribeObjectClassAttributes(car, speed);
  ann->reserveObjectInstanceName(name);
  ann.hears({"objectInstanceNameReservationSucceeded", name});
  bob.hears({"discoverObjectInstance", ann->registerObjectInstance(car, name), car, name});
  ann->registerFederationSynchronizationPoint(name, bytesOf(""));
  bob.hears({"announceSynchronizationPoint", name, bytesOf("")});

  assert_throws(bob->getObjectClassHandle(name), NameNotFound, Word(name).text.c_str());
  for (const wchar_t bad : {L'\0', L'\xd800', L'\x110000'})
    assert_throws(bob->getFederateHandle(name + bad), RTIinternalError, "character 5");
}

TEST(connecting_fails_with_the_standard_exceptions) {
  Server server;
  NullFederateAmbassador nobody;
  const auto rti = RTIambassadorFactory().createRTIambassador();
  assert_throws(rti->connect(nobody, static_cast<CallbackModel>(7), server.uri),
                UnsupportedCallbackModel, "7");
  assert_throws(rti->connect(nobody, HLA_EVOKED, server.uri + L" colour=red"),
                InvalidLocalSettingsDesignator, "colour");
  rti->connect(nobody, HLA_EVOKED, server.uri);
  assert_throws(rti->connect(nobody, HLA_EVOKED, server.uri), AlreadyConnected, "connected");
  assert_throws(rti->getTimeFactory(), FederateNotExecutionMember, "join");
}

TEST(a_server_that_stops_is_a_lost_connection) {
  Stage s;
  s.server.stop();
  s.ann.hears({"connectionLost", "the server is shutting down"});
  assert_throws(s.ann->getObjectClassHandle(L"Car"), NotConnected, "is lost");
}

TEST(resigning_does_what_its_action_says) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  assert_throws(s.ann->resignFederationExecution(static_cast<ResignAction>(6)), InvalidResignAction,
                "resign action");
  assert_throws(s.ann->resignFederationExecution(NO_ACTION), FederateOwnsAttributes, "own");
  s.ann->resignFederationExecution(DELETE_OBJECTS);
  s.bob.hears({"removeObjectInstance", object, bytesOf(""), RECEIVE, s.removeInfo});
}

TEST(federates_meet_at_synchronization_points) {
  Stage s;
  s.ann->registerFederationSynchronizationPoint(L"all", s.tag);
  s.ann.hears({"synchronizationPointRegistrationSucceeded", "all"});
  allHear(s, {"announceSynchronizationPoint", "all", s.tag});
  s.bob->registerFederationSynchronizationPoint(L"all", s.tag);
  s.bob.hears(
      {"synchronizationPointRegistrationFailed", "all", SYNCHRONIZATION_POINT_LABEL_NOT_UNIQUE});
  s.ann->synchronizationPointAchieved(L"all");
  s.bob->synchronizationPointAchieved(L"all", false);
  allHear(s, {"federationSynchronized", "all", FederateHandleSet{s.bob.handle}});

  s.ann->registerFederationSynchronizationPoint(L"his", s.tag, {s.bob.handle});
  s.ann.hears({"synchronizationPointRegistrationSucceeded", "his"});
  s.bob.hears({"announceSynchronizationPoint", "his", s.tag});
  assert_throws(s.ann->synchronizationPointAchieved(L"his"), SynchronizationPointLabelNotAnnounced,
                "his");
  s.bob->resignFederationExecution(NO_ACTION);
  s.ann->registerFederationSynchronizationPoint(L"gone", s.tag, {s.bob.handle});
  s.ann.hears(
      {"synchronizationPointRegistrationFailed", "gone", SYNCHRONIZATION_SET_MEMBER_NOT_JOINED});
}

TEST(a_save_reports_its_progress_and_why_it_failed) {
  Stage s;
  const auto expectStatus = [&](SaveStatus anns, SaveStatus bobs) {
    s.ann->queryFederationSaveStatus();
    s.ann.hears({"federationSaveStatusResponse",
                 FederateHandleSaveStatusPairVector{{s.ann.handle, anns}, {s.bob.handle, bobs}}});
  };
  expectStatus(NO_SAVE_IN_PROGRESS, NO_SAVE_IN_PROGRESS);
  beginSave(s);
  expectStatus(FEDERATE_SAVING, FEDERATE_INSTRUCTED_TO_SAVE);
  assert_throws(s.ann->publishInteractionClass(s.honk), SaveInProgress, "sav");
  s.ann->federateSaveComplete();
  expectStatus(FEDERATE_WAITING_FOR_FEDERATION_TO_SAVE, FEDERATE_INSTRUCTED_TO_SAVE);
  s.bob->federateSaveBegun();
  s.bob->federateSaveNotComplete();
  allHear(s, {"federationNotSaved", FEDERATE_REPORTED_FAILURE_DURING_SAVE});
  beginSave(s);
  s.ann->abortFederationSave();
  allHear(s, {"federationNotSaved", SAVE_ABORTED});
  beginSave(s);
  s.bob->resignFederationExecution(NO_ACTION);
  s.ann.hears({"federationNotSaved", FEDERATE_RESIGNED_DURING_SAVE});
}

TEST(a_save_at_a_time_waits_for_it) {
  Stage s;
  s.bob->enableTimeConstrained();
  s.bob.hears({"timeConstrainedEnabled", HLAfloat64Time(0)});
  s.ann->requestFederationSave(L"later", HLAfloat64Time(5));
  s.ann.hearsNothing();
  s.bob->timeAdvanceRequest(HLAfloat64Time(6));
  s.bob.hears({"initiateFederateSave", "later", HLAfloat64Time(5)});
}

TEST(a_restore_goes_back_to_a_save_or_says_why_not) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  s.ann->requestFederationRestore(L"noon");
  s.ann.hears({"requestFederationRestoreFailed", "noon"});
  save(s);
  s.ann->deleteObjectInstance(object, s.tag);
  s.bob.hears({"removeObjectInstance", object, s.tag, RECEIVE, s.removeInfo});

  beginRestore(s);
  s.ann->abortFederationRestore();
  allHear(s, {"federationNotRestored", RESTORE_ABORTED});
  beginRestore(s);
  s.ann->federateRestoreComplete();
  s.bob->federateRestoreNotComplete();
  allHear(s, {"federationNotRestored", FEDERATE_REPORTED_FAILURE_DURING_RESTORE});
  assert_throws(s.bob->getKnownObjectClassHandle(object), ObjectInstanceNotKnown, "object");

  beginRestore(s);
  s.ann->federateRestoreComplete();
  s.ann->queryFederationRestoreStatus();
  s.ann.hears({"federationRestoreStatusResponse",
               FederateRestoreStatusVector{
                   {s.ann.handle, s.ann.handle, FEDERATE_WAITING_FOR_FEDERATION_TO_RESTORE},
                   {s.bob.handle, s.bob.handle, FEDERATE_RESTORING}}});
  s.bob->federateRestoreComplete();
  allHear(s, {"federationRestored"});
  assertSame(s.bob->getKnownObjectClassHandle(object), s.car);
}

TEST(immediate_callbacks_need_no_evoking) {
  Stage s;
  Federate eve(s.server, HLA_IMMEDIATE);
  eve->joinFederationExecution(L"visitor", L"Garage");
  eve->subscribeInteractionClass(s.honk);
  s.ann->publishInteractionClass(s.honk);
  s.ann->sendInteraction(s.honk, s.parameters, s.tag);
  eve.hears({"receiveInteraction", s.honk, s.parameters, s.tag, RECEIVE, RELIABLE, s.receiveInfo});
}

TEST(evoked_callbacks_wait_until_they_are_enabled_and_evoked) {
  struct : NullFederateAmbassador {
    void objectInstanceNameReservationSucceeded(const std::wstring &name) override {
      names += name;
      assert_throws(rti->evokeCallback(0), CallNotAllowedFromWithinCallback, "callback");
    }
    std::wstring names;
    RTIambassador *rti = nullptr;
  } federate;
  Stage s;
  const auto rti = join(s, federate);
  federate.rti = rti.get();
  rti->disableCallbacks();
  for (const wchar_t *name : {L"a", L"b", L"c"})
    rti->reserveObjectInstanceName(name);
  rti->subscribeInteractionClass(s.honk); // a round trip, which the answers are ahead of
  rti->evokeMultipleCallbacks(0, 1);
  assertSame(federate.names, "");
  rti->enableCallbacks();
  ck_assert(rti->evokeCallback(0));
  assertSame(federate.names, "a");
  ck_assert(!rti->evokeMultipleCallbacks(0, 60));
  assertSame(federate.names, "abc");
}

TEST(a_callback_that_throws_does_not_stop_the_next) {
  struct Thrower : NullFederateAmbassador {
    void objectInstanceNameReservationSucceeded(const std::wstring &name) override {
      names += name;
      if (name == L"a")
        throw FederateInternalError(L"on purpose");
      if (name == L"b")
        throw std::runtime_error("on purpose");
      if (name == L"c")
        throw 0;
      all.set_value(names);
    }
    std::wstring names;
    std::promise<std::wstring> all;
  };
  for (const CallbackModel model : {HLA_EVOKED, HLA_IMMEDIATE}) {
    Stage s;
    Thrower federate;
    auto all = federate.all.get_future();
    const auto rti = join(s, federate, model);
    for (const wchar_t *name : {L"a", L"b", L"c", L"d"})
      rti->reserveObjectInstanceName(name);
    while (model == HLA_EVOKED && federate.names.size() < 4)
      rti->evokeCallback(1);
    assertSame(all.get(), "abcd");
  }
}

TEST(a_federate_with_only_the_short_discovery_misses_nothing) {
  struct Short : NullFederateAmbassador {
    using NullFederateAmbassador::discoverObjectInstance;
    void discoverObjectInstance(ObjectInstanceHandle object, ObjectClassHandle objectClass,
                                const std::wstring &name) override {
      discovery = Word({object, objectClass, name}).text;
    }
    std::string discovery;
  };
  for (const bool conveys : {false, true}) {
    Stage s(conveys);
    const ObjectInstanceHandle object = s.shareCar();
    Short federate;
    const auto rti = join(s, federate);
    rti->subscribeObjectClassAttributes(s.car, s.both);
    while (federate.discovery.empty())
      rti->evokeCallback(1);
    assertSame(federate.discovery, {object, s.car, s.ann->getObjectInstanceName(object)});
  }
}
