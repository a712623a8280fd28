// The services of IEEE 1516.1-2010, by clause. Each does what the C function of its clause does,
// and throws the exception that is named like that function's status: see <plenum/plenum.h>. A
// limit or a bad argument that the standard has no exception for gives RTIinternalError.
#ifndef RTI_RTIambassador_h
#define RTI_RTIambassador_h

#include <RTI/Exception.h>
#include <RTI/Typedefs.h>

#include <string>

RTI_BEGIN_OLD_STYLE

namespace rti1516e {

class FederateAmbassador;
class LogicalTime;
class LogicalTimeFactory;
class LogicalTimeInterval;
class RangeBounds;

class RTI_EXPORT RTIambassador {
protected:
  RTIambassador() noexcept;

public:
  // Resigns by the automatic resign directive, and disconnects, if need be.
  virtual ~RTIambassador();

  // Federation management

  // 4.2
  virtual void connect(FederateAmbassador &federate, CallbackModel model,
                       const std::wstring &designator = L"") = 0;
  // 4.3
  virtual void disconnect() = 0;
  // 4.5
  virtual void createFederationExecution(const std::wstring &federation, const std::wstring &module,
                                         const std::wstring &timeImplementation = L"") = 0;
  virtual void createFederationExecution(const std::wstring &federation,
                                         const std::vector<std::wstring> &modules,
                                         const std::wstring &timeImplementation = L"") = 0;
  virtual void createFederationExecutionWithMIM(const std::wstring &federation,
                                                const std::vector<std::wstring> &modules,
                                                const std::wstring &mim,
                                                const std::wstring &timeImplementation = L"") = 0;
  // 4.6
  virtual void destroyFederationExecution(const std::wstring &federation) = 0;
  // 4.7
  virtual void listFederationExecutions() = 0;
  // 4.9
  virtual FederateHandle joinFederationExecution(
      const std::wstring &type, const std::wstring &federation,
      const std::vector<std::wstring> &modules = std::vector<std::wstring>()) = 0;
  virtual FederateHandle joinFederationExecution(
      const std::wstring &name, const std::wstring &type, const std::wstring &federation,
      const std::vector<std::wstring> &modules = std::vector<std::wstring>()) = 0;
  // 4.10
  virtual void resignFederationExecution(ResignAction action) = 0;
  // 4.11
  virtual void registerFederationSynchronizationPoint(const std::wstring &label,
                                                      const VariableLengthData &tag) = 0;
  virtual void registerFederationSynchronizationPoint(const std::wstring &label,
                                                      const VariableLengthData &tag,
                                                      const FederateHandleSet &federates) = 0;
  // 4.14
  virtual void synchronizationPointAchieved(const std::wstring &label,
                                            bool successfully = true) = 0;
  // 4.16
  virtual void requestFederationSave(const std::wstring &label) = 0;
  virtual void requestFederationSave(const std::wstring &label, const LogicalTime &time) = 0;
  // 4.18
  virtual void federateSaveBegun() = 0;
  // 4.19
  virtual void federateSaveComplete() = 0;
  virtual void federateSaveNotComplete() = 0;
  // 4.21
  virtual void abortFederationSave() = 0;
  // 4.22
  virtual void queryFederationSaveStatus() = 0;
  // 4.24
  virtual void requestFederationRestore(const std::wstring &label) = 0;
  // 4.28
  virtual void federateRestoreComplete() = 0;
  virtual void federateRestoreNotComplete() = 0;
  // 4.30
  virtual void abortFederationRestore() = 0;
  // 4.31
  virtual void queryFederationRestoreStatus() = 0;

  // Declaration management

