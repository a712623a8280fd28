// The collections and records that services and callbacks take.
#ifndef RTI_Typedefs_h
#define RTI_Typedefs_h

#include <RTI/Enums.h>
#include <RTI/Handle.h>

#include <map>
#include <set>
#include <vector>

namespace rti1516e {

typedef std::set<AttributeHandle> AttributeHandleSet;
typedef std::set<ParameterHandle> ParameterHandleSet;
typedef std::set<FederateHandle> FederateHandleSet;
typedef std::set<DimensionHandle> DimensionHandleSet;
typedef std::set<RegionHandle> RegionHandleSet;

typedef std::map<AttributeHandle, VariableLengthData> AttributeHandleValueMap;
typedef std::map<ParameterHandle, VariableLengthData> ParameterHandleValueMap;

typedef std::pair<AttributeHandleSet, RegionHandleSet> AttributeHandleSetRegionHandleSetPair;
typedef std::vector<AttributeHandleSetRegionHandleSetPair>
    AttributeHandleSetRegionHandleSetPairVector;

typedef std::pair<FederateHandle, SaveStatus> FederateHandleSaveStatusPair;
typedef std::vector<FederateHandleSaveStatusPair> FederateHandleSaveStatusPairVector;

class RTI_EXPORT FederateRestoreStatus {
public:
  FederateRestoreStatus(const FederateHandle &before, const FederateHandle &after,
                        RestoreStatus progress)
      : preRestoreHandle(before), postRestoreHandle(after), status(progress) {}

  FederateHandle preRestoreHandle;
  FederateHandle postRestoreHandle;
  RestoreStatus status;
};

typedef std::vector<FederateRestoreStatus> FederateRestoreStatusVector;

class RTI_EXPORT FederationExecutionInformation {
public:
  FederationExecutionInformation(const std::wstring &federation,
                                 const std::wstring &timeImplementation)
      : federationExecutionName(federation), logicalTimeImplementationName(timeImplementation) {}

  std::wstring federationExecutionName;
  std::wstring logicalTimeImplementationName;
};

typedef std::vector<FederationExecutionInformation> FederationExecutionInformationVector;

// These have the producer and the regions only while the switches that convey them are on.

class RTI_EXPORT SupplementalReflectInfo {
public:
  SupplementalReflectInfo() : hasProducingFederate(false), hasSentRegions(false) {}
  SupplementalReflectInfo(const FederateHandle &producer)
      : hasProducingFederate(true), hasSentRegions(false), producingFederate(producer) {}
  SupplementalReflectInfo(const RegionHandleSet &regions)
      : hasProducingFederate(false), hasSentRegions(true), sentRegions(regions) {}
  SupplementalReflectInfo(const FederateHandle &producer, const RegionHandleSet &regions)
      : hasProducingFederate(true), hasSentRegions(true), producingFederate(producer),
        sentRegions(regions) {}

  bool hasProducingFederate;
  bool hasSentRegions;
  FederateHandle producingFederate;
  RegionHandleSet sentRegions;
};

class RTI_EXPORT SupplementalReceiveInfo {
public:
  SupplementalReceiveInfo() : hasProducingFederate(false), hasSentRegions(false) {}
  SupplementalReceiveInfo(const FederateHandle &producer)
      : hasProducingFederate(true), hasSentRegions(false), producingFederate(producer) {}
  SupplementalReceiveInfo(const RegionHandleSet &regions)
      : hasProducingFederate(false), hasSentRegions(true), sentRegions(regions) {}
  SupplementalReceiveInfo(const FederateHandle &producer, const RegionHandleSet &regions)
      : hasProducingFederate(true), hasSentRegions(true), producingFederate(producer),
        sentRegions(regions) {}

  bool hasProducingFederate;
  bool hasSentRegions;
  FederateHandle producingFederate;
  RegionHandleSet sentRegions;
};

class RTI_EXPORT SupplementalRemoveInfo {
public:
  SupplementalRemoveInfo() : hasProducingFederate(false) {}
  SupplementalRemoveInfo(const FederateHandle &producer)
      : hasProducingFederate(true), producingFederate(producer) {}

  bool hasProducingFederate;
  FederateHandle producingFederate;
};

} // namespace rti1516e

#endif
