// A wingman, on the standard C++ API. It flies 50 m above another aircraft, such as publisher.c's,
// until that one is gone. Usage: federate Airspace.xml
// Build: c++ federate.cpp -o federate $(pkg-config --cflags --libs hla-rti1516e)
#include <RTI/NullFederateAmbassador.h>
#include <RTI/RTI1516.h>
#include <RTI/encoding/BasicDataElements.h>

#include <clocale>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <string>

using namespace rti1516e;

class Wingman : public NullFederateAmbassador {
public:
  void join(const std::wstring &fom) {
    rti->connect(*this, HLA_EVOKED); // to $PLENUM_SERVER, or sip:127.0.0.1:5060
    try {
      rti->createFederationExecution(L"Airspace", fom);
    } catch (const FederationExecutionAlreadyExists &) {
      // Another federate came first.
    }
    rti->joinFederationExecution(L"Wingman", L"Airspace");

    ObjectClassHandle aircraft = rti->getObjectClassHandle(L"HLAobjectRoot.Aircraft");
    altitude = rti->getAttributeHandle(aircraft, L"Altitude");
    rti->subscribeObjectClassAttributes(aircraft, {altitude});
    rti->publishObjectClassAttributes(aircraft, {altitude});
    plane = rti->registerObjectInstance(aircraft);
  }

  void follow() {
    std::wcout << L"Waiting for a leader" << std::endl;
    while (!leaderIsGone) {
      rti->evokeCallback(1.0); // callbacks run in here
      if (leaderHasMoved)
        climbTo(leaderMetres.get() + 50);
      leaderHasMoved = false;
    }
    std::wcout << L"The leader is gone" << std::endl;
  }

  void leave() {
    rti->resignFederationExecution(DELETE_OBJECTS);
    rti->disconnect();
  }

private:
  void climbTo(double metres) {
    rti->updateAttributeValues(plane, {{altitude, HLAfloat64BE(metres).encode()}}, {});
    std::wcout << L"Following at " << metres << L" m" << std::endl;
  }

  void discoverObjectInstance(ObjectInstanceHandle object, ObjectClassHandle,
                              const std::wstring &) override {
    if (!leader.isValid())
      leader = object;
  }

  void reflectAttributeValues(ObjectInstanceHandle object, const AttributeHandleValueMap &values,
                              const VariableLengthData &, OrderType, TransportationType,
                              SupplementalReflectInfo) override {
    if (object != leader)
      return;
    leaderMetres.decode(values.at(altitude));
    leaderHasMoved = true;
  }

  void removeObjectInstance(ObjectInstanceHandle object, const VariableLengthData &, OrderType,
                            SupplementalRemoveInfo) override {
    leaderIsGone |= object == leader;
  }

  AttributeHandle altitude;
  ObjectInstanceHandle plane, leader;
  HLAfloat64BE leaderMetres;
  bool leaderHasMoved = false, leaderIsGone = false;
  std::unique_ptr<RTIambassador> rti{RTIambassadorFactory().createRTIambassador()};
};

// The standard API takes wide strings, even for paths.
static std::wstring widen(const std::string &text) {
  std::wstring wide(text.size(), L'\0');
  std::size_t length = std::mbstowcs(&wide[0], text.c_str(), wide.size());
  return wide.substr(0, length);
}

int main(int argc, char **argv) {
  std::setlocale(LC_CTYPE, "C.UTF-8");
  try {
    Wingman wingman;
    wingman.join(widen(argc > 1 ? argv[1] : "Airspace.xml"));
    wingman.follow();
    wingman.leave();
  } catch (const Exception &error) {
    std::wcerr << error.what() << std::endl;
    return 1;
  }
  return 0;
}
