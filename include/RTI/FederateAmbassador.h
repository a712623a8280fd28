// The callbacks of IEEE 1516.1-2010, by clause. Their arguments last until they return. An
// exception that leaves one is reported on standard error, and the next callback runs as usual.
#ifndef RTI_FederateAmbassador_h
#define RTI_FederateAmbassador_h

#include <RTI/Exception.h>
#include <RTI/Typedefs.h>

namespace rti1516e {

class LogicalTime;

class RTI_EXPORT FederateAmbassador {
protected:
  FederateAmbassador();

public:
  virtual ~FederateAmbassador() = 0;

  // Federation management

  // 4.4
  virtual void connectionLost(const std::wstring &fault) = 0;
  // 4.8
  virtual void
  reportFederationExecutions(const FederationExecutionInformationVector &federations) = 0;
  // 4.12
  virtual void synchronizationPointRegistrationSucceeded(const std::wstring &label) = 0;
  virtual void synchronizationPointRegistrationFailed(const std::wstring &label,
                                                      SynchronizationPointFailureReason reason) = 0;
  // 4.13
  virtual void announceSynchronizationPoint(const std::wstring &label,
                                            const VariableLengthData &tag) = 0;
  // 4.15
  virtual void federationSynchronized(const std::wstring &label,
                                      const FederateHandleSet &unsuccessful) = 0;
  // 4.17
  virtual void initiateFederateSave(const std::wstring &label) = 0;
  virtual void initiateFederateSave(const std::wstring &label, const LogicalTime &time) = 0;
  // 4.20
  virtual void federationSaved() = 0;
  virtual void federationNotSaved(SaveFailureReason reason) = 0;
  // 4.23
  virtual void federationSaveStatusResponse(const FederateHandleSaveStatusPairVector &statuses) = 0;
  // 4.25
  virtual void requestFederationRestoreSucceeded(const std::wstring &label) = 0;
  virtual void requestFederationRestoreFailed(const std::wstring &label) = 0;
  // 4.26
  virtual void federationRestoreBegun() = 0;
  // 4.27
  virtual void initiateFederateRestore(const std::wstring &label, const std::wstring &name,
                                       FederateHandle federate) = 0;
  // 4.29
  virtual void federationRestored() = 0;
  virtual void federationNotRestored(RestoreFailureReason reason) = 0;
  // 4.32
  virtual void federationRestoreStatusResponse(const FederateRestoreStatusVector &statuses) = 0;

  // Declaration management

  // 5.10
  virtual void startRegistrationForObjectClass(ObjectClassHandle objectClass) = 0;
  // 5.11
  virtual void stopRegistrationForObjectClass(ObjectClassHandle objectClass) = 0;
  // 5.12
  virtual void turnInteractionsOn(InteractionClassHandle interactionClass) = 0;
  // 5.13
  virtual void turnInteractionsOff(InteractionClassHandle interactionClass) = 0;

  // Object management