  // 5.2
  virtual void publishObjectClassAttributes(ObjectClassHandle objectClass,
                                            const AttributeHandleSet &attributes) = 0;
  // 5.3
  virtual void unpublishObjectClass(ObjectClassHandle objectClass) = 0;
  virtual void unpublishObjectClassAttributes(ObjectClassHandle objectClass,
                                              const AttributeHandleSet &attributes) = 0;
  // 5.4
  virtual void publishInteractionClass(InteractionClassHandle interactionClass) = 0;
  // 5.5
  virtual void unpublishInteractionClass(InteractionClassHandle interactionClass) = 0;
  // 5.6
  virtual void subscribeObjectClassAttributes(ObjectClassHandle objectClass,
                                              const AttributeHandleSet &attributes,
                                              bool active = true,
                                              const std::wstring &updateRate = L"") = 0;
  // 5.7
  virtual void unsubscribeObjectClass(ObjectClassHandle objectClass) = 0;
  virtual void unsubscribeObjectClassAttributes(ObjectClassHandle objectClass,
                                                const AttributeHandleSet &attributes) = 0;
  // 5.8
  virtual void subscribeInteractionClass(InteractionClassHandle interactionClass,
                                         bool active = true) = 0;
  // 5.9
  virtual void unsubscribeInteractionClass(InteractionClassHandle interactionClass) = 0;

  // Object management

  // 6.2
  virtual void reserveObjectInstanceName(const std::wstring &name) = 0;
  // 6.4
  virtual void releaseObjectInstanceName(const std::wstring &name) = 0;
  // 6.5
  virtual void reserveMultipleObjectInstanceName(const std::set<std::wstring> &names) = 0;
  // 6.7
  virtual void releaseMultipleObjectInstanceName(const std::set<std::wstring> &names) = 0;
  // 6.8
  virtual ObjectInstanceHandle registerObjectInstance(ObjectClassHandle objectClass) = 0;
  virtual ObjectInstanceHandle registerObjectInstance(ObjectClassHandle objectClass,
                                                      const std::wstring &name) = 0;
  // 6.10
  virtual void updateAttributeValues(ObjectInstanceHandle object,
                                     const AttributeHandleValueMap &values,
                                     const VariableLengthData &tag) = 0;
  virtual MessageRetractionHandle updateAttributeValues(ObjectInstanceHandle object,
                                                        const AttributeHandleValueMap &values,
                                                        const VariableLengthData &tag,
                                                        const LogicalTime &time) = 0;
  // 6.12
  virtual void sendInteraction(InteractionClassHandle interactionClass,
                               const ParameterHandleValueMap &values,
                               const VariableLengthData &tag) = 0;
  virtual MessageRetractionHandle sendInteraction(InteractionClassHandle interactionClass,
                                                  const ParameterHandleValueMap &values,
                                                  const VariableLengthData &tag,
                                                  const LogicalTime &time) = 0;
  // 6.14
  virtual void deleteObjectInstance(ObjectInstanceHandle object, const VariableLengthData &tag) = 0;
  virtual MessageRetractionHandle deleteObjectInstance(ObjectInstanceHandle object,
                                                       const VariableLengthData &tag,
                                                       const LogicalTime &time) = 0;
  // 6.16
  virtual void localDeleteObjectInstance(ObjectInstanceHandle object) = 0;
  // 6.19
  virtual void requestAttributeValueUpdate(ObjectInstanceHandle object,
                                           const AttributeHandleSet &attributes,
                                           const VariableLengthData &tag) = 0;
  virtual void requestAttributeValueUpdate(ObjectClassHandle objectClass,
                                           const AttributeHandleSet &attributes,
                                           const VariableLengthData &tag) = 0;
  // 6.23
  virtual void requestAttributeTransportationTypeChange(ObjectInstanceHandle object,
                                                        const AttributeHandleSet &attributes,
                                                        TransportationType transport) = 0;
  // 6.25
  virtual void queryAttributeTransportationType(ObjectInstanceHandle object,
                                                AttributeHandle attribute) = 0;
  // 6.27
  virtual void requestInteractionTransportationTypeChange(InteractionClassHandle interactionClass,
                                                          TransportationType transport) = 0;
  // 6.29
  virtual void queryInteractionTransportationType(FederateHandle federate,
                                                  InteractionClassHandle interactionClass) = 0;

  // Ownership management

