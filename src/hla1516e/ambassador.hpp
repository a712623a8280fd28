// The RTIambassador. Each service converts its arguments, calls the C API, and throws what that
// returns.
#ifndef PLENUM_HLA1516E_AMBASSADOR_HPP
#define PLENUM_HLA1516E_AMBASSADOR_HPP

#include "hla1516e/convert.hpp"
#include "hla1516e/recipient.hpp"

namespace rti1516e {

class Ambassador final : public RTIambassador {
public:
  Ambassador() = default;
  Ambassador(const Ambassador &) = delete;
  Ambassador &operator=(const Ambassador &) = delete;
  ~Ambassador() override;

  // Federation management
  void connect(FederateAmbassador &federate, CallbackModel model,
               const std::wstring &designator) override;
  void disconnect() override;
  void createFederationExecution(const std::wstring &federation, const std::wstring &module,
                                 const std::wstring &timeImplementation) override;
  void createFederationExecution(const std::wstring &federation,
                                 const std::vector<std::wstring> &modules,
                                 const std::wstring &timeImplementation) override;
  void createFederationExecutionWithMIM(const std::wstring &federation,
                                        const std::vector<std::wstring> &modules,
                                        const std::wstring &mim,
                                        const std::wstring &timeImplementation) override;
  void destroyFederationExecution(const std::wstring &federation) override;
  void listFederationExecutions() override;
  FederateHandle joinFederationExecution(const std::wstring &type, const std::wstring &federation,
                                         const std::vector<std::wstring> &modules) override;
  FederateHandle joinFederationExecution(const std::wstring &name, const std::wstring &type,
                                         const std::wstring &federation,
                                         const std::vector<std::wstring> &modules) override;
  void resignFederationExecution(ResignAction action) override;
  void registerFederationSynchronizationPoint(const std::wstring &label,
                                              const VariableLengthData &tag) override;
  void registerFederationSynchronizationPoint(const std::wstring &label,
                                              const VariableLengthData &tag,
                                              const FederateHandleSet &federates) override;
  void synchronizationPointAchieved(const std::wstring &label, bool successfully) override;
  void requestFederationSave(const std::wstring &label) override;
  void requestFederationSave(const std::wstring &label, const LogicalTime &time) override;
  void federateSaveBegun() override;
  void federateSaveComplete() override;
  void federateSaveNotComplete() override;
  void abortFederationSave() override;
  void queryFederationSaveStatus() override;
  void requestFederationRestore(const std::wstring &label) override;
  void federateRestoreComplete() override;
  void federateRestoreNotComplete() override;
  void abortFederationRestore() override;
  void queryFederationRestoreStatus() override;

  // Declaration management
  void publishObjectClassAttributes(ObjectClassHandle objectClass,
                                    const AttributeHandleSet &attributes) override;
  void unpublishObjectClass(ObjectClassHandle objectClass) override;
  void unpublishObjectClassAttributes(ObjectClassHandle objectClass,
                                      const AttributeHandleSet &attributes) override;
  void publishInteractionClass(InteractionClassHandle interactionClass) override;
  void unpublishInteractionClass(InteractionClassHandle interactionClass) override;
  void subscribeObjectClassAttributes(ObjectClassHandle objectClass,
                                      const AttributeHandleSet &attributes, bool active,
                                      const std::wstring &updateRate) override;
  void unsubscribeObjectClass(ObjectClassHandle objectClass) override;
  void unsubscribeObjectClassAttributes(ObjectClassHandle objectClass,
                                        const AttributeHandleSet &attributes) override;
  void subscribeInteractionClass(InteractionClassHandle interactionClass, bool active) override;
  void unsubscribeInteractionClass(InteractionClassHandle interactionClass) override;

