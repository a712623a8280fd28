// Support services.
#include "hla1516e/ambassador.hpp"

#include <RTI/time/HLAfloat64TimeFactory.h>
#include <RTI/time/HLAinteger64TimeFactory.h>

namespace rti1516e {

namespace {

template <typename Handle>
Handle decodeWhenJoined(plenum_rti *rti, const VariableLengthData &encoded) {
  ask<plenum_federate>(plenum_self, rti);
  return decodeHandle<Handle>(encoded);
}

} // namespace

ResignAction Ambassador::getAutomaticResignDirective() {
  return fromC(ask<plenum_resign_action>(plenum_get_resign_directive, rti));
}

void Ambassador::setAutomaticResignDirective(ResignAction action) {
  check(plenum_set_resign_directive(rti, toC(action)));
}

FederateHandle Ambassador::getFederateHandle(const std::wstring &name) {
  return handleOf<FederateHandle>(ask<plenum_federate>(plenum_find_federate, rti, Text(name)));
}

std::wstring Ambassador::getFederateName(FederateHandle federate) {
  return takeText(ask<char *>(plenum_federate_name, rti, toC(federate)));
}

ObjectClassHandle Ambassador::getObjectClassHandle(const std::wstring &name) {
  return handleOf<ObjectClassHandle>(
      ask<plenum_object_class>(plenum_find_object_class, rti, Text(name)));
}

std::wstring Ambassador::getObjectClassName(ObjectClassHandle objectClass) {
  return widen(ask<const char *>(plenum_object_class_name, rti, toC(objectClass)));
}

ObjectClassHandle Ambassador::getKnownObjectClassHandle(ObjectInstanceHandle object) {
  return handleOf<ObjectClassHandle>(
      ask<plenum_object_class>(plenum_known_class, rti, toC(object)));
}

ObjectInstanceHandle Ambassador::getObjectInstanceHandle(const std::wstring &name) {
  return handleOf<ObjectInstanceHandle>(ask<plenum_object>(plenum_find_object, rti, Text(name)));
}

std::wstring Ambassador::getObjectInstanceName(ObjectInstanceHandle object) {
  return takeText(ask<char *>(plenum_object_name, rti, toC(object)));
}

AttributeHandle Ambassador::getAttributeHandle(ObjectClassHandle objectClass,
                                               const std::wstring &name) {
  return handleOf<AttributeHandle>(
      ask<plenum_attribute>(plenum_find_attribute, rti, toC(objectClass), Text(name)));
}

std::wstring Ambassador::getAttributeName(ObjectClassHandle objectClass,
                                          AttributeHandle attribute) {
  return widen(ask<const char *>(plenum_attribute_name, rti, toC(objectClass), toC(attribute)));
}

double Ambassador::getUpdateRateValue(const std::wstring &updateRate) {
  return ask<double>(plenum_update_rate, rti, Text(updateRate));
}

double Ambassador::getUpdateRateValueForAttribute(ObjectInstanceHandle object,
                                                  AttributeHandle attribute) {
  return ask<double>(plenum_attribute_update_rate, rti, toC(object), toC(attribute));
}

InteractionClassHandle Ambassador::getInteractionClassHandle(const std::wstring &name) {
  return handleOf<InteractionClassHandle>(
      ask<plenum_interaction_class>(plenum_find_interaction_class, rti, Text(name)));
}

std::wstring Ambassador::getInteractionClassName(InteractionClassHandle interactionClass) {
  return widen(ask<const char *>(plenum_interaction_class_name, rti, toC(interactionClass)));
}

ParameterHandle Ambassador::getParameterHandle(InteractionClassHandle interactionClass,
                                               const std::wstring &name) {
  return handleOf<ParameterHandle>(
      ask<plenum_parameter>(plenum_find_parameter, rti, toC(interactionClass), Text(name)));
}

std::wstring Ambassador::getParameterName(InteractionClassHandle interactionClass,
                                          ParameterHandle parameter) {
  return widen(
      ask<const char *>(plenum_parameter_name, rti, toC(interactionClass), toC(parameter)));
}

OrderType Ambassador::getOrderType(const std::wstring &name) {
  return static_cast<OrderType>(ask<plenum_order>(plenum_find_order, rti, Text(name)));
}

std::wstring Ambassador::getOrderName(OrderType order) {
  return widen(ask<const char *>(plenum_order_name, rti, toC(order)));
}

TransportationType Ambassador::getTransportationType(const std::wstring &name) {
  return static_cast<TransportationType>(
      ask<plenum_transport>(plenum_find_transport, rti, Text(name)));
}

std::wstring Ambassador::getTransportationName(TransportationType transport) {
  return widen(ask<const char *>(plenum_transport_name, rti, toC(transport)));
}

DimensionHandleSet
Ambassador::getAvailableDimensionsForClassAttribute(ObjectClassHandle objectClass,
                                                    AttributeHandle attribute) {
  const plenum_dimension *dimensions = nullptr;
  const auto count =
      ask<size_t>(plenum_attribute_dimensions, rti, toC(objectClass), toC(attribute), &dimensions);
  return setOf<DimensionHandle>(dimensions, count);
}

DimensionHandleSet
Ambassador::getAvailableDimensionsForInteractionClass(InteractionClassHandle interactionClass) {
  const plenum_dimension *dimensions = nullptr;
  const auto count =
      ask<size_t>(plenum_interaction_dimensions, rti, toC(interactionClass), &dimensions);
  return setOf<DimensionHandle>(dimensions, count);
}

DimensionHandle Ambassador::getDimensionHandle(const std::wstring &name) {
  return handleOf<DimensionHandle>(ask<plenum_dimension>(plenum_find_dimension, rti, Text(name)));
}

std::wstring Ambassador::getDimensionName(DimensionHandle dimension) {
  return widen(ask<const char *>(plenum_dimension_name, rti, toC(dimension)));
}

unsigned long Ambassador::getDimensionUpperBound(DimensionHandle dimension) {
  return ask<uint64_t>(plenum_dimension_upper_bound, rti, toC(dimension));
}

DimensionHandleSet Ambassador::getDimensionHandleSet(RegionHandle region) {
  plenum_dimension *dimensions = nullptr;
  const auto count = ask<size_t>(plenum_region_dimensions, rti, toC(region), &dimensions);
  return setOf<DimensionHandle>(Allocated<plenum_dimension>(dimensions).get(), count);
}

RangeBounds Ambassador::getRangeBounds(RegionHandle region, DimensionHandle dimension) {
  uint64_t lower = 0, upper = 0;
  check(plenum_get_range(rti, toC(region), toC(dimension), &lower, &upper));
  return {lower, upper};
}

void Ambassador::setRangeBounds(RegionHandle region, DimensionHandle dimension,
                                const RangeBounds &bounds) {
  check(plenum_set_range(rti, toC(region), toC(dimension), bounds.getLowerBound(),
                         bounds.getUpperBound()));
}

unsigned long Ambassador::normalizeFederateHandle(FederateHandle federate) {
  return ask<uint64_t>(plenum_normalize_federate, rti, toC(federate));
}

unsigned long Ambassador::normalizeServiceGroup(ServiceGroup group) {
  return ask<uint64_t>(plenum_normalize_service_group, rti, toC(group));
}

void Ambassador::enableObjectClassRelevanceAdvisorySwitch() {
  check(plenum_set_switch(rti, PLENUM_CLASS_RELEVANCE_ADVISORY, true));
}

void Ambassador::disableObjectClassRelevanceAdvisorySwitch() {
  check(plenum_set_switch(rti, PLENUM_CLASS_RELEVANCE_ADVISORY, false));
}

void Ambassador::enableAttributeRelevanceAdvisorySwitch() {
  check(plenum_set_switch(rti, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY, true));
}

void Ambassador::disableAttributeRelevanceAdvisorySwitch() {
  check(plenum_set_switch(rti, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY, false));
}

void Ambassador::enableAttributeScopeAdvisorySwitch() {
  check(plenum_set_switch(rti, PLENUM_ATTRIBUTE_SCOPE_ADVISORY, true));
}

void Ambassador::disableAttributeScopeAdvisorySwitch() {
  check(plenum_set_switch(rti, PLENUM_ATTRIBUTE_SCOPE_ADVISORY, false));
}

void Ambassador::enableInteractionRelevanceAdvisorySwitch() {
  check(plenum_set_switch(rti, PLENUM_INTERACTION_RELEVANCE_ADVISORY, true));
}

void Ambassador::disableInteractionRelevanceAdvisorySwitch() {
  check(plenum_set_switch(rti, PLENUM_INTERACTION_RELEVANCE_ADVISORY, false));
}

bool Ambassador::evokeCallback(double minSeconds) {
  return ask<bool>(plenum_evoke, rti, minSeconds);
}

bool Ambassador::evokeMultipleCallbacks(double minSeconds, double maxSeconds) {
  return ask<bool>(plenum_evoke_many, rti, minSeconds, maxSeconds);
}

void Ambassador::enableCallbacks() {
  check(plenum_enable_callbacks(rti));
}

void Ambassador::disableCallbacks() {
  check(plenum_disable_callbacks(rti));
}

std::unique_ptr<LogicalTimeFactory> Ambassador::getTimeFactory() const {
  if (ask<plenum_time_type>(plenum_get_time_type, rti) == PLENUM_FLOAT64_TIME)
    return std::make_unique<HLAfloat64TimeFactory>();
  return std::make_unique<HLAinteger64TimeFactory>();
}

FederateHandle Ambassador::decodeFederateHandle(const VariableLengthData &encoded) const {
  return decodeWhenJoined<FederateHandle>(rti, encoded);
}

ObjectClassHandle Ambassador::decodeObjectClassHandle(const VariableLengthData &encoded) const {
  return decodeWhenJoined<ObjectClassHandle>(rti, encoded);
}

InteractionClassHandle
Ambassador::decodeInteractionClassHandle(const VariableLengthData &encoded) const {
  return decodeWhenJoined<InteractionClassHandle>(rti, encoded);
}

ObjectInstanceHandle
Ambassador::decodeObjectInstanceHandle(const VariableLengthData &encoded) const {
  return decodeWhenJoined<ObjectInstanceHandle>(rti, encoded);
}

AttributeHandle Ambassador::decodeAttributeHandle(const VariableLengthData &encoded) const {
  return decodeWhenJoined<AttributeHandle>(rti, encoded);
}

ParameterHandle Ambassador::decodeParameterHandle(const VariableLengthData &encoded) const {
  return decodeWhenJoined<ParameterHandle>(rti, encoded);
}

DimensionHandle Ambassador::decodeDimensionHandle(const VariableLengthData &encoded) const {
  return decodeWhenJoined<DimensionHandle>(rti, encoded);
}

MessageRetractionHandle
Ambassador::decodeMessageRetractionHandle(const VariableLengthData &encoded) const {
  return decodeWhenJoined<MessageRetractionHandle>(rti, encoded);
}

RegionHandle Ambassador::decodeRegionHandle(const VariableLengthData &encoded) const {
  return decodeWhenJoined<RegionHandle>(rti, encoded);
}

} // namespace rti1516e
