// Ownership management.
#include "hla1516e/ambassador.hpp"

namespace rti1516e {

void Ambassador::unconditionalAttributeOwnershipDivestiture(ObjectInstanceHandle object,
                                                            const AttributeHandleSet &attributes) {
  check(plenum_divest(rti, toC(object), ITEMS(attributes), PLENUM_NO_TAG));
}

void Ambassador::negotiatedAttributeOwnershipDivestiture(ObjectInstanceHandle object,
                                                         const AttributeHandleSet &attributes,
                                                         const VariableLengthData &tag) {
  check(plenum_offer(rti, toC(object), ITEMS(attributes), toC(tag)));
}

void Ambassador::confirmDivestiture(ObjectInstanceHandle object,
                                    const AttributeHandleSet &attributes,
                                    const VariableLengthData &tag) {
  check(plenum_confirm_offer(rti, toC(object), ITEMS(attributes), toC(tag)));
}

void Ambassador::attributeOwnershipAcquisition(ObjectInstanceHandle object,
                                               const AttributeHandleSet &attributes,
                                               const VariableLengthData &tag) {
  check(plenum_acquire(rti, toC(object), ITEMS(attributes), toC(tag)));
}

void Ambassador::attributeOwnershipAcquisitionIfAvailable(ObjectInstanceHandle object,
                                                          const AttributeHandleSet &attributes) {
  check(plenum_acquire_if_available(rti, toC(object), ITEMS(attributes), PLENUM_NO_TAG));
}

void Ambassador::attributeOwnershipReleaseDenied(ObjectInstanceHandle object,
                                                 const AttributeHandleSet &attributes) {
  check(plenum_deny_release(rti, toC(object), ITEMS(attributes), PLENUM_NO_TAG));
}

void Ambassador::attributeOwnershipDivestitureIfWanted(ObjectInstanceHandle object,
                                                       const AttributeHandleSet &attributes,
                                                       AttributeHandleSet &divested) {
  std::vector<plenum_attribute> handles(attributes.size());
  size_t count = 0;
  check(plenum_divest_if_wanted(rti, toC(object), ITEMS(attributes), PLENUM_NO_TAG, handles.data(),
                                &count));
  divested = setOf<AttributeHandle>(handles.data(), count);
}

void Ambassador::cancelNegotiatedAttributeOwnershipDivestiture(
    ObjectInstanceHandle object, const AttributeHandleSet &attributes) {
  check(plenum_cancel_offer(rti, toC(object), ITEMS(attributes)));
}

void Ambassador::cancelAttributeOwnershipAcquisition(ObjectInstanceHandle object,
                                                     const AttributeHandleSet &attributes) {
  check(plenum_cancel_acquisition(rti, toC(object), ITEMS(attributes)));
}

void Ambassador::queryAttributeOwnership(ObjectInstanceHandle object, AttributeHandle attribute) {
  const plenum_attribute handle = toC(attribute);
  check(plenum_query_ownership(rti, toC(object), &handle, 1));
}

bool Ambassador::isAttributeOwnedByFederate(ObjectInstanceHandle object,
                                            AttributeHandle attribute) {
  return ask<bool>(plenum_owns, rti, toC(object), toC(attribute));
}

} // namespace rti1516e
