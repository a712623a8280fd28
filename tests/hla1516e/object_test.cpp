// Declaration, object and ownership management, and the support services.
#include "hla1516e/stage.hpp"

TEST(messages_arrive_with_their_producer_only_if_it_is_conveyed) {
  for (const bool conveys : {false, true}) {
    Stage s(conveys);
    const ObjectInstanceHandle object = s.shareCar();
    s.values[s.fuel] = hex("00 ff");
    s.ann->updateAttributeValues(object, s.values, s.tag);
    s.bob.hears(
        {"reflectAttributeValues", object, s.values, s.tag, RECEIVE, RELIABLE, s.reflectInfo});
    s.ann->sendInteraction(s.honk, s.parameters, s.tag);
    s.bob.hears(
        {"receiveInteraction", s.honk, s.parameters, s.tag, RECEIVE, RELIABLE, s.receiveInfo});
    s.ann->deleteObjectInstance(object, s.tag);
    s.bob.hears({"removeObjectInstance", object, s.tag, RECEIVE, s.removeInfo});
  }
}

TEST(unsubscribing_stops_what_it_names) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  const AttributeHandleValueMap all = {{s.speed, s.values[s.speed]}, {s.fuel, bytesOf("low")}};
  s.bob->unsubscribeObjectClassAttributes(s.car, s.justFuel);
  s.ann->updateAttributeValues(object, all, s.tag);
  s.bob.hears(
      {"reflectAttributeValues", object, s.values, s.tag, RECEIVE, RELIABLE, s.reflectInfo});
  s.bob->unsubscribeObjectClass(s.car);
  s.bob->unsubscribeInteractionClass(s.honk);
  s.ann->updateAttributeValues(object, all, s.tag);
  s.ann->sendInteraction(s.honk, s.parameters, s.tag);
  s.ann.hearsNothing();
  s.bob.hearsNothing();
}

TEST(unpublishing_stops_what_it_names) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  s.ann->unpublishObjectClassAttributes(s.car, s.justSpeed);
  assert_throws(s.ann->updateAttributeValues(object, s.values, s.tag), AttributeNotOwned, "Speed");
  ck_assert(s.ann->isAttributeOwnedByFederate(object, s.fuel));
  s.ann->unpublishObjectClass(s.car);
  assert_throws(s.ann->registerObjectInstance(s.car), ObjectClassNotPublished, "Car");
  s.ann->unpublishInteractionClass(s.honk);
  assert_throws(s.ann->sendInteraction(s.honk, s.parameters, s.tag), InteractionClassNotPublished,
                "Honk");
}

TEST(publishers_are_advised_of_active_subscribers) {
  Stage s;
  s.ann->enableObjectClassRelevanceAdvisorySwitch();
  s.ann->enableInteractionRelevanceAdvisorySwitch();
  s.shareCar();
  s.ann.hears({"startRegistrationForObjectClass", s.car});
  s.ann.hears({"turnInteractionsOn", s.honk});
  s.bob->subscribeObjectClassAttributes(s.car, s.both, false);
  s.ann.hears({"stopRegistrationForObjectClass", s.car});
  s.bob->subscribeInteractionClass(s.honk, false);
  s.ann.hears({"turnInteractionsOff", s.honk});

  s.ann->disableObjectClassRelevanceAdvisorySwitch();
  s.ann->disableInteractionRelevanceAdvisorySwitch();
  s.bob->subscribeObjectClassAttributes(s.car, s.both);
  s.bob->subscribeInteractionClass(s.honk);
  s.ann.hearsNothing();
}

TEST(owners_and_subscribers_are_advised_of_attributes) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  s.ann->enableAttributeRelevanceAdvisorySwitch();
  s.ann.hears({"turnUpdatesOnForObjectInstance", object, s.both});
  s.bob->enableAttributeScopeAdvisorySwitch();
  s.bob.hears({"attributesInScope", object, s.both});
  s.bob->unsubscribeObjectClassAttributes(s.car, s.justSpeed);
  s.ann.hears({"turnUpdatesOffForObjectInstance", object, s.justSpeed});
  s.bob.hears({"attributesOutOfScope", object, s.justSpeed});

  s.bob->disableAttributeScopeAdvisorySwitch();
  s.bob->subscribeObjectClassAttributes(s.car, s.justSpeed, true, L"Slow");
  s.ann.hears({"turnUpdatesOnForObjectInstance", object, s.justSpeed, "Slow"});
  assertSame(s.bob->getUpdateRateValueForAttribute(object, s.speed), 0.5);
  s.ann->disableAttributeRelevanceAdvisorySwitch();
  s.bob->unsubscribeObjectClass(s.car);
  s.ann.hearsNothing();
  s.bob.hearsNothing();
}