  // 7.2
  virtual void unconditionalAttributeOwnershipDivestiture(ObjectInstanceHandle object,
                                                          const AttributeHandleSet &attributes) = 0;
  // 7.3
  virtual void negotiatedAttributeOwnershipDivestiture(ObjectInstanceHandle object,
                                                       const AttributeHandleSet &attributes,
                                                       const VariableLengthData &tag) = 0;
  // 7.6
  virtual void confirmDivestiture(ObjectInstanceHandle object, const AttributeHandleSet &attributes,
                                  const VariableLengthData &tag) = 0;
  // 7.8
  virtual void attributeOwnershipAcquisition(ObjectInstanceHandle object,
                                             const AttributeHandleSet &attributes,
                                             const VariableLengthData &tag) = 0;
  // 7.9
  virtual void attributeOwnershipAcquisitionIfAvailable(ObjectInstanceHandle object,
                                                        const AttributeHandleSet &attributes) = 0;
  // 7.12
  virtual void attributeOwnershipReleaseDenied(ObjectInstanceHandle object,
                                               const AttributeHandleSet &attributes) = 0;
  // 7.13
  virtual void attributeOwnershipDivestitureIfWanted(ObjectInstanceHandle object,
                                                     const AttributeHandleSet &attributes,
                                                     AttributeHandleSet &divested) = 0;
  // 7.14
  virtual void
  cancelNegotiatedAttributeOwnershipDivestiture(ObjectInstanceHandle object,
                                                const AttributeHandleSet &attributes) = 0;
  // 7.15
  virtual void cancelAttributeOwnershipAcquisition(ObjectInstanceHandle object,
                                                   const AttributeHandleSet &attributes) = 0;
  // 7.17
  virtual void queryAttributeOwnership(ObjectInstanceHandle object, AttributeHandle attribute) = 0;
  // 7.19
  virtual bool isAttributeOwnedByFederate(ObjectInstanceHandle object,
                                          AttributeHandle attribute) = 0;

  // Time management

  // 8.2
  virtual void enableTimeRegulation(const LogicalTimeInterval &lookahead) = 0;
  // 8.4
  virtual void disableTimeRegulation() = 0;
  // 8.5
  virtual void enableTimeConstrained() = 0;
  // 8.7
  virtual void disableTimeConstrained() = 0;
  // 8.8
  virtual void timeAdvanceRequest(const LogicalTime &time) = 0;
  // 8.9
  virtual void timeAdvanceRequestAvailable(const LogicalTime &time) = 0;
  // 8.10
  virtual void nextMessageRequest(const LogicalTime &time) = 0;
  // 8.11
  virtual void nextMessageRequestAvailable(const LogicalTime &time) = 0;
  // 8.12
  virtual void flushQueueRequest(const LogicalTime &time) = 0;
  // 8.14
  virtual void enableAsynchronousDelivery() = 0;
  // 8.15
  virtual void disableAsynchronousDelivery() = 0;
  // 8.16
  virtual bool queryGALT(LogicalTime &time) = 0;
  // 8.17
  virtual void queryLogicalTime(LogicalTime &time) = 0;
  // 8.18
  virtual bool queryLITS(LogicalTime &time) = 0;
  // 8.19
  virtual void modifyLookahead(const LogicalTimeInterval &lookahead) = 0;
  // 8.20
  virtual void queryLookahead(LogicalTimeInterval &lookahead) = 0;
  // 8.21
  virtual void retract(MessageRetractionHandle retraction) = 0;
  // 8.23
  virtual void changeAttributeOrderType(ObjectInstanceHandle object,
                                        const AttributeHandleSet &attributes, OrderType order) = 0;
  // 8.24
  virtual void changeInteractionOrderType(InteractionClassHandle interactionClass,
                                          OrderType order) = 0;

  // Data distribution management