  // Object management
  void reserveObjectInstanceName(const std::wstring &name) override;
  void releaseObjectInstanceName(const std::wstring &name) override;
  void reserveMultipleObjectInstanceName(const std::set<std::wstring> &names) override;
  void releaseMultipleObjectInstanceName(const std::set<std::wstring> &names) override;
  ObjectInstanceHandle registerObjectInstance(ObjectClassHandle objectClass) override;
  ObjectInstanceHandle registerObjectInstance(ObjectClassHandle objectClass,
                                              const std::wstring &name) override;
  void updateAttributeValues(ObjectInstanceHandle object, const AttributeHandleValueMap &values,
                             const VariableLengthData &tag) override;
  MessageRetractionHandle updateAttributeValues(ObjectInstanceHandle object,
                                                const AttributeHandleValueMap &values,
                                                const VariableLengthData &tag,
                                                const LogicalTime &time) override;
  void sendInteraction(InteractionClassHandle interactionClass,
                       const ParameterHandleValueMap &values,
                       const VariableLengthData &tag) override;
  MessageRetractionHandle sendInteraction(InteractionClassHandle interactionClass,
                                          const ParameterHandleValueMap &values,
                                          const VariableLengthData &tag,
                                          const LogicalTime &time) override;
  void deleteObjectInstance(ObjectInstanceHandle object, const VariableLengthData &tag) override;
  MessageRetractionHandle deleteObjectInstance(ObjectInstanceHandle object,
                                               const VariableLengthData &tag,
                                               const LogicalTime &time) override;
  void localDeleteObjectInstance(ObjectInstanceHandle object) override;
  void requestAttributeValueUpdate(ObjectInstanceHandle object,
                                   const AttributeHandleSet &attributes,
                                   const VariableLengthData &tag) override;
  void requestAttributeValueUpdate(ObjectClassHandle objectClass,
                                   const AttributeHandleSet &attributes,
                                   const VariableLengthData &tag) override;
  void requestAttributeTransportationTypeChange(ObjectInstanceHandle object,
                                                const AttributeHandleSet &attributes,
                                                TransportationType transport) override;
  void queryAttributeTransportationType(ObjectInstanceHandle object,
                                        AttributeHandle attribute) override;
  void requestInteractionTransportationTypeChange(InteractionClassHandle interactionClass,
                                                  TransportationType transport) override;
  void queryInteractionTransportationType(FederateHandle federate,
                                          InteractionClassHandle interactionClass) override;

  // Ownership management
  void unconditionalAttributeOwnershipDivestiture(ObjectInstanceHandle object,
                                                  const AttributeHandleSet &attributes) override;
  void negotiatedAttributeOwnershipDivestiture(ObjectInstanceHandle object,
                                               const AttributeHandleSet &attributes,
                                               const VariableLengthData &tag) override;
  void confirmDivestiture(ObjectInstanceHandle object, const AttributeHandleSet &attributes,
                          const VariableLengthData &tag) override;
  void attributeOwnershipAcquisition(ObjectInstanceHandle object,
                                     const AttributeHandleSet &attributes,
                                     const VariableLengthData &tag) override;
  void attributeOwnershipAcquisitionIfAvailable(ObjectInstanceHandle object,
                                                const AttributeHandleSet &attributes) override;
  void attributeOwnershipReleaseDenied(ObjectInstanceHandle object,
                                       const AttributeHandleSet &attributes) override;
  void attributeOwnershipDivestitureIfWanted(ObjectInstanceHandle object,
                                             const AttributeHandleSet &attributes,
                                             AttributeHandleSet &divested) override;
  void cancelNegotiatedAttributeOwnershipDivestiture(ObjectInstanceHandle object,
                                                     const AttributeHandleSet &attributes) override;
  void cancelAttributeOwnershipAcquisition(ObjectInstanceHandle object,
                                           const AttributeHandleSet &attributes) override;
  void queryAttributeOwnership(ObjectInstanceHandle object, AttributeHandle attribute) override;
  bool isAttributeOwnedByFederate(ObjectInstanceHandle object, AttributeHandle attribute) override;