TEST(names_are_reserved_and_released) {
  Stage s;
  s.ann->reserveObjectInstanceName(L"taxi");
  s.ann.hears({"objectInstanceNameReservationSucceeded", "taxi"});
  s.bob->reserveObjectInstanceName(L"taxi");
  s.bob.hears({"objectInstanceNameReservationFailed", "taxi"});
  const std::set<std::wstring> names = {L"bus", L"taxi"};
  s.bob->reserveMultipleObjectInstanceName(names);
  s.bob.hears({"multipleObjectInstanceNameReservationFailed", names});
  s.ann->releaseObjectInstanceName(L"taxi");
  s.ann.hearsNothing();
  s.bob->reserveMultipleObjectInstanceName(names);
  s.bob.hears({"multipleObjectInstanceNameReservationSucceeded", names});
  s.bob->releaseMultipleObjectInstanceName(names);
  s.bob->publishObjectClassAttributes(s.car, s.both);
  assert_throws(s.bob->registerObjectInstance(s.car, L"bus"), ObjectInstanceNameNotReserved, "bus");
  assert_throws(s.bob->reserveObjectInstanceName(L"HLAcar"), IllegalName, "HLA");
}

TEST(values_are_asked_for_and_a_forgotten_object_is_discovered_afresh) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  s.bob->requestAttributeValueUpdate(object, s.justFuel, s.tag);
  s.ann.hears({"provideAttributeValueUpdate", object, s.justFuel, s.tag});
  s.bob->requestAttributeValueUpdate(s.car, s.both, s.tag);
  s.ann.hears({"provideAttributeValueUpdate", object, s.both, s.tag});
  s.bob->localDeleteObjectInstance(object);
  s.bob.hears({"discoverObjectInstance", object, s.car, s.ann->getObjectInstanceName(object)});
}

TEST(transportation_types_are_changed_and_reported) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  s.ann->requestAttributeTransportationTypeChange(object, s.justSpeed, BEST_EFFORT);
  s.ann.hears({"confirmAttributeTransportationTypeChange", object, s.justSpeed, BEST_EFFORT});
  s.bob->queryAttributeTransportationType(object, s.speed);
  s.bob.hears({"reportAttributeTransportationType", object, s.speed, BEST_EFFORT});
  s.ann->requestInteractionTransportationTypeChange(s.honk, BEST_EFFORT);
  s.ann.hears({"confirmInteractionTransportationTypeChange", s.honk, BEST_EFFORT});
  s.bob->queryInteractionTransportationType(s.ann.handle, s.honk);
  s.bob.hears({"reportInteractionTransportationType", s.ann.handle, s.honk, BEST_EFFORT});
}

TEST(ownership_is_pulled) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  s.bob->publishObjectClassAttributes(s.car, s.both);
  const auto ask = [&] {
    s.bob->attributeOwnershipAcquisition(object, s.justSpeed, s.tag);
    s.ann.hears({"requestAttributeOwnershipRelease", object, s.justSpeed, s.tag});
  };
  s.bob->attributeOwnershipAcquisitionIfAvailable(object, s.both);
  s.bob.hears({"attributeOwnershipUnavailable", object, s.both});
  ask();
  s.ann->attributeOwnershipReleaseDenied(object, s.justSpeed);
  s.bob.hears({"attributeOwnershipUnavailable", object, s.justSpeed});
  ask();
  s.bob->cancelAttributeOwnershipAcquisition(object, s.justSpeed);
  s.bob.hears({"confirmAttributeOwnershipAcquisitionCancellation", object, s.justSpeed});
  ask();
  AttributeHandleSet divested = s.justFuel;
  s.ann->attributeOwnershipDivestitureIfWanted(object, s.both, divested);
  assertSame(divested, s.justSpeed);
  s.bob.hears({"attributeOwnershipAcquisitionNotification", object, s.justSpeed, bytesOf("")});
  ck_assert(s.bob->isAttributeOwnedByFederate(object, s.speed));
  ck_assert(!s.ann->isAttributeOwnedByFederate(object, s.speed));
  s.ann->queryAttributeOwnership(object, s.speed);
  s.ann.hears({"informAttributeOwnership", object, s.speed, s.bob.handle});
}

