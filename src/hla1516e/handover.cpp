// Handovers, which are Plenum's own.
#include <RTI/time/HLAfloat64Time.h>
#include <RTI/time/HLAinteger64Time.h>

#include <cstring>

#include "hla1516e/ambassador.hpp"

using namespace rti1516e;

namespace {

static_assert(static_cast<int>(plenum::Outcome::accepted) == PLENUM_ACCEPTED &&
                  static_cast<int>(plenum::Outcome::gone) == PLENUM_GONE,
              "the outcomes are in the C API's order");

plenum_rti *toC(RTIambassador &rti) {
  if (const auto *ours = dynamic_cast<Ambassador *>(&rti))
    return ours->core();
  throw RTIinternalError(L"a handover needs the RTIambassador that RTIambassadorFactory made, and "
                         L"not a wrapper around it");
}

// Lots as an array, for the length of a call.
class LotItems {
public:
  explicit LotItems(const plenum::Lots &lots) {
    for (const plenum::Lot &lot : lots) {
      for (const AttributeHandle &attribute : lot.attributes)
        attributes.push_back(toC(attribute));
      for (const auto &value : lot.values)
        values.push_back(toC(value));
    }
    const plenum_attribute *attribute = attributes.data();
    const plenum_value *value = values.data();
    for (const plenum::Lot &lot : lots) {
      items.push_back({toC(lot.object), attribute, lot.attributes.size(), value, lot.values.size(),
                       0, nullptr});
      attribute += lot.attributes.size();
      value += lot.values.size();
    }
  }

  operator const plenum_lot *() const {
    return items.data();
  }

private:
  std::vector<plenum_attribute> attributes;
  std::vector<plenum_value> values;
  std::vector<plenum_lot> items;
};

void fill(plenum::Lot &lot, const plenum_lot &source) {
  lot.object = handleOf<ObjectInstanceHandle>(source.object);
  for (size_t i = 0; i < source.value_count; i++)
    lend(lot.values[handleOf<AttributeHandle>(source.values[i].handle)], source.values[i].bytes);
  lot.attributes = setOf<AttributeHandle>(source.attributes, source.attribute_count);
  lot.objectClass = handleOf<ObjectClassHandle>(source.object_class);
  lot.name = widen(source.name);
}

std::shared_ptr<const LogicalTime> timeOf(const plenum_event &event) {
  if (!(event.has & PLENUM_HAS_TIME))
    return nullptr;
  if (event.time.type == PLENUM_FLOAT64_TIME)
    return std::make_shared<HLAfloat64Time>(event.time.real);
  return std::make_shared<HLAinteger64Time>(event.time.integer);
}

} // namespace

namespace rti1516e {

plenum::HandoverAmbassador *handoverSideOf(FederateAmbassador &federate) {
  // A class compiled with -fno-rtti has null where the Itanium C++ ABI keeps its type, just before
  // its virtual functions, and dynamic_cast would follow that.
  const void *const *functions = nullptr;
  std::memcpy(&functions, static_cast<const void *>(&federate), sizeof functions);
  return functions[-1] ? dynamic_cast<plenum::HandoverAmbassador *>(&federate) : nullptr;
}

plenum::Handover handoverOf(const plenum_event &event) {
  plenum::Handover handover;
  handover.number = event.handover;
  handover.federate = handleOf<FederateHandle>(event.federate);
  handover.isReceiver = event.is_receiver;
  handover.lots.resize(event.lot_count);
  for (size_t i = 0; i < event.lot_count; i++)
    fill(handover.lots[i], event.lots[i]);
  lend(handover.tag, event.tag);
  handover.time = timeOf(event);
  if (event.has & PLENUM_HAS_OUTCOME) {
    handover.outcome = static_cast<plenum::Outcome>(event.outcome);
    handover.explanation = widen(event.explanation);
    handover.unpublished = setOf<AttributeHandle>(event.attributes, event.attribute_count);
  }
  return handover;
}

} // namespace rti1516e

namespace plenum {

HandoverAmbassador::~HandoverAmbassador() = default;

HandoverNumber handOver(RTIambassador &rti, FederateHandle receiver, const Lots &lots,
                        const VariableLengthData &tag, double timeout) {
  return ask<plenum_handover>(plenum_hand_over, toC(rti), toC(receiver), LotItems(lots),
                              lots.size(), toC(tag), timeout);
}

HandoverNumber handOver(RTIambassador &rti, FederateHandle receiver, const Lots &lots,
                        const VariableLengthData &tag, const LogicalTime &time, double timeout) {
  return ask<plenum_handover>(plenum_hand_over_at, toC(rti), toC(receiver), LotItems(lots),
                              lots.size(), toC(tag), timeout, toC(time));
}

void acceptHandover(RTIambassador &rti, HandoverNumber handover) {
  check(plenum_accept_handover(toC(rti), handover));
}

void declineHandover(RTIambassador &rti, HandoverNumber handover, const VariableLengthData &tag) {
  check(plenum_decline_handover(toC(rti), handover, toC(tag)));
}

void cancelHandover(RTIambassador &rti, HandoverNumber handover) {
  check(plenum_cancel_handover(toC(rti), handover));
}

HandoverNumber requestHandover(RTIambassador &rti, const std::vector<ObjectInstanceHandle> &objects,
                               const VariableLengthData &tag, double timeout) {
  return ask<plenum_handover>(plenum_request_handover, toC(rti), ITEMS(objects), toC(tag), timeout);
}

void grantHandover(RTIambassador &rti, HandoverNumber handover, const Lots &lots,
                   const VariableLengthData &tag) {
  check(plenum_grant_handover(toC(rti), handover, LotItems(lots), lots.size(), toC(tag)));
}

void grantHandover(RTIambassador &rti, HandoverNumber handover, const Lots &lots,
                   const VariableLengthData &tag, const LogicalTime &time) {
  check(plenum_grant_handover_at(toC(rti), handover, LotItems(lots), lots.size(), toC(tag),
                                 toC(time)));
}

std::wstring outcomeName(Outcome outcome) {
  return widen(plenum_outcome_name(static_cast<plenum_outcome>(outcome)));
}

} // namespace plenum
