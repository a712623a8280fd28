// Object management.
#include "hla1516e/ambassador.hpp"

namespace rti1516e {

void Ambassador::reserveObjectInstanceName(const std::wstring &name) {
  check(plenum_reserve_name(rti, Text(name)));
}

void Ambassador::releaseObjectInstanceName(const std::wstring &name) {
  check(plenum_release_name(rti, Text(name)));
}

void Ambassador::reserveMultipleObjectInstanceName(const std::set<std::wstring> &names) {
  check(plenum_reserve_names(rti, Names(names).data(), names.size()));
}

void Ambassador::releaseMultipleObjectInstanceName(const std::set<std::wstring> &names) {
  check(plenum_release_names(rti, Names(names).data(), names.size()));
}

ObjectInstanceHandle Ambassador::registerObjectInstance(ObjectClassHandle objectClass) {
  plenum_object object = 0;
  check(plenum_register(rti, toC(objectClass), nullptr, &object));
  return handleOf<ObjectInstanceHandle>(object);
}

ObjectInstanceHandle Ambassador::registerObjectInstance(ObjectClassHandle objectClass,
                                                        const std::wstring &name) {
  plenum_object object = 0;
  check(plenum_register(rti, toC(objectClass), Text(name), &object));
  return handleOf<ObjectInstanceHandle>(object);
}

void Ambassador::updateAttributeValues(ObjectInstanceHandle object,
                                       const AttributeHandleValueMap &values,
                                       const VariableLengthData &tag) {
  check(plenum_update(rti, toC(object), ITEMS(values), toC(tag)));
}

MessageRetractionHandle Ambassador::updateAttributeValues(ObjectInstanceHandle object,
                                                          const AttributeHandleValueMap &values,
                                                          const VariableLengthData &tag,
                                                          const LogicalTime &time) {
  plenum_retraction retraction = {};
  check(plenum_update_at(rti, toC(object), ITEMS(values), toC(tag), toC(time), &retraction));
  return handleOf(retraction);
}

void Ambassador::sendInteraction(InteractionClassHandle interactionClass,
                                 const ParameterHandleValueMap &values,
                                 const VariableLengthData &tag) {
  check(plenum_send(rti, toC(interactionClass), ITEMS(values), toC(tag)));
}

MessageRetractionHandle Ambassador::sendInteraction(InteractionClassHandle interactionClass,
                                                    const ParameterHandleValueMap &values,
                                                    const VariableLengthData &tag,
                                                    const LogicalTime &time) {
  plenum_retraction retraction = {};
  check(
      plenum_send_at(rti, toC(interactionClass), ITEMS(values), toC(tag), toC(time), &retraction));
  return handleOf(retraction);
}

void Ambassador::deleteObjectInstance(ObjectInstanceHandle object, const VariableLengthData &tag) {
  check(plenum_delete(rti, toC(object), toC(tag)));
}

MessageRetractionHandle Ambassador::deleteObjectInstance(ObjectInstanceHandle object,
                                                         const VariableLengthData &tag,
                                                         const LogicalTime &time) {
  plenum_retraction retraction = {};
  check(plenum_delete_at(rti, toC(object), toC(tag), toC(time), &retraction));
  return handleOf(retraction);
}

void Ambassador::localDeleteObjectInstance(ObjectInstanceHandle object) {
  check(plenum_local_delete(rti, toC(object)));
}

void Ambassador::requestAttributeValueUpdate(ObjectInstanceHandle object,
                                             const AttributeHandleSet &attributes,
                                             const VariableLengthData &tag) {
  check(plenum_request_update(rti, toC(object), ITEMS(attributes), toC(tag)));
}

void Ambassador::requestAttributeValueUpdate(ObjectClassHandle objectClass,
                                             const AttributeHandleSet &attributes,
                                             const VariableLengthData &tag) {
  check(plenum_request_class_update(rti, toC(objectClass), ITEMS(attributes), toC(tag)));
}

void Ambassador::requestAttributeTransportationTypeChange(ObjectInstanceHandle object,
                                                          const AttributeHandleSet &attributes,
                                                          TransportationType transport) {
  check(plenum_change_attribute_transport(rti, toC(object), ITEMS(attributes), toC(transport)));
}

void Ambassador::queryAttributeTransportationType(ObjectInstanceHandle object,
                                                  AttributeHandle attribute) {
  check(plenum_query_attribute_transport(rti, toC(object), toC(attribute)));
}

void Ambassador::requestInteractionTransportationTypeChange(InteractionClassHandle interactionClass,
                                                            TransportationType transport) {
  check(plenum_change_interaction_transport(rti, toC(interactionClass), toC(transport)));
}

void Ambassador::queryInteractionTransportationType(FederateHandle federate,
                                                    InteractionClassHandle interactionClass) {
  check(plenum_query_interaction_transport(rti, toC(federate), toC(interactionClass)));
}

} // namespace rti1516e