TEST(ownership_is_pushed) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  s.ann->unconditionalAttributeOwnershipDivestiture(object, s.justFuel);
  s.ann->queryAttributeOwnership(object, s.fuel);
  s.ann.hears({"attributeIsNotOwned", object, s.fuel});

  s.ann->negotiatedAttributeOwnershipDivestiture(object, s.justSpeed, s.tag);
  s.ann->cancelNegotiatedAttributeOwnershipDivestiture(object, s.justSpeed);
  assert_throws(s.ann->confirmDivestiture(object, s.justSpeed, s.tag),
                AttributeDivestitureWasNotRequested, "Speed");
  s.ann.hearsNothing();

  s.bob->publishObjectClassAttributes(s.car, s.justSpeed);
  s.ann->negotiatedAttributeOwnershipDivestiture(object, s.justSpeed, s.tag);
  s.bob.hears({"requestAttributeOwnershipAssumption", object, s.justSpeed, s.tag});
  s.bob->attributeOwnershipAcquisition(object, s.justSpeed, s.tag);
  s.ann.hears({"requestDivestitureConfirmation", object, s.justSpeed});
  s.ann->confirmDivestiture(object, s.justSpeed, bytesOf("yours"));
  s.bob.hears({"attributeOwnershipAcquisitionNotification", object, s.justSpeed, bytesOf("yours")});
}

TEST(names_and_handles_are_looked_up) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  const Federate &bob = s.bob;
  assertSame(bob->getFederateHandle(L"Ann"), s.ann.handle);
  assertSame(bob->getFederateName(s.ann.handle), "Ann");
  assertSame(bob->getObjectClassName(s.car), "HLAobjectRoot.Car");
  assertSame(bob->getKnownObjectClassHandle(object), s.car);
  assertSame(bob->getObjectInstanceHandle(bob->getObjectInstanceName(object)), object);
  assertSame(bob->getAttributeName(s.car, s.fuel), "Fuel");
  assertSame(bob->getInteractionClassName(s.honk), "HLAinteractionRoot.Honk");
  assertSame(bob->getParameterName(s.honk, s.pitch), "Pitch");
  assertSame(bob->getUpdateRateValue(L"Slow"), 0.5);
  assertSame({bob->getOrderType(L"Receive"), bob->getOrderType(L"TimeStamp")},
             {RECEIVE, TIMESTAMP});
  assertSame(bob->getOrderName(TIMESTAMP), "TimeStamp");
  assertSame(bob->getTransportationType(L"HLAbestEffort"), BEST_EFFORT);
  assertSame(bob->getTransportationName(RELIABLE), "HLAreliable");
  assertSame(bob->getAvailableDimensionsForClassAttribute(s.car, s.speed), {s.road});
  ck_assert(bob->getAvailableDimensionsForClassAttribute(s.car, s.fuel).empty());
  assertSame(bob->getAvailableDimensionsForInteractionClass(s.honk), {s.road});
  assertSame(bob->getDimensionName(s.road), "Road");
  assertSame(bob->getDimensionUpperBound(s.road), 100);
  assertSame(bob->normalizeFederateHandle(s.ann.handle),
             s.ann->normalizeFederateHandle(s.ann.handle));
  ck_assert(bob->normalizeFederateHandle(s.ann.handle) != bob->normalizeFederateHandle(bob.handle));
  assertSame(bob->normalizeServiceGroup(TIME_MANAGEMENT), 4);
  for (const ResignAction action : {UNCONDITIONALLY_DIVEST_ATTRIBUTES, DELETE_OBJECTS, NO_ACTION}) {
    bob->setAutomaticResignDirective(action);
    assertSame(bob->getAutomaticResignDirective(), action);
  }

  assert_throws(bob->getAttributeHandle(s.car, L"Wings"), NameNotFound, "Wings");
  assert_throws(bob->getObjectClassName(ObjectClassHandle()), InvalidObjectClassHandle, "0");
  assert_throws(bob->getOrderType(L"Random"), InvalidOrderName, "Random");
  assert_throws(bob->getOrderName(static_cast<OrderType>(9)), InvalidOrderType, "order");
  assert_throws(bob->getTransportationName(static_cast<TransportationType>(99)),
                InvalidTransportationType, "99");
  assert_throws(bob->normalizeServiceGroup(static_cast<ServiceGroup>(-1)), InvalidServiceGroup,
                "service group");
}

TEST(each_reflection_has_its_own_values_whatever_came_before) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  const AttributeHandleValueMap series[] = {{{s.speed, bytesOf("1")}},
                                            {{s.speed, bytesOf("22")}},
                                            {{s.fuel, bytesOf("3")}},
                                            {{s.speed, bytesOf("4")}, {s.fuel, bytesOf("")}},
                                            {{s.speed, bytesOf("5")}}};
  for (const AttributeHandleValueMap &values : series) {
    s.ann->updateAttributeValues(object, values, s.tag);
    s.bob.hears(
        {"reflectAttributeValues", object, values, s.tag, RECEIVE, RELIABLE, s.reflectInfo});
  }
}
