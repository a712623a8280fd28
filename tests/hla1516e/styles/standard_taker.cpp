// A federate that knows only the standard. It takes the first car that it is offered, says what it
// got, and deletes it.
#include <RTI/NullFederateAmbassador.h>
#include <RTI/RTI1516.h>

#include <iostream>

using namespace rti1516e;

namespace {

class Taker : public NullFederateAmbassador {
public:
  void requestAttributeOwnershipAssumption(ObjectInstanceHandle object,
                                           const AttributeHandleSet &attributes,
                                           const VariableLengthData &tag) override {
    std::cout << "offered" << std::endl;
    std::cin.ignore(); // so that the giver can update meanwhile
    if (waitsInLine)
      rti->attributeOwnershipAcquisition(object, attributes, tag);
    else
      rti->attributeOwnershipAcquisitionIfAvailable(object, attributes);
  }

  using NullFederateAmbassador::reflectAttributeValues;
  void reflectAttributeValues(ObjectInstanceHandle, const AttributeHandleValueMap &values,
                              const VariableLengthData &, OrderType, TransportationType,
                              SupplementalReflectInfo) override {
    for (const auto &value : values)
      last +=
          " " + std::string(static_cast<const char *>(value.second.data()), value.second.size());
  }

  void attributeOwnershipAcquisitionNotification(ObjectInstanceHandle object,
                                                 const AttributeHandleSet &attributes,
                                                 const VariableLengthData &) override {
    std::cout << "acquired " << attributes.size() << " with" << last << std::endl;
    owned = object;
  }

  std::unique_ptr<RTIambassador> rti = RTIambassadorFactory().createRTIambassador();
  bool waitsInLine = false;
  std::string last;
  ObjectInstanceHandle owned;
};

} // namespace

// The arguments are the server, and "wait" to use the acquisition that waits in line.
int main(int, char **arguments) {
  const std::string server = arguments[1];
  Taker taker;
  taker.waitsInLine = std::string(arguments[2]) == "wait";
  RTIambassador &rti = *taker.rti;
  rti.connect(taker, HLA_EVOKED, std::wstring(server.begin(), server.end()));
  rti.joinFederationExecution(L"Taker", L"dealer", L"Garage");
  const ObjectClassHandle car = rti.getObjectClassHandle(L"Car");
  rti.publishObjectClassAttributes(
      car, {rti.getAttributeHandle(car, L"Speed"), rti.getAttributeHandle(car, L"Fuel")});
  rti.queryFederationSaveStatus(); // a round trip, so the server has the publication
  std::cout << "ready" << std::endl;
  while (!taker.owned.isValid())
    rti.evokeCallback(1);
  rti.deleteObjectInstance(taker.owned, VariableLengthData());
  rti.resignFederationExecution(NO_ACTION);
}
