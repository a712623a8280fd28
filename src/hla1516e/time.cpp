// Time management.
#include "hla1516e/ambassador.hpp"

namespace rti1516e {

void Ambassador::enableTimeRegulation(const LogicalTimeInterval &lookahead) {
  check(plenum_enable_regulation(rti, toC(lookahead)));
}

void Ambassador::disableTimeRegulation() {
  check(plenum_disable_regulation(rti));
}

void Ambassador::enableTimeConstrained() {
  check(plenum_enable_constraint(rti));
}

void Ambassador::disableTimeConstrained() {
  check(plenum_disable_constraint(rti));
}

void Ambassador::timeAdvanceRequest(const LogicalTime &time) {
  check(plenum_advance_time(rti, toC(time)));
}

void Ambassador::timeAdvanceRequestAvailable(const LogicalTime &time) {
  check(plenum_advance_time_available(rti, toC(time)));
}

void Ambassador::nextMessageRequest(const LogicalTime &time) {
  check(plenum_next_message(rti, toC(time)));
}

void Ambassador::nextMessageRequestAvailable(const LogicalTime &time) {
  check(plenum_next_message_available(rti, toC(time)));
}

void Ambassador::flushQueueRequest(const LogicalTime &time) {
  check(plenum_flush_queue(rti, toC(time)));
}

void Ambassador::enableAsynchronousDelivery() {
  check(plenum_enable_asynchronous_delivery(rti));
}

void Ambassador::disableAsynchronousDelivery() {
  check(plenum_disable_asynchronous_delivery(rti));
}

bool Ambassador::queryGALT(LogicalTime &time) {
  return assign(time, ask<plenum_time>(plenum_query_galt, rti));
}

void Ambassador::queryLogicalTime(LogicalTime &time) {
  assign(time, ask<plenum_time>(plenum_query_time, rti));
}

bool Ambassador::queryLITS(LogicalTime &time) {
  return assign(time, ask<plenum_time>(plenum_query_lits, rti));
}

void Ambassador::modifyLookahead(const LogicalTimeInterval &lookahead) {
  check(plenum_modify_lookahead(rti, toC(lookahead)));
}

void Ambassador::queryLookahead(LogicalTimeInterval &lookahead) {
  assign(lookahead, ask<plenum_time>(plenum_query_lookahead, rti));
}

void Ambassador::retract(MessageRetractionHandle retraction) {
  check(plenum_retract(rti, toC(retraction)));
}

void Ambassador::changeAttributeOrderType(ObjectInstanceHandle object,
                                          const AttributeHandleSet &attributes, OrderType order) {
  check(plenum_change_attribute_order(rti, toC(object), ITEMS(attributes), toC(order)));
}

void Ambassador::changeInteractionOrderType(InteractionClassHandle interactionClass,
                                            OrderType order) {
  check(plenum_change_interaction_order(rti, toC(interactionClass), toC(order)));
}

} // namespace rti1516e
