// Data distribution management.
#include "hla1516e/ambassador.hpp"

namespace rti1516e {

RegionHandle Ambassador::createRegion(const DimensionHandleSet &dimensions) {
  return handleOf<RegionHandle>(ask<plenum_region>(plenum_create_region, rti, ITEMS(dimensions)));
}

void Ambassador::commitRegionModifications(const RegionHandleSet &regions) {
  check(plenum_commit_regions(rti, ITEMS(regions)));
}

void Ambassador::deleteRegion(const RegionHandle &region) {
  check(plenum_delete_region(rti, toC(region)));
}

ObjectInstanceHandle Ambassador::registerObjectInstanceWithRegions(
    ObjectClassHandle objectClass, const AttributeHandleSetRegionHandleSetPairVector &pairs) {
  plenum_object object = 0;
  check(plenum_register_with_regions(rti, toC(objectClass), nullptr, ITEMS(pairs), &object));
  return handleOf<ObjectInstanceHandle>(object);
}

ObjectInstanceHandle Ambassador::registerObjectInstanceWithRegions(
    ObjectClassHandle objectClass, const AttributeHandleSetRegionHandleSetPairVector &pairs,
    const std::wstring &name) {
  plenum_object object = 0;
  check(plenum_register_with_regions(rti, toC(objectClass), Text(name), ITEMS(pairs), &object));
  return handleOf<ObjectInstanceHandle>(object);
}

void Ambassador::associateRegionsForUpdates(
    ObjectInstanceHandle object, const AttributeHandleSetRegionHandleSetPairVector &pairs) {
  check(plenum_associate_regions(rti, toC(object), ITEMS(pairs)));
}

void Ambassador::unassociateRegionsForUpdates(
    ObjectInstanceHandle object, const AttributeHandleSetRegionHandleSetPairVector &pairs) {
  check(plenum_unassociate_regions(rti, toC(object), ITEMS(pairs)));
}

void Ambassador::subscribeObjectClassAttributesWithRegions(
    ObjectClassHandle objectClass, const AttributeHandleSetRegionHandleSetPairVector &pairs,
    bool active, const std::wstring &updateRate) {
  check(
      plenum_subscribe_with_regions(rti, toC(objectClass), ITEMS(pairs), active, Text(updateRate)));
}

void Ambassador::unsubscribeObjectClassAttributesWithRegions(
    ObjectClassHandle objectClass, const AttributeHandleSetRegionHandleSetPairVector &pairs) {
  check(plenum_unsubscribe_with_regions(rti, toC(objectClass), ITEMS(pairs)));
}

void Ambassador::subscribeInteractionClassWithRegions(InteractionClassHandle interactionClass,
                                                      const RegionHandleSet &regions, bool active) {
  check(plenum_subscribe_interaction_with_regions(rti, toC(interactionClass), ITEMS(regions),
                                                  active));
}

void Ambassador::unsubscribeInteractionClassWithRegions(InteractionClassHandle interactionClass,
                                                        const RegionHandleSet &regions) {
  check(plenum_unsubscribe_interaction_with_regions(rti, toC(interactionClass), ITEMS(regions)));
}

void Ambassador::sendInteractionWithRegions(InteractionClassHandle interactionClass,
                                            const ParameterHandleValueMap &values,
                                            const RegionHandleSet &regions,
                                            const VariableLengthData &tag) {
  check(plenum_send_with_regions(rti, toC(interactionClass), ITEMS(values), ITEMS(regions),
                                 toC(tag)));
}

MessageRetractionHandle Ambassador::sendInteractionWithRegions(
    InteractionClassHandle interactionClass, const ParameterHandleValueMap &values,
    const RegionHandleSet &regions, const VariableLengthData &tag, const LogicalTime &time) {
  plenum_retraction retraction = {};
  check(plenum_send_with_regions_at(rti, toC(interactionClass), ITEMS(values), ITEMS(regions),
                                    toC(tag), toC(time), &retraction));
  return handleOf(retraction);
}

void Ambassador::requestAttributeValueUpdateWithRegions(
    ObjectClassHandle objectClass, const AttributeHandleSetRegionHandleSetPairVector &pairs,
    const VariableLengthData &tag) {
  check(plenum_request_update_with_regions(rti, toC(objectClass), ITEMS(pairs), toC(tag)));
}

} // namespace rti1516e
