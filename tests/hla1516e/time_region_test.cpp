// Time management and data distribution management.
#include <RTI/time/HLAinteger64Time.h>

#include "hla1516e/stage.hpp"

namespace {

using Time = HLAfloat64Time;
using Interval = HLAfloat64Interval;

// Ann regulates with a lookahead of 1, and Bob is constrained.
void keepTime(Stage &s) {
  s.ann->enableTimeRegulation(Interval(1));
  s.ann.hears({"timeRegulationEnabled", Time(0)});
  s.bob->enableTimeConstrained();
  s.bob.hears({"timeConstrainedEnabled", Time(0)});
}

void advance(Federate &federate, double time) {
  federate->timeAdvanceRequest(Time(time));
  federate.hears({"timeAdvanceGrant", Time(time)});
}

RegionHandleSet stretch(Stage &s, Federate &federate, unsigned long lower, unsigned long upper) {
  const RegionHandle region = federate->createRegion({s.road});
  federate->setRangeBounds(region, s.road, RangeBounds(lower, upper));
  federate->commitRegionModifications({region});
  return {region};
}

} // namespace

TEST(messages_in_timestamp_order_arrive_with_their_retractions) {
  Stage s(true);
  const ObjectInstanceHandle object = s.shareCar();
  keepTime(s);
  const auto sent = s.ann->sendInteraction(s.honk, s.parameters, s.tag, Time(3));
  const auto updated = s.ann->updateAttributeValues(object, s.values, s.tag, Time(2.5));
  const auto deleted = s.ann->deleteObjectInstance(object, s.tag, Time(4));
  ck_assert(sent.isValid() && sent != updated && updated != deleted);
  assertSame(s.bob->decodeMessageRetractionHandle(sent.encode()), sent);
  advance(s.ann, 10);
  s.bob->nextMessageRequest(Time(9));
  s.bob.hears({"reflectAttributeValues", object, s.values, s.tag, TIMESTAMP, RELIABLE, Time(2.5),
               TIMESTAMP, updated, s.reflectInfo});
  s.bob.hears({"timeAdvanceGrant", Time(2.5)});
  s.bob->timeAdvanceRequest(Time(9));
  s.bob.hears({"receiveInteraction", s.honk, s.parameters, s.tag, TIMESTAMP, RELIABLE, Time(3),
               TIMESTAMP, sent, s.receiveInfo});
  s.bob.hears({"removeObjectInstance", object, s.tag, TIMESTAMP, Time(4), TIMESTAMP, deleted,
               s.removeInfo});
  s.bob.hears({"timeAdvanceGrant", Time(9)});
  assert_throws(s.bob->timeAdvanceRequest(Time(8)), LogicalTimeAlreadyPassed, "8");
}

TEST(messages_in_receive_order_keep_their_time_and_have_no_retraction) {
  Stage s;
  const ObjectInstanceHandle object = s.shareCar();
  s.ann->enableTimeRegulation(Interval(1));
  s.ann.hears({"timeRegulationEnabled", Time(0)});
  const auto sent = s.ann->sendInteraction(s.honk, s.parameters, s.tag, Time(2));
  s.bob.hears({"receiveInteraction", s.honk, s.parameters, s.tag, TIMESTAMP, RELIABLE, Time(2),
               RECEIVE, sent, s.receiveInfo});

  s.ann->changeInteractionOrderType(s.honk, RECEIVE);
  ck_assert(!s.ann->sendInteraction(s.honk, s.parameters, s.tag, Time(3)).isValid());
  s.bob.hears({"receiveInteraction", s.honk, s.parameters, s.tag, RECEIVE, RELIABLE, Time(3),
               RECEIVE, s.receiveInfo});
  s.ann->changeAttributeOrderType(object, s.justSpeed, RECEIVE);
  ck_assert(!s.ann->updateAttributeValues(object, s.values, s.tag, Time(4)).isValid());
  s.bob.hears({"reflectAttributeValues", object, s.values, s.tag, RECEIVE, RELIABLE, Time(4),
               RECEIVE, s.reflectInfo});
  s.ann->disableTimeRegulation();
  ck_assert(!s.ann->deleteObjectInstance(object, s.tag, Time(5)).isValid());
  s.bob.hears({"removeObjectInstance", object, s.tag, RECEIVE, Time(5), RECEIVE, s.removeInfo});
}

