// Handing whole objects to another federate, for federates on the standard C++ API. This is
// Plenum's own, and is in librti1516e.
//
// Each function has the contract of its namesake in <plenum/handover.h>, and throws the standard's
// exceptions. An error that the standard has no name for is an RTIinternalError.
#ifndef PLENUM_HANDOVER_HPP
#define PLENUM_HANDOVER_HPP

#include <RTI/RTI1516.h>

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#ifndef __cpp_rtti
#error "connect finds a plenum::HandoverAmbassador by its type, so -fno-rtti cannot be used"
#endif

namespace plenum {

using HandoverNumber = std::uint64_t;

// One object's share of a handover. Programs make arrays of these, so its members are final.
struct Lot {
  Lot() = default;
  Lot(rti1516e::ObjectInstanceHandle theObject, rti1516e::AttributeHandleValueMap theValues = {},
      rti1516e::AttributeHandleSet theAttributes = {})
      : object(theObject), values(std::move(theValues)), attributes(std::move(theAttributes)) {}

  rti1516e::ObjectInstanceHandle object;
  rti1516e::AttributeHandleValueMap values;
  rti1516e::AttributeHandleSet attributes; // none stands for all that the giver holds
  // Set in callbacks, and not read by calls, so a callback's lots can be handed on as they are.
  rti1516e::ObjectClassHandle objectClass;
  std::wstring name;
};

using Lots = std::vector<Lot>;

enum class Outcome { none, accepted, declined, cancelled, timedOut, receiverUnable, gone };

// What a callback is told. It lasts until the callback returns, and a copy has bytes of its own.
// The library only reads those that it made, so later versions can add members at the end.
struct Handover {
  HandoverNumber number = 0;
  rti1516e::FederateHandle federate; // the other side
  bool isReceiver = false;
  Lots lots;
  rti1516e::VariableLengthData tag;
  std::shared_ptr<const rti1516e::LogicalTime> time; // null unless it takes effect at one
  // These are for handoverEnded.
  Outcome outcome = Outcome::none;
  std::wstring explanation;
  rti1516e::AttributeHandleSet unpublished; // what the receiver would have had to publish
};

// A FederateAmbassador that also inherits this, publicly, gets these callbacks from `connect` on.
// One that does not is offered objects through the standard's ownership callbacks.
//
// It will not change: a later callback will come in an interface of its own.
class RTI_EXPORT HandoverAmbassador {
public:
  virtual ~HandoverAmbassador();

  // Answer with acceptHandover or declineHandover. The objects need not be known here.
  virtual void handoverOffered(const Handover &offer) = 0;
  // Answer with grantHandover or declineHandover. The lots have the attributes that are held here.
  virtual void handoverRequested(const Handover &request) = 0;
  // A giver gets the lots without values. A receiver gets them only if they are now its own, with
  // the last values.
  virtual void handoverEnded(const Handover &handover) = 0;
};

// In place of a receiver: whoever accepts first. It is the handle that is not valid.
inline rti1516e::FederateHandle firstTaker() {
  return {};
}

// A timeout is in seconds of real time. Infinity means never, and this means 60.
constexpr double usualTimeout = 0;

RTI_EXPORT HandoverNumber handOver(rti1516e::RTIambassador &rti, rti1516e::FederateHandle receiver,
                                   const Lots &lots, const rti1516e::VariableLengthData &tag = {},
                                   double timeout = usualTimeout);
RTI_EXPORT HandoverNumber handOver(rti1516e::RTIambassador &rti, rti1516e::FederateHandle receiver,
                                   const Lots &lots, const rti1516e::VariableLengthData &tag,
                                   const rti1516e::LogicalTime &time,
                                   double timeout = usualTimeout);

RTI_EXPORT void acceptHandover(rti1516e::RTIambassador &rti, HandoverNumber handover);
RTI_EXPORT void declineHandover(rti1516e::RTIambassador &rti, HandoverNumber handover,
                                const rti1516e::VariableLengthData &tag = {});
RTI_EXPORT void cancelHandover(rti1516e::RTIambassador &rti, HandoverNumber handover);

RTI_EXPORT HandoverNumber requestHandover(
    rti1516e::RTIambassador &rti, const std::vector<rti1516e::ObjectInstanceHandle> &objects,
    const rti1516e::VariableLengthData &tag = {}, double timeout = usualTimeout);

RTI_EXPORT void grantHandover(rti1516e::RTIambassador &rti, HandoverNumber handover,
                              const Lots &lots, const rti1516e::VariableLengthData &tag = {});
RTI_EXPORT void grantHandover(rti1516e::RTIambassador &rti, HandoverNumber handover,
                              const Lots &lots, const rti1516e::VariableLengthData &tag,
                              const rti1516e::LogicalTime &time);

// A word such as "accepted" or "timed_out".
RTI_EXPORT std::wstring outcomeName(Outcome outcome);

} // namespace plenum

#endif
