// A federate as they are written today. It is only compiled.
#include "everything.hpp"

using namespace rti1516e;

class Listener final : public NullFederateAmbassador {
public:
  ~Listener() noexcept override = default;

  void timeAdvanceGrant(const LogicalTime &) noexcept override {
    isGranted = true;
  }

  bool isGranted = false;
};

#if __cplusplus >= 201703L || defined(RTI_USE_UNIQUE_PTR)
class Counter : public HLAinteger32BE {
public:
  std::unique_ptr<DataElement> clone() const override {
    return std::unique_ptr<DataElement>(new Counter(*this));
  }
};
#endif

bool advance(Listener &listener) {
  const std::unique_ptr<RTIambassador> rti = RTIambassadorFactory().createRTIambassador();
  rti->connect(listener, HLA_EVOKED);
  const std::unique_ptr<LogicalTimeFactory> factory = rti->getTimeFactory();
  const std::unique_ptr<LogicalTime> time = factory->makeFinal();
  rti->timeAdvanceRequest(*time);
  rti->evokeCallback(1);
  return listener.isGranted;
}

plenum::HandoverNumber give(RTIambassador &rti, ObjectInstanceHandle object,
                            const AttributeHandleValueMap &values) {
  plenum::handOver(rti, plenum::firstTaker(), {object});
  return plenum::handOver(rti, plenum::firstTaker(), {{object, values}});
}