TEST(available_advances_reach_the_bound_and_the_others_stop_short) {
  Stage s;
  s.shareCar();
  keepTime(s);
  s.bob->timeAdvanceRequestAvailable(Time(1));
  s.bob.hears({"timeAdvanceGrant", Time(1)});
  const auto sent = s.ann->sendInteraction(s.honk, s.parameters, s.tag, Time(2));
  advance(s.ann, 1);
  s.bob->nextMessageRequestAvailable(Time(9));
  s.bob.hears({"receiveInteraction", s.honk, s.parameters, s.tag, TIMESTAMP, RELIABLE, Time(2),
               TIMESTAMP, sent, s.receiveInfo});
  s.bob.hears({"timeAdvanceGrant", Time(2)});
  s.bob->timeAdvanceRequest(Time(9));
  s.bob.hearsNothing();
  s.bob->disableTimeConstrained();
  s.bob.hears({"timeAdvanceGrant", Time(9)});
}

TEST(a_flushed_message_is_retracted) {
  Stage s;
  s.shareCar();
  keepTime(s);
  const auto sent = s.ann->sendInteraction(s.honk, s.parameters, s.tag, Time(5));
  s.ann.hearsNothing();
  s.bob->flushQueueRequest(Time(0.5));
  s.bob.hears({"receiveInteraction", s.honk, s.parameters, s.tag, TIMESTAMP, RELIABLE, Time(5),
               TIMESTAMP, sent, s.receiveInfo});
  s.bob.hears({"timeAdvanceGrant", Time(0.5)});
  s.ann->retract(sent);
  s.bob.hears({"requestRetraction", sent});
  assert_throws(s.ann->retract(MessageRetractionHandle()), InvalidMessageRetractionHandle,
                "message");
}

TEST(asynchronous_delivery_lets_messages_in_between_advances) {
  Stage s;
  s.shareCar();
  keepTime(s);
  const auto sendUnheard = [&] {
    s.ann->sendInteraction(s.honk, s.parameters, s.tag);
    s.ann.hearsNothing();
    s.bob.hearsNothing();
  };
  sendUnheard();
  s.bob->enableAsynchronousDelivery();
  s.bob.hears(
      {"receiveInteraction", s.honk, s.parameters, s.tag, RECEIVE, RELIABLE, s.receiveInfo});
  s.bob->disableAsynchronousDelivery();
  sendUnheard();
}

TEST(integer_times_are_granted_and_queried) {
  Stage s(false, L"HLAinteger64Time");
  const Integer64 large = (1LL << 53) + 1; // which a double cannot hold
  s.shareCar();
  HLAinteger64Time time(7);
  ck_assert(!s.bob->queryGALT(time) && !s.bob->queryLITS(time));
  assertSame(time, HLAinteger64Time(7));
  assert_throws(s.ann->enableTimeRegulation(Interval(1)), InvalidLookahead, "HLAinteger64Time");
  s.ann->enableTimeRegulation(HLAinteger64Interval(1));
  s.ann.hears({"timeRegulationEnabled", HLAinteger64Time(0)});
  s.bob->enableTimeConstrained();
  s.bob.hears({"timeConstrainedEnabled", HLAinteger64Time(0)});
  s.ann->sendInteraction(s.honk, s.parameters, s.tag, HLAinteger64Time(3));
  s.ann->modifyLookahead(HLAinteger64Interval(4));
  HLAinteger64Interval lookahead;
  s.ann->queryLookahead(lookahead);
  assertSame(lookahead, HLAinteger64Interval(4));
  assert_throws(s.ann->timeAdvanceRequest(Time(1)), InvalidLogicalTime, "HLAinteger64Time");
  s.ann->timeAdvanceRequestAvailable(HLAinteger64Time(large));
  s.ann.hears({"timeAdvanceGrant", HLAinteger64Time(large)});
  s.ann->queryLogicalTime(time);
  assertSame(time.getTime(), large);
  ck_assert(s.bob->queryGALT(time));
  assertSame(time.getTime(), large + 4);
  ck_assert(s.bob->queryLITS(time));
  assertSame(time.getTime(), 3);
  Time other;
  assert_throws(s.ann->queryLogicalTime(other), InvalidLogicalTime, "mixed");
}