  // 9.2
  virtual RegionHandle createRegion(const DimensionHandleSet &dimensions) = 0;
  // 9.3
  virtual void commitRegionModifications(const RegionHandleSet &regions) = 0;
  // 9.4
  virtual void deleteRegion(const RegionHandle &region) = 0;
  // 9.5
  virtual ObjectInstanceHandle
  registerObjectInstanceWithRegions(ObjectClassHandle objectClass,
                                    const AttributeHandleSetRegionHandleSetPairVector &pairs) = 0;
  virtual ObjectInstanceHandle
  registerObjectInstanceWithRegions(ObjectClassHandle objectClass,
                                    const AttributeHandleSetRegionHandleSetPairVector &pairs,
                                    const std::wstring &name) = 0;
  // 9.6
  virtual void
  associateRegionsForUpdates(ObjectInstanceHandle object,
                             const AttributeHandleSetRegionHandleSetPairVector &pairs) = 0;
  // 9.7
  virtual void
  unassociateRegionsForUpdates(ObjectInstanceHandle object,
                               const AttributeHandleSetRegionHandleSetPairVector &pairs) = 0;
  // 9.8
  virtual void subscribeObjectClassAttributesWithRegions(
      ObjectClassHandle objectClass, const AttributeHandleSetRegionHandleSetPairVector &pairs,
      bool active = true, const std::wstring &updateRate = L"") = 0;
  // 9.9
  virtual void unsubscribeObjectClassAttributesWithRegions(
      ObjectClassHandle objectClass, const AttributeHandleSetRegionHandleSetPairVector &pairs) = 0;
  // 9.10
  virtual void subscribeInteractionClassWithRegions(InteractionClassHandle interactionClass,
                                                    const RegionHandleSet &regions,
                                                    bool active = true) = 0;
  // 9.11
  virtual void unsubscribeInteractionClassWithRegions(InteractionClassHandle interactionClass,
                                                      const RegionHandleSet &regions) = 0;
  // 9.12
  virtual void sendInteractionWithRegions(InteractionClassHandle interactionClass,
                                          const ParameterHandleValueMap &values,
                                          const RegionHandleSet &regions,
                                          const VariableLengthData &tag) = 0;
  virtual MessageRetractionHandle
  sendInteractionWithRegions(InteractionClassHandle interactionClass,
                             const ParameterHandleValueMap &values, const RegionHandleSet &regions,
                             const VariableLengthData &tag, const LogicalTime &time) = 0;
  // 9.13
  virtual void
  requestAttributeValueUpdateWithRegions(ObjectClassHandle objectClass,
                                         const AttributeHandleSetRegionHandleSetPairVector &pairs,
                                         const VariableLengthData &tag) = 0;

  // Support services