  // Time management
  void enableTimeRegulation(const LogicalTimeInterval &lookahead) override;
  void disableTimeRegulation() override;
  void enableTimeConstrained() override;
  void disableTimeConstrained() override;
  void timeAdvanceRequest(const LogicalTime &time) override;
  void timeAdvanceRequestAvailable(const LogicalTime &time) override;
  void nextMessageRequest(const LogicalTime &time) override;
  void nextMessageRequestAvailable(const LogicalTime &time) override;
  void flushQueueRequest(const LogicalTime &time) override;
  void enableAsynchronousDelivery() override;
  void disableAsynchronousDelivery() override;
  bool queryGALT(LogicalTime &time) override;
  void queryLogicalTime(LogicalTime &time) override;
  bool queryLITS(LogicalTime &time) override;
  void modifyLookahead(const LogicalTimeInterval &lookahead) override;
  void queryLookahead(LogicalTimeInterval &lookahead) override;
  void retract(MessageRetractionHandle retraction) override;
  void changeAttributeOrderType(ObjectInstanceHandle object, const AttributeHandleSet &attributes,
                                OrderType order) override;
  void changeInteractionOrderType(InteractionClassHandle interactionClass,
                                  OrderType order) override;

  // Data distribution management
  RegionHandle createRegion(const DimensionHandleSet &dimensions) override;
  void commitRegionModifications(const RegionHandleSet &regions) override;
  void deleteRegion(const RegionHandle &region) override;
  ObjectInstanceHandle registerObjectInstanceWithRegions(
      ObjectClassHandle objectClass,
      const AttributeHandleSetRegionHandleSetPairVector &pairs) override;
  ObjectInstanceHandle
  registerObjectInstanceWithRegions(ObjectClassHandle objectClass,
                                    const AttributeHandleSetRegionHandleSetPairVector &pairs,
                                    const std::wstring &name) override;
  void
  associateRegionsForUpdates(ObjectInstanceHandle object,
                             const AttributeHandleSetRegionHandleSetPairVector &pairs) override;
  void
  unassociateRegionsForUpdates(ObjectInstanceHandle object,
                               const AttributeHandleSetRegionHandleSetPairVector &pairs) override;
  void subscribeObjectClassAttributesWithRegions(
      ObjectClassHandle objectClass, const AttributeHandleSetRegionHandleSetPairVector &pairs,
      bool active, const std::wstring &updateRate) override;
  void unsubscribeObjectClassAttributesWithRegions(
      ObjectClassHandle objectClass,
      const AttributeHandleSetRegionHandleSetPairVector &pairs) override;
  void subscribeInteractionClassWithRegions(InteractionClassHandle interactionClass,
                                            const RegionHandleSet &regions, bool active) override;
  void unsubscribeInteractionClassWithRegions(InteractionClassHandle interactionClass,
                                              const RegionHandleSet &regions) override;
  void sendInteractionWithRegions(InteractionClassHandle interactionClass,
                                  const ParameterHandleValueMap &values,
                                  const RegionHandleSet &regions,
                                  const VariableLengthData &tag) override;
  MessageRetractionHandle sendInteractionWithRegions(InteractionClassHandle interactionClass,
                                                     const ParameterHandleValueMap &values,
                                                     const RegionHandleSet &regions,
                                                     const VariableLengthData &tag,
                                                     const LogicalTime &time) override;
  void
  requestAttributeValueUpdateWithRegions(ObjectClassHandle objectClass,
                                         const AttributeHandleSetRegionHandleSetPairVector &pairs,
                                         const VariableLengthData &tag) override;

