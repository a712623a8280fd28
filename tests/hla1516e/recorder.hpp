// A FederateAmbassador that turns each callback into a line: its name, and all its arguments.
#ifndef PLENUM_TESTS_HLA1516E_RECORDER_HPP
#define PLENUM_TESTS_HLA1516E_RECORDER_HPP

#include <condition_variable>
#include <deque>
#include <mutex>

#include "hla1516e/words.hpp"

#define RECORD_0(name)                                                                             \
  void name() override {                                                                           \
    record({#name});                                                                               \
  }
#define RECORD_1(name, A)                                                                          \
  void name(A a) override {                                                                        \
    record({#name, a});                                                                            \
  }
#define RECORD_2(name, A, B)                                                                       \
  void name(A a, B b) override {                                                                   \
    record({#name, a, b});                                                                         \
  }
#define RECORD_3(name, A, B, C)                                                                    \
  void name(A a, B b, C c) override {                                                              \
    record({#name, a, b, c});                                                                      \
  }
#define RECORD_4(name, A, B, C, D)                                                                 \
  void name(A a, B b, C c, D d) override {                                                         \
    record({#name, a, b, c, d});                                                                   \
  }
#define RECORD_6(name, A, B, C, D, E, F)                                                           \
  void name(A a, B b, C c, D d, E e, F f) override {                                               \
    record({#name, a, b, c, d, e, f});                                                             \
  }
#define RECORD_7(name, A, B, C, D, E, F, G)                                                        \
  void name(A a, B b, C c, D d, E e, F f, G g) override {                                          \
    record({#name, a, b, c, d, e, f, g});                                                          \
  }
#define RECORD_8(name, A, B, C, D, E, F, G, H)                                                     \
  void name(A a, B b, C c, D d, E e, F f, G g, H h) override {                                     \
    record({#name, a, b, c, d, e, f, g, h});                                                       \
  }
#define RECORD_9(name, A, B, C, D, E, F, G, H, I)                                                  \
  void name(A a, B b, C c, D d, E e, F f, G g, H h, I i) override {                                \
    record({#name, a, b, c, d, e, f, g, h, i});                                                    \
  }

class Recorder : public FederateAmbassador {
public:
  explicit Recorder(CallbackModel callbackModel) : model(callbackModel) {}

  std::string next(RTIambassador &rti) {
    while (model == HLA_EVOKED && lines.empty())
      rti.evokeCallback(1);
    std::unique_lock<std::mutex> lock(mutex);
    arrival.wait(lock, [this] { return !lines.empty(); });
    std::string line = std::move(lines.front());
    lines.pop_front();
    return line;
  }

private:
  using Text = const std::wstring &;
  using Tag = const VariableLengthData &;
  using Time = const LogicalTime &;
  using Object = ObjectInstanceHandle;
  using Attributes = const AttributeHandleSet &;

  void record(const Word &callback) {
    const std::lock_guard<std::mutex> lock(mutex);
    lines.push_back(callback.text);
    arrival.notify_one();
  }

  RECORD_1(connectionLost, Text)
  RECORD_1(reportFederationExecutions, const FederationExecutionInformationVector &)
  RECORD_1(synchronizationPointRegistrationSucceeded, Text)
  RECORD_2(synchronizationPointRegistrationFailed, Text, SynchronizationPointFailureReason)
  RECORD_2(announceSynchronizationPoint, Text, Tag)
  RECORD_2(federationSynchronized, Text, const FederateHandleSet &)
  RECORD_1(initiateFederateSave, Text)
  RECORD_2(initiateFederateSave, Text, Time)
  RECORD_0(federationSaved)
  RECORD_1(federationNotSaved, SaveFailureReason)
  RECORD_1(federationSaveStatusResponse, const FederateHandleSaveStatusPairVector &)
  RECORD_1(requestFederationRestoreSucceeded, Text)
  RECORD_1(requestFederationRestoreFailed, Text)
  RECORD_0(federationRestoreBegun)
  RECORD_3(initiateFederateRestore, Text, Text, FederateHandle)
  RECORD_0(federationRestored)
  RECORD_1(federationNotRestored, RestoreFailureReason)
  RECORD_1(federationRestoreStatusResponse, const FederateRestoreStatusVector &)
  RECORD_1(startRegistrationForObjectClass, ObjectClassHandle)
  RECORD_1(stopRegistrationForObjectClass, ObjectClassHandle)
  RECORD_1(turnInteractionsOn, InteractionClassHandle)
  RECORD_1(turnInteractionsOff, InteractionClassHandle)
  RECORD_1(objectInstanceNameReservationSucceeded, Text)
  RECORD_1(objectInstanceNameReservationFailed, Text)
  RECORD_1(multipleObjectInstanceNameReservationSucceeded, const std::set<std::wstring> &)
  RECORD_1(multipleObjectInstanceNameReservationFailed, const std::set<std::wstring> &)
  RECORD_3(discoverObjectInstance, Object, ObjectClassHandle, Text)
  RECORD_4(discoverObjectInstance, Object, ObjectClassHandle, Text, FederateHandle)
  RECORD_6(reflectAttributeValues, Object, const AttributeHandleValueMap &, Tag, OrderType,
           TransportationType, SupplementalReflectInfo)
  RECORD_8(reflectAttributeValues, Object, const AttributeHandleValueMap &, Tag, OrderType,
           TransportationType, Time, OrderType, SupplementalReflectInfo)
  RECORD_9(reflectAttributeValues, Object, const AttributeHandleValueMap &, Tag, OrderType,
           TransportationType, Time, OrderType, MessageRetractionHandle, SupplementalReflectInfo)
  RECORD_6(receiveInteraction, InteractionClassHandle, const ParameterHandleValueMap &, Tag,
           OrderType, TransportationType, SupplementalReceiveInfo)
  RECORD_8(receiveInteraction, InteractionClassHandle, const ParameterHandleValueMap &, Tag,
           OrderType, TransportationType, Time, OrderType, SupplementalReceiveInfo)
  RECORD_9(receiveInteraction, InteractionClassHandle, const ParameterHandleValueMap &, Tag,
           OrderType, TransportationType, Time, OrderType, MessageRetractionHandle,
           SupplementalReceiveInfo)
  RECORD_4(removeObjectInstance, Object, Tag, OrderType, SupplementalRemoveInfo)
  RECORD_6(removeObjectInstance, Object, Tag, OrderType, Time, OrderType, SupplementalRemoveInfo)
  RECORD_7(removeObjectInstance, Object, Tag, OrderType, Time, OrderType, MessageRetractionHandle,
           SupplementalRemoveInfo)
  RECORD_2(attributesInScope, Object, Attributes)
  RECORD_2(attributesOutOfScope, Object, Attributes)
  RECORD_3(provideAttributeValueUpdate, Object, Attributes, Tag)
  RECORD_2(turnUpdatesOnForObjectInstance, Object, Attributes)
  RECORD_3(turnUpdatesOnForObjectInstance, Object, Attributes, Text)
  RECORD_2(turnUpdatesOffForObjectInstance, Object, Attributes)
  RECORD_3(confirmAttributeTransportationTypeChange, Object, AttributeHandleSet, TransportationType)
  RECORD_3(reportAttributeTransportationType, Object, AttributeHandle, TransportationType)
  RECORD_2(confirmInteractionTransportationTypeChange, InteractionClassHandle, TransportationType)
  RECORD_3(reportInteractionTransportationType, FederateHandle, InteractionClassHandle,
           TransportationType)
  RECORD_3(requestAttributeOwnershipAssumption, Object, Attributes, Tag)
  RECORD_2(requestDivestitureConfirmation, Object, Attributes)
  RECORD_3(attributeOwnershipAcquisitionNotification, Object, Attributes, Tag)
  RECORD_2(attributeOwnershipUnavailable, Object, Attributes)
  RECORD_3(requestAttributeOwnershipRelease, Object, Attributes, Tag)
  RECORD_2(confirmAttributeOwnershipAcquisitionCancellation, Object, Attributes)
  RECORD_3(informAttributeOwnership, Object, AttributeHandle, FederateHandle)
  RECORD_2(attributeIsNotOwned, Object, AttributeHandle)
  RECORD_2(attributeIsOwnedByRTI, Object, AttributeHandle)
  RECORD_1(timeRegulationEnabled, Time)
  RECORD_1(timeConstrainedEnabled, Time)
  RECORD_1(timeAdvanceGrant, Time)
  RECORD_1(requestRetraction, MessageRetractionHandle)

  CallbackModel model;
  std::mutex mutex;
  std::condition_variable arrival;
  std::deque<std::string> lines;
};

#endif