  // 10.2
  virtual ResignAction getAutomaticResignDirective() = 0;
  // 10.3
  virtual void setAutomaticResignDirective(ResignAction action) = 0;
  // 10.4
  virtual FederateHandle getFederateHandle(const std::wstring &name) = 0;
  // 10.5
  virtual std::wstring getFederateName(FederateHandle federate) = 0;
  // 10.6
  virtual ObjectClassHandle getObjectClassHandle(const std::wstring &name) = 0;
  // 10.7
  virtual std::wstring getObjectClassName(ObjectClassHandle objectClass) = 0;
  // 10.8
  virtual ObjectClassHandle getKnownObjectClassHandle(ObjectInstanceHandle object) = 0;
  // 10.9
  virtual ObjectInstanceHandle getObjectInstanceHandle(const std::wstring &name) = 0;
  // 10.10
  virtual std::wstring getObjectInstanceName(ObjectInstanceHandle object) = 0;
  // 10.11
  virtual AttributeHandle getAttributeHandle(ObjectClassHandle objectClass,
                                             const std::wstring &name) = 0;
  // 10.12
  virtual std::wstring getAttributeName(ObjectClassHandle objectClass,
                                        AttributeHandle attribute) = 0;
  // 10.13
  virtual double getUpdateRateValue(const std::wstring &updateRate) = 0;
  // 10.14
  virtual double getUpdateRateValueForAttribute(ObjectInstanceHandle object,
                                                AttributeHandle attribute) = 0;
  // 10.15
  virtual InteractionClassHandle getInteractionClassHandle(const std::wstring &name) = 0;
  // 10.16
  virtual std::wstring getInteractionClassName(InteractionClassHandle interactionClass) = 0;
  // 10.17
  virtual ParameterHandle getParameterHandle(InteractionClassHandle interactionClass,
                                             const std::wstring &name) = 0;
  // 10.18
  virtual std::wstring getParameterName(InteractionClassHandle interactionClass,
                                        ParameterHandle parameter) = 0;
  // 10.19
  virtual OrderType getOrderType(const std::wstring &name) = 0;
  // 10.20
  virtual std::wstring getOrderName(OrderType order) = 0;
  // 10.21
  virtual TransportationType getTransportationType(const std::wstring &name) = 0;
  // 10.22
  virtual std::wstring getTransportationName(TransportationType transport) = 0;
  // 10.23
  virtual DimensionHandleSet getAvailableDimensionsForClassAttribute(ObjectClassHandle objectClass,
                                                                     AttributeHandle attribute) = 0;
  // 10.24
  virtual DimensionHandleSet
  getAvailableDimensionsForInteractionClass(InteractionClassHandle interactionClass) = 0;
  // 10.25
  virtual DimensionHandle getDimensionHandle(const std::wstring &name) = 0;
  // 10.26
  virtual std::wstring getDimensionName(DimensionHandle dimension) = 0;
  // 10.27
  virtual unsigned long getDimensionUpperBound(DimensionHandle dimension) = 0;
  // 10.28
  virtual DimensionHandleSet getDimensionHandleSet(RegionHandle region) = 0;
  // 10.29
  virtual RangeBounds getRangeBounds(RegionHandle region, DimensionHandle dimension) = 0;
  // 10.30
  virtual void setRangeBounds(RegionHandle region, DimensionHandle dimension,
                              const RangeBounds &bounds) = 0;
  // 10.31
  virtual unsigned long normalizeFederateHandle(FederateHandle federate) = 0;
  // 10.32
  virtual unsigned long normalizeServiceGroup(ServiceGroup group) = 0;
  // 10.33
  virtual void enableObjectClassRelevanceAdvisorySwitch() = 0;
  // 10.34
  virtual void disableObjectClassRelevanceAdvisorySwitch() = 0;
  // 10.35
  virtual void enableAttributeRelevanceAdvisorySwitch() = 0;
  // 10.36
  virtual void disableAttributeRelevanceAdvisorySwitch() = 0;
  // 10.37
  virtual void enableAttributeScopeAdvisorySwitch() = 0;
  // 10.38
  virtual void disableAttributeScopeAdvisorySwitch() = 0;
  // 10.39
  virtual void enableInteractionRelevanceAdvisorySwitch() = 0;
  // 10.40
  virtual void disableInteractionRelevanceAdvisorySwitch() = 0;
  // 10.41
  virtual bool evokeCallback(double minSeconds) = 0;
  // 10.42
  virtual bool evokeMultipleCallbacks(double minSeconds, double maxSeconds) = 0;
  // 10.43
  virtual void enableCallbacks() = 0;
  // 10.44
  virtual void disableCallbacks() = 0;

  // Only in this API

  virtual RTI_UNIQUE_PTR<LogicalTimeFactory> getTimeFactory() const = 0;
  virtual FederateHandle decodeFederateHandle(const VariableLengthData &encoded) const = 0;
  virtual ObjectClassHandle decodeObjectClassHandle(const VariableLengthData &encoded) const = 0;
  virtual InteractionClassHandle
  decodeInteractionClassHandle(const VariableLengthData &encoded) const = 0;
  virtual ObjectInstanceHandle
  decodeObjectInstanceHandle(const VariableLengthData &encoded) const = 0;
  virtual AttributeHandle decodeAttributeHandle(const VariableLengthData &encoded) const = 0;
  virtual ParameterHandle decodeParameterHandle(const VariableLengthData &encoded) const = 0;
  virtual DimensionHandle decodeDimensionHandle(const VariableLengthData &encoded) const = 0;
  virtual MessageRetractionHandle
  decodeMessageRetractionHandle(const VariableLengthData &encoded) const = 0;
  virtual RegionHandle decodeRegionHandle(const VariableLengthData &encoded) const = 0;
};

} // namespace rti1516e

RTI_END_OLD_STYLE

#endif