  // 6.3
  virtual void objectInstanceNameReservationSucceeded(const std::wstring &name) = 0;
  virtual void objectInstanceNameReservationFailed(const std::wstring &name) = 0;
  // 6.6
  virtual void
  multipleObjectInstanceNameReservationSucceeded(const std::set<std::wstring> &names) = 0;
  virtual void multipleObjectInstanceNameReservationFailed(const std::set<std::wstring> &names) = 0;
  // 6.9
  virtual void discoverObjectInstance(ObjectInstanceHandle object, ObjectClassHandle objectClass,
                                      const std::wstring &name) = 0;
  virtual void discoverObjectInstance(ObjectInstanceHandle object, ObjectClassHandle objectClass,
                                      const std::wstring &name, FederateHandle federate) = 0;
  // 6.11
  virtual void reflectAttributeValues(ObjectInstanceHandle object,
                                      const AttributeHandleValueMap &values,
                                      const VariableLengthData &tag, OrderType sentOrder,
                                      TransportationType transport,
                                      SupplementalReflectInfo info) = 0;
  virtual void reflectAttributeValues(ObjectInstanceHandle object,
                                      const AttributeHandleValueMap &values,
                                      const VariableLengthData &tag, OrderType sentOrder,
                                      TransportationType transport, const LogicalTime &time,
                                      OrderType receivedOrder, SupplementalReflectInfo info) = 0;
  virtual void reflectAttributeValues(ObjectInstanceHandle object,
                                      const AttributeHandleValueMap &values,
                                      const VariableLengthData &tag, OrderType sentOrder,
                                      TransportationType transport, const LogicalTime &time,
                                      OrderType receivedOrder, MessageRetractionHandle retraction,
                                      SupplementalReflectInfo info) = 0;
  // 6.13
  virtual void receiveInteraction(InteractionClassHandle interactionClass,
                                  const ParameterHandleValueMap &values,
                                  const VariableLengthData &tag, OrderType sentOrder,
                                  TransportationType transport, SupplementalReceiveInfo info) = 0;
  virtual void receiveInteraction(InteractionClassHandle interactionClass,
                                  const ParameterHandleValueMap &values,
                                  const VariableLengthData &tag, OrderType sentOrder,
                                  TransportationType transport, const LogicalTime &time,
                                  OrderType receivedOrder, SupplementalReceiveInfo info) = 0;
  virtual void receiveInteraction(InteractionClassHandle interactionClass,
                                  const ParameterHandleValueMap &values,
                                  const VariableLengthData &tag, OrderType sentOrder,
                                  TransportationType transport, const LogicalTime &time,
                                  OrderType receivedOrder, MessageRetractionHandle retraction,
                                  SupplementalReceiveInfo info) = 0;
  // 6.15
  virtual void removeObjectInstance(ObjectInstanceHandle object, const VariableLengthData &tag,
                                    OrderType sentOrder, SupplementalRemoveInfo info) = 0;
  virtual void removeObjectInstance(ObjectInstanceHandle object, const VariableLengthData &tag,
                                    OrderType sentOrder, const LogicalTime &time,
                                    OrderType receivedOrder, SupplementalRemoveInfo info) = 0;
  virtual void removeObjectInstance(ObjectInstanceHandle object, const VariableLengthData &tag,
                                    OrderType sentOrder, const LogicalTime &time,
                                    OrderType receivedOrder, MessageRetractionHandle retraction,
                                    SupplementalRemoveInfo info) = 0;
  // 6.17
  virtual void attributesInScope(ObjectInstanceHandle object,
                                 const AttributeHandleSet &attributes) = 0;
  // 6.18
  virtual void attributesOutOfScope(ObjectInstanceHandle object,
                                    const AttributeHandleSet &attributes) = 0;
  // 6.20
  virtual void provideAttributeValueUpdate(ObjectInstanceHandle object,
                                           const AttributeHandleSet &attributes,
                                           const VariableLengthData &tag) = 0;
  // 6.21
  virtual void turnUpdatesOnForObjectInstance(ObjectInstanceHandle object,
                                              const AttributeHandleSet &attributes) = 0;
  virtual void turnUpdatesOnForObjectInstance(ObjectInstanceHandle object,
                                              const AttributeHandleSet &attributes,
                                              const std::wstring &updateRate) = 0;
  // 6.22
  virtual void turnUpdatesOffForObjectInstance(ObjectInstanceHandle object,
                                               const AttributeHandleSet &attributes) = 0;
  // 6.24
  virtual void confirmAttributeTransportationTypeChange(ObjectInstanceHandle object,
                                                        AttributeHandleSet attributes,
                                                        TransportationType transport) = 0;
  // 6.26
  virtual void reportAttributeTransportationType(ObjectInstanceHandle object,
                                                 AttributeHandle attribute,
                                                 TransportationType transport) = 0;
  // 6.28
  virtual void confirmInteractionTransportationTypeChange(InteractionClassHandle interactionClass,
                                                          TransportationType transport) = 0;
  // 6.30
  virtual void reportInteractionTransportationType(FederateHandle federate,
                                                   InteractionClassHandle interactionClass,
                                                   TransportationType transport) = 0;

  // Ownership management

  // 7.4
  virtual void requestAttributeOwnershipAssumption(ObjectInstanceHandle object,
                                                   const AttributeHandleSet &attributes,
                                                   const VariableLengthData &tag) = 0;
  // 7.5
  virtual void requestDivestitureConfirmation(ObjectInstanceHandle object,
                                              const AttributeHandleSet &attributes) = 0;
  // 7.7
  virtual void attributeOwnershipAcquisitionNotification(ObjectInstanceHandle object,
                                                         const AttributeHandleSet &attributes,
                                                         const VariableLengthData &tag) = 0;
  // 7.10
  virtual void attributeOwnershipUnavailable(ObjectInstanceHandle object,
                                             const AttributeHandleSet &attributes) = 0;
  // 7.11
  virtual void requestAttributeOwnershipRelease(ObjectInstanceHandle object,
                                                const AttributeHandleSet &attributes,
                                                const VariableLengthData &tag) = 0;
  // 7.16
  virtual void
  confirmAttributeOwnershipAcquisitionCancellation(ObjectInstanceHandle object,
                                                   const AttributeHandleSet &attributes) = 0;
  // 7.18
  virtual void informAttributeOwnership(ObjectInstanceHandle object, AttributeHandle attribute,
                                        FederateHandle federate) = 0;
  virtual void attributeIsNotOwned(ObjectInstanceHandle object, AttributeHandle attribute) = 0;
  virtual void attributeIsOwnedByRTI(ObjectInstanceHandle object, AttributeHandle attribute) = 0;

  // Time management

  // 8.3
  virtual void timeRegulationEnabled(const LogicalTime &time) = 0;
  // 8.6
  virtual void timeConstrainedEnabled(const LogicalTime &time) = 0;
  // 8.13
  virtual void timeAdvanceGrant(const LogicalTime &time) = 0;
  // 8.22
  virtual void requestRetraction(MessageRetractionHandle retraction) = 0;
};

} // namespace rti1516e

#endif
