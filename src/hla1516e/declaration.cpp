// Declaration management.
#include "hla1516e/ambassador.hpp"

namespace rti1516e {

void Ambassador::publishObjectClassAttributes(ObjectClassHandle objectClass,
                                              const AttributeHandleSet &attributes) {
  check(plenum_publish(rti, toC(objectClass), ITEMS(attributes)));
}

void Ambassador::unpublishObjectClass(ObjectClassHandle objectClass) {
  check(plenum_unpublish_class(rti, toC(objectClass)));
}

void Ambassador::unpublishObjectClassAttributes(ObjectClassHandle objectClass,
                                                const AttributeHandleSet &attributes) {
  check(plenum_unpublish(rti, toC(objectClass), ITEMS(attributes)));
}

void Ambassador::publishInteractionClass(InteractionClassHandle interactionClass) {
  check(plenum_publish_interaction(rti, toC(interactionClass)));
}

void Ambassador::unpublishInteractionClass(InteractionClassHandle interactionClass) {
  check(plenum_unpublish_interaction(rti, toC(interactionClass)));
}

void Ambassador::subscribeObjectClassAttributes(ObjectClassHandle objectClass,
                                                const AttributeHandleSet &attributes, bool active,
                                                const std::wstring &updateRate) {
  check(plenum_subscribe_with(rti, toC(objectClass), ITEMS(attributes), active, Text(updateRate)));
}

void Ambassador::unsubscribeObjectClass(ObjectClassHandle objectClass) {
  check(plenum_unsubscribe_class(rti, toC(objectClass)));
}

void Ambassador::unsubscribeObjectClassAttributes(ObjectClassHandle objectClass,
                                                  const AttributeHandleSet &attributes) {
  check(plenum_unsubscribe(rti, toC(objectClass), ITEMS(attributes)));
}

void Ambassador::subscribeInteractionClass(InteractionClassHandle interactionClass, bool active) {
  check(plenum_subscribe_interaction_with(rti, toC(interactionClass), active));
}

void Ambassador::unsubscribeInteractionClass(InteractionClassHandle interactionClass) {
  check(plenum_unsubscribe_interaction(rti, toC(interactionClass)));
}

} // namespace rti1516e