TEST(a_region_has_ranges_until_it_is_deleted) {
  Stage s;
  const RegionHandle region = *stretch(s, s.ann, 10, 20).begin();
  assertSame(s.ann->getDimensionHandleSet(region), {s.road});
  assertSame(s.ann->getRangeBounds(region, s.road), {10, 20});
  assertSame(s.ann->decodeRegionHandle(region.encode()), region);
  assert_throws(s.ann->setRangeBounds(region, s.road, RangeBounds(0, 101)), InvalidRangeBound,
                "101");
  s.ann->deleteRegion(region);
  assert_throws(s.ann->getDimensionHandleSet(region), InvalidRegion, "region");
}

TEST(updates_reach_the_regions_that_overlap) {
  Stage s(true);
  using Pairs = AttributeHandleSetRegionHandleSetPairVector;
  const Pairs near = {{s.justSpeed, stretch(s, s.ann, 0, 10)}},
              far = {{s.justSpeed, stretch(s, s.ann, 50, 60)}},
              his = {{s.justSpeed, stretch(s, s.bob, 5, 15)}};
  s.ann->publishObjectClassAttributes(s.car, s.both);
  s.bob->subscribeObjectClassAttributesWithRegions(s.car, his, true, L"Slow");
  const ObjectInstanceHandle distant = s.ann->registerObjectInstanceWithRegions(s.car, far);
  s.ann->reserveObjectInstanceName(L"taxi");
  s.ann.hears({"objectInstanceNameReservationSucceeded", "taxi"});
  const ObjectInstanceHandle taxi = s.ann->registerObjectInstanceWithRegions(s.car, near, L"taxi");
  s.bob.hears({"discoverObjectInstance", taxi, s.car, "taxi", s.ann.handle});
  assertSame(s.bob->getUpdateRateValueForAttribute(taxi, s.speed), 0.5);
  s.ann->updateAttributeValues(taxi, s.values, s.tag);
  s.bob.hears({"reflectAttributeValues", taxi, s.values, s.tag, RECEIVE, RELIABLE,
               SupplementalReflectInfo(s.ann.handle, near[0].second)});
  s.bob->requestAttributeValueUpdateWithRegions(s.car, his, s.tag);
  s.ann.hears({"provideAttributeValueUpdate", taxi, s.justSpeed, s.tag});

  s.ann->associateRegionsForUpdates(distant, near);
  s.bob.hears({"discoverObjectInstance", distant, s.car, s.ann->getObjectInstanceName(distant),
               s.ann.handle});
  s.ann->unassociateRegionsForUpdates(distant, near);
  s.ann->updateAttributeValues(distant, s.values, s.tag);
  s.ann.hearsNothing();
  s.bob.hearsNothing();
  s.bob->unsubscribeObjectClassAttributesWithRegions(s.car, his);
  s.ann->updateAttributeValues(taxi, s.values, s.tag);
  s.ann.hearsNothing();
  s.bob.hearsNothing();
}

TEST(interactions_reach_the_regions_that_overlap) {
  Stage s(true);
  const RegionHandleSet near = stretch(s, s.ann, 0, 10), far = stretch(s, s.ann, 50, 60),
                        his = stretch(s, s.bob, 5, 15);
  const SupplementalReceiveInfo info(s.ann.handle, near);
  s.ann->publishInteractionClass(s.honk);
  s.ann->enableTimeRegulation(Interval(1));
  s.ann.hears({"timeRegulationEnabled", Time(0)});
  s.bob->subscribeInteractionClassWithRegions(s.honk, his);
  s.ann->sendInteractionWithRegions(s.honk, s.parameters, far, bytesOf("far"));
  s.ann->sendInteractionWithRegions(s.honk, s.parameters, near, s.tag);
  s.bob.hears({"receiveInteraction", s.honk, s.parameters, s.tag, RECEIVE, RELIABLE, info});
  const auto sent = s.ann->sendInteractionWithRegions(s.honk, s.parameters, near, s.tag, Time(2));
  s.bob.hears({"receiveInteraction", s.honk, s.parameters, s.tag, TIMESTAMP, RELIABLE, Time(2),
               RECEIVE, sent, info});
  s.bob->unsubscribeInteractionClassWithRegions(s.honk, his);
  s.ann->sendInteractionWithRegions(s.honk, s.parameters, near, s.tag);
  s.ann.hearsNothing();
  s.bob.hearsNothing();
}