  // Support services
  ResignAction getAutomaticResignDirective() override;
  void setAutomaticResignDirective(ResignAction action) override;
  FederateHandle getFederateHandle(const std::wstring &name) override;
  std::wstring getFederateName(FederateHandle federate) override;
  ObjectClassHandle getObjectClassHandle(const std::wstring &name) override;
  std::wstring getObjectClassName(ObjectClassHandle objectClass) override;
  ObjectClassHandle getKnownObjectClassHandle(ObjectInstanceHandle object) override;
  ObjectInstanceHandle getObjectInstanceHandle(const std::wstring &name) override;
  std::wstring getObjectInstanceName(ObjectInstanceHandle object) override;
  AttributeHandle getAttributeHandle(ObjectClassHandle objectClass,
                                     const std::wstring &name) override;
  std::wstring getAttributeName(ObjectClassHandle objectClass, AttributeHandle attribute) override;
  double getUpdateRateValue(const std::wstring &updateRate) override;
  double getUpdateRateValueForAttribute(ObjectInstanceHandle object,
                                        AttributeHandle attribute) override;
  InteractionClassHandle getInteractionClassHandle(const std::wstring &name) override;
  std::wstring getInteractionClassName(InteractionClassHandle interactionClass) override;
  ParameterHandle getParameterHandle(InteractionClassHandle interactionClass,
                                     const std::wstring &name) override;
  std::wstring getParameterName(InteractionClassHandle interactionClass,
                                ParameterHandle parameter) override;
  OrderType getOrderType(const std::wstring &name) override;
  std::wstring getOrderName(OrderType order) override;
  TransportationType getTransportationType(const std::wstring &name) override;
  std::wstring getTransportationName(TransportationType transport) override;
  DimensionHandleSet getAvailableDimensionsForClassAttribute(ObjectClassHandle objectClass,
                                                             AttributeHandle attribute) override;
  DimensionHandleSet
  getAvailableDimensionsForInteractionClass(InteractionClassHandle interactionClass) override;
  DimensionHandle getDimensionHandle(const std::wstring &name) override;
  std::wstring getDimensionName(DimensionHandle dimension) override;
  unsigned long getDimensionUpperBound(DimensionHandle dimension) override;
  DimensionHandleSet getDimensionHandleSet(RegionHandle region) override;
  RangeBounds getRangeBounds(RegionHandle region, DimensionHandle dimension) override;
  void setRangeBounds(RegionHandle region, DimensionHandle dimension,
                      const RangeBounds &bounds) override;
  unsigned long normalizeFederateHandle(FederateHandle federate) override;
  unsigned long normalizeServiceGroup(ServiceGroup group) override;
  void enableObjectClassRelevanceAdvisorySwitch() override;
  void disableObjectClassRelevanceAdvisorySwitch() override;
  void enableAttributeRelevanceAdvisorySwitch() override;
  void disableAttributeRelevanceAdvisorySwitch() override;
  void enableAttributeScopeAdvisorySwitch() override;
  void disableAttributeScopeAdvisorySwitch() override;
  void enableInteractionRelevanceAdvisorySwitch() override;
  void disableInteractionRelevanceAdvisorySwitch() override;
  bool evokeCallback(double minSeconds) override;
  bool evokeMultipleCallbacks(double minSeconds, double maxSeconds) override;
  void enableCallbacks() override;
  void disableCallbacks() override;
  std::unique_ptr<LogicalTimeFactory> getTimeFactory() const override;
  FederateHandle decodeFederateHandle(const VariableLengthData &encoded) const override;
  ObjectClassHandle decodeObjectClassHandle(const VariableLengthData &encoded) const override;
  InteractionClassHandle
  decodeInteractionClassHandle(const VariableLengthData &encoded) const override;
  ObjectInstanceHandle decodeObjectInstanceHandle(const VariableLengthData &encoded) const override;
  AttributeHandle decodeAttributeHandle(const VariableLengthData &encoded) const override;
  ParameterHandle decodeParameterHandle(const VariableLengthData &encoded) const override;
  DimensionHandle decodeDimensionHandle(const VariableLengthData &encoded) const override;
  MessageRetractionHandle
  decodeMessageRetractionHandle(const VariableLengthData &encoded) const override;
  RegionHandle decodeRegionHandle(const VariableLengthData &encoded) const override;

  // For the services that are Plenum's own.
  plenum_rti *core() const {
    return rti;
  }

private:
  plenum_rti *const rti = plenum_new();
  std::unique_ptr<Recipient> recipient; // of the last connection
};

} // namespace rti1516e

#endif
